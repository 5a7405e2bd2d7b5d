//! Large automata of the shapes that people minimise, each hard in its own way.

use automaton::{Nfa, NfaBuilder, StateId, Symbol, SymbolSet};
use fastrand::Rng;

/// A one-letter cycle whose final states spell a Fibonacci word of at least `least` letters: the
/// worst case of Hopcroft's algorithm (Castiglione, Restivo and Sciortino 2008).
pub fn fibonacci_cycle(least: usize) -> Nfa {
    let mut shorter = vec![false];
    let mut word = vec![false, true];
    while word.len() < least {
        let longer = [&word[..], &shorter[..]].concat();
        shorter = std::mem::replace(&mut word, longer);
    }
    let next = |state, _| (state + 1) % word.len();
    complete_dfa(word.len(), &['a'.into()], next, |state| word[state])
}

/// The trim part, about two thirds, of a random DFA of `classes` states whose states are copied until
/// there are `states`.
pub fn collapsing_dfa(rng: &mut Rng, states: usize, classes: usize) -> Nfa {
    let moves: Vec<[usize; 2]> =
        (0..classes).map(|_| [rng.usize(..classes), rng.usize(..classes)]).collect();
    let finals: Vec<bool> = (0..classes).map(|_| rng.bool()).collect();
    let copies = states / classes;
    let next = |state: usize, letter: usize| {
        moves[state % classes][letter] + classes * rng.usize(..copies)
    };
    let is_final = |state| finals[state % classes];
    let whole = complete_dfa(classes * copies, &['a'.into(), 'b'.into()], next, is_final);
    automaton::trim(&whole).expect("within the limits").into_owned()
}

/// The numbers modulo `states`, where `a` adds one and `b` halves. Zero is initial and final.
pub fn deep_cyclic_dfa(states: usize) -> Nfa {
    let next = |state: usize, letter| if letter == 0 { (state + 1) % states } else { state / 2 };
    complete_dfa(states, &['a'.into(), 'b'.into()], next, |state| state == 0)
}

/// A random complete DFA over `symbols` named symbols.
pub fn wide_dfa(rng: &mut Rng, states: usize, symbols: usize) -> Nfa {
    let symbols: Vec<Symbol> = (0..symbols).map(|number| named(&format!("s{number}"))).collect();
    let finals: Vec<bool> = (0..states).map(|_| rng.bool()).collect();
    complete_dfa(states, &symbols, |_, _| rng.usize(..states), |state| finals[state])
}

/// The tree of `words` random words, each of a few syllables. States are numbered as they are made.
pub fn trie(rng: &mut Rng, words: usize) -> Nfa {
    let mut builder = NfaBuilder::new();
    let root = builder.add_state();
    builder.add_initial(root);
    let mut children = std::collections::HashMap::new();
    for _ in 0..words {
        let mut state = root;
        for place in 0..rng.usize(4..=12) {
            let letters: &[u8] = if place % 2 == 0 { b"bcdfghjklmnpqrstvwxyz" } else { b"aeiou" };
            let letter = char::from(letters[rng.usize(..letters.len())]);
            state = *children.entry((state, letter)).or_insert_with(|| {
                let child = builder.add_state();
                builder.add_edge(state, letter, child);
                child
            });
        }
        builder.add_final(state);
    }
    builder.build().expect("within the limits")
}

/// The union of `rules` signatures as an intrusion detector has them, over 256 named bytes. Each is
/// looked for anywhere in a packet, and is made of letters in either case, digits and wildcards.
pub fn network_rules(rng: &mut Rng, rules: usize) -> Nfa {
    let bytes = |wanted: &dyn Fn(u8) -> bool| -> SymbolSet {
        (0..=u8::MAX)
            .filter(|&byte| wanted(byte))
            .map(|byte| named(&format!("x{byte:02x}")))
            .collect()
    };
    let any = bytes(&|_| true);
    let mut builder = NfaBuilder::new();
    let start = builder.add_state();
    builder.add_initial(start);
    for _ in 0..rules {
        let mut state = builder.add_state();
        builder.add_epsilon(start, state).add_edge(state, any.clone(), state);
        for place in 0..rng.usize(7..=17) {
            let next = builder.add_state();
            let label = match rng.u8(..20) {
                0 | 5 if place > 1 => bytes(&|byte| byte != b'\n'),
                1 => {
                    let digits = bytes(&|byte| byte.is_ascii_digit());
                    builder.add_edge(next, digits.clone(), next);
                    digits
                }
                2..5 => {
                    let signs = b" /.=&?:-_%;,<>\r\0";
                    let sign = signs[rng.usize(..signs.len())];
                    bytes(&|byte| byte == sign)
                }
                _ => {
                    let letter = rng.u8(b'a'..=b'z');
                    bytes(&|byte| byte.to_ascii_lowercase() == letter)
                }
            };
            builder.add_edge(state, label, next);
            state = next;
        }
        builder.add_final(state);
    }
    builder.build().expect("within the limits")
}

fn named(name: &str) -> Symbol {
    Symbol::from_token(name).expect("a name is not empty")
}

fn complete_dfa(
    states: usize,
    symbols: &[Symbol],
    mut next: impl FnMut(usize, usize) -> usize,
    is_final: impl Fn(usize) -> bool,
) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.add_initial(StateId::new(0));
    for state in 0..states {
        for (number, symbol) in symbols.iter().enumerate() {
            let target = StateId::new(next(state, number));
            builder.add_edge(StateId::new(state), symbol.clone(), target);
        }
        if is_final(state) {
            builder.add_final(StateId::new(state));
        }
    }
    builder.build().expect("within the limits")
}
