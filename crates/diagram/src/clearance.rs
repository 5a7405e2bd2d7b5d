//! What may not touch what in a diagram, and where a label is free of it all.

use crate::{Area, Curve, Diagram, Point};

/// The most distance between the points that stand for a curve. No gap below is less than half of it.
const STEP: f64 = 3.0;
/// The least gaps, in pixels.
const LABEL_TO_AREA: f64 = 3.0;
const LABEL_TO_OWN_ARROW: f64 = 1.5;
/// More than to its own, so that a reader can tell whose it is.
const LABEL_TO_OTHER_ARROW: f64 = 5.0;
const ARROW_TO_STATE: f64 = 4.0;
/// How far the end of an arrow may reach into its own state.
const END_TOLERANCE: f64 = 1.5;
/// The gap that a label gets beside its arrow.
const LABEL_OFFSET: f64 = 3.0;
/// An arrow's head, as a circle, and where along the arrow its direction is taken.
const HEAD_RADIUS: f64 = 6.0;
const LAST_SHARE: f64 = 0.99;
/// Where along an arrow its label is tried, the best first.
const LABEL_SHARES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

/// A curve as points.
pub(crate) struct Trace {
    pub points: Vec<Point>,
    pub extent: Area,
}

impl Trace {
    pub fn new(curve: &Curve) -> Self {
        let points = curve.points(STEP);
        Self { extent: Area::around(points.iter().copied()), points }
    }

    pub fn comes_within(&self, gap: f64, area: &Area) -> bool {
        self.extent.is_near(area, gap.max(0.0))
            && self.points.iter().any(|&point| area.distance(point) < gap)
    }

    /// The point at this share of its length, and its direction there.
    pub fn at(&self, share: f64) -> (Point, Point) {
        let legs = || self.points.windows(2).map(|leg| (leg[0], leg[1] - leg[0]));
        let mut rest = share * legs().map(|(_, step)| step.length()).sum::<f64>();
        for (start, step) in legs() {
            if rest <= step.length() {
                return (start + step.unit() * rest, step.unit());
            }
            rest -= step.length();
        }
        (self.extent.centre, Point::default())
    }
}

/// A diagram whose arrows and labels can be moved to where they are clear.
pub(crate) struct Scene {
    pub diagram: Diagram,
    /// Those of the arrows, and then those that mark initial states.
    pub traces: Vec<Trace>,
}

impl Scene {
    pub fn new(diagram: Diagram) -> Self {
        let arrows = diagram.arrows.iter().map(|arrow| &arrow.curve);
        let entries = diagram.states.iter().filter_map(|state| state.entry.as_ref());
        Self { traces: arrows.chain(entries).map(Trace::new).collect(), diagram }
    }

    /// Whether `trace`, as the one numbered `own`, keeps `room` more than it must from the states.
    pub fn avoids_states(&self, own: usize, trace: &Trace, room: f64) -> bool {
        let ends = self.diagram.arrows.get(own).map(|arrow| [arrow.source, arrow.target]);
        self.diagram.states.iter().enumerate().all(|(index, state)| {
            let is_end = ends.is_none_or(|ends| ends.iter().any(|end| end.index() == index));
            let gap = if is_end { -END_TOLERANCE } else { ARROW_TO_STATE + room };
            !trace.comes_within(gap, &state.area)
        })
    }

    pub fn avoids_other_labels(&self, own: usize, trace: &Trace) -> bool {
        let mut arrows = self.diagram.arrows.iter().enumerate();
        arrows.all(|(index, arrow)| {
            index == own || !trace.comes_within(LABEL_TO_OTHER_ARROW, &arrow.label)
        })
    }

    /// Whether the arrow `own`, if it ran along `trace`, could have its label at `label`.
    pub fn is_free(&self, own: usize, trace: &Trace, label: &Area) -> bool {
        let touches = |area: &Area| label.is_near(area, LABEL_TO_AREA);
        if self.diagram.states.iter().any(|state| touches(&state.area))
            || trace.comes_within(LABEL_TO_OWN_ARROW, label)
        {
            return false;
        }
        self.traces.iter().enumerate().filter(|&(index, _)| index != own).all(|(index, other)| {
            !other.comes_within(LABEL_TO_OTHER_ARROW, label)
                && !self.diagram.arrows.get(index).is_some_and(|arrow| touches(&arrow.label))
        })
    }

    /// A free place beside `trace` for the label of the arrow `own`.
    pub fn place_for_label(&self, own: usize, trace: &Trace) -> Option<Area> {
        let label = self.diagram.arrows[own].label;
        let chord_middle = trace.at(0.0).0.toward(*trace.points.last()?, 0.5);
        // The outside of a bow is the better side, and of a straight line the upper one.
        let outward = trace.at(0.5).0 - chord_middle + Point::new(0.1, -1.0);
        let head = *trace.points.last()? - trace.at(LAST_SHARE).1 * HEAD_RADIUS;
        for share in LABEL_SHARES {
            let (point, direction) = trace.at(share);
            let normal = direction.left();
            let better = if normal.dot(outward) < 0.0 { normal * -1.0 } else { normal };
            let reach = (normal.x.abs() * label.width + normal.y.abs() * label.height) / 2.0;
            for side in [better, better * -1.0] {
                let moved = Area { centre: point + side * (reach + LABEL_OFFSET), ..label };
                let is_beside = trace.comes_within(2.0 * LABEL_OFFSET, &moved)
                    && moved.distance(head) >= HEAD_RADIUS;
                if is_beside && self.is_free(own, trace, &moved) {
                    return Some(moved);
                }
            }
        }
        None
    }
}
