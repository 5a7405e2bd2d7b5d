//! Sets as plain bit vectors. A table row holds one state's successors on all classes, so a step
//! is one wide OR over the members' rows. Once the work justifies it, a second table has a row for
//! each value of each byte of a set, and a step takes eight members at a time.

use alphabet::ClassId;

use super::kernels::{self, LANES};
use super::{Batch, ODD, Stepper, bits};
use crate::{Nfa, StateId};

const MOST_TABLE_WORDS: usize = 1 << 22;
const MOST_BYTE_TABLE_WORDS: usize = 1 << 18;

/// Whether ORing a state's row costs less than following its edges one by one.
pub(super) fn suits(nfa: &Nfa) -> bool {
    let (states, row) = (nfa.state_count(), nfa.alphabet().len() * nfa.state_count().div_ceil(64));
    states * row <= MOST_TABLE_WORDS && (row <= 16 || states * row <= 6 * nfa.edge_count())
}

/// `WORDS` is the size of a set, or 0 to take it from the automaton.
#[derive(Clone)]
pub(super) struct Dense<const WORDS: usize> {
    words: usize,
    classes: usize,
    /// The words in a row, padded to whole vectors.
    width: usize,
    table: Vec<u64>,
    is_by_byte: bool,
    rows_read: usize,
    finals: Vec<u64>,
    chosen: Vec<u32>,
}

impl<const WORDS: usize> Dense<WORDS> {
    pub fn new(nfa: &Nfa) -> Self {
        let words = if WORDS == 0 { nfa.state_count().div_ceil(64) } else { WORDS };
        let classes = nfa.alphabet().len();
        let width = (classes * words).next_multiple_of(LANES);
        let mut table = vec![0; nfa.state_count().next_multiple_of(8) * width];
        for (source, edge) in nfa.all_edges() {
            let target = edge.target.index();
            table[source.index() * width + edge.class.index() * words + target / 64] |=
                1 << (target % 64);
        }
        let finals = bit_vector(words, nfa.finals());
        Self {
            words,
            classes,
            width,
            table,
            is_by_byte: false,
            rows_read: 0,
            finals,
            chosen: vec![0; 64 * words + 1],
        }
    }

    #[inline]
    fn words(&self) -> usize {
        if WORDS == 0 { self.words } else { WORDS }
    }

    #[cold]
    fn tabulate_bytes(&mut self) {
        let width = self.width;
        let mut by_byte = Vec::with_capacity(32 * self.table.len());
        for eight in self.table.chunks_exact(8 * width) {
            let first = by_byte.len();
            by_byte.resize(first + width, 0);
            for byte in 1..256_usize {
                let (others, lowest) =
                    (first + (byte & (byte - 1)) * width, byte.trailing_zeros() as usize * width);
                (0..width)
                    .for_each(|word| by_byte.push(by_byte[others + word] | eight[lowest + word]));
            }
        }
        (self.table, self.is_by_byte) = (by_byte, true);
    }

    /// Lists the table rows that make up `set`, and gives their number.
    #[inline]
    fn choose_rows(&mut self, set: &[u64]) -> usize {
        let mut count = 0;
        for (index, &word) in set[..self.words()].iter().enumerate() {
            if self.is_by_byte {
                for (place, byte) in word.to_le_bytes().into_iter().enumerate() {
                    self.chosen[count] = ((8 * index + place) * 256) as u32 + u32::from(byte);
                    count += usize::from(byte != 0);
                }
            } else {
                for place in bits(word) {
                    self.chosen[count] = (64 * index + place) as u32;
                    count += 1;
                }
            }
        }
        count
    }
}

fn bit_vector(words: usize, states: impl Iterator<Item = StateId>) -> Vec<u64> {
    let mut set = vec![0; words];
    states.for_each(|state| set[state.index() / 64] |= 1 << (state.index() % 64));
    set
}

impl<const WORDS: usize> Stepper for Dense<WORDS> {
    const WORDS: usize = WORDS;

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        bit_vector(self.words, states.iter().copied())
    }

    fn decode(set: &[u64]) -> Vec<StateId> {
        let members = set
            .iter()
            .enumerate()
            .flat_map(|(index, &word)| bits(word).map(move |place| 64 * index + place));
        members.map(StateId::new).collect()
    }

    /// A sum over pairs of words, so that the multiplications overlap.
    #[inline]
    fn hash(set: &[u64]) -> u32 {
        let (mut sum, mut key) = (0_u64, 0x2545_f491_4f6c_dd1d_u64);
        let mut add = |first: u64, second: u64| {
            let wide = u128::from(first ^ key) * u128::from(second ^ ODD);
            (sum, key) = (
                sum.wrapping_add((wide >> 64) as u64 ^ wide as u64),
                key.wrapping_add(0xd6e8_feb8_6659_fd93),
            );
        };
        let (pairs, last) = set.as_chunks();
        pairs.iter().for_each(|&[first, second]| add(first, second));
        last.iter().for_each(|&word| add(word, 0));
        (sum.wrapping_mul(ODD) >> 32) as u32
    }

    #[inline]
    fn accepts(&self, set: &[u64]) -> bool {
        set[..self.words()].iter().zip(&self.finals).fold(0, |common, (x, y)| common | x & y) != 0
    }

    #[inline(always)]
    fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        let (words, start) = (self.words(), batch.words.len());
        if WORDS > 0 && self.is_by_byte && self.width == LANES {
            // Rows this short are quicker to OR for every byte than to choose among.
            let (mut union, tables) =
                ([0; LANES], self.table.as_chunks::<LANES>().0.as_chunks::<256>().0);
            let mut bytes = [[0; 8]; WORDS];
            bytes.iter_mut().zip(set).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
            for (table, &byte) in tables.iter().zip(bytes.as_flattened()) {
                let row = &table[usize::from(byte)];
                union =
                    [union[0] | row[0], union[1] | row[1], union[2] | row[2], union[3] | row[3]];
            }
            batch.words.extend_from_slice(&union);
            for (class, set) in union.chunks_exact(WORDS.max(1)).enumerate() {
                if set.iter().fold(0, |any, word| any | word) != 0 {
                    batch.push(ClassId::new(class), start + class * WORDS, WORDS, Self::hash(set));
                }
            }
            return tables.len() + 8;
        }
        let count = self.choose_rows(set);
        kernels::append_union(&mut batch.words, &self.table, self.width, &self.chosen[..count]);
        for class in 0..self.classes {
            let first = start + class * words;
            let set = &batch.words[first..][..words];
            if set.iter().fold(0, |any, word| any | word) != 0 {
                batch.push(ClassId::new(class), first, words, Self::hash(set));
            }
        }
        self.rows_read += count * self.width;
        let byte_table = 32 * self.table.len();
        if !self.is_by_byte
            && self.rows_read > 8 * byte_table
            && byte_table <= MOST_BYTE_TABLE_WORDS
        {
            self.tabulate_bytes();
        }
        (count / LANES + 2) * self.width
    }

    #[inline]
    fn is_subset(small: &[u64], large: &[u64]) -> bool {
        if WORDS == 0 {
            kernels::is_subset(small, large)
        } else {
            kernels::is_subset_portable(&small[..WORDS], &large[..WORDS])
        }
    }

    fn size(set: &[u64]) -> u32 {
        set.iter().map(|word| word.count_ones()).sum()
    }

    fn signature(set: &[u64]) -> u64 {
        set.iter().fold(0, |signature, word| signature | word)
    }

    fn bytes(&self) -> usize {
        8 * self.table.len()
    }
}
