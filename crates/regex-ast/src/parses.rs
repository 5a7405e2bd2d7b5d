//! The gap between weak and strong unambiguity (Brüggemann-Klein 1993).
//!
//! A weakly unambiguous expression gives each word one sequence of letters. It is strongly
//! unambiguous if that sequence also has one parse: if the empty word has at most one wherever it
//! may stand, and no loop joins two letters that its body joins already. One pass over the arena.

use limits::LimitError;

use crate::{Bounds, ExprId, Identities, Node, Regex};

#[derive(Clone, Copy, Default)]
struct Facts {
    has_letter: bool,
    is_nullable: bool,
    /// Whether a letter that can end it may be followed, inside it, by one that can start it.
    wraps: bool,
    has_twins: bool,
}

impl Regex {
    /// Whether some sequence of its letters has two parses, as `aa` has in `(a+)+`. `None` if it has
    /// an operator besides union, product and repeats.
    ///
    /// # Errors
    ///
    /// If it passes the memory or step limit.
    pub fn has_twin_parses(&self) -> Result<Option<bool>, LimitError> {
        if self.is_unrestricted() || self.any(|node| matches!(node, Node::Tagged(..))) {
            return Ok(None);
        }
        // No part of this one is empty, so each takes part in some parse.
        let regex = self.simplified(Identities::Trivial)?;
        let mut all: Vec<Facts> = Vec::new();
        for (_, node) in regex.arena().nodes() {
            let of = |id: ExprId| all[id.index()];
            all.push(match (node, node.as_repeat()) {
                (Node::Sum(left, right), _) => sum(of(left), of(right)),
                (Node::Product(left, right), _) => product(of(left), of(right)),
                (_, Some((body, bounds))) if bounds.max != Some(0) => repeat(of(body), bounds),
                (Node::Letter(_), _) => Facts { has_letter: true, ..Facts::default() },
                _ => Facts { is_nullable: node != Node::Zero, ..Facts::default() },
            });
        }
        Ok(Some(all[regex.root().index()].has_twins))
    }
}

fn sum(left: Facts, right: Facts) -> Facts {
    Facts {
        has_letter: left.has_letter || right.has_letter,
        is_nullable: left.is_nullable || right.is_nullable,
        wraps: left.wraps || right.wraps,
        has_twins: left.has_twins || right.has_twins || (left.is_nullable && right.is_nullable),
    }
}

fn product(left: Facts, right: Facts) -> Facts {
    let is_nullable = left.is_nullable && right.is_nullable;
    Facts {
        has_letter: left.has_letter || right.has_letter,
        is_nullable,
        wraps: (left.wraps && right.is_nullable)
            || (right.wraps && left.is_nullable)
            || (is_nullable && left.has_letter && right.has_letter),
        has_twins: left.has_twins || right.has_twins,
    }
}

/// Each counted turn has letters of its own.
fn repeat(body: Facts, bounds: Bounds) -> Facts {
    let is_loop = bounds.max.is_none();
    let may_skip_or_be_empty = body.is_nullable && bounds.max != Some(bounds.min);
    let wraps = if bounds.min <= 1 { body.wraps || is_loop } else { body.is_nullable };
    Facts {
        has_letter: body.has_letter,
        is_nullable: body.is_nullable || bounds.min == 0,
        wraps: wraps && body.has_letter,
        has_twins: body.has_twins || may_skip_or_be_empty || (is_loop && body.wraps),
    }
}
