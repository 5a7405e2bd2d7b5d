//! Conway's linear mechanisms (Hinze 2019, section 8): S·M*·F, built from block matrices.
//!
//! A sum puts two mechanisms side by side. A product adds the block F·T of ε-edges. A star adds one
//! state, initial and final, between the old final and initial ones. Quadratic at worst.

use automaton::{ClassBuilder, Nfa, StateId};
use limits::{Budget, LimitError};
use regex_ast::Regex;

use crate::Error;
use crate::tree::{self, Classes, Restricted, merged};

/// Conway's automaton, with ε-edges and several initial and final states.
///
/// ```
/// assert!(psi::conway(&"a*b".parse()?)?.has_epsilon());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn conway(regex: &Regex) -> Result<Nfa, Error> {
    let regex = tree::restricted(regex)?.with_options_as_sums()?;
    let classes = Classes::new(regex.arena().labels());
    let mut builder = ClassBuilder::new(&classes.alphabet);
    let whole =
        tree::fold(&regex, "Conway's automaton", |node, left: Mechanism, right, budget| {
            let node = Restricted::try_from(node)?;
            Ok(match node {
                Restricted::Sum => Mechanism {
                    starts: merged(left.starts, right.starts),
                    finals: merged(left.finals, right.finals),
                },
                Restricted::Product => {
                    connect(&mut builder, &left.finals, &right.starts, budget)?;
                    Mechanism { starts: left.starts, finals: right.finals }
                }
                Restricted::Star | Restricted::Plus => {
                    let hub = vec![builder.add_state()];
                    connect(&mut builder, &left.finals, &hub, budget)?;
                    connect(&mut builder, &hub, &left.starts, budget)?;
                    Mechanism {
                        starts: if node == Restricted::Star { hub.clone() } else { left.starts },
                        finals: hub,
                    }
                }
                Restricted::Letter(label) => {
                    let (source, target) = (builder.add_state(), builder.add_state());
                    for &class in classes.of(label) {
                        builder.add_edge(source, class, target);
                    }
                    Mechanism { starts: vec![source], finals: vec![target] }
                }
                Restricted::Optional => return Err(tree::UNKNOWN_OPERATOR),
                // Each constant is one state, with S = M = F = the constant.
                Restricted::Zero | Restricted::One => {
                    let state = builder.add_state();
                    let states = Vec::from_iter((node == Restricted::One).then_some(state));
                    connect(&mut builder, &states, &states, budget)?;
                    Mechanism { starts: states.clone(), finals: states }
                }
            })
        })?;
    for state in whole.starts {
        builder.add_initial(state);
    }
    for state in whole.finals {
        builder.add_final(state);
    }
    Ok(builder.build()?)
}

/// The vectors S and F. The matrix M lies in the builder.
#[derive(Default)]
struct Mechanism {
    starts: Vec<StateId>,
    finals: Vec<StateId>,
}

fn connect(
    builder: &mut ClassBuilder,
    sources: &[StateId],
    targets: &[StateId],
    budget: &mut Budget,
) -> Result<(), LimitError> {
    for &source in sources {
        for &target in targets {
            builder.add_epsilon(source, target);
        }
        builder.check(budget)?;
    }
    Ok(())
}
