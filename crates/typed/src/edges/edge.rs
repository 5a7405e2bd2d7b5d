//! The ways in which people type one edge: `p a q`, `p, a, q`, `p, a -> q`, `δ(p, a) = q`,
//! `p -a-> q` and `p -> q : a`.

use sketch::{Labels, Sign, label};

use crate::names::{self, Between, Hyphens, inside, is_none, take_name};

/// Longer ones come first.
const ARROWS: [&str; 10] = ["--->", "-->", "->", "==>", "=>", "→", "⟶", "⇒", "↦", "—>"];
/// What else may stand before the targets.
const EQUALS: [&str; 4] = [":=", "=", ">", ":"];
const FUNCTIONS: [&str; 10] = ["δ", "Δ", "𝛿", "∂", "delta", r"\delta", "d", "f", "t", ""];
/// Only so many places of a line are tried for where its label ends.
const MOST_TRIES: usize = 300;

#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    pub source: &'a str,
    pub label: &'a str,
    /// One state, a list, or a set.
    pub targets: &'a str,
}

impl<'a> Edge<'a> {
    /// Three words of ASCII letters and digits.
    pub fn plain(line: &'a str) -> Option<Self> {
        let mut words = line.split_ascii_whitespace();
        let edge = Self { source: words.next()?, label: words.next()?, targets: words.next()? };
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace();
        (words.next().is_none()
            && line.bytes().all(is_plain)
            && Self::is_plain_label(edge.label.as_bytes()))
        .then_some(edge)
    }

    pub fn is_plain_label(label: &[u8]) -> bool {
        label.iter().all(u8::is_ascii_alphanumeric) && label != b"is" && label != b"are"
    }

    /// `δ(p, a) = δ(p, b) = q`, and `p: a -> q, b -> r`.
    pub fn parse_several(line: &'a str, labels: Labels) -> Option<Vec<Self>> {
        let parser = Parser { labels };
        let chained = || {
            let mut calls = names::split_outside(line, '=');
            let targets = calls.pop()?;
            let edge = |call: &'a str| {
                let (source, label) = parser.arguments(call)?;
                parser.edge(source, label.strip_suffix(')')?, targets)
            };
            calls.into_iter().map(edge).collect::<Option<Vec<Self>>>()
        };
        let of_one_source = || {
            let mut rest = line;
            let source = take_name(&mut rest, Hyphens::InNames)?;
            let moves = names::split_outside(rest.trim_start().strip_prefix(':')?, ',');
            moves.into_iter().map(|step| parser.divided(source, step, &ARROWS)).collect()
        };
        chained().filter(|edges| !edges.is_empty()).or_else(of_one_source)
    }

    pub fn parse(line: &'a str, labels: Labels) -> Option<Self> {
        let parser = Parser { labels };
        let triple = || {
            let parts = inside(line, &['(', '<', '['])?;
            parser.after_source(parts, Hyphens::InNames).or_else(|| parser.function(parts, &[","]))
        };
        parser
            .function(line, &EQUALS)
            .or_else(|| parser.after_source(line, Hyphens::InNames))
            .or_else(|| parser.after_source(line, Hyphens::InArrows))
            .or_else(triple)
    }
}

struct Parser {
    labels: Labels,
}

