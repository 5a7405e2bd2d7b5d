//! From text to expressions.

mod assertions;
mod classes;
mod foreign;
mod pattern;
mod textbook;

pub(crate) use classes::named_class;
pub(crate) use pattern::is_portable;
pub(crate) use textbook::RESERVED;

use alphabet::SymbolSet;

use crate::{Arena, Dialect, Identities, ParseError, Regex, Syntax};

pub(crate) fn parse(text: &str, dialect: Dialect) -> Result<Regex, ParseError> {
    let mut arena = Arena::new(Identities::None);
    if dialect.syntax == Syntax::Regex {
        let root = pattern::parse(&mut arena, text, dialect)?;
        return Ok(arena.extract(root)?);
    }
    let mut root = textbook::parse(&mut arena, text, dialect.syntax)?;
    if dialect.search {
        let any = arena.letter(SymbolSet::union_of(arena.labels()).union(&SymbolSet::unicode()));
        let anything = arena.star(any);
        root = arena.product_of(&[anything, root, anything]);
    }
    Ok(arena.extract(root)?)
}
