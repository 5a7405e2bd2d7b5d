//! The automaton of a step, and that of each of its rows.

use std::collections::BTreeMap;

use automaton::{ClassBuilder, Nfa, StateId};
use regex_ast::{Dialect, Regex, Syntax};

use crate::Error;

/// The automaton of a [`Step`](super::Step).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// Its states have the names that the tables use.
    pub automaton: Nfa,
    /// During an elimination, the expression from each state to another. The automaton then only has an
    /// ε-edge in its place.
    pub labels: BTreeMap<(StateId, StateId), Regex>,
    /// For each state, those that it stands for in the automaton that the step started from. It is empty
    /// where the step started from an expression.
    pub origins: Vec<Vec<StateId>>,
}

impl Figure {
    pub(super) fn new(automaton: Nfa, origins: Vec<Vec<StateId>>) -> Self {
        Self { automaton, labels: BTreeMap::new(), origins }
    }

    /// Each class as one state, with the edges of all its members.
    pub(super) fn of_partition(nfa: &Nfa, classes: &[Vec<StateId>]) -> Result<Self, Error> {
        let mut class_of = vec![StateId::new(0); nfa.state_count()];
        for (number, class) in classes.iter().enumerate() {
            for member in class {
                class_of[member.index()] = StateId::new(number);
            }
        }
        let mut builder = ClassBuilder::new(nfa.alphabet());
        builder.ensure_states(classes.len());
        for state in nfa.initial() {
            builder.add_initial(class_of[state.index()]);
        }
        for state in nfa.finals() {
            builder.add_final(class_of[state.index()]);
        }
        for (source, edge) in nfa.all_edges() {
            builder.add_edge(class_of[source.index()], edge.class, class_of[edge.target.index()]);
        }
        let name = |class: StateId| nfa.name_set(classes[class.index()].iter().copied());
        Ok(Self::new(builder.build()?.with_names(name), classes.to_vec()))
    }

    /// Only the edges out of the states up to `last`, and the states that those reach. The states must
    /// be numbered breadth first.
    pub(super) fn explored_up_to(&self, last: StateId) -> Result<Self, Error> {
        let whole = &self.automaton;
        let mut builder = ClassBuilder::new(whole.alphabet());
        let mut count = last.index() + 1;
        for &state in whole.initial() {
            builder.add_initial(state);
        }
        for (source, edge) in whole.all_edges().take_while(|&(source, _)| source <= last) {
            builder.add_edge(source, edge.class, edge.target);
            count = count.max(edge.target.index() + 1);
        }
        for state in whole.finals().take_while(|state| state.index() < count) {
            builder.add_final(state);
        }
        Ok(Self::new(builder.build()?, self.origins[..count].to_vec()))
    }

    /// Its state diagram, with any expressions in `dialect`.
    #[cfg(feature = "pictures")]
    pub fn to_svg(&self, dialect: impl Into<Dialect>) -> Result<String, Error> {
        Ok(draw::state_diagram_with(&self.automaton, &self.diagram_options(dialect))?)
    }

    /// The settings under which a picture of its automaton shows its labels, in `dialect`.
    #[cfg(feature = "pictures")]
    pub fn diagram_options(&self, dialect: impl Into<Dialect>) -> diagram::Options {
        let dialect = dialect.into();
        // A pattern has no sign for the empty word.
        let caption = |label: &Regex| match *label == Regex::empty_word() {
            true => "ε".to_owned(),
            false => show(label, dialect),
        };
        let captions = self.labels.iter().map(|(&ends, label)| (ends, caption(label)));
        diagram::Options::default().with_captions(captions.collect())
    }
}

/// What it takes to draw each row of a step. Drawing them all beforehand would take quadratic space.
#[derive(Clone, Debug)]
pub(super) enum Stages {
    Subsets,
    Rounds { nfa: Box<Nfa>, partitions: Vec<Vec<Vec<StateId>>> },
}

/// `regex` for a reader: in `dialect`, or in the textbook syntax where that has no way to write it.
pub fn show(regex: &Regex, dialect: impl Into<Dialect>) -> String {
    regex
        .print(dialect)
        .or_else(|_| regex.print(Syntax::Textbook))
        .unwrap_or_else(|_| "(too long to show)".into())
}
