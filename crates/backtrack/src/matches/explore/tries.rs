//! The positions at which a search, or the loop over all matches, does try the patterns.
//!
//! `a+` and `(?<!a)a+` differ in a try between two a's. But no search gets there, since the try before
//! it has matched, and neither does the loop, since that match has taken both.
//!
//! So a state holds the condition on the rest of the text under which the engine gets to a try, for the
//! first pattern. The two claims are compared under that condition. If they agree at every such try,
//! then by induction the engine makes the same tries for both.

use alphabet::ClassId;
use limits::LimitError;
use pattern::AfterEmpty;

use super::{Explorer, Input, Side, Stage, State, Tags};
use crate::compile::Search;
use crate::conditions::{Claim, Condition, Conditions};
use crate::graph::Tag;

pub(super) struct Tries<'a, 'graph> {
    pub explorer: &'a mut Explorer<'graph>,
    pub sides: [Side; 2],
    /// The pairs that have to agree at a try.
    pub claims: &'a [[Condition; 2]],
    pub tags: &'a Tags,
    pub takes_all: bool,
}

/// A state, and the character that is read in it.
#[derive(Clone, Copy)]
struct Here {
    state: State,
    class: Option<ClassId>,
}

impl Tries<'_, '_> {
    /// Whether the two differ if the text ends here. If not, it goes on by each character.
    pub fn follow(&mut self, index: usize, state: State) -> Result<bool, LimitError> {
        let differs = |next: &State| {
            next.stage == Stage::Comparing && next.claims.is_some_and(|[left, right]| left != right)
        };
        if self.after(Here { state, class: None })?.iter().any(differs) {
            return Ok(true);
        }
        let asked = [state.claims.as_slice().as_flattened(), self.claims.as_flattened()].concat();
        for &class in self.explorer.choices(state, &asked, self.tags)?.classes.iter() {
            for next in self.after(Here { state, class: Some(class) })? {
                self.explorer.reach(next, Some((index, class)))?;
            }
        }
        Ok(false)
    }

    fn after(&mut self, here: Here) -> Result<Vec<State>, LimitError> {
        let Some([guard, ends]) = here.state.claims else { return Ok(Vec::new()) };
        let mut next = Vec::new();
        let mut is_tried = self.derived(here, guard, true, None)?;
        if here.state.stage == Stage::Matching {
            let ends_later = self.derived(here, ends, true, None)?;
            self.go_on(here, Stage::Matching, [is_tried, ends_later], &mut next)?;
            let ends_here = self.ends_here(here, ends, self.sides[0])?;
            is_tried = self.all().and(is_tried, ends_here)?;
        }
        match is_tried {
            Condition::FALSE => {}
            _ if self.takes_all => self.try_among_all(here, is_tried, &mut next)?,
            _ => self.try_in_search(here, is_tried, &mut next)?,
        }
        Ok(next)
    }

    fn try_in_search(
        &mut self,
        here: Here,
        is_tried: Condition,
        next: &mut Vec<State>,
    ) -> Result<(), LimitError> {
        self.compare(here, [is_tried; 2], true, next)?;
        if self.sides[0].root.search == Search::Onward {
            let exists = self.explorer.claim(self.sides[0].starts.anchored, Claim::Exists);
            let matches = self.derived(here, exists, true, None)?;
            let goes_on = self.all().choose(matches, Condition::FALSE, is_tried)?;
            self.go_on(here, Stage::Trying, [goes_on, Condition::TRUE], next)?;
        }
        Ok(())
    }

