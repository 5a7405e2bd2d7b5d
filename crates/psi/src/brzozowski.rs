//! Brzozowski's derivatives (1964): one expression for each left quotient, so a DFA.
//!
//! Sums are kept modulo associativity, commutativity and idempotency, which makes the derivatives
//! finitely many, though exponentially so. Derivation commutes with intersection and complement.

use automaton::{ClassId, Dfa, Symbol};
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Identities, Node, Operator, Regex};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::tree::Classes;
use crate::{Error, Scope, TermAutomaton};

const TASK: &str = "Brzozowski's derivatives";
const CONSTRUCTORS_FOR_A_DERIVATIVE: usize = 2;

/// The DFA of the derivatives other than 0. Every operator is taken but the quotients.
///
/// Complement is over the symbols that occur; [`Method::build`](crate::Method::build) takes another alphabet.
///
/// ```
/// use psi::{Regex, Syntax, Word};
///
/// let regex = Regex::parse("(a+b)*a & ~(aa*)", Syntax::Textbook)?;
/// assert!(psi::brzozowski(&regex)?.accepts(&Word::from("ba"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for a quotient. [`Error::Limit`] if a limit stops it.
pub fn brzozowski(regex: &Regex) -> Result<Dfa, Error> {
    Ok(automaton::into_dfa(with_terms(regex, &Scope::default(), Similarity::Sums)?.automaton)?)
}

/// The derivatives modulo one more identity: (E+F)G = EG+FG, at the front of each term.
///
/// On a restricted expression, this is the determinised automaton of the [broken](crate::broken)
/// derived terms. It may be far smaller than that of [`brzozowski`].
///
/// ```
/// let terms = psi::distributed_derivatives(&"(a|b)*ab".parse()?)?;
/// assert!(terms.into_automaton().is_deterministic());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for a quotient. [`Error::Limit`] if a limit stops it.
pub fn distributed_derivatives(regex: &Regex) -> Result<TermAutomaton, Error> {
    with_terms(regex, &Scope::default(), Similarity::Distributed)
}

/// The one expression for what may follow `word`.
///
/// ```
/// use psi::Word;
///
/// let rest = psi::brzozowski_derivative(&"(ab)*".parse()?, &Word::from("a"))?;
/// assert_eq!(rest.to_string(), "b(ab)*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for a quotient. [`Error::Limit`] if a limit stops it.
pub fn brzozowski_derivative(regex: &Regex, word: &[Symbol]) -> Result<Regex, Error> {
    let (mut deriver, mut current) = Deriver::new(regex, &Scope::default(), Similarity::Sums)?;
    for symbol in word {
        let class = deriver.classes.alphabet.class_of(symbol);
        current = class.map_or(Ok(ExprId::ZERO), |class| deriver.derive(current, class))?;
    }
    Ok(deriver.arena.extract(current)?)
}

/// Which derivatives are taken for the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Similarity {
    /// Those that are sums of the same terms.
    Sums,
    /// Those that are so once their leading sums are distributed.
    Distributed,
}

pub(crate) fn with_terms(
    regex: &Regex,
    scope: &Scope,
    similarity: Similarity,
) -> Result<TermAutomaton, Error> {
    let (mut deriver, root) = Deriver::new(regex, scope, similarity)?;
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

pub(crate) struct Deriver {
    pub arena: Arena,
    pub classes: Classes,
    similarity: Similarity,
    /// The classes that complement is over.
    universe: Vec<ClassId>,
    known: FxHashMap<(ExprId, ClassId), ExprId>,
    budget: Budget,
}

impl Deriver {
    pub fn new(
        regex: &Regex,
        scope: &Scope,
        similarity: Similarity,
    ) -> Result<(Self, ExprId), Error> {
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
            similarity,
            universe,
            known: FxHashMap::default(),
            budget: Budget::new(TASK),
        };
        let root = deriver.sum([root])?;
        Ok((deriver, root))
    }

    pub fn derive(&mut self, root: ExprId, class: ClassId) -> Result<ExprId, LimitError> {
        let mut stack = vec![root];
        while let Some(&id) = stack.last() {
            if self.known.contains_key(&(id, class)) {
                stack.pop();
                continue;
            }
            let operands = self.operands(id);
            let depth = stack.len();
            stack.extend(
                operands.iter().filter(|&&operand| !self.known.contains_key(&(operand, class))),
            );
            if stack.len() == depth {
                let derived: Vec<ExprId> =
                    operands.iter().map(|&operand| self.known[&(operand, class)]).collect();
                let derivative = self.combine(id, class, &derived)?;
                self.known.insert((id, class), derivative);
                self.arena
                    .charge(&mut self.budget, CONSTRUCTORS_FOR_A_DERIVATIVE + operands.len())?;
                self.budget.memory(self.known.len(), units::ENTRY)?;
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
        if let (Node::Product(..) | Node::Star(_) | Node::Plus(_), [head, ..]) =
            (self.arena.node(id), derived)
        {
            self.charge_for_product(*head)?;
        }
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
                let term = arena.product(head, again);
                self.sum([term])?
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
        if self.similarity == Similarity::Distributed {
            terms = self.distribute(terms)?;
        }
        self.arena.charge(&mut self.budget, terms.len())?;
        terms.sort_unstable();
        terms.dedup();
        Ok(self.arena.sum_of(&terms))
    }

    /// Terms with the same sum, none of which starts with a sum or an option.
    fn distribute(&mut self, mut pending: Vec<ExprId>) -> Result<Vec<ExprId>, LimitError> {
        let mut terms = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            let (head, rest) = match self.arena.node(term) {
                Node::Product(head, rest) => (head, rest),
                _ => (term, ExprId::ONE),
            };
            let choices = match self.arena.node(head) {
                Node::Sum(left, right) => [left, right],
                Node::Optional(body) => [ExprId::ONE, body],
                _ => {
                    terms.push(term);
                    continue;
                }
            };
            for choice in choices {
                self.charge_for_product(choice)?;
                pending.push(self.arena.product(choice, rest));
            }
        }
        Ok(terms)
    }

    /// A product is nested to the right, so it costs as much as its left side has factors.
    fn charge_for_product(&mut self, left: ExprId) -> Result<(), LimitError> {
        let is_product = matches!(self.arena.node(left), Node::Product(..));
        let factors = if is_product { self.arena.operands(left).count() } else { 1 };
        self.arena.charge(&mut self.budget, factors)
    }
}
