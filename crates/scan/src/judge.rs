//! The verdict on one pattern: its cost in its worst use, and what is surely a mistake in it.

use std::ops::Range;

use kleene::limits::optionally;
use kleene::pattern::{AsWritten, Cause, Direction, Engine, Group, Node, ParseError, SyntaxError};
use kleene::simplify::losing_branches;
use kleene::wording::{self, Setting, message};
use kleene::{
    Caution, Check, Cost, Error, Language, Limit, LimitError, Limits, Message, ToMessage, Use,
};

use crate::program::Certainty;
use crate::question::Question;

/// The search for losing branches gets this share of the limit on steps: by default some milliseconds.
const SHARE_FOR_BRANCHES: u64 = 20;
/// Likewise each stage of a first try at the cost.
const SHARE_FOR_A_FIRST_TRY: u64 = 200;
/// Likewise of memory, for each stage of the second. Two checks run at once, and each has several stages.
const SHARE_OF_MEMORY: u64 = 64;

/// What came of a pattern.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// It was checked.
    Checked(Box<Judgement>),
    /// Its engine refuses it, for this cause at this byte.
    Refused(Message, usize),
    /// It was not checked.
    Skipped(Skip),
}

/// What is known of a pattern that was checked. Its spans are bytes of the pattern's text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// In its worst use.
    pub check: Check,
    /// Whether no text has a match, in any of its uses.
    pub matches_nothing: bool,
    /// The branches that are proved never to win, in any of its uses.
    pub losing_branches: Vec<Range<usize>>,
}

/// Why a pattern was not checked. It displays as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Skip {
    /// Its text is not made of literals and constants of its file.
    BuiltAtRunTime,
    /// Nor are its flags.
    FlagsAtRunTime,
    /// It is for Python's module `regex`.
    OtherEngine,
    /// It has the key `pattern`, in JSON that does not look like a schema.
    OutsideSchema,
    /// Its engine would refuse it, and the call may well be of some other method with that name.
    NoPattern,
    /// Its file is minified.
    Minified,
    /// It is not ASCII, and the encoding of its file is not known.
    Encoding,
    /// Its engine has something that is not read here.
    Unsupported(String),
    /// Checking it passes a limit.
    Limit(LimitError),
}

impl Skip {
    /// Whether it is for a list that is given on request. The others are a check that failed.
    pub fn is_routine(&self) -> bool {
        !matches!(self, Self::Unsupported(_) | Self::Limit(_))
    }
}

impl ToMessage for Skip {
    fn to_message(&self) -> Message {
        match self {
            Self::BuiltAtRunTime => "it is built at run time".into(),
            Self::FlagsAtRunTime => "its flags are known only at run time".into(),
            Self::OtherEngine => "it is for the module regex, which is another engine".into(),
            Self::OutsideSchema => "it does not seem to be in a JSON Schema".into(),
            Self::NoPattern => {
                "it is not a valid pattern, and this may not be a method of a string".into()
            }
            Self::Minified => message!["its file is minified; ", Setting::Everything, " checks it"],
            Self::Encoding => "the encoding of its file is not known".into(),
            Self::Unsupported(cause) => cause.clone().into(),
            Self::Limit(limit) => limit.into(),
        }
    }
}

wording::display_as_message!(Skip);

/// It fails only if the whole work has to stop.
pub(crate) fn judge(question: &Question) -> Result<Outcome, LimitError> {
    if let Some(outcome) = of_flags(question) {
        return Ok(outcome);
    }
    let is_sure = question.certainty == Certainty::Sure;
    Ok(match judgement(question) {
        Ok(judgement) => Outcome::Checked(Box::new(judgement)),
        Err(Failure::Syntax(error)) => match error.cause {
            Cause::Unsupported(_) => Outcome::Skipped(Skip::Unsupported(error.cause.to_string())),
            Cause::Flag(_, 'L', _) if question.is_bytes => {
                Outcome::Skipped(Skip::Unsupported(LOCALE.into()))
            }
            _ if is_sure => {
                let offset =
                    error.excerpt.offset().saturating_sub(question.lead(&question.text).len());
                Outcome::Refused(error.without_excerpt(), offset)
            }
            _ => Outcome::Skipped(Skip::NoPattern),
        },
        Err(Failure::Library(Error::Limit(limit))) if limit.limit().is_none() => return Err(limit),
        Err(Failure::Library(Error::Limit(limit))) => Outcome::Skipped(Skip::Limit(limit)),
        Err(Failure::Library(other)) => Outcome::Skipped(Skip::Unsupported(other.to_string())),
    })
}

const LOCALE: &str = "the flag LOCALE is not supported";

/// The outcome that the flags alone decide.
fn of_flags(Question { engine, flags, .. }: &Question) -> Option<Outcome> {
    let is_valid = |(place, letter): (usize, char)| {
        letter.is_ascii_alphabetic() && !flags[..place].contains(letter)
    };
    match engine {
        Engine::Python if flags.contains('L') => {
            Some(Outcome::Skipped(Skip::Unsupported(LOCALE.into())))
        }
        Engine::Java if flags.contains('L') => {
            Some(Outcome::Skipped(Skip::Unsupported("the flag LITERAL makes it plain text".into())))
        }
        _ if flags.char_indices().all(is_valid) => None,
        _ => Some(Outcome::Refused(format!("{flags:?} are no flags").into(), 0)),
    }
}

