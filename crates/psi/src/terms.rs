//! Terms: products of subexpressions, modulo the trivial identities and associativity.
//!
//! A term is a hash-consed list of factors, so two are equal when their ids are. Each has one move,
//! worked out once from its first factor, and every derivative is a walk along those moves.

use automaton::{ClassId, Nfa, StateId};
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Identities, LabelId, Node, Regex};

use crate::Error;
use crate::tree::{self, Classes};

/// An automaton whose states stand for expressions.
#[derive(Clone, Debug)]
pub struct TermAutomaton {
    pub(crate) automaton: Nfa,
    pub(crate) arena: Arena,
    pub(crate) terms: Vec<ExprId>,
    /// Whether `terms` are the mirror images of those meant.
    pub(crate) is_mirrored: bool,
}

impl TermAutomaton {
    pub(crate) fn new(arena: Arena, (automaton, terms): (Nfa, Vec<ExprId>)) -> Self {
        Self { automaton, arena, terms, is_mirrored: false }
    }

    /// The automaton.
    pub fn automaton(&self) -> &Nfa {
        &self.automaton
    }

    /// The automaton, without its terms.
    pub fn into_automaton(self) -> Nfa {
        self.automaton
    }

    /// The expression that `state` stands for: zero, for a state that the automaton lacks.
    pub fn term(&self, state: StateId) -> Result<Regex, LimitError> {
        let term =
            self.arena.extract(self.terms.get(state.index()).copied().unwrap_or(ExprId::ZERO))?;
        if self.is_mirrored { term.mirrored() } else { Ok(term) }
    }
}

/// What the first factor of a term allows. A choice of zero leads nowhere.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    Stop,
    Read(LabelId, ExprId),
    /// A sum or an option, which breaking goes through.
    Choose(ExprId, ExprId),
    /// Another round of an iteration, or what follows it.
    Iterate(ExprId, ExprId),
}

pub(crate) struct Terms {
    pub arena: Arena,
    pub root: ExprId,
    pub classes: Classes,
    pub budget: Budget,
    /// Each term's move, and the last walk that met it.
    moves: Vec<(Option<Move>, u32)>,
    walks: u32,
    stack: Vec<ExprId>,
}

impl Terms {
    pub fn new(regex: &Regex, task: &'static str) -> Result<Self, Error> {
        let mut arena = Arena::new(Identities::Associative);
        let mut regex = tree::restricted(regex)?;
        // Dropping constants inside the associative arena could nest one product again and again.
        if regex.any(|node| node.children().any(|child| child <= ExprId::ONE)) {
            regex = regex.simplified(Identities::Trivial)?;
        }
        let root = arena.import(&regex);
        let classes = Classes::new(arena.labels());
        Ok(Self {
            arena,
            root,
            classes,
            budget: Budget::new(task),
            moves: Vec::new(),
            walks: 0,
            stack: Vec::new(),
        })
    }

    /// The first factor of a term, and the product of the others.
    pub fn head(&self, term: ExprId) -> (ExprId, ExprId) {
        match self.arena.node(term) {
            Node::Product(head, rest) => (head, rest),
            _ => (term, ExprId::ONE),
        }
    }

    #[inline]
    pub fn next(&mut self, term: ExprId) -> Result<Move, LimitError> {
        match self.moves.get(term.index()) {
            Some(&(Some(known), _)) => Ok(known),
            _ => self.work_out(term),
        }
    }

    fn work_out(&mut self, term: ExprId) -> Result<Move, LimitError> {
        let (head, rest) = self.head(term);
        let before = self.arena.nodes().len();
        let arena = &mut self.arena;
        let found = match arena.node(head) {
            Node::Letter(label) => Move::Read(label, rest),
            Node::Sum(left, right) => {
                Move::Choose(arena.product(left, rest), arena.product(right, rest))
            }
            Node::Optional(body) => Move::Choose(rest, arena.product(body, rest)),
            Node::Star(body) => Move::Iterate(arena.product(body, term), rest),
            Node::Plus(body) => {
                let again = arena.star(body);
                Move::Iterate(arena.product_of(&[body, again, rest]), ExprId::ZERO)
            }
            _ => Move::Stop,
        };
        self.moves.resize(arena.nodes().len(), (None, 0));
        self.moves[term.index()].0 = Some(found);
        arena.charge(&mut self.budget, 1 + self.moves.len() - before)?;
        Ok(found)
    }

    /// Visits the terms that `start` leads to without reading, and that go no further that way.
    fn walk(
        &mut self,
        start: ExprId,
        enters_loops: bool,
        mut visit: impl FnMut(ExprId, Move),
    ) -> Result<(), LimitError> {
        self.walks += 1;
        self.stack.push(start);
        let mut work = 0;
        while let Some(term) = self.stack.pop() {
            let next = self.next(term)?;
            work += units::READ;
            if std::mem::replace(&mut self.moves[term.index()].1, self.walks) == self.walks {
                continue;
            }
            match next {
                Move::Choose(first, second) => self.stack.extend([second, first]),
                Move::Iterate(first, second) if enters_loops => self.stack.extend([second, first]),
                _ if term == ExprId::ZERO => {}
                _ => visit(term, next),
            }
        }
        self.budget.steps(work)
    }

    /// Appends Antimirov's linear form of `term`: each label with a derivative by it.
    pub fn linear_form(
        &mut self,
        term: ExprId,
        pairs: &mut Vec<(LabelId, ExprId)>,
    ) -> Result<(), LimitError> {
        self.walk(term, true, |_, next| {
            if let Move::Read(label, rest) = next {
                pairs.push((label, rest));
            }
        })
    }

    /// Appends B(term): the terms left when every leading sum is broken.
    pub fn broken(&mut self, term: ExprId, parts: &mut Vec<ExprId>) -> Result<(), LimitError> {
        self.walk(term, false, |part, _| parts.push(part))
    }

    /// The edges for reading `label` into `target`.
    pub fn edges(
        &self,
        label: LabelId,
        target: ExprId,
    ) -> impl Iterator<Item = (ClassId, ExprId)> + '_ {
        self.classes.of(label).iter().map(move |&class| (class, target))
    }
}
