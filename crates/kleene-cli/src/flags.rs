//! The command's words for what a message tells the user to set or to run.

use kleene::wording::{Bound, Job, Term};
use kleene::{Message, Setting};

pub fn worded(message: impl Into<Message>) -> String {
    message.into().worded(|term| name(term).unwrap_or_else(|| term.to_string()))
}

fn name(term: &Term) -> Option<String> {
    Some(match term {
        Term::Setting(setting) => flag(*setting)?.into(),
        Term::Value(setting, value) => format!("{} {value}", flag(*setting)?),
        Term::Bound(Bound::Memory) => format!("--max-memory, or {term}"),
        Term::Bound(Bound::States) => format!("--max-states, or {term}"),
        Term::Bound(Bound::Length) => format!("--max-length, or {term}"),
        Term::Bound(Bound::Steps) => format!("--max-steps, or {term}"),
        Term::Bound(Bound::Time) => format!("--timeout, or {term}"),
        Term::MoreSteps => "a greater --max-steps".into(),
        Term::Job(Job::Simplify) => "`kleene simplify`".into(),
        Term::Job(Job::LinearPattern) => "`kleene regex --backtracking linear`".into(),
        Term::Job(Job::PatternList) => "--from patterns".into(),
        Term::Job(Job::Weighted) => "nfa, regex, reduce, equiv, convert, draw and weigh".into(),
        _ => return None,
    })
}

fn flag(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Syntax => "--syntax",
        Setting::OutSyntax => "--out-syntax",
        Setting::Flags => "--flags",
        Setting::Ascii => "--ascii",
        Setting::Search => "--search",
        Setting::Use => "--use",
        Setting::Backtracking => "--backtracking",
        Setting::Format => "--from",
        Setting::Labels => "--labels",
        Setting::Initial => "--initial",
        Setting::Final => "--final",
        Setting::Weights => "--weights",
        Setting::Version => "--engine-version",
        Setting::Effort => "--effort",
        Setting::Everything => "--everything",
        _ => return None,
    })
}
