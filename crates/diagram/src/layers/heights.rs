//! The height of each slot, so that arrows are as level as the order allows.
//!
//! Each column in turn moves to where its neighbours pull it, by isotonic regression. A link pulls
//! harder the nearer it is to level, so the important ones end up exactly so. A round is linear.

use super::{Layers, Slot};

const ROUNDS: usize = 150;
/// The slope, in pixels, below which a link pulls no harder. It falls with each round.
const FIRST_SOFTNESS: f64 = 200.0;
const SOFTNESS_KEPT: f64 = 0.95;
/// What keeps a slot without links where it is.
const INERTIA: f64 = 1e-6;

pub(super) fn assign(layers: &mut Layers) {
    let count = layers.columns.len();
    let mut softness = FIRST_SOFTNESS;
    for round in 0..ROUNDS {
        for step in 0..count {
            settle(layers, if round % 2 == 0 { step } else { count - 1 - step }, softness);
        }
        softness *= SOFTNESS_KEPT;
    }
}

/// Slots that press on each other, and so move as one.
struct Block {
    slots: usize,
    weight: f64,
    /// Where the top of the column would be, if all of it were packed as tightly as these.
    top: f64,
}

fn settle(layers: &mut Layers, column: usize, softness: f64) {
    let mut offsets = Vec::new();
    let mut blocks: Vec<Block> = Vec::new();
    let mut filled = 0.0;
    for id in &layers.columns[column] {
        let slot = &layers.slots[id.0];
        let offset = filled + slot.above;
        filled = offset + slot.below;
        offsets.push(offset);
        let (wanted, weight) = pull(layers, slot, softness);
        let mut block = Block { slots: 1, weight, top: wanted - offset };
        while let Some(upper) = blocks.pop_if(|upper| upper.top > block.top) {
            let weight = upper.weight + block.weight;
            let top = (upper.top * upper.weight + block.top * block.weight) / weight;
            block = Block { slots: upper.slots + block.slots, weight, top };
        }
        blocks.push(block);
    }
    let tops = blocks.iter().flat_map(|block| std::iter::repeat_n(block.top, block.slots));
    for ((id, offset), top) in layers.columns[column].iter().zip(offsets).zip(tops) {
        layers.slots[id.0].y = top + offset;
    }
}

/// The height that the neighbours of a slot want for it, and how much.
fn pull(layers: &Layers, slot: &Slot, softness: f64) -> (f64, f64) {
    let mut total = INERTIA;
    let mut sum = INERTIA * slot.y;
    for &(other, weight) in slot.links.iter().flatten() {
        let y = layers.slots[other.0].y;
        let weight = weight / ((y - slot.y).abs() + softness);
        total += weight;
        sum += weight * y;
    }
    (sum / total, total)
}
