//! A word that may be too long to write out.

use alphabet::{Symbol, Word, notation};
use limits::{Budget, Limit, LimitError, Limits};

/// A word, as parts that are each repeated some number of times.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LongWord {
    parts: Vec<(Vec<Symbol>, u64)>,
}

impl LongWord {
    /// The number of its symbols.
    pub fn len(&self) -> u64 {
        let length = |(part, turns): &(Vec<Symbol>, u64)| turns.saturating_mul(part.len() as u64);
        self.parts.iter().map(length).fold(0, u64::saturating_add)
    }

    /// Whether it is the empty word.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each part, and how often it is repeated.
    pub fn parts(&self) -> impl Iterator<Item = (&[Symbol], u64)> {
        self.parts.iter().map(|(part, turns)| (&part[..], *turns))
    }

    /// The word, written out.
    ///
    /// # Errors
    ///
    /// If that passes the memory limit.
    pub fn to_word(&self) -> Result<Word, LimitError> {
        let length = usize::try_from(self.len()).unwrap_or(usize::MAX);
        Budget::new("the word").memory(length, size_of::<Symbol>())?;
        let repeated = self.parts().flat_map(|(part, turns)| (0..turns).flat_map(move |_| part));
        Ok(repeated.cloned().collect())
    }

    /// As [`Word::quoted`]. Past the limit on length it is given by its parts, as in
    /// `"x" + "ab" × 20000000`.
    pub fn quoted(&self) -> String {
        let text = |part: &[Symbol]| part.iter().cloned().collect::<Word>().to_string();
        if self.parts.iter().all(|&(_, turns)| turns == 1)
            || self.len() <= Limits::current().get(Limit::Length)
        {
            let whole: String =
                self.parts().map(|(part, turns)| text(part).repeat(turns as usize)).collect();
            return notation::quote(&whole);
        }
        let shown = |(part, turns): (&[Symbol], u64)| match turns {
            1 => notation::quote(&text(part)),
            _ => format!("{} × {turns}", notation::quote(&text(part))),
        };
        self.parts().map(shown).collect::<Vec<_>>().join(" + ")
    }

    /// Whole turns that are written out just before join these.
    pub(crate) fn push_turns(&mut self, part: &[Symbol], mut turns: u64) {
        while let Some((last, count)) = self.parts.last_mut() {
            if last == part {
                turns += *count;
                self.parts.pop();
            } else if *count == 1 && last.ends_with(part) {
                turns += 1;
                last.truncate(last.len() - part.len());
            } else {
                break;
            }
        }
        self.parts.push((part.to_vec(), turns));
    }
}

impl Extend<Symbol> for LongWord {
    fn extend<I: IntoIterator<Item = Symbol>>(&mut self, symbols: I) {
        for symbol in symbols {
            match self.parts.last_mut() {
                Some((last, 1)) => last.push(symbol),
                _ => self.parts.push((vec![symbol], 1)),
            }
            // One more whole turn joins those before it.
            if let [.., (part, turns @ 2..), (last, 1)] = &mut self.parts[..]
                && part == last
            {
                *turns += 1;
                self.parts.pop();
            }
        }
    }
}

impl From<Word> for LongWord {
    fn from(word: Word) -> Self {
        let mut long = Self::default();
        long.extend(word.iter().cloned());
        long
    }
}
