//! How good a part of the universal automaton is, by the letters that greedy elimination would give for it.

use automaton::Bits;
use limits::units;
use minimize::universal::{Part, SINK, SLOTS, SOURCE, Slots};

use crate::elimination::scales::Scales;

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

/// A mean of the logarithms of the part's size and of its expression's.
pub(super) fn energy(part: &Part, scales: &mut Scales<Slots, SLOTS>, steps: &mut u64) -> f32 {
    scales.clear();
    let mut size = 0.0;
    for link in part.links() {
        let length = if link.letter == part.epsilon() { SILENT } else { 1.0 };
        scales.add(link.source, link.target, length);
        size += length;
    }
    let letters = scales.finish(part.used().without(SOURCE).without(SINK), |touched| {
        *steps += u64::from(
            units::READ as u32 * touched.paths
                + units::VISIT as u32 * touched.neighbours
                + units::COMPARE as u32 * touched.vertices_left,
        );
    });
    SHARE_OF_SIZE * logarithm(size) + (1.0 - SHARE_OF_SIZE) * logarithm(letters)
}
