//! Which inputs are worth trying in a state: the marks that a run could hit there, and one class of
//! each set that no run there tells apart. Most states of a pattern with words need few classes.

use std::rc::Rc;

use alphabet::ClassId;
use fixedbitset::FixedBitSet;
use limits::{LimitError, units};
use pattern::Direction;
use rustc_hash::{FxHashMap, FxHashSet};

use super::tags::Tags;
use crate::conditions::{Claim, Condition, Conditions, Fact, Succeeds};
use crate::graph::{Graph, Point, PointId, Tag, Write};

pub(super) struct Choices {
    /// The first is no mark.
    pub marks: Vec<Option<Tag>>,
    pub classes: Rc<[ClassId]>,
}

/// What the runs from some points do up to their next character.
struct Opening {
    labels: FixedBitSet,
    tags: Vec<Tag>,
}

pub(super) struct Chooser<'a> {
    graph: &'a Graph,
    /// Those that a text may have, the preferred first.
    classes: Vec<ClassId>,
    /// The labels of the look-behinds, which read at every position.
    behind: FixedBitSet,
    openings: FxHashMap<PointId, Opening>,
    by_labels: FxHashMap<FixedBitSet, Rc<[ClassId]>>,
}

impl<'a> Chooser<'a> {
    pub fn new(graph: &'a Graph, classes: Vec<ClassId>) -> Self {
        let looks_behind = graph
            .assertions
            .iter()
            .filter(|assertion| assertion.look.direction == Direction::Behind);
        let starts = looks_behind.map(|assertion| assertion.start).collect();
        let (behind, _) = opening(graph, starts, |point| point.successors());
        Self {
            graph,
            classes,
            behind: behind.labels,
            openings: FxHashMap::default(),
            by_labels: FxHashMap::default(),
        }
    }

    pub fn choices(
        &mut self,
        claims: &[Condition],
        tags: &Tags,
        conditions: &mut Conditions,
    ) -> Result<Choices, LimitError> {
        let mut labels = self.behind.clone();
        let mut marks = tags.behind.clone();
        let mut only = None;
        for fact in facts(claims, conditions)? {
            let (Fact::Winner(point, _) | Fact::Succeeds(Succeeds { point, .. })) = fact;
            let mut visits = 1;
            let opening = self.openings.entry(point).or_insert_with(|| {
                let own;
                (own, visits) = opening(self.graph, vec![point], |point| {
                    point.silent_moves().into_iter().flatten()
                });
                own
            });
            conditions.budget.steps(3 * units::WRITE * visits + opening.tags.len())?;
            labels.union_with(&opening.labels);
            if let Fact::Winner(
                _,
                Claim::Hits(_) | Claim::HitsAny | Claim::Reaches | Claim::LongestReaches,
            ) = fact
            {
                marks.extend(&opening.tags);
            }
            if let Fact::Winner(_, Claim::Hits(tag)) = fact {
                only = Some(tag);
            }
        }
        marks.retain(|&tag| only.is_none_or(|only| only == tag));
        marks.sort_unstable();
        marks.dedup();
        let marks = [None].into_iter().chain(marks.into_iter().map(Some)).collect();
        if !self.by_labels.contains_key(&labels) {
            conditions
                .budget
                .steps_for_each(labels.count_ones(..), 3 * units::WRITE * self.classes.len())?;
            self.by_labels.insert(labels.clone(), self.representatives(&labels));
            let entries = self.by_labels.len() + self.openings.len();
            conditions
                .budget
                .memory(entries, size_of::<Opening>() + labels.len() / u8::BITS as usize)?;
        }
        Ok(Choices { marks, classes: Rc::clone(&self.by_labels[&labels]) })
    }

    fn representatives(&self, labels: &FixedBitSet) -> Rc<[ClassId]> {
        let mut seen = FxHashSet::default();
        let readers = |class: ClassId| -> Vec<usize> {
            labels
                .ones()
                .filter(|&label| self.graph.labels[label].binary_search(&class).is_ok())
                .collect()
        };
        self.classes.iter().copied().filter(|&class| seen.insert(readers(class))).collect()
    }
}

fn facts(claims: &[Condition], conditions: &mut Conditions) -> Result<FxHashSet<Fact>, LimitError> {
    let mut seen = FxHashSet::default();
    let mut facts = FxHashSet::default();
    let mut stack: Vec<Condition> = claims.to_vec();
    while let Some(condition) = stack.pop() {
        if let Some((fact, then, otherwise)) = conditions.split(condition)
            && seen.insert(condition)
        {
            stack.extend([then, otherwise]);
            facts.insert(fact);
        }
    }
    conditions.budget.steps(3 * units::WRITE * seen.len())?;
    Ok(facts)
}

/// What is met along `moves` and in the bodies of assertions, and how many points that visits.
fn opening<Moves: Iterator<Item = PointId>>(
    graph: &Graph,
    mut stack: Vec<PointId>,
    moves: impl Fn(Point) -> Moves,
) -> (Opening, usize) {
    let mut opening =
        Opening { labels: FixedBitSet::with_capacity(graph.labels.len()), tags: Vec::new() };
    let mut seen = FxHashSet::default();
    while let Some(id) = stack.pop() {
        if !seen.insert(id) {
            continue;
        }
        let point = graph.point(id);
        stack.extend(moves(point));
        match point {
            Point::Read(label, _) => opening.labels.insert(label.index()),
            Point::Write(Write::Set(tag), _) => opening.tags.push(tag),
            Point::Test(assertion, _) => stack.push(graph.assertion(assertion).start),
            _ => {}
        }
    }
    (opening, seen.len())
}
