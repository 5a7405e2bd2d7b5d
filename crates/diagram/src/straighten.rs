//! Gives each arrow the simplest shape that keeps it clear: a line, a bow, or a smooth curve along
//! its route. An arrow that has none stays as it is. Each try is linear in the size of the picture.

use crate::clearance::{Scene, Trace};
use crate::{Area, Curve, Diagram, Point};

/// With more arrows, or more points on them, a diagram is beyond being pretty, and this would take seconds.
const MOST_ARROWS: usize = 150;
const MOST_POINTS: usize = 40_000;
/// An arrow that has moved may make room for another.
const PASSES: usize = 4;
/// How far the control point of a bow is from its chord, as a share of the length, to the left.
const BENDS: [f64; 11] = [0.0, 0.18, -0.18, 0.09, -0.09, 0.3, -0.3, 0.45, -0.45, 0.65, -0.65];
/// In pixels. A deeper bow wastes more room than a curve along the route.
const DEEPEST_BOW: f64 = 110.0;
/// How far a smooth curve may stray from its route, in pixels, the loosest first.
const TOLERANCES: [f64; 6] = [70.0, 45.0, 28.0, 16.0, 8.0, 2.0];
/// An arrow that grazes a state seems to end there.
const ROOM_AT_STATES: f64 = 5.0;
/// Two arrows that stay closer than this, or end closer, look like one.
const LEAST_DISTANCE: f64 = 7.0;
/// Crossings are counted on every so many points of a trace.
const COARSENESS: usize = 6;

/// `routes` has, for each arrow, the points that it passes from centre to centre.
pub(crate) fn straighten(diagram: Diagram, routes: &[Vec<Point>]) -> Diagram {
    if diagram.arrows.len() > MOST_ARROWS {
        return diagram;
    }
    let mut scene = Scene::new(diagram);
    if scene.traces.iter().map(|trace| trace.points.len()).sum::<usize>() > MOST_POINTS {
        return scene.diagram;
    }
    let mut untried: Vec<Vec<Curve>> =
        routes.iter().enumerate().map(|(own, route)| shapes(&scene.diagram, own, route)).collect();
    let mut is_routed = vec![true; routes.len()];
    for pass in 0..PASSES {
        for (own, shapes) in untried.iter_mut().enumerate().filter(|(_, shapes)| !shapes.is_empty())
        {
            // At last a smooth shape is worth one more crossing.
            let may_cross_more = is_routed[own] && pass + 2 >= PASSES;
            let most_crossings =
                crossings(&scene, own, &scene.traces[own]) + usize::from(may_cross_more);
            let taken =
                shapes.iter().position(|shape| take(&mut scene, own, shape, most_crossings));
            is_routed[own] &= taken.is_none();
            shapes.truncate(taken.unwrap_or(shapes.len()));
        }
    }
    scene.diagram
}

/// The simplest first.
fn shapes(diagram: &Diagram, own: usize, route: &[Point]) -> Vec<Curve> {
    let arrow = &diagram.arrows[own];
    if arrow.source == arrow.target {
        return Vec::new();
    }
    let source = &diagram.states[arrow.source.index()].area;
    let target = &diagram.states[arrow.target.index()].area;
    let mut others = diagram.arrows.iter();
    let has_way_back =
        others.any(|back| back.source == arrow.target && back.target == arrow.source);
    let mut shapes = Vec::new();
    for &bend in &BENDS[usize::from(has_way_back)..] {
        if bend.abs() * (target.centre - source.centre).length() <= 2.0 * DEEPEST_BOW {
            shapes.push(bow(source.centre, target.centre, bend).between(source, target));
        }
    }
    for tolerance in TOLERANCES {
        let corners = corners(route, tolerance);
        if corners.len() > 2 {
            shapes.push(Curve::through(&corners).between(source, target));
        }
    }
    shapes
}

fn bow(start: Point, end: Point, bend: f64) -> Curve {
    let control = start.toward(end, 0.5) + (end - start).left() * bend;
    let piece = [start, start.toward(control, 2.0 / 3.0), end.toward(control, 2.0 / 3.0), end];
    Curve { pieces: vec![piece] }
}

/// The points that keep a route within `tolerance` (Douglas and Peucker 1973).
fn corners(route: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = vec![route[0]];
    let mut spans = vec![(0, route.len() - 1)];
    while let Some((first, last)) = spans.pop() {
        let distance = |index: usize| route[index].distance_to_segment(route[first], route[last]);
        let furthest =
            (first + 1..last).max_by(|&left, &right| distance(left).total_cmp(&distance(right)));
        match furthest.filter(|&index| distance(index) > tolerance) {
            Some(index) => spans.extend([(index, last), (first, index)]),
            None => kept.push(route[last]),
        }
    }
    kept
}

/// Gives the arrow this shape, if that is clear and no harder to follow.
fn take(scene: &mut Scene, own: usize, shape: &Curve, most_crossings: usize) -> bool {
    let trace = Trace::new(shape);
    let is_clear = scene.avoids_states(own, &trace, ROOM_AT_STATES)
        && scene.avoids_other_labels(own, &trace)
        && !others(scene, own, &trace).any(|other| look_like_one(&trace, other))
        && crossings(scene, own, &trace) <= most_crossings;
    let label = if is_clear { scene.place_for_label(own, &trace) } else { None };
    let Some(label) = label else { return false };
    let arrow = &mut scene.diagram.arrows[own];
    arrow.curve = shape.clone();
    arrow.label = label;
    scene.traces[own] = trace;
    true
}

/// The traces of the other arrows near `trace`.
fn others<'a>(scene: &'a Scene, own: usize, trace: &'a Trace) -> impl Iterator<Item = &'a Trace> {
    let others = scene.traces.iter().enumerate().filter(move |&(index, _)| index != own);
    others
        .map(|(_, other)| other)
        .filter(|other| other.extent.is_near(&trace.extent, LEAST_DISTANCE))
}

fn look_like_one(trace: &Trace, other: &Trace) -> bool {
    let is_beside = |index: usize| {
        let spot = Area { centre: trace.points[index], ..Area::default() };
        other.comes_within(LEAST_DISTANCE, &spot)
    };
    let ends = |trace: &Trace| [trace.points[0], trace.points[trace.points.len() - 1]];
    let are_close = |left: Point, right: Point| (left - right).length() < LEAST_DISTANCE;
    let [start, tip] = ends(trace);
    let [other_start, other_tip] = ends(other);
    // Two arrows may start together, since only a tip has a head.
    let share_an_end =
        are_close(tip, other_tip) || are_close(tip, other_start) || are_close(start, other_tip);
    let quarters = (1..4).filter(|quarter| is_beside(quarter * trace.points.len() / 4));
    share_an_end || quarters.count() > 1
}

fn crossings(scene: &Scene, own: usize, trace: &Trace) -> usize {
    let coarse = |trace: &Trace| -> Vec<Point> {
        trace.points.iter().step_by(COARSENESS).chain(trace.points.last()).copied().collect()
    };
    let divides = |line: &[Point], other: &[Point]| {
        let side = |point: Point| (point - line[0]).dot((line[1] - line[0]).left());
        side(other[0]) * side(other[1]) < 0.0
    };
    let own_points = coarse(trace);
    let mut count = 0;
    for other in others(scene, own, trace) {
        for leg in coarse(other).windows(2) {
            if Area::around(leg.iter().copied()).is_near(&trace.extent, 1.0) {
                let crosses = |own: &&[Point]| divides(own, leg) && divides(leg, own);
                count += own_points.windows(2).filter(crosses).count();
            }
        }
    }
    count
}
