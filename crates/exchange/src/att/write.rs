//! Writing AT&T text, with symbols as foma has them.

use alphabet::{Symbol, SymbolSet};
use automaton::{Edge, Nfa, StateId};
use sketch::{
    MOST_LISTED, Output, Refusal, Sign, Spelled, cannot_hold, has_lone_state, listed, shown,
    unread_classes,
};

use super::{ANY_OTHER, BLANKS, EPSILONS, NO_WEIGHT, is_special};

/// With `weights`, `nfa` has one initial state, whose weight is one.
pub fn write(
    nfa: &Nfa,
    weights: Option<&Spelled<Edge>>,
    output: &mut Output,
) -> Result<(), Refusal> {
    output.note_lost_names(nfa);
    let nfa = output.with_initial(nfa, false)?;
    let unread: Vec<&SymbolSet> = unread_classes(&nfa).collect();
    let is_wide =
        |class: &&SymbolSet| class.complement().len() <= MOST_LISTED && !unread.contains(class);
    let wide = nfa.alphabet().classes().iter().find(is_wide);
    let tokens = |class: &SymbolSet| listed(class)?.map(|symbol| token(&symbol)).collect();
    let symbols = output.spell_classes(&nfa, |class| {
        if Some(class) != wide {
            return tokens(class);
        }
        let mut spellings: Vec<String> = tokens(&class.difference(&SymbolSet::unicode()))?;
        spellings.push(ANY_OTHER.to_owned());
        Ok(spellings)
    })?;
    // "Any other" leaves out only what some arc names.
    let unnamed = nfa.alphabet().symbols().complement().union(&SymbolSet::union_of(unread));
    let excluded: Vec<String> = if wide.is_some() { tokens(&unnamed)? } else { Vec::new() };
    let all = || symbols.iter().flatten().chain(&excluded);
    note_special_symbols(all(), output);
    let needs_weight = all().any(|symbol| symbol == "0" || Sign::of(symbol).is_some());
    let no_weight =
        if needs_weight && weights.is_none() { format!("\t{NO_WEIGHT}") } else { String::new() };
    let column =
        |weight: Option<&Option<String>>| weight?.as_ref().map(|weight| format!("\t{weight}"));

    output.expect_edges_of(&nfa);
    let start = nfa.initial()[0];
    // foma takes state 0 for the initial one, and OpenFst the first that it meets.
    let number = |state: StateId| {
        if state == start { 0 } else { state.index() + usize::from(state < start) }
    };
    if has_lone_state(&nfa) {
        output.note("cannot name a state that is not final and has no edge, so those are left out");
    }
    match (nfa.edges(start).is_empty(), nfa.is_final(start)) {
        // This loop changes no word's weight, whether 0 is the semiring's zero or its one.
        (is_bare, _) if weights.is_some() && (is_bare || needs_weight) => {
            output.line(format_args!("0\t0\t@0@\t@0@\t{NO_WEIGHT}"))?
        }
        (true, true) => output.line(format_args!("0\t0"))?,
        (true, false) => {
            output.note("names the initial state by its first edge, so an ε-loop is added");
            output.line(format_args!("0\t0\t@0@\t@0@"))?;
        }
        _ => {}
    }
    let doubled = |symbol: &str| format!("\t{symbol}\t{symbol}");
    let mut columns: Vec<Vec<String>> =
        symbols.iter().map(|class| class.iter().map(|symbol| doubled(symbol)).collect()).collect();
    columns.push(vec![doubled(EPSILONS[0])]);
    let mut digits = itoa::Buffer::new();
    for state in std::iter::once(start).chain(nfa.states().filter(|&state| state != start)) {
        let source = digits.format(number(state));
        for (place, edge) in nfa.edges(state).iter().enumerate() {
            let weight = column(weights.map(|weights| &weights.rows[state.index()][place].1));
            let weight = weight.as_ref().unwrap_or(&no_weight);
            for labels in &columns[edge.class.index().min(symbols.len())] {
                output.part(source).part("\t").number(number(edge.target));
                output.part(labels).part(weight).end_line()?;
            }
        }
    }
    if !excluded.is_empty() {
        output.note("excludes a symbol from \"any other\" by naming it, so a state is added for arcs that lead nowhere");
    }
    for symbol in &excluded {
        output.line(format_args!("0\t{}\t{symbol}\t{symbol}{no_weight}", nfa.state_count()))?;
    }
    let is_written = weights.is_none() && nfa.edges(start).is_empty();
    for state in nfa.finals().filter(|&state| state != start || !is_written) {
        let weight = column(weights.map(|weights| &weights.finals[state.index()]));
        output.number(number(state)).part(&weight.unwrap_or_default()).end_line()?;
    }
    Ok(())
}

fn token(symbol: &Symbol) -> Result<String, Refusal> {
    let text = symbol.to_string();
    let blank = BLANKS.iter().find(|&&(_, blank)| *symbol == blank.into());
    match blank {
        // foma reads `@_SPACE_@` as a name.
        Some((_, ' ')) => Ok(text),
        Some((name, _)) => Ok((*name).to_owned()),
        None if text.contains([' ', '\t', '\n', '\r', '\0'])
            || is_special(&text)
            || EPSILONS.contains(&&*text) =>
        {
            Err(cannot_hold(format!("the symbol {}", shown(&text))))
        }
        None => Ok(text),
    }
}

fn note_special_symbols<'a>(symbols: impl Iterator<Item = &'a String>, output: &mut Output) {
    for symbol in symbols {
        if symbol == " " {
            output.note("has the blank as itself, as foma reads it; for HFST and OpenFst, replace it with @_SPACE_@");
        } else if symbol == ANY_OTHER {
            output.note(format!("has {ANY_OTHER} for any other symbol, as foma and HFST read it; to OpenFst it is one symbol"));
        } else if is_special(symbol) {
            output.note(format!(
                "has {symbol} for a character that no line can hold; foma reads that as a name"
            ));
        }
    }
}
