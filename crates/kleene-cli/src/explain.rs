//! The steps of `--explain`, as lines of text.

use kleene::Dialect;
use kleene::explain::{Cell, Kind, Step};
use kleene::formats::{self, Format};
use kleene::limits::Budget;

use crate::failure::Failure;

/// A column of the table of distinguishability is at least this wide.
const NARROWEST_COLUMN: usize = 2;

/// The working is one text, so it has the limit of one expression.
pub fn print(steps: &[Step], dialect: Dialect) -> Result<String, Failure> {
    let budget = Budget::new("the working");
    let mut text = String::new();
    for step in steps {
        let value = || step.rows[0][0].to_text(dialect);
        text += &step.title;
        let mut add = |line: &str| {
            text.extend(["\n  ", &line.replace('\n', "\\n")]);
            budget.length(text.len() as u64)
        };
        match (step.kind, &step.figure) {
            (Kind::Fact, _) => text += &format!(": {}", value()),
            (Kind::Subexpressions, _) => {
                text += &format!(" {}, so the states stand for nothing", value());
            }
            (Kind::Transitions, Some(figure)) => {
                for line in formats::write(&figure.automaton, Format::Table)?.text.lines() {
                    add(line)?;
                }
            }
            (Kind::Distinguishability, _) => {
                for line in triangle(step, dialect) {
                    add(&line)?;
                }
            }
            (kind, _) => {
                for (number, row) in step.rows.iter().enumerate() {
                    add(&joined(row, separators(kind, number), dialect))?;
                }
            }
        }
        text.push('\n');
    }
    Ok(text)
}

fn joined(row: &[Cell], separators: &[&str], dialect: Dialect) -> String {
    let mut line = String::new();
    for (place, cell) in row.iter().enumerate() {
        line += &cell.to_text(dialect);
        line += separators.get(place).unwrap_or(&"");
    }
    line
}

/// What stands between the cells of a row.
fn separators(kind: Kind, row: usize) -> &'static [&'static str] {
    match kind {
        Kind::Positions if row == 0 => &[": "],
        Kind::Followers | Kind::Rounds => &[": "],
        Kind::DiagramArrows => &["  --", "->  "],
        Kind::Edges => &[" -> ", ": "],
        Kind::Multiplicities => &[" -> ", ": ", " "],
        Kind::Tags => &[" -> ", " on ", ": tag "],
        _ => &[" = "],
    }
}

/// In columns, with the headings at the foot.
fn triangle(step: &Step, dialect: Dialect) -> Vec<String> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for row in &step.rows {
        let filled = row.iter().filter(|cell| **cell != Cell::Blank);
        rows.push(filled.map(|cell| cell.to_text(dialect)).collect());
    }
    rows.push(step.headings.clone());
    let width =
        rows.iter().flatten().map(|text| text.chars().count()).fold(NARROWEST_COLUMN, usize::max);
    let line = |row: &Vec<String>| {
        row.iter().map(|text| format!("{text:>width$}")).collect::<Vec<_>>().join(" ")
    };
    rows.iter().map(line).collect()
}
