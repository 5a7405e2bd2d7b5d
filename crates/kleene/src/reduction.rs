//! Every way to make an automaton smaller or plainer, by name.

use automaton::{Closure, Nfa};
use roundtrip::WeightedAutomaton;

use crate::Error;

/// A reduction of an automaton. Each keeps its language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reduction {
    /// Quotient and co-quotient in turn.
    #[default]
    Both,
    /// The minimal quotient.
    Quotient,
    /// The minimal co-quotient.
    Coquotient,
    /// Merging and pruning by simulation.
    Simulation,
    /// A smallest co-quotient that keeps the number of paths of each word.
    Characteristic,
    /// Removing useless states.
    Trim,
    /// Removing the ε-edges from a state to itself.
    EpsilonLoops,
    /// Removing ε-edges by backward closure, and then useless states.
    Backward,
    /// Removing ε-edges by forward closure, and then useless states.
    Forward,
    /// The fewest states found at default effort. See [`smallest_nfa`](crate::Language::smallest_nfa).
    Search,
    /// The canonical residual automaton.
    Residual,
    /// The universal automaton, which holds every smallest NFA and may be far larger.
    Universal,
}

choice::by_name!(Reduction, "reduction", Reduction::ALL.iter().copied());

impl Reduction {
    /// Every reduction, with its name on the command line.
    pub const ALL: &[(&str, Self)] = &[
        ("both", Self::Both),
        ("quotient", Self::Quotient),
        ("coquotient", Self::Coquotient),
        ("simulation", Self::Simulation),
        ("characteristic", Self::Characteristic),
        ("trim", Self::Trim),
        ("epsilon-loops", Self::EpsilonLoops),
        ("backward", Self::Backward),
        ("forward", Self::Forward),
        ("search", Self::Search),
        ("residual", Self::Residual),
        ("universal", Self::Universal),
    ];

    /// What it leaves of `nfa`.
    ///
    /// ```
    /// use kleene::{Nfa, Reduction};
    ///
    /// let twins = Nfa::from_edges([0], [(0, 'a', 1), (0, 'b', 2)], [1, 2])?;
    /// assert_eq!(Reduction::Quotient.apply(&twins)?.state_count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn apply(self, nfa: &Nfa) -> Result<Nfa, Error> {
        Ok(match self {
            Self::Both => minimize::reduce(nfa)?,
            Self::Quotient => minimize::quotient(nfa)?.automaton,
            Self::Coquotient => minimize::coquotient(nfa)?.automaton,
            Self::Simulation => minimize::reduce_by_simulation(nfa)?,
            Self::Characteristic => {
                match WeightedAutomaton::new(nfa).smallest_characteristic_coquotients()?.first() {
                    Some(smallest) => smallest.support()?,
                    None => nfa.clone(),
                }
            }
            Self::Trim => automaton::trim(nfa)?.into_owned(),
            Self::EpsilonLoops => automaton::without_epsilon_loops(nfa)?,
            Self::Backward => without_epsilon(nfa, Closure::Backward)?,
            Self::Forward => without_epsilon(nfa, Closure::Forward)?,
            Self::Search => minimize::smallest_nfa(nfa, Default::default())?.automaton,
            Self::Residual => minimize::residual_automaton(nfa)?,
            Self::Universal => minimize::universal_automaton(nfa)?,
        })
    }
}

fn without_epsilon(nfa: &Nfa, closure: Closure) -> Result<Nfa, Error> {
    Ok(automaton::trim(&*automaton::remove_epsilon(nfa, closure)?)?.into_owned())
}
