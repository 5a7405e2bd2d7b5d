//! Between terms and expressions, without recursion.

use alphabet::SymbolSet;
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Identities, Node, Regex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::repeat::Spelling;
use super::{Count, List, Measure, Optionals, Shape, Term, Terms};

impl Terms {
    /// `regex` as a term. `None` if it denotes nothing, or has an operator that terms lack.
    pub fn read(&mut self, regex: &Regex, budget: &mut Budget) -> Result<Option<Term>, LimitError> {
        let regex = regex.simplified(Identities::Trivial)?;
        let arena = regex.arena();
        // Only the top of a run of sums, or of products, becomes a term.
        let mut is_needed = vec![false; arena.nodes().len()];
        is_needed[regex.root().index()] = true;
        for (_, node) in arena.nodes() {
            let continues = |child| {
                matches!(
                    (node, arena.node(child)),
                    (Node::Sum(..), Node::Sum(..)) | (Node::Product(..), Node::Product(..))
                )
            };
            for child in node.children().filter(|&child| !continues(child)) {
                is_needed[child.index()] = true;
            }
        }
        let mut terms = vec![Term::ONE; is_needed.len()];
        for (id, node) in arena.nodes().filter(|(id, _)| is_needed[id.index()]) {
            terms[id.index()] = match (node, node.as_repeat()) {
                (Node::One, _) => Term::ONE,
                (Node::Zero, _) if id != regex.root() => continue,
                (Node::Letter(label), _) => {
                    let classes = self.sets.alphabet.classes_meeting(arena.label(label));
                    let set = self.sets.intern(&classes);
                    self.set(set)
                }
                (Node::Sum(..) | Node::Product(..), _) => {
                    let mut parts = Vec::new();
                    for part in arena.operands(id) {
                        parts.push(terms[part.index()]);
                        budget.steps(2 * units::READ)?;
                        budget.memory(parts.len(), units::NODE)?;
                    }
                    if matches!(node, Node::Sum(..)) {
                        self.sum(&parts)
                    } else {
                        self.product(&parts)
                    }
                }
                (_, Some((body, bounds))) => {
                    match Count::new(bounds.min.into(), bounds.max.map(u64::from)) {
                        Some(count) => self.repeat(terms[body.index()], count),
                        None => return Ok(None),
                    }
                }
                _ => return Ok(None),
            };
            budget.memory(self.bytes(), 1)?;
        }
        Ok(Some(terms[regex.root().index()]))
    }

    /// The terms that make up `root`, children first.
    pub fn parts(&self, root: Term) -> Vec<Term> {
        let mut seen = FxHashSet::from_iter([root]);
        let mut parts = vec![root];
        let mut next = 0;
        while let Some(&term) = parts.get(next) {
            let body = self.as_repeat(term).0;
            parts.extend(
                self.operands(term).iter().chain([&body]).filter(|&&child| seen.insert(child)),
            );
            next += 1;
        }
        parts.sort_unstable();
        parts
    }

    /// The occurrences of sets in `root`, where a count does not multiply them.
    pub fn letters(&self, root: Term) -> u64 {
        let mut letters: FxHashMap<Term, u64> = FxHashMap::default();
        for term in self.parts(root) {
            let of_children =
                self.children(term).iter().map(|child| letters[child]).fold(0, u64::saturating_add);
            letters.insert(term, self.as_set(term).map_or(of_children, |_| 1));
        }
        letters[&root]
    }

    /// `root` with `new` wherever it has `old`.
    pub fn substituted(&mut self, root: Term, old: Term, new: Term) -> Term {
        let mut changed = FxHashMap::from_iter([(old, new)]);
        for term in self.parts(root) {
            self.steps += units::VISIT as u64;
            let children = self.children(term);
            if children.iter().any(|child| changed.contains_key(child)) {
                let children: List =
                    children.iter().map(|child| *changed.get(child).unwrap_or(child)).collect();
                changed.insert(term, self.with_children(term, &children));
            }
        }
        changed.get(&root).copied().unwrap_or(root)
    }

