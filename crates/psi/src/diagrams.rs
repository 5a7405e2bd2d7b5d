//! The regular algebra of diagrams (Hinze 2019, section 5).
//!
//! A diagram is a set of arrows, each a word between two points. The set may be infinite, so it is held
//! as the paper's matrix: for each two points, the language of the arrows between them. On k points,
//! a union takes k² operations on automata, and a composition or a factor k³. The star is one automaton
//! with all the arrows, read between each two points.

use std::collections::BTreeMap;

use automaton::{Nfa, NfaBuilder, StateId, SymbolSet};
use limits::{Budget, LimitError, units};

use crate::{Error, Regex, standard};

const TASK: &str = "the algebra of diagrams";
/// Each is two ids.
const BYTES_PER_STATE_OR_EDGE: usize = 8;

/// A regular set of arrows between numbered points.
///
/// ```
/// use psi::{Diagram, StateId};
///
/// let [p, q] = [0, 1].map(StateId::new);
/// let steps = Diagram::new(2).with_arrows(p, &"a".parse()?, q)?.with_arrows(q, &"b".parse()?, p)?;
/// let paths = steps.star()?.between(p, q)?;
/// assert!(paths.accepts(&automaton::Word::from("aba"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    points: usize,
    /// Each language is trim, and not empty.
    entries: BTreeMap<(StateId, StateId), Nfa>,
    held: usize,
}

impl Diagram {
    /// The diagram 0, with no arrow.
    pub fn new(points: usize) -> Self {
        Self { points, ..Self::default() }
    }

    /// The diagram 1: an ε-arrow from each point to itself.
    pub fn unit(points: usize) -> Result<Self, LimitError> {
        Self::new(points).star()
    }

    /// With an arrow for each word of `label`, and with any point that is new.
    pub fn with_arrows(
        mut self,
        source: StateId,
        label: &Regex,
        target: StateId,
    ) -> Result<Self, Error> {
        self.points = self.points.max(source.max(target).index() + 1);
        self.add(source, &standard(label)?, target, &mut Budget::new(TASK))?;
        Ok(self)
    }

    /// The language of all the arrows from `source` to `target`.
    pub fn between(&self, source: StateId, target: StateId) -> Result<Nfa, LimitError> {
        match self.entries.get(&(source, target)) {
            Some(language) => Ok(language.clone()),
            None => NfaBuilder::new().build(),
        }
    }

    /// F + G: the arrows of either.
    pub fn union(&self, other: &Self) -> Result<Self, LimitError> {
        let mut budget = Budget::new(TASK);
        let mut union = Self { points: self.points.max(other.points), ..self.clone() };
        for (&(source, target), language) in &other.entries {
            union.add(source, language, target, &mut budget)?;
        }
        Ok(union)
    }

    /// F·G: an arrow of this diagram, and then one of `other` from where that ends.
    pub fn composition(&self, other: &Self) -> Result<Self, LimitError> {
        let mut budget = Budget::new(TASK);
        let mut composition = Self::new(self.points.max(other.points));
        for (&(source, middle), first) in &self.entries {
            let onward = (middle, StateId::new(0))..(middle, StateId::new(other.points));
            for (&(_, target), second) in other.entries.range(onward) {
                let both = automaton::concatenation(first, second)?;
                composition.add(source, &both, target, &mut budget)?;
            }
        }
        Ok(composition)
    }

    /// G*: an arrow for each path.
    pub fn star(&self) -> Result<Self, LimitError> {
        let mut budget = Budget::new(TASK);
        let paths = self.spliced();
        let mut star = Self::new(self.points);
        for source in self.all_points() {
            for target in self.all_points() {
                let mut builder = paths.clone();
                builder.add_initial(source).add_final(target);
                star.add(source, &builder.build()?, target, &mut budget)?;
            }
        }
        Ok(star)
    }

