//! A diagram, and the sizes of what is in it.

use automaton::{Nfa, StateId};
use limits::{Budget, LimitError};
use unicode_width::UnicodeWidthChar;

use crate::{Area, Curve, Layout, Options, Point, captions, shown_name};

/// In pixels, of the monospace font that the sizes are for.
pub const FONT_SIZE: f64 = 14.0;
const COLUMN_WIDTH: f64 = 8.5;
/// Another font stands in for these, and its glyphs may be wider.
const FOREIGN_COLUMN_WIDTH: f64 = 12.0;
const LINE_HEIGHT: f64 = 16.0;
const STATE_HEIGHT: f64 = 40.0;
/// What a name leaves free in its state, where the second ring of a final one goes.
const NAME_PADDING: f64 = 14.0;
/// A state that would be wider is a box.
const WIDEST_CIRCLE: f64 = 50.0;
const BOX_ROUNDING: f64 = 12.0;
const MARGIN: f64 = 12.0;
/// The layout is cubic at worst. With this, the default limit allows 500 states and arrows.
const STEPS_FOR_THREE_ITEMS: usize = 40;

/// An automaton, laid out. Parallel edges make one arrow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    /// In the order of the automaton's.
    pub states: Vec<State>,
    /// By source, and then by target.
    pub arrows: Vec<Arrow>,
    /// The bottom right corner. The top left one is the origin.
    pub size: Point,
    /// The layout that it has.
    pub layout: Layout,
}

/// A state of a diagram.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// The text in it.
    pub name: String,
    /// Its outer border.
    pub area: Area,
    /// The arrow that marks it as initial.
    pub entry: Option<Curve>,
    /// Whether it has a second ring inside the first.
    pub is_final: bool,
}

/// An arrow of a diagram.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrow {
    /// Where it starts.
    pub source: StateId,
    /// Where it leads.
    pub target: StateId,
    /// From border to border.
    pub curve: Curve,
    /// All that it reads.
    pub caption: String,
    /// Where the caption stands.
    pub label: Area,
}

impl Diagram {
    pub(crate) fn unplaced(nfa: &Nfa, options: &Options) -> Self {
        let mut states = Vec::new();
        for state in nfa.states() {
            let name = shown_name(&nfa.name(state));
            let width = STATE_HEIGHT.max(text_width(&name) + NAME_PADDING).ceil();
            let (height, rounding) = if width <= WIDEST_CIRCLE {
                (width, width / 2.0)
            } else {
                (STATE_HEIGHT, BOX_ROUNDING)
            };
            states.push(State {
                name,
                area: Area { centre: Point::default(), width, height, rounding },
                entry: nfa.is_initial(state).then(Curve::default),
                is_final: nfa.is_final(state),
            });
        }
        let mut arrows = Vec::new();
        for (source, target, caption) in captions(nfa, options) {
            let label =
                Area { width: text_width(&caption), height: LINE_HEIGHT, ..Area::default() };
            arrows.push(Arrow { source, target, curve: Curve::default(), caption, label });
        }
        Self { states, arrows, size: Point::default(), layout: Layout::Builtin }
    }

    /// Moved to the origin, with a margin all around.
    pub(crate) fn framed(mut self) -> Self {
        let mut points = Vec::new();
        for state in &self.states {
            points.extend(state.area.corners());
            points.extend(state.entry.iter().flat_map(|entry| entry.extent().corners()));
        }
        for arrow in &self.arrows {
            points.extend(arrow.label.corners());
            points.extend(arrow.curve.extent().corners());
        }
        let [low, high] = Area::around(points).corners();
        let margin = Point::new(MARGIN, MARGIN);
        let step = margin - low;
        let shift = |curve: &mut Curve| {
            for point in curve.pieces.iter_mut().flatten() {
                *point = *point + step;
            }
        };
        for state in &mut self.states {
            state.area.centre = state.area.centre + step;
            for point in state.entry.iter_mut() {
                shift(point);
            }
        }
        for arrow in &mut self.arrows {
            arrow.label.centre = arrow.label.centre + step;
            shift(&mut arrow.curve);
        }
        Self { size: high + step + margin, ..self }
    }
}

/// Refuses an automaton whose layout would take too long. The step limit sets that: the default
/// allows about 500 states and arrows.
pub fn check_size(nfa: &Nfa) -> Result<(), LimitError> {
    let mut budget = Budget::new("the layout of the state diagram");
    budget.steps(nfa.state_count().saturating_mul(nfa.state_count()))?;
    let items: usize = nfa.states().map(|state| 1 + nfa.merged_arrows(state).len()).sum();
    budget.steps(items.saturating_pow(3).saturating_mul(STEPS_FOR_THREE_ITEMS))
}

fn text_width(text: &str) -> f64 {
    let width = |character: char| match character.width().unwrap_or(1) {
        1 if !character.is_ascii() => FOREIGN_COLUMN_WIDTH,
        columns => columns as f64 * COLUMN_WIDTH,
    };
    text.chars().map(width).sum()
}
