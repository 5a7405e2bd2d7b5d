//! Telling a format from the text.
//!
//! A file that names its format is read in that one. One line is an expression. Any other file goes
//! to every reader that could take it, and is refused unless those that do agree on its language.

mod foreign;
mod unread;
mod weights;

use automaton::Nfa;
use exchange::{att, fado};
use sketch::{Cause, Fault, Options, Warnings, content_lines, malformed, unsupported};
use typed::{edges, table};
use wording::{Message, Setting, message};

use crate::content::{Content, Reading};
use crate::expression::is_working;
use crate::format::Format;
use unread::{described, likeliest, unread};
pub(crate) use weights::{has_weighted_token, stated_semiring};

/// The formats that have no signature.
const UNSIGNED: [Format; 4] = [Format::Text, Format::Table, Format::Att, Format::Grammar];

const MOST_TYPED_EDGES: usize = 10_000;
const LINES_OF_A_HEAD: usize = 10;

/// The format that `text` seems to be in. One line that is no automaton is an expression.
///
/// Where [`read`](fn@crate::read) would refuse the text, this is the format that it comes closest to.
pub fn detect(text: &str) -> Format {
    let mut options = Options::default();
    options.needs_initial = false;
    let asked = || ask_the_readers(text, &options, &mut Warnings::default()).ok();
    match at_sight(text) {
        Ok(Some(format)) => format,
        _ => asked().map(|(format, _)| format).or_else(|| likeliest(text)).unwrap_or(Format::Text),
    }
}

