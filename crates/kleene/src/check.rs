//! The backtracking cost of a pattern, and the report of it that every front gives.

use backtrack::{Cost, Verdict};
use limits::optionally;
use pattern::{AsWritten, Engine, Note, Pattern, Printed, Underlined, Use};
use regex_ast::Dialect;
use shorten::is_reasonable;
use wording::{Job, Message, Setting, Term, ToMessage, message};

use crate::candidate::candidate;
use crate::language::{Given, MOST_STEPS_TO_CHECK, Text};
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
    /// What was checked. Its options have the use.
    pub pattern: Pattern,
    /// Its cost, with the evidence.
    pub verdict: Verdict,
    /// `None` if the pattern is linear itself, if no short one was found, or if the words are not all
    /// that counts, as where all matches are taken.
    pub replacement: Option<Printed>,
    /// The other uses that the program may have, where the cost is or may be worse.
    pub worse_uses: Vec<WorseUse>,
    /// Whether another pattern for the same words could take its place.
    is_replaceable: bool,
}

/// A use in which a pattern costs more than in the one that was checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WorseUse {
    /// The use.
    pub usage: Use,
    /// `None` if it takes too long to tell.
    pub verdict: Option<Verdict>,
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
    /// The attack has only this cost, which is less than the bound.
    SlowerUnknown(Cost),
}

impl Check {
    /// Checks `pattern` in the use that it names. With none named, a literal of JavaScript or PHP is
    /// taken as its flags say. The replacement is in its own dialect, unless another is given.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn new(pattern: Pattern, dialect: Option<Dialect>) -> Result<Self, Error> {
        Self::as_written(&pattern.into(), dialect)
    }

    /// The same for a pattern with any back-references.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn as_written(written: &AsWritten, dialect: Option<Dialect>) -> Result<Self, Error> {
        let (mut check, given) = Self::of_cost(written)?;
        if check.verdict.cost != Cost::Linear && check.is_replaceable {
            // A replacement does not carry the flag `y`, so it needs an anchor in that one's place.
            let needs_anchor =
                check.pattern.is_sticky() && check.pattern.options().usage() == Use::Prefix;
            let pattern = match needs_anchor {
                true => check.pattern.clone().with_use(Use::Search),
                false => check.pattern.clone(),
            };
            let own = pattern.options();
            let options = shorten::Options::default()
                .with_dialect(dialect.unwrap_or(own.into()).with_use_of(own));
            check.replacement =
                Language::from_pattern(pattern)?.with_given(given).linear_replacement(options)?;
        }
        Ok(check)
    }

    /// The same, with no search for a replacement.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn without_replacement(written: &AsWritten) -> Result<Self, Error> {
        Ok(Self::of_cost(written)?.0)
    }

    fn of_cost(written: &AsWritten) -> Result<(Self, Given), Error> {
        let mut pattern = written.exact().unwrap_or(written.tree()).clone();
        let named = pattern.options().named_use();
        let is_open =
            named.is_none() || (named == Some(Use::Search) && pattern.flags().contains('g'));
        if let (None, Some(usage)) = (named, pattern.implied_use()) {
            pattern = pattern.with_use(usage);
        }
        let given = Given::new(Text::Pattern(pattern.clone()));
        let Some(verdict) = given.verdict()? else { unreachable!("a pattern has a verdict") };
        let worse_uses = if is_open { worse_uses(&pattern, verdict.cost)? } else { Vec::new() };
        // Words say nothing of all the matches, nor of texts with surrogates.
        let is_replaceable = written.exact().is_ok()
            && pattern.options().usage() != Use::All
            && !verdict.attack.as_ref().is_some_and(|attack| attack.has_surrogates());
        Ok((Self { pattern, verdict, replacement: None, worse_uses, is_replaceable }, given))
    }

    /// Those that hold of it. A linear pattern has none.
    pub fn remarks(&self) -> Vec<Remark> {
        let Self { pattern, verdict, .. } = self;
        let engine = pattern.options().engine;
        let all = [
            (!engine.backtracks(), Remark::NoBacktracking(engine)),
            (verdict.is_bounded && verdict.is_exact(), Remark::Bounded),
            (
                !verdict.is_exact(),
                verdict.attack_cost.map_or(Remark::OnlyABound, Remark::SlowerUnknown),
            ),
        ];
        let is_slow = verdict.cost != Cost::Linear;
        all.into_iter().filter_map(|(holds, remark)| (is_slow && holds).then_some(remark)).collect()
    }

    /// The sentence that names the [worse uses](Self::worse_uses), if there are any.
    pub fn about_worse_uses(&self) -> Option<Message> {
        let first = self.worse_uses.first()?;
        let mut costs = Vec::new();
        for alike in self.worse_uses.chunk_by(|left, right| left.cost() == right.cost()) {
            let name = |own: &WorseUse| {
                if own.usage == Use::All { "for all matches" } else { "in a search" }
            };
            costs.push(format!(
                "{} {}",
                alike[0].cost(),
                Vec::from_iter(alike.iter().map(name)).join(" and ")
            ));
        }
        Some(message![
            format!("in other uses: {}; ", costs.join(", and ")),
            Setting::Use.to(first.usage),
            " tells more"
        ])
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
        match self.pattern.options().usage() {
            Use::Whole => "linear, for the same words",
            Use::Prefix => "linear, and found at the start of the same texts",
            _ => "linear, and found in the same texts",
        }
    }
}

