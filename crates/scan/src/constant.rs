//! From an expression back to its value, where the file alone decides that.
//!
//! With `WORD = r"\w+"`, the value of `"^" + WORD` is `^\w+`, provided that nothing else is assigned to
//! `WORD`. The cost is linear in the value, which may be exponential in the file, and so has a limit.

use kleene::LimitError;
use kleene::limits::{Budget, units};
use rustc_hash::FxHashSet;

use crate::literal::{Piece, Text};
use crate::names::{Value, VariableId};
use crate::program::{GivenFlags, Part, Program, Shape};
use crate::tree::Node;

/// So many nodes and bytes of literals go into one value at most. A circle of constants ends here too.
const LARGEST_VALUE: usize = 200_000;

/// The expressions that may give another its value.
#[derive(Default)]
pub(crate) struct Sources<'a> {
    pub ends: Vec<Node<'a>>,
    /// The variables on the way, each with the mention that read it.
    pub passed: Vec<(VariableId, Node<'a>)>,
}

/// Follows names, parentheses, conditionals and loops over literal lists.
pub(crate) fn sources<'a>(
    program: &Program<'a>,
    start: Node<'a>,
    budget: &mut Budget,
) -> Result<Sources<'a>, LimitError> {
    let mut sources = Sources::default();
    let mut seen = FxHashSet::default();
    // With `true`, it is the elements that are wanted.
    let mut pending = vec![(start, false)];
    while let Some((node, wants_elements)) = pending.pop() {
        budget.steps(units::SET_UP)?;
        if !seen.insert((node.id, wants_elements)) {
            continue;
        }
        if let Some(variable) = known_variable(program, node) {
            sources.passed.push((variable, node));
            for value in program.names[variable].values.iter().rev() {
                match *value {
                    Value::Of(value) => pending.push((value, wants_elements)),
                    Value::ElementOf(list) if !wants_elements => pending.push((list, true)),
                    _ => sources.ends.push(start),
                }
            }
            continue;
        }
        match program.shape(node) {
            Some(Shape::Same(inner)) => pending.push((inner, wants_elements)),
            Some(Shape::Either([first, second])) => {
                pending.extend([(second, wants_elements), (first, wants_elements)]);
            }
            // A loop over a dictionary takes its keys, which may be anything.
            Some(Shape::Collection) if wants_elements && node.kind() != "dictionary" => {
                pending.extend(node.children().map(|element| (element, false)));
            }
            _ => sources.ends.push(if wants_elements { start } else { node }),
        }
    }
    if sources.ends.is_empty() {
        sources.ends.push(start);
    }
    Ok(sources)
}

/// The variable that `node` reads, if all its values can arrive there. Of several values that is sure
/// enough only where nothing else reads them.
fn known_variable<'a>(program: &Program<'a>, node: Node<'a>) -> Option<VariableId> {
    let names = &program.names;
    let variable = names.meaning(node)?;
    let is_known = match &names[variable].values[..] {
        [] => false,
        [_] => true,
        values => {
            names.is_read_once(variable) && values.iter().all(|value| matches!(value, Value::Of(_)))
        }
    };
    (is_known && !names.may_be_overwritten(variable)).then_some(variable)
}

/// The one expression that a name, or a pair of parentheses, stands for.
fn only_source<'a>(program: &Program<'a>, node: Node<'a>) -> Option<Node<'a>> {
    if let Some(variable) = known_variable(program, node) {
        return match program.names[variable].values[..] {
            [Value::Of(value)] => Some(value),
            _ => None,
        };
    }
    match program.shape(node)? {
        Shape::Same(inner) => Some(inner),
        _ => None,
    }
}

/// The expression at the end of a row of names and parentheses.
pub(crate) fn definition<'a>(program: &Program<'a>, node: Node<'a>) -> Node<'a> {
    /// No program renames a value so often, and a circle of names does.
    const LONGEST_ROW: usize = 100;
    let row = std::iter::successors(Some(node), |&node| only_source(program, node));
    row.take(LONGEST_ROW).last().unwrap_or(node)
}

/// The value of an expression that is made of literals and constants.
pub(crate) fn text<'a>(
    program: &Program<'a>,
    start: Node<'a>,
    budget: &mut Budget,
) -> Result<Option<Text>, LimitError> {
    let mut size = 0;
    let text = joined(program, start, &mut size);
    budget.steps_for_each(size, units::ALLOCATE)?;
    Ok(text)
}

fn joined<'a>(program: &Program<'a>, start: Node<'a>, size: &mut usize) -> Option<Text> {
    let names = &program.names;
    let mut text = Text::default();
    let mut pending = vec![(Part::Value(start), false)];
    while let Some((part, is_shared)) = pending.pop() {
        *size += 1;
        match part {
            _ if *size > LARGEST_VALUE => return None,
            Part::Literal(literal) => {
                *size += literal.range.len();
                text.push(program.source, Piece { literal, is_shared })?;
            }
            Part::Value(node) if node.has_error() => return None,
            Part::Value(node) => match program.shape(node) {
                Some(Shape::Join(parts)) => {
                    pending.extend(parts.into_iter().rev().map(|part| (part, is_shared)));
                }
                Some(Shape::TextOf(compiled)) => {
                    let own = program.rules.start(program, definition(program, compiled))?;
                    pending.push((Part::Value(own.pattern), true));
                }
                _ => {
                    let serves_elsewhere = names.meaning(node).is_some_and(|variable| {
                        names[variable].is_exported || !names.is_read_once(variable)
                    });
                    pending.push((
                        Part::Value(only_source(program, node)?),
                        is_shared || serves_elsewhere,
                    ));
                }
            },
        }
    }
    Some(text)
}

/// The letters of the flags.
pub(crate) fn flags<'a>(
    program: &Program<'a>,
    given: GivenFlags<'a>,
    budget: &mut Budget,
) -> Result<Option<String>, LimitError> {
    Ok(match given {
        GivenFlags::Letters(letters) => Some(letters.to_owned()),
        GivenFlags::Text(node) => text(program, node, budget)?.map(|text| text.value),
        GivenFlags::Number(node) => bits(program, node).map(|bits| {
            let set = program.rules.flags().flags.iter().filter(|&&(_, _, bit)| bits & bit != 0);
            set.map(|&(_, letter, _)| letter).collect()
        }),
        GivenFlags::Unknown => None,
    })
}

fn bits<'a>(program: &Program<'a>, start: Node<'a>) -> Option<u32> {
    /// All the flags together take far fewer nodes.
    const MOST_NODES: usize = 200;
    let table = program.rules.flags();
    let mut bits = 0;
    let mut pending = vec![start];
    for _ in 0..MOST_NODES {
        let Some(node) = pending.pop() else { return Some(bits) };
        match program.shape(node) {
            Some(Shape::Number(number)) => bits |= number,
            Some(Shape::Union(operands)) => pending.extend(operands),
            // People add flags too.
            Some(Shape::Join(parts)) => {
                for part in parts {
                    let Part::Value(operand) = part else { return None };
                    pending.push(operand);
                }
            }
            Some(Shape::Collection) => pending.extend(node.children()),
            _ => match only_source(program, node) {
                Some(source) => pending.push(source),
                None => {
                    let name = program.name_in(program.rules.mention(node)?, table.homes)?;
                    bits |= table.flags.iter().find(|flag| flag.0.contains(&name.as_str()))?.2;
                }
            },
        }
    }
    None
}
