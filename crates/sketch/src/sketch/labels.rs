//! Edges by the text of their labels, read as the options say.

use std::rc::Rc;

use alphabet::SymbolSet;
use automaton::StateId;

use super::{Key, Sketch, Stored};
use crate::error::{Cause, malformed, shown, unsupported};
use crate::label;
use crate::options::Labels;
use crate::vocabulary::Sign;

const SEPARATORS: [char; 3] = [',', '|', '\n'];
const ELLIPSES: [&str; 3] = ["...", "…", ".."];

/// Such as `[a,b]`.
fn is_list_in_brackets(item: &str) -> bool {
    let inside = item
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .filter(|inside| inside.contains(','));
    inside.is_some_and(|inside| {
        inside.split(',').all(|member| member.trim().starts_with(char::is_alphanumeric))
    })
}

impl Sketch<'_> {
    /// An edge with a label that a person typed: by default a list of symbols, ranges and sets.
    pub fn add_typed(&mut self, source: Key, text: &str, target: Key) -> Result<(), Cause> {
        if self.options.labels == Labels::Regex
            && text.chars().nth(1).is_some()
            && Sign::of(text).is_none()
        {
            return self.add_expression(source, text, target);
        }
        for &label in self.store_typed(text)?.iter() {
            self.add_stored(source, label, target)?;
        }
        Ok(())
    }

    /// The items of such a label. It also puts their symbols in the alphabet.
    pub fn store_typed(&mut self, text: &str) -> Result<Rc<[Stored]>, Cause> {
        if let Some(labels) = self.typed_labels.get(text) {
            return Ok(labels.clone());
        }
        let labels = match Sign::of(text) {
            _ if text.is_empty() => vec![None],
            None if self.options.labels == Labels::Token => vec![Some(label::one(text)?)],
            _ => self.read_list(text)?,
        };
        let stored: Rc<[Stored]> = labels.into_iter().map(|label| self.store(label)).collect();
        self.typed_labels.insert(text.to_owned(), stored.clone());
        Ok(stored)
    }

    fn read_list(&mut self, text: &str) -> Result<Vec<Option<SymbolSet>>, Cause> {
        let items = match text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            _ if Sign::of(text).is_some() || label::range(text).is_some() => vec![text],
            Some(inside) if !inside.starts_with(SEPARATORS) => self.items(inside)?,
            _ => self.items(text)?,
        };
        let mut labels = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let around = index.checked_sub(1).map(|before| items[before]).zip(items.get(index + 1));
            let left_out = match around {
                Some((low, high)) if ELLIPSES.contains(item) => {
                    label::range(&format!("{low}-{high}"))
                }
                _ => None,
            };
            if left_out.is_some() {
                labels.push(left_out);
                continue;
            }
            let label = label::read_item(item)?;
            if is_list_in_brackets(item) {
                self.warnings.doubt(
                    self.line,
                    format!(
                        "{} is read as a set that has the comma too; write a list without brackets",
                        shown(item)
                    ),
                );
            }
            let is_bare = label
                .as_ref()
                .and_then(SymbolSet::single)
                .is_some_and(|symbol| symbol.to_string() == *item);
            if is_bare || Sign::of(item).is_some() {
                self.bare_labels.push(((*item).to_owned(), self.line));
            }
            labels.push(label);
        }
        Ok(labels)
    }

    fn items<'t>(&mut self, text: &'t str) -> Result<Vec<&'t str>, Cause> {
        let mut items = Vec::new();
        for line in label::split(text, &['\n']) {
            // A list that goes on in the next line may end this one with its comma.
            let is_continued = text.contains('\n') && line.len() > 1 && !line.ends_with("\\,");
            let line = if is_continued { line.strip_suffix(',').unwrap_or(line) } else { line };
            let listed = if line.chars().nth(1).is_none() {
                vec![line]
            } else {
                label::split_all(line, &SEPARATORS)
            };
            for item in listed {
                let words = label::split(item, &[' ']);
                if item.is_empty() {
                    self.warnings.doubt(self.line, format!("a comma or bar in {} has nothing beside it; write ',' or '|' for the symbol", shown(text)));
                } else if words.iter().all(|word| {
                    word.chars().all(char::is_alphanumeric) && word.chars().count() == 1
                }) {
                    items.extend(words);
                } else {
                    items.push(item);
                }
            }
        }
        if items.is_empty() {
            return Err(malformed("a list of symbols has only separators"));
        }
        Ok(items)
    }

    /// The label that one token of a program's file is: a [`Sign`], or else that very symbol.
    pub fn store_token(&mut self, token: &str) -> Result<Stored, Cause> {
        let is_letter = self.options.labels == Labels::Token && token.chars().nth(1).is_none();
        let label = match Sign::of(token) {
            Some(sign) if !is_letter => {
                self.sign_tokens.entry(token.to_owned()).or_insert(self.line);
                sign.label()
            }
            _ => Some(label::one(token)?),
        };
        Ok(self.store(label))
    }

    /// A path that reads each of `word` in turn.
    pub fn add_word(
        &mut self,
        mut source: Key,
        word: impl IntoIterator<Item = SymbolSet>,
        target: Key,
    ) -> Result<(), Cause> {
        let mut word = word.into_iter().peekable();
        let mut letter = word.next();
        while word.peek().is_some() {
            let next = self.inner_state();
            self.add_edge(source, letter, next)?;
            source = next;
            letter = word.next();
        }
        self.add_edge(source, letter, target)
    }

    /// A copy of the automaton of an expression, between two states.
    pub fn add_expression(&mut self, source: Key, text: &str, target: Key) -> Result<(), Cause> {
        let construct = self.options.construction.ok_or_else(|| {
            unsupported("the options have no construction for a label that is an expression")
        })?;
        let nfa = construct(text, self.options.label_dialect.with_search(false))?;
        // A state with no way back in, or no way on, needs no copy of its own.
        let mut is_entered = vec![false; nfa.state_count()];
        for (_, edge) in nfa.all_edges() {
            is_entered[edge.target.index()] = true;
        }
        let copy = |state: StateId| match state {
            _ if nfa.is_initial(state) && !is_entered[state.index()] => source,
            _ if nfa.is_final(state) && nfa.edges(state).is_empty() => target,
            _ => self.inner_state(),
        };
        let copies: Vec<Key> = nfa.states().map(copy).collect();
        let entries = nfa.initial().iter().map(|state| (source, copies[state.index()]));
        let exits = nfa.finals().map(|state| (copies[state.index()], target));
        for (from, to) in entries.chain(exits).filter(|(from, to)| from != to) {
            self.add_edge(from, None, to)?;
        }
        for state in nfa.states() {
            for arrow in nfa.arrows(state) {
                self.add_edge(copies[state.index()], arrow.label, copies[arrow.target.index()])?;
            }
        }
        Ok(())
    }
}
