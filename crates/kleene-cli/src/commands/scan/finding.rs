//! What each format says of a fault.

use std::ops::Range;

use kleene::{Cost, Remark, Use};
use scan::{Fault, File, Found, Judgement, Outcome, Repair};

use crate::arguments::ScanArguments;
use crate::flags::worded;

/// A longer list of calls tells no more.
const MOST_CALLS_SHOWN: usize = 3;

pub struct Finding<'a> {
    pub file: &'a File,
    pub found: &'a Found,
    pub fault: Fault,
    pub marks: Vec<Range<usize>>,
    /// Whether it has a cost that fails the scan, unless it is accepted.
    pub is_error: bool,
    /// Whether the search for a repair was.
    is_thorough: bool,
}

/// Accepted ones too.
pub fn all<'a>(files: &'a [File], arguments: &ScanArguments) -> Vec<Finding<'a>> {
    let mut findings = Vec::new();
    for file in files {
        for found in &file.patterns {
            for (fault, marks) in found.faults() {
                let is_error =
                    fault == Fault::Slow && found.proved_cost() >= Some(arguments.fail_on);
                findings.push(Finding {
                    file,
                    found,
                    fault,
                    marks,
                    is_error,
                    is_thorough: arguments.fix || arguments.diff,
                });
            }
        }
    }
    findings
}

pub fn rule(fault: Fault) -> &'static str {
    match fault {
        Fault::Slow => "slow",
        Fault::Refused => "refused",
        Fault::MatchesNothing => "matches-nothing",
        Fault::LosingBranch => "losing-branch",
        Fault::Unchecked => "unchecked",
    }
}

impl Finding<'_> {
    pub fn level(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }

    pub fn headline(&self) -> String {
        match (self.found.outcome(), self.fault) {
            (Outcome::Refused(cause, _), _) => {
                format!(
                    "{} refuses this pattern: {}",
                    self.file.language.engine(),
                    worded(cause.clone())
                )
            }
            (Outcome::Skipped(skip), _) => format!("this pattern is not checked: {}", worded(skip)),
            (_, Fault::MatchesNothing) => "this pattern can match nothing".into(),
            (Outcome::Checked(judgement), Fault::LosingBranch) => {
                match judgement.losing_branches.len() {
                    1 => "this branch can never win, since an earlier one matches first".into(),
                    count => format!(
                        "these {count} branches can never win, since earlier ones match first"
                    ),
                }
            }
            (Outcome::Checked(judgement), _) => {
                let verdict = &judgement.check.verdict;
                match verdict.attack_cost {
                    _ if verdict.is_exact() => format!("this pattern's time is {}", verdict.cost),
                    Some(known) => format!(
                        "this pattern's time is at least {known}, and at most {}",
                        verdict.cost
                    ),
                    None => format!(
                        "this pattern's time may be {}, but no attack was found",
                        verdict.cost
                    ),
                }
            }
        }
    }

    /// Each with its label.
    pub fn details(&self) -> Vec<(&'static str, String)> {
        let Some(judgement) = self.found.judgement() else { return Vec::new() };
        let mut details = vec![("use", self.usage())];
        if self.fault != Fault::Slow {
            return details;
        }
        let Judgement { check, .. } = judgement;
        if !check.verdict.competing.is_empty() {
            details.push(("cause", check.competition_heading().replacen("these", "the marked", 1)));
        }
        details.extend(self.found.attack().map(|attack| ("attack", attack)));
        if check.remarks().contains(&Remark::Bounded) {
            details.push(("note", worded(&Remark::Bounded)));
        }
        if check.verdict.attack.is_some() {
            self.add_remedy(&mut details);
        }
        details
    }

    fn usage(&self) -> String {
        let usage = self.found.usage();
        let mut calls = Vec::new();
        for call in self.found.calls().iter().filter(|call| call.usage == usage) {
            calls.push(format!("{} on line {}", call.name, self.file.source.line_at(call.offset)));
        }
        calls.dedup();
        let more = calls.len().saturating_sub(MOST_CALLS_SHOWN);
        calls.truncate(MOST_CALLS_SHOWN);
        calls.extend((more > 0).then(|| format!("and {more} more")));
        match usage {
            _ if !calls.is_empty() => format!("{usage}, by {}", calls.join(", ")),
            _ if !self.found.calls().is_empty() => {
                format!("{usage}, assumed since a call may pass a position")
            }
            Use::Search => "search, assumed since no call was found in this file".into(),
            _ => format!("{usage}, by its flags; no call was found in this file"),
        }
    }

    fn add_remedy(&self, details: &mut Vec<(&'static str, String)>) {
        let remedy = &self.found.remedy;
        match &remedy.repair {
            Some(Repair { literal, cost, hold, .. }) => {
                details.push(("repair", literal.clone()));
                if *cost != Cost::Linear {
                    details.push(("note", format!("the repair is still {cost}")));
                }
                details.extend(
                    hold.map(|hold| {
                        ("note", format!("--fix leaves this to you: {}", worded(&hold)))
                    }),
                );
            }
            None if remedy.is_cut_short && !self.is_thorough => details.push((
                "repair",
                "none was found quickly; --fix, --diff or a greater --max-steps searches longer"
                    .into(),
            )),
            None => {
                details.push(("repair", "none was found that keeps the matches and groups".into()))
            }
        }
        if let Some(nearest) = &remedy.nearest {
            details.push(("nearest", nearest.literal.clone()));
            let difference =
                nearest.difference.as_ref().map(|own| own.in_one_line(["original", "nearest"]));
            let evidence = difference.map_or(String::new(), |difference| format!(": {difference}"));
            details.push((
                "note",
                format!("the nearest is {}, with OTHER matches{evidence}", nearest.most),
            ));
        }
    }
}
