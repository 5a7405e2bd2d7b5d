//! Writing Mata's `@NFA-explicit`.

use alphabet::{SymbolSet, notation};
use automaton::{Closure, Nfa, StateId};
use limits::Limits;
use sketch::{Output, Refusal, Sign, has_lone_state, listed};

/// Past this, states are given up for fewer edges.
const MOST_STEPS_OF_CLOSURE: u64 = 500_000_000;

/// Writes `nfa` in this format.
pub fn write(nfa: &Nfa, output: &mut Output) -> Result<(), Refusal> {
    if nfa.has_epsilon() {
        output.note("has no ε-edges, so they are removed");
    }
    output.note_lost_names(nfa);
    let same_states = || automaton::remove_epsilon(nfa, Closure::Backward);
    let nfa = match Limits::attempt(u64::MAX, MOST_STEPS_OF_CLOSURE, same_states)? {
        Some(closed) => closed,
        None => automaton::without_epsilon(nfa)?,
    };
    let nfa = output.with_initial(&nfa, true)?;
    let token = |symbol: alphabet::Symbol| {
        let text = symbol.to_string();
        let is_plain = |character: char| {
            !"\"\\#%@&|!() ".contains(character) && !notation::is_invisible(character)
        };
        // Mata would take the end of `"\\"` for an escaped quote.
        if text.chars().all(is_plain) && Sign::of(&text).is_none() {
            text
        } else {
            notation::quote(&text).replace(r"\\", r"\u{5c}")
        }
    };
    let symbols =
        output.spell_classes(&nfa, |class: &SymbolSet| Ok(listed(class)?.map(token).collect()))?;
    if symbols.iter().flatten().any(|symbol| symbol.parse::<u32>().is_err()) {
        output.note("has symbols here that are no numbers, and Mata's `parse_from_mata` takes only numbers; load it with an `OnTheFlyAlphabet`");
    }
    output.expect_edges_of(&nfa);
    output.line(format_args!("@NFA-explicit\n%Alphabet-auto"))?;
    if has_lone_state(&nfa) {
        list(output, "%States-enum", nfa.states())?;
    }
    list(output, "%Initial", nfa.initial().iter().copied())?;
    if nfa.finals().next().is_some() {
        list(output, "%Final", nfa.finals())?;
    }
    let between_numbers =
        |class: Vec<String>| class.iter().map(|symbol| format!(" {symbol} q")).collect();
    let middles: Vec<Vec<String>> = symbols.into_iter().map(between_numbers).collect();
    let mut digits = itoa::Buffer::new();
    for state in nfa.states() {
        let source = digits.format(state.index());
        for edge in nfa.edges(state) {
            for middle in &middles[edge.class.index()] {
                output
                    .part("q")
                    .part(source)
                    .part(middle)
                    .number(edge.target.index())
                    .end_line()?;
            }
        }
    }
    Ok(())
}

fn list(
    output: &mut Output,
    key: &str,
    states: impl Iterator<Item = StateId>,
) -> Result<(), Refusal> {
    output.part(key);
    for state in states {
        output.part(" q").number(state.index());
    }
    output.end_line()
}
