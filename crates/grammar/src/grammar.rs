//! Right-linear and left-linear grammars, to and from automata (Breveglieri's slides).
//! Both ways take linear time. Removing copy rules is quadratic at worst.

use std::fmt;

use alphabet::{Symbol, SymbolSet, notation};
use automaton::{Nfa, NfaBuilder, StateId};
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use pattern::NamedSet;
use sketch::{Output, Refusal, Sign};

/// The terminals that are written with a backslash.
const SPECIAL: &str = "εϵλ∅|,;[<>(){}\"'→⟶⇒➔=. #%";

/// Where the variable of a rule stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    /// After the terminals: `S → abX`.
    Right,
    /// Before them: `S → Xab`.
    Left,
}

/// The right side of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Body {
    /// What it reads, in order.
    pub terminals: Vec<SymbolSet>,
    /// The variable beside them, by its number.
    pub variable: Option<StateId>,
}

/// A regular grammar. It is read with [`str::parse`], and shown as it is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(crate) linearity: Linearity,
    /// The first is the axiom.
    pub(crate) variables: Vec<String>,
    pub(crate) rules: Vec<Vec<Body>>,
}

impl Grammar {
    /// The grammar with a variable for each state, and a new axiom unless one state can serve.
    pub fn from_nfa(nfa: &Nfa, linearity: Linearity) -> Result<Self, LimitError> {
        let reversed =
            (linearity == Linearity::Left).then(|| automaton::reverse(nfa)).transpose()?;
        let walked = reversed.as_ref().unwrap_or(nfa);
        let axiom = if let [state] = walked.initial() { Some(*state) } else { None };
        let order: Vec<Option<StateId>> = std::iter::once(axiom)
            .chain(nfa.states().map(Some).filter(|&state| state != axiom))
            .collect();
        let variable = |state: StateId| {
            Some(StateId::new(if Some(state) == axiom {
                0
            } else {
                state.index() + usize::from(axiom.is_none_or(|axiom| state < axiom))
            }))
        };
        let rules = |state: &Option<StateId>| match *state {
            None => walked
                .initial()
                .iter()
                .map(|&state| Body { terminals: Vec::new(), variable: variable(state) })
                .collect(),
            Some(state) => {
                let edges = walked.arrows(state).into_iter().map(|arrow| Body {
                    terminals: Vec::from_iter(arrow.label),
                    variable: variable(arrow.target),
                });
                edges
                    .chain(
                        walked
                            .is_final(state)
                            .then(|| Body { terminals: Vec::new(), variable: None }),
                    )
                    .collect()
            }
        };
        let named: IndexSet<String> = order
            .iter()
            .map(|state| state.map_or("S".into(), |state| nfa.name(state).into_owned()))
            .collect();
        let is_variable = |name: &String| {
            name.starts_with(|first: char| first.is_ascii_uppercase())
                && name.chars().all(|character| character.is_ascii_alphanumeric())
        };
        let variables = match named.len() == order.len() && named.iter().all(is_variable) {
            true => named.into_iter().collect(),
            false => order
                .iter()
                .map(|state| state.map_or("S".into(), |state| format!("Q{}", state.index())))
                .collect(),
        };
        Ok(Self { linearity, variables, rules: order.iter().map(rules).collect() })
    }

    /// Where its variables stand.
    pub fn linearity(&self) -> Linearity {
        self.linearity
    }

    /// For each variable, the right sides of its rules. The first is the axiom.
    pub fn rules(&self) -> &[Vec<Body>] {
        &self.rules
    }

    /// The automaton with a state for each variable, and more inside rules with several terminals.
    pub fn to_nfa(&self) -> Result<Nfa, LimitError> {
        let mut builder = NfaBuilder::new();
        let mut end = None;
        builder.ensure_states(self.variables.len()).add_initial(StateId::new(0));
        for (source, body) in
            self.rules.iter().enumerate().flat_map(|(index, bodies)| {
                bodies.iter().map(move |body| (StateId::new(index), body))
            })
        {
            let mut terminals = body.terminals.clone();
            if self.linearity == Linearity::Left {
                terminals.reverse();
            }
            match (terminals.pop(), body.variable) {
                (None, None) => builder.add_final(source),
                (None, Some(target)) => builder.add_epsilon(source, target),
                (Some(last), target) => {
                    let source = terminals.into_iter().fold(source, |source, terminal| {
                        let next = builder.add_state();
                        builder.add_edge(source, terminal, next);
                        next
                    });
                    let target =
                        target.unwrap_or_else(|| *end.get_or_insert_with(|| builder.add_state()));
                    builder.add_edge(source, last, target)
                }
            };
        }
        if let Some(end) = end {
            builder.add_final(end);
        }
        let nfa = if self.linearity == Linearity::Left {
            automaton::reverse(&builder.build()?)?
        } else {
            builder.build()?
        };
        Ok(nfa.with_names(|state| {
            self.variables
                .get(state.index())
                .cloned()
                .unwrap_or_else(|| format!("_{}", state.index() + 1 - self.variables.len()))
        }))
    }

