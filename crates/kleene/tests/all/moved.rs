//! Released types that are now defined in another crate keep their paths, and all that they had.
#![cfg(feature = "files")]

use std::collections::HashSet;

use kleene::formats::{self, Format, Labels, Linearity, ReadOptions, Warning, Written};
use kleene::{Nfa, Setting};

#[test]
fn the_enums_keep_their_variants_and_names() {
    use Setting::*;
    let settings = [
        Syntax,
        OutSyntax,
        Flags,
        Ascii,
        Search,
        Backtracking,
        Format,
        Labels,
        Initial,
        Final,
        Weights,
    ];
    assert_eq!(HashSet::from(settings).len(), settings.len());

    let labels = [formats::Labels::default(), "list".parse().unwrap()];
    assert_eq!(labels, [formats::Labels::Native, formats::Labels::List]);
    assert_eq!(
        formats::Labels::ALL[2..],
        [("token", formats::Labels::Token), ("regex", formats::Labels::Regex)]
    );
}

#[test]
fn the_structs_keep_their_fields() {
    let mut options = ReadOptions::default();
    options.labels = Labels::Token;
    let warning: Warning =
        formats::read(b"initial p\np a q", &options).unwrap().warnings[0].clone();
    let Warning { line, message, .. } = &warning;
    assert_eq!((*line, message), (None, &warning.to_string()));

    let nfa = Nfa::from_edges([0, 1], [(0, 'a', 1)], [1]).unwrap();
    let Written { text, notes, .. } = formats::write(&nfa, Format::Att).unwrap();
    assert!(text.contains('a') && notes[0].starts_with("the att format has one initial state"));
    for linearity in [Linearity::Left, Linearity::Right] {
        assert_eq!(formats::Grammar::from_nfa(&nfa, linearity).unwrap().linearity(), linearity);
    }
}
