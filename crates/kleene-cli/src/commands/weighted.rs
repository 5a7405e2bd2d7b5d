//! The commands that take weights.

use std::borrow::Cow;

use kleene::automaton::Closure;
use kleene::formats::{self, Format};
use kleene::limits::Budget;
use kleene::phi::Method;
use kleene::weighted::{
    self, Automaton, Expression, Integer, Natural, Rational, Semiring, Series, Tropical,
};
use kleene::{Construction, draw, psi};
use serde_json::json;

use super::{Outcome, expressions, words};
use crate::arguments::{
    Command, DrawArguments, NfaArguments, ReduceMethod, RegexArguments, RegexMethod,
};
use crate::failure::{Answer, Failure, tell_once, usage};
use crate::input::Wanted;
use crate::operand::Operand;
use crate::options::{Target, Weights};
use crate::orders;
use crate::output::{Output, noted};
use crate::weights::{self, Weight, WeightedInput};

pub const TAKERS: &str = "--weights is for nfa, regex, reduce, equiv, convert, draw and weigh";

pub fn takes_weights(command: &Command) -> bool {
    use Command::*;
    matches!(
        command,
        Nfa(_)
            | Regex(_)
            | Reduce(_)
            | Equiv { matches: false, .. }
            | Convert { .. }
            | Draw(_)
            | Weigh(_)
    )
}

/// `words` are those of `weigh`.
pub fn run(
    command: &Command,
    weights: Weights,
    operands: &[Operand],
    words: &[String],
    wanted: Wanted,
    output: Output<'_>,
) -> Outcome {
    let run = match weights {
        Weights::Natural => run_in::<Natural>,
        Weights::Integer => run_in::<Integer>,
        Weights::Rational => run_in::<Rational>,
        Weights::Tropical => run_in::<Tropical>,
    };
    run(command, operands, words, wanted, output)
}

fn run_in<K: Weight>(
    command: &Command,
    operands: &[Operand],
    words: &[String],
    wanted: Wanted,
    mut output: Output<'_>,
) -> Outcome {
    let inputs = weights::read::<K>(operands, output.options, wanted)?;
    let WeightedInput { series, stated } = &inputs[0];
    output.dialect =
        output.options.output_dialect(stated.map_or(weights::SYNTAX, |stated| stated.syntax));
    match command {
        Command::Nfa(arguments) => automaton(&nfa(series, arguments, &output)?, output),
        Command::Regex(arguments) => expression(&regex(series, arguments)?, output),
        Command::Reduce(arguments) => {
            automaton(&reduce(series, super::automata::reduce_method(arguments)?)?, output)
        }
        Command::Equiv { .. } => equiv([series, &inputs[1].series], output),
        Command::Convert { form: Some(_), .. } => usage("the normal forms do not keep weights"),
        Command::Convert { .. } => match series {
            Series::Expression(given) if output.takes_expression() => expression(given, output),
            _ => automaton(&*series.automaton()?, output),
        },
        Command::Draw(arguments) => draw(series, arguments, output),
        Command::Weigh(_) => weigh(series, words, output),
        _ => usage(TAKERS),
    }
}

fn nfa<K: Semiring>(
    series: &Series<K>,
    arguments: &NfaArguments,
    output: &Output<'_>,
) -> Result<Automaton<K>, Failure> {
    match arguments.method {
        None => Ok(series.to_automaton()?),
        Some(Construction::Psi(psi::Method::Standard | psi::Method::Glushkov)) => {
            let expression = series.expression()?;
            let standard = weighted::standard(&expression)?;
            if !arguments.names {
                return Ok(standard);
            }
            let positions = psi::Zpc::new(expression.shape())?;
            let numbered = positions.positions().map(|position| positions.name(position));
            let mut names = std::iter::once("0".to_owned()).chain(numbered);
            Ok(standard.with_names(|_| names.next().unwrap_or_default()))
        }
        Some(Construction::Psi(psi::Method::Antimirov)) => {
            let derived = weighted::derived_terms(&series.expression()?)?;
            if !arguments.names {
                return Ok(derived.automaton);
            }
            let budget = Budget::new("naming the states");
            let mut length = 0;
            let mut names = Vec::new();
            for state in derived.automaton.support().states() {
                let term = derived.term(state)?;
                names.push(term.print(output.dialect).or_else(|_| term.print(weights::SYNTAX))?);
                length += names[state.index()].len() as u64;
                budget.length(length)?;
            }
            Ok(derived.automaton.with_names(|state| std::mem::take(&mut names[state.index()])))
        }
        Some(_) => usage("with weights, the methods are standard, glushkov and antimirov"),
    }
}

fn regex<K: Semiring>(
    series: &Series<K>,
    arguments: &RegexArguments,
) -> Result<Expression<K>, Failure> {
    let method = match expressions::method_of(arguments)? {
        RegexMethod::Shorten => return Ok(series.to_expression()?),
        RegexMethod::CaronZiadi => return usage("the method caron-ziadi takes no weights"),
        RegexMethod::Elimination => Method::Elimination,
        RegexMethod::McnaughtonYamada => Method::McNaughtonYamada,
        RegexMethod::Arden => Method::Arden,
        RegexMethod::Conway => Method::Conway,
    };
    let automaton = series.automaton()?;
    Ok(match &arguments.division {
        Some(text) => {
            weighted::conway_divided(&automaton, &orders::division(text, automaton.support())?)?
        }
        None => {
            let order = orders::order(arguments.order.as_deref(), automaton.support())?;
            weighted::to_expression(&automaton, method, order)?
        }
    })
}