    /// For each variable, those that it derives by copy rules alone, itself first.
    pub fn copy_sets(&self) -> Result<Vec<Vec<&str>>, LimitError> {
        let name = |set: IndexSet<usize>| {
            set.into_iter().map(|index| self.variables[index].as_str()).collect()
        };
        Ok(self.copies()?.into_iter().map(name).collect())
    }

    /// An equivalent grammar without rules of the form `A → B`.
    pub fn without_copy_rules(&self) -> Result<Self, LimitError> {
        let budget = Budget::new("the removal of copy rules");
        let mut count = 0;
        let mut rules = Vec::new();
        for copies in self.copies()? {
            let bodies = copies
                .into_iter()
                .flat_map(|index| &self.rules[index])
                .filter(|body| body.copied().is_none());
            let bodies: Vec<Body> = bodies.collect::<IndexSet<_>>().into_iter().cloned().collect();
            count += bodies.iter().map(|body| 1 + body.terminals.len()).sum::<usize>();
            budget.memory(count, units::NODE)?;
            rules.push(bodies);
        }
        Ok(Self { rules, variables: self.variables.clone(), linearity: self.linearity })
    }

    fn copies(&self) -> Result<Vec<IndexSet<usize>>, LimitError> {
        let mut budget = Budget::new("the copy sets");
        let mut count = 0;
        let mut sets = Vec::new();
        for start in 0..self.variables.len() {
            let mut set = IndexSet::from([start]);
            let mut next = 0;
            while let Some(&variable) = set.get_index(next) {
                set.extend(self.rules[variable].iter().filter_map(Body::copied));
                budget.steps(units::VISIT * (1 + self.rules[variable].len()))?;
                next += 1;
            }
            count += set.len();
            budget.memory(count, units::ENTRY)?;
            sets.push(set);
        }
        Ok(sets)
    }
}

impl Body {
    fn copied(&self) -> Option<usize> {
        if self.terminals.is_empty() { self.variable.map(StateId::index) } else { None }
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What could be read as part of a variable goes in brackets.
        let initials: IndexSet<char> =
            self.variables.iter().filter_map(|name| name.chars().next()).collect();
        let terminal = |label: &SymbolSet| match label.single() {
            Some(symbol @ Symbol::Char(character))
                if !character.is_uppercase()
                    && (!character.is_alphanumeric() || !initials.contains(&character)) =>
            {
                let mut text = String::new();
                notation::push_symbol(&mut text, &symbol, SPECIAL);
                if Sign::of(&text).is_some() { format!("[{text}]") } else { text }
            }
            _ => {
                let mut text = NamedSet::of(label).to_string();
                for sign in [',', ';', '"', '\''] {
                    text = text.replace(sign, &format!("\\{sign}"));
                }
                text
            }
        };
        let body = |body: &Body| {
            let mut items: Vec<String> = body.terminals.iter().map(terminal).collect();
            let place = if self.linearity == Linearity::Right { items.len() } else { 0 };
            if let Some(variable) = body.variable {
                items.insert(place, self.variables[variable.index()].clone());
            }
            if items.is_empty() { "ε".into() } else { items.join(" ") }
        };
        for (variable, bodies) in self.variables.iter().zip(&self.rules) {
            writeln!(
                f,
                "{variable} -> {}",
                if bodies.is_empty() {
                    "∅".into()
                } else {
                    bodies.iter().map(body).collect::<Vec<String>>().join(" | ")
                }
            )?;
        }
        Ok(())
    }
}

/// Writes the grammar of `nfa`.
pub fn write(nfa: &Nfa, linearity: Linearity, output: &mut Output) -> Result<(), Refusal> {
    output.budget.memory(nfa.state_count() + nfa.edge_count(), units::NODE)?;
    let grammar = Grammar::from_nfa(nfa, linearity)?;
    if grammar.variables.len() == 1 {
        // A file of one line would be taken for an expression.
        output.line(format_args!("# A regular grammar"))?;
    }
    output.line(format_args!("{}", grammar.to_string().trim_end()))
}
