//! Automata so small that a set of their states is one integer.

use automaton::ClassId;

/// A set of states, each of which has a slot.
pub type Slots = u128;
/// The number of a class, or the number of classes for ε.
pub(crate) type Letter = usize;
/// A word, by its classes.
pub(crate) type Letters = std::rc::Rc<[ClassId]>;

/// How many slots there are.
pub const SLOTS: usize = Slots::BITS as usize;
/// The slot where every path starts. No arrow enters it.
pub const SOURCE: usize = 0;
/// The slot where every path ends. No arrow leaves it.
pub const SINK: usize = 1;
/// The slots that are left for states.
pub const MOST_STATES: usize = SLOTS - 2;
/// The source and the sink.
pub(crate) const ENDS: Slots = 1 << SOURCE | 1 << SINK;
