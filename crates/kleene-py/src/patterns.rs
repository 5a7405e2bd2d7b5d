//! What depends on how a pattern is written: its cost, its matches and its groups.

use kleene::pattern::{AsWritten, with_surrogates};
use kleene::{Check, Language as Regular, Pattern, backtrack};
use pyo3::prelude::*;

use crate::failure::{Failure, all_worded, worded};
use crate::language::Language;
use crate::settings::{Dialect, cost, named};
use crate::work::run;

/// The fields of `kleene.Verdict`.
#[derive(IntoPyObject)]
pub struct Verdict {
    cost: &'static str,
    degree: Option<u32>,
    /// As code points, since a `String` holds no lone surrogate.
    attack: Option<Vec<Vec<u32>>>,
    competing: Vec<(usize, usize)>,
    is_bounded: bool,
    replacement: Option<String>,
    is_exact: bool,
    usage: String,
    /// Each with its cost, if that is known.
    worse_uses: Vec<(String, Option<&'static str>)>,
    stack: Option<String>,
}

const ONLY_PATTERNS: &str = "this takes a pattern; a textbook's expression has only a language";

/// The verdict, and the notes on the pattern.
#[pyfunction]
pub fn check(py: Python<'_>, text: &str, dialect: &Dialect) -> PyResult<(Verdict, Vec<String>)> {
    run(py, || {
        let options = dialect.0.pattern_options().ok_or(Failure::Unsupported(ONLY_PATTERNS))?;
        let written = AsWritten::parse(text, options).map_err(Failure::in_text(text))?;
        let Check { pattern, verdict, replacement, worse_uses, .. } =
            Check::as_written(&written, None)?;
        let mut notes = [all_worded(pattern.hints()), all_worded(&pattern.notes())].concat();
        if written.exact().is_ok() {
            notes.extend(all_worded(&Regular::from_pattern(pattern.clone())?.cautions()?));
        }
        let worse_uses = worse_uses.iter().map(|worse| {
            (worse.usage.to_string(), worse.verdict.as_ref().map(|own| own.cost.name()))
        });
        let position = |offset: usize| pattern.text()[..offset].chars().count();
        let competing =
            verdict.competing.iter().map(|span| (position(span.start), position(span.end)));
        let fields = Verdict {
            cost: verdict.cost.name(),
            degree: verdict.cost.degree(),
            attack: verdict.attack.as_ref().map(backtrack::Attack::code_points),
            competing: competing.collect(),
            is_bounded: verdict.is_bounded,
            replacement: replacement.map(|printed| printed.text),
            is_exact: verdict.is_exact(),
            usage: pattern.options().usage().to_string(),
            worse_uses: worse_uses.collect(),
            stack: pattern.note_on_stack().as_ref().map(worded),
        };
        Ok((fields, notes))
    })
}

/// The result and its notes; or else the reason, the nearest safe pattern, and where that differs.
#[derive(IntoPyObject)]
pub enum Attempt {
    Done((String, Vec<String>)),
    Unrepaired((String, Option<String>, Option<Vec<u32>>)),
}

#[pyfunction]
pub fn simplify(
    py: Python<'_>,
    language: &Language,
    backtracking: Option<&str>,
    effort: &str,
) -> PyResult<Attempt> {
    let (most, effort) = (cost(backtracking)?, named(effort)?);
    run(py, || {
        let pattern = pattern_of(language)?;
        let attempt = match most {
            Some(most) => kleene::simplify::repair_with(pattern, most, effort)?,
            None => Ok(kleene::simplify::simplify_with(pattern, effort)?),
        };
        Ok(match attempt {
            Ok(result) => {
                Attempt::Done((result.pattern.text().to_owned(), all_worded(&result.notes)))
            }
            Err(unrepaired) => {
                let nearest = unrepaired.nearest.as_ref();
                let text = nearest.map(|nearest| nearest.pattern.text().to_owned());
                let difference = nearest.and_then(|nearest| nearest.difference.as_ref());
                Attempt::Unrepaired((worded(&*unrepaired), text, difference.map(code_points)))
            }
        })
    })
}

fn code_points(difference: &backtrack::Difference) -> Vec<u32> {
    match difference.has_surrogates {
        true => with_surrogates(&difference.text).collect(),
        false => difference.text.chars().map(u32::from).collect(),
    }
}

/// The code points of the text, where the search starts unless the whole text is matched, the difference
/// in words, and the use.
type Difference = (Vec<u32>, Option<usize>, String, String);

#[pyfunction]
pub fn compare_matches(
    py: Python<'_>,
    first: &Language,
    second: &Language,
) -> PyResult<Option<Difference>> {
    run(py, || {
        let difference = backtrack::compare_matches(pattern_of(first)?, pattern_of(second)?)?;
        Ok(difference.map(|difference| {
            let start = match difference.attempt {
                backtrack::Attempt::Search(start) => Some(start),
                _ => None,
            };
            (code_points(&difference), start, difference.to_string(), difference.usage.to_string())
        }))
    })
}

fn pattern_of(language: &Language) -> Result<&Pattern, Failure> {
    language.language.as_pattern().ok_or(Failure::Unsupported(ONLY_PATTERNS))
}
