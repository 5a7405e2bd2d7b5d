//! Findings as a compiler prints them.

use std::collections::BTreeMap;
use std::ops::Range;

use kleene::pattern::Underlined;
use scan::{Cause, File, Position, Report, Source};

use super::finding::Finding;
use super::harmless::{harmless, in_lines};
use super::name;
use crate::arguments::ScanArguments;
use crate::flags::worded;

/// Few programs have longer lines.
const ROW_WIDTH: usize = 120;
/// Of a longer line, so many bytes are shown before the first mark.
const CONTEXT: usize = 40;

/// The files that were not checked in full, and on request all that was skipped.
pub fn notices(report: &Report, arguments: &ScanArguments) -> String {
    let mut text = String::new();
    for notice in report.notices.iter().filter(|own| arguments.skipped || !own.cause.is_routine()) {
        let place = match notice.cause {
            Cause::Unparsed(Position { line, column }) => format!(":{line}:{column}"),
            _ => String::new(),
        };
        let kind = if notice.cause.is_routine() { "skipped" } else { "warning" };
        text += &format!(
            "{}{place}: {kind}: {}\n",
            name(&notice.path),
            harmless(&worded(&notice.cause))
        );
    }
    for file in if arguments.skipped { &report.files[..] } else { &[] } {
        for found in &file.patterns {
            if let Some(skip) = found.routine_skip() {
                text +=
                    &format!("{}: skipped: {}\n", place(file, found.range().start), worded(skip));
            }
        }
    }
    text
}

/// The errors come last, where a log ends.
pub fn findings(mut findings: Vec<Finding<'_>>) -> String {
    findings.sort_by_key(|finding| finding.is_error);
    findings.iter().map(paragraph).collect()
}

fn place(file: &File, offset: usize) -> String {
    let Position { line, column } = file.source.position(offset);
    format!("{}:{line}:{column}", name(&file.path))
}

fn paragraph(finding: &Finding<'_>) -> String {
    let place = place(finding.file, finding.found.range().start);
    let mut text = format!("{place}: {}: {}\n", finding.level(), harmless(&finding.headline()));
    text += &excerpt(&finding.file.source, &finding.marks);
    for (label, detail) in finding.details() {
        // A literal of several lines stays as it is, since its indentation is part of it.
        text += &format!("  {label}: {}\n", in_lines(&detail));
    }
    text + "\n"
}

/// Each line that has a mark, above its marks.
fn excerpt(source: &Source, marks: &[Range<usize>]) -> String {
    let mut by_line: BTreeMap<usize, Vec<Range<usize>>> = BTreeMap::new();
    for mark in marks {
        for line in source.line_at(mark.start)..=source.line_at(mark.end) {
            by_line.entry(line).or_default().push(mark.clone());
        }
    }
    let mut text = String::new();
    for (number, marks) in by_line {
        let (start, written, is_cut) = around(source, number, &marks);
        let mut shown = String::from(if is_cut { "…" } else { "" });
        let mut spans = Vec::new();
        for (offset, character) in written.char_indices() {
            let before = shown.len();
            shown += &if character == '\t' { " ".into() } else { harmless(&character.to_string()) };
            if marks.iter().any(|mark| mark.contains(&(start + offset))) {
                spans.push(before..shown.len());
            }
        }
        for (index, row) in
            Underlined::within(ROW_WIDTH, &shown, &spans).to_string().lines().enumerate()
        {
            let gutter = if index % 2 == 0 { number.to_string() } else { String::new() };
            text += &format!("{gutter:>6} |{}\n", &row["   ".len()..]);
        }
    }
    text
}

/// What is shown of a line, with its offset, and whether that is not its start.
fn around<'a>(source: &'a Source, number: usize, marks: &[Range<usize>]) -> (usize, &'a str, bool) {
    let (text, line) = (source.text(), source.line(number));
    let mut start = line.end - text[line.clone()].trim_start().len();
    let is_cut = line.end - start > ROW_WIDTH && marks[0].start > start + CONTEXT;
    if is_cut {
        start = text.floor_char_boundary(marks[0].start - CONTEXT);
    }
    // Rows without a mark are not shown anyway.
    let end = text.ceil_char_boundary(marks[marks.len() - 1].end + char::MAX_LEN_UTF8 * ROW_WIDTH);
    (start, &text[start..end.clamp(start, line.end)], is_cut)
}
