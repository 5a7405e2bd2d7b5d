//! Automata and expressions, typed or random.

use automaton::{Nfa, NfaBuilder, StateId};
use fastrand::Rng;
use regex_ast::{Arena, Bounds, ExprId, Identities, Node, Operator, Regex, Syntax};

/// An expression in the papers' notation.
pub fn algebra(text: &str) -> Regex {
    Regex::parse(text, Syntax::Algebra).expect("a valid expression")
}

/// An automaton from edges such as `1a2 2ε1`, whose states are single characters, in sorted order.
pub fn edges(edges: &str, initial: &str, finals: &str) -> Nfa {
    let edges: Vec<Vec<char>> =
        edges.split_whitespace().map(|edge| edge.chars().collect()).collect();
    let mut names: Vec<char> = edges
        .iter()
        .flat_map(|edge| [edge[0], edge[2]])
        .chain(initial.chars())
        .chain(finals.chars())
        .collect();
    names.sort_unstable();
    names.dedup();
    let state = |name| StateId::new(names.partition_point(|&other| other < name));
    let mut builder = NfaBuilder::new();
    for edge in &edges {
        match edge[1] {
            'ε' => builder.add_epsilon(state(edge[0]), state(edge[2])),
            letter => builder.add_edge(state(edge[0]), letter, state(edge[2])),
        };
    }
    for name in initial.chars() {
        builder.add_initial(state(name));
    }
    for name in finals.chars() {
        builder.add_final(state(name));
    }
    builder.build().expect("a small automaton").with_names(|state| names[state.index()].to_string())
}

/// A random automaton with about `density` edges for each state and letter. The letter `ε` gives
/// ε-edges. State 0 is initial, and now and then another.
pub fn random_nfa(rng: &mut Rng, states: usize, letters: &str, density: f64) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.ensure_states(states).add_initial(StateId::new(0));
    let any = |rng: &mut Rng| StateId::new(rng.usize(..states));
    for letter in letters.chars() {
        for _ in 0..(density * states as f64).round() as usize {
            match letter {
                'ε' if rng.bool() => builder.add_epsilon(any(rng), any(rng)),
                'ε' => continue,
                _ => builder.add_edge(any(rng), letter, any(rng)),
            };
        }
    }
    if rng.u8(..3) == 0 {
        builder.add_initial(any(rng));
    }
    for _ in 0..states.div_ceil(2) {
        builder.add_final(any(rng));
    }
    builder.build().expect("within the limits")
}

/// A random automaton that is trim and has exactly `states` states.
pub fn random_trim_nfa(rng: &mut Rng, states: usize, letters: &str, density: f64) -> Nfa {
    let mut candidates = std::iter::repeat_with(|| random_nfa(rng, states, letters, density));
    candidates.find(|nfa| automaton::useful_states(nfa).len() == states).expect("an endless supply")
}

/// A random DFA in which each edge is present with probability `fill`, and half the states are final.
pub fn random_dfa(rng: &mut Rng, states: usize, letters: &str, fill: f64) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.ensure_states(states).add_initial(StateId::new(0));
    for state in (0..states).map(StateId::new) {
        for letter in letters.chars() {
            if rng.f64() < fill {
                builder.add_edge(state, letter, StateId::new(rng.usize(..states)));
            }
        }
        if rng.bool() {
            builder.add_final(state);
        }
    }
    builder.build().expect("within the limits")
}

/// The automaton of one word.
pub fn chain(word: impl IntoIterator<Item = char>) -> Nfa {
    let mut builder = NfaBuilder::new();
    let mut last = builder.add_state();
    builder.add_initial(last);
    for letter in word {
        let next = builder.add_state();
        builder.add_edge(std::mem::replace(&mut last, next), letter, next);
    }
    builder.add_final(last);
    builder.build().expect("within the limits")
}

/// The automaton with its states renumbered at random.
pub fn shuffled(rng: &mut Rng, nfa: &Nfa) -> Nfa {
    let mut image: Vec<StateId> = nfa.states().collect();
    rng.shuffle(&mut image);
    let mut builder = automaton::ClassBuilder::new(nfa.alphabet());
    builder.ensure_states(nfa.state_count());
    for (source, edge) in nfa.all_edges() {
        builder.add_edge(image[source.index()], edge.class, image[edge.target.index()]);
    }
    for state in nfa.initial() {
        builder.add_initial(image[state.index()]);
    }
    for state in nfa.finals() {
        builder.add_final(image[state.index()]);
    }
    builder.build().expect("within the limits")
}

