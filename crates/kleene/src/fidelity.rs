//! Whether a translation finds what its source finds, each by its own engine's rules.

use backtrack::{Difference, MatchError, compare_matches};
use pattern::{Engine, Note, Options, Pattern, Printed, Use, Winner};
use simplify::{Finding, Guard, steps_for_a_proof};

use crate::Error;
use crate::candidate::candidate;

pub(crate) enum Fidelity {
    Same,
    /// By the engines' rules, but this one can misplace the groups.
    Faulty(Engine),
    Other(Difference),
    Incomparable(MatchError),
    /// It takes too many steps to tell.
    Unknown,
}

impl Fidelity {
    pub fn note(self) -> Option<Note> {
        match self {
            Self::Same => None,
            Self::Faulty(engine) => Some(Note::FaultyGroups(engine)),
            Self::Other(difference) => {
                Some(Note::OtherMatches(difference.in_one_line(["source", "result"]).into()))
            }
            Self::Incomparable(cause) => Some(Note::NotCompared(cause.to_string().into())),
            Self::Unknown => Some(Note::MatchesUnknown),
        }
    }
}

/// `printed`, which is `source` for `target`; or another shape of it that has the matches of `source`;
/// or else `printed` with a note.
pub(crate) fn faithful(
    source: &Pattern,
    mut printed: Printed,
    target: Options,
) -> Result<Printed, Error> {
    let found = fidelity(source, &printed, target)?;
    if matches!(found, Fidelity::Other(_))
        && source.options().engine != target.engine
        && let Some(mut other) = rearranged(source, target)?
    {
        other.notes.push(Note::Mended(target.engine));
        return Ok(other);
    }
    printed.notes.extend(found.note());
    Ok(printed)
}

/// Another shape of `source` that `target` can write, with its matches and at no higher cost.
pub(crate) fn rearranged(source: &Pattern, target: Options) -> Result<Option<Printed>, Error> {
    let mut guard = Guard::new(source);
    for shape in source.rearranged() {
        let Some(mut printed) = candidate(u64::MAX, || Ok(shape.print(target)?))? else { continue };
        let found = fidelity(source, &printed, target)?;
        if matches!(found, Fidelity::Same | Fidelity::Faulty(_))
            && !may_cost_more(&printed, source, target, &mut guard)?
        {
            printed.notes.extend(found.note());
            return Ok(Some(printed));
        }
    }
    Ok(None)
}

pub(crate) fn fidelity(
    source: &Pattern,
    result: &Printed,
    target: Options,
) -> Result<Fidelity, Error> {
    // A result is right without the flags too.
    let options = target.bare().with_use_of(source.options());
    if result.text == source.text() && options == source.options() {
        return Ok(Fidelity::Same);
    }
    let found = candidate(steps_for_a_proof(), || {
        compared(source, &Pattern::parse(&result.text, options)?)
    })?;
    Ok(found.unwrap_or(Fidelity::Unknown))
}

fn compared(source: &Pattern, result: &Pattern) -> Result<Fidelity, Error> {
    Ok(match compare_matches(source, result) {
        Ok(Some(difference)) if matters(&difference, source, result) => Fidelity::Other(difference),
        Ok(_) => match [source, result].into_iter().find(|own| own.has_faulty_groups()) {
            Some(faulty) => Fidelity::Faulty(faulty.options().engine),
            None => Fidelity::Same,
        },
        Err(MatchError::Limit(limit)) => return Err(limit.into()),
        // grep shows no groups, and the longest match depends only on the language.
        Err(MatchError::PosixGroups) if result.matching().winner == Winner::Longest => {
            Fidelity::Same
        }
        Err(cause) => Fidelity::Incomparable(cause),
    })
}

/// A pattern in the default syntax comes from no engine, and so from no rule after an empty match.
fn matters(difference: &Difference, source: &Pattern, result: &Pattern) -> bool {
    let is_by_rule = difference.usage == Use::All
        && source.matching().after_empty != result.matching().after_empty;
    !(is_by_rule
        && source.options().engine == Engine::Default
        && source.options().named_use().is_none())
}

/// Whether `result` may backtrack more than the source of `guard`, or take more of the stack.
fn may_cost_more(
    result: &Printed,
    source: &Pattern,
    target: Options,
    guard: &mut Guard,
) -> Result<bool, Error> {
    if !target.engine.backtracks() {
        return Ok(false);
    }
    let Some(result) = candidate(u64::MAX, || Ok(Pattern::parse(&result.text, target)?))? else {
        return Ok(true);
    };
    Ok((target.engine.recurses() && result.takes_more_stack_than(source))
        || guard.judge(&result)? != Finding::NoWorse)
}