/// A prefix has only some of the steps of a whole word, and a search only some of those of all matches.
fn worse_uses(pattern: &Pattern, known: Cost) -> Result<Vec<WorseUse>, Error> {
    let mut worse = Vec::new();
    for usage in [Use::All, Use::Search] {
        if known == Cost::Exponential || usage == pattern.options().usage() {
            break;
        }
        let check = || backtrack::check(&pattern.clone().with_use(usage));
        let verdict = optionally(MOST_STEPS_TO_CHECK, check)?;
        if verdict.as_ref().is_some_and(|verdict| verdict.cost <= known) {
            break;
        }
        worse.insert(0, WorseUse { usage, verdict });
    }
    Ok(worse)
}

impl WorseUse {
    fn cost(&self) -> String {
        match &self.verdict {
            Some(verdict) if verdict.is_exact() => verdict.cost.to_string(),
            Some(verdict) => format!("at most {}", verdict.cost),
            None => "not known".into(),
        }
    }
}

impl ToMessage for Check {
    fn to_message(&self) -> Message {
        let Self { pattern, verdict, replacement, .. } = self;
        let mut lines: Vec<Message> = vec![verdict.cost.to_string().into()];
        if !verdict.competing.is_empty() {
            lines.push(format!("{}:", self.competition_heading()).into());
            lines.push(Underlined::new(pattern.text(), &verdict.competing).to_string().into());
        }
        lines.extend(verdict.attack.iter().map(|attack| format!("attack: {attack}").into()));
        let remarks = self.remarks();
        lines.extend(
            remarks
                .iter()
                .filter(|own| !matches!(own, Remark::NoBacktracking(_)))
                .map(Message::from),
        );
        match replacement {
            Some(linear) => {
                lines.push(format!("{}: {}", self.replacement_heading(), linear.text).into())
            }
            None if verdict.cost == Cost::Linear || !self.is_replaceable => {}
            None => lines.push(message![
                "no short linear pattern was found; ",
                Term::Job(Job::LinearPattern),
                " searches longer"
            ]),
        }
        lines.extend(self.about_worse_uses());
        lines.extend(pattern.note_on_stack().iter().map(Message::from));
        lines.into_iter().reduce(|above, line| message![above, "\n", line]).unwrap_or_default()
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
            Self::SlowerUnknown(cost) => {
                format!("this attack is {cost}, and no slower one was found, so the cost is only an upper bound").into()
            }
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
        let is_slow = |printed: &Printed| {
            printed.notes.iter().any(|note| matches!(note, Note::NoneFaster { .. }))
        };
        Ok(found.filter(|linear| is_reasonable(length(linear), own) && !is_slow(linear)))
    }
}
