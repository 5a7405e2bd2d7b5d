//! Brzozowski's derivatives (1964): one expression for each left quotient, so a DFA.
//!
//! Sums are kept modulo associativity, commutativity and idempotency, which makes the derivatives
//! finitely many, though exponentially so. Derivation commutes with intersection and complement.

use automaton::{ClassId, Dfa, Symbol};
use limits::{Budget, LimitError};
use regex_ast::{Arena, ExprId, Identities, Node, Operator, Regex};
use rustc_hash::FxHashMap;

use crate::tree::Classes;
use crate::{Error, Scope, TermAutomaton};

const TASK: &str = "Brzozowski's derivatives";

/// The DFA of the derivatives other than 0. Every operator is taken but the quotients.
///
/// Complement is over the symbols that occur; [`Method::build`](crate::Method::build) takes another alphabet.
pub fn brzozowski(regex: &Regex) -> Result<Dfa, Error> {
    Ok(automaton::into_dfa(with_terms(regex, &Scope::default())?.automaton)?)
}

/// The one expression for what may follow `word`.
pub fn brzozowski_derivative(regex: &Regex, word: &[Symbol]) -> Result<Regex, Error> {
    let (mut deriver, mut current) = Deriver::new(regex, &Scope::default())?;
    for symbol in word {
        let class = deriver.classes.alphabet.class_of(symbol);
        current = class.map_or(Ok(ExprId::ZERO), |class| deriver.derive(current, class))?;
    }
    Ok(deriver.arena.extract(current)?)
}

pub(crate) fn with_terms(regex: &Regex, scope: &Scope) -> Result<TermAutomaton, Error> {
    let (mut deriver, root) = Deriver::new(regex, scope)?;
    let alphabet = deriver.classes.alphabet.clone();
    let explored = automaton::explore(TASK, &alphabet, [root], |&term, edges| {
        for class in alphabet.ids() {
            let derivative = deriver.derive(term, class)?;
            edges.extend((derivative != ExprId::ZERO).then_some((class, derivative)));
        }
        Ok(deriver.arena.nullable(term))
    })?;
    Ok(TermAutomaton::new(deriver.arena, explored))
}

struct Deriver {
    arena: Arena,
    classes: Classes,
    /// The classes that complement is over.
    universe: Vec<ClassId>,
    known: FxHashMap<(ExprId, ClassId), ExprId>,
    budget: Budget,
}

impl Deriver {
    fn new(regex: &Regex, scope: &Scope) -> Result<(Self, ExprId), Error> {
        if regex.any(|node| {
            matches!(node, Node::Binary(Operator::LeftQuotient | Operator::RightQuotient, ..))
        }) {
            return Err(Error::Unsupported("quotients"));
        }
        let universe = scope.universe(regex);
        let regex = regex.without_reversals()?.unfolded()?.simplified(Identities::Trivial)?;
        let mut arena = Arena::new(Identities::Associative);
        let root = arena.import(&regex);
        let complemented =
            regex.any(|node| matches!(node, Node::Complement(_))).then_some(&universe);
        let classes = Classes::new(arena.labels().chain(complemented));
        let universe = classes.alphabet.classes_meeting(&universe);
        let mut deriver = Self {
            arena,
            classes,
            universe,
            known: FxHashMap::default(),
            budget: Budget::new(TASK),
        };
        let root = deriver.sum([root])?;
        Ok((deriver, root))
    }

    fn derive(&mut self, root: ExprId, class: ClassId) -> Result<ExprId, LimitError> {
        let mut stack = vec![root];
        while let Some(&id) = stack.last() {
            if self.known.contains_key(&(id, class)) {
                stack.pop();
                continue;
            }
            let (operands, depth) = (self.operands(id), stack.len());
            stack.extend(
                operands.iter().filter(|&&operand| !self.known.contains_key(&(operand, class))),
            );
            if stack.len() == depth {
                let derived: Vec<ExprId> =
                    operands.iter().map(|&operand| self.known[&(operand, class)]).collect();
                let derivative = self.combine(id, class, &derived)?;
                self.known.insert((id, class), derivative);
                self.arena.charge(&mut self.budget, 2 + operands.len())?;
                self.budget.memory(self.known.len(), 32)?;
            }
        }
        Ok(self.known[&(root, class)])
    }

    /// The subexpressions whose derivatives that of `id` needs.
    fn operands(&self, id: ExprId) -> Vec<ExprId> {
        match self.arena.node(id) {
            Node::Sum(..) => self.arena.operands(id).collect(),
            Node::Product(left, _) if !self.arena.nullable(left) => vec![left],
            node => node.children().collect(),
        }
    }

    fn combine(
        &mut self,
        id: ExprId,
        class: ClassId,
        derived: &[ExprId],
    ) -> Result<ExprId, LimitError> {
        let arena = &mut self.arena;
        Ok(match (arena.node(id), derived) {
            (Node::Letter(label), _) if self.classes.of(label).binary_search(&class).is_ok() => {
                ExprId::ONE
            }
            (Node::Product(_, right), [head, others @ ..]) => {
                let head = arena.product(*head, right);
                self.sum(others.iter().copied().chain([head]))?
            }
            (Node::Star(body) | Node::Plus(body), &[head]) => {
                let again = arena.star(body);
                arena.product(head, again)
            }
            (Node::Complement(_), _) if self.universe.binary_search(&class).is_err() => {
                ExprId::ZERO
            }
            (Node::Complement(_), &[body]) => arena.add(Node::Complement(body)),
            (Node::Binary(Operator::Shuffle, left, right), &[new_left, new_right]) => {
                let terms = [
                    self.binary(Operator::Shuffle, new_left, right),
                    self.binary(Operator::Shuffle, left, new_right),
                ];
                self.sum(terms)?
            }
            (Node::Binary(operator, ..), &[left, right]) => self.binary(operator, left, right),
            _ => self.sum(derived.iter().copied())?,
        })
    }

    fn binary(&mut self, operator: Operator, left: ExprId, right: ExprId) -> ExprId {
        match (operator, left, right) {
            (Operator::Difference, _, ExprId::ZERO) => left,
            (_, ExprId::ZERO, _) | (_, _, ExprId::ZERO) => ExprId::ZERO,
            _ => self.arena.add(Node::Binary(operator, left, right)),
        }
    }

    /// The sum with its terms sorted, and each once.
    fn sum(&mut self, parts: impl IntoIterator<Item = ExprId>) -> Result<ExprId, LimitError> {
        let mut terms = Vec::new();
        for part in parts {
            match self.arena.node(part) {
                Node::Sum(..) => terms.extend(self.arena.operands(part)),
                _ => terms.push(part),
            }
        }
        self.arena.charge(&mut self.budget, terms.len())?;
        terms.sort_unstable();
        terms.dedup();
        Ok(self.arena.sum_of(&terms))
    }
}
