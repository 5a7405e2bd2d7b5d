//! The step-by-step construction on standard, trim automata (Champarnaud–Ponty–Ziadi, section 3).
//!
//! A standard automaton has one initial state, which no edge enters. Union merges two initial
//! states; product and star copy the initial state's edges to the final states. The other operators
//! run on the operands' automata, and their result is made standard again. States keep their
//! numbers (section 6), so nothing is renamed. O(ℓ³) at worst on restricted expressions.

use std::ops::Range;

use automaton::{ClassBuilder, Edge, Nfa, StateId, SymbolSet};
use limits::{Budget, LimitError, units};
use regex_ast::{LabelId, Node, Operator, Regex};

use crate::tree::{self, Classes, UNKNOWN_OPERATOR, merged};
use crate::{Error, Scope};

/// The standard, trim automaton of any expression. Complement is over the symbols that occur;
/// [`Method::build`](crate::Method::build) takes another alphabet, and variables.
///
/// ```
/// use psi::{Regex, Syntax, Word};
///
/// let regex = Regex::parse("a* - (aa)*", Syntax::Textbook)?;
/// assert!(psi::standard(&regex)?.accepts(&Word::from("aaa"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it.
pub fn standard(regex: &Regex) -> Result<Nfa, Error> {
    in_scope(regex, &Scope::default())
}

pub(crate) fn in_scope(regex: &Regex, scope: &Scope) -> Result<Nfa, Error> {
    let regex = regex.unfolded()?;
    let universe = scope.universe(&regex);
    let variables = scope.variables();
    let letters: Vec<SymbolSet> =
        regex.arena().labels().map(|label| label.difference(&variables)).collect();
    let bound = scope.bindings.iter().flat_map(|(_, nfa)| nfa.alphabet().classes());
    let complemented = regex.any(|node| matches!(node, Node::Complement(_))).then_some(&universe);
    let mut pool = Pool {
        classes: Classes::new(letters.iter().chain(bound).chain(complemented)),
        rows: Vec::new(),
        edges: 0,
    };

    let whole =
        tree::fold(&regex, "the standard automaton", |node, left: Standard, right, budget| {
            Ok(match node {
                Node::Zero => pool.empty(),
                Node::One => Standard { nullable: true, ..pool.empty() },
                Node::Letter(label) => {
                    let mut letter = pool.letter(label);
                    for (variable, nfa) in &scope.bindings {
                        if regex.arena().label(label).contains(variable) {
                            letter = letter.union(pool.import(nfa, budget)?);
                        }
                    }
                    letter
                }
                Node::Sum(..) => left.union(right),
                Node::Product(..) => pool.product(left, right, budget)?,
                Node::Star(_) => Standard { nullable: true, ..pool.plus(left, budget)? },
                Node::Plus(_) => pool.plus(left, budget)?,
                Node::Optional(_) => Standard { nullable: true, ..left },
                Node::Complement(_) => {
                    let complement = automaton::complement(&pool.take(left)?, &universe)?;
                    pool.import(&complement, budget)?
                }
                Node::Reverse(_) => {
                    let reversed = automaton::reverse(&pool.take(left)?)?;
                    pool.import(&reversed, budget)?
                }
                Node::Binary(operator, ..) => {
                    // The right operand lies last in the pool.
                    let right = pool.take(right)?;
                    let left = pool.take(left)?;
                    pool.import(&apply(operator, &left, &right)?, budget)?
                }
                // Unfolding has removed the counted repeats and the tags.
                _ => return Err(UNKNOWN_OPERATOR),
            })
        })?;
    Ok(pool.take(whole)?)
}

fn apply(operator: Operator, left: &Nfa, right: &Nfa) -> Result<Nfa, Error> {
    Ok(match operator {
        Operator::Intersection => automaton::intersection(left, right)?,
        Operator::Difference => automaton::difference(left, right)?,
        Operator::Shuffle => automaton::shuffle(left, right)?,
        Operator::LeftQuotient => automaton::left_quotient(left, right)?,
        Operator::RightQuotient => automaton::right_quotient(left, right)?,
        _ => return Err(UNKNOWN_OPERATOR),
    })
}

/// A standard automaton, whose other states lie in the [`Pool`].
#[derive(Default)]
struct Standard {
    states: Range<usize>,
    /// The edges out of the initial state.
    entries: Vec<Edge>,
    finals: Vec<StateId>,
    /// Whether the initial state is final.
    nullable: bool,
}

