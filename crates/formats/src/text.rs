//! The `text` format: a line `source label target` for each edge, and lines that declare the
//! `initial` and `final` states. Its first line, `kleene 1`, gives the version and may be left out.

use std::borrow::Cow;

use alphabet::notation;
use automaton::{Nfa, StateId};
use rustc_hash::FxHashMap;

use crate::error::{Warnings, malformed, shown};
use crate::output::{Output, distinct_names, has_lone_state, unread_classes};
use crate::sketch::{Sketch, Stored};
use crate::{Cause, ReadError, ReadOptions, WriteError, label};

const VERSION: u64 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keyword {
    Version,
    States,
    Initial,
    Final,
    Alphabet,
}

fn keyword(token: &str) -> Option<Keyword> {
    use Keyword::*;
    let words = [
        ("kleene", Version),
        ("states", States),
        ("initial", Initial),
        ("start", Initial),
        ("final", Final),
        ("accept", Final),
        ("alphabet", Alphabet),
    ];
    let token = token.strip_suffix(':').unwrap_or(token);
    words.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(token)).map(|(_, keyword)| keyword)
}

pub(crate) fn is_header(line: &str) -> bool {
    line.split_whitespace().next().and_then(keyword) == Some(Keyword::Version)
}

pub(crate) fn is_declaration(line: &str) -> bool {
    matches!(
        line.split_whitespace().next().and_then(keyword),
        Some(Keyword::Initial | Keyword::Final)
    )
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let mut reader = Reader {
        sketch: Sketch::new(options, warnings),
        labels: FxHashMap::default(),
        declared: Vec::new(),
    };
    let mut tokens = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        split(line, &mut tokens)
            .and_then(|()| reader.line(&tokens, number))
            .map_err(|cause| cause.at(number))?;
    }
    // `start a q1` could be meant as an edge from a state called start.
    for (number, word) in reader.declared {
        if reader.sketch.find(word).is_some() && !text.contains(&format!("\"{word}\"")) {
            return Err(malformed(format!(
                "`{word}` is both a keyword and the name of a state; write the state as \"{word}\""
            ))
            .at(number));
        }
    }
    reader.sketch.build()
}

struct Reader<'a> {
    sketch: Sketch<'a>,
    labels: FxHashMap<&'a str, Stored>,
    /// The keywords met, each with its first line.
    declared: Vec<(usize, &'a str)>,
}

