//! Runs the Rust examples of the README and the docs as tests.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/guide.md")]
#[doc = include_str!("../../../docs/library.md")]
#[doc = include_str!("../../../docs/limits.md")]
struct Pages;
