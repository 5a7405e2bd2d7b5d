//! The operations on languages.

use kleene::{Conditions, Error, Language, Side, SymbolSet, automaton};

use super::Outcome;
use crate::arguments::{IntersectMethod, Operation, Quotient};
use crate::input;
use crate::output::Output;

pub type Binary = fn(&Language, &Language) -> Result<Language, Error>;

/// `apply` on the first two operands, then on that and the third, and so on.
pub fn fold(
    operands: &[&Language],
    apply: Binary,
    operation: &Operation,
    output: Output<'_>,
) -> Outcome {
    let mut language = operands[0].clone();
    for operand in &operands[1..] {
        language = apply(&language, operand)?;
    }
    result(&language, operands, operation, output)
}

pub fn intersect(operands: &[&Language], operation: &Operation, output: Output<'_>) -> Outcome {
    if !gives_text(operands, &output) {
        return fold(operands, Language::intersection, operation, output);
    }
    let conditions =
        operands[1..].iter().copied().fold(Conditions::new(operands[0]), Conditions::and);
    print(&conditions, operation, output)
}

/// The automaton of a construction from the slides.
pub fn intersect_by(
    method: IntersectMethod,
    operands: &[&Language],
    output: Output<'_>,
) -> Outcome {
    let mut nfa = operands[0].nfa()?.into_owned();
    for operand in &operands[1..] {
        let other = operand.nfa()?;
        nfa = match method {
            IntersectMethod::Product => automaton::cartesian_product(&nfa, &other)?,
            IntersectMethod::DeMorgan => automaton::intersection_by_de_morgan(&nfa, &other)?.into(),
        };
    }
    output.automaton(&nfa)
}

/// `side` is that of the operand whose words are taken away.
pub fn quotient(
    operands: [&Language; 2],
    side: Side,
    arguments: &Quotient,
    output: Output<'_>,
) -> Outcome {
    let [left, right] = operands;
    let taken = if side == Side::Left { left } else { right };
    // Only with nothing to take away can a factor have other symbols than the operands.
    let universe = if arguments.universal && taken.words(1)?.is_empty() {
        input::universe(&[left.clone(), right.clone()], output.options, "the factor")?
    } else {
        SymbolSet::new()
    };
    let language = match (side, arguments.universal) {
        (Side::Left, false) => left.left_quotient(right)?,
        (Side::Left, true) => left.right_factor(right, &universe)?,
        (Side::Right, false) => left.right_quotient(right)?,
        (Side::Right, true) => left.left_factor(right, &universe)?,
    };
    result(&language, &operands, &arguments.operation, output)
}

pub fn difference(operands: &[&Language], operation: &Operation, output: Output<'_>) -> Outcome {
    if !gives_text(operands, &output) {
        return fold(operands, Language::difference, operation, output);
    }
    let conditions =
        operands[1..].iter().copied().fold(Conditions::new(operands[0]), Conditions::and_not);
    print(&conditions, operation, output)
}

pub fn complement(operand: &Language, operation: &Operation, output: Output<'_>) -> Outcome {
    let operands = [operand];
    let universe = input::universe(std::slice::from_ref(operand), output.options, "complement")?;
    if gives_text(&operands, &output) {
        return print(&Conditions::over(&universe)?.and_not(operand), operation, output);
    }
    result(&operands[0].complement(&universe)?, &operands, operation, output)
}

/// An expression if all the operands were expressions, and otherwise an automaton.
pub fn result(
    language: &Language,
    operands: &[&Language],
    operation: &Operation,
    output: Output<'_>,
) -> Outcome {
    match language.as_nfa() {
        _ if output.takes_expression()
            && operands.iter().all(|operand| operand.is_expression()) =>
        {
            output.shortest(language, operation.effort)
        }
        Some(nfa) => output.automaton(nfa),
        None => output.automaton(&language.to_nfa()?),
    }
}

/// Whether the result is the text of a pattern, which may do without an automaton.
fn gives_text(operands: &[&Language], output: &Output<'_>) -> bool {
    output.takes_text()
        && output.dialect.syntax.is_pattern()
        && operands.iter().all(|operand| operand.is_expression())
}

fn print(conditions: &Conditions, operation: &Operation, output: Output<'_>) -> Outcome {
    let printed = conditions.to_text_with_notes(output.search_options(operation.effort))?;
    output.printed(printed)
}
