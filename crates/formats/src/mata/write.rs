//! Writing Mata's `@NFA-explicit`.

use alphabet::{SymbolSet, notation};
use automaton::{Closure, Nfa, StateId};

use crate::WriteError;
use crate::output::{Output, has_lone_state};
use crate::vocabulary::Sign;

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    if nfa.has_epsilon() {
        output.note("has no ε-edges, so they are removed");
    }
    output.note_lost_names(nfa);
    let nfa = automaton::remove_epsilon(nfa, Closure::Backward)?;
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
    let symbols = output
        .spell_classes(&nfa, |class: &SymbolSet| Ok(output.listed(class)?.map(token).collect()))?;
    if symbols.iter().flatten().any(|symbol| symbol.parse::<u32>().is_err()) {
        output.note("has symbols here that are no numbers, and Mata's `parse_from_mata` takes only numbers; load it with an `OnTheFlyAlphabet`");
    }
    let list = |states: &mut dyn Iterator<Item = StateId>| {
        states.map(|state| format!(" q{}", state.index())).collect::<String>()
    };
    output.line(format_args!("@NFA-explicit\n%Alphabet-auto"))?;
    if has_lone_state(&nfa) {
        output.line(format_args!("%States-enum{}", list(&mut nfa.states())))?;
    }
    output.line(format_args!("%Initial{}", list(&mut nfa.initial().iter().copied())))?;
    if nfa.finals().next().is_some() {
        output.line(format_args!("%Final{}", list(&mut nfa.finals())))?;
    }
    for (state, edge) in nfa.all_edges() {
        for symbol in &symbols[edge.class.index()] {
            output.line(format_args!("q{} {symbol} q{}", state.index(), edge.target.index()))?;
        }
    }
    Ok(())
}
