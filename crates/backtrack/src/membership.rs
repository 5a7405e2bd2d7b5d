//! Membership by following all threads at once, with no automaton. One step for each character.
//!
//! A count that a word is too short to reach is not unrolled, so `a{1,20000000}` costs no more than
//! `a+` on a short word.

use std::sync::OnceLock;

use alphabet::Symbol;
use limits::LimitError;
use pattern::{Node, Pattern};

use crate::Graph;
use crate::compile::{self, Unrolling};
use crate::conditions::{Condition, Conditions};
use crate::step::{Past, Step};

/// Words up to this length share a graph. Beyond it, each doubling of the length has its own.
const SHORT_WORD: u64 = 64;

/// Decides which words a pattern matches. It compiles the pattern when it is first asked.
#[derive(Clone, Debug)]
pub struct Matcher {
    pattern: Pattern,
    /// By the number of doublings. The last is for the words that can reach every count.
    graphs: Vec<OnceLock<Graph>>,
}

impl Matcher {
    /// A matcher for whole words, or for a search, as the pattern's options say.
    pub fn new(pattern: &Pattern) -> Self {
        let mut longest_reach = 0;
        for (_, node) in pattern.nodes() {
            if let Node::Repeat(body, repeat) = node {
                longest_reach = longest_reach
                    .max(pattern.least_width(*body).saturating_mul(repeat.copies().into()));
            }
        }
        Self {
            pattern: pattern.clone(),
            graphs: vec![OnceLock::new(); doublings(longest_reach) + 1],
        }
    }

    /// Whether the pattern matches `word`.
    ///
    /// # Errors
    ///
    /// If it passes the limit on states, memory or steps.
    pub fn accepts(&self, word: &[Symbol]) -> Result<bool, LimitError> {
        let graph = self.graph(word.len() as u64)?;
        let mut conditions = Conditions::new("membership");
        let mut threads = vec![(graph.start, Condition::TRUE)];
        let mut past = Past::new();
        for symbol in word {
            let class = graph.alphabet.class_of(symbol);
            if class.is_none() || threads.is_empty() {
                return Ok(false);
            }
            let mut step = Step::new(graph, &past, class, &mut conditions)?;
            threads = step.advance(&threads, &mut conditions)?.threads;
            past = step.past;
        }
        let mut end = Step::new(graph, &past, None, &mut conditions)?;
        Ok(end.advance(&threads, &mut conditions)?.accepts == Condition::TRUE)
    }

    fn graph(&self, length: u64) -> Result<&Graph, LimitError> {
        let last = self.graphs.len() - 1;
        let index = doublings(length).min(last);
        if let Some(graph) = self.graphs[index].get() {
            return Ok(graph);
        }
        let unrolling =
            if index < last { Unrolling::ForWords(SHORT_WORD << index) } else { Unrolling::Whole };
        let graph = compile::compile(&self.pattern, unrolling)?;
        Ok(self.graphs[index].get_or_init(|| graph))
    }
}

/// How often [`SHORT_WORD`] has to double to reach `length`.
fn doublings(length: u64) -> usize {
    length.div_ceil(SHORT_WORD).next_power_of_two().ilog2() as usize
}
