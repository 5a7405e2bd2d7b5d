//! The two heuristics of the survey's section 2.2, against their definitions on the real labels.

use phi::*;
use testkit::{Rng, random_nfa};

/// The letters of the edges into a state, of those out of it, and of its loop.
fn surroundings(automaton: &Generalized, state: StateId) -> (Vec<i64>, Vec<i64>, Option<i64>) {
    let mut ins = Vec::new();
    let mut outs = Vec::new();
    let mut looping = None;
    for (source, label, target) in automaton.edges().unwrap() {
        let letters = label.letters() as i64;
        match (source == Vertex::State(state), target == Vertex::State(state)) {
            (true, true) => looping = Some(letters),
            (true, false) => outs.push(letters),
            (false, true) => ins.push(letters),
            (false, false) => {}
        }
    }
    (ins, outs, looping)
}

fn letters(automaton: &Generalized) -> i64 {
    automaton.edges().unwrap().iter().map(|edge| edge.1.letters() as i64).sum()
}

fn by_definition<K: Ord>(nfa: &Nfa, index: impl Fn(&Generalized, StateId) -> K) -> Vec<StateId> {
    let mut automaton = Generalized::from_nfa(nfa).unwrap();
    let mut left: Vec<_> = nfa.states().collect();
    let mut order: Vec<_> = Vec::new();
    while let Some(&next) = left.iter().min_by_key(|&&state| index(&automaton, state)) {
        automaton = automaton.without(&[next]).unwrap();
        left.retain(|&state| state != next);
        order.push(next);
    }
    order
}

#[test]
fn each_heuristic_takes_the_state_that_its_definition_names() {
    let mut rng = Rng::with_seed(5);
    for round in 0..150 {
        let nfa = random_nfa(&mut rng, 2 + round % 6, "ab", 1.1);
        let chosen = |order| Generalized::from_nfa(&nfa).unwrap().order(order).unwrap();
        let degrees = |automaton: &Generalized, state| {
            let (ins, outs, looping) = surroundings(automaton, state);
            (ins.len() * outs.len(), looping.is_some())
        };
        assert_eq!(chosen(Order::Naive), by_definition(&nfa, degrees));
        let growth =
            |automaton: &Generalized, state| letters(&automaton.without(&[state]).unwrap());
        assert_eq!(chosen(Order::DelgadoMorais), by_definition(&nfa, growth));
    }
}
