//! Points, boxes and curves, in pixels. The origin is at the top left.

use std::ops::{Add, Mul, Sub};

/// Halving this often finds a place on a curve to well within a pixel.
const BISECTIONS: usize = 16;
const EXTENT_SAMPLES: u32 = 32;
/// How far a control point may be from its point. Further, and a long piece swings wide.
const LONGEST_REACH: f64 = 100.0;

/// A place, or a step from one to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Rightward.
    pub x: f64,
    /// Downward.
    pub y: f64,
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Its distance from the origin.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The step of one pixel in this direction.
    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }

    /// Turned a quarter to the left, as it is seen.
    pub(crate) fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    pub(crate) fn distance_to_segment(self, start: Self, end: Self) -> f64 {
        let along = end - start;
        let share = (self - start).dot(along) / along.dot(along).max(f64::EPSILON);
        (self - start.toward(end, share.clamp(0.0, 1.0))).length()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A box, whose corners may be so round that it is a circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// Its centre.
    pub centre: Point,
    /// Its width.
    pub width: f64,
    /// Its height.
    pub height: f64,
    /// The radius of its corners.
    pub rounding: f64,
}

impl Area {
    /// The least box that holds the points.
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let mut low = points.next().unwrap_or_default();
        let mut high = low;
        for point in points {
            low = Point::new(low.x.min(point.x), low.y.min(point.y));
            high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
        let size = high - low;
        Self { centre: low.toward(high, 0.5), width: size.x, height: size.y, rounding: 0.0 }
    }

    /// Whether it is a circle.
    pub fn is_circle(&self) -> bool {
        2.0 * self.rounding >= self.width
    }

    /// The top left corner and the bottom right one.
    pub fn corners(&self) -> [Point; 2] {
        let half = Point::new(self.width, self.height) * 0.5;
        [self.centre - half, self.centre + half]
    }

    /// How far `point` is from the border. It is negative inside.
    pub(crate) fn distance(&self, point: Point) -> f64 {
        let across = (point.x - self.centre.x).abs() - self.width / 2.0 + self.rounding;
        let down = (point.y - self.centre.y).abs() - self.height / 2.0 + self.rounding;
        let outside = Point::new(across.max(0.0), down.max(0.0)).length();
        outside + across.max(down).min(0.0) - self.rounding
    }

    /// Whether the two, as plain boxes, are less than `gap` apart.
    pub(crate) fn is_near(&self, other: &Self, gap: f64) -> bool {
        let step = self.centre - other.centre;
        step.x.abs() < (self.width + other.width) / 2.0 + gap
            && step.y.abs() < (self.height + other.height) / 2.0 + gap
    }

    /// Where the line from the centre to `outside` leaves it.
    pub(crate) fn border_toward(&self, outside: Point) -> Point {
        let at = |share| self.centre.toward(outside, share);
        at(crossing(|share| self.distance(at(share)) < 0.0))
    }
}

/// Where between 0 and 1 `holds` stops holding.
fn crossing(holds: impl Fn(f64) -> bool) -> f64 {
    let mut low = 0.0;
    let mut high = 1.0;
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if holds(middle) { low = middle } else { high = middle }
    }
    high
}

/// A chain of cubic Bézier curves.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// Each has its start, two control points and its end, which is the next one's start.
    pub pieces: Vec<[Point; 4]>,
}

impl Curve {
    pub(crate) fn line(start: Point, end: Point) -> Self {
        Self { pieces: vec![straight(start, end)] }
    }

    /// A smooth curve through `points`.
    pub(crate) fn through(points: &[Point]) -> Self {
        let last = points.len() - 1;
        let direction = |index: usize| {
            let before = (points[index] - points[index.saturating_sub(1)]).unit();
            let after = (points[last.min(index + 1)] - points[index]).unit();
            (before + after).unit()
        };
        let mut pieces = Vec::new();
        for (index, ends) in points.windows(2).enumerate() {
            let reach = ((ends[1] - ends[0]).length() / 3.0).min(LONGEST_REACH);
            let leaving = ends[0] + direction(index) * reach;
            let arriving = ends[1] - direction(index + 1) * reach;
            pieces.push([ends[0], leaving, arriving, ends[1]]);
        }
        Self { pieces }
    }

    pub(crate) fn reversed(mut self) -> Self {
        self.pieces.reverse();
        for piece in &mut self.pieces {
            piece.reverse();
        }
        self
    }

    /// Without what lies inside `source` at its start, and inside `target` at its end.
    pub(crate) fn between(self, source: &Area, target: &Area) -> Self {
        self.leaving(source).reversed().leaving(target).reversed()
    }

    fn leaving(mut self, area: &Area) -> Self {
        if let Some(first) = self.pieces.first_mut() {
            *first =
                rest_of(first, crossing(|share| area.distance(rest_of(first, share)[0]) < 0.0));
        }
        self
    }

    /// The box around it, to within a few pixels.
    pub(crate) fn extent(&self) -> Area {
        let shares = (0..=EXTENT_SAMPLES).map(|index| f64::from(index) / f64::from(EXTENT_SAMPLES));
        Area::around(
            self.pieces
                .iter()
                .flat_map(|piece| shares.clone().map(|share| rest_of(piece, share)[0])),
        )
    }

    /// Points along it, about `step` apart or closer, with both ends.
    pub(crate) fn points(&self, step: f64) -> Vec<Point> {
        let mut points = Vec::from_iter(self.pieces.first().map(|piece| piece[0]));
        for piece in &self.pieces {
            let longest =
                piece.windows(2).map(|leg| (leg[1] - leg[0]).length()).fold(0.0, f64::max);
            let count = (3.0 * longest / step).ceil().max(1.0) as usize;
            points.extend((1..=count).map(|index| rest_of(piece, index as f64 / count as f64)[0]));
        }
        points
    }
}

pub(crate) fn straight(start: Point, end: Point) -> [Point; 4] {
    [start, start.toward(end, 1.0 / 3.0), start.toward(end, 2.0 / 3.0), end]
}

/// The part of a piece from `share` on, by de Casteljau's construction.
fn rest_of(piece: &[Point; 4], share: f64) -> [Point; 4] {
    let first = [0, 1, 2].map(|index| piece[index].toward(piece[index + 1], share));
    let second = [0, 1].map(|index| first[index].toward(first[index + 1], share));
    [second[0].toward(second[1], share), second[1], first[2], piece[3]]
}