    /// `root` with the runs in its products written as counted repeats.
    pub fn with_periods(&mut self, root: Term) -> Term {
        if self.measure == Measure::Letters {
            return root;
        }
        let mut done: FxHashMap<Term, Term> = FxHashMap::default();
        for term in self.parts(root) {
            let mut operands: List = self.operands(term).iter().map(|child| done[child]).collect();
            let folded = match self.shape(term) {
                Shape::Product => self.fold_periods(&operands),
                Shape::Sum => {
                    operands.sort_unstable();
                    self.join(Shape::Sum, &operands)
                }
                Shape::Repeat(body, count) => self.repeat(done[&body], count),
                Shape::One | Shape::Set(_) => term,
            };
            done.insert(term, folded);
        }
        done[&root]
    }

    pub fn write(&self, root: Term, optionals: Optionals) -> Result<Regex, LimitError> {
        let mut arena = Arena::new(Identities::None);
        // Each expression comes with its first class, by which the members of a sum are ordered.
        let mut done: FxHashMap<Term, (Option<alphabet::ClassId>, ExprId)> = FxHashMap::default();
        for term in self.parts(root) {
            let mut operands: Vec<_> =
                self.operands(term).iter().map(|child| done[child]).collect();
            if self.shape(term) == Shape::Sum {
                for (operand, &member) in operands.iter_mut().zip(self.operands(term)) {
                    if let Some(set) =
                        self.as_set(member).filter(|&set| self.sets.is_listed_in_a_sum(set))
                    {
                        let symbols = self.sets.symbols(set);
                        let letters: Vec<ExprId> =
                            symbols.symbols().map(|symbol| arena.letter(symbol)).collect();
                        operand.1 = arena.sum_of(&letters);
                    }
                }
                operands.sort_unstable();
            }
            let ids: Vec<ExprId> = operands.iter().map(|&(_, id)| id).collect();
            let written = match self.shape(term) {
                Shape::One => (None, ExprId::ONE),
                Shape::Set(set) => (
                    self.sets.classes(set).first().copied(),
                    self.write_set(&mut arena, self.sets.symbols(set)),
                ),
                Shape::Product => (operands[0].0, arena.product_of(&ids)),
                Shape::Sum => (operands[0].0, arena.sum_of(&ids)),
                Shape::Repeat(body, count) => {
                    let spelling = self.spelling(body, count, optionals);
                    (done[&body].0, self.write_repeat(&mut arena, body, done[&body].1, spelling))
                }
            };
            done.insert(term, written);
        }
        arena.extract(done[&root].1)
    }

    fn write_set(&self, arena: &mut Arena, symbols: SymbolSet) -> ExprId {
        if self.measure == Measure::Characters {
            return arena.letter(symbols);
        }
        let letters: Vec<ExprId> =
            self.sets.letters(symbols).into_iter().map(|letter| arena.letter(letter)).collect();
        arena.sum_of(&letters)
    }

    fn write_repeat(
        &self,
        arena: &mut Arena,
        body: Term,
        written: ExprId,
        spelling: Spelling,
    ) -> ExprId {
        let option = match self.measure {
            Measure::Characters => arena.add(Node::Optional(written)),
            Measure::Letters if self.nullable(body) => written,
            Measure::Letters => arena.sum(ExprId::ONE, written),
        };
        let mut factors = Vec::new();
        // By doubling, so that a huge count is refused when it is printed and costs nothing here.
        for (mut power, mut times) in [(written, spelling.copies), (option, spelling.options)] {
            while times > 0 {
                factors.extend((times % 2 == 1).then_some(power));
                power = arena.product(power, power);
                times /= 2;
            }
        }
        if spelling.rest != Count::NEVER {
            factors.push(arena.add(Node::repeat(written, spelling.rest.bounds())));
        }
        arena.product_of(&factors)
    }
}
