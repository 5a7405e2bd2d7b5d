//! The named classes that a printed class may use.

use alphabet::SymbolSet;

use super::readings::Readings;
use crate::engines::PosixNames;
use crate::flags::Mode;
use crate::memo::Memo;
use crate::parse::Reading;

pub(super) struct Named {
    pub text: String,
    pub set: SymbolSet,
    /// Whether it may be a letter by itself, and a member of a class.
    pub stands_alone: bool,
    pub is_member: bool,
    /// Whether it holds all that lies beyond ASCII, or none.
    pub is_plain: bool,
}

impl Named {
    /// Such as `\p{L}`.
    pub fn property(text: String, set: SymbolSet) -> Self {
        Self { text, set, stands_alone: true, is_member: true, is_plain: false }
    }
}

/// Whether `set` is the same for all the characters beyond ASCII.
pub(super) fn is_plain(set: &SymbolSet) -> bool {
    let beyond_ascii = SymbolSet::from_ranges([('\u{80}', char::MAX)]);
    set.ranges().last().is_none_or(|&(_, high)| high.is_ascii()) || beyond_ascii.is_subset(set)
}

/// `.`, `\d` and the like, where they mean the same in every reading.
pub(super) fn shorthands(readings: Readings) -> &'static [Named] {
    static TABLES: Memo<Readings, Vec<Named>> = Memo::new();
    TABLES.get(readings, || {
        let classes = &readings.rules().classes;
        let mut names = Vec::new();
        let mut add = |text: String, typed: &str, stands_alone: bool, is_member: bool| {
            // Without escapes of its own, an engine may read `\d` as `d`.
            if let Some(set) = readings.letter(typed).filter(|set| set.single().is_none()) {
                names.push(Named { text, is_plain: is_plain(&set), set, stands_alone, is_member });
            }
        };
        add(".".into(), ".", true, false);
        for text in [r"\d", r"\w", r"\s", r"\D", r"\W", r"\S"] {
            add(text.into(), text, true, classes.has_escapes);
        }
        if classes.posix == PosixNames::WithCollation {
            for (name, _) in readings.rules().named_classes(readings.own().mode).posix_names() {
                add(format!("[:{name}:]"), &format!("[[:{name}:]]"), false, true);
            }
        }
        names
    })
}

/// The categories and scripts, those of the most ranges first. Their sets are not folded.
pub(super) fn properties(readings: Readings) -> &'static [Named] {
    static TABLES: Memo<[Reading; 2], Vec<Named>> = Memo::new();
    let own = readings.own();
    let Some(properties) = own.rules().properties(own.mode) else { return &[] };
    let unfolded = |own: Reading| Reading {
        mode: Mode::of_edition(own.mode.edition).with(Mode::UNICODE),
        ..own
    };
    let [reading, newest] = [own, readings.newest()].map(unfolded);
    TABLES.get([reading, newest], || {
        let mut names = Vec::new();
        for text in properties.spellings() {
            let is_steady =
                |set: &SymbolSet| reading == newest || newest.letter(&text).as_ref() == Some(set);
            if let Some(set) = reading.letter(&text).filter(is_steady) {
                names.push(Named::property(text, set));
            }
        }
        names.sort_by_key(|name| std::cmp::Reverse(name.set.ranges().len()));
        names
    })
}
