//! The `text` format: a line `source label target` for each edge, and lines that declare the
//! `initial` and `final` states. The line `kleene 1` gives the version, and what a file with it means
//! never changes. Version 2 adds the names of classes. A file without that line is [`typed`].
//!
//! [`typed`]: crate::typed

mod write;

use std::borrow::Cow;

use alphabet::{SymbolSet, notation};
use automaton::Nfa;
use rustc_hash::FxHashMap;

use crate::error::{Warnings, malformed, shown};
use crate::output::VERSIONS;
use crate::sketch::{Key, Sketch, Stored};
use crate::vocabulary::Sign;
use crate::{Cause, Labels, ReadError, ReadOptions, label};
pub(crate) use write::write;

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

/// Whether some line gives the version.
pub(crate) fn has_version(text: &str) -> bool {
    let gives_version = |line: &str| {
        let mut tokens = line.split_whitespace().take_while(|token| !token.starts_with('#'));
        tokens.next().and_then(keyword) == Some(Keyword::Version)
            && tokens.next().is_some_and(|number| number.parse::<u64>().is_ok())
            && tokens.next().is_none()
    };
    text.lines().any(|line| line.trim_start().starts_with(['k', 'K']) && gives_version(line))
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
        reader.sketch.line = Some(number);
        split(line, &mut tokens)
            .and_then(|()| reader.line(&tokens, number))
            .map_err(|cause| cause.at(number))?;
    }
    for (number, word) in reader.declared {
        reader.sketch.check_keyword(word, text).map_err(|cause| cause.at(number))?;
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
        self.sketch.may_lack_final |= keyword == Keyword::Final;
        let states = rest.iter().flat_map(|token| {
            if token.starts_with(['"', '{']) {
                vec![*token]
            } else {
                token.split(',').filter(|name| !name.is_empty()).collect()
            }
        });
        match keyword {
            Keyword::Version => match rest.concat().parse() {
                Ok(version) if VERSIONS.contains(&version) => {}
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
                    let state = self.state(token)?;
                    self.sketch.initial.extend((keyword == Keyword::Initial).then_some(state));
                    self.sketch.finals.extend((keyword == Keyword::Final).then_some(state));
                }
            }
        }
        Ok(())
    }

    fn state(&mut self, token: &'a str) -> Result<Key, Cause> {
        Ok(self.sketch.typed_state(token, name(token)?))
    }

    fn add_list(&mut self, source: Key, text: &str, target: Key) -> Result<(), Cause> {
        let items = label::split(text, &[',', '|']);
        if items.is_empty() {
            return Err(malformed("a list of symbols has only separators"));
        }
        for item in items {
            self.sketch.add_edge(source, list_item(item)?, target)?;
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
        let (source, target) = (self.state(source)?, self.state(target)?);
        if let Some(&label) = self.labels.get(text) {
            return self.sketch.add_stored(source, label, target);
        }
        let is_long = text.chars().nth(1).is_some();
        match self.sketch.options.labels {
            Labels::List if is_long => return self.add_list(source, text, target),
            Labels::Regex if is_long => return self.sketch.add_expression(source, text, target),
            Labels::Token if is_long => {
                return self.sketch.add_edge(source, Some(label::one(text)?), target);
            }
            _ => {}
        }
        if is_long && !text.starts_with('<') && Sign::of(text) == Some(Sign::EmptyWord) {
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

/// An item under `--labels list`. It has only the signs that version 1 had.
fn list_item(item: &str) -> Result<Option<SymbolSet>, Cause> {
    let characters: Vec<char> = item.chars().take(6).collect();
    match characters[..] {
        [low, '-', high] | [low, '.', '.', high] | [low, '.', '.', '.', high] if low < high => {
            Ok(Some(SymbolSet::from_ranges([(low, high)])))
        }
        ['\'', _, '\''] | ['\'', '\\', _, '\''] => label::read(&item[1..item.len() - 1]),
        _ if item.bytes().all(|byte| byte.is_ascii_alphabetic()) && Sign::of(item).is_some() => {
            Ok(None)
        }
        _ => label::read(item),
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
