//! The order within each column, for few crossings: sweeps that sort by the mean place of the
//! neighbours, and swaps of two slots, from several starts. A sweep is quadratic in each column.

use limits::{Budget, LimitError};

use super::{Layers, SlotId};

const SWEEPS: usize = 6;
/// A small diagram gets more starts, up to about this many slots in all.
const SLOTS_OF_ALL_STARTS: usize = 20_000;
const MOST_STARTS: usize = 40;

pub(super) fn reduce_crossings(layers: &mut Layers) -> Result<(), LimitError> {
    let mut budget = Budget::new("the layout of the state diagram");
    // The same automaton always gets the same picture.
    let mut rng = fastrand::Rng::with_seed(1);
    let starts = (SLOTS_OF_ALL_STARTS / layers.slots.len().max(1)).clamp(1, MOST_STARTS);
    let steps: usize =
        layers.columns.iter().map(|column| column.len() * (100 + column.len())).sum();
    let mut order = Order { places: vec![0; layers.slots.len()], columns: layers.columns.clone() };
    let mut fewest = usize::MAX;
    for _ in 0..starts {
        for column in 0..order.columns.len() {
            order.number(column);
        }
        for sweep in 0..SWEEPS {
            budget.steps(steps)?;
            order.sweep(layers, sweep % 2);
            let crossings = order.crossings(layers);
            if crossings < fewest {
                fewest = crossings;
                layers.columns.clone_from(&order.columns);
            }
            if fewest == 0 {
                return Ok(());
            }
        }
        for column in &mut order.columns {
            // `Rng::shuffle` would give another picture on 32 bits.
            for place in 1..column.len() {
                column.swap(place, rng.u64(..=place as u64) as usize);
            }
        }
    }
    Ok(())
}

struct Order {
    columns: Vec<Vec<SlotId>>,
    /// Of each slot in its column.
    places: Vec<usize>,
}

impl Order {
    fn number(&mut self, column: usize) {
        for (place, slot) in self.columns[column].iter().enumerate() {
            self.places[slot.0] = place;
        }
    }

    /// Sorts each column by its neighbours on `side`, starting from that side.
    fn sweep(&mut self, layers: &Layers, side: usize) {
        let count = self.columns.len();
        for step in 0..count {
            let column = if side == 0 { step } else { count - 1 - step };
            let mean = |slot: &SlotId| {
                let links = &layers.slots[slot.0].links[side];
                let sum: usize = links.iter().map(|(other, _)| self.places[other.0]).sum();
                if links.is_empty() {
                    self.places[slot.0] as f64
                } else {
                    sum as f64 / links.len() as f64
                }
            };
            self.columns[column].sort_by(|left, right| mean(left).total_cmp(&mean(right)));
            self.number(column);
        }
        for column in (0..count).chain((0..count).rev()) {
            self.swap_neighbours(layers, column);
        }
    }

    fn swap_neighbours(&mut self, layers: &Layers, column: usize) {
        for place in 1..self.columns[column].len() {
            let upper = self.columns[column][place - 1];
            let lower = self.columns[column][place];
            let cost = |upper, lower| {
                self.crossings_of(layers, upper, lower, 0)
                    + self.crossings_of(layers, upper, lower, 1)
            };
            if cost(lower, upper) < cost(upper, lower) {
                self.columns[column].swap(place - 1, place);
                self.places.swap(upper.0, lower.0);
            }
        }
    }

    /// How often the links of two slots cross on `side`.
    fn crossings_of(&self, layers: &Layers, upper: SlotId, lower: SlotId, side: usize) -> usize {
        let ends = |slot: SlotId| {
            layers.slots[slot.0].links[side].iter().map(|(other, _)| self.places[other.0])
        };
        ends(upper).map(|high| ends(lower).filter(|&low| low < high).count()).sum()
    }

    fn crossings(&self, layers: &Layers) -> usize {
        let mut count = 0;
        for column in &self.columns {
            for (place, &upper) in column.iter().enumerate() {
                for &lower in &column[place + 1..] {
                    count += self.crossings_of(layers, upper, lower, 1);
                }
            }
        }
        count
    }
}
