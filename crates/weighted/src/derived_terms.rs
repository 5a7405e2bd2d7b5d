//! The derived-term automaton with weights (Lombardy and Sakarovitch, *Derivatives of rational
//! expressions with multiplicity*, 2005; the survey's section 3.1).
//!
//! A derivative is a weighted sum of terms: ∂ₐ(EF) = ∂ₐE·F + c(E)·∂ₐF, and ∂ₐ(E*) = c(E)*·∂ₐE·E*.
//! Where weights cancel, a term may drop out of every derivative, as `b` does in `ab+{-1}ab`. So the
//! terms are defined by induction and with no derivative: D(a) = {1}, D(E+F) = D(E) ∪ D(F),
//! D(EF) = D(E)F ∪ D(F), and D(E*) = D(E)E*. Only then is the automaton a quotient of the standard one.
//!
//! It has at most ℓ+1 states, and takes quadratic time in the size of the expression.

use std::rc::Rc;
use std::sync::Arc;

use automaton::{Alphabet, Edge, LimitError, StateId};
use indexmap::IndexSet;
use limits::units;
use regex_ast::{Arena, ExprId, Identities, LabelId, Node, Syntax};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::arithmetic::Arithmetic;
use crate::constants::Constants;
use crate::table::{Table, summed};
use crate::{Automaton, Error, Expression, Semiring};

/// The automaton whose states are the expression, which is state 0, and its derived terms.
///
/// ```
/// use weighted::{Expression, Natural, Syntax};
///
/// let doubling = Expression::<Natural>::parse("({2}a)*", Syntax::Textbook)?;
/// assert_eq!(weighted::derived_terms(&doubling)?.automaton.support().state_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A star has no value in the semiring, or a limit stops it.
pub fn derived_terms<K: Semiring>(expression: &Expression<K>) -> Result<DerivedTerms<K>, Error> {
    let mut arena = Arena::new(Identities::Associative);
    let root =
        arena.import(&expression.shape.unfolded_with_tags()?.simplified(Identities::Trivial)?);
    let mut deriver = Deriver {
        arena,
        constants: Constants::new(&expression.weights, Syntax::Textbook),
        arithmetic: Arithmetic::new("the derived terms"),
        forms: FxHashMap::default(),
    };
    let terms = deriver.terms(root)?;
    let (alphabet, classes) = Alphabet::partition(deriver.arena.labels());
    Table::<K>::reserve(terms.len(), &mut deriver.arithmetic)?;
    let mut table = Table::new(&Arc::new(alphabet), terms.len());
    table.initial[0] = K::one();
    for (state, &term) in terms.iter().enumerate() {
        for ((label, rest), weight) in deriver.linear_form(term)?.iter() {
            let target = StateId::new(
                terms.get_index_of(rest).expect("the terms are closed under derivation"),
            );
            for &class in &classes[label.index()] {
                deriver.arithmetic.hold(weight)?;
                table.rows[state].push((Edge { class, target }, weight.clone()));
            }
        }
        table.finals[state] = deriver.constants.of(term).clone();
    }
    Ok(DerivedTerms {
        automaton: table.finish(&mut deriver.arithmetic)?,
        arena: deriver.arena,
        terms: terms.into_iter().collect(),
        weights: Arc::clone(&expression.weights),
    })
}

/// A derived-term automaton, with the term behind each state.
#[derive(Clone, Debug)]
pub struct DerivedTerms<K> {
    /// The automaton.
    pub automaton: Automaton<K>,
    arena: Arena,
    terms: Vec<ExprId>,
    weights: Arc<[K]>,
}

impl<K: Semiring> DerivedTerms<K> {
    /// The expression that `state` stands for: zero, for a state that the automaton lacks.
    pub fn term(&self, state: StateId) -> Result<Expression<K>, LimitError> {
        let term = self.terms.get(state.index()).copied().unwrap_or(ExprId::ZERO);
        Ok(Expression { shape: self.arena.extract(term)?, weights: Arc::clone(&self.weights) })
    }
}

/// Each label with a term that may follow it, and the weight of that.
type LinearForm<K> = Vec<((LabelId, ExprId), K)>;

