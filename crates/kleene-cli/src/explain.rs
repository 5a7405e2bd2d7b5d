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
        match step.kind {
            Kind::Fact => text += &format!(": {}", value()),
            Kind::Subexpressions => {
                text += &format!(" {}, so the states stand for nothing", value());
            }
            _ => {
                for line in lines(step, dialect)? {
                    text.extend(["\n  ", &line.replace('\n', "\\n")]);
                    budget.length(text.len() as u64)?;
                }
            }
        }
        text.push('\n');
    }
    Ok(text)
}

fn lines(step: &Step, dialect: Dialect) -> Result<Box<dyn Iterator<Item = String> + '_>, Failure> {
    let rows = step.rows.iter().enumerate();
    Ok(match (step.kind, &step.figure) {
        (Kind::Transitions, Some(figure)) => {
            let table = formats::write(&figure.automaton, Format::Table)?.text;
            Box::new(table.lines().map(String::from).collect::<Vec<_>>().into_iter())
        }
        (Kind::Distinguishability, _) => Box::new(triangle(step, dialect).into_iter()),
        (kind, _) => Box::new(rows.map(move |(number, row)| {
            let mut line = String::new();
            let mut separators = separators(kind, number).iter();
            for cell in row {
                line.extend([&cell.to_text(dialect), *separators.next().unwrap_or(&"")]);
            }
            line
        })),
    })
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
