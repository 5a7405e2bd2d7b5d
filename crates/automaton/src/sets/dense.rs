//! Sets as plain bit vectors. A table row holds one state's successors on all classes, so a step
//! is one wide OR over the members' rows. Once the work justifies it, a second table has a row for
//! each value of each byte of a set, and a step takes eight members at a time.

use alphabet::ClassId;
use limits::units;

use super::{ANY_LENGTH, Batch, ODD, SALT, Stepper, folded_product};
use crate::kernels::{self, LANES};
use crate::{Bits, Nfa, StateId};

pub(super) const STATES_IN_A_WORD: usize = u64::BITS as usize;
const STATES_IN_A_BYTE: usize = u8::BITS as usize;
/// A set is taken apart into these, to look each up in a table.
const BYTES_IN_A_WORD: usize = size_of::<u64>();
const BYTE_VALUES: usize = 1 << u8::BITS;
/// How many times larger the table by byte is.
const BYTE_TABLE_GROWTH: usize = BYTE_VALUES / STATES_IN_A_BYTE;

const MOST_TABLE_WORDS: usize = 1 << 22;
const MOST_BYTE_TABLE_WORDS: usize = 1 << 18;
/// A row of so few words is always quick. A longer one may have this many for each edge.
const SHORT_ROW: usize = 16;
const WORDS_FOR_AN_EDGE: usize = 6;
/// The table by byte is made once this many times its size has been read.
const READS_BEFORE_BYTE_TABLE: usize = 8;
/// What a step costs beside its rows: for rows of one vector, and for each word of a wider one.
const STEPS_FOR_A_SHORT_SET: usize = 8;
/// Any odd number, so that equal words at two places hash differently.
const SALT_FOR_A_PLACE: u64 = 0xd6e8_feb8_6659_fd93;

/// Whether ORing a state's row costs less than following its edges one by one.
pub(super) fn suits(nfa: &Nfa) -> bool {
    let row = nfa.alphabet().len().saturating_mul(nfa.state_count().div_ceil(STATES_IN_A_WORD));
    let table = row.saturating_mul(nfa.state_count());
    let most_for_edges = nfa.edge_count().saturating_mul(WORDS_FOR_AN_EDGE);
    table <= MOST_TABLE_WORDS && (row <= SHORT_ROW || table <= most_for_edges)
}

/// `WORDS` is the size of a set, or [`ANY_LENGTH`] to take it from the automaton.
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
        let words =
            if WORDS == ANY_LENGTH { nfa.state_count().div_ceil(STATES_IN_A_WORD) } else { WORDS };
        let classes = nfa.alphabet().len();
        let width = (classes * words).next_multiple_of(LANES);
        let mut table = vec![0; nfa.state_count().next_multiple_of(STATES_IN_A_BYTE) * width];
        for (source, edge) in nfa.all_edges() {
            let target = edge.target.index();
            table[source.index() * width
                + edge.class.index() * words
                + target / STATES_IN_A_WORD] |= 1 << (target % STATES_IN_A_WORD);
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
            chosen: vec![0; STATES_IN_A_WORD * words + 1],
        }
    }

    #[inline]
    fn words(&self) -> usize {
        if WORDS == ANY_LENGTH { self.words } else { WORDS }
    }

    #[cold]
    fn tabulate_bytes(&mut self) {
        let width = self.width;
        let mut by_byte = Vec::with_capacity(BYTE_TABLE_GROWTH * self.table.len());
        for eight in self.table.chunks_exact(STATES_IN_A_BYTE * width) {
            let first = by_byte.len();
            by_byte.resize(first + width, 0);
            for byte in 1..BYTE_VALUES {
                let others = first + (byte & (byte - 1)) * width;
                let lowest = byte.trailing_zeros() as usize * width;
                for word in 0..width {
                    by_byte.push(by_byte[others + word] | eight[lowest + word]);
                }
            }
        }
        self.table = by_byte;
        self.is_by_byte = true;
    }

    /// Lists the table rows that make up `set`, and gives their number.
    #[inline]
    fn choose_rows(&mut self, set: &[u64]) -> usize {
        let mut count = 0;
        for (index, &word) in set[..self.words()].iter().enumerate() {
            if self.is_by_byte {
                for (place, byte) in word.to_le_bytes().into_iter().enumerate() {
                    self.chosen[count] =
                        ((BYTES_IN_A_WORD * index + place) * BYTE_VALUES) as u32 + u32::from(byte);
                    count += usize::from(byte != 0);
                }
            } else {
                for place in word.members() {
                    self.chosen[count] = (STATES_IN_A_WORD * index + place) as u32;
                    count += 1;
                }
            }
        }
        count
    }
}

fn bit_vector(words: usize, states: impl Iterator<Item = StateId>) -> Vec<u64> {
    let mut set = vec![0; words];
    for state in states {
        set[state.index() / STATES_IN_A_WORD] |= 1 << (state.index() % STATES_IN_A_WORD);
    }
    set
}

impl<const WORDS: usize> Stepper for Dense<WORDS> {
    const WORDS: usize = WORDS;

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        bit_vector(self.words, states.iter().copied())
    }

    fn decode(set: &[u64]) -> Vec<StateId> {
        let members = set.iter().enumerate().flat_map(|(index, &word)| {
            word.members().map(move |place| STATES_IN_A_WORD * index + place)
        });
        members.map(StateId::new).collect()
    }

    /// A sum over pairs of words, so that the multiplications overlap.
    #[inline]
    fn hash(set: &[u64]) -> u32 {
        let mut sum = 0_u64;
        let mut salt = SALT;
        let (pairs, last) = set.as_chunks();
        for &[first, second] in pairs {
            sum = sum.wrapping_add(folded_product(first ^ salt, second ^ ODD));
            salt = salt.wrapping_add(SALT_FOR_A_PLACE);
        }
        if let [word] = last {
            sum = sum.wrapping_add(folded_product(word ^ salt, ODD));
        }
        (sum.wrapping_mul(ODD) >> u32::BITS) as u32
    }

    #[inline]
    fn accepts(&self, set: &[u64]) -> bool {
        set[..self.words()].iter().zip(&self.finals).fold(0, |common, (x, y)| common | x & y) != 0
    }

    #[inline(always)]
    fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        let words = self.words();
        let start = batch.words.len();
        if WORDS != ANY_LENGTH && self.is_by_byte && self.width == LANES {
            // Rows this short are quicker to OR for every byte than to choose among.
            let mut union = [0; LANES];
            let tables = self.table.as_chunks::<LANES>().0.as_chunks::<BYTE_VALUES>().0;
            let mut bytes = [[0; BYTES_IN_A_WORD]; WORDS];
            for (bytes, word) in bytes.iter_mut().zip(set) {
                *bytes = word.to_le_bytes();
            }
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
            return tables.len() + STEPS_FOR_A_SHORT_SET;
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
        self.rows_read = self.rows_read.saturating_add(count * self.width);
        let byte_table = self.table.len().saturating_mul(BYTE_TABLE_GROWTH);
        if !self.is_by_byte
            && byte_table <= MOST_BYTE_TABLE_WORDS
            && self.rows_read > READS_BEFORE_BYTE_TABLE * byte_table
        {
            self.tabulate_bytes();
        }
        (count / LANES + units::COMPARE) * self.width
    }

    #[inline]
    fn is_subset(small: &[u64], large: &[u64]) -> bool {
        if WORDS == ANY_LENGTH {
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
        size_of_val(&self.table[..])
    }
}
