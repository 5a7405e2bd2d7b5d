//! What a question is about, and how that becomes a term. Linear time.

use std::borrow::Cow;

use alphabet::{Alphabet, SymbolSet};
use automaton::{Edge, Nfa, StateId};
use backtrack::{Graph, LazyNfa};
use limits::LimitError;
use pattern::Pattern;
use regex_ast::{Bounds, ExprId, Node, Operator, Regex};

use crate::patterns::has_term;
use crate::source::{Source, SourceId, States};
use crate::terms::{Interval, Move, Term, TermId, Terms};

/// A language that a question is about.
#[derive(Clone, Debug)]
pub struct Operand<'a>(Kind<'a>);

#[derive(Clone, Debug)]
enum Kind<'a> {
    Expression { regex: Regex, universe: SymbolSet },
    Pattern(Pattern),
    Graph(Graph),
    Automaton(Cow<'a, Nfa>),
}

impl<'a> Operand<'a> {
    /// An expression whose complements are over `universe`. `None` if it has a shuffle or a quotient.
    ///
    /// # Errors
    ///
    /// If carrying out its reversals passes a limit.
    pub fn expression(regex: &Regex, universe: &SymbolSet) -> Result<Option<Self>, LimitError> {
        let is_boolean =
            |operator| matches!(operator, Operator::Intersection | Operator::Difference);
        if regex.any(|node| matches!(node, Node::Binary(operator, ..) if !is_boolean(operator))) {
            return Ok(None);
        }
        Ok(Some(Self(Kind::Expression {
            regex: regex.without_reversals()?,
            universe: universe.clone(),
        })))
    }

    /// Any pattern. Its counts are unrolled, and only its automaton is left unbuilt, if it is atomic,
    /// repeats a look-ahead without reading, or looks behind elsewhere than in its outermost sequence.
    ///
    /// # Errors
    ///
    /// If unrolling passes a limit.
    pub fn pattern(pattern: &Pattern) -> Result<Self, LimitError> {
        let is_a_term = has_term(pattern);
        Ok(Self(if is_a_term {
            Kind::Pattern(pattern.clone())
        } else {
            Kind::Graph(Graph::new(pattern)?)
        }))
    }

    /// An automaton.
    ///
    /// # Errors
    ///
    /// If removing its ε-edges passes a limit.
    pub fn automaton(nfa: &'a Nfa) -> Result<Self, LimitError> {
        Ok(Self(Kind::Automaton(automaton::without_epsilon(nfa)?)))
    }

    /// At least the symbols of its words.
    pub(crate) fn symbols(&self) -> SymbolSet {
        match &self.0 {
            Kind::Expression { regex, universe } => regex.symbols().union(universe),
            Kind::Pattern(_) | Kind::Graph(_) => SymbolSet::unicode(),
            Kind::Automaton(nfa) => nfa.alphabet().symbols(),
        }
    }
}

impl<'a> Terms<'a> {
    pub fn import(&mut self, operand: &'a Operand<'_>) -> Result<TermId, LimitError> {
        match &operand.0 {
            Kind::Expression { regex, universe } => self.of_expression(regex, universe),
            Kind::Pattern(pattern) => self.of_pattern(pattern),
            Kind::Graph(graph) => {
                let nfa = LazyNfa::new(graph)?;
                let alphabet = nfa.alphabet();
                let start = nfa.start();
                Ok(self.of_states(States::Lazy(Box::new(nfa)), alphabet, &[start]))
            }
            Kind::Automaton(nfa) => {
                Ok(self.of_states(States::Built(nfa), nfa.alphabet(), nfa.initial()))
            }
        }
    }

    fn of_expression(&mut self, regex: &Regex, universe: &SymbolSet) -> Result<TermId, LimitError> {
        let arena = regex.arena();
        let universe = self.all_words_over(universe.clone());
        // A long sum is taken whole, and not once for each of its ends.
        let mut is_wanted = vec![false; arena.nodes().len()];
        is_wanted[regex.root().index()] = true;
        for (_, node) in arena.nodes() {
            for child in node.children() {
                is_wanted[child.index()] |=
                    !matches!(node, Node::Sum(..)) || !matches!(arena.node(child), Node::Sum(..));
            }
        }
        let mut terms: Vec<TermId> = Vec::new();
        for (id, node) in arena.nodes() {
            let of = |child: ExprId| terms[child.index()];
            terms.push(match node {
                Node::One => TermId::EMPTY_WORD,
                _ if !is_wanted[id.index()] => TermId::NOTHING,
                Node::Letter(label) => self.letter_of(arena.label(label).clone()),
                Node::Sum(..) => self.union(arena.operands(id).map(of)),
                Node::Product(left, right) => self.product(of(left), of(right)),
                Node::Binary(Operator::Difference, left, right) => {
                    self.difference(of(left), of(right))
                }
                Node::Binary(_, left, right) => self.intersection([of(left), of(right)]),
                Node::Complement(body) => self.difference(universe, of(body)),
                Node::Tagged(body, _) => of(body),
                _ => match node.as_repeat() {
                    Some((body, Bounds { min, max })) => {
                        self.repeat(of(body), Interval::of_counts(min, max))
                    }
                    None => TermId::NOTHING,
                },
            });
            self.charge()?;
        }
        Ok(terms[regex.root().index()])
    }

    fn of_states(
        &mut self,
        states: States<'a>,
        alphabet: &Alphabet,
        initial: &[StateId],
    ) -> TermId {
        let source = SourceId(self.sources.len() as u32);
        let classes = alphabet.classes().iter().map(|class| self.sets.add(class.clone())).collect();
        self.sources.push(Source { states, classes });
        let initial: Vec<TermId> =
            initial.iter().map(|&state| self.intern(Term::State(source, state))).collect();
        self.union(initial)
    }

    pub fn moves_of_state(
        &mut self,
        source: SourceId,
        state: StateId,
    ) -> Result<Vec<Move>, LimitError> {
        let edges: Cow<'a, [Edge]> = match &mut self.sources[source.index()].states {
            States::Built(nfa) => nfa.edges(state).into(),
            States::Lazy(nfa) => nfa.edges(state)?.into(),
        };
        let as_move = |edge: &Edge| Move {
            symbols: self.sources[source.index()].classes[edge.class.index()],
            target: self.intern(Term::State(source, edge.target)),
        };
        Ok(edges.iter().map(as_move).collect())
    }
}
