//! Merging the classes that no edge tells apart: those that join exactly the same pairs of states.
//!
//! A file lists each symbol, so a wildcard over 256 bytes is 256 edges, and each costs its own subset,
//! split or step. Classes are grouped by a hash of their pairs, and the groups are then checked
//! exactly. Linear time, and much less where the first few states tell the classes apart.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId, SymbolSet};
use limits::LimitError;
use rustc_hash::FxHashMap;

use crate::{Edge, Nfa, RowBuilder, mix};

/// Merging and splitting again must each copy the automaton, which is repaid if it takes away one
/// edge in this many.
const ONE_EDGE_IN: usize = 4;
/// With fewer classes or edges, there is too little to gain.
const FEWEST_CLASSES: usize = 4;
const FEWEST_EDGES: usize = 256;

/// The automata over a coarser alphabet, in which the classes that none of them tells apart are one.
/// `None` if that would save little, or if they do not [share](crate::align) their alphabet.
///
/// States keep their numbers and names. [`Nfa::refined`] takes a result back to the first alphabet.
///
/// ```
/// use automaton::Nfa;
///
/// let many = Nfa::from_edges([0], ('\0'..='ÿ').map(|byte| (0, byte, 1)), [1])?;
/// let [merged] = automaton::merge_classes([&many])?.unwrap();
/// assert_eq!(merged.alphabet().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn merge_classes<const COUNT: usize>(
    automata: [&Nfa; COUNT],
) -> Result<Option<[Nfa; COUNT]>, LimitError> {
    let Some(alphabet) = automata.first().map(|nfa| nfa.alphabet()) else { return Ok(None) };
    let edges: usize = automata.iter().map(|nfa| nfa.edge_count()).sum();
    if alphabet.len() < FEWEST_CLASSES
        || edges < FEWEST_EDGES
        || automata.iter().any(|nfa| nfa.alphabet() != alphabet)
    {
        return Ok(None);
    }
    let Some(leaders) = likely_leaders(&automata, edges) else { return Ok(None) };
    if !automata.iter().all(|nfa| follow_their_leaders(nfa, &leaders)) {
        return Ok(None);
    }

    // Classes are numbered by their least members, so the groups are in the order of their leaders.
    let mut groups: Vec<Vec<ClassId>> = Vec::new();
    let mut group_of = vec![None; alphabet.len()];
    for (class, leader) in alphabet.ids().zip(&leaders) {
        let group = *group_of[leader.index()].get_or_insert(ClassId::new(groups.len()));
        groups.resize(groups.len().max(group.index() + 1), Vec::new());
        groups[group.index()].push(class);
    }
    let unions: Vec<SymbolSet> = groups.into_iter().map(|group| alphabet.union(group)).collect();
    let coarser = Arc::new(Alphabet::partition(&unions).0);
    let mut merged = Vec::new();
    for nfa in automata {
        merged.push(on_leaders(nfa, &group_of, &coarser)?);
    }
    Ok(merged.try_into().ok())
}

/// What `construct` makes of `nfa`, found on [merged classes](merge_classes) where that pays.
///
/// The construction must keep the alphabet, and treat classes with the same edges alike.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let many = Nfa::from_edges([0], ('a'..='z').map(|letter| (0, letter, 1)), [1])?;
/// let twice = automaton::with_merged_classes(&many, |nfa| automaton::concatenation(nfa, nfa))?;
/// assert!(twice.accepts(&Word::from("za"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of `construct`, or the result passes a limit.
pub fn with_merged_classes(
    nfa: &Nfa,
    construct: impl FnOnce(&Nfa) -> Result<Nfa, LimitError>,
) -> Result<Nfa, LimitError> {
    match merge_classes([nfa])? {
        Some([merged]) => Ok(construct(&merged)?.refined(nfa.alphabet())?.into_owned()),
        None => construct(nfa),
    }
}

/// For each class, the first with the same hash. `None` if too few edges would go.
fn likely_leaders(automata: &[&Nfa], edges: usize) -> Option<Vec<ClassId>> {
    let classes = automata[0].alphabet().len();
    let mut hashes = vec![0_u64; classes];
    let mut counts = vec![0_usize; classes];
    let mut source = 0_u64;
    let mut seen = 0;
    let mut next_look = 8 * classes;
    for nfa in automata {
        for state in nfa.states() {
            source += 1;
            let row = nfa.letter_edges(state);
            for edge in row {
                let hash = &mut hashes[edge.class.index()];
                *hash = hash.wrapping_add(mix(source << 32 | u64::from(edge.target.0)));
                counts[edge.class.index()] += 1;
            }
            seen += row.len();
            if seen >= next_look {
                next_look *= 4;
                // Classes that differ so far stay apart.
                followers(&leaders_by(&hashes)).next()?;
            }
        }
    }
    let leaders = leaders_by(&hashes);
    let spared: usize = followers(&leaders).map(|class| counts[class]).sum();
    (ONE_EDGE_IN * spared >= edges).then_some(leaders)
}

fn leaders_by(hashes: &[u64]) -> Vec<ClassId> {
    let mut firsts = FxHashMap::default();
    let leader = |(class, &hash): (usize, &u64)| *firsts.entry(hash).or_insert(ClassId::new(class));
    hashes.iter().enumerate().map(leader).collect()
}

/// The numbers of the classes that are not their own leaders.
fn followers(leaders: &[ClassId]) -> impl Iterator<Item = usize> {
    (0..leaders.len()).filter(|&class| leaders[class].index() != class)
}

/// Whether in each row, each class has exactly the targets of its leader.
fn follow_their_leaders(nfa: &Nfa, leaders: &[ClassId]) -> bool {
    let mut followers_of = vec![0_usize; leaders.len()];
    for class in followers(leaders) {
        followers_of[leaders[class].index()] += 1;
    }
    let mut latest: Vec<(Option<usize>, &[Edge])> = vec![(None, &[]); leaders.len()];
    let mut missing = 0_usize;
    for state in nfa.states() {
        for edges in nfa.letter_edges(state).chunk_by(|left, right| left.class == right.class) {
            let leader = leaders[edges[0].class.index()];
            if leader == edges[0].class {
                latest[leader.index()] = (Some(state.index()), edges);
                missing += followers_of[leader.index()];
                continue;
            }
            let (row, model) = latest[leader.index()];
            let target = |edge: &Edge| edge.target;
            if row != Some(state.index()) || !edges.iter().map(target).eq(model.iter().map(target))
            {
                return false;
            }
            missing -= 1;
        }
    }
    missing == 0
}

/// `group_of` has an entry for the leaders alone.
fn on_leaders(
    nfa: &Nfa,
    group_of: &[Option<ClassId>],
    coarser: &Arc<Alphabet>,
) -> Result<Nfa, LimitError> {
    let mut rows = RowBuilder::new("merging symbols", coarser);
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            match group_of.get(edge.class.index()) {
                Some(&Some(group)) => rows.push(group, edge.target),
                Some(None) => {}
                None => rows.push(ClassId::EPSILON, edge.target),
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    Ok(rows.build(nfa.initial().iter().copied())?.named_like(nfa))
}
