//! That a result costs no more than the pattern it came from, for whole words and in a search.

use backtrack::{Cost, Verdict};
use limits::{LimitError, Limits};
use pattern::{ParseError, Pattern};

/// What each stage of a check may take.
const MOST_STEPS: u64 = 100_000_000;
/// What a check is charged, in all and for each byte of the pattern. These are typical figures.
const STEPS_PER_CHECK: u64 = 1_000_000;
const STEPS_PER_BYTE: u64 = 20_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Finding {
    NoWorse,
    Unknown,
    Worse,
}

pub(crate) struct Guard {
    original: Pattern,
    /// Its verdict for whole words and in a search, once that is asked for.
    verdicts: [Option<Option<Verdict>>; 2],
}

impl Guard {
    pub fn new(original: &Pattern) -> Self {
        Self { original: original.clone(), verdicts: [None, None] }
    }

    pub fn judge(&mut self, result: &Pattern) -> Result<Finding, LimitError> {
        let mut worst = Finding::NoWorse;
        for (search, known) in [false, true].into_iter().zip(&mut self.verdicts) {
            let own = verdict(result, search)?;
            if own.as_ref().is_some_and(|own| own.cost == Cost::Linear) {
                continue;
            }
            let original = match known {
                Some(known) => known,
                None => known.insert(verdict(&self.original, search)?),
            };
            worst = worst.max(match (own, original) {
                (Some(own), Some(original)) if own.cost > original.cost => Finding::Worse,
                (Some(own), Some(original))
                    if original.is_exact() && (own.is_bounded || !original.is_bounded) =>
                {
                    Finding::NoWorse
                }
                _ => Finding::Unknown,
            });
        }
        Ok(worst)
    }
}

/// `None` if it takes too long.
pub(crate) fn verdict(pattern: &Pattern, search: bool) -> Result<Option<Verdict>, LimitError> {
    let outcome = Limits::attempt(u64::MAX, MOST_STEPS, || {
        match Pattern::parse(pattern.text(), pattern.options().with_search(search)) {
            Ok(pattern) => backtrack::check(&pattern).map(Some),
            Err(ParseError::Limit(limit)) => Err(limit),
            Err(ParseError::Syntax(_)) => Ok(None),
        }
    });
    Ok(outcome?.flatten())
}

/// What a check with this outcome is charged. One that is not exact has used up a stage.
pub(crate) fn steps_of_check(pattern: &Pattern, verdict: Option<&Verdict>) -> u64 {
    match verdict {
        Some(verdict) if verdict.is_exact() => {
            STEPS_PER_CHECK + STEPS_PER_BYTE * pattern.text().len() as u64
        }
        _ => MOST_STEPS,
    }
}
