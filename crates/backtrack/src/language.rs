//! The automaton of a pattern with look-around. A state is one thread, and the past.
//!
//! So it is nondeterministic in the pattern itself, and deterministic in the assertions, where it
//! can be exponential: in what the open look-aheads still ask, and in what the look-behinds have to
//! remember. A thread pays only for the look-aheads that it has passed.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use automaton::Nfa;
use limits::LimitError;

use crate::Graph;
use crate::conditions::{Condition, Conditions};
use crate::step::Step;
use crate::stepper::{State, Stepper};

const TASK: &str = "the automaton of the pattern";

impl Graph {
    /// A trim automaton for the pattern's language, without ε-edges, over the symbols that it reads.
    ///
    /// # Errors
    ///
    /// If it passes the limit on states, memory or steps.
    pub fn to_nfa(&self) -> Result<Nfa, LimitError> {
        let mut stepper = Stepper::new(self, TASK);
        let first = stepper.first();
        let (nfa, _) = automaton::explore(TASK, &self.alphabet, [first], |&state, edges| {
            expand(&mut stepper, state, edges)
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

/// Adds the state's edges, and says whether it is final.
fn expand(
    stepper: &mut Stepper<'_>,
    state: State,
    edges: &mut Vec<(ClassId, State)>,
) -> Result<bool, LimitError> {
    let advance = |step: &mut Step<'_>, conditions: &mut Conditions| {
        step.advance(&[(state.point, state.condition)], conditions)
    };
    for class in stepper.graph.alphabet.ids() {
        let (advanced, past) = stepper.step(state.past, Some(class), advance)?;
        for (point, condition) in advanced.threads {
            edges.push((class, State { point, condition, past }));
        }
    }
    let (at_end, _) = stepper.step(state.past, None, advance)?;
    Ok(at_end.accepts == Condition::TRUE)
}
