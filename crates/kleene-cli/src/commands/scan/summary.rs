//! The last line of a scan.

use std::fmt;

use kleene::Cost;
use scan::{Fault, Report};

use super::finding::Finding;
use crate::arguments::ScanArguments;

#[derive(Default)]
pub struct Summary {
    files: usize,
    patterns: usize,
    /// The findings that give exit status 1.
    pub failing: usize,
    exponential: usize,
    polynomial: usize,
    /// Those with a bound and no attack.
    undecided: usize,
    mistakes: usize,
    unchecked: usize,
    accepted: usize,
    skipped: usize,
    /// The files and folders with a notice.
    passed_over: usize,
    ignored: usize,
    repaired: usize,
    to_repair: usize,
    has_list: bool,
}

impl Summary {
    /// `changed` are the patterns that a fix has changed, or would.
    pub fn of(
        report: &Report,
        findings: &[Finding<'_>],
        arguments: &ScanArguments,
        changed: usize,
    ) -> Self {
        let mut summary =
            Self { files: report.files_read, has_list: arguments.skipped, ..Self::default() };
        *(if arguments.fix { &mut summary.repaired } else { &mut summary.to_repair }) = changed;
        for found in report.files.iter().flat_map(|file| &file.patterns) {
            summary.patterns += 1;
            summary.skipped += usize::from(found.routine_skip().is_some());
        }
        for notices in report.notices.chunk_by(|left, right| left.path == right.path) {
            *(if notices[0].cause.is_routine() {
                &mut summary.ignored
            } else {
                &mut summary.passed_over
            }) += 1;
        }
        for finding in findings {
            let is_accepted = finding.found.acceptance.is_some();
            summary.failing += usize::from(finding.is_error && !is_accepted);
            let count = match (finding.fault, finding.found.proved_cost()) {
                _ if is_accepted => &mut summary.accepted,
                (Fault::Slow, Some(Cost::Exponential)) => &mut summary.exponential,
                (Fault::Slow, Some(_)) => &mut summary.polynomial,
                (Fault::Slow, None) => &mut summary.undecided,
                (Fault::Unchecked, _) => &mut summary.unchecked,
                _ => &mut summary.mistakes,
            };
            *count += 1;
        }
        summary
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (patterns, files) = (counted(self.patterns, "pattern"), counted(self.files, "file"));
        write!(
            f,
            "{patterns} in {files}: {} exponential, {} polynomial",
            self.exponential, self.polynomial
        )?;
        if self.mistakes > 0 {
            write!(f, ", {}", counted(self.mistakes, "mistake"))?;
        }
        let others = [
            (self.undecided, "perhaps slow"),
            (self.unchecked, "not checked"),
            (self.accepted, "accepted"),
            (self.repaired, "repaired"),
            (self.to_repair, "to repair"),
            (self.skipped, "skipped"),
        ];
        for (count, state) in others.into_iter().filter(|&(count, _)| count > 0) {
            write!(f, ", {count} {state}")?;
        }
        for (count, state) in [(self.passed_over, "not checked in full"), (self.ignored, "ignored")]
        {
            if count > 0 {
                write!(f, "; {} {state}", counted(count, "path"))?;
            }
        }
        if self.skipped + self.ignored > 0 && !self.has_list {
            f.write_str("; --skipped lists what was left out")?;
        }
        Ok(())
    }
}
