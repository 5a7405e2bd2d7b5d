//! Railroad diagrams, by Manna's construction: a product is a chain of stations, a sum a fork, and
//! a star a loop (Hinze 2019). A point of a self-certifying diagram is labelled with the language
//! from there to the exit. Linear in the printed expression, and quadratic with those labels.

use limits::Budget;
use railroad::{
    Choice, Comment, Diagram, Empty, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal, VerticalGrid,
};
use regex_ast::{Arena, Bounds, Dialect, ExprId, Identities, Node, PrintError, Regex};

use crate::text::visible;

/// Drawing recurses, so what lies deeper is one station.
const DEEPEST: usize = 40;
/// The room that a fork or a loop takes on both sides, in pixels.
const MARGIN: i64 = 50;
/// The most characters of a word in one station, and of a point's label on the track.
const LONGEST_WORD: usize = 24;
const LONGEST_POINT: usize = 28;
const STYLE: &str = "
svg.railroad rect.railroad_canvas { fill: white; stroke: none }
svg.railroad path { stroke: #333; stroke-width: 2px; fill: none }
svg.railroad rect { stroke: #333; stroke-width: 2px; fill: #e8f1fb }
svg.railroad .nonterminal rect { fill: #fdf3dc }
svg.railroad text { font-family: monospace; font-size: 13px; text-anchor: middle; white-space: pre }
svg.railroad text.comment { font-size: 11px; fill: #a03020 }
";

/// The settings of a railroad diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// That of the text in stations and at points.
    pub dialect: Dialect,
    /// A longer chain of stations goes on in the next row. In pixels.
    pub width: u32,
    /// How many times stations are refined. At 0 the whole expression is one station.
    pub depth: Option<usize>,
    /// Whether the points are labelled with their languages.
    pub points: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { dialect: Dialect::default(), width: 900, depth: None, points: false }
    }
}

impl Options {
    /// Sets [`dialect`](Self::dialect).
    #[must_use]
    pub fn with_dialect(self, dialect: impl Into<Dialect>) -> Self {
        Self { dialect: dialect.into(), ..self }
    }

    /// Sets [`width`](Self::width).
    #[must_use]
    pub fn with_width(self, width: u32) -> Self {
        Self { width, ..self }
    }

    /// Sets [`depth`](Self::depth).
    #[must_use]
    pub fn with_depth(self, depth: Option<usize>) -> Self {
        Self { depth, ..self }
    }

    /// Sets [`points`](Self::points).
    #[must_use]
    pub fn with_points(self, points: bool) -> Self {
        Self { points, ..self }
    }
}

/// The railroad diagram of an expression, as a standalone SVG file.
pub fn railroad(regex: &Regex, options: Options) -> Result<String, PrintError> {
    // Inside a counted repeat, the language of a point would depend on the count so far.
    let regex = if options.points { &regex.unfolded()? } else { regex };
    let budget = Budget::new("the railroad diagram");
    budget.length(regex.printed_length(options.dialect)?)?;
    budget.memory(usize::try_from(regex.arena().size(regex.root())).unwrap_or(usize::MAX), 1000)?;
    let mut arena = Arena::new(Identities::None);
    let root = arena.import(regex);
    let mut builder = Builder { arena, options, budget, written: 0, legend: Vec::new() };

    let mut track: Vec<Part> = vec![Box::new(SimpleStart)];
    let room = i64::from(options.width) - 2 * MARGIN;
    track.push(builder.chain(
        root,
        ExprId::ONE,
        options.depth.unwrap_or(DEEPEST).min(DEEPEST),
        room,
        true,
    )?);
    track.push(Box::new(SimpleEnd));
    let mut rows: Vec<Part> = vec![Box::new(Sequence::new(track))];
    rows.extend(
        builder.legend.iter().enumerate().map(|(index, text)| {
            Box::new(Comment::new(format!("L{} = {text}", index + 1))) as Part
        }),
    );

    let mut diagram = Diagram::new(VerticalGrid::new(rows));
    let size = railroad::Node::compute_geometry(&diagram);
    diagram.attr("width".into()).or_insert(size.width.to_string());
    diagram.attr("height".into()).or_insert(size.height.to_string());
    diagram.add_css(STYLE);
    Ok(diagram.to_string())
}

type Part = Box<dyn railroad::Node>;

struct Builder {
    arena: Arena,
    options: Options,
    budget: Budget,
    /// The characters of all labels so far.
    written: u64,
    /// The labels of points that are too long for the track.
    legend: Vec<String>,
}

impl Builder {
    /// The stations of `id` in rows of at most `room`, where `after` is the language that follows.
    /// With `ends`, the points before and after them are labelled too.
    fn chain(
        &mut self,
        id: ExprId,
        after: ExprId,
        depth: usize,
        room: i64,
        ends: bool,
    ) -> Result<Part, PrintError> {
        let is_split = depth > 0 && matches!(self.arena.node(id), Node::Product(..));
        let factors: Vec<ExprId> =
            if is_split { self.arena.operands(id).collect() } else { vec![id] };
        let mut rests = vec![after; factors.len() + 1];
        for index in (0..factors.len()).rev().filter(|_| self.options.points) {
            rests[index] = if rests[index + 1] == ExprId::ONE {
                factors[index]
            } else {
                self.arena.product(factors[index], rests[index + 1])
            };
        }
        let (mut parts, mut index): (Vec<Part>, _) = (Vec::new(), 0);
        loop {
            if self.options.points && (ends || (index > 0 && index < factors.len())) {
                parts.push(self.point(rests[index])?);
            }
            let Some(&factor) = factors.get(index) else { return Ok(wrap(parts, room)) };
            let is_plain = !self.options.points && self.options.depth.is_none();
            let word: String = factors[index..]
                .iter()
                .map_while(|&factor| self.character(factor))
                .take(if is_plain { LONGEST_WORD } else { 1 })
                .collect();
            index += word.chars().count().max(1);
            parts.push(match word.is_empty() {
                true => self.station(factor, rests[index], depth - usize::from(is_split), room)?,
                false => Box::new(Terminal::new(visible(&word).replace(' ', "␣"))),
            });
        }
    }

    fn character(&self, id: ExprId) -> Option<char> {
        let Node::Letter(label) = self.arena.node(id) else { return None };
        if let Some(alphabet::Symbol::Char(character)) = self.arena.label(label).single() {
            Some(character)
        } else {
            None
        }
    }

    fn station(
        &mut self,
        id: ExprId,
        after: ExprId,
        depth: usize,
        room: i64,
    ) -> Result<Part, PrintError> {
        let node = self.arena.node(id);
        Ok(match (node, node.as_repeat()) {
            (Node::One, _) => Box::new(Empty),
            (Node::Zero, _) => Box::new(NonTerminal::new("∅".into())),
            (Node::Sum(..), _) if depth > 0 => {
                let terms: Vec<ExprId> = self.arena.operands(id).collect();
                Box::new(Choice::new(
                    terms
                        .into_iter()
                        .map(|term| self.chain(term, after, depth - 1, room - MARGIN, false))
                        .collect::<Result<_, _>>()?,
                ))
            }
            (_, Some((_, Bounds { max: Some(0), .. }))) => Box::new(Empty),
            (_, Some((body, Bounds { min, max }))) if depth > 0 => {
                let mut part = if max == Some(1) {
                    self.chain(body, after, depth - 1, room - MARGIN, false)?
                } else {
                    let again = self.arena.star(body);
                    let after =
                        if after == ExprId::ONE { again } else { self.arena.product(again, after) };
                    let back: Part = match (min.max(1), max) {
                        (1, None) => Box::new(Empty),
                        (min, None) => Box::new(Comment::new(format!("{min} or more times"))),
                        (min, Some(max)) if min == max => {
                            Box::new(Comment::new(format!("{min} times")))
                        }
                        (min, Some(max)) => Box::new(Comment::new(format!("{min} to {max} times"))),
                    };
                    Box::new(Repeat::new(
                        self.chain(body, after, depth - 1, room - 2 * MARGIN, true)?,
                        back,
                    ))
                };
                if min == 0 {
                    part = Box::new(Optional::new(part));
                }
                part
            }
            _ => Box::new(NonTerminal::new(self.print(id)?)),
        })
    }

    fn point(&mut self, language: ExprId) -> Result<Part, PrintError> {
        let mut text = if language == ExprId::ONE { "ε".into() } else { self.print(language)? };
        if text.chars().count() > LONGEST_POINT {
            let known = self.legend.iter().position(|other| *other == text);
            self.legend.extend(known.is_none().then_some(text));
            text = format!("L{}", known.map_or(self.legend.len(), |index| index + 1));
        }
        Ok(Box::new(Comment::new(text)))
    }

    fn print(&mut self, id: ExprId) -> Result<String, PrintError> {
        let text = self.arena.extract(id)?.print(self.options.dialect)?;
        self.written += text.len() as u64;
        self.budget.length(self.written)?;
        self.budget.steps(100 * text.len() + id.index())?;
        Ok(visible(&text))
    }
}

fn wrap(parts: Vec<Part>, room: i64) -> Part {
    let widths: Vec<i64> = parts.iter().map(|part| part.compute_geometry().width + 10).collect();
    if parts.len() == 1 || widths.iter().sum::<i64>() <= room {
        return Box::new(Sequence::new(parts));
    }
    let (mut rows, mut used): (Vec<Sequence<Part>>, _) = (Vec::new(), 0);
    for (part, width) in parts.into_iter().zip(widths) {
        match rows.last_mut().filter(|_| used + width <= room - MARGIN) {
            Some(row) => used += (row.push(part), width).1,
            None => used = (rows.push(Sequence::new(vec![part])), width).1,
        }
    }
    Box::new(Stack::new(rows))
}