enum Failure {
    Syntax(SyntaxError),
    Library(Error),
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Syntax(error) => Self::Syntax(error),
            ParseError::Limit(limit) => Self::Library(limit.into()),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

fn judgement(question: &Question) -> Result<Judgement, Failure> {
    let mut judgement = Judgement {
        check: worst_check(question, &question.text)?,
        matches_nothing: false,
        losing_branches: Vec::new(),
    };
    // A part of other patterns may need what they put around it.
    let is_only_a_part = question.is_assumed && question.exposure.is_read;
    if question.certainty == Certainty::Sure && !is_only_a_part {
        match with_mistakes(question, judgement.clone()) {
            // The cost stands without them.
            Err(Failure::Library(Error::Limit(limit))) if limit.limit().is_some() => {}
            outcome => judgement = outcome?,
        }
    }
    let lead = question.lead(&question.text).len();
    for span in judgement.check.verdict.competing.iter_mut().chain(&mut judgement.losing_branches) {
        *span = span.start.saturating_sub(lead)..span.end.saturating_sub(lead);
    }
    Ok(judgement)
}

/// The cost that `text` would have in the pattern's place, if that can be told.
pub(crate) fn cost_of(question: &Question, text: &str) -> Result<Option<Cost>, LimitError> {
    match worst_check(question, text) {
        Ok(check) => Ok(Some(check.verdict.cost)),
        Err(Failure::Library(Error::Limit(limit))) if limit.limit().is_none() => Err(limit),
        Err(_) => Ok(None),
    }
}

fn worst_check(question: &Question, text: &str) -> Result<Check, Failure> {
    let check_in = |usage| -> Result<Check, Failure> {
        let mut check = checked(&question.read(text, usage)?)?;
        // Bytes are checked as characters, of which there are more.
        let is_wide = |part: &String| part.chars().any(|next| u8::try_from(next).is_err());
        if question.is_bytes
            && check.verdict.attack.take_if(|attack| attack.parts().iter().any(is_wide)).is_some()
        {
            check.verdict.attack_cost = None;
        }
        Ok(check)
    };
    // With no use named, the check also tells of those that are worse.
    let is_named = !question.is_assumed || question.uses[0] != Use::Search;
    let mut worst = check_in(is_named.then_some(question.uses[0]))?;
    let rank = |check: &Check| (check.verdict.attack_cost, check.verdict.cost);
    for &usage in &question.uses[1..] {
        let check = check_in(Some(usage))?;
        if rank(&check) > rank(&worst) {
            worst = check;
        }
    }
    // At the start of a text a look-behind may shut out the slow part. A search has every position, and is
    // slower than the worst of them by at most one degree.
    if question.exposure.takes_position && looks_behind(&question.read(text, None)?) {
        let search = check_in(Some(Use::Search))?;
        let degree = |check: &Check| check.verdict.cost.degree().unwrap_or(u32::MAX);
        if degree(&search) - 1 > degree(&worst) {
            worst = search;
        }
    }
    Ok(worst)
}

/// Most of a long check goes into a coarse stage that fails, where a finer one then succeeds at once. So a
/// first try gives each stage few steps. An exact verdict is as good from there.
fn checked(written: &AsWritten) -> Result<Check, Error> {
    let limits = Limits::current();
    let check = || Check::without_replacement(written);
    match optionally(limits.get(Limit::Steps) / SHARE_FOR_A_FIRST_TRY, check)? {
        Some(check) if check.verdict.is_exact() => Ok(check),
        _ => limits.clone().with_memory(limits.get(Limit::Memory) / SHARE_OF_MEMORY).apply(check),
    }
}

fn looks_behind(written: &AsWritten) -> bool {
    let is_behind = |node: &Node| matches!(node, Node::Group(_, Group::Look(look)) if look.direction == Direction::Behind);
    written.tree().nodes().any(|(_, node)| is_behind(node))
}

/// Adds those that hold in every use.
fn with_mistakes(question: &Question, mut judgement: Judgement) -> Result<Judgement, Failure> {
    let mut uses =
        if question.is_assumed { question.possible_uses.clone() } else { question.uses.clone() };
    if question.exposure.takes_position || question.exposure.is_open {
        uses.push(Use::Search);
    }
    let limits = Limits::current();
    let limits = limits.clone().with_steps(limits.get(Limit::Steps) / SHARE_FOR_BRANCHES);
    for (index, &usage) in uses.iter().enumerate() {
        let written = question.read(&question.text, Some(usage))?;
        let Ok(pattern) = written.exact() else { break };
        if index == 0 || judgement.matches_nothing {
            let cautions = Language::from_pattern(pattern.clone())?.cautions()?;
            judgement.matches_nothing =
                cautions.iter().any(|caution| matches!(caution, Caution::MatchesNothing(_)));
        }
        if index == 0 || !judgement.losing_branches.is_empty() {
            let mut losing = limits.apply(|| losing_branches(pattern)).map_err(Error::from)?;
            losing.retain(|branch| index == 0 || judgement.losing_branches.contains(branch));
            judgement.losing_branches = losing;
        }
        if !judgement.matches_nothing && judgement.losing_branches.is_empty() {
            break;
        }
    }
    if judgement.matches_nothing {
        judgement.losing_branches.clear();
    }
    Ok(judgement)
}
