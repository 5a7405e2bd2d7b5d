//! Reading a file of any of JFLAP's kinds.

use automaton::Nfa;
use grammar::Grammar;
use roxmltree::Document;
use sketch::{Fault, Labels, Options, Warnings, malformed, shown, unsupported};

use crate::expression::{self, Expression};
use crate::xml::{self, Lines, check_depth, child, is};
use crate::{rules, states};

/// What a file holds.
#[derive(Debug)]
pub enum Content {
    /// A finite automaton.
    Automaton(Nfa),
    /// A regular expression.
    Expression(Expression),
    /// A regular grammar.
    Grammar(Grammar),
}

/// Whether `text` starts as XML does. One line must show more, since it may be a pattern.
pub fn opens(text: &str) -> bool {
    let start = text.trim();
    ["<?xml", "<structure><", "<structure type="].iter().any(|tag| start.starts_with(tag))
        || (start.starts_with("<!") || start.starts_with("<structure")) && start.contains('\n')
}

/// What the file holds, with JFLAP's own meaning unless the options ask for another.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Content, Fault> {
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
        .map(xml::text)
        .or(typed.and_then(|node| node.attribute("type")).map(str::to_owned));
    // Whether an expression or a grammar is to be read as its author meant it.
    let is_asked =
        options.is_syntax_given || matches!(options.labels, Labels::List | Labels::Regex);
    let refuse = |what: &str| {
        Err(unsupported(format!("this is {what}, and only finite automata, regular expressions and regular grammars are read")).into())
    };
    match (kind.unwrap_or_default().trim().to_ascii_lowercase().as_str(), typed) {
        ("fa", None) => states::read(root, &lines, options, warnings).map(Content::Automaton),
        ("fsa", Some(structure)) => {
            states::read_version_8(structure, &lines, options, warnings).map(Content::Automaton)
        }
        ("re", None) => {
            expression::read(root, &lines, options, is_asked, warnings).map(Content::Expression)
        }
        ("grammar", None) => rules::read(root, &lines, is_asked, warnings).map(Content::Grammar),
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
