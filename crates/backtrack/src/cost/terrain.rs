//! The two roles of a run, and what a run has ahead of it at each point. Linear time.
//!
//! `a[\s\S]*[\s\S]*` has two loops that read the same words, and is linear all the same: once the
//! first is entered, the match cannot fail.
//!
//! An engine never backs out of a point that is sure to succeed. So the visits of such points lie on
//! one run, the *winner*, and only the *rivals* that branch off from it can multiply. Where all
//! matches are taken, the winner is sure again after each match, and its rivals are the tries for the
//! next.

use automaton::StateId;
use pattern::{Anchor, Direction};

use crate::graph::{Graph, Point, PointId};

/// A winner is not followed once it can cause no more steps than this on any character.
pub(super) const LIGHT_STEPS: f64 = 1000.0;

/// Every run of the engine is a winner up to its last sure point, and a rival from there.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Role {
    /// Of all those that an automaton has for one text, only one is real.
    Winner,
    /// It ends at a sure point, since the winner takes over there.
    Rival,
    /// The start, where it is not sure and both follow.
    Both,
}

/// What is known of where a run is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    AtStart,
    Within,
    /// Nothing. An engine runs a look-behind from its end, so no test stops a run before the rest.
    Backward,
}

/// Which runs are not followed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pruning {
    /// The winner, where it is light.
    Light,
    /// Every run that can lead to no loop of rivals. All its steps are charged at once.
    Harmless,
}

pub(super) struct Terrain<'a> {
    pub graph: &'a Graph,
    /// The steps that each assertion's test takes, beside those of a look-ahead's body.
    weights: Vec<f64>,
    pruning: Pruning,
    /// By point: whether the whole match is sure to succeed from there.
    wins: Vec<bool>,
    /// The steps of a rival and of all that branch off from it, on any text. Infinite with a loop.
    rival_in_all: Vec<f64>,
    /// The most steps that the winner, from here on, can cause on one character.
    heaviest: Vec<f64>,
    /// The steps up to the next letters, at the start of the text and within it.
    work: [Work; 2],
}

#[derive(Default)]
struct Work {
    rival: Vec<f64>,
    winner: Vec<f64>,
}

impl<'a> Terrain<'a> {
    pub fn new(graph: &'a Graph, weights: Vec<f64>, pruning: Pruning) -> Self {
        // A look-ahead's body may succeed again and again, so only the pattern's own points count.
        let mut wins = vec![false; graph.points.len()];
        for point in points_from(graph, graph.start) {
            wins[point.index()] = graph.is_sure[point.index()];
        }
        let (rival_in_all, heaviest, work) = Default::default();
        let mut terrain = Self { graph, weights, pruning, wins, rival_in_all, heaviest, work };
        terrain.rival_in_all = terrain.rivals_in_all();
        terrain.heaviest = terrain.heaviest_ahead();
        terrain.work = [Place::AtStart, Place::Within].map(|place| terrain.work_at(place));
        terrain
    }

    pub fn with_pruning(&self, pruning: Pruning) -> Self {
        Self::new(self.graph, self.weights.clone(), pruning)
    }

    pub fn wins(&self, point: PointId) -> bool {
        self.wins[point.index()]
    }

    pub fn first_role(&self) -> Role {
        match self.graph.start {
            start if self.wins(start) => Role::Winner,
            start if self.heaviest[start.index()] <= LIGHT_STEPS => Role::Rival,
            _ => Role::Both,
        }
    }

    /// The roles in which a run goes on from `point` to `next`.
    pub fn roles(&self, point: PointId, role: Role, next: PointId) -> impl Iterator<Item = Role> {
        let is_rival = role == Role::Rival || (self.wins(point) && !self.wins(next));
        let is_winner = role == Role::Winner && self.heaviest[next.index()] > LIGHT_STEPS;
        [is_winner.then_some(Role::Winner), is_rival.then_some(Role::Rival)].into_iter().flatten()
    }

    pub fn is_followed(&self, point: PointId, role: Role) -> bool {
        let prunes = self.pruning == Pruning::Harmless;
        match role {
            Role::Rival if prunes => self.rival_in_all[point.index()].is_infinite(),
            Role::Rival => !self.wins(point),
            _ if prunes => self.heaviest[point.index()].is_infinite(),
            _ => self.heaviest[point.index()] > LIGHT_STEPS,
        }
    }

    /// The steps of a run up to its next letters, with those of the runs that are not followed.
    pub fn work(&self, point: PointId, role: Role, place: Place) -> f64 {
        let Work { rival, winner } = &self.work[usize::from(place == Place::Within)];
        match role {
            Role::Winner => winner[point.index()],
            Role::Rival => rival[point.index()],
            Role::Both => winner[point.index()] + rival[point.index()],
        }
    }

    /// The steps of one visit of a point, with all that follow if the run is not followed.
    pub fn visit(&self, point: PointId, role: Role) -> f64 {
        match role {
            _ if !self.is_followed(point, role) => self.work(point, role, Place::AtStart),
            Role::Rival => self.weight(self.graph.point(point)),
            _ => f64::from(self.wins(point)),
        }
    }

    fn weight(&self, point: Point) -> f64 {
        if let Point::Test(id, _) = point { self.weights[id.index()] } else { 1.0 }
    }

