//! Reading a file with weights.

use automaton::Nfa;
use exchange::{att, json, text};
use regex_ast::{Dialect, Pattern};
use sketch::{Cause, Warning, Warnings, is_weight, shown};
use weighted::{Automaton, Expression, Notation, Semiring, Series};

use super::numbers;
use crate::content::Content;
use crate::detect::{has_weighted_token, stated_semiring};
use crate::error::ReadError;
use crate::expression::only_line;
use crate::format::Format;
use crate::read::{self, ReadOptions, text_of};

const HOW_TO_WRITE: &str = "a weight stands before its label, as in `p {2}a q`";

/// A file with weights, read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WeightedDocument<K> {
    /// What it holds.
    pub series: Series<K>,
    /// For an expression whose file states its syntax, that one.
    pub dialect: Option<Dialect>,
    /// Where its author may have meant something else.
    pub warnings: Vec<Warning>,
}

/// Reads the bytes of a file, with weights in `K`. In a file that has none, every weight is one.
///
/// ```
/// use weighted::{Natural, Word};
///
/// let file = b"initial p\nfinal {3}q\np {2}a q\n";
/// let series = formats::read_weighted::<Natural>(file, &Default::default())?.series;
/// assert_eq!(series.automaton()?.weight(&Word::from("a"))?, Natural::from(6_u8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As [`read`](crate::read()). Also if a weight is not of `K`, or the file states another semiring. ℕ, ℤ
/// and ℚ stand for each other.
pub fn read_weighted<K: Notation>(
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<WeightedDocument<K>, ReadError> {
    let (text, warning) = text_of(bytes)?;
    read_prepared(&text, warning, options)
}

/// As [`read_weighted`], for a file that is decoded already.
///
/// # Errors
///
/// Those of [`read_weighted`].
pub fn read_weighted_text<K: Notation>(
    text: &str,
    options: &ReadOptions,
) -> Result<WeightedDocument<K>, ReadError> {
    read_prepared(&read::prepared(text)?, None, options)
}

fn read_prepared<K: Notation>(
    text: &str,
    warning: Option<Warning>,
    options: &ReadOptions,
) -> Result<WeightedDocument<K>, ReadError> {
    let mut warnings = Warnings::default();
    warnings.list.extend(warning.clone());
    let mut dialect = None;
    let told = options.for_readers();
    let of_sketch = |sketch| numbers::automaton(sketch).map(Series::Automaton);
    let series = match format_with_weights(text, options.format) {
        Some(Format::Json) => match json::read_weighted(text, K::NAME)? {
            json::Content::Automaton(file) => {
                Series::Automaton(numbers::automaton(file.sketch(&told, &mut warnings)?)?)
            }
            json::Content::Expression(line, stated) => {
                dialect = Some(stated);
                Series::Expression(Expression::parse(&line, stated)?)
            }
        },
        Some(Format::Text) => of_sketch(text::sketch(text, Some(K::NAME), &told, &mut warnings)?)?,
        Some(Format::Att) => of_sketch(att::sketch(text, true, &told, &mut warnings)?)?,
        Some(_) => {
            let (number, line) = only_line(text)?;
            let expression = Expression::parse(line, options.dialect);
            Series::Expression(expression.map_err(|error| ReadError::from(error).at(number))?)
        }
        None => {
            let document = read::read_prepared(text, warning, options).map_err(|mut error| {
                let line = error.line.and_then(|number| text.lines().nth(number - 1));
                let last = line.and_then(|line| line.split_whitespace().nth(3));
                if let (Cause::Malformed(message), true) =
                    (&mut error.cause, last.is_some_and(is_number))
                {
                    message.push(format!("; {HOW_TO_WRITE}"));
                }
                error
            })?;
            warnings.list = document.warnings;
            dialect = document.dialect;
            with_weights_one(document.content, document.pattern)?
        }
    };
    if let Series::Automaton(automaton) = &series {
        doubt_names(automaton.support(), &mut warnings);
    }
    Ok(WeightedDocument { series, dialect, warnings: warnings.list })
}

/// The [name](Semiring::NAME) of the semiring that a file states, if it does.
pub fn stated_weights(bytes: &[u8]) -> Option<String> {
    stated_semiring(&text_of(bytes).ok()?.0)
}

fn is_number(text: &str) -> bool {
    is_weight(text.trim())
}

/// The format whose own reader finds the weights, or `None` if the file shows no sign of any.
fn format_with_weights(text: &str, given: Option<Format>) -> Option<Format> {
    let may_be = |format| given.is_none_or(|given| given == format);
    let is_stated = stated_semiring(text).is_some();

    if may_be(Format::Json) && is_stated && text.trim_start().starts_with('{') {
        return Some(Format::Json);
    }
    if let Ok((_, line)) = only_line(text) {
        let mut insides = line.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
        if given == Some(Format::Expression)
            || given.is_none() && insides.any(|(inside, _)| is_number(inside))
        {
            return Some(Format::Expression);
        }
    }

    // An automaton with no arc is one line: its state, and that state's weight.
    let is_lone_state = text.strip_prefix("0\t").is_some_and(is_number);
    if given == Some(Format::Att) || given.is_none() && (is_lone_state || att::resembles(text)) {
        return Some(Format::Att);
    }
    let is_text = is_stated || text::has_version(text) || has_weighted_token(text);
    (may_be(Format::Text) && is_text).then_some(Format::Text)
}

fn with_weights_one<K: Semiring>(
    content: Content,
    typed: Option<Pattern>,
) -> Result<Series<K>, ReadError> {
    Ok(match content {
        Content::Automaton(nfa) => Series::Automaton(Automaton::characteristic(&nfa)),
        Content::Grammar(grammar) => {
            Series::Automaton(Automaton::characteristic(&grammar.to_nfa()?))
        }
        Content::Expression(regex) => Series::Expression(match typed {
            Some(pattern) => Expression::from_pattern(&pattern)?,
            None => Expression::characteristic(&regex)?,
        }),
        Content::Pattern(pattern) => Series::Expression(Expression::from_pattern(&pattern)?),
    })
}

/// Labels such as `a/2`, `2a` and `a{2}`.
fn doubt_names(nfa: &Nfa, warnings: &mut Warnings) {
    for name in nfa.alphabet().classes().iter().flat_map(|class| class.names()) {
        let name = name.as_str();
        let ends_in_number = name.split_once(['/', ':']).is_some_and(|(_, end)| is_number(end));
        let starts_with_number = name.strip_suffix(char::is_alphabetic).is_some_and(is_number);
        if name.contains('{') || ends_in_number || starts_with_number {
            warnings
                .add(None, format!("{} is read as one named symbol; {HOW_TO_WRITE}", shown(name)));
            return;
        }
    }
}