    /// A try can report an empty match, a longer one, or both.
    fn try_among_all(
        &mut self,
        here: Here,
        is_tried: Condition,
        next: &mut Vec<State>,
    ) -> Result<(), LimitError> {
        let [mut is_empty, mut shows_empty, mut shows_longer] = [[is_tried; 2]; 3];
        for (place, side) in self.sides.into_iter().enumerate() {
            let ends = self.end_of(side);
            is_empty[place] = self.ends_here(here, ends, side)?;
            let rule = side.root.after_empty();
            shows_empty[place] = match rule {
                AfterEmpty::MovesOnAndDrops if here.state.stage == Stage::Matching => {
                    Condition::FALSE
                }
                _ => self.all().and(is_tried, is_empty[place])?,
            };
            if rule != AfterEmpty::TriesAgain {
                shows_longer[place] =
                    self.all().choose(is_empty[place], Condition::FALSE, is_tried)?;
            }
        }
        self.compare(here, shows_empty, true, next)?;
        self.compare(here, shows_longer, false, next)?;

        let first = self.sides[0];
        let ends = self.end_of(first);
        let ends_later = self.derived(here, ends, false, None)?;
        self.go_on(here, Stage::Matching, [shows_longer[0], ends_later], next)?;
        let exists = self.explorer.claim(first.starts.anchored, Claim::Exists);
        let has_longer = self.derived(here, exists, false, None)?;
        let is_longer = self.all().and(shows_longer[0], has_longer)?;
        let may_go_on = if first.root.search == Search::Sticky { shows_empty[0] } else { is_tried };
        let goes_on = self.all().choose(is_longer, Condition::FALSE, may_go_on)?;
        self.go_on(here, Stage::Trying, [goes_on, Condition::TRUE], next)
    }

    /// Starts each pair of claims here, each side under its own condition.
    fn compare(
        &mut self,
        here: Here,
        shown: [Condition; 2],
        may_exit: bool,
        next: &mut Vec<State>,
    ) -> Result<(), LimitError> {
        for &claims in self.claims {
            let start = State { claims: Some(claims), stage: Stage::Comparing, ..here.state };
            for mark in self.explorer.choices(start, &claims, self.tags)?.marks {
                let mut after = self.explorer.step(
                    start,
                    Input { class: here.class, may_exit, mark },
                    self.tags,
                )?;
                for (claim, shown) in after.claims.iter_mut().flatten().zip(shown) {
                    *claim = self.all().and(*claim, shown)?;
                }
                next.push(after);
            }
        }
        Ok(())
    }

    /// A later try may look back at a mark here.
    fn go_on(
        &mut self,
        here: Here,
        stage: Stage,
        claims: [Condition; 2],
        next: &mut Vec<State>,
    ) -> Result<(), LimitError> {
        let waiting = State { claims: None, stage, ..here.state };
        for mark in self.explorer.choices(waiting, &[], self.tags)?.marks {
            let after = self.explorer.step(
                waiting,
                Input { class: here.class, may_exit: true, mark },
                self.tags,
            )?;
            next.push(State { claims: Some(claims), ..after });
        }
        Ok(())
    }

    /// The claim about the end of a match that starts here.
    fn end_of(&mut self, side: Side) -> Condition {
        let claim = if side.root.is_longest() {
            Claim::LongestReaches
        } else {
            Claim::Hits(Tag::MATCH_END)
        };
        self.explorer.claim(side.starts.anchored, claim)
    }

    /// That the match of such a claim ends before the character.
    fn ends_here(
        &mut self,
        here: Here,
        ends: Condition,
        side: Side,
    ) -> Result<Condition, LimitError> {
        let reaches = self.derived(here, ends, true, Some(Tag::MATCH_END))?;
        if !side.root.is_longest() {
            return Ok(reaches);
        }
        let passes = self.derived(here, ends, false, Some(Tag::MATCH_END))?;
        self.all().choose(passes, Condition::FALSE, reaches)
    }

    fn derived(
        &mut self,
        here: Here,
        condition: Condition,
        may_exit: bool,
        mark: Option<Tag>,
    ) -> Result<Condition, LimitError> {
        let state = State { claims: Some([condition, Condition::FALSE]), ..here.state };
        let after =
            self.explorer.step(state, Input { class: here.class, may_exit, mark }, self.tags)?;
        Ok(after.claims.map_or(Condition::FALSE, |[derived, _]| derived))
    }

    fn all(&mut self) -> &mut Conditions {
        &mut self.explorer.stepper.conditions
    }
}