/// The automaton over `letters` whose edges, initial and final states are the bits of `code`.
/// The codes below `1 << ((letters × states + 2) × states)` give every automaton once.
pub fn numbered_nfa(states: usize, letters: &str, mut code: u64) -> Nfa {
    let mut bit = || {
        let is_set = code & 1 == 1;
        code >>= 1;
        is_set
    };
    let mut builder = NfaBuilder::new();
    builder.ensure_states(states);
    for source in (0..states).map(StateId::new) {
        if bit() {
            builder.add_initial(source);
        }
        if bit() {
            builder.add_final(source);
        }
        for (letter, target) in
            letters.chars().flat_map(|letter| (0..states).map(move |target| (letter, target)))
        {
            if bit() {
                builder.add_edge(source, letter, StateId::new(target));
            }
        }
    }
    builder.build().expect("a small automaton")
}

/// What a random expression may use. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Features {
    /// Letters, sum, product and star.
    Plain,
    /// The empty word, one-or-more and options.
    Nullable,
    /// The empty language and counted repeats.
    Full,
    /// Intersection, difference, complement, shuffle and reversal.
    Unrestricted,
}

/// A random expression with `leaves` atoms over `letters`.
pub fn random_regex(rng: &mut Rng, leaves: usize, letters: &str, features: Features) -> Regex {
    fn grow(
        rng: &mut Rng,
        arena: &mut Arena,
        leaves: usize,
        letters: &[char],
        features: Features,
    ) -> ExprId {
        let body = if leaves <= 1 {
            match rng.u8(..12) {
                0 if features >= Features::Nullable => ExprId::ONE,
                1 if features >= Features::Full => ExprId::ZERO,
                _ => arena.letter(letters[rng.usize(..letters.len())]),
            }
        } else {
            let split = rng.usize(1..leaves);
            let [left, right] =
                [split, leaves - split].map(|leaves| grow(rng, arena, leaves, letters, features));
            arena.add(match rng.usize(..12) {
                index @ 0..3 if features == Features::Unrestricted => Node::Binary(
                    [Operator::Intersection, Operator::Difference, Operator::Shuffle][index],
                    left,
                    right,
                ),
                0..5 => Node::Sum(left, right),
                _ => Node::Product(left, right),
            })
        };
        let min = rng.u32(..3);
        arena.add(match rng.u8(..16) {
            0..3 => Node::Star(body),
            3 if features >= Features::Nullable => Node::Plus(body),
            4 if features >= Features::Nullable => Node::Optional(body),
            5 if features >= Features::Full => {
                Node::Repeat(body, Bounds { min, max: rng.bool().then(|| min + rng.u32(..2)) })
            }
            6 if features == Features::Unrestricted => Node::Complement(body),
            7 if features == Features::Unrestricted => Node::Reverse(body),
            _ => return body,
        })
    }
    let mut arena = Arena::new(Identities::None);
    let root = grow(rng, &mut arena, leaves, &letters.chars().collect::<Vec<_>>(), features);
    arena.extract(root).expect("within the limits")
}

/// Every expression of up to `size` nodes over `atoms`, with sum, product, star, one-or-more and
/// option, as fully parenthesised text in `regex` syntax.
pub fn all_patterns(atoms: &[&str], size: usize) -> Vec<String> {
    let mut by_size: Vec<Vec<String>> =
        vec![Vec::new(), atoms.iter().map(ToString::to_string).collect()];
    for size in 2..=size {
        let mut patterns: Vec<String> = by_size[size - 1]
            .iter()
            .flat_map(|body| ["*", "+", "?"].map(|sign| format!("({body}){sign}")))
            .collect();
        for split in 1..size - 1 {
            for left in &by_size[split] {
                patterns.extend(
                    by_size[size - 1 - split]
                        .iter()
                        .flat_map(|right| ["|", ""].map(|sign| format!("({left}{sign}{right})"))),
                );
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}

/// Every ordering of the first `count` states.
pub fn all_orders(count: usize) -> Vec<Vec<StateId>> {
    (0..count).fold(vec![Vec::new()], |orders, next| {
        let insertions = |order: &Vec<StateId>| {
            (0..=next)
                .map(|place| [&order[..place], &[StateId::new(next)], &order[place..]].concat())
                .collect::<Vec<_>>()
        };
        orders.iter().flat_map(insertions).collect()
    })
}

/// Every recursive division of the states, with both orders of each two parts.
pub fn all_divisions<T: Clone>(
    count: usize,
    state: fn(StateId) -> T,
    join: fn(T, T) -> T,
) -> Vec<T> {
    // Those of each set of states, whose members are the bits of its number.
    let mut by_set: Vec<Vec<T>> = vec![Vec::new()];
    for set in 1_usize..1 << count {
        let mut divisions = Vec::new();
        if set.is_power_of_two() {
            divisions.push(state(StateId::new(set.trailing_zeros() as usize)));
        }
        for part in (1..set).filter(|part| part & !set == 0) {
            for first in &by_set[part] {
                let seconds = by_set[set ^ part].iter();
                divisions.extend(seconds.map(|second| join(first.clone(), second.clone())));
            }
        }
        by_set.push(divisions);
    }
    by_set.pop().unwrap_or_default()
}
