//! From the cells of a table to its automaton.

use std::borrow::Cow;

use alphabet::notation;
use automaton::Nfa;
use rustc_hash::FxHashSet;
use sketch::{Cause, Fault, Key, Labels, Sketch, label, malformed, shown};

use super::cells::{self, Line, Row};
use super::markers::{is_marked_row, marks, take_markers};
use super::markup;
use crate::declaration::{Declaration, Keyword};
use crate::declared::Declared;
use crate::names;

/// What a column such as `Final` may hold.
const TICKS: [&str; 9] = ["yes", "y", "true", "1", "x", "*", "✓", "✔", "+"];
const NO_TICKS: [&str; 8] = ["no", "n", "false", "0", "", "-", "–", "✗"];

pub(super) fn build<'a>(
    (header, rows): (Row, Vec<Row>),
    title: &[Line<'_>],
    declarations: &[(usize, Vec<Declaration<'a>>)],
    mut sketch: Sketch<'a>,
) -> Result<Nfa, Fault> {
    sketch.is_ordered = true;
    let states = add_rows(&mut sketch, &rows)?;
    let is_marked =
        !sketch.initial.is_empty() || !sketch.finals.is_empty() || !declarations.is_empty();
    check_header(&sketch, &header, &rows, title, is_marked)
        .map_err(|cause| cause.at(header.line))?;
    let mut headings = FxHashSet::default();
    for (column, heading) in header.cells.iter().enumerate() {
        let cells =
            rows.iter().zip(&states).map(|(row, &state)| (row.line, &*row.cells[column], state));
        sketch.line = Some(header.line);
        if heading.is_empty() {
            return Err(malformed(format!("column {} has no label", column + 2)).at(header.line));
        } else if !headings.insert(heading) {
            sketch
                .warnings
                .doubt(header.line, format!("two columns have the label {}", shown(heading)));
        }
        if !add_ticks(&mut sketch, heading, cells.clone()) {
            add_column(&mut sketch, markup::label_in(heading), header.line, cells)?;
        }
    }
    let mut declared =
        Declared::new(rows.iter().any(|row| take_markers(&row.head).0.starts_with(['{', '['])));
    for (number, parts) in declarations {
        let added = match parts[..] {
            [only] => declared.add(&mut sketch, only),
            _ => declared.add_tuple(&mut sketch, parts),
        };
        added.map_err(|cause| cause.at(*number))?;
        if sketch.keys().len() > states.len() + sketch.inner_count() {
            return Err(malformed("this line names a state that has no row").at(*number));
        }
    }
    declared.finish(&mut sketch);
    // Under a heading over the states, no row can have been taken for the header.
    if !markup::is_plainly_a_corner(&header.head) {
        sketch.doubt_labels_that_name_states();
    }
    sketch.build()
}

pub(super) fn add_rows(sketch: &mut Sketch<'_>, rows: &[Row]) -> Result<Vec<Key>, Fault> {
    let mut states = Vec::new();
    for row in rows {
        sketch.line = Some(row.line);
        states.push(add_state(sketch, &row.head).map_err(|cause| cause.at(row.line))?);
    }
    Ok(states)
}

/// Lines that can be cut into cells are not yet a table.
fn check_header(
    sketch: &Sketch<'_>,
    header: &Row,
    rows: &[Row],
    title: &[Line<'_>],
    is_marked: bool,
) -> Result<(), Cause> {
    let is_plainly_a_table = is_marked || markup::is_plainly_a_corner(&header.head);
    let starts_with_a_state = |(_, line): &Line<'_>| {
        let mut words = line.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty());
        words.next().is_some_and(|word| sketch.find(word).is_some())
    };
    let has_false_title = !title.is_empty()
        && (!is_plainly_a_table
            || sketch.find(&header.head).is_some()
            || title.iter().any(starts_with_a_state));
    let has_edges = rows.iter().flat_map(|row| &row.cells).any(|cell| !cell.is_empty());
    let is_a_row = is_marked_row(&header.head)
        || grammar::opens(&header.head)
        || header.head.parse::<u64>().is_ok();
    if is_a_row || has_false_title || !(has_edges || is_plainly_a_table) {
        return Err(malformed(
            "a table needs a header of labels, and under it a row for each state",
        ));
    }
    // One bar or tab after the states leaves all the rest in one column.
    for (column, heading) in header.cells.iter().enumerate() {
        let count = |cell: &str| cells::words(cell).len();
        let labels = count(markup::label_in(heading));
        if heading.eq_ignore_ascii_case("state") && !markup::is_plainly_a_corner(&header.head) {
            return Err(malformed("the states must be in the first column"));
        } else if labels > 1 && rows.iter().all(|row| count(&row.cells[column]) == labels) {
            return Err(malformed(format!(
                "the heading {} stands over several columns",
                shown(heading)
            )));
        }
    }
    Ok(())
}

/// Marks the states, if this is a column such as `Final` with ticks in it.
fn add_ticks<'c>(
    sketch: &mut Sketch<'_>,
    heading: &str,
    cells: impl Iterator<Item = (usize, &'c str, Key)> + Clone,
) -> bool {
    let is_among =
        |words: &[&str], cell: &str| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    let marked = match Keyword::of_column(heading) {
        Some(Keyword::Initial) => &mut sketch.initial,
        Some(Keyword::Final) => &mut sketch.finals,
        _ => return false,
    };
    if !cells.clone().all(|(_, cell, _)| is_among(&TICKS, cell) || is_among(&NO_TICKS, cell)) {
        return false;
    }
    marked.extend(cells.filter(|(_, cell, _)| is_among(&TICKS, cell)).map(|(_, _, state)| state));
    true
}

fn add_column<'c>(
    sketch: &mut Sketch<'_>,
    label: &str,
    line: usize,
    cells: impl Iterator<Item = (usize, &'c str, Key)>,
) -> Result<(), Fault> {
    if sketch.options.labels != Labels::Regex {
        sketch.store_typed(label).map_err(|cause| cause.at(line))?;
    }
    for (number, cell, source) in cells {
        for target in targets(sketch, cell).map_err(|cause| cause.at(number))? {
            sketch.add_typed(source, label, target).map_err(|cause| cause.at(line))?;
        }
    }
    Ok(())
}

fn add_state(sketch: &mut Sketch<'_>, head: &str) -> Result<Key, Cause> {
    let (bare, is_initial, is_final) = marks(head);
    let name = name(bare)?.into_owned();
    if bare.is_empty() {
        return Err(malformed("this row names no state"));
    } else if sketch.find(&name).is_some() {
        return Err(malformed(format!("the state {} has a second row", shown(&name))));
    } else if !bare.starts_with('"') {
        if bare.contains("->") || bare.contains('→') {
            return Err(malformed(format!(
                "{} has an arrow in it, so it is no state",
                shown(bare)
            )));
        }
        sketch.doubt_name(bare);
    }
    if head.ends_with(&format!("*{bare}*")) {
        sketch.warnings.doubt(
            sketch.line,
            format!(
                "the stars around {} are read as marking it final, and not as emphasis",
                shown(bare)
            ),
        );
    }
    let state = sketch.state(name);
    sketch.initial.extend(is_initial.then_some(state));
    sketch.finals.extend(is_final.then_some(state));
    Ok(state)
}

/// Blanks count only inside quotes, so that `{p, q}` and `{p,q}` are one name.
fn name(token: &str) -> Result<Cow<'_, str>, Cause> {
    Ok(match token.strip_prefix('"') {
        Some(mut rest) => notation::take_until(&mut rest, '"')
            .map(|name| if rest.is_empty() { name } else { token.into() })?
            .into(),
        None => names::spelled(token),
    })
}

fn targets(sketch: &Sketch<'_>, cell: &str) -> Result<Vec<Key>, Cause> {
    let find = |item: &str| -> Result<Option<Key>, Cause> {
        // A cell may repeat the markers of its state.
        if item == "-" || item.is_empty() {
            return Ok(None);
        }
        Ok(sketch.find(&name(item)?).or(sketch.find(&name(marks(item).0)?)))
    };
    if let Some(state) = find(cell)? {
        return Ok(vec![state]);
    }
    let enclosed = |open: char, close: char| cell.strip_prefix(open)?.strip_suffix(close);
    let inside = enclosed('{', '}').or(enclosed('[', ']')).unwrap_or(cell);
    let mut states = Vec::new();
    for item in label::split(inside, &[',', ';', ' ']) {
        match find(item)? {
            Some(state) => states.push(state),
            None if names::is_none(item) => {}
            None => return Err(malformed(format!("the state {} has no row", shown(item)))),
        }
    }
    Ok(states)
}
