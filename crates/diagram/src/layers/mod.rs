//! The built-in layout, in layers (Sugiyama, Tagawa and Toda 1981).
//!
//! States stand in the even columns and labels in the odd ones. An arrow has a slot of its own in
//! each column that it passes, and changes height only in the gaps, where nothing else is. So
//! nothing overlaps, by construction. The number of slots is at most that of states times arrows.

mod columns;
mod heights;
mod order;
mod routes;

use automaton::StateId;
use limits::LimitError;

use crate::straighten::straighten;
use crate::{Curve, Diagram, Point};

/// In pixels.
const LOOP_HEIGHT: f64 = 26.0;
const ENTRY_LENGTH: f64 = 26.0;
/// Between a label and its arrow.
const LABEL_GAP: f64 = 3.0;
/// What a slot keeps free above and below.
const STATE_MARGIN: f64 = 22.0;
const ARROW_MARGIN: f64 = 11.0;
/// How much it counts that an arrow is level. The way forward counts most.
const FORWARD_WEIGHT: f64 = 8.0;
const LONG_WEIGHT: f64 = 2.0;
const WEIGHT_AT_ENDS: f64 = 0.5;
/// The distance between the states of a rough diagram.
const ROUGH_SPACING: Point = Point::new(130.0, 110.0);

#[derive(Clone, Copy, PartialEq, Eq)]
struct SlotId(usize);

/// The room in a column for a state, a label, or an arrow that passes.
#[derive(Default)]
struct Slot {
    column: usize,
    width: f64,
    /// How far it reaches from `y`.
    above: f64,
    below: f64,
    y: f64,
    /// The slots that an arrow joins it to, in the column before and in the column after.
    links: [Vec<(SlotId, f64)>; 2],
}

struct Layers {
    /// Those of the states come first, in their order.
    slots: Vec<Slot>,
    /// Each from top to bottom.
    columns: Vec<Vec<SlotId>>,
    /// For each arrow, its slots from source to target. The second has the label. A loop has none.
    chains: Vec<Vec<SlotId>>,
}

pub(crate) fn lay_out(mut diagram: Diagram) -> Result<Diagram, LimitError> {
    let mut layers = Layers::new(&diagram);
    order::reduce_crossings(&mut layers)?;
    heights::assign(&mut layers);
    let routes = routes::draw(&layers, &mut diagram);
    draw_loops_and_entries(&mut diagram);
    Ok(straighten(diagram, &routes))
}

pub(crate) fn lay_out_roughly(mut diagram: Diagram) -> Diagram {
    let ranks = columns::ranks(&diagram);
    let mut rows = vec![0.0; ranks.len()];
    for (state, &rank) in diagram.states.iter_mut().zip(&ranks) {
        state.area.centre = Point::new(ROUGH_SPACING.x * rank as f64, ROUGH_SPACING.y * rows[rank]);
        rows[rank] += 1.0;
    }
    for arrow in &mut diagram.arrows {
        let source = diagram.states[arrow.source.index()].area;
        let target = diagram.states[arrow.target.index()].area;
        arrow.curve = Curve::line(source.centre, target.centre).between(&source, &target);
        let beside = (target.centre - source.centre).unit().left() * arrow.label.height;
        arrow.label.centre = source.centre.toward(target.centre, 0.5) + beside;
    }
    draw_loops_and_entries(&mut diagram);
    diagram
}

fn draw_loops_and_entries(diagram: &mut Diagram) {
    for arrow in diagram.arrows.iter_mut().filter(|arrow| arrow.source == arrow.target) {
        let area = diagram.states[arrow.source.index()].area;
        let top = area.centre - Point::new(0.0, area.height / 2.0);
        let foot = |side: f64| area.border_toward(top + Point::new(9.0 * side, -1.0));
        // A cubic curve rises three quarters of the way to its control points.
        let control = |side: f64| top + Point::new(22.0 * side, -LOOP_HEIGHT / 0.75);
        arrow.curve = Curve { pieces: vec![[foot(-1.0), control(-1.0), control(1.0), foot(1.0)]] };
        let rise = LOOP_HEIGHT + LABEL_GAP + arrow.label.height / 2.0;
        arrow.label.centre = top - Point::new(0.0, rise);
    }
    for state in diagram.states.iter_mut().filter(|state| state.entry.is_some()) {
        let tip = state.area.centre - Point::new(state.area.width / 2.0, 0.0);
        state.entry = Some(Curve::line(tip - Point::new(ENTRY_LENGTH, 0.0), tip));
    }
}

impl Layers {
    fn new(diagram: &Diagram) -> Self {
        let mut layers = Self { slots: Vec::new(), columns: Vec::new(), chains: Vec::new() };
        for (state, rank) in diagram.states.iter().zip(columns::ranks(diagram)) {
            let reach = state.area.height / 2.0 + STATE_MARGIN;
            let width = state.area.width;
            layers.add(Slot {
                column: 2 * rank,
                width,
                above: reach,
                below: reach,
                ..Slot::default()
            });
        }
        for arrow in &diagram.arrows {
            let label = Point::new(arrow.label.width, arrow.label.height);
            if arrow.source == arrow.target {
                let slot = &mut layers.slots[arrow.source.index()];
                slot.above += LOOP_HEIGHT + LABEL_GAP + label.y + ARROW_MARGIN - STATE_MARGIN;
                slot.width = slot.width.max(label.x);
                layers.chains.push(Vec::new());
            } else {
                layers.add_chain(arrow.source, arrow.target, label);
            }
        }
        layers
    }

    fn add(&mut self, slot: Slot) -> SlotId {
        let id = SlotId(self.slots.len());
        self.columns.resize(self.columns.len().max(slot.column + 1), Vec::new());
        self.columns[slot.column].push(id);
        self.slots.push(slot);
        id
    }

    /// An arrow within one column turns round in the next, to the left of its label.
    fn add_chain(&mut self, source: StateId, target: StateId, label: Point) {
        let from = self.slots[source.index()].column;
        let to = self.slots[target.index()].column;
        let passed: Vec<usize> = match from.cmp(&to) {
            std::cmp::Ordering::Less => (from + 1..to).collect(),
            std::cmp::Ordering::Equal => vec![from + 1],
            std::cmp::Ordering::Greater => (to + 1..from).rev().collect(),
        };
        let mut chain = vec![SlotId(source.index())];
        for column in passed {
            let slot = Slot { column, above: ARROW_MARGIN, below: ARROW_MARGIN, ..Slot::default() };
            chain.push(self.add(slot));
        }
        chain.push(SlotId(target.index()));

        let labelled = &mut self.slots[chain[1].0];
        labelled.width = label.x + 4.0 * LABEL_GAP;
        if from == to {
            labelled.above += label.y / 2.0;
            labelled.below += label.y / 2.0;
        } else {
            labelled.above += label.y + LABEL_GAP;
        }
        for (index, pair) in chain.windows(2).enumerate() {
            let weight = match index {
                _ if to == from + 2 => FORWARD_WEIGHT,
                _ if index == 0 || index + 2 == chain.len() => WEIGHT_AT_ENDS,
                _ => LONG_WEIGHT,
            };
            let is_rightward = self.slots[pair[0].0].column < self.slots[pair[1].0].column;
            self.slots[pair[0].0].links[usize::from(is_rightward)].push((pair[1], weight));
            self.slots[pair[1].0].links[usize::from(!is_rightward)].push((pair[0], weight));
        }
        self.chains.push(chain);
    }
}
