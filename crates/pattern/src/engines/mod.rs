//! One table for each engine: which constructs it has, and what they mean there. The parser and
//! the printer know engines only through these.

mod columns;
mod go;
mod java;
mod javascript;
mod pcre;
mod posix;
mod python;
mod rust;

pub(crate) use columns::*;
pub use columns::{AfterEmpty, BehindOrder, EmptyTurn, Matching, Winner};

use crate::flags::Mode;
use crate::unicode::Properties;
use crate::{Cause, Direction, Engine, Flags, Look, Options, SymbolSet};

/// Everything that is known of one engine.
pub(crate) struct Rules {
    pub flags: FlagSyntax,
    /// What may follow `(`, tried in order.
    pub groups: &'static [&'static [(&'static str, Opening)]],
    pub names: Names,
    pub behind: Behind,
    /// `None` if it has no back-references.
    pub references: Option<References>,
    pub repeats: RepeatSyntax,
    pub escapes: EscapeSyntax,
    pub classes: ClassSyntax,
    /// What the flag `x` leaves out, if the engine has it.
    pub verbose: Option<Verbose>,
    /// The closing brackets that are ordinary characters where they have no partner.
    pub ordinary_closers: &'static str,
    /// The names in `\p{…}`, without and with [`Mode::UNICODE`].
    pub properties: [Option<&'static Properties>; 2],
    /// `\d`, `\s`, `\w`, `\b` and `[:alpha:]`, without and with [`Mode::UNICODE`].
    pub named: [NamedClasses; 2],
    pub case: Case,
    pub lines: Lines,
    pub units: Units,
    /// Whether a class without [`Mode::UNICODE`] is one of bytes, and so must stay within ASCII.
    pub narrow_is_bytes: bool,
    pub surrogates: Surrogates,
    /// For an engine that does not backtrack, that of one that would run its patterns.
    pub empty_turn: EmptyTurn,
    pub matching: Matching,
    pub capacity: Capacity,
    /// For `\b` without [`Mode::UNICODE`], and for `{,5}`: how later versions differ.
    pub boundary_note: Option<&'static str>,
    pub open_count_note: Option<&'static str>,
}

impl Rules {
    /// The engine's table, where no flag selects another.
    pub fn basic(engine: Engine) -> &'static Self {
        Self::of(engine, Mode::NONE)
    }

    /// The table for a whole pattern that starts in `mode`.
    pub fn of(engine: Engine, mode: Mode) -> &'static Self {
        match engine {
            Engine::Default if mode.has(Mode::ASCII) => &rust::DEFAULT_ASCII,
            Engine::Default => &rust::DEFAULT,
            Engine::Rust => &rust::RUST,
            Engine::Python => &python::PYTHON,
            Engine::JavaScript if mode.has(Mode::SET_NOTATION) => &javascript::SET_NOTATION,
            Engine::JavaScript if mode.has(Mode::UNICODE) => &javascript::UNICODE,
            Engine::JavaScript => &javascript::JAVASCRIPT,
            Engine::Pcre => &pcre::PCRE,
            Engine::Php => &pcre::PHP,
            Engine::Java => &java::JAVA,
            Engine::Go => &go::GO,
            Engine::Posix => &posix::POSIX,
        }
    }

    /// The mode that a pattern starts in. The error is a letter that cannot be passed beside it,
    /// or not with the others.
    pub fn starting_mode(&self, flags: Flags, ascii: bool) -> Result<Mode, char> {
        let mut mode = self.flags.initial;
        if ascii {
            mode = mode.with(Mode::ASCII).without(self.flags.cleared_by_ascii);
        }
        if let Some(letter) = self.flags.clash(flags) {
            return Err(letter);
        }
        for letter in flags.letters() {
            mode = self.flags.find(letter, Reach::Outside).ok_or(letter)?.turn_on(mode);
        }
        Ok(mode)
    }

    pub fn openings(&self) -> impl Iterator<Item = (&'static str, Opening)> {
        self.groups.iter().flat_map(|table| table.iter().copied())
    }

    /// The text after `(` that opens such a group, if the engine has one.
    pub fn opening(&self, wanted: Opening) -> Option<&'static str> {
        self.openings().find(|&(_, opening)| opening == wanted).map(|(text, _)| text)
    }

    pub fn named_classes(&self, mode: Mode) -> &NamedClasses {
        &self.named[usize::from(mode.has(Mode::UNICODE))]
    }

    pub fn properties(&self, mode: Mode) -> Option<&'static Properties> {
        self.properties[usize::from(mode.has(Mode::UNICODE))]
    }
}

impl Engine {
    /// The characters that no text given to it has: for grep, the newline and NUL.
    pub fn unseen(self) -> SymbolSet {
        match Rules::basic(self).lines.are_separate {
            true => SymbolSet::from_ranges([('\0', '\0'), ('\n', '\n')]),
            false => SymbolSet::new(),
        }
    }

    /// Whether it matches by backtracking. Those that do are the ones that have look-ahead.
    pub fn backtracks(self) -> bool {
        let look_ahead = Look { direction: Direction::Ahead, is_negative: false };
        Rules::basic(self).opening(Opening::Look(look_ahead)).is_some()
    }

    /// What it does when a turn of a loop reads nothing.
    pub fn empty_turn(self) -> EmptyTurn {
        Rules::basic(self).empty_turn
    }
}

impl Options {
    /// Checks that the engine takes these flags.
    ///
    /// # Errors
    ///
    /// The cause names the first letter that it does not take.
    pub fn check_flags(self) -> Result<(), Cause> {
        let rules = Rules::basic(self.engine);
        let mode = rules.starting_mode(self.flags, self.ascii);
        mode.map(drop).map_err(|letter| rules.flags.refusal(self.engine, letter, Reach::Outside))
    }
}
