//! The labels of `@NFA-bits`: Boolean formulas over variables, which Mata calls `a0`, `a1` and so on.
//!
//! A symbol is an assignment to the variables of the file. It is named by the decimal number whose
//! bit K is the value of `aK`, so two files agree on their symbols. Variables with other names take
//! the free bits, in the order of their names.

use alphabet::SymbolSet;
use indexmap::IndexMap;
use limits::{Budget, units};
use rustc_hash::{FxHashMap, FxHashSet};
use sketch::{Cause, Fault, Key, Sketch, malformed, shown, unsupported};

pub(super) struct Transition {
    pub source: Key,
    pub formula: String,
    pub target: Key,
    pub line: usize,
}

/// A formula is a list of these, with each operator after its operands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Constant(bool),
    /// Its bit.
    Variable(u128),
    Not,
    And,
    Or,
}

pub(super) fn add_edges(sketch: &mut Sketch<'_>, transitions: &[Transition]) -> Result<(), Fault> {
    let mut formulas: IndexMap<&str, Vec<Item>> = IndexMap::new();
    let bits = bits_of_variables(transitions)?;
    for transition in transitions {
        if !formulas.contains_key(&*transition.formula) {
            formulas.insert(
                &transition.formula,
                parse(&transition.formula, &bits).map_err(|cause| cause.at(transition.line))?,
            );
        }
    }
    let variables = formulas
        .values()
        .flatten()
        .fold(0, |bits, item| if let Item::Variable(bit) = item { bits | bit } else { bits });
    let mut labels = Vec::new();
    let mut symbols = 0;
    for formula in formulas.values() {
        let label = satisfying(formula, variables, &mut symbols, &mut sketch.budget)?;
        labels.push((!label.is_empty()).then(|| sketch.store(Some(label))));
    }
    for transition in transitions {
        if let Some(label) =
            formulas.get_index_of(&*transition.formula).and_then(|index| labels[index])
        {
            sketch.add_stored(transition.source, label, transition.target)?;
        }
    }
    Ok(())
}

fn is_sign(character: char) -> bool {
    character.is_whitespace() || "()&|!".contains(character)
}

fn constant(word: &str) -> Option<bool> {
    word.trim_start_matches('\\').parse().ok()
}

fn bits_of_variables(transitions: &[Transition]) -> Result<FxHashMap<&str, u128>, Cause> {
    let words = transitions.iter().flat_map(|transition| transition.formula.split(is_sign));
    let names: FxHashSet<&str> =
        words.filter(|word| !word.is_empty() && constant(word).is_none()).collect();
    let own_bit = |name: &str| 1_u128.checked_shl(name.strip_prefix('a')?.parse().ok()?);
    let mut bits: FxHashMap<&str, u128> =
        names.iter().filter_map(|&name| Some((name, own_bit(name)?))).collect();
    let mut others: Vec<&str> = names.into_iter().filter(|name| !bits.contains_key(name)).collect();
    others.sort_unstable_by_key(|name| (name.len(), *name));
    let mut taken = bits.values().fold(0, |all, bit| all | bit);
    for name in others {
        let free = 1_u128.checked_shl(taken.trailing_ones());
        let free = free
            .ok_or_else(|| unsupported(format!("there are more than {} variables", u128::BITS)))?;
        taken |= free;
        bits.insert(name, free);
    }
    Ok(bits)
}

/// By the shunting-yard method, where `None` on the stack is an open parenthesis.
fn parse(text: &str, bits: &FxHashMap<&str, u128>) -> Result<Vec<Item>, Cause> {
    let fault = |what: &str| malformed(format!("in the formula {}: {what}", shown(text)));
    let mut items = Vec::new();
    let mut stack = Vec::<Option<Item>>::new();
    let mut rest = text.trim_start();
    let mut wants_operand = true;
    while let Some(first) = rest.chars().next() {
        let length = rest.find(is_sign).unwrap_or(rest.len()).max(first.len_utf8());
        let mut unwind = |stops: &[Item]| {
            while let Some(Some(operator)) =
                stack.pop_if(|top| top.is_some_and(|operator| !stops.contains(&operator)))
            {
                items.push(operator);
            }
        };
        match (&rest[..length], wants_operand) {
            ("(", true) => stack.push(None),
            ("!", true) => stack.push(Some(Item::Not)),
            (")", false) => {
                unwind(&[]);
                stack.pop().ok_or_else(|| fault("a `)` has no `(`"))?;
            }
            (sign @ ("&" | "|"), false) => {
                unwind(if sign == "&" { &[Item::Or] } else { &[] });
                stack.push(Some(if sign == "&" { Item::And } else { Item::Or }));
                wants_operand = true;
            }
            (word, true) => {
                let operand = constant(word)
                    .map(Item::Constant)
                    .or(bits.get(word).copied().map(Item::Variable));
                items.push(operand.ok_or_else(|| {
                    fault(&format!("expected a variable, and found {}", shown(word)))
                })?);
                wants_operand = false;
            }
            (word, false) => {
                return Err(fault(&format!("expected `&` or `|` before {}", shown(word))));
            }
        }
        rest = rest[length..].trim_start();
    }
    let operators: Option<Vec<Item>> = stack.into_iter().rev().collect();
    match operators {
        Some(operators) if !wants_operand => items.extend(operators),
        _ => return Err(fault("it ends too soon")),
    }
    Ok(items)
}

/// The value of `formula`, if the variables that are not `open` decide it.
fn value(formula: &[Item], values: u128, open: u128) -> Option<bool> {
    let mut stack: Vec<Option<bool>> = Vec::new();
    for &item in formula {
        let value = match item {
            Item::Constant(value) => Some(value),
            Item::Variable(bit) => (open & bit == 0).then_some(values & bit != 0),
            Item::Not => stack.pop()?.map(|value| !value),
            Item::And | Item::Or => match (stack.pop()?, stack.pop()?, item == Item::Or) {
                (left, right, decisive) if left == Some(decisive) || right == Some(decisive) => {
                    Some(decisive)
                }
                (left, right, _) => left.and(right),
            },
        };
        stack.push(value);
    }
    stack.pop()?
}

/// `count` is the number of symbols made so far, for all the formulas.
fn satisfying(
    formula: &[Item],
    variables: u128,
    count: &mut usize,
    budget: &mut Budget,
) -> Result<SymbolSet, Cause> {
    let mut found = Vec::new();
    let mut pending = vec![(0_u128, variables)];
    while let Some((values, open)) = pending.pop() {
        budget.steps(units::VISIT + units::READ * formula.len())?;
        match value(formula, values, open) {
            Some(false) => {}
            None => {
                let bit = open.isolate_lowest_one();
                pending.extend([(values, open ^ bit), (values | bit, open ^ bit)]);
            }
            Some(true) => {
                *count = count
                    .saturating_add(1_usize.checked_shl(open.count_ones()).unwrap_or(usize::MAX));
                budget.memory(*count, 2 * units::LARGE_ITEM)?;
                let choices = std::iter::successors(Some(open), |&choice| {
                    choice.checked_sub(1).map(|fewer| fewer & open)
                });
                found.extend(choices.filter_map(|choice| {
                    alphabet::Symbol::from_token(&(values | choice).to_string())
                }));
            }
        }
    }
    Ok(found.into_iter().collect())
}
