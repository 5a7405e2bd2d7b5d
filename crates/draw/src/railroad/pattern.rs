//! The railroad diagram of a pattern as it was typed: each letter and anchor is one station, and
//! each group that does something is a box with a caption. Linear in the pattern.

use alphabet::Symbol;
use limits::Budget;
use railroad::{Choice, Comment, Empty, LabeledBox, NonTerminal, Sequence};
use regex_ast::pattern::{
    Anchor, Boundary, Direction, Engine, Feature, Greed, Group, Look, Node, NodeId, ParseError,
    Pattern, Repeat, print_set,
};
use regex_ast::{Bounds, PrintError};

use super::Options;
use super::track::{self, DEEPEST, LONGEST_WORD, MARGIN, Part};
use crate::text::visible;

/// About what the parts of the diagram hold for each node.
const BYTES_PER_NODE: usize = 1000;
/// The room that a group's box takes, in pixels.
const BOX_MARGIN: i64 = 20;

/// The railroad diagram of a pattern, with its groups, anchors and look-around, as a standalone SVG
/// file. Of the options it uses the width and the depth.
///
/// # Errors
///
/// If the pattern passes the limit on memory or length.
pub fn pattern_railroad(pattern: &Pattern, options: Options) -> Result<String, PrintError> {
    let budget = Budget::new("the railroad diagram");
    budget.length(pattern.text().len() as u64)?;
    budget.memory(pattern.nodes().len(), BYTES_PER_NODE)?;
    // A built pattern has no text to show, and may share its parts.
    let mut pattern = pattern.written().clone();
    if pattern.text().is_empty() {
        let text = pattern.print(Engine::Default)?.text;
        pattern = match Pattern::parse(&text, Engine::Default) {
            Ok(typed) => typed,
            Err(ParseError::Limit(limit)) => return Err(limit.into()),
            Err(ParseError::Syntax(_)) => {
                return Err(PrintError::Lacks(Engine::Default, Feature::Spelling));
            }
        };
    }
    let pattern = &pattern;
    let room = Room {
        width: i64::from(options.width) - 2 * MARGIN,
        refinements: options.depth.unwrap_or(usize::MAX),
        levels: DEEPEST,
    };
    let builder = Builder { pattern, joins_words: options.depth.is_none() };
    let mut captions = Vec::new();
    if !pattern.flags().is_empty() {
        captions.push(format!("flags: {}", pattern.flags()));
    }
    if pattern.options().search {
        let start = if pattern.starts_anywhere() { "anywhere in" } else { "at the start of" };
        captions.push(format!("found {start} the text"));
    }
    Ok(track::svg(builder.part(pattern.root(), room), captions))
}

/// What is left for a part of the diagram.
#[derive(Clone, Copy)]
struct Room {
    width: i64,
    /// Of Manna's refinements, which a group is not one of.
    refinements: usize,
    levels: usize,
}

impl Room {
    fn inside(self, margin: i64) -> Self {
        Self { width: self.width - margin, levels: self.levels - 1, ..self }
    }

    fn refined(self, margin: i64) -> Self {
        Self { refinements: self.refinements - 1, ..self.inside(margin) }
    }
}

struct Builder<'a> {
    pattern: &'a Pattern,
    joins_words: bool,
}

