//! Transition tables: a column for each label and a row for each state, which an arrow marks as
//! initial and a star as final.

mod cells;
mod write;

use std::borrow::Cow;

use alphabet::notation;
use automaton::Nfa;

use crate::error::{Warnings, malformed, shown};
use crate::sketch::{Key, Sketch};
use crate::{Cause, ReadError, ReadOptions, label};
use cells::Row;
pub(crate) use write::write;

/// Each marker, and whether it says initial and final. Longer ones come first.
const MARKERS: [(&str, bool, bool); 11] = [
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    (">", true, false),
    ("<-", false, true),
    ("←", false, true),
    ("*", false, true),
    ("∗", false, true),
];
const NO_TARGET: [&str; 8] = ["", "-", "--", "–", "—", "∅", "Ø", "{}"];

pub(crate) fn is_marked_row(line: &str) -> bool {
    take_markers(line.trim_start_matches(['|', '"', '\'', ',', ';', ' ', '\t'])).1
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
    // Under a wrong divider the cells name no rows, so the first that reads is the one.
    let mut outcomes = cells::dividers(&lines)
        .into_iter()
        .map(|divider| build(cells::split(&lines, divider)?, options, warnings));
    let likeliest = outcomes.next().unwrap_or_else(|| Err(malformed("this is no table").into()));
    likeliest.or_else(|error| outcomes.find(Result::is_ok).unwrap_or(Err(error)))
}

fn build(
    (header, rows): (Row, Vec<Row>),
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let mut sketch = Sketch::new(options, warnings);
    sketch.is_ordered = true;
    let states = rows
        .iter()
        .map(|row| add_state(&mut sketch, &row.head).map_err(|cause| cause.at(row.line)))
        .collect::<Result<Vec<Key>, _>>()?;
    for (column, text) in header.cells.iter().enumerate() {
        let items = if text.chars().nth(1).is_none() {
            vec![text.as_str()]
        } else {
            label::split(text, &[','])
        };
        if text.is_empty() || items.is_empty() {
            return Err(malformed(format!("column {} has no label", column + 2)).at(header.line));
        }
        let labels = || items.iter().map(|item| label::read_item(item));
        labels().flatten().for_each(|label| _ = sketch.store(label));
        for (Row { line, cells, .. }, &source) in rows.iter().zip(&states) {
            for target in targets(&sketch, &cells[column]).map_err(|cause| cause.at(*line))? {
                let added = sketch.add_as_asked(source, text, target).and_then(|is_added| {
                    labels()
                        .filter(|_| !is_added)
                        .try_for_each(|label| sketch.add_edge(source, label?, target))
                });
                added.map_err(|cause| cause.at(header.line))?;
            }
        }
    }
    if !sketch.initial.is_empty() || !options.initial.is_empty() {
        sketch.warn_if_none_is_final();
    }
    sketch.build()
}

fn add_state(sketch: &mut Sketch<'_>, head: &str) -> Result<Key, Cause> {
    let (rest, is_initial, mut is_final) = take_markers(head);
    // The slides mark a final state with an arrow that leaves it.
    let bare = ["→", "->", "*"]
        .iter()
        .find_map(|marker| rest.strip_suffix(marker))
        .map_or(rest, str::trim_end);
    is_final |= bare.len() < rest.len();
    let name = name(bare)?.into_owned();
    if bare.is_empty() || sketch.find(&name).is_some() {
        return Err(malformed(if bare.is_empty() {
            "this row names no state".into()
        } else {
            format!("the state {} has a second row", shown(&name))
        }));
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
        None => token.replace(", ", ",").into(),
    })
}

fn targets(sketch: &Sketch<'_>, cell: &str) -> Result<Vec<Key>, Cause> {
    if let Some(state) = sketch.find(&name(cell)?).filter(|_| cell != "-" && !cell.is_empty()) {
        return Ok(vec![state]);
    }
    let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell);
    let items =
        label::split(inside, &[',', ';', ' ']).into_iter().filter(|item| !NO_TARGET.contains(item));
    items
        .map(|item| {
            sketch
                .find(&name(item)?)
                .ok_or_else(|| malformed(format!("the state {} has no row", shown(item))))
        })
        .collect()
}
