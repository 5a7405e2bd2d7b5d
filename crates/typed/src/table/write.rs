//! Writing a transition table, aligned or as CSV.

use alphabet::{ClassId, SymbolSet};
use automaton::{Nfa, StateId};
use indexmap::IndexMap;
use limits::units;
use pattern::Habits;
use sketch::{Output, Refusal, distinct_names, label};
use unicode_width::UnicodeWidthStr;

use crate::declaration::Keyword;
use crate::names;

const COLUMNS_BESIDE_THE_CLASSES: usize = 2;

/// What stands between the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Blanks, which line the columns up.
    Aligned,
    /// Commas, for a spreadsheet.
    Csv,
}

/// Writes the transition table of `nfa`.
pub fn write(nfa: &Nfa, style: Style, output: &mut Output) -> Result<(), Refusal> {
    let nfa = output.with_initial(nfa, true)?;
    let is_csv = style == Style::Csv;
    output.budget.memory(
        nfa.state_count().saturating_mul(nfa.alphabet().len() + COLUMNS_BESIDE_THE_CLASSES),
        3 * units::SMALL_ITEM,
    )?;
    // Quotes and backslashes also keep a spreadsheet from taking a cell for a formula.
    let names: Vec<String> = distinct_names(&nfa)
        .iter()
        .map(|name| label::write_name(name, |name| names::is_none(name) || has_emphasis(name)))
        .collect();
    let columns = columns(&nfa);
    let mut rows = vec![
        std::iter::once("state".into())
            .chain(columns.iter().map(|(_, label)| heading(label.as_ref(), output.habits)))
            .collect::<Vec<String>>(),
    ];
    for state in nfa.states() {
        let initial = if !nfa.is_initial(state) {
            ""
        } else if is_csv {
            ">"
        } else {
            "->"
        };
        let head = format!(
            "{initial}{}{}",
            if nfa.is_final(state) { "*" } else { "" },
            names[state.index()]
        );
        let cell = |&(class, _): &(ClassId, _)| match nfa.edges_on(state, class) {
            [] => if is_csv { "" } else { "-" }.into(),
            [edge] => names[edge.target.index()].clone(),
            edges => format!(
                "{{{}}}",
                edges.iter().map(|edge| &*names[edge.target.index()]).collect::<Vec<_>>().join(",")
            ),
        };
        rows.push(std::iter::once(head).chain(columns.iter().map(cell)).collect());
    }
    if is_csv {
        let quote = |cell: &String| {
            if cell.contains([',', '"', ';', '|']) {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell.clone()
            }
        };
        for row in &rows {
            output.line(format_args!("{}", row.iter().map(quote).collect::<Vec<_>>().join(",")))?;
        }
        return Ok(());
    }
    let widths: Vec<usize> = (0..=columns.len())
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect();
    for row in &rows {
        let line: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(width + 2 - cell.width()))
            .collect();
        output.line(format_args!("{}", line.trim_end()))?;
    }
    Ok(())
}

fn heading(label: Option<&SymbolSet>, habits: &Habits) -> String {
    let text = label::write_item(label, "=+-@;|{}*>→⟶⇒➔←↔∗★':─┼│", habits);
    let is_misleading =
        label::is_word(&text) && (Keyword::of_column(&text).is_some() || has_emphasis(&text));
    if is_misleading { format!("<{text}>") } else { text }
}

fn has_emphasis(word: &str) -> bool {
    word.contains("__") || super::markup::italic(word, '_').is_some()
}

type Edges = Vec<(StateId, StateId)>;

/// A class of each column, and its label. Wide classes with the same edges share a column.
fn columns(nfa: &Nfa) -> Vec<(ClassId, Option<SymbolSet>)> {
    let mut columns: IndexMap<(Option<ClassId>, Edges), (ClassId, SymbolSet)> = IndexMap::new();
    for (class, symbols) in nfa.alphabet().ids().zip(nfa.alphabet().classes()) {
        let edges = nfa.states().flat_map(|state| {
            nfa.edges_on(state, class).iter().map(move |edge| (state, edge.target))
        });
        let (_, label) = columns
            .entry((symbols.single().map(|_| class), edges.collect()))
            .or_insert((class, SymbolSet::new()));
        *label = label.union(symbols);
    }
    let epsilon = (nfa.has_epsilon() || columns.is_empty()).then_some((ClassId::EPSILON, None));
    columns.into_values().map(|(class, label)| (class, Some(label))).chain(epsilon).collect()
}
