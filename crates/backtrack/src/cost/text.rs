//! From classes to the characters of an attack.

use alphabet::{ClassId, Symbol};

use super::Attack;
use crate::graph::{Graph, Point};

/// The classes, those with a member that is easiest to read and type first.
pub(super) fn preferred_classes(graph: &Graph) -> Vec<ClassId> {
    let mut classes: Vec<ClassId> = graph.alphabet.ids().collect();
    classes.sort_by_cached_key(|&class| {
        let shown = character(graph, class);
        let kinds = [
            shown.is_ascii_lowercase(),
            shown.is_ascii_alphanumeric(),
            shown.is_ascii_graphic(),
            shown == ' ',
            shown.is_ascii(),
        ];
        (kinds.map(|is_of_kind| !is_of_kind), shown)
    });
    classes
}

/// Short words that may make a match fail: first those whose characters the fewest letters read.
pub(super) fn endings(graph: &Graph) -> Vec<Vec<ClassId>> {
    let mut label_uses = vec![0_usize; graph.labels.len()];
    for (point, letter) in graph.points.iter().zip(&graph.letters) {
        if let (Point::Read(label, _), Some(_)) = (point, letter) {
            label_uses[label.index()] += 1;
        }
    }
    let mut readers = vec![0; graph.alphabet.len()];
    for (classes, uses) in graph.labels.iter().zip(label_uses) {
        for class in classes {
            readers[class.index()] += uses;
        }
    }
    let mut classes = preferred_classes(graph);
    classes.sort_by_key(|&class| readers[class.index()]);
    let mut endings: Vec<Vec<ClassId>> = classes.iter().map(|&class| vec![class]).collect();
    endings.insert(1, Vec::new());
    // Some engines' `$` holds before a last newline.
    endings.insert(2, vec![classes[0]; 2]);
    endings
}

/// The word in which every second of `words` stands `times` times.
pub(super) fn pumped(words: &[Vec<ClassId>], times: usize) -> Vec<ClassId> {
    let mut text = Vec::new();
    for (index, word) in words.iter().enumerate() {
        text.extend(word.repeat(if index % 2 == 1 { times } else { 1 }));
    }
    text
}

pub(super) fn attack(graph: &Graph, words: &[Vec<ClassId>]) -> Attack {
    let spelled = |word: &Vec<ClassId>| word.iter().map(|&class| character(graph, class)).collect();
    Attack(words.iter().map(spelled).collect())
}

fn character(graph: &Graph, class: ClassId) -> char {
    /// It stands out where a text is to go wrong.
    const STRAY: char = '!';
    let symbols = graph.alphabet.class(class);
    let is_mixed = symbols.contains(&STRAY.into()) && symbols.contains(&char::MAX.into());
    match symbols.representative() {
        Some(Symbol::Char(character)) if !is_mixed => character,
        _ => STRAY,
    }
}