pub(crate) fn read(
    text: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(Format, Reading), Fault> {
    if text.trim().is_empty() {
        return Err(malformed("the input is empty").into());
    }
    let Some(format) = at_sight(text)? else { return ask_the_readers(text, options, warnings) };
    let as_expression = || Setting::Format.to(Format::Expression);
    if format == Format::Grammar {
        let doubt = "this line is read as a grammar; ";
        warnings.add(None, message![doubt, as_expression(), " reads it as an expression"]);
    }
    let resembled = match format {
        Format::Expression => content_lines(text).next().and_then(resemblance),
        _ => None,
    };
    let Some((what, other)) = resembled else {
        return Ok((format, format.read(text, options, warnings)?));
    };
    // An expression has no states to name.
    if other == Some(Format::Text) && !(options.initial.is_empty() && options.finals.is_empty()) {
        return Ok((Format::Text, Format::Text.read(text, options, warnings)?));
    }
    let mut doubt = Message::from(format!("it looks like {what}; "));
    if let Some(other) = other {
        doubt.push(message![Setting::Format.to(other), " reads it so, and "]);
    }
    doubt.push(message![as_expression(), " says that it is an expression"]);
    match format.read(text, options, warnings) {
        Err(Fault { line, cause: Cause::Expression(_) }) => {
            let cause = malformed(message!["this line is no valid expression, and ", doubt]);
            Err(Fault { line, cause })
        }
        outcome => {
            warnings.add(None, message!["this line is read as an expression, but ", doubt]);
            Ok((format, outcome?))
        }
    }
}

/// Whether one line is read as an expression, and with no warning.
pub(crate) fn is_plainly_an_expression(line: &str) -> bool {
    at_sight(line) == Ok(Some(Format::Expression)) && resemblance(line.trim()).is_none()
}

/// The format, if no reader needs to be asked.
fn at_sight(text: &str) -> Result<Option<Format>, Cause> {
    if let Some(format) = Format::signed_in(text) {
        return Ok(Some(format));
    }
    let line = text.trim();
    if !line.contains('\n') {
        return Ok(Some(match line {
            _ if is_rules(line) => Format::Grammar,
            _ if line.contains('\t') && att::resembles(text) => Format::Att,
            _ => Format::Expression,
        }));
    }
    foreign::refuse(text)?;
    if att::has_doubled_label(text) {
        return Ok(Some(Format::Att));
    }
    let mut rest = text.lines().filter(|line| !line.trim().is_empty() && !is_working(line));
    let (Some(only), None) = (rest.next(), rest.next()) else { return Ok(None) };
    let is_other =
        grammar::opens_plainly(only) || only.contains(' ') && typed::is_declaration(only);
    Ok((text.starts_with('#') && !is_other).then_some(Format::Expression))
}

/// Whether one line is a grammar, if only one that is refused for not being regular.
fn is_rules(line: &str) -> bool {
    let is_refused = |error: Fault| matches!(error.cause, Cause::Unsupported(_));
    grammar::opens_plainly(line)
        && line.starts_with(char::is_uppercase)
        && line.parse::<grammar::Grammar>().err().is_none_or(is_refused)
}

/// What else a line may be that is a valid expression too, and the format that reads it so.
fn resemblance(line: &str) -> Option<(&'static str, Option<Format>)> {
    if table::is_header(line) {
        Some(("the header of a table, with no row under it", None))
    } else if edges::resembles_a_line(line) {
        Some(("a part of an automaton", Some(Format::Text)))
    } else if grammar::opens(line)
        && [" ::= ", " -> ", " → ", " => "].iter().any(|arrow| line.contains(arrow))
    {
        Some(("a rule of a grammar", Some(Format::Grammar)))
    } else if line.starts_with("singleton:") {
        Some(("an automaton of dk.brics", Some(Format::Brics)))
    } else if fado::opens(line) || line.starts_with("@NFA-") || line.starts_with("digraph ") {
        Some(("the first line of an automaton, with nothing after it", None))
    } else {
        None
    }
}

struct Attempt {
    format: Format,
    reading: Reading,
    warnings: Warnings,
}

impl Attempt {
    fn lacks_initial_state(&self) -> bool {
        matches!(&self.reading.content, Content::Automaton(nfa) if nfa.initial().is_empty())
    }
}

fn ask_the_readers(
    text: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(Format, Reading), Fault> {
    // A reading that lacks only its initial state is a reading.
    let mut lenient = options.clone();
    lenient.needs_initial = false;
    let may_be_att = att::resembles(text);
    // A final state of AT&T is no edge, and stands at the end of a file that may be large.
    let last_line = text.trim_end().lines().next_back();
    let ends_with_a_number = last_line.is_some_and(|line| line.parse::<u64>().is_ok());
    let is_worth_asking = |format: &Format| match format {
        Format::Att => may_be_att,
        Format::Text => !(may_be_att && ends_with_a_number),
        _ => true,
    };
    let mut attempts = Vec::new();
    let mut errors = Vec::new();
    for format in UNSIGNED.into_iter().filter(is_worth_asking) {
        let mut warnings = Warnings::default();
        match format.read(text, &lenient, &mut warnings) {
            Ok(reading)
                if format == Format::Text && !may_be_att && is_a_large_list(text, &reading) =>
            {
                attempts.push(Attempt { format, reading, warnings });
                break;
            }
            Ok(reading) => attempts.push(Attempt { format, reading, warnings }),
            Err(error @ Fault { cause: Cause::Limit(_), .. }) => return Err(error),
            Err(error) => errors.push((format, error)),
        }
    }
    if attempts.iter().any(|attempt| !attempt.warnings.has_doubt) {
        attempts.retain(|attempt| !attempt.warnings.has_doubt);
    }
    // A grammar needs no marks, so lines that lack them are its rules rather than edges.
    if attempts
        .iter()
        .any(|attempt| attempt.format == Format::Grammar && !attempt.warnings.has_doubt)
    {
        attempts.retain(|attempt| !attempt.lacks_initial_state());
    }
    let mut attempts = attempts.into_iter();
    let Some(first) = attempts.next() else { return Err(unread(text, options, errors)) };
    for other in attempts {
        if !agree(&first.reading, &other.reading)? {
            return Err(unsupported(two_readings(first.format, other.format)).into());
        }
    }
    if options.needs_initial && first.lacks_initial_state() {
        return Ok((first.format, first.format.read(text, options, warnings)?));
    }
    *warnings = first.warnings;
    Ok((first.format, first.reading))
}

fn two_readings(first: Format, other: Format) -> Message {
    message![
        format!("this file can be read as {} and as {}, ", described(first), described(other)),
        "with different results; say which with ",
        Setting::Format.to(first),
        " or ",
        Setting::Format.to(other)
    ]
}

/// Whether a program wrote these edges, with no line above them that could head a table.
fn is_a_large_list(text: &str, reading: &Reading) -> bool {
    let is_large =
        matches!(&reading.content, Content::Automaton(nfa) if nfa.edge_count() > MOST_TYPED_EDGES);
    let starts_with_a_state = |line: &str| {
        line.split_whitespace()
            .next()
            .is_some_and(|word| word.ends_with(|last: char| last.is_ascii_digit()))
            && line.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace())
    };
    is_large
        && content_lines(text)
            .filter(|line| !typed::is_declaration(line))
            .take(LINES_OF_A_HEAD)
            .all(starts_with_a_state)
}

fn agree(left: &Reading, right: &Reading) -> Result<bool, Fault> {
    let automaton = |reading: &Reading| -> Result<Option<Nfa>, Fault> {
        Ok(match &reading.content {
            Content::Automaton(nfa) => Some(nfa.clone()),
            Content::Grammar(grammar) => Some(grammar.to_nfa()?),
            _ => None,
        })
    };
    let Some((left, right)) = automaton(left)?.zip(automaton(right)?) else { return Ok(false) };
    // Two readings that both accept nothing have agreed on nothing.
    Ok(!automaton::is_empty(&left) && automaton::equivalence(&left, &right)?.is_none())
}
