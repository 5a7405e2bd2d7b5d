//! Every two rules of a list that share a word.
//!
//! `/users/me` and `/users/[^/]+` share the states for `/users/`. From there one has `m` and `e`, and
//! the other a loop, and the pair of their final states is first met by the word `/users/me`.
//!
//! Their automata are put side by side, and states with the same past are merged, so a prefix that
//! many have is there once. One breadth-first search over pairs of states then meets each overlap by a
//! shortest word. It is quadratic in the merged automaton at worst, where the subsets could be
//! exponential, and near linear where the languages soon part, as routes and tokens do.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId, Symbol, Word};
use automaton::{Nfa, RowBuilder, StateId};
use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashMap};

const TASK: &str = "the search for overlaps";

/// Every two of `automata` that share a word, in order: their places, and a shortest such word.
///
/// ```
/// use automaton::Nfa;
///
/// let one = Nfa::from_edges([0], [(0, 'a', 1)], [1])?;
/// let many = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// assert_eq!(rules::overlaps([&one, &many])?, [((0, 1), "a".into())]);
/// # Ok::<(), automaton::LimitError>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn overlaps<'a>(
    automata: impl IntoIterator<Item = &'a Nfa>,
) -> Result<Vec<(Places, Word)>, LimitError> {
    let automata = automata.into_iter().map(automaton::without_epsilon);
    let mut found = Found::default();
    Merged::new(&automata.collect::<Result<Vec<_>, _>>()?)?.search(&mut found)?;
    let mut all = Vec::from_iter(found);
    all.sort_unstable_by_key(|&(places, _)| places);
    Ok(all)
}

/// Those of two rules in their list, from 0. The smaller is first.
pub type Places = (usize, usize);

struct Merged {
    alphabet: Arc<Alphabet>,
    /// The classes, those that are easiest to read first.
    ranked: Vec<ClassId>,
    initial: Vec<StateId>,
    states: Vec<State>,
}

#[derive(Clone, Default)]
struct State {
    /// Parallel edges are one bundle, with the ranks of their classes.
    bundles: Vec<(StateId, FixedBitSet)>,
    /// The languages that have it, and those that accept in it.
    owners: Vec<usize>,
    acceptors: Vec<usize>,
}

type Found = FxHashMap<Places, Word>;

/// How a pair was first reached: from which one, and on the class that is easiest to read.
type Arrival = Option<(u32, ClassId)>;
/// The smaller state is first.
type Pairs = IndexMap<[StateId; 2], Arrival, FxBuildHasher>;

