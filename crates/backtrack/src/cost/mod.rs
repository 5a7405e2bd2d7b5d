//! The worst-case cost of a pattern in a backtracking engine.
//!
//! The engine's steps are the runs that it tries, so cost is the ambiguity of an automaton of runs.
//! The [`outline`] has too many runs, and takes polynomial time: if its loops are linear and its
//! [`counts`] add little, that is a proof. Otherwise it gives a suspect text, on which the engine's
//! steps are counted. If they do not grow as much, the automata of the runs that are [`tried`] decide,
//! where they are small enough.

mod ahead;
mod behind;
mod census;
mod company;
mod competing;
mod confirm;
mod count;
mod counts;
mod crowd;
mod fork;
mod growth;
mod link;
mod meetings;
mod outline;
mod proof;
mod replay;
mod runs;
mod subject;
mod terrain;
mod text;
mod tried;
mod verdict;
mod witness;

use limits::LimitError;
use pattern::Pattern;

use self::subject::Subject;
pub use self::verdict::{Attack, Cost, Verdict};
use crate::compile::compile_for_cost;

const TASK: &str = "the backtracking cost";

/// The worst-case cost of matching `pattern`, in the [use](pattern::Use) that its options have.
///
/// The model is a plain backtracking engine, with the pattern's own rule for empty turns and with
/// no shortcuts. A linear cost is proved: no text takes more than a million steps, and for each
/// character 100,000 and 100 for each node of the pattern. It also takes the tree of a pattern
/// [as written](pattern::AsWritten), with any back-references.
///
/// ```
/// use backtrack::{Cost, Engine, Pattern};
///
/// let verdict = backtrack::check(&Pattern::parse(r"(\w+ ?)*\.", Engine::JavaScript)?)?;
/// assert_eq!(verdict.cost, Cost::Exponential);
/// assert_eq!(verdict.attack.unwrap().text(5), "aaaaa!");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If even an upper bound passes the limit on states, memory or steps.
pub fn check(pattern: &Pattern) -> Result<Verdict, LimitError> {
    let verdict = Subject::new(pattern, &compile_for_cost(pattern)?)?.verdict()?;
    if !pattern.needs_stand_ins() || verdict.lasting_cost() == Some(Cost::Exponential) {
        return Ok(verdict);
    }
    let in_units = with_stand_ins(pattern)?;
    Ok(if in_units.cost > verdict.cost { in_units } else { verdict })
}

/// The verdict on texts with lone surrogates or bytes.
fn with_stand_ins(pattern: &Pattern) -> Result<Verdict, LimitError> {
    let in_units = &pattern.with_stand_ins()?;
    let mut verdict = Subject::new(in_units, &compile_for_cost(in_units)?)?.verdict()?;
    if in_units.text() != pattern.text() {
        for span in &mut verdict.competing {
            *span = pattern.span_without_stand_ins(span.clone());
        }
        for part in verdict.attack.iter_mut().flat_map(|attack| &mut attack.parts) {
            *part = pattern::stand_ins_for_bytes(part);
        }
    }
    if let Some(attack) = &mut verdict.attack {
        attack.has_stand_ins =
            attack.text(1).chars().any(|next| pattern::surrogate_of(next).is_some());
    }
    Ok(verdict)
}

/// An upper bound of the cost that [`check`] finds, in polynomial time. It holds whatever the order
/// of the branches, and is exact for most patterns that are for whole words and have no assertion.
///
/// ```
/// use backtrack::{Cost, Engine, Pattern};
///
/// let pattern = Pattern::parse("(a|a)*b", Engine::Python)?;
/// assert_eq!(backtrack::cost_bound(&pattern)?, Cost::Exponential);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn cost_bound(pattern: &Pattern) -> Result<Cost, LimitError> {
    let bound = |pattern: &Pattern| Subject::new(pattern, &compile_for_cost(pattern)?)?.bound();
    let with_surrogates = pattern.needs_stand_ins().then(|| bound(&pattern.with_stand_ins()?));
    Ok(bound(pattern)?.max(with_surrogates.transpose()?.unwrap_or(Cost::Linear)))
}
