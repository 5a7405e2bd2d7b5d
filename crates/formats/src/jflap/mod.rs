//! JFLAP's XML: automata, expressions and regular grammars. Version 8's automata are read too.

mod automaton;
mod expression;
mod grammar;
mod write;

use roxmltree::{Document, Node};

use crate::error::{Warnings, malformed, shown, unsupported};
use crate::output::Output;
use crate::read::Reading;
use crate::{Content, Labels, ReadError, ReadOptions, WriteError};
pub(crate) use expression::write as write_expression;
pub(crate) use grammar::write as write_grammar;
pub(crate) use write::write;

/// The XML parser recurses, and no JFLAP file comes near this.
const DEEPEST: usize = 100;

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Reading, ReadError> {
    let body = text.trim_start();
    let lines = Lines {
        starts: text.match_indices('\n').map(|(place, _)| place).collect(),
        skipped: text.len() - body.len(),
    };
    check_depth(body)?;
    let document = Document::parse(body).map_err(|error| {
        malformed(format!("not valid XML: {error}")).at(lines.at(0) - 1 + error.pos().row as usize)
    })?;
    let root = document.root_element();
    if !is(root, "structure") {
        return Err(unsupported(format!(
            "this XML is not a JFLAP file: its root is {}",
            shown(root.tag_name().name())
        ))
        .into());
    }
    // Version 8 names the type in an attribute, of a structure that may be wrapped in others.
    let typed = root.descendants().find(|node| {
        is(*node, "structure")
            && node
                .attribute("type")
                .is_some_and(|kind| !["editor_panel", "transition_graph"].contains(&kind))
    });
    let kind = child(root, "type")
        .map(self::text)
        .or(typed.and_then(|node| node.attribute("type")).map(str::to_owned));
    let refuse = |what: &str| {
        Err(unsupported(format!("this is {what}, and only finite automata, regular expressions and regular grammars are read")).into())
    };
    match (kind.unwrap_or_default().trim().to_ascii_lowercase().as_str(), typed) {
        ("fa", None) => automaton::read(root, &lines, options, warnings).map(Reading::from),
        ("fsa", Some(structure)) => {
            automaton::read_version_8(structure, &lines, options, warnings).map(Reading::from)
        }
        ("re", None) => expression::read(root, &lines, options, warnings),
        ("grammar", None) => {
            Ok(Content::Grammar(grammar::read(root, &lines, options, warnings)?).into())
        }
        ("pda", _) => refuse("a pushdown automaton"),
        (kind, _) if kind.contains("turing") || kind.ends_with("tm") => refuse("a Turing machine"),
        ("mealy", _) => refuse("a Mealy machine"),
        ("moore", _) => refuse("a Moore machine"),
        ("", _) => Err(malformed("this JFLAP file has no <type>").into()),
        (kind, Some(_)) => Err(unsupported(format!(
            "of JFLAP 8's files only finite automata are read, and this is {}",
            shown(kind)
        ))
        .into()),
        (kind, None) => refuse(&format!("JFLAP's type {}", shown(kind))),
    }
}

/// Whether the user asked for an expression or a grammar to be read as its author meant it.
fn is_asked(options: &ReadOptions) -> bool {
    options.is_syntax_given || matches!(options.labels, Labels::List | Labels::Regex)
}

fn check_depth(text: &str) -> Result<(), ReadError> {
    let mut depth: usize = 0;
    let mut rest = text;
    while let Some((_, after)) = rest.split_once('<') {
        rest = after;
        if let Some((_, close)) = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open))
        {
            rest = rest.split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        // A `>` in quotes does not end the tag.
        let mut quote = None;
        let ends = |character| {
            quote = if quote == Some(character) {
                None
            } else {
                quote.or(Some(character).filter(|&mark| mark == '"' || mark == '\''))
            };
            character == '<' || character == '>' && quote.is_none()
        };
        let tag = rest.split(ends).next().unwrap_or_default();
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.starts_with(['!', '?']) && !tag.ends_with('/'))
        };
        if depth > DEEPEST {
            return Err(unsupported(format!("this XML is nested more than {DEEPEST} deep")).into());
        }
    }
    Ok(())
}

/// From places in the XML to lines of the file.
struct Lines {
    starts: Vec<usize>,
    /// The blanks before the XML.
    skipped: usize,
}

impl Lines {
    fn at(&self, place: usize) -> usize {
        1 + self.starts.partition_point(|&start| start < place + self.skipped)
    }

    fn of(&self, node: Node<'_, '_>) -> usize {
        self.at(node.range().start)
    }
}

fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

fn child<'a, 'input>(node: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    node.children().find(|child| is(*child, name))
}

/// Not trimmed: a space is a symbol.
fn text(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}

fn open(kind: &str, output: &mut Output) -> Result<(), WriteError> {
    output.line(format_args!("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>"))
}

fn escape(text: &str, output: &Output) -> Result<String, WriteError> {
    let spell = |character: char| match character {
        '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => Ok(format!("&#{};", character as u32)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Err(output
            .cannot_hold(format!("the character U+{:04X}, which XML forbids", character as u32))),
        _ => Ok(character.to_string()),
    };
    text.chars().map(spell).collect()
}

/// JFLAP would read a name as a word of several letters.
fn character(symbol: alphabet::Symbol, output: &Output) -> Result<char, WriteError> {
    match symbol {
        alphabet::Symbol::Char(character) => Ok(character),
        named => Err(output.cannot_hold(format!("the named symbol {}", shown(&named.to_string())))),
    }
}
