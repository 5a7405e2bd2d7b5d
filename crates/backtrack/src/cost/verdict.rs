//! What a check finds.

use std::fmt;
use std::ops::Range;

/// How the steps of a backtracking engine grow with the length of the text, at worst. A greater
/// cost is a worse one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cost {
    /// In proportion to the length, or less, and by no great factor.
    Linear,
    /// As the length to this power, which is at least 2.
    Polynomial(u32),
    /// By some factor for each few characters more.
    Exponential,
}

impl Cost {
    /// No polynomial cost is greater.
    pub const ANY_POLYNOMIAL: Self = Self::Polynomial(u32::MAX);

    /// A growth of a higher degree is reported as exponential. It is just that until the text is longer
    /// than anyone waits for.
    pub(crate) const GREATEST_DEGREE: u32 = 30;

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
            Some(degree @ ..=Self::GREATEST_DEGREE) => Self::Polynomial(degree),
            _ => Self::Exponential,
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
    /// Slow texts. A cost that is not linear and has none is only an upper bound.
    pub attack: Option<Attack>,
    /// What the attack costs. Only with a back-reference can that be less than the bound.
    pub attack_cost: Option<Cost>,
    /// The parts of the pattern's text that compete for the same characters, as sorted byte ranges.
    pub competing: Vec<Range<usize>>,
    /// Whether one of the competitors is the search itself, which starts again at each position.
    pub search_competes: bool,
    /// Whether the growth comes from counted or written-out repeats, and so ends where they do.
    pub is_bounded: bool,
    /// Whether it is exponential only for having a polynomial of too high a degree.
    pub(crate) is_steep: bool,
}

impl Verdict {
    pub(crate) fn bound(cost: Cost) -> Self {
        Self {
            cost,
            attack: None,
            attack_cost: None,
            competing: Vec::new(),
            search_competes: false,
            is_bounded: false,
            is_steep: false,
        }
    }

    /// The bound of loops that have this degree, or a fork.
    pub(crate) fn of_degree(degree: Option<u32>) -> Self {
        let is_steep = degree.is_some_and(|degree| degree > Cost::GREATEST_DEGREE);
        Self { is_bounded: is_steep, is_steep, ..Self::bound(Cost::of_degree(degree)) }
    }

    pub(crate) fn attacked(cost: Cost, attack: Attack) -> Self {
        Self { attack: Some(attack), attack_cost: Some(cost), ..Self::bound(cost) }
    }

    /// Whether some texts are known to have this cost.
    pub fn is_exact(&self) -> bool {
        self.cost == Cost::Linear || self.attack_cost == Some(self.cost)
    }

    /// Its cost, if texts of any length are known to have it. A mere bound, or a growth that counts
    /// end, is no licence for another pattern to cost as much.
    pub fn lasting_cost(&self) -> Option<Cost> {
        match self.is_exact() {
            true if self.is_steep => Some(Cost::Polynomial(Cost::GREATEST_DEGREE)),
            true if !self.is_bounded => Some(self.cost),
            _ => None,
        }
    }
}

/// A family of texts that grow by repeating some of their parts. It displays as `"x" + "a" * n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attack {
    pub(crate) parts: Vec<String>,
    pub(crate) has_stand_ins: bool,
}

impl Attack {
    /// An odd number of strings, of which the 2nd, 4th, … are repeated.
    pub fn parts(&self) -> &[String] {
        &self.parts
    }

    /// Whether it needs lone surrogates or bytes, which a `String` cannot hold. Its parts and texts then have
    /// [stand-ins](pattern::surrogate_of) for them.
    pub fn has_surrogates(&self) -> bool {
        self.has_stand_ins
    }

    /// The parts as code points, with the surrogates themselves.
    pub fn code_points(&self) -> Vec<Vec<u32>> {
        let codes = |part: &String| match self.has_stand_ins {
            true => pattern::with_surrogates(part).collect(),
            false => part.chars().map(u32::from).collect(),
        };
        self.parts.iter().map(codes).collect()
    }

    /// The text in which each repeated part stands `times` times.
    pub fn text(&self, times: usize) -> String {
        let mut text = String::new();
        for (index, part) in self.parts.iter().enumerate() {
            text += &part.repeat(if index % 2 == 1 { times } else { 1 });
        }
        text
    }
}

impl fmt::Display for Attack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let quoted = match self.has_stand_ins {
                true => pattern::quote_with_surrogates(part),
                false => alphabet::notation::quote(part),
            };
            if index % 2 == 1 {
                terms.push(quoted + " * n");
            } else if !part.is_empty() || self.parts.len() == 1 {
                terms.push(quoted);
            }
        }
        f.write_str(&terms.join(" + "))
    }
}
