//! What every derivation shares: it rewrites the labels of an automaton that is partly eliminated, and
//! each line is what the rest of the elimination makes of those labels.

use std::collections::BTreeMap;

use automaton::{StateId, Symbol};
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Identities, Node, Regex, Rule};
use rustc_hash::FxHashMap;

use super::{Change, Rewrite, Stage};
use crate::{Error, Generalized, Vertex};

const CONSTRUCTORS_FOR_A_LABEL: usize = 20;
const CONSTRUCTORS_FOR_A_NODE: usize = 4;
const CONSTRUCTORS_FOR_A_LOOK_UP: usize = 2;

pub(super) type Ends = (Vertex, Vertex);
pub(super) type Labels = BTreeMap<Ends, ExprId>;

pub(super) struct Prover {
    /// It applies no identity, so that a rewrite can show its brackets and constants.
    pub arena: Arena,
    /// The same expressions modulo (T) and (A), where equal ones have one id.
    plain: Arena,
    plain_ids: Vec<ExprId>,
    pub budget: Budget,
}

/// The rest of an elimination, as an expression with a variable for each label.
pub(super) struct Context {
    shape: Regex,
    /// For each of its variables, the label that stands there.
    variables: Vec<Variable>,
}

#[derive(Clone, Copy)]
enum Variable {
    Fixed(ExprId),
    /// The one at this place among those that are rewritten.
    Rewritten(usize),
}

impl Prover {
    pub fn new() -> Self {
        Self {
            arena: Arena::new(Identities::None),
            plain: Arena::new(Identities::Associative),
            plain_ids: Vec::new(),
            budget: Budget::new("the proof"),
        }
    }

    /// The labels of `automaton`, in the proof's arena.
    pub fn labels(&mut self, automaton: &Generalized) -> Result<Labels, LimitError> {
        let mut labels = Labels::new();
        for (source, label, target) in automaton.edges()? {
            self.arena.charge(
                &mut self.budget,
                CONSTRUCTORS_FOR_A_LABEL + CONSTRUCTORS_FOR_A_NODE * label.arena().nodes().len(),
            )?;
            labels.insert((source, target), self.arena.import(&label));
        }
        Ok(labels)
    }

    /// The elimination of `rest` from the automaton that has the `fixed` labels, and others at the
    /// `rewritten` ends.
    pub fn context(
        &mut self,
        fixed: &Labels,
        rewritten: &[Ends],
        rest: &[StateId],
    ) -> Result<Context, Error> {
        let mut all: BTreeMap<Ends, Variable> =
            fixed.iter().map(|(&ends, &label)| (ends, Variable::Fixed(label))).collect();
        all.extend(
            rewritten.iter().enumerate().map(|(place, &ends)| (ends, Variable::Rewritten(place))),
        );
        let states = rest.iter().map(|state| state.index() + 1).max().unwrap_or(0);
        let mut automaton = Generalized::new(states);
        let mut by_symbol = FxHashMap::default();
        for (number, (&(source, target), &variable)) in all.iter().enumerate() {
            let symbol = Symbol::from_token(&format!("x{number}")).expect("the name is not empty");
            by_symbol.insert(symbol.clone(), variable);
            let letter = automaton.arena.letter(symbol);
            automaton.add(source, letter, target);
        }
        let rest = automaton.without(rest)?;
        self.budget
            .steps(units::SET_UP * all.len() + 2 * units::ALLOCATE * rest.arena.nodes().len())?;
        let whole = rest.edges.get(&(Vertex::Source, Vertex::Sink)).copied();
        let shape = rest.arena.extract(whole.unwrap_or(ExprId::ZERO))?;
        let symbols = shape.arena().labels().filter_map(|label| label.single());
        let variables = symbols.map(|symbol| by_symbol[&symbol]).collect();
        Ok(Context { shape, variables })
    }

