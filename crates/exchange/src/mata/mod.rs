//! Mata's `@NFA-explicit` and `@NFA-bits`, and VATA's `.vtf`, from which they grew.

mod bits;
mod write;

use std::borrow::Cow;

use alphabet::notation;
use automaton::Nfa;
use rustc_hash::{FxHashMap, FxHashSet};
use sketch::{
    Cause, Fault, Key, Layout, LineReader, Options, Sketch, Stored, Warnings, content_lines, label,
    malformed, read_lines, shown, unsupported,
};

pub use write::write;

/// Whether `text` starts with a section of this format, and not with one of FAdo's.
pub fn opens(text: &str) -> bool {
    let mut lines = content_lines(text);
    let Some(section) = lines.next().and_then(|first| first.strip_prefix('@')) else {
        return false;
    };
    section.starts_with(|letter: char| letter.is_ascii_alphabetic())
        && (section.to_ascii_uppercase().starts_with("NFA-")
            || lines.any(|line| line.starts_with('%')))
}

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let mut reader = Reader {
        sketch: Sketch::new(options, warnings),
        kind: None,
        labels: FxHashMap::default(),
        formulas: Vec::new(),
        not_final: None,
        has_heading: memchr::memmem::find(text.as_bytes(), b"%Transitions").is_some(),
        open_key: None,
        tokens: Vec::new(),
        first_line: None,
    };
    read_lines(&mut reader, text, 1, Layout::AroundLabel)?;
    // The last line may ask for one more.
    if let Some(start) = reader.first_line {
        reader.read_line(start, "")?;
    }
    let Reader { mut sketch, kind: Some(_), formulas, not_final, .. } = reader else {
        return Err(malformed("there is no `@NFA-explicit` or `@NFA-bits` line").into());
    };
    bits::add_edges(&mut sketch, &formulas)?;
    if let Some(excepted) = not_final {
        sketch.finals.extend(sketch.keys().filter(|state| !excepted.contains(state)));
    }
    sketch.may_lack_initial = sketch.keys().next().is_none();
    sketch.doubt_labels_that_name_states();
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
    /// Whether the edges follow `%Transitions`. Before that, a key's values may take several lines.
    has_heading: bool,
    open_key: Option<&'a str>,
    /// Those of the lines that a backslash has joined so far, and the number of the first.
    tokens: Vec<&'a str>,
    first_line: Option<usize>,
}

impl<'a> LineReader<'a> for Reader<'a> {
    fn sketch(&mut self) -> &mut Sketch<'a> {
        &mut self.sketch
    }

    fn read_line(&mut self, number: usize, line: &'a str) -> Result<(), Fault> {
        let joined = if line.trim_start().starts_with('#') {
            None
        } else {
            line.trim_end().strip_suffix('\\')
        };
        let start = *self.first_line.get_or_insert(number);
        let mut tokens = std::mem::take(&mut self.tokens);
        split(joined.unwrap_or(line), &mut tokens).map_err(|cause| cause.at(number))?;
        if joined.is_none() {
            self.sketch.line = Some(start);
            self.line(&tokens, start).map_err(|cause| cause.at(start))?;
            tokens.clear();
            self.first_line = None;
        }
        self.tokens = tokens;
        Ok(())
    }
}

impl<'a> Reader<'a> {
    fn line(&mut self, tokens: &[&'a str], number: usize) -> Result<(), Cause> {
        match (tokens, self.kind) {
            ([], _) => {}
            ([section, ..], Some(_)) if section.starts_with('@') => {
                return Err(unsupported("a second automaton starts here; give each its own file"));
            }
            ([_, extra, ..], None) if tokens[0].starts_with('@') => {
                return Err(malformed(format!(
                    "expected nothing after the type, and found {}",
                    shown(extra)
                )));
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
            (["%Transitions"], _) => self.open_key = None,
            ([key, values @ ..], _) if key.starts_with('%') => {
                self.open_key = self.has_heading.then_some(*key);
                self.declare(key, values, number)?;
            }
            (values, _) if let Some(key) = self.open_key => self.declare(key, values, number)?,
            (&[source, symbol, target] | &[source, symbol, "&", target], Some(Kind::Explicit)) => {
                let (source, target) =
                    (self.sketch.state(unquote(source)), self.sketch.state(unquote(target)));
                let label = self.label(symbol)?;
                self.sketch.add_stored(source, label, target)?;
            }
            ([source, formula @ .., target], Some(Kind::Bits)) if !formula.is_empty() => {
                // An edge is a conjunction, and its last `&` may be written.
                let formula = formula.strip_suffix(&["&"]).unwrap_or(formula);
                if !target.starts_with('"') && target.contains(['(', ')', '&', '|', '!']) {
                    return Err(unsupported(format!(
                        "expected one target at the end of the line, and found {}",
                        shown(target)
                    )));
                }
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
        let label = if token.starts_with('"') {
            self.sketch.store(Some(label::one(&unquote(token))?))
        } else {
            self.sketch.store_token(token)?
        };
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
                self.sketch.may_lack_final = true;
                if let Some(excepted) = negated {
                    self.not_final.get_or_insert_default().extend(excepted);
                }
            }
            "%states" | "%states-enum" => {
                for token in values {
                    self.sketch.state(unquote(token));
                }
            }
            "%alphabet" | "%alphabet-enum" if self.kind == Some(Kind::Explicit) => {
                for token in values.iter() {
                    self.label(token)?;
                }
            }
            "%epsilon" if values.iter().any(|token| self.labels.contains_key(token)) => {
                return Err(unsupported("`%Epsilon` must come before any other use of its symbol"));
            }
            "%epsilon" => {
                for token in values {
                    self.labels.insert(token, self.sketch.store(None));
                }
            }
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
        let mut listed = Vec::new();
        let mut negated = None::<Vec<Key>>;
        let mut is_negated = false;
        let pieces = |token: &&'a str| {
            let is_quoted = token.starts_with('"');
            token.split(move |sign| !is_quoted && matches!(sign, '&' | '|' | '(' | ')'))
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
