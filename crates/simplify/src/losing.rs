//! The branches through which no match ever goes, as `int` in a search for `in|int`.
//!
//! A branch is suspect if an earlier one matches the start of a sample of it. It then gets an empty group
//! at its end: `in|int()`. It never wins exactly if that has the matches and groups of `in|int\b\B()`, in
//! which it cannot. Each suspect costs one comparison of matches.

use std::ops::Range;

use backtrack::{Comparer, MatchError};
use limits::{LimitError, Limits};
use pattern::{NodeId, Pattern};

use crate::editor::steps_for_a_proof;
use crate::sample::{MOST_VISITS, Sample, Visits};
use crate::view::View;

/// The branches that are proved never to win in the pattern's [use](pattern::Options::with_use), as sorted
/// byte ranges of its text. It stops after the steps of one proof, and passes over look-arounds and patterns
/// with back-references, so there may be more.
///
/// ```
/// use pattern::{Options, Use};
/// use simplify::{Engine, Pattern, losing_branches};
///
/// let read = |usage| Pattern::parse(r"(\w+)|(if)|=|==", Options::from(Engine::Python).with_use(usage));
/// assert_eq!(losing_branches(&read(Use::Search)?)?, [6..10, 13..15]);
/// assert_eq!(losing_branches(&read(Use::Whole)?)?, [6..10]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The whole work has to stop.
pub fn losing_branches(pattern: &Pattern) -> Result<Vec<Range<usize>>, LimitError> {
    let written = pattern.written();
    // One more group would change the numbers.
    if written.nodes().any(|(id, _)| written.reference(id).is_some()) || pattern.text().is_empty() {
        return Ok(Vec::new());
    }
    let mut comparer = Comparer::default();
    let mut losing: Vec<Range<usize>> = Vec::new();
    for span in suspects(&View::new(pattern)) {
        let Some(steps) = steps_for_a_proof().checked_sub(comparer.spent()) else { break };
        if losing.last().is_some_and(|outer| span.end <= outer.end) {
            continue;
        }
        let (before, after) = pattern.text().split_at(span.end);
        let marked = ["()", r"\b\B()"]
            .map(|mark| Pattern::parse(&format!("{before}{mark}{after}"), pattern.options()));
        let [Ok(open), Ok(closed)] = marked else { continue };
        // In a comment the mark would be no group.
        if open.groups().len() == pattern.groups().len() {
            continue;
        }
        let agree = Limits::attempt(u64::MAX, steps, || match comparer.compare(&open, &closed) {
            Err(MatchError::Limit(limit)) => Err(limit),
            outcome => Ok(outcome == Ok(None)),
        })?;
        losing.extend((agree == Some(true)).then_some(span));
    }
    Ok(losing)
}

fn suspects(view: &View<'_>) -> Vec<Range<usize>> {
    let mut visits = Visits(MOST_VISITS);
    let mut suspects = Vec::new();
    for (id, branches) in view.alternations() {
        // No group of a negative look-around is ever seen.
        let mut around = std::iter::successors(view.parent(id), |&(id, _)| view.parent(id));
        if around.any(|(_, node)| node.is_look()) {
            continue;
        }
        for (index, &branch) in branches.iter().enumerate().skip(1) {
            if visits.0 > 0 && is_overtaken(view, branch, &branches[..index], &mut visits) {
                suspects.push(view.pattern.span(branch));
            }
        }
    }
    suspects.sort_by_key(|span| (span.start, std::cmp::Reverse(span.end)));
    suspects
}

fn is_overtaken(view: &View<'_>, branch: NodeId, earlier: &[NodeId], visits: &mut Visits) -> bool {
    Sample::of(view, branch).is_some_and(|sample| {
        earlier.iter().any(|&other| !sample.ends(view, other, visits).is_empty())
    })
}
