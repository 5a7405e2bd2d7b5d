//! Transition tables: a column for each label and a row for each state, which an arrow marks as
//! initial and a star as final.

mod build;
mod cells;
mod markers;
mod markup;
mod write;

use automaton::Nfa;
use sketch::{Cause, Fault, Options, Sketch, Warnings, malformed};

use crate::declaration::{self, Declaration, Keyword};
use build::{add_rows, build};
use cells::Line;
pub use markers::is_marked_row;
pub use write::{Style, write};

/// The most lines of a title and of upper headings.
const MOST_TITLE_LINES: usize = 4;
/// A way of reading that fails on this many lines is not tried on the rest.
const LINES_SAMPLED: usize = 50;

/// Whether `line` is a heading over the states and some labels of one character.
pub fn is_header(line: &str) -> bool {
    let mut cells = line.split([',', ';', '|', ' ', '\t', '"']).filter(|cell| !cell.is_empty());
    // `state|a|b` is a likely pattern.
    let is_pattern = line.contains('|') && !line.contains(' ');
    cells.next().is_some_and(markup::is_plainly_a_corner)
        && cells.clone().next().is_some()
        && cells.all(|label| label.trim_matches('*').chars().count() == 1 && !"=:".contains(label))
        && !is_pattern
}

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let lines = cells::lines(text);
    let plain = read_lines(&lines, &[], options, warnings);
    let is_tuple = declaration::has_tuple(text);
    let is_declaration = |(_, line): &Line<'_>| declarations_in(line, is_tuple).is_some();
    if plain.is_ok() || !lines.iter().any(is_declaration) {
        return plain;
    }
    let (declarations, lines): (Vec<Line<'_>>, Vec<Line<'_>>) =
        lines.into_iter().partition(is_declaration);
    let declarations: Vec<_> = declarations
        .iter()
        .filter_map(|&(number, line)| Some((number, declarations_in(line, is_tuple)?)))
        .collect();
    read_lines(&lines, &declarations, options, warnings)
}

/// The one of a line such as `start: q0`, or the four of `M = (Q, Σ, δ, q0, F)`.
fn declarations_in(line: &str, is_tuple: bool) -> Option<Vec<Declaration<'_>>> {
    let line = line.trim().trim_end_matches([',', ';', '.']);
    let is_no_header = |found: &Declaration<'_>| found.has_sign || found.keyword != Keyword::States;
    let single = || Some(vec![Declaration::parse(line, is_tuple).filter(is_no_header)?]);
    is_tuple.then(|| Declaration::parts_of_tuple(line)).flatten().or_else(single)
}

/// Under a wrong divider or a wrong header the cells name no rows, so the first way that reads is
/// the one.
fn read_lines<'a>(
    lines: &[Line<'_>],
    declarations: &[(usize, Vec<Declaration<'a>>)],
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Nfa, Fault> {
    let mut errors = Vec::new();
    for skipped in 0..=MOST_TITLE_LINES.min(lines.len()) {
        let (title, table) = lines.split_at(skipped);
        let says_something = |line: &str| {
            is_marked_row(line) || declaration::is_declaration(line.trim()) || grammar::opens(line)
        };
        if title.last().is_some_and(|(_, line)| says_something(line)) {
            break;
        }
        for divider in cells::dividers(&table[..table.len().min(LINES_SAMPLED)]) {
            let mut own = Warnings::default();
            let outcome = cells::split(&table[..table.len().min(LINES_SAMPLED)], divider)
                .and_then(|(_, rows)| {
                    add_rows(&mut Sketch::new(options, &mut Warnings::default()), &rows)
                })
                .and_then(|_| cells::split(table, divider))
                .and_then(|cells| {
                    build(cells, title, declarations, Sketch::new(options, &mut own))
                });
            match outcome {
                Ok(_) | Err(Fault { cause: Cause::NoInitialState | Cause::Limit(_), .. }) => {
                    *warnings = own;
                    return outcome;
                }
                Err(error) => {
                    errors.push((table.first().is_some_and(|(_, line)| is_header(line)), error))
                }
            }
        }
    }
    let likeliest = errors.iter().position(|&(has_header, _)| has_header).unwrap_or(0);
    Err(errors
        .into_iter()
        .nth(likeliest)
        .map_or_else(|| malformed("this is no table").into(), |found| found.1))
}