impl<'a> Reader<'a> {
    fn line(&mut self, tokens: &[&'a str], number: usize) -> Result<(), Cause> {
        let Some((&first, rest)) = tokens.split_first() else { return Ok(()) };
        let Some(keyword) = keyword(first) else {
            let &[source, text, target] = tokens else {
                return Err(malformed(format!(
                    "expected `source label target`, or `initial` or `final` and some states, and found {}",
                    shown(&tokens.join(" "))
                )));
            };
            return self.edge(source, text, target, number);
        };
        if self.declared.iter().all(|&(_, word)| word != first) {
            self.declared.push((number, first));
        }
        self.sketch.is_ordered |= keyword == Keyword::States;
        self.sketch.may_lack_initial |= keyword == Keyword::Initial;
        let states = rest.iter().flat_map(|token| {
            if token.starts_with(['"', '{']) {
                vec![*token]
            } else {
                token.split(',').filter(|name| !name.is_empty()).collect()
            }
        });
        match keyword {
            Keyword::Version => match rest.concat().parse() {
                Ok(VERSION) => {}
                Ok(version) => return Err(Cause::Version(version)),
                Err(_) => return Err(malformed("expected a version number after `kleene`")),
            },
            Keyword::Alphabet => {
                for token in rest {
                    self.sketch.store(label::read(token)?);
                }
            }
            _ => {
                for token in states {
                    let state = self.sketch.state(name(token)?);
                    self.sketch.initial.extend((keyword == Keyword::Initial).then_some(state));
                    self.sketch.finals.extend((keyword == Keyword::Final).then_some(state));
                }
            }
        }
        Ok(())
    }

    fn edge(
        &mut self,
        source: &'a str,
        text: &'a str,
        target: &'a str,
        number: usize,
    ) -> Result<(), Cause> {
        let (source, target) = (self.sketch.state(name(source)?), self.sketch.state(name(target)?));
        if let Some(&label) = self.labels.get(text) {
            return self.sketch.add_stored(source, label, target);
        }
        if self.sketch.add_as_asked(source, text, target)? {
            return Ok(());
        }
        if label::names_epsilon(text) {
            self.sketch.warnings.add(
                number,
                format!("{} is read as a named symbol; the empty word is ε", shown(text)),
            );
        } else if text.len() > 2 && label::split(text, &[',']).len() > 1 {
            self.sketch.warnings.add(
                number,
                format!(
                    "{} is read as one named symbol; --labels list reads it as several",
                    shown(text)
                ),
            );
        }
        let label = self.sketch.store(label::read(text)?);
        self.labels.insert(text, label);
        self.sketch.add_stored(source, label, target)
    }
}

/// The tokens of a line, up to a comment. A `#` in the place of a label is that label.
fn split<'a>(line: &'a str, tokens: &mut Vec<&'a str>) -> Result<(), Cause> {
    tokens.clear();
    let mut rest = line.trim_start();
    while !rest.is_empty() {
        let is_label = tokens.len() == 1 && keyword(tokens[0]).is_none();
        let mut length = rest.find(char::is_whitespace).unwrap_or(rest.len());
        if rest.starts_with('#') && !is_label {
            break;
        } else if let Some(mut after) =
            rest.strip_prefix('"').filter(|_| length > 1 || !is_label || rest[1..].contains('"'))
        {
            notation::take_until(&mut after, '"')?;
            length = rest.len() - after.len();
        }
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Ok(())
}

fn name(token: &str) -> Result<Cow<'_, str>, Cause> {
    Ok(match token.strip_prefix('"') {
        Some(mut rest) => notation::take_until(&mut rest, '"')?.into(),
        None => token.into(),
    })
}

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    let names = if nfa.has_names() { distinct_names(nfa) } else { Vec::new() };
    let names: Vec<String> =
        names.iter().map(|name| label::write_name(name, |name| keyword(name).is_some())).collect();
    let name = |state: StateId| {
        let name = names.get(state.index());
        std::fmt::from_fn(move |f| {
            if let Some(name) = name { f.write_str(name) } else { write!(f, "{}", state.index()) }
        })
    };
    let list = |states: &mut dyn Iterator<Item = StateId>| {
        states.map(|state| format!(" {}", name(state))).collect::<String>()
    };

    output.line(format_args!("kleene {VERSION}"))?;
    if names.iter().enumerate().any(|(number, name)| *name != number.to_string())
        || has_lone_state(nfa)
    {
        output.line(format_args!("states{}", list(&mut nfa.states())))?;
    }
    let unread: String =
        unread_classes(nfa).flat_map(|class| [" ".into(), label::write(Some(class), "")]).collect();
    if !unread.is_empty() {
        output.line(format_args!("alphabet{unread}"))?;
    }
    output.line(format_args!("initial{}", list(&mut nfa.initial().iter().copied())))?;
    output.line(format_args!("final{}", list(&mut nfa.finals())))?;
    if nfa.alphabet().classes().iter().all(|class| class.single().is_some()) {
        let labels: Vec<String> = nfa
            .alphabet()
            .classes()
            .iter()
            .map(Some)
            .chain([None])
            .map(|class| label::write(class, ""))
            .collect();
        let label = |edge: automaton::Edge| &labels[edge.class.index().min(labels.len() - 1)];
        return nfa.all_edges().try_for_each(|(state, edge)| {
            output.line(format_args!("{} {} {}", name(state), label(edge), name(edge.target)))
        });
    }
    let mut spellings = FxHashMap::default();
    for state in nfa.states() {
        for arrow in nfa.arrows(state) {
            let label = spellings
                .entry(arrow.label)
                .or_insert_with_key(|label| label::write(label.as_ref(), ""));
            output.line(format_args!("{} {label} {}", name(state), name(arrow.target)))?;
        }
    }
    Ok(())
}
