//! Weights as text, which is all that a reader or a writer knows of them.

use automaton::{Arrow, Nfa, StateId};

use crate::error::{Cause, shown, unsupported};

/// A weight of one of these semirings is a weight of the others, or an error.
const NUMBERS: [&str; 3] = ["natural", "integer", "rational"];
/// No semiring reads a larger power of ten.
const LARGEST_EXPONENT: u32 = 9999;

/// Whether `text` is a weight in some semiring: `2`, `-1/3`, `0.25e2` or `Infinity`.
pub fn is_weight(text: &str) -> bool {
    let are_digits =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if ["∞", "inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
        return true;
    }
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    if let Some((above, below)) = unsigned.split_once('/') {
        return are_digits(above) && are_digits(below.trim_start_matches('0'));
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    are_digits(&mantissa.replacen('.', "", 1))
        && exponent.parse::<i32>().is_ok_and(|power| power.unsigned_abs() <= LARGEST_EXPONENT)
}

/// Refuses weights that are `stated` to be of a semiring which cannot stand for the `wanted` one.
pub fn check_semiring(stated: &str, wanted: &str) -> Result<(), Cause> {
    let is_number = |name: &str| NUMBERS.iter().any(|number| number.eq_ignore_ascii_case(name));
    if stated.eq_ignore_ascii_case(wanted) || is_number(stated) && is_number(wanted) {
        return Ok(());
    }
    Err(unsupported(format!(
        "its weights are {}, and cannot be read as {wanted} ones",
        shown(stated)
    )))
}

/// The text between the braces that a token starts with, and what follows them.
pub fn split_weight(token: &str) -> Option<(&str, &str)> {
    let (weight, rest) = token.strip_prefix('{')?.split_once('}')?;
    (!weight.contains(char::is_whitespace) && (!rest.is_empty() || is_weight(weight.trim())))
        .then_some((weight, rest))
}

/// Whether a token starts with a number in braces.
pub fn starts_with_weight(token: &str) -> bool {
    split_weight(token).is_some_and(|(weight, _)| is_weight(weight.trim()))
}

/// The weights of an automaton as text, by state, and `None` for each that is one.
#[derive(Debug)]
pub struct Spelled<Step = Arrow> {
    /// Its name.
    pub semiring: &'static str,
    /// How it writes its one.
    pub one: String,
    /// For each state, its initial weight.
    pub initial: Vec<Option<String>>,
    /// For each state, its final weight.
    pub finals: Vec<Option<String>>,
    /// The arrows or the edges out of each state, whichever the format lists.
    pub rows: Vec<Vec<(Step, Option<String>)>>,
}

/// The arrows out of `state`, each with its weight unless that is one.
pub fn spelled_arrows(
    nfa: &Nfa,
    weights: Option<&Spelled>,
    state: StateId,
) -> Vec<(Arrow, Option<String>)> {
    match weights {
        Some(weights) => weights.rows[state.index()].clone(),
        None => nfa.arrows(state).into_iter().map(|arrow| (arrow, None)).collect(),
    }
}

/// A weight as it stands before what it multiplies.
pub fn in_braces(weight: &Option<String>) -> String {
    weight.as_ref().map_or_else(String::new, |weight| format!("{{{weight}}}"))
}
