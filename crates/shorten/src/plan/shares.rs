//! How the steps of a search are shared among its stages. Each gets one part in so many.
//!
//! The parts need not add up, since most stages end early. Those that find new shapes get the large
//! ones, and those that only trim a result the small ones.

/// Looking for a cut, with the searches for its two factors.
pub(super) const CUT: u64 = 2;
/// Making the given expression safe, or searching for a small NFA.
pub(super) const START: u64 = 2;
/// The beams over the orders of the whole language's automata.
pub(super) const ELIMINATION: u64 = 3;
/// Those of a factor. Its automata are small, and their orders are soon exhausted.
pub(super) const INNER_ELIMINATION: u64 = 12;
/// Searching each subterm of the result again.
pub(super) const REBUILD: u64 = 3;
/// Building the residual automata.
pub(super) const GRAPHS: u64 = 4;
/// The repair of one term, or the reduction or elimination of one further NFA.
pub(super) const CANDIDATE: u64 = 8;
/// Polishing a term that has had no other stage.
pub(super) const ONLY_POLISH: u64 = 16;
/// Polishing each of several terms that other stages have given.
pub(super) const POLISH: u64 = 24;
