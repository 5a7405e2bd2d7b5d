//! Moore's minimisation, one round a step.

use kleene::{Error, explain};

use super::{Stage, Start, group};
use crate::protocol::Step;

pub(super) fn stage(start: &Start, index: usize) -> Result<Option<Stage>, Error> {
    let steps = explain::rounds(&start.nfa)?;
    let (Some(rounds), 1..) = (steps.first(), start.nfa.state_count()) else {
        return Ok(None);
    };
    let last_index = rounds.rows.len().saturating_sub(1);
    let index = index.min(last_index);
    let Some(figure) = rounds.figure_at(index)? else { return Ok(None) };

    let mut description = String::from(match index {
        0 => "The useful states of the DFA are parted into the final ones and the others.",
        _ => {
            "A class is split where a letter takes its states to different classes, or only some of them anywhere."
        }
    });
    if index == last_index {
        description += " Nothing splits any more, so this is the minimal DFA.";
    }
    let texts =
        |row: &Vec<explain::Cell>| row.iter().map(|cell| cell.to_text(start.dialect)).collect();
    let step = Step {
        index,
        last_index,
        description,
        groups: (0..figure.origins.len()).map(|class| group(&figure, class)).collect(),
        headings: rounds.headings.clone(),
        rows: rounds.rows[..=index].iter().map(texts).collect(),
        current_row: Some(index),
        ..Step::default()
    };
    Ok(Some(Stage { step, figure }))
}
