//! The ways in which a printed text may come to be read. It must mean the same in each.

use alphabet::SymbolSet;

use crate::engines::{Inline, Reach, Rules, Units};
use crate::flags::Mode;
use crate::parse::{Reading, Token};
use crate::{Engine, FlagChange, Flags, Options};

/// The text by itself; with the flags that were given; for JavaScript with `u` added; and in the newest
/// version, unless one is named.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Readings([Reading; 4]);

impl Readings {
    /// At the start of a text that carries the flags `own`. `None` if the flags clash.
    pub fn new(options: Options, own: Flags) -> Option<Self> {
        let engine = options.engine;
        // A real engine knows nothing of `ascii`.
        let alone = options
            .with_ascii(options.ascii && engine == Engine::Default)
            .starting_mode(own)
            .ok()?;
        let as_given = options.starting_mode(own.union(options.flags)).ok()?;
        // The note on units points to `u`, so the text has to stand it. With `i` it folds otherwise.
        let counts_units = Rules::of(engine, alone).units == Units::Utf16;
        let is_compared = counts_units && !alone.has(Mode::IGNORE_CASE);
        let whole = if is_compared { alone.with(Mode::UNICODE) } else { alone };
        let newest = options.newest().plain_mode().with(alone);
        Some(Self([alone, as_given, whole, newest].map(|mode| Reading { engine, mode })))
    }

    /// That of the text by itself.
    pub fn own(self) -> Reading {
        self.0[0]
    }

    pub fn newest(self) -> Reading {
        self.0[3]
    }

    pub fn rules(self) -> &'static Rules {
        self.own().rules()
    }

    /// Each that differs from those before it.
    pub fn all(self) -> impl Iterator<Item = Reading> {
        let is_new = move |&index: &usize| !self.0[..index].contains(&self.0[index]);
        (0..self.0.len()).filter(is_new).map(move |index| self.0[index])
    }

    pub fn any(self, mode: Mode) -> bool {
        self.0.iter().any(|reading| reading.mode.has(mode))
    }

    /// Those inside `(?change:…)`, if the engine has that.
    pub fn changed(mut self, change: FlagChange) -> Option<Self> {
        let syntax = &self.rules().flags;
        if syntax.inline == Inline::Nowhere {
            return None;
        }
        for Reading { mode, .. } in &mut self.0 {
            for letter in change.on.letters() {
                *mode = syntax.find(letter, Reach::Inline)?.turn_on(*mode);
            }
            for letter in change.off.letters() {
                *mode = syntax.find(letter, Reach::Inline)?.turn_off(*mode)?;
            }
        }
        Some(self)
    }

    /// The characters of `set` that the engine can meet.
    pub fn seen(self, set: &SymbolSet) -> SymbolSet {
        let unseen = self.own().engine.unseen();
        if unseen.is_empty() { set.clone() } else { set.difference(&unseen) }
    }

    /// The set of `text`, if it is the same letter in every reading.
    pub fn letter(self, text: &str) -> Option<SymbolSet> {
        let mut sets = self.all().map(|reading| reading.letter(text).map(|set| self.seen(&set)));
        let first = sets.next()??;
        sets.all(|set| set.as_ref() == Some(&first)).then_some(first)
    }

    /// Later versions do not count here. An anchor's definition is too long, so it gets a note instead.
    pub fn all_read(self, text: &str, token: &Token) -> bool {
        let edition = self.own().mode.edition;
        self.all()
            .filter(|reading| reading.mode.edition == edition)
            .all(|reading| reading.token(text).as_ref() == Some(token))
    }
}
