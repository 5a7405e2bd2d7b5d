//! One pattern of a file, with all that is known of it.

use std::ops::Range;
use std::sync::Arc;

use kleene::backtrack::Difference;
use kleene::{Cost, LimitError, Use};

use crate::judge::{Judgement, Outcome, Skip};
use crate::languages::Language;
use crate::question::Question;
use crate::remedy::{Exact, Hold, Near, Offer};
use crate::rewrite::{self, Edit};
use crate::site::{Call, Site};

/// A pattern, or a place where one is built at run time.
#[derive(Clone, Debug)]
pub struct Found {
    pub(crate) site: Site,
    pub(crate) language: Language,
    /// `None` if it is skipped unasked.
    pub(crate) question: Option<Arc<Question>>,
    pub(crate) outcome: Arc<Outcome>,
    /// What has accepted its findings.
    pub acceptance: Option<Acceptance>,
    /// What is offered, if it is slow and not accepted.
    pub remedy: Remedy,
}

/// What says that a finding is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// `kleene: allow`.
    Comment,
    /// A [`Baseline`](crate::Baseline).
    Baseline,
}

/// A kind of thing to report of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// Its cost is not known to be linear.
    Slow,
    /// Its engine refuses it.
    Refused,
    /// No text has a match.
    MatchesNothing,
    /// Some branches can never win.
    LosingBranch,
    /// The check failed.
    Unchecked,
}

/// What can take the place of a slow pattern.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Remedy {
    /// One with the same matches and groups.
    pub repair: Option<Repair>,
    /// One with other matches, where no repair is as fast.
    pub nearest: Option<Nearest>,
    /// Whether some search ran out of steps.
    pub is_cut_short: bool,
}

/// A faster pattern, with the same matches and groups in each call that was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// As the engine gets it.
    pub pattern: String,
    /// Source that can take the place of the [expression](Found::range).
    pub literal: String,
    /// In the worst of those calls.
    pub cost: Cost,
    /// Why a [fix](crate::File::fix) leaves it out.
    pub hold: Option<Hold>,
    pub(crate) edits: Vec<Edit>,
}

/// A faster pattern with the same groups, but not all the same matches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nearest {
    /// Source that can take the place of the [expression](Found::range).
    pub literal: String,
    /// Its cost is no greater.
    pub most: Cost,
    /// A shortest text on which the two differ. `None` if it takes too long to find.
    pub difference: Option<Difference>,
}

impl Found {
    /// The expression that gives its text, in bytes of the [source](crate::Source::text).
    pub fn range(&self) -> Range<usize> {
        self.site.range.clone()
    }

    /// As the engine gets it. `None` if it is built at run time.
    pub fn text(&self) -> Option<&str> {
        self.site.text.as_ref().map(|text| text.value.as_str())
    }

    /// By the engine's letters. Python's bytes have `a`. `None` if they are known only at run time.
    pub fn flags(&self) -> Option<&str> {
        self.site.flags.as_deref()
    }

    /// Whether it is for Python's bytes. Each character of its text is then one.
    pub fn is_bytes(&self) -> bool {
        self.site.text.as_ref().is_some_and(|text| text.is_bytes())
    }

    /// Those that were found, in the order of the file.
    pub fn calls(&self) -> &[Call] {
        &self.site.calls
    }

    /// The worst use of its calls, or with none the one that is assumed.
    pub fn usage(&self) -> Use {
        match self.judgement() {
            Some(judgement) => judgement.check.pattern.options().usage(),
            None => Question::uses_of(&self.site, self.language)[0],
        }
    }

    /// What came of it.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// `None` if it was not checked.
    pub fn judgement(&self) -> Option<&Judgement> {
        match self.outcome() {
            Outcome::Checked(judgement) => Some(judgement),
            _ => None,
        }
    }

    /// Why it was skipped, if that is for a list that is given on request.
    pub fn routine_skip(&self) -> Option<&Skip> {
        match self.outcome() {
            Outcome::Skipped(skip) if skip.is_routine() => Some(skip),
            _ => None,
        }
    }

