//! Whether a translation finds what its source finds, each by its own engine's rules.

use backtrack::{Difference, MatchError, compare_matches};
use pattern::{Engine, Note, Options, Pattern, Printed, Use, Winner};

use crate::Error;
use crate::candidate::candidate;

/// What one comparison may take: about half a second.
const MOST_STEPS: u64 = 400_000_000;

pub(crate) enum Fidelity {
    Same,
    /// By the engines' rules, but this one can misplace the groups.
    Faulty(Engine),
    Other(Difference),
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
    if matches!(found, Fidelity::Other(_)) && source.options().engine != target.engine {
        for shape in source.rearranged() {
            let Some(mut other) = candidate(u64::MAX, || Ok(shape.print(target)?))? else {
                continue;
            };
            if matches!(fidelity(source, &other, target)?, Fidelity::Same)
                && !is_slower(&other, &printed, source, target)?
            {
                other.notes.push(Note::Mended(target.engine));
                return Ok(other);
            }
        }
    }
    printed.notes.extend(found.note());
    Ok(printed)
}

pub(crate) fn fidelity(
    source: &Pattern,
    result: &Printed,
    target: Options,
) -> Result<Fidelity, Error> {
    // A result is right without the flags too.
    let options = Options::from(target.engine).with_use_of(source.options());
    if result.text == source.text() && options == source.options() {
        return Ok(Fidelity::Same);
    }
    let found =
        candidate(MOST_STEPS, || {
            let result = Pattern::parse(&result.text, options)?;
            let faulty = [source, &result].into_iter().find(|pattern| pattern.has_faulty_groups());
            match compare_matches(source, &result) {
                Ok(Some(difference)) if matters(&difference, source, &result) => {
                    Ok(Fidelity::Other(difference))
                }
                Ok(_) => Ok(faulty
                    .map_or(Fidelity::Same, |pattern| Fidelity::Faulty(pattern.options().engine))),
                Err(MatchError::Limit(limit)) => Err(limit.into()),
                // grep shows no groups, and the longest match depends only on the language.
                Err(MatchError::PosixGroups) if result.matching().winner == Winner::Longest => {
                    Ok(Fidelity::Same)
                }
                Err(_) => Ok(Fidelity::Unknown),
            }
        })?;
    Ok(found.unwrap_or(Fidelity::Unknown))
}

/// A pattern in the default syntax comes from no engine, and so from no rule after an empty match.
fn matters(difference: &Difference, source: &Pattern, result: &Pattern) -> bool {
    let is_by_rule = difference.usage == Use::All
        && source.matching().after_empty != result.matching().after_empty;
    !(is_by_rule
        && source.options().engine == Engine::Default
        && source.options().named_use().is_none())
}

/// Whether a rearranged text may backtrack more than the plain one.
fn is_slower(
    other: &Printed,
    plain: &Printed,
    source: &Pattern,
    target: Options,
) -> Result<bool, Error> {
    let uses = source.options().named_use().map_or(vec![Use::Whole, Use::All], |usage| vec![usage]);
    for usage in uses {
        let cost = |printed: &Printed| {
            crate::safety::cost_of_text(&printed.text, target.with_use(usage).into())
        };
        if target.engine.backtracks()
            && cost(other)?.zip(cost(plain)?).is_none_or(|(own, known)| own > known)
        {
            return Ok(true);
        }
    }
    Ok(false)
}
