//! The loops in which an engine keeps something on its stack for each turn. Linear in the pattern.
//!
//! A loop of one letter needs only a count. A loop with a choice in it has to remember each turn, and
//! Java does that by a call. So `(?:[^"\\]|\\.)*` overflows its stack on a few thousand characters,
//! while `[^"\\]*(?:\\.[^"\\]*)*` does so only on as many backslashes.

use alphabet::SymbolSet;

use crate::{Greed, Group, Node, NodeId, Note, Pattern, SetId};

/// So many turns fit into Java's usual stack.
const MOST_HARMLESS_TURNS: u32 = 500;

/// The characters at which a pattern may take more of the stack.
struct Turns {
    /// Those with which a turn of a loop with a choice can start.
    starts: SymbolSet,
    /// Those of them that no loop inside takes in a row, so that each is a turn.
    singles: SymbolSet,
}

#[derive(Clone, Copy, Default)]
struct Role {
    starts_turn: bool,
    is_single: bool,
}

impl Pattern {
    /// The loops with a choice in them that may take many turns, and may give them back.
    pub fn loops_with_choice(&self) -> Vec<NodeId> {
        let mut has_choice: Vec<bool> = Vec::new();
        let mut loops = Vec::new();
        for (id, node) in self.nodes() {
            let is_within = node.children().iter().any(|child| has_choice[child.index()]);
            if let Node::Repeat(_, repeat) = node
                && is_within
                && repeat.greed != Greed::Possessive
                && repeat.max.is_none_or(|max| max > MOST_HARMLESS_TURNS)
            {
                loops.push(id);
            }
            has_choice.push(match node {
                Node::Alternation(_) => true,
                Node::Repeat(_, repeat) => is_within || repeat.max != Some(repeat.min),
                Node::Group(_, Group::Look(_)) => false,
                _ => is_within,
            });
        }
        loops
    }

    /// Whether some character can cost it a turn of [such a loop](Self::loops_with_choice), and cannot
    /// cost `other` one.
    ///
    /// ```
    /// use pattern::{Engine, Pattern};
    ///
    /// let rolled = Pattern::parse(r"(?:[^\\]|\\.)*", Engine::Java)?;
    /// let unrolled = Pattern::parse(r"[^\\]*(?:\\.[^\\]*)*", Engine::Java)?;
    /// assert!(rolled.takes_more_stack_than(&unrolled) && !unrolled.takes_more_stack_than(&rolled));
    /// # Ok::<(), pattern::ParseError>(())
    /// ```
    pub fn takes_more_stack_than(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|pattern| pattern.written().turns());
        !(own.starts.is_subset(&other.starts) && own.singles.is_subset(&other.singles))
    }

    /// A warning of its first loop with a choice, if its engine [recurses](crate::Engine::recurses).
    pub fn note_on_stack(&self) -> Option<Note> {
        let engine = self.options().engine;
        let written = self.written();
        let loops = if engine.recurses() { written.loops_with_choice() } else { Vec::new() };
        let first = loops.into_iter().min_by_key(|&id| written.span(id).start)?;
        Some(Note::Stack(engine, written.typed(first).into()))
    }

    fn turns(&self) -> Turns {
        let mut roles = vec![Role::default(); self.nodes().len()];
        for id in self.loops_with_choice() {
            roles[self.node(id).children()[0].index()] =
                Role { starts_turn: true, is_single: true };
        }
        let (mut starts, mut singles) = (Vec::new(), Vec::new());
        for (id, node) in self.nodes().rev() {
            let mut role = roles[id.index()];
            match node {
                _ if !role.starts_turn || node.is_look() => continue,
                Node::Letter(set) => {
                    starts.push(*set);
                    singles.extend(role.is_single.then_some(*set));
                }
                Node::Repeat(_, repeat) if repeat.max.is_none() => role.is_single = false,
                _ => {}
            }
            for &child in node.children() {
                roles[child.index()].starts_turn = true;
                roles[child.index()].is_single |= role.is_single;
                if matches!(node, Node::Sequence(_)) && !self.may_be_empty(child) {
                    break;
                }
            }
        }
        let union =
            |sets: Vec<SetId>| SymbolSet::union_of(sets.into_iter().map(|set| self.set(set)));
        Turns { starts: union(starts), singles: union(singles) }
    }
}
