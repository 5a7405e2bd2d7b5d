//! Automata in serde. Each class is written once, and edges refer to it by its number.

use std::sync::Arc;

use alphabet::{Alphabet, SymbolSet};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{ClassBuilder, Dfa, Nfa, StateId};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Nfa", deny_unknown_fields)]
struct Stored {
    states: usize,
    #[serde(default)]
    names: Option<Vec<String>>,
    classes: Vec<SymbolSet>,
    initial: Vec<StateId>,
    finals: Vec<StateId>,
    /// Source, class or none for ε, and target.
    edges: Vec<(StateId, Option<usize>, StateId)>,
}

impl Serialize for Nfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = || self.states().map(|state| self.name(state).into_owned()).collect();
        let edges = self.all_edges().map(|(source, edge)| {
            (source, (!edge.is_epsilon()).then(|| edge.class.index()), edge.target)
        });
        let stored = Stored {
            states: self.state_count(),
            names: self.has_names().then(names),
            classes: self.alphabet().classes().to_vec(),
            initial: self.initial().to_vec(),
            finals: self.finals().collect(),
            edges: edges.collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Nfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_nfa()
    }
}

impl Stored {
    fn into_nfa<E: Error>(self) -> Result<Nfa, E> {
        let unknown = |kind: &str, number: usize, count: usize| {
            E::custom(format!("there is no {kind} {number}: there are {count}, counted from 0"))
        };
        let checked = |state: StateId| match state.index() < self.states {
            true => Ok(state),
            false => Err(unknown("state", state.index(), self.states)),
        };
        let (alphabet, parts) = Alphabet::partition(&self.classes);
        if parts.iter().any(|parts| parts.len() != 1) || alphabet.len() != parts.len() {
            return Err(E::custom("the classes must be disjoint, and none may be empty"));
        }
        let mut builder = ClassBuilder::new(&Arc::new(alphabet));
        builder.ensure_states(self.states);
        for state in self.initial {
            builder.add_initial(checked(state)?);
        }
        for state in self.finals {
            builder.add_final(checked(state)?);
        }
        for (source, class, target) in self.edges {
            let (source, target) = (checked(source)?, checked(target)?);
            match class {
                None => builder.add_epsilon(source, target),
                Some(number) => {
                    let own =
                        parts.get(number).ok_or_else(|| unknown("class", number, parts.len()));
                    builder.add_edge(source, own?[0], target)
                }
            };
        }
        let nfa = builder.build().map_err(E::custom)?;
        match self.names {
            None => Ok(nfa),
            Some(names) if names.len() == self.states => {
                Ok(nfa.with_names(|state| names[state.index()].clone()))
            }
            Some(names) => Err(E::invalid_length(names.len(), &"a name for each state")),
        }
    }
}

impl Serialize for Dfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Dfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(Nfa::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
