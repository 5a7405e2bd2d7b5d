//! JFLAP's regular expressions: `+` is union, `!` is the empty word, and all else but stars and
//! parentheses is a letter.

use alphabet::notation;
use regex_ast::{Arena, ExprId, Identities, Node, Regex, Syntax};

use super::{Lines, character, child, escape, text};
use crate::error::{Warnings, malformed};
use crate::output::Output;
use crate::{Cause, ReadError, WriteError};

const OPERATORS: &str = "+*()";
const EPSILONS: &str = "!λε";

pub(super) fn read(
    root: roxmltree::Node<'_, '_>,
    lines: &Lines,
    warnings: &mut Warnings,
) -> Result<Regex, ReadError> {
    let node = child(root, "expression").ok_or_else(|| malformed("there is no <expression>"))?;
    let mut textbook = String::new();
    for character in text(node).chars() {
        if "| ".contains(character) {
            warnings.add(
                lines.of(node),
                format!("JFLAP reads `{character}` in an expression as a letter; its union is `+`"),
            );
        }
        match character {
            _ if EPSILONS.contains(character) => textbook.push('ε'),
            _ if OPERATORS.contains(character) || character.is_ascii_alphanumeric() => {
                textbook.push(character)
            }
            _ => textbook.extend(character.escape_unicode()),
        }
    }
    Regex::parse(&textbook, Syntax::Textbook).map_err(|error| Cause::from(error).at(lines.of(node)))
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
    let (mut rest, mut text) = (textbook.as_str(), String::new());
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
