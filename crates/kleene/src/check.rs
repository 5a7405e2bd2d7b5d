//! The backtracking cost of a pattern, and the report of it that every front gives.

use backtrack::{Cost, Verdict};
use pattern::{Engine, Pattern, Printed, Underlined};
use regex_ast::Dialect;
use shorten::is_reasonable;
use wording::{Job, Message, Term, ToMessage, message};

use crate::candidate::candidate;
use crate::language::{Given, Text};
use crate::safety::length;
use crate::{Error, Language};

/// What each stage of the search for a replacement may take. Nobody asked for it, so it must not be
/// felt beside the check.
const MOST_STEPS_FOR_REPLACEMENT: u64 = 30_000_000;

/// A pattern, its cost, and a linear pattern for the same texts. It displays as a report.
///
/// ```
/// let pattern = kleene::Pattern::parse("(a+)+b", kleene::pattern::Engine::Python)?;
/// let report = kleene::Check::new(pattern, None)?.to_string();
/// assert!(report.starts_with("exponential") && report.ends_with("for the same words: a+b"));
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// What was checked.
    pub pattern: Pattern,
    /// Its cost, with the evidence.
    pub verdict: Verdict,
    /// `None` if the pattern is linear itself, or no short one was found.
    pub replacement: Option<Printed>,
}

/// What a reader must know to weigh a [`Check`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remark {
    /// The pattern's own engine does not have this cost.
    NoBacktracking(Engine),
    /// No attack confirms the cost.
    OnlyABound,
    /// The pattern's counts end the growth.
    Bounded,
}

impl Check {
    /// Checks `pattern`. The replacement is in its own dialect, unless another is given.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn new(pattern: Pattern, dialect: Option<Dialect>) -> Result<Self, Error> {
        let given = Given::new(Text::Pattern(pattern.clone()));
        let Some(verdict) = given.verdict()? else { unreachable!("a pattern has a verdict") };
        let mut replacement = None;
        if verdict.cost != Cost::Linear {
            let dialect = dialect.unwrap_or(pattern.options().into());
            let language = Language::from_pattern(pattern.clone())?.with_given(given);
            replacement =
                language.linear_replacement(shorten::Options::default().with_dialect(dialect))?;
        }
        Ok(Self { pattern, verdict, replacement })
    }

    /// Those that hold of it. A linear pattern has none.
    pub fn remarks(&self) -> Vec<Remark> {
        let engine = self.pattern.options().engine;
        let all = [
            (!engine.backtracks(), Remark::NoBacktracking(engine)),
            (self.verdict.is_bounded, Remark::Bounded),
            (!self.verdict.is_exact(), Remark::OnlyABound),
        ];
        let is_slow = self.verdict.cost != Cost::Linear;
        all.into_iter().filter_map(|(holds, remark)| (is_slow && holds).then_some(remark)).collect()
    }

    /// The heading of the parts that compete.
    pub fn competition_heading(&self) -> &'static str {
        match self.verdict.search_competes {
            true => "these parts compete with the search, which starts again at each position",
            false => "these parts compete for the same characters",
        }
    }

    /// The heading of the replacement.
    pub fn replacement_heading(&self) -> &'static str {
        match self.pattern.options().search {
            true => "linear, and found in the same texts",
            false => "linear, for the same words",
        }
    }
}

impl ToMessage for Check {
    fn to_message(&self) -> Message {
        let Self { pattern, verdict, replacement } = self;
        let mut lines = vec![verdict.cost.to_string()];
        if verdict.cost == Cost::Linear {
            return lines.concat().into();
        }
        if !verdict.competing.is_empty() {
            lines.push(format!("{}:", self.competition_heading()));
            lines.push(Underlined::new(pattern.text(), &verdict.competing).to_string());
        }
        lines.push(match &verdict.attack {
            Some(attack) => format!("attack: {attack}"),
            None => Remark::OnlyABound.to_string(),
        });
        if verdict.is_bounded {
            lines.push(Remark::Bounded.to_string());
        }
        let last = match replacement {
            Some(linear) => format!("{}: {}", self.replacement_heading(), linear.text).into(),
            None => message![
                "no short linear pattern was found; ",
                Term::Job(Job::LinearPattern),
                " searches longer"
            ],
        };
        message![lines.join("\n"), "\n", last]
    }
}

impl ToMessage for Remark {
    fn to_message(&self) -> Message {
        match self {
            Self::NoBacktracking(engine) => {
                format!("{engine} does not backtrack; this is the cost in an engine that does")
                    .into()
            }
            Self::OnlyABound => "no attack was found, so this cost is only an upper bound".into(),
            Self::Bounded => {
                "the counts end this growth, but only after a million steps or more".into()
            }
        }
    }
}

wording::display_as_message!(Check, Remark);

impl Language {
    /// The pattern that it was typed as, or else its expression in the default syntax. `None` for an
    /// automaton.
    pub fn to_pattern(&self) -> Result<Option<Pattern>, Error> {
        Ok(match (self.as_pattern(), self.as_plain()) {
            (Some(pattern), _) => Some(pattern.clone()),
            (_, Some(regex)) => {
                Some(Pattern::parse(&regex.print(Dialect::default())?, Engine::Default)?)
            }
            _ => None,
        })
    }

    /// The worst-case cost of [its pattern](Self::to_pattern) in a backtracking engine.
    ///
    /// ```
    /// use kleene::{Cost, Language, shorten};
    ///
    /// let number: Language = r"[0-9]*\.?[0-9]+".parse()?;
    /// assert_eq!(number.backtracking()?.unwrap().cost, Cost::Polynomial(2));
    /// let linear = number.linear_replacement(shorten::Options::default())?.unwrap();
    /// assert_eq!(linear.text, r"([0-9]*\.)?[0-9]+");
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn backtracking(&self) -> Result<Option<Verdict>, Error> {
        match self.as_pattern() {
            Some(_) => self.given().verdict(),
            None => Ok(self.to_pattern()?.as_ref().map(backtrack::check).transpose()?),
        }
    }

    /// A linear pattern for the same language, if a short search finds one that is not far longer
    /// than its own.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(a+)+b".parse()?;
    /// assert_eq!(language.linear_replacement(Default::default())?.unwrap().text, "a+b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Print`] if the syntax has no way to write it, as a pattern has none for named
    /// symbols. [`Error::Limit`] if a limit stops it.
    pub fn linear_replacement(&self, options: shorten::Options) -> Result<Option<Printed>, Error> {
        let own = self.to_pattern()?.map_or(0, |pattern| pattern.text().chars().count() as u64);
        let options = options.with_backtracking(Cost::Linear);
        let found = candidate(MOST_STEPS_FOR_REPLACEMENT, || self.to_text_with_notes(options))?;
        Ok(found.filter(|linear| is_reasonable(length(linear), own)))
    }
}