    /// The rewrite that turns the labels `before` into those `after`, unless it changes no line.
    pub fn rewrite(
        &mut self,
        context: &Context,
        rule: Rule,
        before: &[ExprId],
        after: &[ExprId],
    ) -> Result<Option<Rewrite>, LimitError> {
        for (&old, &new) in before.iter().zip(after) {
            if self.plain(old)? != self.plain(new)? {
                let before = self.fill(context, before)?;
                return Ok(Some(Rewrite { rule, before, after: self.fill(context, after)? }));
            }
        }
        Ok(None)
    }

    fn fill(&mut self, context: &Context, labels: &[ExprId]) -> Result<ExprId, LimitError> {
        let mut copies: Vec<ExprId> = Vec::new();
        for (_, node) in context.shape.arena().nodes() {
            copies.push(match node {
                Node::Letter(variable) => match context.variables[variable.index()] {
                    Variable::Fixed(label) => label,
                    Variable::Rewritten(place) => labels[place],
                },
                _ => self.arena.add(node.map(|child| copies[child.index()])),
            });
        }
        self.arena.charge(&mut self.budget, copies.len())?;
        Ok(copies[context.shape.root().index()])
    }

    /// A number that two expressions share if they are equal modulo (T) and (A). Zero keeps its own.
    pub fn plain(&mut self, id: ExprId) -> Result<ExprId, LimitError> {
        for (_, node) in self.arena.nodes_after(self.plain_ids.len()) {
            let before = self.plain.nodes().len();
            self.plain_ids.push(match node {
                Node::Letter(label) => self.plain.letter(self.arena.label(label).clone()),
                _ => self.plain.add(node.map(|child| self.plain_ids[child.index()])),
            });
            self.plain.charge(
                &mut self.budget,
                CONSTRUCTORS_FOR_A_LOOK_UP + self.plain.nodes().len() - before,
            )?;
        }
        Ok(self.plain_ids[id.index()])
    }

    /// Leaves out every detour that comes back to an earlier line.
    pub fn stage(&mut self, change: Change, rewrites: Vec<Rewrite>) -> Result<Stage, LimitError> {
        let mut kept: Vec<Rewrite> = Vec::new();
        // The line before each rewrite that is kept.
        let mut lines: Vec<ExprId> = Vec::new();
        for rewrite in rewrites {
            lines.push(self.plain(rewrite.before)?);
            kept.push(rewrite);
            let after = self.plain(rewrite.after)?;
            self.budget.steps(lines.len())?;
            if let Some(earlier) = lines.iter().position(|&line| line == after) {
                lines.truncate(earlier);
                kept.truncate(earlier);
            }
        }
        Ok(Stage { change, rewrites: kept })
    }
}

/// The same derivation, read from its end.
pub(super) fn reverse(rewrites: &mut [Rewrite]) {
    rewrites.reverse();
    for rewrite in rewrites {
        std::mem::swap(&mut rewrite.before, &mut rewrite.after);
    }
}

pub(super) fn label(labels: &Labels, source: Vertex, target: Vertex) -> ExprId {
    labels.get(&(source, target)).copied().unwrap_or(ExprId::ZERO)
}

/// The labels of the edges that touch none of `states`.
pub(super) fn apart_from(labels: &Labels, states: &[Vertex]) -> Labels {
    let mut others = labels.clone();
    others.retain(|(source, target), _| !states.contains(source) && !states.contains(target));
    others
}

/// The ends of the paths that go through `states` alone, from outside and to outside.
pub(super) fn ends_through(labels: &Labels, states: &[Vertex]) -> Vec<Ends> {
    let crosses =
        |inner: &Vertex, outer: &Vertex| states.contains(inner) && !states.contains(outer);
    let mut ends = Vec::new();
    for (source, _) in labels.keys().filter(|(source, inner)| crosses(inner, source)) {
        let departures = labels.keys().filter(|(inner, target)| crosses(inner, target));
        ends.extend(departures.map(|&(_, target)| (*source, target)));
    }
    ends.sort_unstable();
    ends.dedup();
    ends
}
