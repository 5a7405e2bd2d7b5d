//! State diagrams, laid out in layers by the `layout-rs` crate.

use std::collections::VecDeque;
use std::fmt::Write;

use automaton::Nfa;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use limits::{Budget, LimitError};
use unicode_width::UnicodeWidthStr;

use crate::text::{escape, visible};

/// In pixels.
const CHARACTER_WIDTH: f64 = 8.5;
const STATE_HEIGHT: f64 = 40.0;
const MARGIN: f64 = 12.0;

/// Refuses an automaton whose layout would take too long. The step limit sets that: the default
/// allows about 500 states and arrows.
pub fn check_size(nfa: &Nfa) -> Result<(), LimitError> {
    let mut budget = Budget::new("the layout of the state diagram");
    budget.steps(nfa.state_count().saturating_mul(nfa.state_count()))?;
    let items: usize = nfa.states().map(|state| 1 + nfa.merged_arrows(state).len()).sum();
    budget.steps(items.saturating_pow(3).saturating_mul(40))
}

/// The state diagram of an automaton, as a standalone SVG file. Parallel edges are merged, and
/// each state shows its name.
pub fn state_diagram(nfa: &Nfa) -> Result<String, LimitError> {
    check_size(nfa)?;
    let (mut graph, mut nodes, mut looks) =
        (VisualGraph::new(Orientation::LeftToRight), Vec::new(), Vec::new());
    for state in nfa.states() {
        let name = visible(&nfa.name(state));
        let size = Point::new(STATE_HEIGHT.max(1.15 * width(&name) + 24.0), STATE_HEIGHT);
        let mut element = Element::create(
            ShapeKind::new_circle(&name),
            StyleAttr::simple(),
            Orientation::LeftToRight,
            size,
        );
        // This is how the canvas learns which state a circle is.
        element.properties = Some(state.index().to_string());
        nodes.push(graph.add_node(element));
        looks.push(Look {
            is_initial: nfa.is_initial(state),
            is_final: nfa.is_final(state),
            looped: None,
        });
    }
    // The layout turns round each edge that closes a cycle, so those nearest the start go first.
    let (mut queue, mut is_done) =
        (VecDeque::from_iter(nfa.initial().iter().copied()), vec![false; nfa.state_count()]);
    let mut others = nfa.states();
    while let Some(state) = queue.pop_front().or_else(|| others.next()) {
        let mut arrows = if std::mem::replace(&mut is_done[state.index()], true) {
            Vec::new()
        } else {
            nfa.arrows(state)
        };
        arrows.sort_by_key(|arrow| arrow.target);
        for parallel in arrows.chunk_by(|left, right| left.target == right.target) {
            let labels: Vec<String> = parallel
                .iter()
                .map(|arrow| arrow.label.as_ref().map_or("ε".into(), |label| label.to_label()))
                .collect();
            match parallel[0].target {
                target if target == state => looks[state.index()].looped = Some(labels.join(", ")),
                target => graph.add_edge(
                    Arrow::simple(&labels.join(", ")),
                    nodes[state.index()],
                    nodes[target.index()],
                ),
            }
            queue.push_back(parallel[0].target);
        }
    }
    let mut canvas = Canvas {
        looks,
        shapes: String::new(),
        texts: String::new(),
        low: Point::splat(f64::MAX),
        high: Point::splat(f64::MIN),
        names_state: false,
    };
    if nfa.state_count() == 0 {
        canvas.draw_text(Point::zero(), "∅", &StyleAttr::simple());
    } else {
        graph.do_it(false, false, false, &mut canvas);
    }
    Ok(canvas.finish())
}

fn width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

/// What is drawn at a state besides its circle.
#[derive(Clone)]
struct Look {
    is_initial: bool,
    is_final: bool,
    looped: Option<String>,
}

/// The library's own SVG has no double circle, and strikes its labels through.
struct Canvas {
    looks: Vec<Look>,
    /// The next text is the name of the state that was just drawn.
    names_state: bool,
    shapes: String,
    texts: String,
    low: Point,
    high: Point,
}

impl Canvas {
    fn cover(&mut self, centre: Point, size: Point) {
        self.low = Point::new(
            self.low.x.min(centre.x - size.x / 2.0),
            self.low.y.min(centre.y - size.y / 2.0),
        );
        self.high = Point::new(
            self.high.x.max(centre.x + size.x / 2.0),
            self.high.y.max(centre.y + size.y / 2.0),
        );
    }

