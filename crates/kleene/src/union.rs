//! The union of many languages, such as the lines of a list, in time and memory that are linear.

use std::sync::Arc;

use alphabet::SymbolSet;
use pattern::{Habits, Node, Pattern};
use regex_ast::{Arena, Dialect, ExprId, Identities};
use rustc_hash::FxHashMap;

use crate::language::{Formula, Given, Origin};
use crate::{Error, Language};

/// A union to which languages are added one by one, so that they need not all be held at once.
///
/// ```
/// let mut union = kleene::Union::default();
/// for line in ["ab", "ac", "ad"] {
///     union.add_parsed(line, kleene::Syntax::Python)?;
/// }
/// assert_eq!(union.finish()?.to_regex()?.to_string(), "a[b-d]");
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Union {
    /// The plain expressions, as the terms of one sum, and what they were made from.
    arena: Arena,
    terms: Vec<ExprId>,
    inputs: Vec<Arc<Given>>,
    /// Whether each term is just a row of letters. Then the arena holds nothing else.
    has_only_rows: bool,
    /// What the characters of plain words stand for, so that most words need no parser.
    letters: FxHashMap<Dialect, FxHashMap<u8, ExprId>>,
    /// The first of the terms, while it is the only one. Alone it keeps its pattern.
    only: Option<Language>,
    /// Automata, and patterns with look-around.
    others: Vec<Language>,
}

impl Default for Union {
    fn default() -> Self {
        Self {
            arena: Arena::new(Identities::Trivial),
            terms: Vec::new(),
            inputs: Vec::new(),
            has_only_rows: true,
            letters: FxHashMap::default(),
            only: None,
            others: Vec::new(),
        }
    }
}

impl Union {
    /// Takes in the words of `language`.
    pub fn add(&mut self, language: Language) {
        let Some(regex) = language.as_plain() else { return self.others.push(language) };
        self.terms.push(self.arena.import(regex));
        self.has_only_rows &= language.as_pattern().and_then(as_row).is_some();
        if language.as_pattern().is_none_or(matters_to_a_result) {
            self.inputs.extend(language.inputs());
        }
        self.only = (self.terms.len() == 1).then_some(language);
    }

    /// Takes in what [`Language::parse`] would give. For a pattern that is just a word, this is
    /// several times quicker.
    ///
    /// # Errors
    ///
    /// As for [`Language::parse`].
    pub fn add_parsed(&mut self, text: &str, dialect: impl Into<Dialect>) -> Result<(), Error> {
        let dialect = dialect.into();
        let Some(options) = dialect.pattern_options() else {
            self.add(Language::parse(text, dialect)?);
            return Ok(());
        };
        let may_be_row = !self.terms.is_empty() && !options.search;
        if may_be_row && let Some(factors) = self.known_letters(text, dialect) {
            self.add_row(&factors);
            return Ok(());
        }
        let pattern = Pattern::parse(text, options)?;
        match as_row(&pattern) {
            Some(sets) if may_be_row && !matters_to_a_result(&pattern) => {
                let factors: Vec<ExprId> =
                    sets.into_iter().map(|set| self.arena.letter(set.clone())).collect();
                if text.bytes().all(is_no_syntax) {
                    self.letters
                        .entry(dialect)
                        .or_default()
                        .extend(text.bytes().zip(factors.clone()));
                }
                self.add_row(&factors);
            }
            _ => self.add(Language::from_pattern(pattern)?),
        }
        Ok(())
    }

    /// Those of a text that is not empty, if the parser has shown each of its characters to be one.
    fn known_letters(&self, text: &str, dialect: Dialect) -> Option<Vec<ExprId>> {
        if text.is_empty() {
            return None;
        }
        let known = self.letters.get(&dialect)?;
        text.bytes().map(|byte| known.get(&byte).copied()).collect()
    }

    fn add_row(&mut self, factors: &[ExprId]) {
        self.terms.push(self.arena.product_of(factors));
        self.only = None;
    }

    /// The words of all that were added.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn finish(self) -> Result<Language, Error> {
        let Self { mut arena, terms, inputs, has_only_rows, only, others, .. } = self;
        let mut languages = Vec::from_iter(only);
        if terms.len() > 1 {
            let root = arena.sum_of(&terms);
            let regex =
                if has_only_rows { arena.into_regex(root)? } else { arena.extract(root)? };
            let mut sum = Language::from(regex);
            sum.origin = Some(Arc::new(Origin { inputs, formula: Formula::Other }));
            languages.push(sum);
        }
        languages.extend(others);
        // In pairs, since each union copies both of its operands.
        while languages.len() > 1 {
            let join = |pair: &[Language]| match pair {
                [left, right] => left.union(right),
                _ => Ok(pair[0].clone()),
            };
            languages = languages.chunks(2).map(join).collect::<Result<_, _>>()?;
        }
        languages.pop().map_or_else(|| Language::from_words([]), Ok)
    }
}

/// Whether a row of such characters is a row of letters in every syntax, under any flag.
fn is_no_syntax(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"'-_@".contains(&byte)
}

/// The letters of a pattern for whole words that has one or more, and nothing else.
fn as_row(pattern: &Pattern) -> Option<Vec<&SymbolSet>> {
    let root = pattern.root();
    let items = match pattern.node(root) {
        _ if pattern.options().search => return None,
        Node::Sequence(items) if !items.is_empty() => &items[..],
        _ => std::slice::from_ref(&root),
    };
    let letter = |&item| match pattern.node(item) {
        Node::Letter(set) if !pattern.set(*set).is_empty() => Some(pattern.set(*set)),
        _ => None,
    };
    items.iter().map(letter).collect()
}

/// Whether a result takes anything from it. With no repeat it is linear, and it may have no flag or
/// class name to keep.
fn matters_to_a_result(pattern: &Pattern) -> bool {
    let has_repeat = pattern.nodes().any(|(_, node)| matches!(node, Node::Repeat(..)));
    has_repeat || !Habits::of(pattern).is_empty()
}
