//! The letters that greedy elimination would give for a part, by arithmetic alone. O(n³) at worst.

use super::part::Part;
use super::{SINK, SLOTS, SOURCE, Slots, members};

/// The length of an arrow that reads nothing, in letters.
const SILENT: f32 = 0.25;
/// The size changes smoothly, and the expression in leaps.
const SHARE_OF_SIZE: f32 = 0.6;

/// The natural logarithm of a positive number, to within 0.01. Unlike [`f32::ln`], it is the same on
/// every machine.
pub(super) fn logarithm(number: f32) -> f32 {
    const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
    const BEND: f32 = 0.34;
    let exponent = (number.to_bits() >> FRACTION_BITS) as i32 - (f32::MAX_EXP - 1);
    let fraction = (number.to_bits() % (1 << FRACTION_BITS)) as f32 / (1 << FRACTION_BITS) as f32;
    (exponent as f32 + fraction + BEND * fraction * (1.0 - fraction)) * std::f32::consts::LN_2
}

/// Elimination on the lengths of the labels.
pub(super) struct Scales {
    /// Only the entries of arrows mean anything.
    lengths: Vec<[f32; SLOTS]>,
    loops: [f32; SLOTS],
    sources: [Slots; SLOTS],
    targets: [Slots; SLOTS],
}

impl Scales {
    pub fn new() -> Self {
        Self {
            lengths: vec![[0.0; SLOTS]; SLOTS],
            loops: [0.0; SLOTS],
            sources: [0; SLOTS],
            targets: [0; SLOTS],
        }
    }

    /// A mean of the logarithms of the part's size and of its expression's.
    pub fn energy(&mut self, part: &Part, steps: &mut u64) -> f32 {
        let size: f32 = part
            .arrows
            .iter()
            .map(|(link, _)| if link.letter == part.epsilon() { SILENT } else { 1.0 })
            .sum();
        SHARE_OF_SIZE * logarithm(size) + (1.0 - SHARE_OF_SIZE) * logarithm(self.weigh(part, steps))
    }

    fn weigh(&mut self, part: &Part, steps: &mut u64) -> f32 {
        self.loops.fill(0.0);
        self.sources.fill(0);
        self.targets.fill(0);
        for (link, _) in &part.arrows {
            self.add(
                link.source,
                link.target,
                if link.letter == part.epsilon() { SILENT } else { 1.0 },
            );
        }
        let mut left = part.used() & !(1 << SOURCE | 1 << SINK);
        let mut stale = left;
        let mut weights = [0.0; SLOTS];
        loop {
            for slot in members(stale & left) {
                weights[slot] = self.weight(slot);
            }
            let lightest = members(left)
                .min_by(|&first, &second| f32::total_cmp(&weights[first], &weights[second]));
            let Some(slot) = lightest else { return self.lengths[SOURCE][SINK] };
            let (sources, targets) = (self.sources[slot], self.targets[slot]);
            left &= !(1 << slot);
            stale = sources | targets;
            *steps += u64::from(
                4 * sources.count_ones() * targets.count_ones()
                    + 20 * stale.count_ones()
                    + 2 * left.count_ones(),
            );
            for target in members(targets) {
                self.sources[target] &= !(1 << slot);
            }
            for source in members(sources) {
                self.targets[source] &= !(1 << slot);
                let before = self.lengths[source][slot] + self.loops[slot];
                for target in members(targets) {
                    self.add(source, target, before + self.lengths[slot][target]);
                }
            }
        }
    }

    fn add(&mut self, source: usize, target: usize, length: f32) {
        if source == target {
            self.loops[source] += length;
            return;
        }
        let is_there = self.targets[source] >> target & 1 == 1;
        self.lengths[source][target] =
            length + if is_there { self.lengths[source][target] } else { 0.0 };
        self.sources[target] |= 1 << source;
        self.targets[source] |= 1 << target;
    }

    /// What eliminating `slot` adds to the total.
    fn weight(&self, slot: usize) -> f32 {
        let entering = self.sources[slot].count_ones() as f32;
        let leaving = self.targets[slot].count_ones() as f32;
        let length_in: f32 =
            members(self.sources[slot]).map(|source| self.lengths[source][slot]).sum();
        let length_out: f32 =
            members(self.targets[slot]).map(|target| self.lengths[slot][target]).sum();
        length_in * (leaving - 1.0)
            + length_out * (entering - 1.0)
            + self.loops[slot] * (entering * leaving - 1.0)
    }
}
