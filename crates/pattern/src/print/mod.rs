//! From a tree to text, by the engine's table.
//!
//! The printer proposes spellings, and keeps one only if the parser reads it back with the meaning
//! that the tree has. It writes the pattern once for each likely choice of flags, and returns the
//! shortest. Each is linear in the text.

mod anchor;
mod class;
mod flags;
mod group;
mod habits;
mod letter;
mod named_set;
mod names;
mod plainer;
mod ranges;
mod readings;
mod repeat;
mod scopes;
mod style;
mod writer;

use alphabet::SymbolSet;

use self::flags::{Choice, added_flags, choices_of_flags};
pub use self::named_set::NamedSet;
use self::readings::Readings;
use self::style::Style;
use self::writer::{Stop, Writer};
use crate::engines::Rules;
use crate::flags::Mode;
use crate::tree::Expansion;
use crate::{Cause, Feature, Flags, Habits, Note, Options, ParseError, Pattern, PrintError, print};

/// The flag `i` is part of a pattern's shape, so it stays unless it costs more characters than this.
const WORTH_OF_IGNORING_CASE: usize = 16;
/// A habit's is worth less than the flag itself, so it goes where no letter needs it.
const WORTH_OF_THE_HABIT: usize = 2;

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
    let spell = |flags: Flags| {
        class::shortest(set, &Style::of(Readings::new(options, flags)?), &Habits::default())
    };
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
    if Rules::basic(options.engine).repeats.misjudges_anchors && pattern.repeats_an_assertion() {
        return Err(PrintError::Lacks(options.engine, Feature::RepeatedAnchor));
    }
    let is_unchanged = !pattern.text().is_empty()
        && !pattern.0.is_reshaped
        && !pattern.text().contains(['\n', '\r'])
        && source.with_search(false) == source.bare()
        && options.with_search(false) == source.bare();
    if is_unchanged {
        return Ok(Printed { text: pattern.text().to_owned(), notes: notes_on_result(pattern) });
    }
    // Back-references stay where they come to stand for the same texts.
    if let Some(Expansion { written, texts }) = &pattern.0.expansion {
        match rewritten(written, options, anchors) {
            Ok((printed, back))
                if back.0.expansion.as_ref().is_some_and(|own| own.texts == *texts) =>
            {
                return Ok(printed);
            }
            Err(limit @ PrintError::Limit(_)) => return Err(limit),
            _ => {}
        }
    }
    Ok(rewritten(pattern, options, anchors)?.0)
}

/// A result may be for someone with an older version than its author's.
fn notes_on_result(result: &Pattern) -> Vec<Note> {
    let mut notes = result.notes();
    if let Some(version) = result.needed_version() {
        Note::Needs(result.options().engine, version).add_to(&mut notes);
    }
    notes
}

/// The text, and what it is read back as.
fn rewritten(
    pattern: &Pattern,
    options: Options,
    anchors: Anchors,
) -> Result<(Printed, Pattern), PrintError> {
    let mut wishes = Wishes { anchors, flags: Flags::NONE };
    let (printed, back) = read_back(pattern, options, wishes)?;
    // PHP has the UTF option only by the flag `u`.
    if printed.notes.contains(&Note::BytesOfPhp) {
        wishes.flags = Flags::NONE.with('u');
        return read_back(pattern, options, wishes);
    }
    Ok((printed, back))
}

/// What a text has to have, beside the meaning.
#[derive(Clone, Copy)]
struct Wishes {
    anchors: Anchors,
    flags: Flags,
}

