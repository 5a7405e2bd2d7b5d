//! Mata's format: `@NFA-explicit` in and out, and `@NFA-bits` in.

mod bits;

use std::borrow::Cow;

use alphabet::{SymbolSet, notation};
use automaton::{Closure, Nfa, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Warnings, malformed, shown, unsupported};
use crate::output::{Output, has_lone_state};
use crate::sketch::{Key, Sketch, Stored};
use crate::{Cause, ReadError, ReadOptions, WriteError, label};

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let mut reader = Reader {
        sketch: Sketch::new(options, warnings),
        kind: None,
        labels: FxHashMap::default(),
        formulas: Vec::new(),
        not_final: None,
    };
    let (mut tokens, mut first) = (Vec::new(), None);
    for (number, line) in (1..).zip(text.lines()).chain([(text.lines().count(), "")]) {
        let joined =
            line.trim_end().strip_suffix('\\').filter(|_| !line.trim_start().starts_with('#'));
        let start = *first.get_or_insert(number);
        split(joined.unwrap_or(line), &mut tokens).map_err(|cause| cause.at(number))?;
        if joined.is_none() {
            reader.line(&tokens, start).map_err(|cause| cause.at(start))?;
            tokens.clear();
            first = None;
        }
    }
    let Reader { mut sketch, kind: Some(_), formulas, not_final, .. } = reader else {
        return Err(malformed("there is no `@NFA-explicit` or `@NFA-bits` line").into());
    };
    bits::add_edges(&mut sketch, &formulas)?;
    if let Some(excepted) = not_final {
        sketch.finals.extend(sketch.keys().filter(|state| !excepted.contains(state)));
    }
    sketch.may_lack_initial = sketch.keys().next().is_none();
    sketch.build()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Explicit,
    Bits,
}

struct Reader<'a> {
    sketch: Sketch<'a>,
    kind: Option<Kind>,
    labels: FxHashMap<&'a str, Stored>,
    formulas: Vec<bits::Transition>,
    /// The exceptions, where the final states are given as all but some.
    not_final: Option<FxHashSet<Key>>,
}

