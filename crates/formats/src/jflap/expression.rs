//! JFLAP's regular expressions: `+` is union, `!` is the empty word, and all else but stars and
//! parentheses is a letter.

use alphabet::notation;
use regex_ast::{Arena, ExprId, Identities, Node, Regex, Syntax};

use super::{Lines, character, child, escape, is_asked, text};
use crate::error::{Warnings, malformed};
use crate::output::Output;
use crate::read::Reading;
use crate::vocabulary::Sign;
use crate::{Cause, Content, Labels, ReadError, ReadOptions, WriteError};

const OPERATORS: &str = "+*()";
const EPSILONS: &str = "!λε";
/// What other syntaxes have as operators, and JFLAP as letters.
const FOREIGN: &str = "|∪ ?[{^·∗⁺\\";

pub(super) fn read(
    root: roxmltree::Node<'_, '_>,
    lines: &Lines,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Reading, ReadError> {
    let node = child(root, "expression").ok_or_else(|| malformed("there is no <expression>"))?;
    let typed = text(node);
    let is_foreign = |character: char| {
        FOREIGN.contains(character)
            || !EPSILONS.contains(character) && Sign::of_character(character).is_some()
    };
    let foreign = typed.chars().find(|&character| is_foreign(character));
    // A syntax that is named only for the result must not change what JFLAP reads well.
    let dialect = if options.labels == Labels::Regex || foreign.is_some() && is_asked(options) {
        options.label_dialect.with_search(false)
    } else {
        if let Some(sign) = foreign {
            let remedy = if "?[{\\".contains(sign) { "regex" } else { "textbook" };
            warnings.add(
                lines.of(node),
                format!("JFLAP reads `{sign}` in an expression as a letter, and its union is `+`; --syntax {remedy} reads the expression in that syntax"),
            );
        }
        let regex = Regex::parse(&as_jflap_reads(&typed), Syntax::Textbook);
        return Ok(Content::Expression(
            regex.map_err(|error| Cause::from(error).at(lines.of(node)))?,
        )
        .into());
    };
    let typed = if dialect.syntax.is_pattern() { typed } else { with_constants(&typed) };
    crate::expression::read(&typed, dialect).map_err(|error| Cause::from(error).at(lines.of(node)))
}

/// In the textbook syntax.
fn as_jflap_reads(typed: &str) -> String {
    let mut textbook = String::new();
    for character in typed.chars() {
        match character {
            _ if EPSILONS.contains(character) => textbook.push('ε'),
            _ if OPERATORS.contains(character) || character.is_ascii_alphanumeric() => {
                textbook.push(character)
            }
            _ => textbook.extend(character.escape_unicode()),
        }
    }
    textbook
}

/// With the textbook's signs for the empty word and the empty set.
fn with_constants(typed: &str) -> String {
    let constant = |character: char| match Sign::of_character(character) {
        Some(Sign::EmptyWord) => 'ε',
        Some(Sign::Nothing) => '∅',
        _ if character == '!' => 'ε',
        _ => character,
    };
    typed.chars().map(constant).collect()
}

pub(crate) fn write(regex: &Regex, output: &mut Output) -> Result<(), WriteError> {
    if regex.is_unrestricted() || regex.any(|node| matches!(node, Node::Tagged(..))) {
        return Err(output.cannot_hold("tags, or operators other than union, product and star"));
    }
    let regex = regex.unfolded()?.with_options_as_sums()?;
    let mut letters = Vec::new();
    for label in regex.arena().labels() {
        let listed: Vec<char> = output
            .listed(label)?
            .map(|symbol| character(symbol, output))
            .collect::<Result<_, _>>()?;
        if let Some(sign) =
            listed.iter().find(|&&letter| OPERATORS.contains(letter) || EPSILONS.contains(letter))
        {
            return Err(output.cannot_hold(format!("`{sign}` as a letter of an expression")));
        }
        letters.push(listed);
    }
    let mut arena = Arena::new(Identities::Trivial);
    let root = arena.import_with(&regex, |arena, id, node| match (regex.arena().node(id), node) {
        (Node::Letter(label), _) => {
            let terms: Vec<ExprId> =
                letters[label.index()].iter().map(|&letter| arena.letter(letter)).collect();
            arena.sum_of(&terms)
        }
        (_, Node::Plus(body)) => {
            let star = arena.star(body);
            arena.product(body, star)
        }
        _ => arena.add(node),
    });
    if root == ExprId::ZERO {
        return Err(output.cannot_hold("the empty language as an expression"));
    }
    let textbook = arena.extract(root)?.print(Syntax::Textbook)?;
    let mut rest = textbook.as_str();
    let mut text = String::new();
    while let Some(next) = notation::take_char(&mut rest) {
        text.extend(match next {
            '\\' => notation::take_escape(&mut rest).ok(),
            'ε' => Some('!'),
            plain => Some(plain),
        });
    }
    let text = escape(&text, output)?;
    super::open("re", output)?;
    output.line(format_args!("\t<expression>{text}</expression>\n</structure>"))
}
