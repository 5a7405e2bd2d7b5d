//! A picture for LaTeX's TikZ, with its `automata` library.

mod characters;

use diagram::{Area, Curve, Diagram, Point};

use characters::Speller;

/// With this, 10 pt of typewriter type fit the room that the layout gives a text.
const CENTIMETRES_PER_PIXEL: f64 = 0.022;
/// What a Beamer slide has under its title, in centimetres. A larger picture is scaled down to it.
const SLIDE: Point = Point::new(10.8, 7.0);
const LINE_WIDTH_IN_POINTS: f64 = 0.6;
/// Between the two rings of a final state.
const RING_GAP_IN_POINTS: f64 = 1.8;
/// TeX has no length beyond 575 cm, so the coordinates of a larger picture are smaller too.
const MOST_CENTIMETRES: f64 = 400.0;

/// A `tikzpicture`, and what else it needs if its texts have characters that pdflatex lacks.
pub fn tikz(diagram: &Diagram) -> (String, Option<String>) {
    let unit = CENTIMETRES_PER_PIXEL.min(MOST_CENTIMETRES / diagram.size.x.max(diagram.size.y));
    let scale = (SLIDE.x / (unit * diagram.size.x)).min(SLIDE.y / (unit * diagram.size.y)).min(1.0);
    let canvas = Canvas { unit, height: diagram.size.y };
    let mut speller = Speller::default();
    let names: Vec<String> =
        diagram.states.iter().map(|state| speller.spell(&state.name)).collect();
    let captions: Vec<String> =
        diagram.arrows.iter().map(|arrow| speller.spell(&arrow.caption)).collect();

    let packages =
        r"% Needs \usepackage[T1]{fontenc}, \usepackage{tikz} and \usetikzlibrary{automata}.";
    let mut lines = vec![packages.to_owned()];
    let needs = speller.needs();
    if let Some(needs) = &needs {
        lines.push(format!("% It {needs}."));
    }
    lines.push(format!(
        "\\begin{{tikzpicture}}[scale={scale:.3}, transform shape, >=latex, line width={:.2}pt,\n    \
         font=\\fontsize{{10}}{{12}}\\selectfont\\ttfamily, inner sep=0pt,\n    \
         accepting/.style={{double, double distance={:.2}pt}}]",
        LINE_WIDTH_IN_POINTS * scale,
        RING_GAP_IN_POINTS * scale
    ));
    for (index, (state, name)) in diagram.states.iter().zip(&names).enumerate() {
        let accepting = if state.is_final { ", accepting" } else { "" };
        let shape = canvas.shape(&state.area, state.is_final, scale);
        let centre = canvas.point(state.area.centre);
        lines.push(format!(
            r"  \node[state{accepting}, {shape}] (q{index}) at {centre} {{{name}}};"
        ));
    }
    for entry in diagram.states.iter().filter_map(|state| state.entry.as_ref()) {
        lines.push(format!(r"  \draw[->] {};", canvas.curve(entry)));
    }
    for (arrow, caption) in diagram.arrows.iter().zip(&captions) {
        lines.push(format!("  % q{} to q{}", arrow.source.index(), arrow.target.index()));
        lines.push(format!(r"  \draw[->] {};", canvas.curve(&arrow.curve)));
        lines.push(format!(
            r"  \node at {} {{\strut {caption}}};",
            canvas.point(arrow.label.centre)
        ));
    }
    if diagram.states.is_empty() {
        lines.push(r"  \node {$\emptyset$};".into());
    }
    lines.push(r"\end{tikzpicture}".into());
    (lines.join("\n"), needs)
}

/// From pixels downward to centimetres upward.
struct Canvas {
    unit: f64,
    height: f64,
}

impl Canvas {
    fn point(&self, point: Point) -> String {
        format!("({:.3}, {:.3})", point.x * self.unit, (self.height - point.y) * self.unit)
    }

    fn shape(&self, area: &Area, is_final: bool, scale: f64) -> String {
        // A double line lies on both sides of the border.
        const RING_IN_PIXELS: f64 = 3.5;
        let length =
            |pixels: f64| (pixels - if is_final { RING_IN_PIXELS } else { 0.0 }) * self.unit;
        if area.is_circle() {
            return format!("minimum size={:.2}cm", length(area.width));
        }
        format!(
            "rectangle, rounded corners={:.2}cm, minimum width={:.2}cm, minimum height={:.2}cm",
            area.rounding * self.unit * scale,
            length(area.width),
            length(area.height)
        )
    }

    fn curve(&self, curve: &Curve) -> String {
        let mut text = curve.pieces.first().map(|piece| self.point(piece[0])).unwrap_or_default();
        for piece in &curve.pieces {
            let [_, leaving, arriving, end] = piece.map(|point| self.point(point));
            text += &format!(" .. controls {leaving} and {arriving} .. {end}");
        }
        text
    }
}