impl<'a> Reader<'a> {
    fn line(&mut self, tokens: &[&'a str], number: usize) -> Result<(), Cause> {
        match (tokens, self.kind) {
            ([], _) => {}
            ([section, ..], Some(_)) if section.starts_with('@') => {
                return Err(unsupported("a second automaton starts here; give each its own file"));
            }
            ([section, ..], None) => {
                self.kind = Some(match section.to_ascii_lowercase().as_str() {
                    "@nfa-explicit" | "@dfa-explicit" | "@nfa" | "@dfa" => Kind::Explicit,
                    "@nfa-bits" | "@dfa-bits" => Kind::Bits,
                    _ => {
                        return Err(unsupported(format!(
                            "expected `@NFA-explicit` or `@NFA-bits`, and found {}",
                            shown(section)
                        )));
                    }
                });
            }
            ([key, values @ ..], _) if key.starts_with('%') => self.declare(key, values, number)?,
            (&[source, symbol, target], Some(Kind::Explicit)) => {
                let (source, target) =
                    (self.sketch.state(unquote(source)), self.sketch.state(unquote(target)));
                let label = self.label(symbol)?;
                self.sketch.add_stored(source, label, target)?;
            }
            ([source, formula @ .., target], Some(Kind::Bits)) if !formula.is_empty() => {
                let (source, target) =
                    (self.sketch.state(unquote(source)), self.sketch.state(unquote(target)));
                self.formulas.push(bits::Transition {
                    source,
                    formula: formula.join(" "),
                    target,
                    line: number,
                });
            }
            _ => {
                return Err(malformed(format!(
                    "expected `source symbol target`, and found {}",
                    shown(&tokens.join(" "))
                )));
            }
        }
        Ok(())
    }

    fn label(&mut self, token: &'a str) -> Result<Stored, Cause> {
        if let Some(&label) = self.labels.get(token) {
            return Ok(label);
        }
        let label = self.sketch.store(Some(label::one(&unquote(token))?));
        self.labels.insert(token, label);
        Ok(label)
    }

    fn declare(&mut self, key: &str, values: &[&'a str], number: usize) -> Result<(), Cause> {
        match key.to_ascii_lowercase().as_str() {
            "%initial" => {
                let (states, negated) = self.states(values)?;
                if negated.is_some() {
                    return Err(unsupported(
                        "the initial states must be listed, and not given by exception",
                    ));
                }
                self.sketch.initial.extend(states);
            }
            "%final" => {
                let (states, negated) = self.states(values)?;
                self.sketch.finals.extend(states);
                if let Some(excepted) = negated {
                    self.not_final.get_or_insert_default().extend(excepted);
                }
            }
            "%states" | "%states-enum" => {
                values.iter().for_each(|token| _ = self.sketch.state(unquote(token)))
            }
            "%alphabet" | "%alphabet-enum" if self.kind == Some(Kind::Explicit) => {
                values.iter().try_for_each(|token| self.label(token).map(drop))?
            }
            "%epsilon" if values.iter().any(|token| self.labels.contains_key(token)) => {
                return Err(unsupported("`%Epsilon` must come before any other use of its symbol"));
            }
            "%epsilon" => values
                .iter()
                .for_each(|token| _ = self.labels.insert(token, self.sketch.store(None))),
            known
                if ["%states", "%alphabet", "%nodes", "%name"]
                    .iter()
                    .any(|start| known.starts_with(start)) => {}
            _ => self
                .sketch
                .warnings
                .add(number, format!("the key {} is not known, and is passed over", shown(key))),
        }
        Ok(())
    }

    /// The states that are listed, and the exceptions if it is all the others.
    fn states(&mut self, values: &[&'a str]) -> Result<(Vec<Key>, Option<Vec<Key>>), Cause> {
        let (mut listed, mut negated, mut is_negated) = (Vec::new(), None::<Vec<Key>>, false);
        let pieces = |token: &&'a str| {
            if token.starts_with('"') {
                vec![*token]
            } else {
                token.split(['&', '|', '(', ')']).collect()
            }
        };
        for piece in values.iter().flat_map(pieces) {
            is_negated |= piece.starts_with('!');
            match piece.trim_start_matches('!') {
                "" | "\\false" => {}
                "\\true" => _ = negated.get_or_insert_default(),
                name if std::mem::take(&mut is_negated) => {
                    negated.get_or_insert_default().push(self.sketch.state(unquote(name)))
                }
                name => listed.push(self.sketch.state(unquote(name))),
            }
        }
        if negated.is_some()
            && (!listed.is_empty() || values.iter().any(|token| token.contains('|')))
        {
            return Err(unsupported("expected a list of states, or `!p & !q` for all but those"));
        }
        Ok((listed, negated))
    }
}

/// Appends the tokens of a line, up to a comment.
fn split<'a>(line: &'a str, tokens: &mut Vec<&'a str>) -> Result<(), Cause> {
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let length = match rest.strip_prefix('"') {
            Some(inside) => {
                2 + label::closing_quote(inside)
                    .ok_or_else(|| malformed("the closing `\"` is missing"))?
            }
            None => rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// A backslash that starts no escape is itself, as in Mata.
fn unquote(token: &str) -> Cow<'_, str> {
    let Some(mut rest) = token.strip_prefix('"') else { return token.into() };
    notation::take_until(&mut rest, '"').map_or(token.trim_matches('"').into(), Cow::Owned)
}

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
        if text.chars().all(is_plain) {
            text
        } else {
            notation::quote(&text).replace(r"\\", r"\u{5c}")
        }
    };
    let symbols = output
        .spell_classes(&nfa, |class: &SymbolSet| Ok(output.listed(class)?.map(token).collect()))?;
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
