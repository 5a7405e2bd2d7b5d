//! What a check finds.

use std::fmt;
use std::ops::Range;

/// How the steps of a backtracking engine grow with the length of the text, at worst. A greater
/// cost is a worse one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cost {
    /// In proportion to the length, or less.
    Linear,
    /// As the length to this power, which is at least 2.
    Polynomial(u32),
    /// By some factor for each few characters more.
    Exponential,
}

impl Cost {
    /// No polynomial cost is greater.
    pub const ANY_POLYNOMIAL: Self = Self::Polynomial(u32::MAX);

    /// What a result may be held to, with the names on the command line.
    pub const CEILINGS: &[(&str, Self)] = &[
        ("linear", Self::Linear),
        ("polynomial", Self::ANY_POLYNOMIAL),
        ("any", Self::Exponential),
    ];

    /// `linear`, `polynomial` or `exponential`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Linear => "linear",
            Self::Polynomial(_) => "polynomial",
            Self::Exponential => "exponential",
        }
    }

    /// The power of the length: 1 if it is linear, and `None` if it is exponential.
    pub fn degree(self) -> Option<u32> {
        match self {
            Self::Linear => Some(1),
            Self::Polynomial(degree) => Some(degree),
            Self::Exponential => None,
        }
    }

    pub(crate) fn of_degree(degree: Option<u32>) -> Self {
        match degree {
            Some(0 | 1) => Self::Linear,
            Some(degree) => Self::Polynomial(degree),
            None => Self::Exponential,
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Polynomial(degree) if *self != Self::ANY_POLYNOMIAL => {
                write!(f, "polynomial of degree {degree}")
            }
            _ => f.write_str(self.name()),
        }
    }
}

/// The cost of a pattern, with its evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// No text costs more.
    pub cost: Cost,
    /// Texts that cost that much. A cost that is not linear and has none is only an upper bound.
    pub attack: Option<Attack>,
    /// The parts of the pattern's text that compete for the same characters, as sorted byte ranges.
    pub competing: Vec<Range<usize>>,
    /// Whether one of the competitors is the search itself, which starts again at each position.
    pub search_competes: bool,
    /// Whether the growth comes from counted or written-out repeats, and so ends where they do.
    pub is_bounded: bool,
}

impl Verdict {
    pub(crate) fn bound(cost: Cost) -> Self {
        Self {
            cost,
            attack: None,
            competing: Vec::new(),
            search_competes: false,
            is_bounded: false,
        }
    }

    /// Whether some texts are known to have this cost.
    pub fn is_exact(&self) -> bool {
        self.cost == Cost::Linear || self.attack.is_some()
    }

    /// Its cost, if texts of any length are known to have it. A mere bound, or a growth that counts
    /// end, is no licence for another pattern to cost as much.
    pub fn lasting_cost(&self) -> Option<Cost> {
        (self.is_exact() && !self.is_bounded).then_some(self.cost)
    }
}

/// A family of texts that grow by repeating some of their parts. It displays as `"x" + "a" * n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attack(pub(crate) Vec<String>);

impl Attack {
    /// An odd number of strings, of which the 2nd, 4th, … are repeated.
    pub fn parts(&self) -> &[String] {
        &self.0
    }

    /// The text in which each repeated part stands `times` times.
    pub fn text(&self, times: usize) -> String {
        let mut text = String::new();
        for (index, part) in self.0.iter().enumerate() {
            text += &part.repeat(if index % 2 == 1 { times } else { 1 });
        }
        text
    }
}

impl fmt::Display for Attack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Vec::new();
        for (index, part) in self.0.iter().enumerate() {
            let quoted = alphabet::notation::quote(part);
            if index % 2 == 1 {
                terms.push(quoted + " * n");
            } else if !part.is_empty() || self.0.len() == 1 {
                terms.push(quoted);
            }
        }
        f.write_str(&terms.join(" + "))
    }
}
