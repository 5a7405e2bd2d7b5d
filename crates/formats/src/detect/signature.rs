//! The formats that name themselves in how a file starts.

use crate::error::unsupported;
use crate::template::lines_with;
use crate::{Cause, Format, brics, dict, dot, fado, text};

/// The format that `text` says it is in, or why that one is not read.
pub(crate) fn format_of(text: &str) -> Result<Option<Format>, Cause> {
    let start = text.trim_start();
    let has_lines = start.trim_end().contains('\n');
    let mut lines = content_lines(text);
    let first = lines.next().unwrap_or_default();
    let is_xml =
        ["<?xml", "<structure><", "<structure type="].iter().any(|tag| start.starts_with(tag))
            || has_lines && (start.starts_with("<!") || start.starts_with("<structure"));
    if is_xml {
        return Ok(Some(Format::Jff));
    } else if has_lines && text::has_version(text) {
        return Ok(Some(Format::Text));
    } else if dot::opens(text) {
        return Ok(Some(Format::Dot));
    } else if let Some(format) = dict::format_of(text) {
        return Ok(Some(format));
    } else if !has_lines {
        return Ok(None);
    }
    refuse_by_name(first, text)?;
    let section = first.strip_prefix('@').map(str::to_ascii_uppercase).unwrap_or_default();
    let is_mata = section.starts_with(|letter: char| letter.is_ascii_alphabetic())
        && (lines.any(|line| line.starts_with('%')) || section.starts_with("NFA-"));
    Ok(if is_mata {
        Some(Format::Mata)
    } else if fado::opens(first) {
        Some(Format::Fado)
    } else if brics::opens(text) {
        Some(Format::Brics)
    } else if start.contains("\\begin{tikzpicture}") && start.starts_with(['%', '\\']) {
        Some(Format::Tikz)
    } else if ["flowchart ", "stateDiagram", "graph LR", "graph TD"]
        .iter()
        .any(|word| first.starts_with(word))
    {
        Some(Format::Mermaid)
    } else {
        None
    })
}

/// Trimmed, and without those that are blank or comments.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn refuse_by_name(first: &str, text: &str) -> Result<(), Cause> {
    let lines = content_lines(text);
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
