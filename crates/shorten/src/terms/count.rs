//! How many times a repeat runs.

use regex_ast::Bounds;

const ENDLESS: u32 = u32::MAX;

/// `min` times, and up to `spare` more. Adjacent repeats of one body add their counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Count {
    pub min: u32,
    spare: u32,
}

impl Count {
    pub const NEVER: Self = Self::exactly(0);
    pub const ONCE: Self = Self::exactly(1);
    pub const OPTIONAL: Self = Self { min: 0, spare: 1 };
    pub const STAR: Self = Self { min: 0, spare: ENDLESS };
    pub const PLUS: Self = Self { min: 1, spare: ENDLESS };

    pub const fn exactly(min: u32) -> Self {
        Self { min, spare: 0 }
    }

    /// `None` if a bound is too large to hold.
    pub fn new(min: u64, max: Option<u64>) -> Option<Self> {
        let small = |number: u64| u32::try_from(number).ok().filter(|&number| number != ENDLESS);
        let spare = match max {
            Some(max) => small(max)?.checked_sub(small(min)?)?,
            None => ENDLESS,
        };
        Some(Self { min: small(min)?, spare })
    }

    pub fn spare(self) -> Option<u32> {
        (self.spare != ENDLESS).then_some(self.spare)
    }

    pub fn max(self) -> Option<u64> {
        self.spare().map(|spare| u64::from(self.min) + u64::from(spare))
    }

    pub fn is_endless(self) -> bool {
        self.spare == ENDLESS
    }

    pub fn bounds(self) -> Bounds {
        Bounds { min: self.min, max: self.spare().map(|spare| self.min + spare) }
    }

    /// The same maximum, with no minimum.
    pub fn or_fewer(self) -> Self {
        Self { min: 0, spare: self.spare.saturating_add(self.min) }
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let max = self.max().zip(other.max()).map(|(left, right)| left + right);
        Self::new(u64::from(self.min) + u64::from(other.min), max)
    }

    /// The largest part of both.
    pub fn common(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), spare: self.spare.min(other.spare) }
    }

    /// What is left after a `part` of this count.
    pub fn minus(self, part: Self) -> Self {
        let spare =
            if self.is_endless() && !part.is_endless() { ENDLESS } else { self.spare - part.spare };
        Self { min: self.min - part.min, spare }
    }

    /// The numbers in either count, if they leave no gap.
    pub fn union(self, other: Self) -> Option<Self> {
        let (low, high) = if self.min <= other.min { (self, other) } else { (other, self) };
        let max = low.max().zip(high.max()).map(|(left, right)| left.max(right));
        let is_gapless = low.max().is_none_or(|max| max + 1 >= high.min.into());
        if is_gapless { Self::new(low.min.into(), max) } else { None }
    }

    /// This count, `outer` times over, if that leaves no gap.
    pub fn times(self, outer: Self) -> Option<Self> {
        let (min, fewest) = (u64::from(self.min), u64::from(outer.min));
        let reach = if fewest == 0 { Some(0) } else { self.max().map(|max| max * fewest) };
        let is_gapless =
            outer.spare == 0 || reach.is_none_or(|reach| reach + 1 >= min * (fewest + 1));
        let most = self.max().zip(outer.max()).map(|(inner, outer)| inner * outer);
        if is_gapless { Self::new(min * fewest, most) } else { None }
    }
}
