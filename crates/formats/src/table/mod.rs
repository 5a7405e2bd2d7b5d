//! Transition tables: a column for each label and a row for each state, which an arrow marks as
//! initial and a star as final.

mod cells;
mod markup;
mod write;

use std::borrow::Cow;

use alphabet::notation;
use automaton::Nfa;
use rustc_hash::FxHashSet;

use crate::error::{Warnings, malformed, shown};
use crate::sketch::{Key, Sketch};
use crate::typed::{self, Declaration, Declared, Keyword};
use crate::{Cause, Labels, ReadError, ReadOptions, grammar, label};
use cells::{Line, Row};
pub(crate) use write::write;

/// Each marker, and whether it says initial and final. Longer ones come first.
const MARKERS: [(&str, bool, bool); 15] = [
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⟶", true, false),
    ("⇒", true, false),
    ("➔", true, false),
    (">", true, false),
    ("<-", false, true),
    ("←", false, true),
    ("*", false, true),
    ("∗", false, true),
    ("★", false, true),
];
/// What a column such as `Final` may hold.
const TICKS: [&str; 9] = ["yes", "y", "true", "1", "x", "*", "✓", "✔", "+"];
const NO_TICKS: [&str; 8] = ["no", "n", "false", "0", "", "-", "–", "✗"];
/// The most lines of a title and of upper headings.
const MOST_TITLE_LINES: usize = 4;
/// A way of reading that fails on this many lines is not tried on the rest.
const LINES_SAMPLED: usize = 50;

pub(crate) fn is_marked_row(line: &str) -> bool {
    take_markers(line.trim_start_matches(['|', '│', '║', '┃', '"', '\'', ',', ';', ' ', '\t'])).1
}

/// Whether `line` is a heading over the states and some labels of one character.
pub(crate) fn is_header(line: &str) -> bool {
    let mut cells = line.split([',', ';', '|', ' ', '\t', '"']).filter(|cell| !cell.is_empty());
    // `state|a|b` is a likely pattern.
    let is_pattern = line.contains('|') && !line.contains(' ');
    cells.next().is_some_and(|corner| markup::is_plainly_a_corner(corner))
        && cells.clone().next().is_some()
        && cells.all(|label| label.trim_matches('*').chars().count() == 1 && !"=:".contains(label))
        && !is_pattern
}

/// What follows the markers, and whether they say initial and final.
fn take_markers(mut text: &str) -> (&str, bool, bool) {
    let (mut is_initial, mut is_final) = (false, false);
    while let Some((rest, initial, accepting)) =
        MARKERS.iter().find_map(|&(marker, initial, accepting)| {
            Some((text.strip_prefix(marker)?, initial, accepting))
        })
    {
        (text, is_initial, is_final) =
            (rest.trim_start(), is_initial || initial, is_final || accepting);
    }
    (text, is_initial, is_final)
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let lines = cells::lines(text);
    let plain = read_lines(&lines, &[], options, warnings);
    let is_tuple = text.contains('=') && text.lines().any(typed::is_of_tuple);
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
    options: &'a ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let mut errors = Vec::new();
    for skipped in 0..=MOST_TITLE_LINES.min(lines.len()) {
        let (title, table) = lines.split_at(skipped);
        let says_something = |line: &str| {
            is_marked_row(line) || typed::is_declaration(line.trim()) || grammar::opens(line)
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
                Ok(_) | Err(ReadError { cause: Cause::NoInitialState | Cause::Limit(_), .. }) => {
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

fn add_rows(sketch: &mut Sketch<'_>, rows: &[Row]) -> Result<Vec<Key>, ReadError> {
    let mut states = Vec::new();
    for row in rows {
        sketch.line = Some(row.line);
        states.push(add_state(sketch, &row.head).map_err(|cause| cause.at(row.line))?);
    }
    Ok(states)
}

fn build<'a>(
    (header, rows): (Row, Vec<Row>),
    title: &[Line<'_>],
    declarations: &[(usize, Vec<Declaration<'a>>)],
    mut sketch: Sketch<'a>,
) -> Result<Nfa, ReadError> {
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
) -> Result<(), ReadError> {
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

/// The name in the head of a row, and whether that marks it as initial and as final.
fn marks(head: &str) -> (&str, bool, bool) {
    let (mut name, mut is_initial, mut is_final) = take_markers(head);
    let remark = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    if let Some((before, words)) = remark.filter(|(before, _)| !before.is_empty()) {
        let keywords: Option<Vec<Keyword>> =
            words.split([',', '/', '&']).map(Keyword::of_field).collect();
        if let Some(keywords) = keywords {
            name = before.trim_end();
            is_initial |= keywords.contains(&Keyword::Initial);
            is_final |= keywords.contains(&Keyword::Final);
        }
    }
    // The slides mark a final state with an arrow that leaves it.
    let bare = ["→", "->", "*"].iter().find_map(|marker| name.strip_suffix(marker));
    (bare.map_or(name, str::trim_end), is_initial, is_final || bare.is_some())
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
        None => typed::spelled(token),
    })
}

fn targets(sketch: &Sketch<'_>, cell: &str) -> Result<Vec<Key>, Cause> {
    let find = |item: &str| -> Result<Option<Key>, Cause> {
        // A cell may repeat the markers of its state.
        Ok(sketch
            .find(&name(item)?)
            .or(sketch.find(&name(marks(item).0)?))
            .filter(|_| item != "-" && !item.is_empty()))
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
            None if typed::is_none(item) => {}
            None => return Err(malformed(format!("the state {} has no row", shown(item)))),
        }
    }
    Ok(states)
}