    fn finish(self) -> String {
        let (Point { x, y }, Point { x: width, y: height }) = (
            self.low.sub(Point::splat(MARGIN)),
            self.high.sub(self.low).add(Point::splat(2.0 * MARGIN)),
        );
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="{x:.0} {y:.0} {width:.0} {height:.0}">
<defs><marker id="head" markerWidth="8" markerHeight="6" refX="8" refY="3" orient="auto-start-reverse"><path d="M0 0L8 3L0 6z" fill="#333"/></marker></defs>
<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" fill="white"/>
<g fill="none" stroke="#333" stroke-width="1.3">
{}</g>
<g font-family="monospace" font-size="14" text-anchor="middle" xml:space="preserve">
{}</g>
</svg>
"##,
            self.shapes, self.texts
        )
    }
}

// Writing to a string cannot fail.
impl RenderBackend for Canvas {
    fn draw_circle(
        &mut self,
        centre: Point,
        size: Point,
        style: &StyleAttr,
        properties: Option<String>,
    ) {
        let Some(look) =
            properties.and_then(|index| self.looks.get(index.parse::<usize>().ok()?).cloned())
        else {
            return;
        };
        self.cover(centre, size);
        if look.is_initial {
            let at = |gap| centre.sub(Point::new(size.x / 2.0 + gap, 0.0));
            self.draw_arrow(
                &[(at(28.0), at(20.0)), (at(8.0), at(0.0))],
                false,
                (false, true),
                style,
                None,
                "",
            );
        }
        if let Some(label) = &look.looped {
            let at = |across, up| centre.add(Point::new(across, -size.y / 2.0 - up));
            self.draw_arrow(
                &[(at(-8.0, -2.0), at(-24.0, 30.0)), (at(24.0, 30.0), at(8.0, -2.0))],
                false,
                (false, true),
                style,
                None,
                "",
            );
            self.draw_text(at(0.0, 32.0), label, style);
        }
        self.names_state = true;
        for inset in [0.0, 4.0].into_iter().take(if look.is_final { 2 } else { 1 }) {
            _ = writeln!(
                self.shapes,
                r##"<ellipse cx="{:.1}" cy="{:.1}" rx="{:.1}" ry="{:.1}" fill="#e8f1fb"/>"##,
                centre.x,
                centre.y,
                size.x / 2.0 - inset,
                size.y / 2.0 - inset
            );
        }
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if !std::mem::take(&mut self.names_state) && !text.is_empty() {
            let (left, top, width) =
                (centre.x - width(text) / 2.0 - 2.0, centre.y - 8.0, width(text) + 4.0);
            _ = writeln!(
                self.texts,
                r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="16" fill="white"/>"#
            );
        }
        if !text.is_empty() {
            self.cover(centre, Point::new(width(text), 16.0));
            _ = writeln!(
                self.texts,
                r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
                centre.x,
                centre.y + 5.0,
                escape(text)
            );
        }
    }

    /// The first pair is a point and its control point. Each later one is the other way round.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        look: &StyleAttr,
        _: Option<String>,
        text: &str,
    ) {
        let [(start, leaving), rest @ ..] = path else { return };
        let mut curve = format!("M{:.1} {:.1}C{:.1} {:.1}", start.x, start.y, leaving.x, leaving.y);
        for (index, (arriving, end)) in rest.iter().enumerate() {
            _ = write!(
                curve,
                "{}{:.1} {:.1} {:.1} {:.1}",
                if index == 0 { " " } else { "S" },
                arriving.x,
                arriving.y,
                end.x,
                end.y
            );
        }
        path.iter()
            .flat_map(|&(first, second)| [first, second])
            .for_each(|point| self.cover(point, Point::zero()));
        let marker = |end: &str, is_drawn: bool| {
            if is_drawn { format!(r#" marker-{end}="url(#head)""#) } else { String::new() }
        };
        _ = writeln!(
            self.shapes,
            r#"<path d="{curve}"{}{}/>"#,
            marker("start", heads.0),
            marker("end", heads.1)
        );
        self.draw_text(
            rest.last()
                .map_or(*start, |(_, end)| start.add(*end).scale(0.5))
                .sub(Point::new(0.0, 10.0)),
            text,
            look,
        );
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
