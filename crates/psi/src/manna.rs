//! Manna's construction and self-certifying diagrams (Hinze 2019, sections 4 and 6).
//!
//! The arrow E –E→ 1 is refined until every label is a letter or ε. A point is named by what may
//! still be read from it, so an arrow α –L→ β is admissible when α ⊇ L·β, and a diagram of
//! admissible arrows generates no more than its entry. Linear, since the names share their ends.

use std::fmt;

use automaton::{ClassBuilder, Nfa, StateId};
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Identities, Node, Regex};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::point_names::PointNames;
use crate::tree::{self, Classes};
use crate::{Error, TermAutomaton, antimirov};

const CONSTRUCTORS_FOR_AN_ARROW: usize = 2;

/// Manna's automaton, with ε-edges.
///
/// ```
/// use psi::Word;
///
/// assert!(psi::manna(&"(a|b)*a".parse()?)?.accepts(&Word::from("ba"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn manna(regex: &Regex) -> Result<Nfa, Error> {
    Ok(manna_diagram(regex)?.automaton)
}

/// Manna's automaton, with the expression that names each point.
///
/// ```
/// let points = psi::manna_diagram(&"ab".parse()?)?;
/// assert_eq!(points.diagram()?.len(), 2); // arrows
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn manna_diagram(regex: &Regex) -> Result<TermAutomaton, Error> {
    let regex = tree::restricted(regex)?;
    // Labels are refined as they were written; only the points' names are simplified.
    let mut names = PointNames::new(&regex, Budget::new("Manna's diagram"));
    let entry = names.before(regex.root(), ExprId::ONE)?;
    let classes = Classes::new(regex.arena().labels());
    let mut builder = ClassBuilder::new(&classes.alphabet);
    let mut points = IndexSet::<ExprId, FxBuildHasher>::default();
    let mut point = |name| StateId::new(points.insert_full(name).0);
    builder.add_initial(point(entry));
    let mut arrows = vec![(entry, regex.root(), ExprId::ONE)];
    let mut seen = FxHashSet::default();
    while let Some((source, label, target)) = arrows.pop() {
        names.arena.charge(&mut names.budget, CONSTRUCTORS_FOR_AN_ARROW)?;
        names.budget.memory(seen.len(), units::ENTRY)?;
        builder.check(&mut names.budget)?;
        match regex.arena().node(label) {
            _ if !seen.insert((source, label, target)) => {}
            Node::One => _ = builder.add_epsilon(point(source), point(target)),
            Node::Letter(label) => {
                for &class in classes.of(label) {
                    builder.add_edge(point(source), class, point(target));
                }
            }
            Node::Sum(left, right) => {
                arrows.extend([(source, right, target), (source, left, target)])
            }
            Node::Optional(body) => {
                arrows.extend([(source, body, target), (source, ExprId::ONE, target)])
            }
            Node::Product(left, right) => {
                let middle = names.before(right, target)?;
                arrows.extend([(middle, right, target), (source, left, middle)]);
            }
            node @ (Node::Star(body) | Node::Plus(body)) => {
                let middle = names.star_before(body, target)?;
                let way_in = if matches!(node, Node::Star(_)) { ExprId::ONE } else { body };
                arrows.extend([
                    (middle, ExprId::ONE, target),
                    (middle, body, middle),
                    (source, way_in, middle),
                ]);
            }
            _ => {}
        }
    }
    builder.add_final(point(ExprId::ONE));
    Ok(TermAutomaton::new(names.arena, (builder.build()?, points.into_iter().collect())))
}

/// An arrow between points that are named by languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiagramArrow {
    /// α.
    pub source: Regex,
    /// L.
    pub label: Regex,
    /// β.
    pub target: Regex,
}

impl fmt::Display for DiagramArrow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} –{}→ {}", self.source, self.label, self.target)
    }
}

impl TermAutomaton {
    /// Hinze's `trim`: the same points, without the ε-arrows from a point to itself.
    pub fn trim(self) -> Result<Self, LimitError> {
        Ok(Self { automaton: automaton::without_epsilon_loops(&self.automaton)?, ..self })
    }

    /// The automaton as a diagram: its arrows between the states' terms.
    pub fn diagram(&self) -> Result<Vec<DiagramArrow>, Error> {
        let budget = Budget::new("the diagram");
        let mut held = 0;
        let mut points = Vec::new();
        for state in self.automaton.states() {
            points.push(self.term(state)?);
            held += points[state.index()].arena().nodes().len();
            budget.memory(held, units::NODE)?;
        }
        let mut labels = Arena::new(Identities::None);
        let mut arrows = Vec::new();
        for (state, source) in self.automaton.states().zip(&points) {
            for arrow in self.automaton.arrows(state) {
                let label = arrow.label.map_or(ExprId::ONE, |symbols| labels.letter(symbols));
                arrows.push(DiagramArrow {
                    source: source.clone(),
                    label: labels.extract(label)?,
                    target: points[arrow.target.index()].clone(),
                });
                budget.memory(arrows.len(), 5 * units::LARGE_ITEM)?;
            }
        }
        Ok(arrows)
    }
}

/// Proves α ⊇ L·β for every arrow, or names the first for which it fails.
///
/// ```
/// let mut arrows = psi::manna_diagram(&"ab".parse()?)?.diagram()?;
/// assert!(psi::check_admissible(&arrows).is_ok());
/// arrows[0].label = "c".parse()?;
/// assert!(psi::check_admissible(&arrows).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAdmissible`] names the first arrow that is not. [`Error::Limit`] if a limit stops
/// it.
pub fn check_admissible(arrows: &[DiagramArrow]) -> Result<(), Error> {
    let mut budget = Budget::new("checking the diagram");
    for (index, arrow) in arrows.iter().enumerate() {
        let source = antimirov(&arrow.source)?;
        let onward =
            automaton::concatenation(&antimirov(&arrow.label)?, &antimirov(&arrow.target)?)?;
        budget.steps(5 * units::ALLOCATE * (source.state_count() + source.edge_count()))?;
        if let Some(word) = automaton::inclusion(&onward, &source)? {
            return Err(Error::NotAdmissible { index, arrow: arrow.to_string(), word });
        }
    }
    Ok(())
}
