//! Membership by following all threads at once, with no automaton. One step for each character.

use alphabet::Symbol;
use limits::LimitError;

use crate::Graph;
use crate::conditions::{Condition, Conditions};
use crate::step::{Past, Step};

impl Graph {
    /// Whether the pattern matches `word`.
    ///
    /// # Errors
    ///
    /// If it passes the limit on memory or steps.
    pub fn accepts(&self, word: &[Symbol]) -> Result<bool, LimitError> {
        let mut conditions = Conditions::new("membership");
        let mut threads = vec![(self.start, Condition::TRUE)];
        let mut past = Past::new();
        for symbol in word {
            let class = self.alphabet.class_of(symbol);
            if class.is_none() || threads.is_empty() {
                return Ok(false);
            }
            let mut step = Step::new(self, &past, class, &mut conditions)?;
            threads = step.advance(&threads, &mut conditions)?.threads;
            past = step.past;
        }
        let mut end = Step::new(self, &past, None, &mut conditions)?;
        Ok(end.advance(&threads, &mut conditions)?.accepts == Condition::TRUE)
    }
}
