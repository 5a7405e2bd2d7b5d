//! What a message may tell the user to set or to run, and the library's words for it.

use std::fmt;

/// The part of a remedy that each front has its own name for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term {
    /// A setting that is to be turned on, or whose value the user has to choose.
    Setting(Setting),
    /// A setting, and the name of the value to give it.
    Value(Setting, String),
    /// The way to raise a bound.
    Bound(Bound),
    /// A higher limit on steps, where a result was cut short and not refused.
    MoreSteps,
    /// Another job, which does what this one does not.
    Job(Job),
}

/// What a message may tell the user to set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// The syntax of what is read.
    Syntax,
    /// The syntax of the result.
    OutSyntax,
    /// The flags of a pattern.
    Flags,
    /// That `\d`, `\w` and `\s` are ASCII.
    Ascii,
    /// That a pattern may match anywhere.
    Search,
    /// How a program calls a pattern.
    Use,
    /// The worst backtracking cost that a result may have.
    Backtracking,
    /// The format of a file that is read.
    Format,
    /// How the labels of edges are read.
    Labels,
    /// The initial states.
    Initial,
    /// The final states.
    Final,
    /// The semiring of the weights.
    Weights,
    /// The version of a pattern's engine.
    Version,
    /// How hard a search tries.
    Effort,
    /// Whether a scan takes the files that it usually leaves out.
    Everything,
}

/// What stops a piece of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bound {
    /// The bytes that one task holds.
    Memory,
    /// The states of one automaton.
    States,
    /// The characters of one printed expression.
    Length,
    /// The elementary operations of one task.
    Steps,
    /// The deadline of the whole work.
    Time,
}

/// What a message may send the user to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Job {
    /// Changing a pattern while its matches and groups stay.
    Simplify,
    /// The full search for a linear pattern with the same language.
    LinearPattern,
    /// Reading a file with a pattern on each line.
    PatternList,
    /// All the jobs that take weights.
    Weighted,
}

impl Setting {
    /// The term for giving it `value`.
    pub fn to(self, value: impl fmt::Display) -> Term {
        Term::Value(self, value.to_string())
    }
}

/// As the field of an options struct.
impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Syntax => "the option syntax",
            Self::OutSyntax => "the option dialect",
            Self::Flags => "the option flags",
            Self::Ascii => "the option ascii",
            Self::Search => "the option search",
            Self::Use => "the option use",
            Self::Backtracking => "the option backtracking",
            Self::Format => "the option format",
            Self::Labels => "the option labels",
            Self::Initial => "the option initial",
            Self::Final => "the option finals",
            Self::Weights => "a choice of semiring",
            Self::Version => "the option version",
            Self::Effort => "the option effort",
            Self::Everything => "the option reads_everything",
        })
    }
}

/// In the library's words.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Setting(setting) => setting.fmt(f),
            Self::Value(Setting::Weights, name) => write!(f, "the {name} semiring"),
            Self::Value(setting, value) => write!(f, "{setting} = {value}"),
            Self::Bound(Bound::Memory) => f.write_str("Limits::with_memory"),
            Self::Bound(Bound::States) => f.write_str("Limits::with_states"),
            Self::Bound(Bound::Length) => f.write_str("Limits::with_length"),
            Self::Bound(Bound::Steps) => f.write_str("Limits::with_steps"),
            Self::Bound(Bound::Time) => f.write_str("SharedBudget::with_timeout"),
            Self::MoreSteps => f.write_str("a greater limit on steps"),
            Self::Job(Job::Simplify) => f.write_str("simplify"),
            Self::Job(Job::LinearPattern) => f.write_str("a pattern that is asked to be linear"),
            Self::Job(Job::PatternList) => f.write_str("formats::read_pattern_list"),
            Self::Job(Job::Weighted) => f.write_str("the weighted readers"),
        }
    }
}
