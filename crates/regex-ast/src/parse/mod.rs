//! From text to expressions.

mod assertions;
mod contexts;
mod pattern;
mod textbook;

pub(crate) use pattern::from_pattern;
pub(crate) use textbook::RESERVED;

use alphabet::SymbolSet;

use crate::{Arena, Dialect, Identities, ParseError, Regex, WeightId};

/// Gives the weight that stands between braces, or says what is wrong with it.
pub(crate) type WeightReader<'a> = &'a mut dyn FnMut(&str) -> Result<WeightId, String>;

pub(crate) fn parse(
    text: &str,
    dialect: Dialect,
    weights: Option<WeightReader<'_>>,
) -> Result<Regex, ParseError> {
    if let Some(options) = dialect.pattern_options() {
        return pattern::parse(text, options);
    }
    let mut arena = Arena::new(Identities::None);
    let mut root = textbook::parse(&mut arena, text, dialect.syntax, weights)?;
    if dialect.search {
        let any = arena.letter(SymbolSet::union_of(arena.labels()).union(&SymbolSet::unicode()));
        let anything = arena.star(any);
        let factors = [anything, root, anything];
        root = arena.product_of(&factors[usize::from(!dialect.usage().starts_anywhere())..]);
    }
    Ok(arena.extract(root)?)
}
