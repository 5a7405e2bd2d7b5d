//! Sets of characters from Unicode's tables, which `regex-syntax` holds.

mod folding;
mod names;
mod properties;

use alphabet::SymbolSet;
use regex_syntax::hir::{Class, HirKind};

pub(crate) use folding::Folding;
pub(crate) use names::OF_STRINGS;
pub(crate) use properties::{List, Prefixes, Properties, Property};

use crate::memo::Memo;

/// Every ASCII character, as a definition.
pub(crate) const ASCII: &str = r"[\x00-\x7f]";

/// The set of a class that an engine's table defines, in Rust's syntax.
pub(crate) fn defined(definition: &'static str) -> &'static SymbolSet {
    static SETS: Memo<&'static str, SymbolSet> = Memo::new();
    SETS.get(definition, || evaluate(definition).expect("each definition is a valid class"))
}

/// The set of a class in Rust's syntax, if it is one.
fn evaluate(class: &str) -> Option<SymbolSet> {
    Some(match regex_syntax::parse(class).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            SymbolSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).chars().map(Into::into).collect()
        }
        _ => SymbolSet::new(),
    })
}

/// The characters among the code points from `low` to `high`, which may be surrogates.
pub(crate) fn between(low: u32, high: u32) -> SymbolSet {
    let low = char::from_u32(low).unwrap_or('\u{e000}');
    let high = char::from_u32(high).unwrap_or('\u{d7ff}');
    SymbolSet::from_ranges([(low, high)])
}

/// Whether the names of characters are compiled in. They take half a megabyte.
pub(crate) const HAS_NAMES: bool = cfg!(feature = "character-names");

/// The character with this name, in small letters or capitals.
#[cfg(feature = "character-names")]
pub(crate) fn named(name: &str) -> Option<char> {
    let character = unicode_names2::character(name)?;
    // The table also passes over blanks and dashes, and the engines do not.
    let own = unicode_names2::name(character).map(|own| own.to_string()).unwrap_or_default();
    let letters = |name: &str| name.replace([' ', '_', '-'], "").to_ascii_uppercase();
    (own.eq_ignore_ascii_case(name) || letters(&own) != letters(name)).then_some(character)
}

#[cfg(not(feature = "character-names"))]
pub(crate) fn named(_: &str) -> Option<char> {
    None
}

/// The characters of a set, in order.
pub(crate) fn characters(set: &SymbolSet) -> impl Iterator<Item = char> + '_ {
    set.ranges().iter().flat_map(|&(low, high)| low..=high)
}
