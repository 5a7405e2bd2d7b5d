//! The `text` format: a line `source label target` for each edge, and lines that declare the
//! `initial` and `final` states. The line `kleene 1` gives the version, and what a file with it means
//! never changes. Version 2 adds the names of classes, and weights: a line `weights natural`, and `{2}`
//! before a label, an initial state or a final one. A file without a version is for the crate `typed`.

mod write;

use std::borrow::Cow;

use alphabet::{SymbolSet, notation};
use automaton::Nfa;
use rustc_hash::FxHashMap;
use sketch::{
    Cause, End, Fault, Key, Labels, Layout, LineReader, Options, Sign, Sketch, Stored, VERSIONS,
    Warnings, check_semiring, label, lines_with, malformed, read_lines, shown, split_weight,
    unsupported,
};
use wording::{Setting, message};

pub use write::write;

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

/// What a line such as `weights natural` names. With a third token it would be an edge.
pub fn semiring_of<'a>(tokens: &[&'a str]) -> Option<&'a str> {
    match *tokens {
        [word, name] if word.trim_end_matches(':').eq_ignore_ascii_case("weights") => Some(name),
        _ => None,
    }
}

/// Whether some line gives the version.
pub fn has_version(text: &str) -> bool {
    let gives_version = |line: &str| {
        let mut tokens = line.split_whitespace().take_while(|token| !token.starts_with('#'));
        tokens.next().and_then(keyword) == Some(Keyword::Version)
            && tokens.next().is_some_and(|number| number.parse::<u64>().is_ok())
            && tokens.next().is_none()
    };
    // The keyword may be in any case.
    let starts = ["kl", "kL", "Kl", "KL"];
    starts.into_iter().any(|start| lines_with(text, start).any(gives_version))
}

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    sketch(text, None, options, warnings)?.build()
}

/// What the file says. Weights are read if a `semiring` is named for them.
pub fn sketch<'a>(
    text: &'a str,
    semiring: Option<&'static str>,
    options: &'a Options,
    warnings: &'a mut Warnings,
) -> Result<Sketch<'a>, Fault> {
    let mut reader = Reader {
        semiring,
        sketch: Sketch::new(options, warnings),
        labels: FxHashMap::default(),
        declared: Vec::new(),
        tokens: Vec::new(),
    };
    read_lines(&mut reader, text, 1, Layout::AroundLabel)?;
    for (number, word) in reader.declared {
        reader.sketch.check_keyword(word, text).map_err(|cause| cause.at(number))?;
    }
    Ok(reader.sketch)
}

struct Reader<'a> {
    /// That in which weights are read, if they are.
    semiring: Option<&'static str>,
    sketch: Sketch<'a>,
    labels: FxHashMap<&'a str, Stored>,
    /// The keywords met, each with its first line.
    declared: Vec<(usize, &'a str)>,
    tokens: Vec<&'a str>,
}

impl<'a> LineReader<'a> for Reader<'a> {
    fn sketch(&mut self) -> &mut Sketch<'a> {
        &mut self.sketch
    }

    fn read_line(&mut self, number: usize, line: &'a str) -> Result<(), Fault> {
        self.sketch.line = Some(number);
        let mut tokens = std::mem::take(&mut self.tokens);
        let outcome = split(line, self.semiring.is_some(), &mut tokens)
            .and_then(|()| self.line(&tokens, number));
        self.tokens = tokens;
        outcome.map_err(|cause| cause.at(number))
    }
}

impl<'a> Reader<'a> {
    fn line(&mut self, tokens: &[&'a str], number: usize) -> Result<(), Cause> {
        let Some((&first, rest)) = tokens.split_first() else { return Ok(()) };
        if let Some(stated) = semiring_of(tokens) {
            return check_semiring(
                stated,
                self.semiring.ok_or_else(|| Cause::HasWeights(stated.into()))?,
            );
        }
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
            let is_list = !token.starts_with(['"', '{']);
            token.split(move |sign| is_list && sign == ',').filter(|name| !name.is_empty())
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
            Keyword::States => {
                for token in states {
                    self.state(token)?;
                }
            }
            Keyword::Initial | Keyword::Final => {
                let end = if keyword == Keyword::Initial { End::Initial } else { End::Final };
                for token in states {
                    let (weight, name) = self.weight(token)?;
                    if weight.is_some() && name.contains(',') && !name.starts_with('"') {
                        return Err(malformed(
                            "states with weights have blanks between them, and no commas",
                        ));
                    }
                    let state = self.state(name)?;
                    self.sketch.add_end(end, state, weight)?;
                }
            }
        }
        Ok(())
    }

