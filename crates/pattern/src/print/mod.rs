//! From a tree to text, by the engine's table.
//!
//! The printer proposes spellings, and keeps one only if the parser reads it back with the meaning
//! that the tree has. It writes the pattern once for each likely choice of flags, and returns the
//! shortest. Each is linear in the text.

mod anchor;
mod class;
mod group;
mod letter;
mod names;
mod ranges;
mod readings;
mod repeat;
mod style;
mod writer;

use alphabet::SymbolSet;

use self::readings::Readings;
use self::style::Style;
use self::writer::{Stop, Writer};
use crate::engines::{Inline, Reach, Rules};
use crate::flags::Mode;
use crate::{Anchor, Cause, Feature, Flags, Node, Note, Options, ParseError, Pattern, PrintError};

/// A pattern's text for some engine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Printed {
    /// It carries the flags that it needs.
    pub text: String,
    /// What was lost, and where the engine may differ.
    pub notes: Vec<Note>,
}

impl From<String> for Printed {
    fn from(text: String) -> Self {
        Self { text, notes: Vec::new() }
    }
}

/// The shortest spelling found for one character of `set`, in a pattern without flags, or for
/// JavaScript with `u` if need be. `None` if the engine has none.
pub fn print_set(set: &SymbolSet, options: impl Into<Options>) -> Option<String> {
    let options = options.into().with_flags(Flags::NONE);
    let spell = |flags: Flags| class::shortest(set, &Style::of(Readings::new(options, flags)?));
    spell(Flags::NONE).or_else(|| added_flags(options).find_map(spell))
}

/// What stands for an anchor that the engine has no way to write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchors {
    Exact,
    Nearest,
}

pub(crate) fn print(
    pattern: &Pattern,
    options: Options,
    anchors: Anchors,
) -> Result<Printed, PrintError> {
    let source = pattern.options();
    let is_unchanged = !pattern.text().is_empty()
        && !pattern.text().contains(['\n', '\r'])
        && source.with_search(false) == source.engine.into()
        && options.with_search(false) == source.engine.into();
    if is_unchanged {
        return Ok(Printed { text: pattern.text().to_owned(), notes: pattern.notes() });
    }
    let mut printed = match shortest(pattern, options, anchors) {
        // No text is right both with the given flags and without them.
        Err(Stop::Misfit(_)) if !options.flags.is_empty() => {
            shortest(pattern, options.with_flags(Flags::NONE), anchors)
        }
        outcome => outcome,
    }
    .map_err(|stop| match stop {
        Stop::Limit(limit) => PrintError::Limit(limit),
        Stop::Misfit(feature) => PrintError::Lacks(options.engine, feature),
    })?;
    // Some faults show only in the whole, such as an anchor's definition inside a look-behind.
    match Pattern::parse(&printed.text, Options::from(options.engine).with_search(source.search)) {
        Ok(back) => back.notes().into_iter().for_each(|note| note.add_to(&mut printed.notes)),
        Err(ParseError::Syntax(error)) => {
            let feature = match error.cause {
                Cause::Lacks(_, feature) => feature,
                _ => Feature::Spelling,
            };
            return Err(PrintError::Lacks(options.engine, feature));
        }
        Err(ParseError::Limit(limit)) => return Err(limit.into()),
    }
    Ok(printed)
}

fn shortest(pattern: &Pattern, options: Options, anchors: Anchors) -> Result<Printed, Stop> {
    let mut best = Err(Stop::Misfit(Feature::Spelling));
    for (flags, is_last_resort) in choices_of_flags(pattern, options) {
        let Some(readings) = Readings::new(options, flags) else { continue };
        if is_last_resort && best.is_ok() {
            break;
        }
        let length = |printed: &Printed| printed.text.chars().count();
        match (Writer::new(pattern, readings, anchors).write(flags), &best) {
            (Err(Stop::Limit(limit)), _) if limit.limit().is_none() => {
                return Err(Stop::Limit(limit));
            }
            (Ok(printed), Ok(old)) if length(&printed) >= length(old) => {}
            (Err(_), Ok(_) | Err(Stop::Limit(_))) => {}
            (outcome, _) => best = outcome,
        }
    }
    best
}

/// The flags that the text might carry, each with whether it serves only if none before it does.
/// Those that the pattern had come first, so that they win a tie.
fn choices_of_flags(pattern: &Pattern, options: Options) -> Vec<(Flags, bool)> {
    let syntax = &Rules::basic(options.engine).flags;
    let is_inline = |letter: char| {
        syntax.has_literal
            || (syntax.inline != Inline::Nowhere && syntax.find(letter, Reach::Inline).is_some())
    };
    let is_writable = |letter: char| is_inline(letter) || syntax.prefix(letter).is_some();

    let mut given = Flags::NONE;
    for letter in options.flags.letters().filter(|&letter| is_writable(letter)) {
        given = given.with(letter);
    }
    let mut kept = vec![Flags::NONE];
    for (letter, mode) in [('s', Mode::DOT_ALL), ('m', Mode::MULTI_LINE), ('i', Mode::IGNORE_CASE)]
    {
        if (pattern.0.mode.has(mode) || given.contains(letter)) && is_inline(letter) {
            let with_it = kept.iter().map(|flags| flags.with(letter));
            kept = with_it.chain(kept.iter().copied()).collect();
            given = given.without(Flags::NONE.with(letter));
        }
    }

    let has_boundary =
        pattern.nodes().any(|(_, node)| matches!(node, Node::Anchor(Anchor::Word(..))));
    let mut extras = vec![(Flags::NONE, false)];
    if !given.is_empty() {
        extras.push((given, false));
    }
    for added in added_flags(options) {
        // A prefix such as `(*UCP)` cannot stand inside a larger pattern, so only `\b` earns it.
        let is_welcome = has_boundary || added.letters().all(is_inline);
        extras.push((given.union(added), pattern.text().is_empty() || !is_welcome));
    }
    let mut choices = Vec::new();
    for (extra, is_last_resort) in extras {
        choices.extend(kept.iter().map(|flags| (flags.union(extra), is_last_resort)));
    }
    choices
}

fn added_flags(options: Options) -> impl Iterator<Item = Flags> {
    let worth_adding = Rules::basic(options.engine).flags.worth_adding;
    worth_adding.iter().filter_map(|letters| letters.parse().ok())
}