    /// P\B, where P is this diagram: the largest A with P·A inside `whole`. From a point that no
    /// arrow of P enters, it has every word over `universe` and the symbols of both diagrams.
    pub fn right_factor(&self, whole: &Self, universe: &SymbolSet) -> Result<Self, LimitError> {
        let mut budget = Budget::new(TASK);
        let mut universe = universe.clone();
        for language in self.entries.values().chain(whole.entries.values()) {
            universe = universe.union(&language.alphabet().symbols());
        }
        let everything = automaton::complement(&NfaBuilder::new().build()?, &universe)?;
        let mut factor = Self::new(self.points.max(whole.points));
        for middle in factor.all_points() {
            for target in factor.all_points() {
                let mut allowed = Nfa::from(everything.clone());
                for source in self.all_points() {
                    let Some(prefixes) = self.entries.get(&(source, middle)) else { continue };
                    let bound = whole.between(source, target)?;
                    let part = automaton::right_factor(prefixes, &bound, &universe)?;
                    allowed = automaton::intersection(&allowed, &part)?;
                    budget.steps(steps_for(&allowed))?;
                }
                factor.add(middle, &allowed, target, &mut budget)?;
            }
        }
        Ok(factor)
    }

    /// B/P, where B is this diagram: the largest A with A·`suffixes` inside it.
    pub fn left_factor(&self, suffixes: &Self, universe: &SymbolSet) -> Result<Self, LimitError> {
        suffixes.reversed()?.right_factor(&self.reversed()?, universe)?.reversed()
    }

    /// Whether `other` has all its arrows.
    pub fn is_subset(&self, other: &Self) -> Result<bool, LimitError> {
        for (&(source, target), language) in &self.entries {
            if automaton::inclusion(language, &other.between(source, target)?)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether α ⊇ L·β for each arrow, where `names` has the language of each point.
    pub fn is_admissible(&self, names: &[Nfa]) -> Result<bool, LimitError> {
        let nothing = NfaBuilder::new().build()?;
        let name = |point: StateId| names.get(point.index()).unwrap_or(&nothing);
        for (&(source, target), language) in &self.entries {
            let onward = automaton::concatenation(language, name(target))?;
            if automaton::inclusion(&onward, name(source))?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn all_points(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.points).map(StateId::new)
    }

    fn reversed(&self) -> Result<Self, LimitError> {
        let mut budget = Budget::new(TASK);
        let mut reversed = Self::new(self.points);
        for (&(source, target), language) in &self.entries {
            reversed.add(target, &automaton::reverse(language)?, source, &mut budget)?;
        }
        Ok(reversed)
    }

    /// The points as states, with each entry's automaton between two of them.
    fn spliced(&self) -> NfaBuilder {
        let mut builder = NfaBuilder::new();
        builder.ensure_states(self.points);
        for (&(source, target), language) in &self.entries {
            let copies: Vec<StateId> = language.states().map(|_| builder.add_state()).collect();
            for state in language.initial() {
                builder.add_epsilon(source, copies[state.index()]);
            }
            for state in language.finals() {
                builder.add_epsilon(copies[state.index()], target);
            }
            for (state, &copy) in language.states().zip(&copies) {
                for arrow in language.arrows(state) {
                    match arrow.label {
                        Some(label) => builder.add_edge(copy, label, copies[arrow.target.index()]),
                        None => builder.add_epsilon(copy, copies[arrow.target.index()]),
                    };
                }
            }
        }
        builder
    }

    fn add(
        &mut self,
        source: StateId,
        language: &Nfa,
        target: StateId,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        budget.steps(steps_for(language))?;
        let mut language = automaton::trim(language)?.into_owned();
        if language.state_count() == 0 {
            return Ok(());
        }
        self.held += 5 * units::LARGE_ITEM + BYTES_PER_STATE_OR_EDGE * size(&language);
        budget.memory(self.held, 1)?;
        if let Some(old) = self.entries.get(&(source, target)) {
            budget.steps(steps_for(old))?;
            language = automaton::union(old, &language)?;
        }
        self.entries.insert((source, target), language);
        Ok(())
    }
}

fn size(nfa: &Nfa) -> usize {
    nfa.state_count() + nfa.edge_count()
}

/// What it takes to build and trim an automaton of this size.
fn steps_for(nfa: &Nfa) -> usize {
    2000 + 100 * size(nfa)
}
