//! Orders and divisions of the states, as they are typed.

use std::collections::HashMap;

use kleene::Nfa;
use kleene::automaton::StateId;
use kleene::phi::{Division, Order};

use crate::failure::{Failure, usage};

/// The value of `--order`, if it was given.
pub fn order(text: Option<&str>, nfa: &Nfa) -> Result<Order, Failure> {
    let text = match text {
        None | Some("delgado-morais") => return Ok(Order::DelgadoMorais),
        Some("naive") => return Ok(Order::Naive),
        Some("best") => return Ok(Order::Best),
        Some(text) => text,
    };
    let states = by_name(nfa);
    let is_listed = text.contains([',', ' ']) || states.contains_key(text);
    let separators: &[char] = if is_listed { &[',', ' '] } else { &['-'] };
    let mut order = Vec::new();
    for name in text.split(separators).filter(|name| !name.is_empty()) {
        let Some(&state) = states.get(name) else {
            return usage(format!(
                "--order: `{name}` is no state, nor naive, delgado-morais or best"
            ));
        };
        order.push(state);
    }
    Ok(Order::Given(order))
}

/// The value of `--division`, such as `(1,(2,3))`. The outer brackets may be left out.
pub fn division(text: &str, nfa: &Nfa) -> Result<Division, Failure> {
    const SIGNS: [char; 4] = ['(', ')', ',', ' '];
    const SHAPE: &str = "--division: expected two parts in each pair of brackets, as in (1,(2,3))";
    let states = by_name(nfa);
    let joined = |parts: Vec<Division>| match parts.len() {
        1 | 2 => parts.into_iter().reduce(Division::join),
        _ => None,
    };
    let mut parts = Vec::new();
    let mut outer: Vec<Vec<Division>> = Vec::new();
    for piece in text.split_inclusive(SIGNS) {
        let name = piece.trim_end_matches(SIGNS);
        if !name.is_empty() {
            let Some(&state) = states.get(name) else {
                return usage(format!("--division: `{name}` is no state"));
            };
            parts.push(Division::state(state));
        }
        if piece.ends_with('(') {
            outer.push(std::mem::take(&mut parts));
        } else if piece.ends_with(')') {
            let Some((inner, before)) = joined(parts).zip(outer.pop()) else { return usage(SHAPE) };
            parts = before;
            parts.push(inner);
        }
    }
    match joined(parts) {
        Some(whole) if outer.is_empty() => Ok(whole),
        _ => usage(SHAPE),
    }
}

/// Where several have one name, the first.
fn by_name(nfa: &Nfa) -> HashMap<String, StateId> {
    nfa.states().rev().map(|state| (nfa.name(state).into_owned(), state)).collect()
}
