//! Hopcroft's refinement for a DFA whose edges are mostly parallel, as those of a pattern are (after
//! D'Antoni and Veanes 2014).
//!
//! Parallel edges make one bundle, with a bit for each class. A block then splits the others in one go,
//! by the set of classes on which each state enters it. O(m + b log² n) for b bundles.

use automaton::{LimitError, Nfa};
use limits::{Budget, units};

use crate::partition::Partition;
use crate::refine::by_finality;

type Classes = u64;

/// With fewer edges to a bundle, rounds and the plain refinement are faster.
const EDGES_TO_A_BUNDLE: usize = 3;
/// The bundles that may come before that share is looked at.
const BUNDLES_ON_TRUST: usize = 256;

#[derive(Clone, Copy, Default)]
struct Bundle {
    source: u32,
    target: u32,
    classes: Classes,
}

/// The equivalent states of a trim DFA, or the bisimilar ones of any. `None` unless it suits.
pub(crate) fn classes(dfa: &Nfa) -> Result<Option<Vec<u32>>, LimitError> {
    let Some(bundles) = bundles(dfa) else { return Ok(None) };
    let (offsets, bundles) = by_target(&bundles, dfa.state_count());
    let mut budget = Budget::new("partition refinement");
    let mut partition = Partition::new(&by_finality(dfa));
    // On which classes each state enters the splitter, and the states that do.
    let mut entering: Vec<Classes> = vec![0; dfa.state_count()];
    let mut sources: Vec<u32> = Vec::with_capacity(dfa.state_count());
    while let Some(splitter) = partition.next_splitter() {
        let mut work = 0;
        for &state in partition.members(splitter) {
            let arriving = &bundles[offsets[state as usize]..offsets[state as usize + 1]];
            for bundle in arriving.iter().filter(|bundle| !partition.is_alone(bundle.source)) {
                let classes = &mut entering[bundle.source as usize];
                if *classes == 0 {
                    sources.push(bundle.source);
                }
                *classes |= bundle.classes;
            }
            work += units::WRITE * arriving.len();
        }
        budget.steps(work)?;
        let classes = |&source: &u32| entering[source as usize];
        sources.sort_unstable_by_key(classes);
        for alike in sources.chunk_by(|left, right| classes(left) == classes(right)) {
            for &source in alike {
                partition.mark(source);
            }
            partition.split();
        }
        for source in sources.drain(..) {
            entering[source as usize] = 0;
        }
    }
    Ok(Some(partition.class_of()))
}

fn bundles(dfa: &Nfa) -> Option<Vec<Bundle>> {
    if !dfa.is_deterministic()
        || dfa.alphabet().len() > Classes::BITS as usize
        || dfa.edge_count() < EDGES_TO_A_BUNDLE * dfa.state_count()
    {
        return None;
    }
    let mut bundles = Vec::with_capacity(dfa.edge_count() / EDGES_TO_A_BUNDLE);
    let mut classes_to: Vec<Classes> = vec![0; dfa.state_count()];
    let mut targets = [0; Classes::BITS as usize + 1];
    let mut edges = 0;
    for state in dfa.states() {
        let mut count = 0;
        for edge in dfa.edges(state) {
            let classes = &mut classes_to[edge.target.index()];
            targets[count] = edge.target.index() as u32;
            count += usize::from(*classes == 0);
            *classes |= 1 << edge.class.index();
        }
        for &target in &targets[..count] {
            let classes = std::mem::take(&mut classes_to[target as usize]);
            bundles.push(Bundle { source: state.index() as u32, target, classes });
        }
        edges += dfa.edges(state).len();
        if bundles.len() > BUNDLES_ON_TRUST + edges / EDGES_TO_A_BUNDLE {
            return None;
        }
    }
    Some(bundles)
}

/// Where those of each target start, and the bundles sorted by counting.
fn by_target(bundles: &[Bundle], states: usize) -> (Vec<usize>, Vec<Bundle>) {
    let mut offsets = vec![0; states + 1];
    for bundle in bundles {
        offsets[bundle.target as usize] += 1;
    }
    for state in 0..states {
        offsets[state + 1] += offsets[state];
    }
    let mut sorted = vec![Bundle::default(); bundles.len()];
    for &bundle in bundles.iter().rev() {
        offsets[bundle.target as usize] -= 1;
        sorted[offsets[bundle.target as usize]] = bundle;
    }
    (offsets, sorted)
}