fn reduce<K: Weight>(
    series: &Series<K>,
    method: Option<ReduceMethod>,
) -> Result<Automaton<K>, Failure> {
    let given = match series {
        Series::Automaton(automaton) => Cow::Borrowed(automaton),
        Series::Expression(expression) => Cow::Owned(weighted::standard(expression)?),
    };
    Ok(match (method, K::MINIMAL) {
        (None | Some(ReduceMethod::Minimal), Some(minimal)) => minimal(&given)?,
        (Some(ReduceMethod::Minimal), None) => return usage(super::automata::ONLY_RATIONAL),
        (None | Some(ReduceMethod::Both), _) => weighted::reduce(&given)?,
        (Some(ReduceMethod::Quotient), _) => weighted::quotient(&given)?.automaton,
        (Some(ReduceMethod::Coquotient), _) => weighted::coquotient(&given)?.automaton,
        (Some(ReduceMethod::Trim), _) => given.trim()?,
        (Some(ReduceMethod::Backward), _) => {
            weighted::remove_epsilon(&given, Closure::Backward)?.trim()?
        }
        (Some(ReduceMethod::Forward), _) => {
            weighted::remove_epsilon(&given, Closure::Forward)?.trim()?
        }
        (
            Some(
                ReduceMethod::Simulation
                | ReduceMethod::Search
                | ReduceMethod::Residual
                | ReduceMethod::Universal
                | ReduceMethod::Characteristic
                | ReduceMethod::EpsilonLoops,
            ),
            _,
        ) => {
            return usage(
                "with weights, the methods are minimal, both, quotient, coquotient, trim, backward and forward",
            );
        }
    })
}

fn equiv<K: Weight>([left, right]: [&Series<K>; 2], output: Output<'_>) -> Outcome {
    let Some(rational) = K::INTO_RATIONAL else {
        return usage(
            "no algorithm can tell whether two tropical automata give every word the same weight (Krob 1994); `kleene weigh` compares single words",
        );
    };
    let left = left.without_epsilon()?.map(rational)?;
    let right = right.without_epsilon()?.map(rational)?;
    let Some(found) = weighted::equivalence(&left, &right)? else {
        return output.plain("yes\n", Answer::Yes);
    };
    let text = format!(
        "no: {} has the weight {} in the first, and {} in the second\n",
        found.word.quoted(),
        found.left,
        found.right
    );
    output.plain(&text, Answer::No)
}

fn draw<K: Semiring>(
    series: &Series<K>,
    arguments: &DrawArguments,
    mut output: Output<'_>,
) -> Outcome {
    output.target = expressions::picture_target(&output)?;
    if arguments.dual {
        return usage("a syntax diagram shows no weights");
    }
    let is_railroad =
        matches!(series, Series::Expression(_)) || arguments.points || arguments.depth.is_some();
    if output.target != Target::Svg || !is_railroad {
        return automaton(&*series.automaton()?, output);
    }
    railroad(&series.expression()?, expressions::railroad_options(arguments), output)
}

fn weigh<K: Semiring>(series: &Series<K>, words: &[String], output: Output<'_>) -> Outcome {
    let automaton = series.without_epsilon()?;
    let text = words::answer_each(words, &output, |line| {
        let word = kleene::read_word(line, automaton.support().alphabet());
        Ok(format!("{} {}\n", automaton.weight(&word)?, word.quoted()))
    })?;
    output.plain(&text, Answer::Yes)
}

fn automaton<K: Semiring>(automaton: &Automaton<K>, output: Output<'_>) -> Outcome {
    let text = match output.target {
        Target::Sarif => unreachable!("only scan is run with this target"),
        Target::Stats => return output.automaton(automaton.support()),
        Target::File(Format::Expression) => {
            return expression(&Series::Automaton(automaton.clone()).to_expression()?, output);
        }
        Target::File(format) => {
            noted(formats::write_weighted(automaton, format, &output.write_options())?)
        }
        Target::Svg => {
            let (nfa, options) =
                formats::weighted_picture(automaton, &output.write_options().diagram)?;
            draw::state_diagram_with(&nfa, &options)?
        }
    };
    output.finish(&text)
}

fn expression<K: Semiring>(expression: &Expression<K>, mut output: Output<'_>) -> Outcome {
    let text = match output.target {
        Target::Sarif => unreachable!("only scan is run with this target"),
        Target::Stats => format!("{}\n", json!({ "letters": expression.shape().letters() })),
        Target::Svg => return railroad(expression, draw::Options::default(), output),
        Target::File(format) => {
            choose_syntax(expression, &mut output);
            noted(formats::write_weighted_expression(expression, format, output.dialect)?)
        }
    };
    output.finish(&text)
}

fn railroad<K: Semiring>(
    expression: &Expression<K>,
    options: draw::Options,
    mut output: Output<'_>,
) -> Outcome {
    choose_syntax(expression, &mut output);
    let options = options.with_dialect(output.dialect);
    output.finish(&draw::weighted_railroad(expression.shape(), expression.weights(), options)?)
}

/// Leaves a syntax of patterns if the result has weights, unless `--out-syntax` asked for it.
fn choose_syntax<K: Semiring>(expression: &Expression<K>, output: &mut Output<'_>) {
    if output.dialect.syntax.is_pattern()
        && expression.shape().has_weights()
        && output.options.out_syntax.is_none()
    {
        tell_once("note", "a pattern cannot have weights, so the result is in the textbook syntax");
        output.dialect = weights::SYNTAX.into();
    }
}