fn read_back(
    pattern: &Pattern,
    options: Options,
    wishes: Wishes,
) -> Result<(Printed, Pattern), PrintError> {
    let mut printed = match shortest(pattern, options, wishes) {
        // No text is right both with the given flags and without them.
        Err(Stop::Misfit(_)) if !options.flags.is_empty() => {
            shortest(pattern, options.with_flags(Flags::NONE), wishes).map(|mut printed| {
                printed.notes.push(Note::WithoutFlags);
                printed
            })
        }
        outcome => outcome,
    }
    .map_err(|stop| match stop {
        Stop::Limit(limit) => PrintError::Limit(limit),
        Stop::Misfit(feature) => PrintError::Lacks(options.engine, feature),
    })?;
    // Some faults show only in the whole, such as an anchor's definition inside a look-behind.
    let alone = options.bare().with_use_of(pattern.options());
    match Pattern::parse(&printed.text, alone) {
        Ok(back) => {
            for note in notes_on_result(&back) {
                note.add_to(&mut printed.notes);
            }
            Ok((printed, back))
        }
        Err(ParseError::Syntax(error)) => {
            let feature = match error.cause {
                Cause::Lacks(_, feature) => feature,
                _ => Feature::Spelling,
            };
            Err(PrintError::Lacks(options.engine, feature))
        }
        Err(ParseError::Limit(limit)) => Err(limit.into()),
    }
}

fn shortest(pattern: &Pattern, options: Options, wishes: Wishes) -> Result<Printed, Stop> {
    let plain = by_choice_of_flags(pattern, options, wishes)?;
    let may_be_mixed = pattern.0.is_built && pattern.0.habits.flags.contains('i');
    let scoped = may_be_mixed.then(|| scopes::with_scopes(pattern, options)).flatten();
    let scoped = scoped.and_then(|scoped| by_choice_of_flags(&scoped, options, wishes).ok());
    Ok(scoped
        .filter(|scoped| scoped.text.chars().count() < plain.text.chars().count())
        .unwrap_or(plain))
}

fn by_choice_of_flags(
    pattern: &Pattern,
    options: Options,
    wishes: Wishes,
) -> Result<Printed, Stop> {
    let mut least_cost = usize::MAX;
    let mut notes_of_all = Vec::new();
    let mut best = Err(Stop::Misfit(Feature::Spelling));
    for Choice { flags, is_last_resort } in choices_of_flags(pattern, options) {
        if !wishes.flags.without(flags).is_empty() {
            continue;
        }
        let Some(readings) = Readings::new(options, flags) else { continue };
        if is_last_resort && best.is_ok() {
            break;
        }
        let penalty = match flags.contains('i') {
            false if pattern.0.mode.has(Mode::IGNORE_CASE) => WORTH_OF_IGNORING_CASE,
            false if pattern.0.habits.flags.contains('i') => WORTH_OF_THE_HABIT,
            _ => 0,
        };
        let cost = |printed: &Printed| printed.text.chars().count() + penalty;
        let written = Writer::new(pattern, readings, wishes.anchors).write(flags);
        notes_of_all.extend(written.iter().flat_map(|printed| printed.notes.clone()));
        match (written, &best) {
            (Err(Stop::Limit(limit)), _) if limit.limit().is_none() => {
                return Err(Stop::Limit(limit));
            }
            (Ok(printed), _) if cost(&printed) >= least_cost => {}
            (Ok(printed), _) => {
                least_cost = cost(&printed);
                best = Ok(printed);
            }
            (Err(_), Ok(_) | Err(Stop::Limit(_))) => {}
            (Err(stop), _) => best = Err(stop),
        }
    }
    if let Ok(printed) = &mut best {
        plainer::take_plainest(&mut printed.notes, notes_of_all);
    }
    best
}

impl Pattern {
    /// Writes it for an engine, with the same shape, groups and language.
    ///
    /// ```
    /// use pattern::{Engine, Pattern};
    ///
    /// let pattern = Pattern::parse("(?P<id>[a-f]+?)", Engine::Python)?;
    /// assert_eq!(pattern.print(Engine::Java)?.text, "(?<id>[a-f]+?)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If that engine lacks something that it uses, or the text passes the length limit.
    pub fn print(&self, options: impl Into<Options>) -> Result<Printed, PrintError> {
        print::print(self, options.into(), Anchors::Exact)
    }

    /// As [`print`](Self::print), but where an engine without look-around lacks an anchor, it gets
    /// its own of that kind. The language may change, so the caller has to compare the two.
    ///
    /// # Errors
    ///
    /// As for [`print`](Self::print).
    pub fn print_with_own_anchors(
        &self,
        options: impl Into<Options>,
    ) -> Result<Printed, PrintError> {
        print::print(self, options.into(), Anchors::Nearest)
    }
}
