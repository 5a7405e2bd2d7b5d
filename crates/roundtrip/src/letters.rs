//! Tagged letters as plain symbols, so that the constructions of the other crates apply unchanged.

use alphabet::{Alphabet, ClassId, Symbol, SymbolSet};
use indexmap::IndexMap;
use regex_ast::Tag;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A class of symbols, or the empty word, with its tag.
pub(crate) type Letter = (Option<ClassId>, Option<Tag>);

pub(crate) struct Letters {
    pub alphabet: Alphabet,
    symbols: IndexMap<Letter, Symbol, FxBuildHasher>,
    letters: FxHashMap<Symbol, Letter>,
}

impl Letters {
    pub fn new<'a>(labels: impl IntoIterator<Item = &'a SymbolSet>) -> Self {
        let distinct: indexmap::IndexSet<&SymbolSet, FxBuildHasher> = labels.into_iter().collect();
        Self {
            alphabet: Alphabet::partition(distinct).0,
            symbols: IndexMap::default(),
            letters: FxHashMap::default(),
        }
    }

    /// The stand-ins for `label`, or for the empty word, under `tag`.
    pub fn encode(&mut self, label: Option<&SymbolSet>, tag: Option<Tag>) -> SymbolSet {
        let classes = label.map_or(vec![None], |label| {
            self.alphabet.classes_meeting(label).into_iter().map(Some).collect()
        });
        classes.into_iter().filter_map(|class| self.symbol((class, tag))).collect()
    }

    fn symbol(&mut self, letter: Letter) -> Option<Symbol> {
        if let Some(symbol) = self.symbols.get(&letter) {
            return Some(symbol.clone());
        }
        let number = self.symbols.len();
        let symbol = char::from_u32(number as u32)
            .map(Symbol::Char)
            .or_else(|| Symbol::from_token(&number.to_string()))?;
        self.symbols.insert(letter, symbol.clone());
        self.letters.insert(symbol.clone(), letter);
        Some(symbol)
    }

    pub fn decode(&self, symbols: &SymbolSet) -> Vec<Letter> {
        symbols.symbols().filter_map(|symbol| self.letters.get(&symbol).copied()).collect()
    }
}
