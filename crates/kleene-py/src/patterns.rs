//! What depends on how a pattern is written: its cost, its matches and its groups.

use kleene::{Check, Pattern, backtrack};
use pyo3::prelude::*;

use crate::failure::{Failure, all_worded};
use crate::language::Language;
use crate::settings::cost;
use crate::work::run;

/// The fields of `kleene.Verdict`.
#[derive(IntoPyObject)]
pub struct Verdict {
    cost: &'static str,
    degree: Option<u32>,
    attack: Option<Vec<String>>,
    competing: Vec<(usize, usize)>,
    is_bounded: bool,
    replacement: Option<String>,
}

#[pyfunction]
pub fn check(py: Python<'_>, language: &Language) -> PyResult<Verdict> {
    run(py, || {
        let Check { pattern, verdict, replacement, .. } =
            Check::new(pattern_of(language)?.clone(), None)?;
        let position = |offset: usize| pattern.text()[..offset].chars().count();
        let competing =
            verdict.competing.iter().map(|span| (position(span.start), position(span.end)));
        Ok(Verdict {
            cost: verdict.cost.name(),
            degree: verdict.cost.degree(),
            attack: verdict.attack.as_ref().map(|attack| attack.parts().to_vec()),
            competing: competing.collect(),
            is_bounded: verdict.is_bounded,
            replacement: replacement.map(|printed| printed.text),
        })
    })
}

/// The pattern and its notes. `None` if no repair was found.
#[pyfunction]
pub fn simplify(
    py: Python<'_>,
    language: &Language,
    backtracking: Option<&str>,
) -> PyResult<Option<(String, Vec<String>)>> {
    let most = cost(backtracking)?;
    run(py, || {
        let pattern = pattern_of(language)?;
        let simplified = match most {
            Some(most) => kleene::simplify::repair(pattern, most)?,
            None => Some(kleene::simplify::simplify(pattern)?),
        };
        Ok(simplified.map(|result| (result.pattern.text().to_owned(), all_worded(&result.notes))))
    })
}

/// The text, where the search starts unless the whole text is matched, and the difference in words.
#[pyfunction]
pub fn compare_matches(
    py: Python<'_>,
    first: &Language,
    second: &Language,
) -> PyResult<Option<(String, Option<usize>, String)>> {
    run(py, || {
        let difference = backtrack::compare_matches(pattern_of(first)?, pattern_of(second)?)?;
        Ok(difference.map(|difference| {
            let start = match difference.attempt {
                backtrack::Attempt::Search(start) => Some(start),
                _ => None,
            };
            (difference.text.clone(), start, difference.to_string())
        }))
    })
}

fn pattern_of(language: &Language) -> Result<&Pattern, Failure> {
    let message = "this takes a pattern; a textbook's expression has only a language";
    language.language.as_pattern().ok_or(Failure::Unsupported(message))
}
