//! The languages that are read, and what their files share.

mod java;
mod javascript;
mod python;
mod schema;

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use kleene::backtrack::Attack;
use kleene::pattern::Engine;
use kleene::{LimitError, Use};

use crate::literal::{Literal, Quoting};
use crate::names::{Binding, Reach, Value};
use crate::program::{Part, Program, Rules};
use crate::site::{self, Site};
use crate::source::lines;
use crate::tree::{self, Node, Tree};

/// Written code has about ten nodes on a line, and a table of data some dozens.
const NODES_ON_A_MINIFIED_LINE: usize = 150;
/// A Python file that never names `re` has no pattern, and is parsed only to tell of an error. Larger ones than
/// this are not, which halves the parsing of the standard library.
const MOST_IDLE_BYTES: usize = 5_000;

/// The language of a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// `.py`, `.pyi`, `.pyw`, and scripts for `python`.
    Python,
    /// `.js`, `.mjs`, `.cjs`, `.jsx`, and scripts for `node`.
    JavaScript,
    /// `.ts`, `.mts` and `.cts`.
    TypeScript,
    /// `.tsx`.
    Tsx,
    /// `.java`.
    Java,
    /// `.json`, for the schemas in it.
    Json,
}

/// What a file has.
pub(crate) struct Contents {
    /// `None` if its scopes are nested too deeply.
    pub sites: Option<Vec<Site>>,
    pub comments: Vec<Range<usize>>,
    /// The offset of the first place that does not parse.
    pub error: Option<usize>,
    pub is_minified: bool,
}