impl Parser {
    /// The source in `δ(p, …`, and what follows its comma.
    fn arguments<'a>(&self, line: &'a str) -> Option<(&'a str, &'a str)> {
        let (function, mut rest) = line.split_once('(')?;
        let function = function.trim().trim_end_matches(['\'', '′']);
        FUNCTIONS.iter().find(|known| known.eq_ignore_ascii_case(function))?;
        let source = take_name(&mut rest, Hyphens::InNames)?;
        Some((source, rest.trim_start().strip_prefix([',', ';'])?))
    }

    /// `δ(p, a) = q`, and `(p, a) -> q`.
    fn function<'a>(&self, line: &'a str, equals: &[&str]) -> Option<Edge<'a>> {
        let (source, rest) = self.arguments(line)?;
        rest.match_indices(')').take(MOST_TRIES).find_map(|(place, _)| {
            let after = rest[place + 1..].trim_start();
            let targets = ARROWS.iter().chain(equals).find_map(|sign| after.strip_prefix(sign))?;
            self.edge(source, &rest[..place], targets)
        })
    }

    fn after_source<'a>(&self, mut line: &'a str, hyphens: Hyphens) -> Option<Edge<'a>> {
        let source = take_name(&mut line, hyphens)?;
        let has_blank = line.starts_with(char::is_whitespace);
        let rest = line.trim();
        // Between two blanks, one character is the label whatever it is.
        if let Some((label, targets)) = rest.split_once(char::is_whitespace)
            && has_blank
            && label.chars().count() == 1
            && !ARROWS.contains(&label)
            && let Some(edge) = self.edge(source, label, targets)
            && (label != "," || !targets.contains(','))
        {
            return Some(edge);
        }
        if let Some(rest) = ARROWS.iter().find_map(|arrow| rest.strip_prefix(arrow)) {
            return self.after_arrow(source, rest);
        }
        let shaft = rest.trim_start_matches(['-', '–', '—']);
        if shaft.len() < rest.len()
            && let Some(edge) = self.divided(source, shaft, &ARROWS)
        {
            let label = edge.label.trim_end_matches('-');
            let label = inside(label, &['(']).filter(|inner| !inner.is_empty()).unwrap_or(label);
            return self.edge(source, label, edge.targets);
        }
        let divider = rest.chars().next().filter(|first| ",;:".contains(*first));
        let rest = rest[divider.map_or(0, char::len_utf8)..].trim_start();
        if divider.is_none() && !has_blank {
            return None;
        }
        let by_commas = || {
            let edge = self.divided(source, rest, &[",", ";"])?;
            // In `p, a, b, q` nothing tells the labels from the targets.
            let is_one = |text: &str| text.len() == 1 || names::split_outside(text, ',').len() == 1;
            (is_one(edge.label) && is_one(edge.targets)).then_some(edge)
        };
        let by_blanks = || self.divided(source, rest, &[" ", "\t"]);
        let by_equals = || self.divided(source, rest, &EQUALS);
        self.divided(source, rest, &ARROWS).or_else(by_blanks).or_else(by_equals).or_else(by_commas)
    }

    /// `p -> a -> q`, or the label after the target.
    fn after_arrow<'a>(&self, source: &'a str, rest: &'a str) -> Option<Edge<'a>> {
        self.divided(source, rest, &ARROWS).or_else(|| {
            let mut label = rest;
            let target = take_name(&mut label, Hyphens::InNames)?;
            let label = label.trim();
            let signs = [":", ",", "on input ", "on ", "with ", "via "];
            let is_a_set = |inner: &&str| inner.chars().nth(1).is_some() && !inner.contains(',');
            let enclosed =
                inside(label, &['(']).or(inside(label, &['[']).filter(|inner| !is_a_set(inner)));
            let bare = Some(label).filter(|label| label.chars().count() == 1);
            let label =
                signs.iter().find_map(|sign| label.strip_prefix(sign)).or(enclosed).or(bare)?;
            self.edge(source, label, target)
        })
    }

    /// At the first of `signs` that has a label before it and targets after it.
    fn divided<'a>(&self, source: &'a str, rest: &'a str, signs: &[&str]) -> Option<Edge<'a>> {
        let places = rest.char_indices().skip(1).filter_map(|(place, _)| {
            Some((place, signs.iter().find_map(|sign| rest[place..].strip_prefix(sign))?))
        });
        places
            .take(MOST_TRIES)
            .find_map(|(place, targets)| self.edge(source, &rest[..place], targets))
    }

    fn edge<'a>(&self, source: &'a str, label: &'a str, targets: &'a str) -> Option<Edge<'a>> {
        let label = label.trim();
        let targets = targets.trim();
        let are_targets = || is_none(targets) || names::list(targets, Between::Commas).is_some();
        (!targets.is_empty() && self.is_label(label) && are_targets()).then_some(Edge {
            source,
            label,
            targets,
        })
    }

    fn is_label(&self, text: &str) -> bool {
        if text.chars().count() <= 1 || Sign::of(text).is_some() {
            return !text.is_empty() && !ARROWS.contains(&text);
        }
        let is_item = |item: &&str| {
            let is_enclosed = [('[', ']'), ('<', '>'), ('"', '"'), ('\'', '\'')]
                .iter()
                .any(|&(open, close)| item.starts_with(open) && item.ends_with(close));
            let has_structure =
                item.contains('=') || ARROWS.iter().any(|arrow| item.contains(arrow));
            let may_have_blanks = matches!(self.labels, Labels::Regex | Labels::Token);
            is_enclosed
                || label::range(item).is_some()
                || !item.is_empty()
                    && !has_structure
                    && (may_have_blanks || !item.contains(char::is_whitespace))
        };
        let is_balanced = text.matches('(').count() == text.matches(')').count()
            || !text.contains(char::is_alphanumeric);
        label::range(text).is_some()
            || label::split_all(text, &[',', '|']).iter().all(is_item)
                && (is_balanced || text.contains(['[', '"', '\'', '\\', '<']))
    }
}