    /// The weight that a token starts with, and the rest of it.
    fn weight(&self, token: &'a str) -> Result<(Option<&'a str>, &'a str), Cause> {
        match self.semiring.and_then(|_| split_weight(token)) {
            Some((_, "")) => Err(malformed(format!(
                "a label or a state must follow the weight {}, with no blank",
                shown(token)
            ))),
            Some((weight, rest)) => Ok((Some(weight), rest)),
            None => Ok((None, token)),
        }
    }

    fn state(&mut self, token: &'a str) -> Result<Key, Cause> {
        Ok(self.sketch.typed_state(token, name(token)?))
    }

    fn edge(
        &mut self,
        source: &'a str,
        text: &'a str,
        target: &'a str,
        number: usize,
    ) -> Result<(), Cause> {
        let (source, target) = (self.state(source)?, self.state(target)?);
        let (weight, text) = self.weight(text)?;
        if self.semiring.is_some() && self.sketch.options.labels == Labels::Regex {
            return Err(unsupported("with weights, a label cannot be an expression"));
        }
        let known = &mut self.labels;
        self.sketch
            .with_weight(weight, |sketch| add_edge(sketch, known, source, text, target, number))
    }
}

/// `known` has the labels that were met before.
fn add_edge<'a>(
    sketch: &mut Sketch<'a>,
    known: &mut FxHashMap<&'a str, Stored>,
    source: Key,
    text: &'a str,
    target: Key,
    number: usize,
) -> Result<(), Cause> {
    if let Some(&label) = known.get(text) {
        return sketch.add_stored(source, label, target);
    }

    let is_long = text.chars().nth(1).is_some();
    match sketch.options.labels {
        Labels::List if is_long => return add_list(sketch, source, text, target),
        Labels::Regex if is_long => return sketch.add_expression(source, text, target),
        Labels::Token if is_long => {
            return sketch.add_edge(source, Some(label::one(text)?), target);
        }
        _ => {}
    }
    if is_long && !text.starts_with('<') && Sign::of(text) == Some(Sign::EmptyWord) {
        sketch
            .warnings
            .add(number, format!("{} is read as a named symbol; the empty word is ε", shown(text)));
    } else if text.len() > 2 && label::split(text, &[',']).len() > 1 {
        sketch.warnings.add(
            number,
            message![
                shown(text),
                " is read as one named symbol; ",
                Setting::Labels.to(Labels::List),
                " reads it as several"
            ],
        );
    }
    let label = sketch.store(label::read(text)?);
    known.insert(text, label);
    sketch.add_stored(source, label, target)
}

fn add_list(sketch: &mut Sketch<'_>, source: Key, text: &str, target: Key) -> Result<(), Cause> {
    let items = label::split(text, &[',', '|']);
    if items.is_empty() {
        return Err(malformed("a list of symbols has only separators"));
    }
    for item in items {
        sketch.add_edge(source, list_item(item)?, target)?;
    }
    Ok(())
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
fn split<'a>(line: &'a str, has_weights: bool, tokens: &mut Vec<&'a str>) -> Result<(), Cause> {
    tokens.clear();
    let mut rest = line.trim_start();
    while !rest.is_empty() {
        let is_label = tokens.len() == 1 && keyword(tokens[0]).is_none();
        let mut length = rest.find(char::is_whitespace).unwrap_or(rest.len());
        let weight = if has_weights { split_weight(&rest[..length]) } else { None };
        let start = weight.map_or(0, |(_, after)| length - after.len());
        let is_quote = |after: &&str| length > start + 1 || !is_label || after.contains('"');
        if rest.starts_with('#') && !is_label {
            break;
        } else if let Some(mut after) = rest[start..].strip_prefix('"').filter(is_quote) {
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
