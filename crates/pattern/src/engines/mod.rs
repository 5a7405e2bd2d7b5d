//! One table for each engine: which constructs it has, and what they mean there. The parser and
//! the printer know engines only through these.

mod columns;
mod go;
mod history;
mod java;
mod java_names;
mod javascript;
mod pcre;
mod posix;
mod python;
mod rust;

pub(crate) use columns::*;
pub use columns::{AfterEmpty, BehindOrder, EmptyTurn, Matching, Winner};

use self::history::History;
use crate::flags::Mode;
use crate::unicode::Properties;
use crate::{Cause, Direction, Engine, Flags, Look, Options, SymbolSet, Version};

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
    /// For `\b` without [`Mode::UNICODE`], and for `{,5}`: how later versions differ, and what to write.
    pub boundary_note: Option<&'static str>,
    pub open_count_note: Option<&'static str>,
}

impl Rules {
    /// The engine's table, where no flag or version selects another.
    pub fn basic(engine: Engine) -> &'static Self {
        Self::of(engine, Mode::NONE)
    }

    /// The table for a whole pattern that starts in `mode`.
    pub fn of(engine: Engine, mode: Mode) -> &'static Self {
        match (engine, History::of(engine)) {
            (_, Some(history)) => history.edition(mode.edition).1(mode),
            (Engine::Rust, _) => &rust::RUST,
            (Engine::Posix, _) => &posix::POSIX,
            _ if mode.has(Mode::ASCII) => &rust::DEFAULT_ASCII,
            _ => &rust::DEFAULT,
        }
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

    /// The same for one of them, which the switches of `narrowing` keep to ASCII.
    pub fn named_classes_unless(&self, narrowing: Mode, mode: Mode) -> &NamedClasses {
        self.named_classes(if mode.has(narrowing) { Mode::NONE } else { mode })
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

    /// Whether a long text can overflow the program's stack, in a [loop with a choice](crate::Pattern::loops_with_choice).
    pub fn recurses(self) -> bool {
        Rules::basic(self).capacity.recurses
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
        // With no version named, a flag of the newest is taken too.
        let options = self.newest();
        let refusal = |letter| options.rules().flags.refusal(self.engine, letter, Reach::Outside);
        options.starting_mode(self.flags).map(drop).map_err(refusal)
    }

    /// The same for the newest version of its engine, unless one is named.
    pub(crate) fn newest(self) -> Self {
        self.with_version(self.version.or(self.engine.versions().next_back()))
    }

    /// The table of its engine and version, where no flag selects another.
    pub(crate) fn rules(self) -> &'static Rules {
        Rules::of(self.engine, self.plain_mode())
    }

    /// The mode without any switch.
    pub(crate) fn plain_mode(self) -> Mode {
        Mode::of_edition(self.engine.edition(self.version))
    }

    /// The mode that a pattern with `flags` starts in. The error is a letter that cannot be passed
    /// beside it, or not with the others.
    pub(crate) fn starting_mode(self, flags: Flags) -> Result<Mode, char> {
        let syntax = &self.rules().flags;
        let mut mode = self.plain_mode().with(syntax.initial);
        if self.ascii {
            mode = mode.with(Mode::ASCII).without(syntax.cleared_by_ascii);
        }
        if let Some(letter) = syntax.clash(flags) {
            return Err(letter);
        }
        for letter in flags.letters() {
            mode = syntax.find(letter, Reach::Outside).ok_or(letter)?.turn_on(mode);
        }
        Ok(mode)
    }
}
