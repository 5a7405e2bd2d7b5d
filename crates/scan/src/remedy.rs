//! The search for a repair that holds wherever the program may use the pattern.
//!
//! A repair for `match` may change what `search` finds. So one that is found for the worst use is
//! proved again in each other use that the pattern may have. If that fails, a second search names no
//! use, which is harder, and covers them all from any position.

use kleene::backtrack::{Difference, compare_matches};
use kleene::pattern::Engine;
use kleene::simplify::{Finding, Guard, MatchError, Note, Simplified, repair_with};
use kleene::wording::{self, Setting, message};
use kleene::{
    Cost, Effort, LimitError, Limits, Message, Pattern, SharedBudget, ToMessage, Use, Version,
};

use crate::judge::cost_of;
use crate::program::Certainty;
use crate::question::Question;

/// Why an exact repair is left to a person. It displays as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hold {
    /// It keeps the matches of the calls that were found, and there may be others.
    OtherCalls,
    /// It keeps those from the start of a text, and a call passes a position.
    Position,
    /// The program uses the pattern's text, or a constant in it, for something else too.
    SharedText,
    /// The call may be of some other method with that name.
    Presumed,
    /// Earlier versions of the engine refuse it.
    Needs(Engine, Version),
    /// It takes more of the engine's stack.
    MoreStack,
    /// The engine has faults with such groups.
    FaultyGroups,
    /// The literal's own quoting cannot hold it.
    Quoting,
    /// Some of its file does not parse.
    Unparsed,
}

impl ToMessage for Hold {
    fn to_message(&self) -> Message {
        match self {
            Self::OtherCalls => {
                "it is proved only for this use, and the pattern may have other calls".into()
            }
            Self::Position => {
                "it is proved only from the start of a text, and a call may pass a position".into()
            }
            Self::Presumed => "the file does not show that this is a method of a string".into(),
            Self::SharedText => "the program also uses this text for something else".into(),
            Self::Needs(engine, version) => message![
                format!("it needs {} or later; ", engine.name_of(*version)),
                Setting::Version,
                " says which you have"
            ],
            Self::MoreStack => "it takes more of the stack, which a long text can overflow".into(),
            Self::FaultyGroups => {
                "the engine has faults with such groups, which the proof does not cover".into()
            }
            Self::Quoting => "it does not fit into the literal as that is written".into(),
            Self::Unparsed => "the file does not parse".into(),
        }
    }
}

wording::display_as_message!(Hold);

/// What the search gave.
#[derive(Clone, Debug, Default)]
pub(crate) struct Offer {
    pub exact: Option<Exact>,
    pub nearest: Option<Near>,
    pub is_cut_short: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Exact {
    pub text: String,
    pub cost: Cost,
    pub hold: Option<Hold>,
}

/// A faster pattern with other matches.
#[derive(Clone, Debug)]
pub(crate) struct Near {
    pub text: String,
    pub most: Cost,
    pub difference: Option<Difference>,
}

/// For a pattern that has `cost` in the use `worst`. Each search may take `steps`.
pub(crate) fn offer(
    question: &Question,
    worst: Use,
    cost: Cost,
    steps: u64,
) -> Result<Offer, LimitError> {
    let mut search = Search { question, cost, steps, offer: Offer::default() };
    // A search that starts again is often left quadratic, which is still far better.
    let lesser = (cost == Cost::Exponential).then_some(Cost::ANY_POLYNOMIAL);
    for most in [Cost::Linear].into_iter().chain(lesser) {
        for usage in [Some(worst), None] {
            let is_found = search.run(usage, most)?;
            if search.offer.exact.as_ref().is_some_and(|exact| exact.hold.is_none()) {
                return Ok(search.offer);
            } else if !is_found {
                break;
            }
        }
    }
    Ok(search.offer)
}

struct Search<'a> {
    question: &'a Question,
    cost: Cost,
    steps: u64,
    offer: Offer,
}

