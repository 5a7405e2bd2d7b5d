//! The pieces of track that every railroad diagram is made of.

use railroad::{
    Comment, Diagram, Empty, Optional, Repeat, Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
    VerticalGrid,
};
use regex_ast::Bounds;

use super::legend::Legend;
use crate::text::visible;

/// Drawing recurses, so what lies deeper is one station.
pub(super) const DEEPEST: usize = 40;
/// The room that a fork or a loop takes on both sides, in pixels.
pub(super) const MARGIN: i64 = 50;
/// The most characters of a word in one station.
pub(super) const LONGEST_WORD: usize = 24;
const STYLE: &str = "
svg.railroad rect.railroad_canvas { fill: white; stroke: none }
svg.railroad path { stroke: #333; stroke-width: 2px; fill: none }
svg.railroad rect { stroke: #333; stroke-width: 2px; fill: #e8f1fb }
svg.railroad .nonterminal rect { fill: #fdf3dc }
svg.railroad text { font-family: monospace; font-size: 13px; text-anchor: middle }
svg.railroad text.comment { font-size: 11px; fill: #a03020 }
svg.railroad text.caption { text-anchor: start }
svg.railroad text[data-kind=point] { font-weight: bold; font-size: 12px }
svg.railroad g[data-kind=sign] rect { fill: #eee; stroke-dasharray: 4 3; stroke-width: 1px }
svg.railroad .labeledbox > rect { fill: none; stroke: #999; stroke-width: 1px }
svg.railroad g[data-kind=capture] > rect { fill: #f3faf0; stroke: #5a9147 }
svg.railroad g[data-kind=look] > rect { fill: #f4f4f4; stroke: #666; stroke-dasharray: 4 3 }
";

pub(super) type Part = Box<dyn railroad::Node>;

/// The file for a whole track, with lines of text under it.
pub(super) fn svg(whole: Part, captions: Vec<String>) -> String {
    let track: Vec<Part> = vec![Box::new(SimpleStart), whole, Box::new(SimpleEnd)];
    let mut rows: Vec<Part> = vec![Box::new(Sequence::new(track))];
    if !captions.is_empty() {
        rows.push(Box::new(Legend(captions)));
    }
    let mut diagram = Diagram::new(VerticalGrid::new(rows));
    let size = railroad::Node::compute_geometry(&diagram);
    diagram.attr("width".into()).or_insert(size.width.to_string());
    diagram.attr("height".into()).or_insert(size.height.to_string());
    diagram.add_css(STYLE);
    diagram.to_string()
}

/// The station that reads these very characters.
pub(super) fn word(word: &str) -> Part {
    Box::new(Terminal::new(visible(word)))
}

/// `body` with a way back, a way around, or both.
pub(super) fn repeated(mut body: Part, bounds: Bounds) -> Part {
    if bounds.max != Some(1) {
        let back: Part = match (bounds.min.max(1), bounds.max) {
            (1, None) => Box::new(Empty),
            (min, None) => Box::new(Comment::new(format!("{min} or more times"))),
            (min, Some(max)) if min == max => Box::new(Comment::new(format!("{min} times"))),
            (min, Some(max)) => Box::new(Comment::new(format!("{min} to {max} times"))),
        };
        body = Box::new(Repeat::new(body, back));
    }
    if bounds.min == 0 { Box::new(Optional::new(body)) } else { body }
}

/// `parts` one after another, in rows of at most `room` pixels.
pub(super) fn wrap(parts: Vec<Part>, room: i64) -> Part {
    let widths: Vec<i64> = parts.iter().map(|part| part.compute_geometry().width + 10).collect();
    if parts.len() == 1 || widths.iter().sum::<i64>() <= room {
        return Box::new(Sequence::new(parts));
    }
    let mut rows: Vec<Sequence<Part>> = Vec::new();
    let mut used = 0;
    for (part, width) in parts.into_iter().zip(widths) {
        if used + width <= room - MARGIN
            && let Some(row) = rows.last_mut()
        {
            row.push(part);
            used += width;
        } else {
            rows.push(Sequence::new(vec![part]));
            used = width;
        }
    }
    Box::new(Stack::new(rows))
}