impl Standard {
    fn union(self, right: Self) -> Self {
        Self {
            states: self.states.start..right.states.end,
            entries: merged(self.entries, right.entries),
            finals: merged(self.finals, right.finals),
            nullable: self.nullable || right.nullable,
        }
    }
}

/// The states of all automata under construction, each automaton's after those to its left.
struct Pool {
    classes: Classes,
    rows: Vec<Vec<Edge>>,
    edges: usize,
}

impl Pool {
    fn empty(&self) -> Standard {
        Standard { states: self.rows.len()..self.rows.len(), ..Standard::default() }
    }

    fn letter(&mut self, label: LabelId) -> Standard {
        let state = StateId::new(self.rows.len());
        self.rows.push(Vec::new());
        Standard {
            states: state.index()..self.rows.len(),
            entries: self
                .classes
                .of(label)
                .iter()
                .map(|&class| Edge { class, target: state })
                .collect(),
            finals: vec![state],
            nullable: false,
        }
    }

    fn plus(&mut self, body: Standard, budget: &mut Budget) -> Result<Standard, LimitError> {
        self.connect(&body.finals, &body.entries, budget)?;
        Ok(body)
    }

    fn product(
        &mut self,
        left: Standard,
        right: Standard,
        budget: &mut Budget,
    ) -> Result<Standard, LimitError> {
        self.connect(&left.finals, &right.entries, budget)?;
        Ok(Standard {
            states: left.states.start..right.states.end,
            entries: if left.nullable { merged(left.entries, right.entries) } else { left.entries },
            finals: if right.nullable { merged(left.finals, right.finals) } else { right.finals },
            nullable: left.nullable && right.nullable,
        })
    }

    fn connect(
        &mut self,
        sources: &[StateId],
        edges: &[Edge],
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        self.edges = self.edges.saturating_add(sources.len().saturating_mul(edges.len()));
        budget.memory(self.edges, units::SMALL_ITEM)?;
        budget.steps_for_each(sources.len(), edges.len() + 1)?;
        for source in sources {
            self.rows[source.index()].extend_from_slice(edges);
        }
        Ok(())
    }

    /// Adds any automaton, with a new initial state that takes the edges of the old ones.
    fn import(&mut self, nfa: &Nfa, budget: &mut Budget) -> Result<Standard, LimitError> {
        let nfa = automaton::without_epsilon(nfa)?;
        let nfa = nfa.refined(&self.classes.alphabet)?;
        let start = self.rows.len();
        let shift = |state: StateId| StateId::new(start + state.index());
        let row = |state| {
            nfa.edges(state)
                .iter()
                .map(|edge| Edge { class: edge.class, target: shift(edge.target) })
        };
        self.edges += nfa.edge_count();
        budget.states(start + nfa.state_count())?;
        budget.memory(self.edges, units::SMALL_ITEM)?;
        budget.steps(
            2 * units::SET_UP
                + 2 * units::ALLOCATE * nfa.state_count()
                + units::LOOK_UP * nfa.edge_count(),
        )?;
        self.rows.extend(nfa.states().map(|state| row(state).collect()));
        Ok(Standard {
            states: start..self.rows.len(),
            entries: nfa.initial().iter().flat_map(|&state| row(state)).collect(),
            finals: nfa.finals().map(shift).collect(),
            nullable: nfa.initial().iter().any(|&state| nfa.is_final(state)),
        })
    }

    /// Removes the last automaton from the pool, and trims it. The initial state always stays.
    fn take(&mut self, standard: Standard) -> Result<Nfa, LimitError> {
        let initial = StateId::new(0);
        let start = standard.states.start;
        let shift = |state: StateId| StateId::new(state.index() + 1 - start);
        let mut builder = ClassBuilder::new(&self.classes.alphabet);
        let mut lone_initial = builder.clone();
        builder.ensure_states(standard.states.len() + 1).add_initial(initial);
        self.edges -= self.rows[start..].iter().map(Vec::len).sum::<usize>();
        for (source, row) in
            [standard.entries].into_iter().chain(self.rows.drain(start..)).enumerate()
        {
            for edge in row {
                builder.add_edge(StateId::new(source), edge.class, shift(edge.target));
            }
        }
        for state in
            standard.finals.into_iter().map(shift).chain(standard.nullable.then_some(initial))
        {
            builder.add_final(state);
        }
        let nfa = automaton::trim(&builder.build()?)?.into_owned();
        lone_initial.add_initial(initial);
        if nfa.state_count() > 0 { Ok(nfa) } else { lone_initial.build() }
    }
}
