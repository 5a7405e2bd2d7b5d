//! Formats that are known by sight, so as to say that they are not read.

use sketch::{Cause, content_lines, lines_with, unsupported};

pub(super) fn refuse(text: &str) -> Result<(), Cause> {
    let lines = content_lines(text);
    let first = lines.clone().next().unwrap_or_default();
    let is_start = |line: &str| line.trim().starts_with("(START)") && line.contains("|-");
    let is_final = |line: &str| {
        line.trim().ends_with("(FINAL)") && line.contains("-|") && !line.trim().starts_with('#')
    };
    let is_grail =
        lines_with(text, "(START)").any(is_start) || lines_with(text, "(FINAL)").any(is_final);
    let is_timbuk = (first == "Ops" || first.starts_with("Ops "))
        && lines.clone().any(|line| line.starts_with("Automaton"));
    let what = if first.starts_with("HOA:") {
        "HOA, the format for automata on infinite words"
    } else if is_timbuk {
        "Timbuk, the format for tree automata"
    } else if is_grail {
        "Grail's format"
    } else if is_ba(lines) {
        "BA, RABIT's format for Büchi automata"
    } else {
        return Ok(());
    };
    Err(unsupported(format!("this is {what}, which is not read")))
}

/// A line is a state, or `label,source->target`. An edge list has `source,label->target`, so the
/// states must be in brackets, or the lone ones in the places of BA's.
fn is_ba<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let mut has_edge = false;
    let mut has_mark = false;
    for line in lines {
        let edge = line.split_once(',').and_then(|(_, ends)| ends.split_once("->"));
        match edge {
            Some((source, _)) => {
                has_edge = true;
                has_mark |= source.trim().starts_with('[') && line.ends_with(']');
            }
            None if line.starts_with('[') || !line.contains([' ', '\t', ':', '=', ',']) => {
                has_mark = true
            }
            None => return false,
        }
    }
    has_edge && has_mark
}
