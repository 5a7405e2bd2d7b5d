//! From slots to coordinates and curves. In a column an arrow stays inside its slot. In a gap its
//! control points stay inside the gap, and so does the curve.

use super::{ENTRY_LENGTH, LABEL_GAP, Layers, SlotId};
use crate::geometry::straight;
use crate::{Curve, Diagram, Point};

/// A gap is wider where arrows climb far in it, by this share of the climb.
const GAP_PER_CLIMB: f64 = 0.4;
const NARROWEST_GAP: f64 = 24.0;
const WIDEST_GAP: f64 = 110.0;
/// The share of a state's height over which the arrows on one side of it are spread.
const PORT_SPREAD: f64 = 0.9;
const PORT_SPACING: f64 = 10.0;
/// How far an arrow leaves from the middle of its state, as a share of its climb.
const PORT_PER_CLIMB: f64 = 0.3;

/// Places the states, and draws all arrows but loops. Gives the points that each passes.
pub(super) fn draw(layers: &Layers, diagram: &mut Diagram) -> Vec<Vec<Point>> {
    let sides = sides_of_columns(layers, diagram);
    let centre = |id: SlotId| {
        let slot = &layers.slots[id.0];
        Point::new((sides[slot.column][0] + sides[slot.column][1]) / 2.0, slot.y)
    };
    for (index, state) in diagram.states.iter_mut().enumerate() {
        state.area.centre = centre(SlotId(index));
    }
    let router = Router { layers, sides: &sides };
    for (index, chain) in layers.chains.iter().enumerate().filter(|(_, chain)| !chain.is_empty()) {
        let is_flat =
            layers.slots[chain[0].0].column == layers.slots[chain[chain.len() - 1].0].column;
        let curve = router.curve(diagram, chain, is_flat);
        let arrow = &mut diagram.arrows[index];
        arrow.curve = curve;
        arrow.label.centre = if is_flat {
            router.side(chain[1], chain[0])
                + Point::new(2.0 * LABEL_GAP + arrow.label.width / 2.0, 0.0)
        } else {
            centre(chain[1]) - Point::new(0.0, LABEL_GAP + arrow.label.height / 2.0)
        };
    }
    layers.chains.iter().map(|chain| chain.iter().map(|&id| centre(id)).collect()).collect()
}

/// The left and the right side of each column.
fn sides_of_columns(layers: &Layers, diagram: &Diagram) -> Vec<[f64; 2]> {
    let mut sides: Vec<[f64; 2]> = Vec::new();
    for column in &layers.columns {
        let mut width: f64 = 0.0;
        let mut gap = NARROWEST_GAP;
        for id in column {
            let slot = &layers.slots[id.0];
            width = width.max(slot.width);
            for (other, _) in &slot.links[0] {
                gap = gap.max(GAP_PER_CLIMB * (layers.slots[other.0].y - slot.y).abs());
            }
            if diagram.states.get(id.0).is_some_and(|state| state.entry.is_some()) {
                gap = gap.max(ENTRY_LENGTH + LABEL_GAP);
            }
        }
        let left = sides.last().map_or(0.0, |before| before[1] + gap.min(WIDEST_GAP));
        sides.push([left, left + width]);
    }
    sides
}

struct Router<'a> {
    layers: &'a Layers,
    sides: &'a [[f64; 2]],
}

impl Router<'_> {
    fn curve(&self, diagram: &Diagram, chain: &[SlotId], is_flat: bool) -> Curve {
        let last = chain.len() - 1;
        let (start, mut place) = self.port(diagram, chain[0], chain[1]);
        let (tip, approach) = self.port(diagram, chain[last], chain[last - 1]);
        let mut pieces = vec![straight(start, place)];
        let mut heading = Some(place - diagram.states[chain[0].0].area.centre);
        if is_flat {
            let turn = self.side(chain[1], chain[0]);
            let along = Point::new(0.0, (approach.y - place.y) / 4.0);
            let arrival = approach - diagram.states[chain[last].0].area.centre;
            pieces.push([place, control(place, turn, heading), turn - along, turn]);
            pieces.push([turn, turn + along, control(approach, turn, Some(arrival)), approach]);
        } else {
            for index in 1..last {
                let entry = self.side(chain[index], chain[index - 1]);
                let leaving = control(place, entry, heading.take());
                pieces.push([place, leaving, control(entry, place, None), entry]);
                place = self.side(chain[index], chain[index + 1]);
                pieces.push(straight(entry, place));
            }
            let arrival = approach - diagram.states[chain[last].0].area.centre;
            let arriving = control(approach, place, Some(arrival));
            pieces.push([place, control(place, approach, None), arriving, approach]);
        }
        pieces.push(straight(approach, tip));
        // A piece without length has no direction for the arrow's head.
        pieces.retain(|piece| (piece[3] - piece[0]).length() > 0.1);
        Curve { pieces }
    }

    /// Which side of `slot` faces `other`: 0 for the left.
    fn facing(&self, slot: SlotId, other: SlotId) -> usize {
        usize::from(self.layers.slots[slot.0].column < self.layers.slots[other.0].column)
    }

    fn side(&self, slot: SlotId, other: SlotId) -> Point {
        let own = &self.layers.slots[slot.0];
        Point::new(self.sides[own.column][self.facing(slot, other)], own.y)
    }

    /// Where the arrow between `state` and `other` meets the state, and where it meets the side of
    /// the state's column.
    fn port(&self, diagram: &Diagram, state: SlotId, other: SlotId) -> (Point, Point) {
        let slots = &self.layers.slots;
        let links = &slots[state.0].links[self.facing(state, other)];
        let area = &diagram.states[state.0].area;
        let reach = PORT_SPREAD * area.height / 2.0;
        let spacing = PORT_SPACING.min(2.0 * reach / links.len() as f64);
        let mut heights: Vec<f64> = links.iter().map(|(link, _)| slots[link.0].y).collect();
        heights.sort_by(f64::total_cmp);
        // Each port faces its slot, as far as those above it and the room for those below allow.
        let mut offset = -reach - spacing;
        for (index, &y) in heights.iter().enumerate().take_while(|&(_, &y)| y <= slots[other.0].y) {
            let lowest = reach - spacing * (heights.len() - 1 - index) as f64;
            offset = (PORT_PER_CLIMB * (y - area.centre.y)).max(offset + spacing).min(lowest);
        }
        let outside = self.side(state, other) + Point::new(0.0, offset);
        (area.border_toward(outside), outside)
    }
}

/// The control point for the end `own` of a curve across a gap, halfway to the other end. Without a
/// heading the curve is level there.
fn control(own: Point, other: Point, heading: Option<Point>) -> Point {
    let across = (other.x - own.x) / 2.0;
    let slope = heading.map_or(0.0, |heading| heading.y / heading.x);
    own + Point::new(across, across * slope)
}
