//! An automaton to compute with, about as small as Antimirov's and several times quicker to build.
//!
//! The expression is compiled from right to left into points, as in Thompson's construction, but each
//! part is told what follows it, and a part with the same future is compiled once. Counted repeats
//! unfold as they are met. The states are the points that follow a letter. Quadratic at worst.

use automaton::{Nfa, RowBuilder, StateId};
use limits::{Budget, LimitError, units};
use regex_ast::{Bounds, ExprId, LabelId, Node, Regex};
use rustc_hash::FxHashMap;

use crate::tree::Classes;
use crate::{Error, antimirov};

const TASK: &str = "the automaton of the expression";
/// With its entry among those that are compiled, and a task or two.
const BYTES_FOR_A_POINT: usize = 64;
/// Tables start with room for the expression, up to this many nodes.
const MOST_RESERVED: u64 = 1 << 12;

/// An automaton of `regex` without ε-edges, over the same alphabet as [`antimirov`]'s.
///
/// ```
/// assert_eq!(psi::compact(&"(a|b)*abb".parse()?)?.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn compact(regex: &Regex) -> Result<Nfa, Error> {
    // These may hide letters, which must then stay out of the alphabet.
    let is_rare = |node: Node| match node {
        Node::Repeat(_, Bounds { max: Some(0), .. }) | Node::Tagged(..) => true,
        _ => node.children().any(|child| child == ExprId::ZERO),
    };
    if regex.root() == ExprId::ZERO || regex.is_unrestricted() || regex.any(is_rare) {
        return antimirov(regex);
    }
    let letters = usize::try_from(regex.letters()).unwrap_or(usize::MAX);
    Budget::new("unfolding the counted repeats").states(letters)?;
    let (points, start) = compile(regex)?;
    Ok(without_forks(&points, start, &Classes::new(regex.arena().labels()))?)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PointId(u32);

#[derive(Clone, Copy)]
enum Point {
    End,
    Read(LabelId, PointId),
    Fork(PointId, PointId),
}

/// Each takes the point that follows, and leaves the point before it.
#[derive(Clone, Copy)]
enum Task {
    Compile(ExprId),
    /// Notes that this is where the expression starts, when that point follows it.
    Remember(ExprId, PointId),
    /// The other term of a sum, and what follows both.
    OtherTerm(ExprId, PointId),
    ForkTo(PointId),
    /// Makes the fork after a loop's body lead back to its start.
    Close {
        fork: PointId,
        may_skip: bool,
    },
    /// So many more copies of a body. Each may be the first left out, if there is a way out.
    Copies {
        body: ExprId,
        count: u32,
        way_out: Option<PointId>,
    },
}

/// The points, and the first.
fn compile(regex: &Regex) -> Result<(Vec<Point>, PointId), LimitError> {
    let mut budget = Budget::new(TASK);
    let size = regex.arena().size(regex.root()).min(MOST_RESERVED) as usize;
    let mut points = Vec::with_capacity(size);
    let mut compiled = FxHashMap::with_capacity_and_hasher(size, Default::default());
    let add = |points: &mut Vec<Point>, point| {
        points.push(point);
        PointId(points.len() as u32 - 1)
    };
    let mut next = add(&mut points, Point::End);
    let mut tasks = Vec::with_capacity(size);
    tasks.push(Task::Compile(regex.root()));
    while let Some(task) = tasks.pop() {
        budget.steps(units::VISIT)?;
        budget.memory(points.len() + tasks.len(), BYTES_FOR_A_POINT)?;
        match task {
            Task::Compile(id) => match regex.arena().node(id) {
                Node::Product(left, right) => tasks.extend([left, right].map(Task::Compile)),
                Node::Letter(label) => {
                    let read = || add(&mut points, Point::Read(label, next));
                    next = *compiled.entry((id, next)).or_insert_with(read);
                }
                _ if let Some(&known) = compiled.get(&(id, next)) => next = known,
                Node::Sum(left, right) => {
                    tasks.extend([
                        Task::Remember(id, next),
                        Task::OtherTerm(right, next),
                        Task::Compile(left),
                    ]);
                }
                node => {
                    let Some((body, Bounds { min, max })) = node.as_repeat() else { continue };
                    tasks.push(Task::Remember(id, next));
                    let required = if max.is_some() { min } else { min.saturating_sub(1) };
                    tasks.push(Task::Copies { body, count: required, way_out: None });
                    if let Some(max) = max {
                        tasks.push(Task::Copies { body, count: max - min, way_out: Some(next) });
                    } else {
                        next = add(&mut points, Point::Fork(next, next));
                        tasks.extend([
                            Task::Close { fork: next, may_skip: min == 0 },
                            Task::Compile(body),
                        ]);
                    }
                }
            },
            Task::Remember(id, after) => _ = compiled.insert((id, after), next),
            Task::OtherTerm(term, after) => {
                tasks.extend([Task::ForkTo(next), Task::Compile(term)]);
                next = after;
            }
            Task::ForkTo(other) => next = add(&mut points, Point::Fork(other, next)),
            Task::Close { fork, may_skip } => {
                if let Point::Fork(again, _) = &mut points[fork.0 as usize] {
                    *again = next;
                }
                if may_skip {
                    next = fork;
                }
            }
            Task::Copies { count: 0, .. } => {}
            Task::Copies { body, count, way_out } => {
                tasks.push(Task::Copies { body, count: count - 1, way_out });
                tasks.extend(way_out.map(Task::ForkTo));
                tasks.push(Task::Compile(body));
            }
        }
    }
    Ok((points, next))
}

fn without_forks(points: &[Point], start: PointId, classes: &Classes) -> Result<Nfa, LimitError> {
    let mut rows = RowBuilder::new(TASK, &classes.alphabet);
    let mut state_of = vec![None; points.len()];
    state_of[start.0 as usize] = Some(StateId::new(0));
    let mut states = Vec::with_capacity(points.len());
    states.push(start);
    let mut last_visitor = vec![usize::MAX; points.len()];
    let mut pending = Vec::new();
    let mut state = 0;
    while let Some(&own) = states.get(state) {
        let mut is_final = false;
        pending.push(own);
        while let Some(point) = pending.pop() {
            if std::mem::replace(&mut last_visitor[point.0 as usize], state) == state {
                continue;
            }
            rows.budget().steps(units::READ)?;
            match points[point.0 as usize] {
                Point::End => is_final = true,
                Point::Fork(first, second) => pending.extend([second, first]),
                Point::Read(label, next) => {
                    let target = *state_of[next.0 as usize].get_or_insert_with(|| {
                        states.push(next);
                        StateId::new(states.len() - 1)
                    });
                    for &class in classes.of(label) {
                        rows.push(class, target);
                    }
                }
            }
        }
        rows.finish_row(is_final)?;
        state += 1;
    }
    rows.build([StateId::new(0)])
}
