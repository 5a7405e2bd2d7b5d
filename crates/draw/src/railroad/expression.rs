//! Railroad diagrams, by Manna's construction: a product is a chain of stations, a sum a fork, and
//! a star a loop (Hinze 2019). A point of a self-certifying diagram has a number, and a legend gives the
//! language from there to the exit. Linear in the printed expression, and quadratic with the legend.

use std::fmt::Display;

use indexmap::IndexSet;
use limits::{Budget, units};
use railroad::{Choice, Comment, Empty, NonTerminal};
use regex_ast::{Arena, Bounds, ExprId, Identities, Node, PrintError, Regex};

use super::track::{self, DEEPEST, LONGEST_WORD, MARGIN, Part};
use super::{Options, legend};
use crate::text::visible;

/// The railroad diagram of an expression, as a standalone SVG file.
///
/// ```
/// assert!(draw::railroad(&"a(b|c)*".parse()?, Default::default())?.contains("<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`PrintError::Limit`] if a limit stops it.
pub fn railroad(regex: &Regex, options: Options) -> Result<String, PrintError> {
    weighted_railroad(regex, &[""; 0], options)
}

/// The same for an expression whose [weights](Regex::parse_weighted) are places in `weights`. Each
/// stands on the track that it multiplies.
pub fn weighted_railroad(
    regex: &Regex,
    weights: &[impl Display],
    options: Options,
) -> Result<String, PrintError> {
    let weights: Vec<String> = weights.iter().map(ToString::to_string).collect();
    // Inside a counted repeat, the language of a point would depend on the count so far.
    let regex = match (options.points, weights.is_empty()) {
        (true, true) => &regex.unfolded()?,
        (true, false) => &regex.unfolded_with_tags()?,
        (false, _) => regex,
    };
    let budget = Budget::new("the railroad diagram");
    budget.length(regex.printed_length(options.dialect)?)?;
    budget.memory(
        usize::try_from(regex.arena().size(regex.root())).unwrap_or(usize::MAX),
        10 * units::LARGE_ITEM,
    )?;
    let mut arena = Arena::new(Identities::None);
    let root = arena.import(regex);
    let mut builder =
        Builder { arena, weights, options, budget, written: 0, legend: IndexSet::new() };

    let room = i64::from(options.width) - 2 * MARGIN;
    let depth = options.depth.unwrap_or(DEEPEST).min(DEEPEST);
    let whole = builder.chain(root, ExprId::ONE, depth, room, true)?;
    Ok(track::svg(whole, legend::numbered(&builder.legend, options.width)))
}

struct Builder {
    arena: Arena,
    weights: Vec<String>,
    options: Options,
    budget: Budget,
    /// The characters of all labels so far.
    written: u64,
    /// The language of each number. Points with the same one share it.
    legend: IndexSet<String>,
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
        if self.options.points {
            for index in (0..factors.len()).rev() {
                rests[index] = if rests[index + 1] == ExprId::ONE {
                    factors[index]
                } else {
                    self.arena.product(factors[index], rests[index + 1])
                };
            }
        }
        let mut parts: Vec<Part> = Vec::new();
        let mut index = 0;
        loop {
            if self.options.points && (ends || (index > 0 && index < factors.len())) {
                parts.push(self.point(rests[index])?);
            }
            let Some(&factor) = factors.get(index) else { return Ok(track::wrap(parts, room)) };
            let is_plain = !self.options.points && self.options.depth.is_none();
            let word: String = factors[index..]
                .iter()
                .map_while(|&factor| self.character(factor))
                .take(if is_plain { LONGEST_WORD } else { 1 })
                .collect();
            index += word.chars().count().max(1);
            parts.push(match word.is_empty() {
                true => self.station(factor, rests[index], depth - usize::from(is_split), room)?,
                false => track::word(&word),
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
        if let Some(weight) =
            self.arena.as_weight(id).and_then(|weight| self.weights.get(weight.index()))
        {
            self.written += weight.len() as u64;
            self.budget.length(self.written)?;
            return Ok(Box::new(Comment::new(visible(&format!("{{{weight}}}")))));
        }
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
            (_, Some((body, bounds))) if depth > 0 => {
                let body = if bounds.max == Some(1) {
                    self.chain(body, after, depth - 1, room - MARGIN, false)?
                } else {
                    let again = self.arena.star(body);
                    let after =
                        if after == ExprId::ONE { again } else { self.arena.product(again, after) };
                    self.chain(body, after, depth - 1, room - 2 * MARGIN, true)?
                };
                track::repeated(body, bounds)
            }
            _ => Box::new(NonTerminal::new(self.print(id)?)),
        })
    }

    fn point(&mut self, language: ExprId) -> Result<Part, PrintError> {
        let text = if language == ExprId::ONE { "ε".into() } else { self.print(language)? };
        let (index, _) = self.legend.insert_full(text);
        let mut number = Comment::new((index + 1).to_string());
        number.attr("data-kind".into()).or_insert("point".into());
        Ok(Box::new(number))
    }

    fn print(&mut self, id: ExprId) -> Result<String, PrintError> {
        let text = self.arena.extract(id)?.print_weighted(self.options.dialect, &self.weights)?;
        self.written += text.len() as u64;
        self.budget.length(self.written)?;
        self.budget.steps(units::ALLOCATE * text.len() + id.index())?;
        Ok(visible(&text))
    }
}
