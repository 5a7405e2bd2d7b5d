//! Reading a large file at the speed of memory.
//!
//! The format's own reader takes the first line of each [template](crate::template). If that adds one
//! edge or one final state and nothing else, the later lines of the template do the same with their
//! own states, and are not shown to the reader. Any line of another form may change what the
//! templates mean, so they are learnt again after it.

use super::{Sketch, Stored};
use crate::error::Fault;
use crate::options::Labels;
use crate::template::{Filled, Layout, Templates, first_line};

/// The lines between two checks of the limits.
const LINES_AT_ONCE: usize = 4096;
/// No state's line is shorter.
const BYTES_FOR_A_STATE: usize = 8;

/// The reader of a format that has an edge on each line.
pub trait LineReader<'a> {
    /// What it fills.
    fn sketch(&mut self) -> &mut Sketch<'a>;
    /// Reads the line of that number.
    fn read_line(&mut self, number: usize, line: &'a str) -> Result<(), Fault>;
}

/// What a line of some template does.
#[derive(Clone, Copy)]
enum Effect {
    Edge(Stored),
    Final,
}

/// How much of each kind a sketch has.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Counts {
    edges: usize,
    finals: usize,
    others: usize,
}

/// Gives `reader` all that the lines of `text` say. The first has the number `first`.
pub fn read_lines<'a>(
    reader: &mut impl LineReader<'a>,
    mut text: &'a str,
    first: usize,
    layout: Layout,
) -> Result<(), Fault> {
    reader.sketch().ids.spare_places += text.len() / BYTES_FOR_A_STATE;
    let mut effects = Templates::new();
    let mut prefix = Vec::new();
    let mut number = first;
    while !text.is_empty() {
        let sketch = reader.sketch();
        let (lines, length) = sketch.repeat(text.as_bytes(), layout, &prefix, &effects);
        if lines > 0 {
            number += lines;
            text = &text[length..];
            sketch.charge(lines).map_err(|cause| cause.at(number - 1))?;
            continue;
        }

        let before = sketch.counts();
        let (line, length) = first_line(text);
        reader.read_line(number, line)?;
        let sketch = reader.sketch();
        let own_prefix = sketch.ids.prefix().unwrap_or_default().as_bytes();
        if prefix != own_prefix {
            prefix = own_prefix.to_vec();
        }
        match layout.split(text.as_bytes(), &prefix) {
            Some(filled) => {
                if let Some(effect) = sketch.effect_of(&filled, before) {
                    effects.insert(filled.template, effect);
                }
            }
            None if line.is_empty() => {}
            None => effects = Templates::new(),
        }
        number += 1;
        text = &text[length..];
    }
    Ok(())
}

impl<'a> Sketch<'a> {
    /// Takes lines while their effects are known. Gives their number and their bytes.
    fn repeat(
        &mut self,
        text: &'a [u8],
        layout: Layout,
        prefix: &[u8],
        effects: &Templates<'a, Effect>,
    ) -> (usize, usize) {
        let mut length = 0;
        for lines in 0..LINES_AT_ONCE {
            let Some(filled) = layout.split(&text[length..], prefix) else {
                return (lines, length);
            };
            match (effects.get(filled.template), filled.target) {
                (Some(Effect::Edge(label)), Some(target)) => {
                    let source = self.ids.insert_number(filled.source);
                    let target = self.ids.insert_number(target);
                    self.push_edge(source, label, target);
                }
                (Some(Effect::Final), None) => {
                    self.finals.push(self.ids.insert_number(filled.source))
                }
                _ => return (lines, length),
            }
            length += filled.length;
        }
        (LINES_AT_ONCE, length)
    }

    fn counts(&self) -> Counts {
        let others = self.initial.len() + self.any_others.len() + self.weights.len();
        Counts { edges: self.edges.len(), finals: self.finals.len(), others }
    }

    /// What the line just read did, if the others of its template are sure to do the same.
    fn effect_of(&self, filled: &Filled<'_>, before: Counts) -> Option<Effect> {
        // An expression is copied otherwise where it loops.
        if self.options.labels == Labels::Regex {
            return None;
        }
        let source = self.ids.find_number(filled.source)?;
        let Some(target) = filled.target else {
            let is_alone = self.counts() == Counts { finals: before.finals + 1, ..before };
            return (is_alone && self.finals.last() == Some(&source)).then_some(Effect::Final);
        };
        let is_alone = self.counts() == Counts { edges: before.edges + 1, ..before };
        let &(from, label, to) = self.edges.last()?;
        let joins_them = from == source && Some(to) == self.ids.find_number(target);
        (is_alone && joins_them).then_some(Effect::Edge(label))
    }
}
