//! A linear part without groups that goes straight to where the winner has one end of a group.
//!
//! For `(aa|a)*ab`, mark the start of the last turn with `#`. The marked texts are `#aab`, `#aaab`,
//! `aa#aab`, `aa#aaab` and so on. What stands before the mark is always `(?:aa)*`, and that is the
//! jump.
//!
//! The texts marked at that position are a regular language. Its minimal DFA splits it into cases
//! `U#W`, so the jump is a choice of `U(?=W)`. That is unambiguous, since a text has one mark. The
//! look-ahead reads only as far as it takes to tell `W` from the other texts on which what follows
//! the jump would succeed, and often that is not at all.

use std::collections::BTreeMap;

use alphabet::{ClassId, Symbol};
use automaton::{Dfa, Nfa, StateId};
use backtrack::{Extent, GroupEdge, MatchError};
use limits::{LimitError, Limits};
use pattern::{NodeId, ParseError, Pattern};

use crate::editor::Editor;
use crate::rewrite;
use crate::view::View;
use crate::write::Piece;

const TASK: &str = "the repair";
/// What each stage may take. A larger automaton gives too long a text.
const MOST_STATES: u64 = 3_000;
const MOST_STEPS: u64 = 30_000_000;
const MOST_CASES: usize = 12;
/// What a jump is charged. Most of it goes into the searches for short texts.
const STEPS_PER_CASE_AND_STATE: u64 = 500_000;

/// Where a jump is to go. The texts are parts of patterns, for the flags of the one that is edited.
pub(super) struct Target<'a> {
    /// What is matched from the jump's start. Its only group is the first.
    pub probe: &'a str,
    pub edge: GroupEdge,
    /// What is matched after the jump.
    pub follow: &'a str,
    pub extent: Extent,
}

/// The branches of the jump. Its letters are spelled after `letters`.
pub(super) fn jump(
    view: &View<'_>,
    letters: &[NodeId],
    target: &Target<'_>,
    editor: &mut Editor,
) -> Result<Option<Vec<String>>, LimitError> {
    if !editor.may_go_on() {
        return Ok(None);
    }
    let mut steps = MOST_STEPS;
    let outcome = Limits::attempt(MOST_STATES, MOST_STEPS, || {
        let Some(automata) = Automata::new(view, target)? else { return Ok(None) };
        let cases = automata.cases();
        if cases.is_empty() || cases.len() > MOST_CASES {
            return Ok(None);
        }
        steps = STEPS_PER_CASE_AND_STATE * (cases.len() * automata.wanted.state_count()) as u64;
        automata.branches(view, letters, cases)
    })?;
    editor.charge(steps);
    Ok(outcome.flatten())
}

/// Two minimal DFAs over one alphabet, for marked texts.
struct Automata {
    wanted: Dfa,
    /// The mark, and then a text on which what follows succeeds.
    follow: Dfa,
    mark: ClassId,
}

type Cases = BTreeMap<StateId, Vec<StateId>>;

/// Where a text has led in each, if it is still alive there.
type Pair = (Option<StateId>, Option<StateId>);

impl Automata {
    fn new(view: &View<'_>, target: &Target<'_>) -> Result<Option<Self>, LimitError> {
        let Some(mark) = Symbol::from_token("mark") else { return Ok(None) };
        let marked = |body: &str, edge: GroupEdge| {
            let pattern = match Pattern::parse(&view.framed(body), view.pattern.options()) {
                Err(ParseError::Limit(limit)) => return Err(limit),
                Err(ParseError::Syntax(_)) => return Ok(None),
                Ok(pattern) => pattern,
            };
            match backtrack::marked_texts(&pattern, edge, target.extent, &mark) {
                Err(MatchError::Limit(limit)) => Err(limit),
                outcome => Ok(outcome.ok()),
            }
        };
        let wanted = marked(target.probe, target.edge)?;
        let follow = marked(&format!("(){}", target.follow), GroupEdge::Start(1))?;
        let Some((wanted, follow)) = wanted.zip(follow) else { return Ok(None) };
        let (wanted, follow) = automaton::align(&wanted, &follow)?;
        let wanted = minimize::minimal_dfa(&wanted)?;
        let follow = minimize::minimal_dfa(&follow)?;
        Ok(wanted.alphabet().class_of(&mark).map(|mark| Self { wanted, follow, mark }))
    }

    /// For each state after the mark, those before it.
    fn cases(&self) -> Cases {
        let mut cases = Cases::new();
        for state in self.wanted.states() {
            if let Some(after) = self.wanted.next(state, self.mark) {
                cases.entry(after).or_default().push(state);
            }
        }
        cases
    }

