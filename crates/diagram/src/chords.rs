//! Places for the states where a program draws the arrows itself, as straight lines with the labels
//! at their middles. JFLAP does.
//!
//! Each state that is in the way moves a little from where the diagram has it. If that is not
//! enough, the whole picture grows. A move costs the state's arrows times all the arrows.

use automaton::StateId;

use crate::{Diagram, Point};

/// JFLAP's sizes, in pixels, with some room.
const STATE_RADIUS: f64 = 24.0;
const LINE_TO_CENTRE: f64 = 36.0;
const LOOP_RISE: f64 = 50.0;
const LABEL_RADIUS: f64 = 10.0;
const RADIUS_PER_LABEL: f64 = 7.0;
/// A taller stack of labels gets no more room.
const TALLEST_STACK: usize = 4;
const MARGIN: f64 = 80.0;

/// How far a state is tried, in each of eight directions.
const STRIDES: [f64; 6] = [6.0, 15.0, 30.0, 50.0, 80.0, 130.0];
/// What a pixel of movement costs, against a pixel of overlap.
const COST_OF_MOVING: f64 = 0.02;
const ROUNDS: usize = 200;
const ROUNDS_BEFORE_GROWING: usize = 6;
const GROWTH: f64 = 1.12;
/// Two or three seconds' work, in pairs that are compared.
const MOST_COMPARISONS: usize = 150_000_000;

/// All the edges between two states, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chord {
    /// The same state twice for a loop.
    pub ends: [StateId; 2],
    /// How many labels are stacked on it.
    pub labels: usize,
}

/// The centre of each state, and whether all lines and labels are clear of the states there.
pub fn places_for_chords(diagram: &Diagram, chords: &[Chord]) -> (Vec<Point>, bool) {
    let mut places: Vec<Point> = diagram.states.iter().map(|state| state.area.centre).collect();
    let mut own_chords = vec![Vec::new(); places.len()];
    for (index, chord) in chords.iter().enumerate() {
        own_chords[chord.ends[0].index()].push(index);
        if chord.ends[0] != chord.ends[1] {
            own_chords[chord.ends[1].index()].push(index);
        }
    }
    let per_round = (places.len() + 2 * chords.len()).saturating_mul(places.len() + chords.len());
    let rounds = ROUNDS.min(MOST_COMPARISONS / per_round.saturating_mul(8 * STRIDES.len()).max(1));
    let mut is_clear = false;
    for round in 1..=rounds {
        is_clear = true;
        for (state, own) in own_chords.iter().enumerate() {
            is_clear &= !move_aside(&mut places, chords, state, own);
        }
        if is_clear {
            break;
        } else if round % ROUNDS_BEFORE_GROWING == 0 {
            places = places.iter().map(|&place| place * GROWTH).collect();
        }
    }
    let corner = crate::Area::around(places.iter().copied()).corners()[0];
    let step = Point::new(MARGIN, MARGIN + LOOP_RISE) - corner;
    (places.into_iter().map(|place| place + step).collect(), is_clear)
}

/// Says whether the state was in the way.
fn move_aside(places: &mut [Point], chords: &[Chord], state: usize, own: &[usize]) -> bool {
    let start = places[state];
    let mut best = (overlap(places, chords, state, own), start);
    if best.0 == 0.0 {
        return false;
    }
    let directions = [(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)];
    for stride in STRIDES {
        for (x, y) in directions {
            places[state] = start + Point::new(x.into(), y.into()).unit() * stride;
            let cost = overlap(places, chords, state, own) + COST_OF_MOVING * stride;
            if cost < best.0 {
                best = (cost, places[state]);
            }
        }
    }
    places[state] = best.1;
    true
}

/// How much all that moves with `state` overlaps the rest.
fn overlap(places: &[Point], chords: &[Chord], state: usize, own: &[usize]) -> f64 {
    let mut total = 0.0;
    for other in (0..places.len()).filter(|&other| other != state) {
        total += shortfall(3.0 * STATE_RADIUS, (places[other] - places[state]).length());
    }
    for chord in chords {
        total += chord.overlap_with_state(places, state);
    }
    for &index in own {
        let chord = &chords[index];
        for other in (0..places.len()).filter(|&other| other != state) {
            total += chord.overlap_with_state(places, other);
        }
        for (_, other) in chords.iter().enumerate().filter(|&(other, _)| other != index) {
            let distance = (chord.label(places) - other.label(places)).length();
            total += shortfall(chord.radius() + other.radius(), distance);
        }
    }
    total
}

/// Even a slight overlap costs more than any move.
fn shortfall(needed: f64, distance: f64) -> f64 {
    const LEAST: f64 = 4.0;
    if distance < needed { LEAST + needed - distance } else { 0.0 }
}

impl Chord {
    fn label(&self, places: &[Point]) -> Point {
        let [start, end] = self.ends.map(|end| places[end.index()]);
        if self.ends[0] == self.ends[1] {
            start - Point::new(0.0, LOOP_RISE)
        } else {
            start.toward(end, 0.5)
        }
    }

    fn radius(&self) -> f64 {
        LABEL_RADIUS + RADIUS_PER_LABEL * self.labels.min(TALLEST_STACK) as f64
    }

    fn overlap_with_state(&self, places: &[Point], state: usize) -> f64 {
        let is_end = self.ends.iter().any(|end| end.index() == state);
        if is_end && self.ends[0] == self.ends[1] {
            return 0.0;
        }
        let place = places[state];
        let with_label =
            shortfall(self.radius() + STATE_RADIUS, (self.label(places) - place).length());
        if is_end {
            return with_label;
        }
        let [start, end] = self.ends.map(|end| places[end.index()]);
        with_label + shortfall(LINE_TO_CENTRE, place.distance_to_segment(start, end))
    }
}
