//! Why runs multiply: words to repeat, and the loops that compete on them.

use alphabet::ClassId;
use automaton::StateId;

use super::Cost;
use super::runs::{Read, Runs};

const MOST_ABSORBED: usize = 2;

/// Two loops that read one word. On each repeat of it, some runs at `from` go on to `to`.
pub(super) struct Pump {
    pub from: StateId,
    pub to: StateId,
    pub loops: [Vec<Read>; 2],
}

pub(super) struct Witness {
    /// `None` with a fork. It stops at one more than [`Cost::GREATEST_DEGREE`].
    pub degree: Option<u32>,
    /// None if the cost is linear.
    pub pumps: Vec<Pump>,
}

impl Witness {
    pub fn cost(&self) -> Cost {
        Cost::of_degree(self.degree)
    }

    /// Words of which every second is repeated. The last is left for the caller to add.
    pub fn words(&self, runs: &Runs) -> Vec<Vec<ClassId>> {
        let word = |reads: &[Read]| Vec::from_iter(reads.iter().map(|read| read.class));
        let mut words: Vec<Vec<ClassId>> = Vec::new();
        let mut state = runs.start();
        for pump in &self.pumps {
            let mut between = word(&runs.path(state, pump.from));
            let repeated = word(&pump.loops[0]);
            // The first repeats can stand for the way into the loop.
            for _ in 0..MOST_ABSORBED {
                between.truncate(between.strip_suffix(&repeated[..]).unwrap_or(&between).len());
            }
            // One stretch of a word serves all the loops on it.
            if !between.is_empty() || words.last() != Some(&repeated) {
                words.extend([between, repeated]);
            }
            state = pump.to;
        }
        words
    }
}
