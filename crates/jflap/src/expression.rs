//! JFLAP's regular expressions: `+` is union, `!` is the empty word, and all else but stars and
//! parentheses is a letter.

use alphabet::notation;
use regex_ast::{Arena, Dialect, ExprId, Identities, Node, Regex, Syntax};
use sketch::{
    Fault, Labels, Options, Output, Refusal, Sign, Warnings, cannot_hold, listed, malformed,
};
use wording::{Setting, message};

use crate::xml::{Lines, character, child, escape, open, text};

const OPERATORS: &str = "+*()";
const EPSILONS: &str = "!λε";
/// What other syntaxes have as operators, and JFLAP as letters.
const FOREIGN: &str = "|∪ ?[{^·∗⁺\\";

/// The text of an expression, still to be parsed.
#[derive(Debug)]
pub struct Expression {
    /// With JFLAP's own signs replaced.
    pub text: String,
    /// That in which the text means what the file does.
    pub dialect: Dialect,
    /// Its line in the file.
    pub line: usize,
}

pub(crate) fn read(
    root: roxmltree::Node<'_, '_>,
    lines: &Lines,
    options: &Options,
    is_asked: bool,
    warnings: &mut Warnings,
) -> Result<Expression, Fault> {
    let node = child(root, "expression").ok_or_else(|| malformed("there is no <expression>"))?;
    let typed = text(node);
    let is_foreign = |character: char| {
        FOREIGN.contains(character)
            || !EPSILONS.contains(character) && Sign::of_character(character).is_some()
    };
    let foreign = typed.chars().find(|&character| is_foreign(character));
    // A syntax that is named only for the result must not change what JFLAP reads well.
    let line = lines.of(node);
    if options.labels == Labels::Regex || foreign.is_some() && is_asked {
        let dialect = options.label_dialect.with_search(false);
        let text = if dialect.syntax.is_pattern() { typed } else { with_constants(&typed) };
        return Ok(Expression { text, dialect, line });
    }
    if let Some(sign) = foreign {
        let syntax = if "?[{\\".contains(sign) { Syntax::Regex } else { Syntax::Textbook };
        let doubt =
            format!("JFLAP reads `{sign}` in an expression as a letter, and its union is `+`; ");
        warnings.add(
            line,
            message![doubt, Setting::Syntax.to(syntax), " reads the expression in that syntax"],
        );
    }
    Ok(Expression { text: as_jflap_reads(&typed), dialect: Syntax::Textbook.into(), line })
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

/// Writes `regex` with union, product and star alone.
pub fn write_expression(regex: &Regex, output: &mut Output) -> Result<(), Refusal> {
    if regex.is_unrestricted() || regex.any(|node| matches!(node, Node::Tagged(..))) {
        return Err(cannot_hold("tags, or operators other than union, product and star"));
    }
    let regex = regex.unfolded()?.with_options_as_sums()?;
    let mut letters = Vec::new();
    for label in regex.arena().labels() {
        let own: Vec<char> = listed(label)?.map(character).collect::<Result<_, _>>()?;
        if let Some(sign) =
            own.iter().find(|&&letter| OPERATORS.contains(letter) || EPSILONS.contains(letter))
        {
            return Err(cannot_hold(format!("`{sign}` as a letter of an expression")));
        }
        letters.push(own);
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
        return Err(cannot_hold("the empty language as an expression"));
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
    let text = escape(&text)?;
    open("re", output)?;
    output.line(format_args!("\t<expression>{text}</expression>\n</structure>"))
}
