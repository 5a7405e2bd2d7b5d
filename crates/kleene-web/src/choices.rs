//! The names that the page offers in its menus.

use kleene::Construction;
use kleene::formats::Format;

use crate::protocol::Choices;

pub const SVG: &str = "svg";
/// The name of `Language::to_nfa`, beside those of the constructions.
pub const SMALLEST: &str = "smallest";
/// The name of a list with a pattern on each line, beside those of the formats.
pub const PATTERNS: &str = "patterns";

pub fn choices() -> Choices {
    let mut input_formats = Vec::new();
    for &(name, format) in Format::ALL.iter().chain(Format::ONLY_READ) {
        if !matches!(format, Format::Tikz | Format::Mermaid) {
            input_formats.push(name);
        }
    }
    input_formats.push(PATTERNS);
    Choices {
        constructions: Construction::all().map(|(name, _)| name).collect(),
        input_formats,
        output_formats: output_formats(),
    }
}

pub fn output_formats() -> Vec<&'static str> {
    [SVG].into_iter().chain(Format::ALL.iter().map(|&(name, _)| name)).collect()
}
