//! JSON Schema's `pattern` and `patternProperties`, which are searches with JavaScript's syntax.
//!
//! Other files have a key `pattern` too, often for a glob. So it counts only in an object that is a
//! schema: one that says so, that has a schema's `type`, or that stands where a schema has another.

use kleene::Use;

use super::inside_quotes;
use crate::flow::Exposure;
use crate::literal::{Escape, Literal, Piece, Quoting, Text};
use crate::program::Certainty;
use crate::site::{Call, Site, says_allow};
use crate::tree::{Node, Tree};

pub(super) const QUOTING: Quoting = Quoting::escaped('"', escape);

const TYPES: [&str; 7] = ["string", "object", "array", "number", "integer", "boolean", "null"];
/// The keywords whose value has names for keys, and a schema for each.
const MAPS: [&str; 7] = [
    "properties",
    "patternProperties",
    "$defs",
    "definitions",
    "dependentSchemas",
    "dependencies",
    "schemas",
];
/// Those whose value is an instance, in which nothing is a keyword.
const INSTANCES: [&str; 5] = ["const", "enum", "default", "examples", "example"];

/// What the keys of an object are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Unknown,
    Schema,
    Map,
    Instance,
}

/// With `is_schema`, the file's name says that it is one.
pub(super) fn sites<'a>(source: &str, tree: &'a Tree<'a>, is_schema: bool) -> Vec<Site> {
    let mut sites = Vec::new();
    let root = tree.nodes().next().into_iter();
    let mut pending = Vec::from_iter(
        root.map(|root| (root, if is_schema { Role::Schema } else { Role::Unknown })),
    );
    while let Some((node, mut role)) = pending.pop() {
        if node.kind() != "object" {
            pending.extend(node.children().map(|child| (child, role)));
            continue;
        }
        if role == Role::Unknown && node.children().any(shows_a_schema) {
            role = Role::Schema;
        }
        // JSON has no comments, but a schema has this.
        let is_allowed =
            node.children().any(|pair| key_of(pair) == "$comment" && says_allow(pair.text()));
        for pair in node.children() {
            let Some(value) = pair.child("value") else { continue };
            let key = key_of(pair);
            let patterns = match (role, key) {
                (Role::Schema | Role::Unknown, "pattern") if value.kind() == "string" => {
                    vec![value]
                }
                (Role::Schema, "patternProperties") => {
                    value.children().filter_map(|own| own.child("key")).collect()
                }
                _ => Vec::new(),
            };
            sites.extend(
                patterns
                    .into_iter()
                    .map(|pattern| Site { is_allowed, ..site(source, pattern, pair, role) }),
            );
            pending.push((
                value,
                match role {
                    Role::Map => Role::Schema,
                    Role::Schema if MAPS.contains(&key) => Role::Map,
                    Role::Schema if INSTANCES.contains(&key) => Role::Instance,
                    _ => role,
                },
            ));
        }
    }
    sites.sort_by_key(|site| site.range.start);
    sites
}

fn key_of(pair: Node<'_>) -> &str {
    pair.text_of("key").trim_matches('"')
}

fn shows_a_schema(pair: Node<'_>) -> bool {
    let Some(value) = pair.child("value") else { return false };
    let is_type = |name: Node<'_>| TYPES.contains(&name.text().trim_matches('"'));
    match key_of(pair) {
        "$schema" => value.text().contains("//json-schema.org/"),
        "type" => is_type(value) || (value.kind() == "array" && value.children().any(is_type)),
        "openapi" | "swagger" => value.kind() == "string",
        "patternProperties" | "$defs" | "anyOf" | "oneOf" | "allOf" => true,
        _ => false,
    }
}

fn site(source: &str, string: Node<'_>, pair: Node<'_>, role: Role) -> Site {
    let mut text = Text::default();
    let literal = Literal { range: inside_quotes(string), quoting: QUOTING };
    let is_read =
        !string.has_error() && text.push(source, Piece { literal, is_shared: false }).is_some();
    // Validators differ on the flag, and these mean what they should only with it.
    let needs_unicode = [r"\p{", r"\P{", r"\u{"].iter().any(|escape| text.value.contains(escape))
        || text.value.contains(|next: char| next.len_utf16() > 1);
    let offset = pair.range().start;
    Site {
        range: string.range(),
        starts: vec![offset],
        is_allowed: false,
        text: is_read.then_some(text),
        flags: Some(if needs_unicode { "u" } else { "" }.into()),
        calls: vec![Call { name: key_of(pair).into(), offset, usage: Use::Search }],
        exposure: Exposure::default(),
        certainty: if role == Role::Schema { Certainty::Sure } else { Certainty::OutsideSchema },
    }
}

fn escape(rest: &str) -> Option<Escape> {
    match rest.chars().next()? {
        sign @ ('\\' | '/' | '"') => Escape::of(1, sign),
        'u' => Escape::hexadecimal(rest, 1, 4),
        other => Escape::control(other, "btnfr"),
    }
}
