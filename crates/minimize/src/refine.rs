//! The coarsest stable refinement of a partition, by the smaller half: O(m log n).
//!
//! Each block in turn splits the others by who has an edge into it. A block that splits after its
//! turn keeps its larger part, and only the smaller gets a turn (Hopcroft 1971). Where a state has
//! several edges on a class, that is not enough: counts of its edges into what remains tell
//! whether it also reaches the larger part (Paige and Tarjan 1987).

use automaton::{LimitError, Nfa, StateId, filled};
use limits::{Budget, units};

use crate::partition::Partition;

#[derive(Clone, Copy, Default)]
struct Arrival {
    source: u32,
    /// The class's number, with ε last.
    letter: u32,
}

/// Refines `class_of` until states of one class have the same moves into classes.
pub(crate) fn coarsest_stable(nfa: &Nfa, class_of: &[u32]) -> Result<Vec<u32>, LimitError> {
    let mut budget = Budget::new("partition refinement");
    let mut partition = Partition::new(class_of);
    let Arrivals { offsets, arrivals, mut counts } = Arrivals::new(nfa, &partition);
    let mut by_letter: Vec<Vec<u32>> = vec![Vec::new(); nfa.alphabet().len() + 1];
    let mut letters = Vec::new();
    while let Some(splitter) = partition.next_splitter() {
        for &state in partition.members(splitter) {
            for index in offsets[state as usize]..offsets[state as usize + 1] {
                let letter = arrivals[index as usize].letter as usize;
                if by_letter[letter].is_empty() {
                    letters.push(letter);
                }
                by_letter[letter].push(index);
            }
        }
        for letter in letters.drain(..) {
            let edges = &mut by_letter[letter];
            for &index in edges.iter() {
                partition.mark(arrivals[index as usize].source);
            }
            partition.split();
            if let Some(counts) = &mut counts {
                counts.carve(edges, |index| partition.mark(arrivals[index as usize].source));
                partition.split();
            }
            budget.steps(units::COMPARE * edges.len())?;
            edges.clear();
        }
    }
    Ok(partition.class_of())
}

/// The edges by target, but for those whose source is already alone.
struct Arrivals {
    offsets: Vec<u32>,
    arrivals: Vec<Arrival>,
    counts: Option<Counts>,
}

impl Arrivals {
    fn new(nfa: &Nfa, partition: &Partition) -> Self {
        let open = || nfa.states().filter(|state| !partition.is_alone(state.index() as u32));
        let mut offsets = filled(0_u32, nfa.state_count() + 2);
        for edge in open().flat_map(|state| nfa.edges(state)) {
            offsets[edge.target.index() + 2] += 1;
        }
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let total = offsets[offsets.len() - 1] as usize;
        let mut arrivals = filled(Arrival::default(), total);
        let mut counts = (!nfa.is_deterministic())
            .then(|| Counts { cell_of: vec![0; total], ..Counts::default() });
        for state in open() {
            for edges in nfa.edges(state).chunk_by(|left, right| left.class == right.class) {
                let letter = edges[0].class.index().min(nfa.alphabet().len()) as u32;
                for edge in edges {
                    let place = &mut offsets[edge.target.index() + 1];
                    arrivals[*place as usize] = Arrival { source: state.index() as u32, letter };
                    if let Some(counts) = &mut counts {
                        counts.cell_of[*place as usize] = counts.cells.len() as u32;
                    }
                    *place += 1;
                }
                if let Some(counts) = &mut counts {
                    counts.cells.push(Cell { count: edges.len() as u32, carved: None });
                }
            }
        }
        Self { offsets, arrivals, counts }
    }
}

/// For each edge, how many edges with its source and class lead into the blocks that its target's
/// block has not been told apart from yet.
#[derive(Default)]
struct Counts {
    cell_of: Vec<u32>,
    cells: Vec<Cell>,
    free: Vec<u32>,
    touched: Vec<(u32, u32)>,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    count: u32,
    /// The cell that takes this one's edges into the current splitter.
    carved: Option<u32>,
}

impl Counts {
    /// Moves `edges` to cells of their own, and reports one edge of each source that has no other left.
    fn carve(&mut self, edges: &[u32], mut exhausted: impl FnMut(u32)) {
        for &edge in edges {
            let old = self.cell_of[edge as usize];
            let new = self.cells[old as usize].carved.unwrap_or_else(|| {
                self.touched.push((old, edge));
                self.free.pop().unwrap_or_else(|| {
                    self.cells.push(Cell::default());
                    self.cells.len() as u32 - 1
                })
            });
            self.cells[old as usize] =
                Cell { count: self.cells[old as usize].count - 1, carved: Some(new) };
            self.cells[new as usize].count += 1;
            self.cell_of[edge as usize] = new;
        }
        for (old, edge) in self.touched.drain(..) {
            self.cells[old as usize].carved = None;
            if self.cells[old as usize].count == 0 {
                self.free.push(old);
                exhausted(edge);
            }
        }
    }
}

/// The first state is in block 0, so that no block is empty.
pub(crate) fn by_finality(dfa: &Nfa) -> Vec<u32> {
    let is_first_final = dfa.is_final(StateId::new(0));
    dfa.states().map(|state| u32::from(dfa.is_final(state) != is_first_final)).collect()
}
