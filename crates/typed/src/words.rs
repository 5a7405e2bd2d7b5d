//! A list of literal words, one to a line.

use alphabet::notation;
use automaton::Nfa;
use sketch::{Fault, Warnings};

/// The minimal DFA of the words.
pub fn read(text: &str, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let mut words = Vec::new();
    let mut unquoted = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let word = line.trim_matches([' ', '\t']);
        if word.is_empty() {
            continue;
        } else if word.len() < line.len() {
            warnings.add(number, "the blanks around a word are left out");
        }
        match notation::unquote_invisible(word) {
            Some(word) => unquoted.push(word),
            None => words.push(word),
        }
    }
    words.extend(unquoted.iter().map(String::as_str));
    if words.is_empty() {
        warnings.add(None, "there is no word in it, so the language is empty");
    }
    Ok(minimize::dfa_of_words(words)?.into())
}
