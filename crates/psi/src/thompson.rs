//! Thompson's automaton as textbooks give it (Breveglieri's slides, the structural method).
//!
//! Each subexpression gets one entry, which no edge enters, and one exit, which no edge leaves;
//! ε-edges join them. Linear.

use automaton::{ClassBuilder, Nfa, StateId};
use regex_ast::Regex;

use crate::Error;
use crate::tree::{self, Classes, Restricted};

/// Thompson's automaton, with one initial and one final state.
///
/// ```
/// assert_eq!(psi::thompson(&"a|b".parse()?)?.state_count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn thompson(regex: &Regex) -> Result<Nfa, Error> {
    let regex = tree::restricted(regex)?;
    let classes = Classes::new(regex.arena().labels());
    let mut builder = ClassBuilder::new(&classes.alphabet);
    let ends = tree::fold(
        &regex,
        "Thompson's automaton",
        |node, left: Option<(StateId, StateId)>, right, budget| {
            let node = Restricted::try_from(node)?;
            if let (Restricted::Product, Some(left), Some(right)) = (node, left, right) {
                builder.add_epsilon(left.1, right.0);
                return Ok(Some((left.0, right.1)));
            }
            let (entry, exit) = (builder.add_state(), builder.add_state());
            for (inner_entry, inner_exit) in left.into_iter().chain(right) {
                builder.add_epsilon(entry, inner_entry).add_epsilon(inner_exit, exit);
                if matches!(node, Restricted::Star | Restricted::Plus) {
                    builder.add_epsilon(inner_exit, inner_entry);
                }
            }
            match node {
                Restricted::One | Restricted::Star | Restricted::Optional => {
                    _ = builder.add_epsilon(entry, exit)
                }
                Restricted::Letter(label) => {
                    for &class in classes.of(label) {
                        builder.add_edge(entry, class, exit);
                    }
                }
                Restricted::Zero | Restricted::Sum | Restricted::Product | Restricted::Plus => {}
            }
            builder.check(budget)?;
            Ok(Some((entry, exit)))
        },
    )?;
    if let Some((entry, exit)) = ends {
        builder.add_initial(entry).add_final(exit);
    }
    Ok(builder.build()?)
}
