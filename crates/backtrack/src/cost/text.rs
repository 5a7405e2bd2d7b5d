//! From classes to the characters of an attack.

use alphabet::ClassId;

use super::Attack;
use crate::graph::{Graph, Point};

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
    let mut classes = graph.preferred_classes();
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
    let spelled = |word: &Vec<ClassId>| word.iter().map(|&class| graph.character(class)).collect();
    Attack { parts: words.iter().map(spelled).collect(), has_stand_ins: false }
}
