//! The automaton of a pattern with look-around. A state is one thread, and the past.
//!
//! So it is nondeterministic in the pattern itself, and deterministic in the assertions, where it
//! can be exponential: in what the open look-aheads still ask, and in what the look-behinds have to
//! remember. A thread pays only for the look-aheads that it has passed.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use automaton::Nfa;
use indexmap::IndexSet;
use limits::LimitError;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Graph;
use crate::conditions::{Condition, Conditions};
use crate::graph::PointId;
use crate::step::{Past, Step, Threads};

const TASK: &str = "the automaton of the pattern";
const BYTES_PER_RESULT: usize = 32;
const STEPS_PER_MOVE: usize = 100;

impl Graph {
    /// A trim automaton for the pattern's language, without ε-edges, over the symbols that it reads.
    ///
    /// # Errors
    ///
    /// If it passes the limit on states, memory or steps.
    pub fn to_nfa(&self) -> Result<Nfa, LimitError> {
        let mut explorer = Explorer {
            graph: self,
            conditions: Conditions::new(TASK),
            pasts: IndexSet::from_iter([Past::new()]),
            steps: FxHashMap::default(),
            bytes: 0,
        };
        let first = State { point: self.start, condition: Condition::TRUE, past: PastId(0) };
        let (nfa, _) = automaton::explore(TASK, &self.alphabet, [first], |&state, edges| {
            explorer.expand(state, edges)
        })?;
        over_its_own_symbols(&*automaton::trim(&nfa)?)
    }
}

/// The graph's alphabet is all of Unicode, which a table or a file would then list.
fn over_its_own_symbols(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut is_read = vec![false; nfa.alphabet().len()];
    for (_, edge) in nfa.all_edges() {
        is_read[edge.class.index()] = true;
    }
    let read = nfa.alphabet().ids().filter(|class| is_read[class.index()]);
    let (alphabet, _) = Alphabet::partition(read.map(|class| nfa.alphabet().class(class)));
    Ok(nfa.refined(&Arc::new(alphabet))?.into_owned())
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PastId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    point: PointId,
    condition: Condition,
    past: PastId,
}

struct Explorer<'a> {
    graph: &'a Graph,
    conditions: Conditions,
    pasts: IndexSet<Past, FxBuildHasher>,
    /// Each step that some state has taken, with the past that it leads to.
    steps: FxHashMap<(PastId, Option<ClassId>), (Step<'a>, PastId)>,
    /// What the pasts and the steps hold.
    bytes: usize,
}

impl Explorer<'_> {
    /// Adds the state's edges, and says whether it is final.
    fn expand(
        &mut self,
        state: State,
        edges: &mut Vec<(ClassId, State)>,
    ) -> Result<bool, LimitError> {
        for class in self.graph.alphabet.ids() {
            let (threads, _, past) = self.advance(state, Some(class))?;
            for (point, condition) in threads {
                edges.push((class, State { point, condition, past }));
            }
        }
        let (_, accepts, _) = self.advance(state, None)?;
        Ok(accepts == Condition::TRUE)
    }

    fn advance(
        &mut self,
        state: State,
        class: Option<ClassId>,
    ) -> Result<(Threads, Condition, PastId), LimitError> {
        let (step, past) = match self.steps.entry((state.past, class)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => {
                let mut step =
                    Step::new(self.graph, &self.pasts[state.past.0], class, &mut self.conditions)?;
                let past = std::mem::take(&mut step.past);
                let thread_count: usize = past.iter().map(|threads| 1 + threads.len()).sum();
                self.bytes += size_of::<Step>() + BYTES_PER_RESULT * (step.size() + thread_count);
                unknown.insert((step, PastId(self.pasts.insert_full(past).0)))
            }
        };
        let size = step.size();
        let advanced = step.advance(&[(state.point, state.condition)], &mut self.conditions)?;
        self.bytes += BYTES_PER_RESULT * (step.size() - size);
        self.conditions.budget.steps(STEPS_PER_MOVE)?;
        self.conditions.budget.memory(self.bytes, 1)?;
        Ok((advanced.threads, advanced.accepts, *past))
    }
}
