//! That a result costs no more than the pattern it came from, in its use, or with none named in any.

use backtrack::{Cost, Verdict};
use limits::{LimitError, Limits};
use pattern::{Pattern, Use};

/// What each stage of a check may take. With less, a long pattern can lose its proof of a linear cost.
const MOST_STEPS: u64 = 200_000_000;

/// How the cost of a result compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    /// That is proved.
    NoWorse,
    /// It takes too long to tell, or the cost of the original is only a bound.
    Unknown,
    /// In some use.
    Worse,
}

/// Judges results against one pattern, which it checks only once for each use.
#[derive(Debug)]
pub struct Guard {
    original: Pattern,
    /// Each use that counts, with its verdict there once that is asked for.
    verdicts: Vec<(Use, Option<Option<Verdict>>)>,
}

impl Guard {
    /// For the use that `original` names, or else for all.
    pub fn new(original: &Pattern) -> Self {
        let uses = original
            .options()
            .named_use()
            .map_or(vec![Use::Whole, Use::Search, Use::All], |usage| vec![usage]);
        Self {
            original: original.clone(),
            verdicts: uses.into_iter().map(|usage| (usage, None)).collect(),
        }
    }

    /// The worst finding in any use that counts.
    pub fn judge(&mut self, result: &Pattern) -> Result<Finding, LimitError> {
        let mut worst = Finding::NoWorse;
        for (usage, known) in &mut self.verdicts {
            let own = verdict(result, *usage)?;
            if own.as_ref().is_some_and(|own| own.cost == Cost::Linear) {
                continue;
            }
            let original = match known {
                Some(known) => known,
                None => known.insert(verdict(&self.original, *usage)?),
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
pub(crate) fn verdict(pattern: &Pattern, usage: Use) -> Result<Option<Verdict>, LimitError> {
    Limits::attempt(u64::MAX, MOST_STEPS, || backtrack::check(&pattern.clone().with_use(usage)))
}