struct Deriver<'a, K> {
    /// A term is a list of factors, so two are equal when their ids are.
    arena: Arena,
    constants: Constants<'a, K>,
    arithmetic: Arithmetic,
    forms: FxHashMap<ExprId, Rc<LinearForm<K>>>,
}

impl<K: Semiring> Deriver<'_, K> {
    /// E and D(E).
    fn terms(&mut self, root: ExprId) -> Result<IndexSet<ExprId, FxBuildHasher>, Error> {
        let mut terms = IndexSet::from_iter([root]);
        let mut seen = FxHashSet::default();
        let mut pending = vec![(root, ExprId::ONE)];
        while let Some((factor, rest)) = pending.pop() {
            if !seen.insert((factor, rest)) {
                continue;
            }
            self.arithmetic.budget.memory(seen.len(), units::SMALL_ITEM)?;
            if let Node::Letter(_) = self.arena.node(factor) {
                terms.insert(rest);
            }
            pending.extend(self.parts(factor, rest)?.into_iter().rev());
        }
        self.constants.extend(&self.arena, &mut self.arithmetic)?;
        Ok(terms)
    }

    /// The operands of `factor`, each with the term that follows it where `rest` follows `factor`.
    fn parts(
        &mut self,
        factor: ExprId,
        mut rest: ExprId,
    ) -> Result<Vec<(ExprId, ExprId)>, LimitError> {
        let arena = &mut self.arena;
        let mut parts: Vec<_> = arena.operands(factor).map(|operand| (operand, rest)).collect();
        match arena.node(factor) {
            _ if arena.letters(factor) == 0 => parts.clear(),
            Node::Product(..) => {
                for (operand, after) in parts.iter_mut().rev() {
                    *after = rest;
                    rest = arena.product(*operand, rest);
                }
            }
            Node::Star(body) | Node::Plus(body) => {
                let again = arena.star(body);
                parts = vec![(body, arena.product(again, rest))];
            }
            _ => {}
        }
        arena.charge(&mut self.arithmetic.budget, 1 + parts.len())?;
        Ok(parts)
    }

    /// That of H·R is that of H followed by R, and c(H) times that of R.
    fn linear_form(&mut self, term: ExprId) -> Result<Rc<LinearForm<K>>, Error> {
        let mut waiting = Vec::new();
        let mut next = term;
        while next != ExprId::ONE && !self.forms.contains_key(&next) {
            let (head, rest) = match self.arena.node(next) {
                Node::Product(head, rest) => (head, rest),
                _ => (next, ExprId::ONE),
            };
            waiting.push((next, head, rest));
            next = if self.constants.of(head).is_zero() { ExprId::ONE } else { rest };
        }
        let mut onward = self.forms.get(&next).cloned().unwrap_or_default();
        for (term, head, rest) in waiting.into_iter().rev() {
            let mut form = self.first_letters(head, rest)?;
            for (pair, weight) in onward.iter() {
                form.push((*pair, self.arithmetic.times(self.constants.of(head), weight)?));
            }
            let form = summed(form, |pair| pair, &mut self.arithmetic)?;
            for (_, weight) in &form {
                self.arithmetic.hold(weight)?;
            }
            onward = Rc::new(form);
            self.forms.insert(term, Rc::clone(&onward));
        }
        Ok(onward)
    }

    /// The linear form of `head`, with `rest` after each term.
    fn first_letters(&mut self, head: ExprId, rest: ExprId) -> Result<LinearForm<K>, Error> {
        let mut form = Vec::new();
        let mut pending = vec![(head, rest, K::one())];
        while let Some((factor, rest, mut weight)) = pending.pop() {
            let node = self.arena.node(factor);
            match node {
                Node::Letter(label) => form.push(((label, rest), weight.clone())),
                Node::Star(body) | Node::Plus(body) => {
                    let turns = self.constants.turns(&self.arena, factor, body)?;
                    weight = self.arithmetic.times(&weight, &turns)?;
                }
                _ => {}
            }
            self.arithmetic.budget.memory(form.len(), size_of::<K>() + weight.heap_bytes())?;
            for (operand, after) in self.parts(factor, rest)? {
                if weight.is_zero() {
                    break;
                }
                pending.push((operand, after, weight.clone()));
                if let Node::Product(..) = node {
                    weight = self.arithmetic.times(&weight, self.constants.of(operand))?;
                }
            }
        }
        Ok(form)
    }
}