impl Merged {
    fn new(automata: &[Cow<'_, Nfa>]) -> Result<Self, LimitError> {
        let classes = automata.iter().flat_map(|nfa| nfa.alphabet().classes());
        let labels: indexmap::IndexSet<_, FxBuildHasher> = classes.collect();
        let (alphabet, parts) = Alphabet::partition(labels.iter().copied());
        let mut rows = RowBuilder::new(TASK, &Arc::new(alphabet));
        let mut initial = Vec::new();
        let mut owner_of = Vec::new();
        for (owner, nfa) in automata.iter().enumerate() {
            let offset = owner_of.len();
            let shifted = |state: StateId| StateId::new(offset + state.index());
            let own_parts: Vec<&Vec<ClassId>> = nfa
                .alphabet()
                .classes()
                .iter()
                .filter_map(|class| parts.get(labels.get_index_of(class)?))
                .collect();
            initial.extend(nfa.initial().iter().copied().map(shifted));
            for state in nfa.states() {
                for edge in nfa.edges(state) {
                    for &class in own_parts[edge.class.index()] {
                        rows.push(class, shifted(edge.target));
                    }
                }
                rows.finish_row(nfa.is_final(state))?;
                owner_of.push((owner, nfa.is_final(state)));
            }
        }
        let merged = minimize::coquotient(&rows.build(initial)?)?;
        let nfa = merged.automaton;
        let alphabet = Arc::clone(nfa.alphabet());
        let mut ranked: Vec<ClassId> = alphabet.ids().collect();
        ranked.sort_by_cached_key(|&class| alphabet.class(class).oddness());
        let mut states = bundled(&nfa, &ranked)?;
        for (image, (owner, is_final)) in merged.morphism.iter().zip(owner_of) {
            let state = &mut states[image.index()];
            state.owners.extend((state.owners.last() != Some(&owner)).then_some(owner));
            state.acceptors.extend(is_final.then_some(owner));
        }
        Ok(Self { alphabet, ranked, initial: nfa.initial().to_vec(), states })
    }

    fn search(&self, found: &mut Found) -> Result<(), LimitError> {
        let mut budget = Budget::new(TASK);
        let mut pairs = Pairs::default();
        for (place, &first) in self.initial.iter().enumerate() {
            pairs.extend(self.initial[place..].iter().map(|&second| ([first, second], None)));
            budget.memory(pairs.len(), units::ENTRY)?;
        }
        let mut held = 0;
        let mut moves = Vec::new();
        for next in 0.. {
            let Some((pair, _)) = pairs.get_index(next) else { break };
            let [left, right] = pair.map(|state| &self.states[state.index()]);
            if let ([first], [second]) = (&left.owners[..], &right.owners[..])
                && (first == second
                    || found.contains_key(&(*first.min(second), *first.max(second))))
            {
                continue;
            }
            let mut word = None;
            for &first in &left.acceptors {
                for &second in right.acceptors.iter().filter(|&&second| second != first) {
                    if let Entry::Vacant(unknown) =
                        found.entry((first.min(second), first.max(second)))
                    {
                        let word = word.get_or_insert_with(|| self.spell(&pairs, next));
                        held += units::LARGE_ITEM + size_of_val(&word[..]);
                        unknown.insert(word.clone());
                    }
                }
                budget.steps(2 * units::LOOK_UP * right.acceptors.len())?;
                budget.memory(held + units::ENTRY * pairs.len(), 1)?;
            }
            for (target, ranks) in &left.bundles {
                for (partner, others) in &right.bundles {
                    let pair = [*target.min(partner), *target.max(partner)];
                    moves.extend(first_of_both(ranks, others).map(|rank| (rank, pair)));
                }
                budget.steps_for_each(right.bundles.len(), 1 + ranks.as_slice().len())?;
                budget.memory(held + units::ENTRY * (pairs.len() + moves.len()), 1)?;
            }
            budget.steps(2 * units::LOOK_UP * (1 + moves.len()))?;
            moves.sort_unstable();
            for (rank, pair) in moves.drain(..) {
                pairs.entry(pair).or_insert(Some((next as u32, self.ranked[rank])));
            }
        }
        Ok(())
    }

    fn spell(&self, pairs: &Pairs, last: usize) -> Word {
        let arrivals = std::iter::successors(pairs[last], |&(before, _)| pairs[before as usize]);
        let symbol = |(_, class)| self.alphabet.class(class).representative();
        let backward: Vec<Symbol> = arrivals.filter_map(symbol).collect();
        backward.into_iter().rev().collect()
    }
}

/// The states with their bundles alone.
fn bundled(nfa: &Nfa, ranked: &[ClassId]) -> Result<Vec<State>, LimitError> {
    let mut rank_of = vec![0; ranked.len()];
    for (rank, class) in ranked.iter().enumerate() {
        rank_of[class.index()] = rank;
    }
    let budget = Budget::new(TASK);
    let mut states = vec![State::default(); nfa.state_count()];
    let mut count = 0;
    for (source, state) in nfa.states().zip(&mut states) {
        let mut edges = nfa.edges(source).to_vec();
        edges.sort_unstable_by_key(|edge| edge.target);
        for parallel in edges.chunk_by(|left, right| left.target == right.target) {
            let mut ranks = FixedBitSet::with_capacity(ranked.len());
            ranks.extend(parallel.iter().map(|edge| rank_of[edge.class.index()]));
            state.bundles.push((parallel[0].target, ranks));
        }
        count += state.bundles.len();
        budget.memory(
            count,
            size_of::<(StateId, FixedBitSet)>() + ranked.len() / u8::BITS as usize,
        )?;
    }
    Ok(states)
}

fn first_of_both(left: &FixedBitSet, right: &FixedBitSet) -> Option<usize> {
    let common = left.as_slice().iter().zip(right.as_slice()).map(|(left, right)| left & right);
    let (index, word) = common.enumerate().find(|&(_, word)| word != 0)?;
    Some(index * usize::BITS as usize + word.trailing_zeros() as usize)
}