impl Builder<'_> {
    fn part(&self, id: NodeId, room: Room) -> Part {
        if let Some(character) = self.character(id) {
            return track::word(&character.to_string());
        }
        let typed = self.pattern.typed(id);
        match self.pattern.node(id) {
            Node::Empty => Box::new(Empty),
            Node::Letter(set) if typed.is_empty() => station(
                &print_set(self.pattern.set(*set), self.pattern.options()).unwrap_or_default(),
            ),
            Node::Letter(_) => station(typed),
            Node::Anchor(anchor) => sign(&format!("{typed} {}", meaning(*anchor))),
            Node::Flags(change) => sign(&format!("flags {change}")),
            _ if let Some(group) = self.pattern.reference(id) => {
                station(&format!("{typed} the text of group {group}"))
            }
            // `\R` and its like are groups that nobody typed.
            Node::Group(..) if typed.starts_with('\\') => station(typed),
            Node::Group(body, _)
                if typed.is_empty() && self.pattern.typed(*body).starts_with('\\') =>
            {
                self.part(*body, room)
            }
            _ if (room.refinements == 0 || room.levels == 0) && !typed.is_empty() => station(typed),
            Node::Group(body, _) if room.refinements == 0 || room.levels == 0 => {
                self.part(*body, room)
            }
            Node::Sequence(items) => self.chain(items, room.refined(0)),
            Node::Alternation(branches) => {
                let branch = |&branch: &NodeId| self.part(branch, room.refined(MARGIN));
                Box::new(Choice::new(branches.iter().map(branch).collect()))
            }
            Node::Repeat(body, repeat) => self.repeat(*body, *repeat, room),
            Node::Group(body, group) => match caption(group) {
                Some((caption, kind)) => {
                    boxed(self.part(*body, room.inside(BOX_MARGIN)), &caption, kind)
                }
                None => self.part(*body, room.inside(0)),
            },
        }
    }

    fn chain(&self, items: &[NodeId], room: Room) -> Part {
        let mut parts = Vec::new();
        let mut rest = items;
        while let Some(&first) = rest.first() {
            let longest = if self.joins_words { LONGEST_WORD } else { 1 };
            let word: String =
                rest.iter().map_while(|&item| self.character(item)).take(longest).collect();
            parts.push(if word.is_empty() { self.part(first, room) } else { track::word(&word) });
            rest = &rest[word.chars().count().max(1)..];
        }
        track::wrap(parts, room.width)
    }

    /// The character of a literal, even where its other case matches too.
    fn character(&self, id: NodeId) -> Option<char> {
        let Node::Letter(set) = self.pattern.node(id) else { return None };
        let typed = self.pattern.typed(id);
        match self.pattern.set(*set).single() {
            Some(Symbol::Char(character)) if !typed.starts_with('[') => Some(character),
            _ => typed.parse().ok().filter(|&character| character != '.'),
        }
    }

    fn repeat(&self, body: NodeId, repeat: Repeat, room: Room) -> Part {
        let bounds = Bounds { min: repeat.min, max: repeat.max };
        let margin = if repeat.max == Some(1) { MARGIN } else { 2 * MARGIN };
        let body = self.part(body, room.refined(margin));
        if repeat.max == Some(0) {
            return boxed(body, "0 times", Frame::Look);
        }
        let part = track::repeated(body, bounds);
        match repeat.greed {
            Greed::Greedy => part,
            Greed::Lazy => boxed(part, "lazy", Frame::Plain),
            Greed::Possessive => boxed(part, "possessive", Frame::Plain),
        }
    }
}

/// The attribute by which the style sheet tells stations and boxes apart.
const KIND: &str = "data-kind";

#[derive(Clone, Copy)]
enum Frame {
    Plain,
    Capture,
    /// Around what is not read.
    Look,
}

impl Frame {
    fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Capture => "capture",
            Self::Look => "look",
        }
    }
}

fn station(text: &str) -> Part {
    Box::new(NonTerminal::new(visible(text)))
}

/// A station that reads nothing.
fn sign(text: &str) -> Part {
    let mut station = NonTerminal::new(diagram::visible(text));
    station.attr(KIND.into()).or_insert("sign".into());
    Box::new(station)
}

fn boxed(inner: Part, caption: &str, kind: Frame) -> Part {
    let mut frame =
        LabeledBox::new(Sequence::new(vec![inner]), Comment::new(diagram::visible(caption)));
    frame.attr(KIND.into()).or_insert(kind.name().into());
    Box::new(frame)
}

/// The caption of a group's box, and its frame.
fn caption(group: &Group) -> Option<(String, Frame)> {
    Some(match group {
        Group::Plain => return None,
        Group::Flags(change) => (format!("flags {change}"), Frame::Plain),
        Group::Capture { number, name: None } => (format!("group {number}"), Frame::Capture),
        Group::Capture { number, name: Some(name) } => {
            (format!("group {number}: {name}"), Frame::Capture)
        }
        Group::Atomic => ("atomic".into(), Frame::Plain),
        Group::Look(Look { direction, is_negative }) => {
            let negation = if *is_negative { "not " } else { "" };
            let relation = if *direction == Direction::Ahead { "followed" } else { "preceded" };
            (format!("if {negation}{relation} by"), Frame::Look)
        }
    })
}

fn meaning(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::Start => "start",
        Anchor::End | Anchor::LastLineEnd(_) => "end",
        Anchor::LineStart(..) => "line start",
        Anchor::LineEnd(_) => "line end",
        Anchor::Word(Boundary::Either, _) => "word edge",
        Anchor::Word(Boundary::Start | Boundary::StartHalf, _) => "word start",
        Anchor::Word(Boundary::End | Boundary::EndHalf, _) => "word end",
        Anchor::Word(..) => "no word edge",
        Anchor::Keep => "match start",
        _ => "",
    }
}