impl Search<'_> {
    /// Whether there is a repair for this use.
    fn run(&mut self, usage: Option<Use>, most: Cost) -> Result<bool, LimitError> {
        let Some(pattern) = self.question.pattern(&self.question.text, usage) else {
            return Ok(false);
        };
        let limits = Limits::current().with_budget(SharedBudget::new().with_steps(self.steps));
        match limits.apply(|| repair_with(&pattern, most, Effort::Default)) {
            Ok(Ok(repaired)) => {
                let exact = self.judged(&pattern, &repaired)?;
                if self.offer.exact.is_none()
                    || exact.as_ref().is_some_and(|exact| exact.hold.is_none())
                {
                    self.offer.exact = exact;
                }
                return Ok(true);
            }
            Ok(Err(unrepaired)) if self.offer.nearest.is_none() && self.offer.exact.is_none() => {
                self.offer.nearest = unrepaired.nearest.map(|nearest| Near {
                    text: self.text_of(&nearest.pattern),
                    most,
                    difference: nearest.difference,
                });
            }
            Err(MatchError::Limit(stop @ LimitError::Cancelled { .. })) => return Err(stop),
            Err(MatchError::Limit(_)) => self.offer.is_cut_short = true,
            Ok(Err(_)) | Err(_) => {}
        }
        Ok(false)
    }

    fn text_of(&self, pattern: &Pattern) -> String {
        let has_lead = !self.question.lead(&self.question.text).is_empty()
            && pattern.text().starts_with(r"\/");
        pattern.text()[usize::from(has_lead)..].to_owned()
    }

    /// `None` if it is wrong or no faster in some call that was found.
    fn judged(
        &self,
        original: &Pattern,
        repaired: &Simplified,
    ) -> Result<Option<Exact>, LimitError> {
        let question = self.question;
        let text = self.text_of(&repaired.pattern);
        let cost = match cost_of(question, &text)? {
            Some(cost) if cost < self.cost && self.fits_bytes(&text) => cost,
            _ => return Ok(None),
        };
        let mut hold = self.hold(original, repaired)?;
        let proved_use = original.options().named_use();
        let agree = |usage| question.agree([&question.text, &text], usage);
        if proved_use.is_some() && !agree(None)? {
            for &usage in &question.possible_uses {
                if Some(usage) == proved_use || agree(Some(usage))? {
                    continue;
                } else if question.uses.contains(&usage) {
                    return Ok(None);
                }
                hold = Some(Hold::OtherCalls);
            }
            if question.exposure.takes_position {
                hold = Some(Hold::Position);
            } else if question.may_be_in_a_lexer() {
                hold = Some(Hold::OtherCalls);
            }
        }
        Ok(Some(Exact { text, cost, hold }))
    }

    /// A pattern for bytes is repaired as one for text, which has more characters and escapes.
    fn fits_bytes(&self, text: &str) -> bool {
        let is_new = |escape: &&str| text.contains(escape) && !self.question.text.contains(escape);
        let is_wide = |character| u8::try_from(character).is_err();
        !self.question.is_bytes
            || !(text.contains(is_wide) || [r"\u", r"\U", r"\N"].iter().any(is_new))
    }

    /// What speaks against it, beside its matches.
    fn hold(&self, original: &Pattern, repaired: &Simplified) -> Result<Option<Hold>, LimitError> {
        let question = self.question;
        for note in &repaired.notes {
            match *note {
                Note::Needs(engine, version) if original.needed_version() < Some(version) => {
                    return Ok(Some(Hold::Needs(engine, version)));
                }
                Note::MoreStack(_) => return Ok(Some(Hold::MoreStack)),
                Note::FaultyGroups(_) => return Ok(Some(Hold::FaultyGroups)),
                _ => {}
            }
        }
        if question.exposure.is_open
            && let Some(in_any_use) = question.pattern(&question.text, None)
            && Guard::new(&in_any_use).judge(&repaired.pattern)? == Finding::Worse
        {
            return Ok(Some(Hold::OtherCalls));
        }
        Ok((question.certainty == Certainty::Presumed).then_some(Hold::Presumed))
    }
}

impl Question {
    fn pattern(&self, text: &str, usage: Option<Use>) -> Option<Pattern> {
        self.read(text, usage).ok()?.exact().ok().cloned()
    }

    /// Whether two texts are proved to have the same matches and groups.
    pub(crate) fn agree(&self, texts: [&str; 2], usage: Option<Use>) -> Result<bool, LimitError> {
        let [Some(left), Some(right)] = texts.map(|text| self.pattern(text, usage)) else {
            return Ok(false);
        };
        let outcome = Limits::attempt(u64::MAX, kleene::simplify::steps_for_a_proof(), || {
            match compare_matches(&left, &right) {
                Err(MatchError::Limit(limit)) => Err(limit),
                outcome => Ok(outcome == Ok(None)),
            }
        })?;
        Ok(outcome == Some(true))
    }
}
