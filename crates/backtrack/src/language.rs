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
use crate::conditions::Condition;
use crate::step::Advanced;
use crate::stepper::{PastId, State, Stepper};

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
            successors(&mut stepper, state, edges)?;
            is_final(&mut stepper, state)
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

pub(crate) fn successors(
    stepper: &mut Stepper<'_>,
    state: State,
    edges: &mut Vec<(ClassId, State)>,
) -> Result<(), LimitError> {
    for class in stepper.graph.alphabet.ids() {
        let (advanced, past) = advance(stepper, state, Some(class))?;
        for (point, condition) in advanced.threads {
            edges.push((class, State { point, condition, past }));
        }
    }
    Ok(())
}

pub(crate) fn is_final(stepper: &mut Stepper<'_>, state: State) -> Result<bool, LimitError> {
    Ok(advance(stepper, state, None)?.0.accepts == Condition::TRUE)
}

fn advance(
    stepper: &mut Stepper<'_>,
    state: State,
    class: Option<ClassId>,
) -> Result<(Advanced, PastId), LimitError> {
    stepper.step(state.past, class, |step, conditions| {
        step.advance(&[(state.point, state.condition)], conditions)
    })
}
