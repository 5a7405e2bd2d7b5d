//! What an algorithm charges its [`Budget`](crate::Budget) for one turn of a loop, and for one item
//! that it holds.
//!
//! A step stands for about a nanosecond, so that one limit means a like time in every algorithm. A
//! loop is weighed by the unit that is nearest to a turn of it, or by a few of those. That needs to
//! be right only within a small factor. To raise a charge can make a job fail that had succeeded.
//!
//! ```
//! use limits::{Budget, units};
//!
//! let (mut budget, edges) = (Budget::new("the walk"), 1000);
//! budget.steps_for_each(edges, units::VISIT)?;
//! budget.memory(edges, units::SMALL_ITEM)?;
//! assert_eq!(budget.spent(), 20_000);
//! # Ok::<(), limits::LimitError>(())
//! ```

/// The steps to compare or add two numbers that are at hand.
pub const COMPARE: usize = 2;
/// The steps to take the next item of a table, and to test it.
pub const READ: usize = 4;
/// The steps to work out an item, and to put it in a table.
pub const WRITE: usize = 10;
/// The steps of a few reads and writes that lie apart, as in following an edge.
pub const VISIT: usize = 20;
/// The steps to find a key in a hash table.
pub const LOOK_UP: usize = 40;
/// The steps to add a key to a hash table that grows.
pub const INSERT: usize = 60;
/// The steps to make something on the heap, and to free it.
pub const ALLOCATE: usize = 100;
/// The steps to start another algorithm on a small input.
pub const SET_UP: usize = 1000;

/// The bytes of a few ids, such as an edge.
pub const SMALL_ITEM: usize = 16;
/// The bytes of such an item in a hash table.
pub const ENTRY: usize = 32;
/// The bytes of a node with its side tables.
pub const NODE: usize = 64;
/// The bytes of an item that has a part on the heap, such as a set or a text.
pub const LARGE_ITEM: usize = 96;