    fn branches(
        &self,
        view: &View<'_>,
        letters: &[NodeId],
        cases: Cases,
    ) -> Result<Option<Vec<String>>, LimitError> {
        let mut by_test: BTreeMap<String, Vec<StateId>> = BTreeMap::new();
        for (after, before) in cases {
            let Some(test) = self.test(view, letters, after)? else { return Ok(None) };
            by_test.entry(test).or_default().extend(before);
        }
        let mut branches = Vec::new();
        for (test, before) in by_test {
            let (way, _) = automaton::explore(
                TASK,
                self.wanted.alphabet(),
                self.wanted.start(),
                |&state, edges| {
                    let onward =
                        self.wanted.edges(state).iter().filter(|edge| edge.class != self.mark);
                    edges.extend(onward.map(|edge| (edge.class, edge.target)));
                    Ok(before.contains(&state))
                },
            )?;
            let Some(way) = rewrite::of_automaton(view, letters, &way)? else { return Ok(None) };
            branches.push(way.piece().text + &test);
        }
        Ok(Some(branches))
    }

    /// A look-ahead that takes the texts of `after`, and no other that the follower would.
    fn test(
        &self,
        view: &View<'_>,
        letters: &[NodeId],
        after: StateId,
    ) -> Result<Option<String>, LimitError> {
        let first =
            (Some(after), self.follow.start().and_then(|start| self.follow.next(start, self.mark)));
        let (pairs, keys) = automaton::explore(
            TASK,
            self.wanted.alphabet(),
            [first],
            |&(wanted, follow): &Pair, edges| {
                for class in self.wanted.alphabet().ids() {
                    let next = |dfa: &Dfa, state: Option<StateId>| dfa.next(state?, class);
                    let pair = (next(&self.wanted, wanted), next(&self.follow, follow));
                    edges.extend((pair != (None, None)).then_some((class, pair)));
                }
                Ok(self.is_rival((wanted, follow)))
            },
        )?;
        let mut has_rival = vec![false; keys.len()];
        for state in automaton::useful_states(&pairs) {
            has_rival[state.index()] = true;
        }
        if !has_rival[0] {
            return Ok(Some(String::new()));
        }
        let is_good = |state: StateId| !has_rival[state.index()];
        let is_bad = |state: StateId| keys[state.index()].0.is_none();
        let is_decided = |state: StateId| is_good(state) || is_bad(state);
        let is_wanted =
            |state: StateId| keys[state.index()].0.is_some_and(|own| self.wanted.is_final(own));
        let body = |is_target: &dyn Fn(StateId) -> bool, may_end: &dyn Fn(StateId) -> bool| {
            let ending =
                prefixes(&pairs, is_decided, |state| !is_decided(state) && may_end(state))?;
            let deciding = prefixes(&pairs, is_decided, is_target)?;
            let mut branches = Vec::new();
            for (language, end) in [(deciding, ""), (ending, view.end_of_text())] {
                if !automaton::is_empty(&language) {
                    let Some(text) = rewrite::of_automaton(view, letters, &language)? else {
                        return Ok(None);
                    };
                    branches.push(if end.is_empty() {
                        text.texts().join("|")
                    } else {
                        text.piece().text + end
                    });
                }
            }
            Ok::<_, LimitError>(Some(branches.join("|")))
        };
        let positive = body(&is_good, &is_wanted)?.map(|body| format!("(?={body})"));
        let negative =
            body(&is_bad, &|state| pairs.is_final(state))?.map(|body| format!("(?!{body})"));
        Ok([positive, negative].into_iter().flatten().min_by_key(String::len))
    }

    /// Whether the follower takes a text that ends here, though the mark is not wanted before it.
    fn is_rival(&self, (wanted, follow): Pair) -> bool {
        follow.is_some_and(|state| self.follow.is_final(state))
            && !wanted.is_some_and(|state| self.wanted.is_final(state))
    }
}

/// The words that lead to a target, and pass no decided state before it.
fn prefixes(
    pairs: &Nfa,
    is_decided: impl Fn(StateId) -> bool,
    is_target: impl Fn(StateId) -> bool,
) -> Result<Nfa, LimitError> {
    let initial = pairs.initial().iter().copied();
    let (nfa, _) = automaton::explore(TASK, pairs.alphabet(), initial, |&state, edges| {
        if !is_decided(state) {
            edges.extend(pairs.edges(state).iter().map(|edge| (edge.class, edge.target)));
        }
        Ok(is_target(state))
    })?;
    Ok(nfa)
}

pub(super) fn as_item(branches: &[String]) -> String {
    if let [only] = branches { only.clone() } else { Piece::choice(branches).text }
}
