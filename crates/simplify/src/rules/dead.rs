//! Branches that can never win. One is suspect if another matches a sample of it.

use limits::units;
use pattern::NodeId;
use rustc_hash::FxHashSet;

use super::Memory;
use crate::Rule;
use crate::edit::Edit;
use crate::sample::{MOST_VISITS, Sample, Visits};
use crate::view::View;

/// A branch that only extends an earlier one is nearly always alive. A long list has many such.
const MOST_BRANCHES_FOR_PREFIXES: usize = 8;

pub(crate) fn branches(view: &View<'_>, memory: &mut Memory) -> Vec<Edit> {
    let mut visits = Visits(MOST_VISITS);
    let mut edits = Vec::new();
    for (_, branches) in view.alternations() {
        let mut forms = FxHashSet::default();
        for (index, &branch) in branches.iter().enumerate() {
            let is_twin = !forms.insert(view.form(branch));
            if view.facts(branch).has_capture
                || !(is_twin || is_suspect(view, branches, index, &mut visits))
            {
                continue;
            }
            let span = view.pattern.span(branch);
            let with_bar = match index {
                0 => span.start..view.pattern.span(branches[1]).start,
                _ => view.pattern.span(branches[index - 1]).end..span.end,
            };
            // Without it, the branches after it may be tried where they were not.
            let may_slow = !is_twin && index + 1 < branches.len();
            edits.push(Edit::new(Rule::DeadBranch, with_bar, "").slowing_if(may_slow));
        }
    }
    memory.spent += units::WRITE as u64 * (MOST_VISITS - visits.0);
    edits
}

fn is_suspect(view: &View<'_>, branches: &[NodeId], index: usize, visits: &mut Visits) -> bool {
    let own = branches[index];
    if visits.0 == 0 {
        return false;
    }
    let Some(sample) = Sample::of(view, own) else { return false };
    branches.iter().enumerate().any(|(place, &other)| {
        // Of two twins, the first stays.
        if view.form(other) == view.form(own) {
            return false;
        }
        let ends = sample.ends(view, other, visits);
        let may_shadow = place < index && branches.len() <= MOST_BRANCHES_FOR_PREFIXES;
        ends.contains(sample.len()) || (may_shadow && !ends.is_empty())
    })
}