    /// Its repair, if a [fix](crate::File::fix) writes that.
    pub fn written_repair(&self) -> Option<&Repair> {
        self.remedy.repair.as_ref().filter(|repair| repair.hold.is_none())
    }

    /// The cost that some attack is known to have. `None` if no attack is known.
    pub fn proved_cost(&self) -> Option<Cost> {
        self.judgement()?.check.verdict.attack_cost
    }

    /// A slow text, as an expression of the file's language in which `n` is a count.
    pub fn attack(&self) -> Option<String> {
        let attack = self.judgement()?.check.verdict.attack.as_ref()?;
        Some(self.language.expression(attack, self.is_bytes()))
    }

    /// Each with the stretches of source to underline, whether it is accepted or not.
    pub fn faults(&self) -> Vec<(Fault, Vec<Range<usize>>)> {
        let marks = |spans: &[Range<usize>]| {
            let marks = self.site.text.as_ref().map(|text| text.sources(spans));
            marks.filter(|marks| !marks.is_empty()).unwrap_or(vec![self.range()])
        };
        let mut faults = Vec::new();
        match self.outcome() {
            Outcome::Checked(judgement) => {
                let verdict = &judgement.check.verdict;
                if verdict.cost != Cost::Linear {
                    faults.push((Fault::Slow, marks(&verdict.competing)));
                }
                if judgement.matches_nothing {
                    faults.push((Fault::MatchesNothing, marks(&[])));
                }
                if !judgement.losing_branches.is_empty() {
                    faults.push((Fault::LosingBranch, marks(&judgement.losing_branches)));
                }
            }
            &Outcome::Refused(_, offset) => {
                faults.push((Fault::Refused, marks(std::slice::from_ref(&(offset..offset + 1)))))
            }
            Outcome::Skipped(skip) if skip.is_routine() => {}
            Outcome::Skipped(_) => faults.push((Fault::Unchecked, marks(&[]))),
        }
        faults
    }

    /// Puts what was offered into the words of its file.
    pub(crate) fn take(
        &mut self,
        offer: &Offer,
        source: &str,
        is_parsed: bool,
    ) -> Result<(), LimitError> {
        self.remedy.is_cut_short = offer.is_cut_short;
        if let Some(Exact { text, cost, hold }) = &offer.exact {
            let (literal, written) = self.written(text, source)?;
            let (pattern, edits) = written.unwrap_or((text.clone(), Vec::new()));
            let is_shared = self.site.exposure.is_read
                || self
                    .site
                    .text
                    .as_ref()
                    .is_some_and(|text| rewrite::touches_shared(text, &edits));
            let obstacles = [
                (is_shared, Hold::SharedText),
                (edits.is_empty(), Hold::Quoting),
                (!is_parsed, Hold::Unparsed),
            ];
            let hold = hold
                .or(obstacles.into_iter().find(|obstacle| obstacle.0).map(|obstacle| obstacle.1));
            self.remedy.repair = Some(Repair { pattern, literal, cost: *cost, hold, edits });
        }
        if let Some(Near { text, most, difference }) = &offer.nearest {
            self.remedy.nearest = Some(Nearest {
                literal: self.written(text, source)?.0,
                most: *most,
                difference: difference.clone(),
            });
        }
        Ok(())
    }

    /// Source for `wanted`. Where the file's own literals can hold it, also their new value and the edits.
    fn written(
        &self,
        wanted: &str,
        source: &str,
    ) -> Result<(String, Option<Rewritten>), LimitError> {
        let fresh = || self.language.literal(wanted, self.is_bytes());
        let (Some(text), Some(question)) = (&self.site.text, &self.question) else {
            return Ok((fresh(), None));
        };
        let edits = rewrite::edits(text, wanted);
        Ok(match rewrite::value_after(source, text, &edits) {
            Some(value) if value == wanted || question.agree([wanted, &value], None)? => (
                rewrite::applied(source, self.range(), &edits).unwrap_or_else(fresh),
                Some((value, edits)),
            ),
            _ => (fresh(), None),
        })
    }
}

type Rewritten = (String, Vec<Edit>);
