//! Declarations, entered into a sketch. Lists of edges and tables share this.

use sketch::{Cause, Key, Sketch, label, malformed, shown};

use crate::declaration::{Declaration, Keyword};
use crate::names::{self, Between, inside, is_none, spelled};

pub(crate) struct Declared<'a> {
    /// Whether states are named by sets, as after the subset construction.
    has_set_names: bool,
    /// The letter that a tuple has for its initial state. It may be that state's very name.
    start_of_tuple: Option<&'a str>,
}

impl<'a> Declared<'a> {
    pub fn new(has_set_names: bool) -> Self {
        Self { has_set_names, start_of_tuple: None }
    }

    pub fn add(
        &mut self,
        sketch: &mut Sketch<'a>,
        declaration: Declaration<'a>,
    ) -> Result<(), Cause> {
        let values = declaration.values;
        match declaration.keyword {
            Keyword::Transitions => {}
            Keyword::Alphabet => {
                let items = inside(values, &['{']).unwrap_or(values);
                if declaration.has_sign && items.contains(',') && items.len() > 1 {
                    sketch.store_typed(items)?;
                } else {
                    for item in label::split(items, &[' ', '\t']) {
                        sketch.store_typed(item)?;
                    }
                }
            }
            Keyword::States => {
                sketch.is_ordered = true;
                self.states(sketch, values)?;
            }
            Keyword::Initial => {
                let states = self.states(sketch, values)?;
                sketch.may_lack_initial |= !declaration.has_sign && values.is_empty();
                sketch.initial.extend(states);
            }
            Keyword::Final => {
                let states = self.states(sketch, values)?;
                sketch.may_lack_final |= !declaration.has_sign || !values.is_empty();
                sketch.finals.extend(states);
            }
        }
        Ok(())
    }

    pub fn add_tuple(
        &mut self,
        sketch: &mut Sketch<'a>,
        parts: &[Declaration<'a>],
    ) -> Result<(), Cause> {
        for &part in parts {
            if !part.values.is_empty() {
                self.add(sketch, part)?;
            } else if part.keyword == Keyword::Initial {
                self.start_of_tuple = Some(part.phrase);
            }
        }
        Ok(())
    }

    /// To be called when all the states are known.
    pub fn finish(&self, sketch: &mut Sketch<'a>) {
        if sketch.initial.is_empty() {
            let start = self.start_of_tuple.and_then(|name| sketch.find(&spelled(name)));
            sketch.initial.extend(start);
        }
    }

    /// The states of a list, which may be in braces or brackets.
    pub fn states(&self, sketch: &mut Sketch<'a>, text: &'a str) -> Result<Vec<Key>, Cause> {
        let members = inside(text, &['{', '[']);
        let is_one_set =
            self.has_set_names && !members.is_some_and(|members| members.contains(['{', '[']));
        let list = if is_one_set { text } else { members.unwrap_or(text) };
        let is_known = |token: &str| sketch.find(token).is_some();
        if is_none(list) && !is_known(list) {
            return Ok(Vec::new());
        }
        let tokens = names::list(list, Between::CommasOrBlanks);
        let tokens = tokens.ok_or_else(|| {
            malformed(format!("expected the names of states, and found {}", shown(text)))
        })?;
        let mut states = Vec::new();
        for token in tokens {
            if token.contains("..") || token == "…" {
                return Err(malformed(format!("{} leaves states out; list them all", shown(text))));
            }
            states.push(sketch.typed_state(token, spelled(token)));
        }
        Ok(states)
    }
}
