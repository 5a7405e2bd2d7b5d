//! Ambiguity (Breveglieri's slides): whether some word labels two accepting paths.
//!
//! A breadth-first search of the automaton's square, which notes whether the two paths have parted.
//! Paths that differ only in ε-edges differ. O(m²).

use alphabet::{ClassId, Word};
use indexmap::IndexMap;
use limits::{Budget, LimitError, units};
use rustc_hash::FxBuildHasher;

use crate::{Nfa, StateId, merge_classes};

/// A word with two accepting paths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The word.
    pub word: Word,
    /// The states along each path.
    pub paths: [Vec<StateId>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Together,
    /// The first path took an ε-edge where the second reads a letter or stops.
    SecondWaits,
    Parted,
}

type Point = ([StateId; 2], Phase);

/// How a point was first reached: from which point, on what, and which paths moved.
type Step = Option<(usize, ClassId, [bool; 2])>;

/// A witness of ambiguity, if there is one. Without ε-edges its word is a shortest such word.
///
/// ```
/// use automaton::Nfa;
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// assert!(automaton::ambiguity(&ends_in_a)?.is_none());
/// assert!(automaton::ambiguity(&two_ways)?.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn ambiguity(nfa: &Nfa) -> Result<Option<Ambiguity>, LimitError> {
    let merged = merge_classes([nfa])?;
    let nfa = merged.as_ref().map_or(nfa, |[merged]| merged);
    let mut budget = Budget::new("the ambiguity check");
    let mut points = IndexMap::<Point, Step, FxBuildHasher>::default();
    let mut visit =
        |points: &mut IndexMap<Point, Step, FxBuildHasher>, point: Point, step: Step| {
            points.entry(point).or_insert(step);
            budget.steps(units::LOOK_UP)?;
            budget.states(points.len())
        };
    let phase_of = |phase, [p, q]: [StateId; 2]| {
        if phase == Phase::Together && p == q { phase } else { Phase::Parted }
    };
    for pair in nfa.initial().iter().flat_map(|&p| nfa.initial().iter().map(move |&q| [p, q])) {
        visit(&mut points, (pair, phase_of(Phase::Together, pair)), None)?;
    }
    let mut index = 0;
    while let Some((&([p, q], phase), _)) = points.get_index(index) {
        if phase != Phase::Together && nfa.is_final(p) && nfa.is_final(q) {
            return Ok(Some(trace(nfa, &points, index)));
        }
        for edge in nfa.edges(p) {
            if !edge.is_epsilon() || phase == Phase::Together {
                for pair in
                    nfa.edges_on(q, edge.class).iter().map(|other| [edge.target, other.target])
                {
                    visit(
                        &mut points,
                        (pair, phase_of(phase, pair)),
                        Some((index, edge.class, [true, true])),
                    )?;
                }
            }
            if edge.is_epsilon() {
                let next = if phase == Phase::Parted { phase } else { Phase::SecondWaits };
                visit(
                    &mut points,
                    ([edge.target, q], next),
                    Some((index, edge.class, [true, false])),
                )?;
            }
        }
        if phase == Phase::Parted {
            for edge in nfa.edges_on(q, ClassId::EPSILON).iter() {
                visit(
                    &mut points,
                    ([p, edge.target], phase),
                    Some((index, edge.class, [false, true])),
                )?;
            }
        }
        index += 1;
    }
    Ok(None)
}

fn trace(nfa: &Nfa, points: &IndexMap<Point, Step, FxBuildHasher>, last: usize) -> Ambiguity {
    let mut symbols = Vec::new();
    let mut paths = [Vec::new(), Vec::new()];
    let mut next = Some(last);
    while let Some((&(pair, _), &step)) = next.and_then(|index| points.get_index(index)) {
        let (_, class, moved) = step.unwrap_or((0, ClassId::EPSILON, [true, true]));
        symbols.extend(nfa.alphabet().class(class).representative());
        for side in (0..2).filter(|&side| moved[side]) {
            paths[side].push(pair[side]);
        }
        next = step.map(|(previous, ..)| previous);
    }
    for path in &mut paths {
        path.reverse();
    }
    Ambiguity { word: symbols.into_iter().rev().collect(), paths }
}
