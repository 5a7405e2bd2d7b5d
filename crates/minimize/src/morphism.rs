//! Checks that a map of states is a morphism, a quotient or a co-quotient
//! (Lombardy–Sakarovitch 2005, sections 2.2.1 to 2.2.3). O(m log m).

use automaton::{Edge, LimitError, Nfa, StateId, align, reverse};

/// Why a map is not what was claimed. States are the source's, unless said otherwise.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MorphismError {
    /// The map does not give each state one state of the target.
    #[error("the map must send each state to a state of the target")]
    NotAMap,
    /// An edge, an initial arrow or a final arrow of this state has no image.
    #[error("an arrow of state {} has no image", .0.index())]
    ArrowLost(StateId),
    /// No state maps to this state of the target, or none with its initial or final arrow.
    #[error("state {} of the target, or its initial or final arrow, is not an image", .0.index())]
    NotSurjective(StateId),
    /// The image of this state has an arrow out of it (into it, for a co-quotient) that it lacks.
    #[error("the image of state {} has an arrow that the state lacks", .0.index())]
    NotLocallySurjective(StateId),
    /// The automata are too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Checks that `map` takes edges to edges, initial states to initial ones, and final to final.
///
/// ```
/// use minimize::{Nfa, StateId};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// assert!(minimize::check_morphism(&even, &any_a, &[0, 0].map(StateId::new)).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The first thing that the map gets wrong, or a limit.
pub fn check_morphism(source: &Nfa, target: &Nfa, map: &[StateId]) -> Result<(), MorphismError> {
    if map.len() != source.state_count()
        || map.iter().any(|image| image.index() >= target.state_count())
    {
        return Err(MorphismError::NotAMap);
    }
    let (source, target) = align(source, target)?;
    let is_kept = |state: StateId| {
        let image = map[state.index()];
        let has_image = |edge: &Edge| {
            target
                .edges_on(image, edge.class)
                .binary_search_by_key(&map[edge.target.index()], |edge| edge.target)
                .is_ok()
        };
        source.edges(state).iter().all(has_image)
            && source.is_initial(state) <= target.is_initial(image)
            && source.is_final(state) <= target.is_final(image)
    };
    source
        .states()
        .find(|&state| !is_kept(state))
        .map_or(Ok(()), |state| Err(MorphismError::ArrowLost(state)))
}

/// Checks that `map` is a morphism that is surjective and Out-surjective.
///
/// ```
/// use minimize::{Nfa, StateId};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// // It would merge a final state with one that is not.
/// assert!(minimize::check_quotient(&even, &any_a, &[0, 0].map(StateId::new)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The first thing that the map gets wrong, or a limit.
pub fn check_quotient(source: &Nfa, target: &Nfa, map: &[StateId]) -> Result<(), MorphismError> {
    check_morphism(source, target, map)?;
    let (source, target) = align(source, target)?;
    let mut is_covered = vec![false; target.state_count()];
    for (state, &image) in source.states().zip(map) {
        is_covered[image.index()] |= source.is_initial(state) == target.is_initial(image);
        let mut moves: Vec<_> =
            source.edges(state).iter().map(|edge| (edge.class, map[edge.target.index()])).collect();
        moves.sort_unstable();
        moves.dedup();
        if moves.len() != target.edges(image).len()
            || source.is_final(state) != target.is_final(image)
        {
            return Err(MorphismError::NotLocallySurjective(state));
        }
    }
    target
        .states()
        .find(|state| !is_covered[state.index()])
        .map_or(Ok(()), |state| Err(MorphismError::NotSurjective(state)))
}

/// Checks that `map` is a morphism that is surjective and In-surjective.
///
/// ```
/// use minimize::{Nfa, StateId};
///
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// let just_a = Nfa::from_edges([0], [(0, 'a', 1)], [1])?;
/// assert!(minimize::check_coquotient(&two_ways, &just_a, &[0, 1, 1].map(StateId::new)).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The first thing that the map gets wrong, or a limit.
pub fn check_coquotient(source: &Nfa, target: &Nfa, map: &[StateId]) -> Result<(), MorphismError> {
    check_quotient(&reverse(source)?, &reverse(target)?, map)
}

/// With each state replaced by its image. The others stay, without an edge.
pub(crate) fn with_images(
    nfa: &Nfa,
    image: impl Fn(StateId) -> StateId,
) -> Result<Nfa, LimitError> {
    let mut builder = automaton::ClassBuilder::new(nfa.alphabet());
    builder.ensure_states(nfa.state_count());
    for (source, edge) in nfa.all_edges() {
        builder.add_edge(image(source), edge.class, image(edge.target));
    }
    for &state in nfa.initial() {
        builder.add_initial(image(state));
    }
    for state in nfa.finals() {
        builder.add_final(image(state));
    }
    builder.build()
}
