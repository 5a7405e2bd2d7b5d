//! A language that was given, and not computed, with the verdict on its cost.

use std::sync::OnceLock;

use backtrack::Verdict;
use limits::{Limit, Limits};
use pattern::Pattern;
use regex_ast::Regex;

use crate::Error;

/// No stage by which `backtrack` refines a verdict takes more steps, so a higher limit gives no other.
pub(crate) const MOST_STEPS_TO_CHECK: u64 = 500_000_000;

#[derive(Debug)]
pub(crate) struct Given {
    text: Text,
    /// With the limits that it was found under.
    verdict: OnceLock<(Verdict, [u64; 3])>,
}

#[derive(Debug)]
pub(crate) enum Text {
    Pattern(Pattern),
    Expression(Regex),
    /// An automaton, or an expression that no pattern has the shape of.
    None,
}

impl Given {
    pub fn new(text: Text) -> Self {
        Self { text, verdict: OnceLock::new() }
    }

    pub fn is_automaton(&self) -> bool {
        matches!(self.text, Text::None)
    }

    pub fn pattern(&self) -> Option<&Pattern> {
        if let Text::Pattern(pattern) = &self.text { Some(pattern) } else { None }
    }

    /// It is found once, unless it is only an upper bound and a limit has been raised since.
    pub fn verdict(&self) -> Result<Option<Verdict>, Error> {
        let current = Limits::current();
        let steps = current.get(Limit::Steps).min(MOST_STEPS_TO_CHECK);
        let limits = [steps, current.get(Limit::States), current.get(Limit::Memory)];
        if let Some((known, before)) = self.verdict.get()
            && (known.is_exact() || limits.iter().zip(before).all(|(now, before)| now <= before))
        {
            return Ok(Some(known.clone()));
        }
        let verdict = match &self.text {
            Text::Pattern(pattern) => backtrack::check(pattern)?,
            Text::Expression(regex) => backtrack::check(&regex.to_pattern()?)?,
            Text::None => return Ok(None),
        };
        self.verdict.get_or_init(|| (verdict.clone(), limits));
        Ok(Some(verdict))
    }
}
