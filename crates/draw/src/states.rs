//! State diagrams as SVG.

use std::fmt::Write;

use automaton::Nfa;
use diagram::{Area, Arrow, Curve, Diagram, FONT_SIZE, Point, State};
use limits::LimitError;

use crate::text::escape;

/// Between the two rings of a final state, in pixels.
const RING_GAP: f64 = 4.0;
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 4.5;

/// The state diagram of an automaton in the built-in layout, as a standalone SVG file. Parallel
/// edges are merged, and each state shows its name.
///
/// ```
/// let nfa = automaton::Nfa::from_edges([0], [(0, 'a', 1)], [1])?;
/// assert!(draw::state_diagram(&nfa)?.contains("<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn state_diagram(nfa: &Nfa) -> Result<String, LimitError> {
    state_diagram_with(nfa, &diagram::Options::default())
}

/// As [`state_diagram`], with a choice of layout and of the names of classes.
pub fn state_diagram_with(nfa: &Nfa, options: &diagram::Options) -> Result<String, LimitError> {
    let diagram = Diagram::new(nfa, options)?;
    let mut shapes = String::new();
    let mut texts = String::new();
    for state in &diagram.states {
        shapes += &borders(state);
        texts += &text(state.area.centre, &state.name);
    }
    for entry in diagram.states.iter().filter_map(|state| state.entry.as_ref()) {
        shapes += &path(entry);
    }
    for arrow in &diagram.arrows {
        shapes += &path(&arrow.curve);
        texts += &text(arrow.label.centre, &arrow.caption);
    }
    Ok(frame(&diagram, &shapes, &texts))
}

/// The same picture, for a page that styles or lights up its parts. Each state is a group of the class
/// `state`, with its number in `data-state`. Each arrow is one of the class `arrow`, with `data-source`
/// and `data-target`.
pub fn state_diagram_in_parts(nfa: &Nfa, options: &diagram::Options) -> Result<String, LimitError> {
    let diagram = Diagram::new(nfa, options)?;
    let lettering = |centre, content| {
        format!(r#"<g fill="black" stroke="none" {}>{}</g>"#, font(), text(centre, content))
    };
    let mut parts = String::new();
    for Arrow { source, target, curve, caption, label, .. } in &diagram.arrows {
        parts += &format!(r#"<g class="arrow" data-source="{source}" data-target="{target}">"#);
        parts.extend([&path(curve), &lettering(label.centre, caption), "</g>\n"]);
    }
    for (number, state) in diagram.states.iter().enumerate() {
        parts += &format!(r#"<g class="state" data-state="{number}">"#);
        parts.extend(state.entry.iter().map(path));
        parts.extend([&borders(state), &lettering(state.area.centre, &state.name), "</g>\n"]);
    }
    Ok(frame(&diagram, &parts, ""))
}

fn frame(diagram: &Diagram, shapes: &str, texts: &str) -> String {
    let empty =
        if diagram.states.is_empty() { text(diagram.size * 0.5, "∅") } else { String::new() };
    let Point { x: width, y: height } = diagram.size;
    let font = font();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}">
<defs><marker id="head" markerWidth="8" markerHeight="6" refX="7.5" refY="3" orient="auto"><path d="M0 0L8 3L0 6z" fill="#333"/></marker></defs>
<rect width="{width:.0}" height="{height:.0}" fill="white"/>
<g fill="none" stroke="#333" stroke-width="1.3">
{shapes}</g>
<g {font}>
{texts}{empty}</g>
</svg>
"##
    )
}

/// Refuses an automaton whose layout would take too long, as [`diagram::check_size`] does.
pub fn check_size(nfa: &Nfa) -> Result<(), LimitError> {
    diagram::check_size(nfa)
}

fn font() -> String {
    format!(
        r#"font-family="monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve""#
    )
}

fn borders(state: &State) -> String {
    let outer = border(&state.area, 0.0);
    if state.is_final { outer + &border(&state.area, RING_GAP) } else { outer }
}

fn border(area: &Area, inset: f64) -> String {
    let radius = area.rounding - inset;
    let shape = if area.is_circle() {
        let Point { x, y } = area.centre;
        format!(r#"ellipse cx="{x:.1}" cy="{y:.1}" rx="{radius:.1}" ry="{radius:.1}""#)
    } else {
        let Point { x, y } = area.corners()[0] + Point::new(inset, inset);
        let width = area.width - 2.0 * inset;
        let height = area.height - 2.0 * inset;
        format!(
            r#"rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}""#
        )
    };
    format!("<{shape} fill=\"#e8f1fb\"/>\n")
}

fn path(curve: &Curve) -> String {
    let mut commands = String::new();
    // Writing to a string cannot fail.
    for (index, [start, leaving, arriving, end]) in curve.pieces.iter().enumerate() {
        if index == 0 {
            _ = write!(commands, "M{:.1} {:.1}", start.x, start.y);
        }
        _ = write!(commands, "C{:.2} {:.2} ", leaving.x, leaving.y);
        _ = write!(commands, "{:.2} {:.2} {:.2} {:.2}", arriving.x, arriving.y, end.x, end.y);
    }
    format!("<path d=\"{commands}\" marker-end=\"url(#head)\"/>\n")
}

fn text(centre: Point, text: &str) -> String {
    format!(
        "<text x=\"{:.1}\" y=\"{:.1}\">{}</text>\n",
        centre.x,
        centre.y + BASELINE,
        escape(text)
    )
}