impl Language {
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension.to_ascii_lowercase().as_str() {
            "py" | "pyi" | "pyw" => Self::Python,
            "js" | "mjs" | "cjs" | "jsx" => Self::JavaScript,
            "ts" | "mts" | "cts" => Self::TypeScript,
            "tsx" => Self::Tsx,
            "java" => Self::Java,
            "json" => Self::Json,
            _ => return None,
        })
    }

    /// By a first line such as `#!/usr/bin/env python3`.
    pub(crate) fn of_script(start: &str) -> Option<Self> {
        let line = start.strip_prefix("#!")?.lines().next()?;
        line.split(['/', ' ']).find_map(|word| match word {
            "node" | "nodejs" => Some(Self::JavaScript),
            _ => word.starts_with("python").then_some(Self::Python),
        })
    }

    /// The engine that runs its patterns.
    pub fn engine(self) -> Engine {
        match self {
            Self::Python => Engine::Python,
            Self::Java => Engine::Java,
            Self::JavaScript | Self::TypeScript | Self::Tsx | Self::Json => Engine::JavaScript,
        }
    }

    pub(crate) fn contents(self, path: &Path, source: &str) -> Result<Contents, LimitError> {
        let (grammar, rules): (_, Option<&dyn Rules>) = match self {
            Self::Python => (tree_sitter_python::LANGUAGE, Some(&python::Python)),
            Self::JavaScript => (tree_sitter_javascript::LANGUAGE, Some(&javascript::JavaScript)),
            Self::TypeScript => {
                (tree_sitter_typescript::LANGUAGE_TYPESCRIPT, Some(&javascript::JavaScript))
            }
            Self::Tsx => (tree_sitter_typescript::LANGUAGE_TSX, Some(&javascript::JavaScript)),
            Self::Java => (tree_sitter_java::LANGUAGE, Some(&java::Java)),
            Self::Json => (tree_sitter_json::LANGUAGE, None),
        };
        let is_idle = self == Self::Python && !python::may_have_patterns(source);
        let idle = |error| Contents {
            sites: Some(Vec::new()),
            comments: Vec::new(),
            error,
            is_minified: false,
        };
        if is_idle && source.len() > MOST_IDLE_BYTES {
            return Ok(idle(None));
        }
        let parsed = tree::parse(source, &grammar.into())?;
        let error = tree::first_error(&parsed);
        if is_idle {
            return Ok(idle(error));
        }
        let tree = Tree::new(&parsed, source);
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let sites = match rules {
            Some(rules) => Program::new(source, &tree, rules)
                .map(|program| site::sites(&program, &tree))
                .transpose()?,
            None => Some(schema::sites(source, &tree, name.contains("schema"))),
        };
        let is_dense = tree.nodes().count() > NODES_ON_A_MINIFIED_LINE * lines(source).count();
        let is_minified = self == Self::JavaScript && (is_dense || name.contains(".min."));
        Ok(Contents { sites, comments: tree.comments, error, is_minified })
    }

    /// What a call does with a pattern that has these flags.
    pub(crate) fn use_with_flags(self, usage: Use, flags: &str) -> Use {
        match self.engine() {
            Engine::JavaScript => javascript::JavaScript.use_with_flags(usage, flags),
            _ => usage,
        }
    }

    /// Those that a compiled pattern with these flags can have.
    pub(crate) fn possible_uses(self, flags: &str) -> Vec<Use> {
        match self.engine() {
            Engine::JavaScript => vec![Use::All, self.use_with_flags(Use::Search, flags)],
            _ => vec![Use::All, Use::Search, Use::Whole, Use::Prefix],
        }
    }

    /// A literal for `pattern` that owes nothing to the file.
    pub(crate) fn literal(self, pattern: &str, is_bytes: bool) -> String {
        let is_plain =
            !pattern.contains(|next: char| next == '"' || next.is_control() || !next.is_ascii());
        let (prefix, quoting) = match self {
            Self::Python if is_plain => ("r", Quoting::raw('"')),
            Self::Python => ("", python::QUOTING),
            Self::Java => ("", java::QUOTING),
            Self::Json => ("", schema::QUOTING),
            Self::JavaScript | Self::TypeScript | Self::Tsx => ("", javascript::QUOTING),
        };
        let body = Quoting { is_bytes, ..quoting }.write("", pattern);
        format!("{prefix}{}\"{body}\"", if is_bytes { "b" } else { "" })
    }

    /// An expression in `n` and in ASCII, whose value is the text of `attack`. For JSON it is JavaScript's.
    pub(crate) fn expression(self, attack: &Attack, is_bytes: bool) -> String {
        let parts = attack.code_points();
        let mut terms = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let quoted = self.quoted(part, is_bytes);
            if index % 2 == 1 {
                terms.push(quoted + if self == Self::Python { " * n" } else { ".repeat(n)" });
            } else if !part.is_empty() || parts.len() == 1 {
                terms.push(quoted);
            }
        }
        terms.join(" + ")
    }

    fn quoted(self, codes: &[u32], is_bytes: bool) -> String {
        let mut quoted = String::from(if is_bytes { "b\"" } else { "\"" });
        for &code in codes {
            // Writing to a string cannot fail.
            _ = match char::from_u32(code) {
                Some(plain @ ('"' | '\\' | '\n' | '\r' | '\t')) => {
                    write!(quoted, "{}", plain.escape_default())
                }
                Some(plain @ ' '..='~') => write!(quoted, "{plain}"),
                _ if self == Self::Python && code <= 0xff => write!(quoted, r"\x{code:02x}"),
                _ if self == Self::Python && code > 0xffff => write!(quoted, r"\U{code:08x}"),
                Some(wide) => wide
                    .encode_utf16(&mut [0; 2])
                    .iter()
                    .try_for_each(|unit| write!(quoted, r"\u{unit:04x}")),
                None => write!(quoted, r"\u{code:04x}"),
            };
        }
        quoted + "\""
    }
}

/// Binds `target`, or each name in it if it takes a value apart.
fn bind_each<'a>(
    rules: &dyn Rules,
    target: Option<Node<'a>>,
    reach: Reach,
    value: Option<Value<'a>>,
    bindings: &mut Vec<Binding<'a>>,
) {
    let mut pending = Vec::from_iter(target);
    while let Some(node) = pending.pop() {
        if rules.mention(node).is_some() {
            let part = value.as_ref().map(|_| Value::Unknown);
            bindings.push(Binding::new(
                node,
                reach,
                if Some(node) == target { value.clone() } else { part },
            ));
        } else if !["subscript", "subscript_expression", "array_access"].contains(&node.kind()) {
            pending.extend(
                node.children().filter(|child| !["right", "key", "type"].contains(&child.field())),
            );
        }
    }
}

/// The parts of a literal whose content is `range`, and has expressions at `holes`.
fn template<'a>(
    range: Range<usize>,
    holes: impl Iterator<Item = Node<'a>>,
    quoting: Quoting,
) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    let mut start = range.start;
    for hole in holes {
        parts.push(Part::Literal(Literal { range: start..hole.range().start, quoting }));
        parts.push(Part::Value(hole));
        start = hole.range().end;
    }
    parts.push(Part::Literal(Literal { range: start..range.end, quoting }));
    parts
}

fn inside_quotes(literal: Node<'_>) -> Range<usize> {
    literal.range().start + 1..literal.range().end.saturating_sub(1)
}