    /// Where a rival goes from `point`, by reading or not.
    fn rivals_after(&self, point: PointId) -> impl Iterator<Item = PointId> {
        let own = if self.wins(point) { Point::Fail } else { self.graph.point(point) };
        own.successors().chain(body_ahead(self.graph, own))
    }

    fn rivals_in_all(&self) -> Vec<f64> {
        // A point on a loop is reached from itself while it is still infinite.
        let mut in_all = vec![f64::INFINITY; self.wins.len()];
        for members in components(self.graph, |point| self.rivals_after(point)) {
            if let [point] = members[..] {
                let onward: f64 = self.rivals_after(point).map(|next| in_all[next.index()]).sum();
                in_all[point.index()] = self.weight(self.graph.point(point)) + onward;
            }
        }
        in_all
    }

    fn heaviest_ahead(&self) -> Vec<f64> {
        let mut heaviest = vec![0.0; self.wins.len()];
        for index in (0..heaviest.len()).rev() {
            heaviest[index] = self.of_winner(PointId::new(index), &heaviest, &self.rival_in_all);
        }
        for members in components(self.graph, |point| self.graph.point(point).successors()) {
            let reached =
                members.iter().flat_map(|&own| self.graph.point(own).successors().chain([own]));
            let most = reached.map(|point| heaviest[point.index()]).fold(0.0, f64::max);
            for member in members {
                heaviest[member.index()] = most;
            }
        }
        heaviest
    }

    /// The winner's steps up to its next letter, with the rivals that it starts. Between two sure
    /// points its steps are also those of a rival.
    fn of_winner(&self, point: PointId, winner: &[f64], rival: &[f64]) -> f64 {
        let mut own = f64::from(self.wins(point));
        let mut onward = 0.0_f64;
        for next in self.graph.point(point).silent_moves().into_iter().flatten() {
            onward = onward.max(winner[next.index()]);
            if self.wins(point) && !self.wins(next) {
                own += rival[next.index()];
            }
        }
        own + onward
    }

    fn work_at(&self, place: Place) -> Work {
        let count = self.wins.len();
        let mut work = Work { rival: vec![0.0; count], winner: vec![0.0; count] };
        // A look-ahead's body may have any id, so those come first, inner ones before outer.
        let bodies = self.graph.assertions.iter().filter_map(|own| own.body(Direction::Ahead));
        let bodies = bodies.flat_map(|start| points_from(self.graph, start).into_iter().rev());
        for id in bodies.chain((0..count).rev().map(PointId::new)) {
            let point = self.graph.point(id);
            let is_stopped =
                place == Place::Within && anchor(self.graph, point) == Some(Anchor::Start);
            work.rival[id.index()] = match self.is_followed(id, Role::Rival) {
                _ if is_stopped => 1.0,
                false => self.rival_in_all[id.index()],
                true => {
                    let onward = point
                        .silent_moves()
                        .into_iter()
                        .flatten()
                        .chain(body_ahead(self.graph, point));
                    self.weight(point) + onward.map(|next| work.rival[next.index()]).sum::<f64>()
                }
            };
            work.winner[id.index()] = match self.is_followed(id, Role::Winner) {
                _ if is_stopped || self.heaviest[id.index()] <= LIGHT_STEPS => 0.0,
                false => f64::INFINITY,
                true => self.of_winner(id, &work.winner, &work.rival),
            };
        }
        work
    }
}

impl Role {
    /// The roles that it stands for.
    pub fn parts(self) -> &'static [Self] {
        match self {
            Self::Winner => &[Self::Winner],
            Self::Rival => &[Self::Rival],
            Self::Both => &[Self::Winner, Self::Rival],
        }
    }
}

pub(super) fn anchor(graph: &Graph, point: Point) -> Option<Anchor> {
    if let Point::Test(id, _) = point { graph.assertion(id).anchor } else { None }
}

/// The start of the body that an engine runs here, if this is a look-ahead.
pub(super) fn body_ahead(graph: &Graph, point: Point) -> Option<PointId> {
    if let Point::Test(id, _) = point { graph.assertion(id).body(Direction::Ahead) } else { None }
}

/// The strongly connected components. Each stands after all that it leads to.
pub(super) fn components<Moves: Iterator<Item = PointId>>(
    graph: &Graph,
    moves: impl Fn(PointId) -> Moves,
) -> impl Iterator<Item = Vec<PointId>> {
    let as_states =
        |state: StateId| moves(PointId::new(state.index())).map(|next| StateId::new(next.index()));
    let as_points =
        |members: Vec<StateId>| members.into_iter().map(|own| PointId::new(own.index())).collect();
    automaton::strong_components(graph.points.len(), as_states).into_iter().map(as_points)
}

/// The points that `start` leads to, outside the bodies of assertions, in the order of their ids.
pub(super) fn points_from(graph: &Graph, start: PointId) -> Vec<PointId> {
    let mut seen = rustc_hash::FxHashSet::from_iter([start]);
    let mut stack = vec![start];
    while let Some(point) = stack.pop() {
        stack.extend(graph.point(point).successors().filter(|&next| seen.insert(next)));
    }
    let mut points = Vec::from_iter(seen);
    points.sort_unstable();
    points
}
