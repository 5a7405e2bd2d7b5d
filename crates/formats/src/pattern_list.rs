//! A list of patterns, one to a line.

use crate::{ReadError, Warning, decode};

/// The lines of a file of patterns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternList {
    /// Each line that is not empty, with its number from 1. Blanks and `#` belong to the pattern.
    pub lines: Vec<(usize, String)>,
    /// That the encoding was guessed, if it was.
    pub warning: Option<Warning>,
}

/// Reads a file with one pattern to a line. The patterns are not parsed, so that one bad line does
/// not hide the rest.
pub fn read_pattern_list(bytes: &[u8]) -> Result<PatternList, ReadError> {
    let (text, warning) = decode(bytes)?;
    let mut lines = Vec::new();
    for (index, line) in text.lines().enumerate() {
        if !line.is_empty() {
            lines.push((index + 1, line.to_owned()));
        }
    }
    Ok(PatternList { lines, warning })
}
