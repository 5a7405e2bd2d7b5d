//! An automaton whose paths stand for the runs of an engine: the ways that it tries through a
//! pattern. Two ways that differ only between two letters are two paths, and a run may stop anywhere.

use std::collections::VecDeque;

use alphabet::ClassId;
use automaton::StateId;
use fixedbitset::FixedBitSet;

use super::terrain::{Role, Terrain};
use crate::graph::{LabelId, PointId};

/// All the ways from a state through one letter of the pattern.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub label: LabelId,
    /// The point that reads.
    pub reader: PointId,
    pub target: StateId,
    /// How many ways lead to the reader.
    pub ways: f64,
}

/// One character of a run.
#[derive(Clone, Copy)]
pub(super) struct Read {
    pub class: ClassId,
    pub reader: PointId,
}

/// A strongly connected component. Every move between two of them leads to a smaller id.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ComponentId(usize);

impl ComponentId {
    pub fn index(self) -> usize {
        self.0
    }
}

/// One state.
pub(super) struct Row {
    is_winner: bool,
    /// Whether it is a rival that has come to a sure point.
    has_won: bool,
    work: f64,
    moves: Vec<Move>,
}

impl Row {
    pub fn new(
        terrain: &Terrain<'_>,
        point: PointId,
        role: Role,
        work: f64,
        moves: Vec<Move>,
    ) -> Self {
        let has_won = role == Role::Rival && terrain.wins(point);
        Self { is_winner: role == Role::Winner, has_won, work, moves }
    }
}

pub(super) struct Runs {
    /// The first state starts.
    rows: Vec<Row>,
    labels: Vec<FixedBitSet>,
    /// The classes, those that are easiest to read and type first.
    preferred: Vec<ClassId>,
    components: Vec<Vec<StateId>>,
    component_of: Vec<ComponentId>,
}

impl Runs {
    pub fn new(rows: Vec<Row>, labels: &[Vec<ClassId>], preferred: Vec<ClassId>) -> Self {
        let as_bits = |classes: &Vec<ClassId>| {
            let mut bits = FixedBitSet::with_capacity(preferred.len());
            bits.extend(classes.iter().map(|class| class.index()));
            bits
        };
        let labels = labels.iter().map(as_bits).collect();
        let components = automaton::strong_components(rows.len(), |state| {
            rows[state.index()].moves.iter().map(|step| step.target)
        });
        let mut component_of = vec![ComponentId(0); rows.len()];
        for (index, members) in components.iter().enumerate() {
            for member in members {
                component_of[member.index()] = ComponentId(index);
            }
        }
        Self { rows, labels, preferred, components, component_of }
    }

    pub fn start(&self) -> StateId {
        StateId::new(0)
    }

    pub fn moves(&self, state: StateId) -> &[Move] {
        &self.rows[state.index()].moves
    }

    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// Of all the runs in such states, only one is real.
    pub fn is_winner(&self, state: StateId) -> bool {
        self.rows[state.index()].is_winner
    }

    /// Whether a run there has turned out to be the winner.
    pub fn has_won(&self, state: StateId) -> bool {
        self.rows[state.index()].has_won
    }

    /// For each state, the steps of one run up to its next letters.
    pub fn work(&self) -> Vec<f64> {
        self.rows.iter().map(|row| row.work).collect()
    }

    /// The moves that stay in the state's component.
    pub fn inner_moves(&self, state: StateId) -> impl Iterator<Item = Move> + Clone {
        let own = self.component(state);
        self.moves(state).iter().copied().filter(move |step| self.component(step.target) == own)
    }

    pub fn component(&self, state: StateId) -> ComponentId {
        self.component_of[state.index()]
    }

    /// Each stands after all that it leads to.
    pub fn components(&self) -> impl ExactSizeIterator<Item = (ComponentId, &[StateId])> {
        self.components
            .iter()
            .enumerate()
            .map(|(index, members)| (ComponentId(index), &members[..]))
    }

    pub fn is_on_loop(&self, state: StateId) -> bool {
        self.inner_moves(state).next().is_some()
    }

    /// Whether no text has two runs.
    pub fn is_deterministic(&self) -> bool {
        let mut read = FixedBitSet::with_capacity(self.preferred.len());
        self.rows.iter().all(|row| {
            read.clear();
            row.moves.iter().all(|&step| {
                let is_alone = step.ways == 1.0 && read.is_disjoint(self.classes(step));
                read.union_with(self.classes(step));
                is_alone
            })
        })
    }

    /// The moves that read `class`.
    pub fn moves_by(&self, state: StateId, class: ClassId) -> impl Iterator<Item = Move> {
        self.moves(state)
            .iter()
            .copied()
            .filter(move |&step| self.classes(step).contains(class.index()))
    }

    pub fn classes(&self, step: Move) -> &FixedBitSet {
        &self.labels[step.label.index()]
    }

    pub fn preferred(&self) -> &[ClassId] {
        &self.preferred
    }

    /// Whether all these moves can read one character.
    pub fn overlap<const COUNT: usize>(&self, steps: [Move; COUNT]) -> bool {
        let blocks = steps.map(|step| self.classes(step).as_slice());
        let common = |index: usize| blocks.iter().fold(!0, |common, bits| common & bits[index]);
        (0..blocks[0].len()).any(|index| common(index) != 0)
    }

    /// Moves that [overlap](Self::overlap), each reading the same character.
    pub fn reads<const COUNT: usize>(&self, steps: [Move; COUNT]) -> [Read; COUNT] {
        let is_common =
            |class: &ClassId| steps.iter().all(|&step| self.classes(step).contains(class.index()));
        let class = self.preferred.iter().copied().find(is_common).unwrap_or(self.preferred[0]);
        steps.map(|step| Read { class, reader: step.reader })
    }

    /// A shortest run between two states, of which the first leads to the second.
    pub fn path(&self, from: StateId, to: StateId) -> Vec<Read> {
        let mut parents: Vec<Option<(StateId, Move)>> = vec![None; self.rows.len()];
        let mut queue = VecDeque::from([from]);
        while let Some(state) = queue.pop_front().filter(|&state| state != to) {
            for &step in self.moves(state) {
                if step.target != from && parents[step.target.index()].is_none() {
                    parents[step.target.index()] = Some((state, step));
                    queue.push_back(step.target);
                }
            }
        }
        let mut path = Vec::new();
        let mut state = to;
        while let Some((parent, step)) = parents[state.index()] {
            path.extend(self.reads([step]));
            state = parent;
        }
        path.reverse();
        path
    }
}
