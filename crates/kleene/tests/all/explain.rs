//! The automata of a working, against what each stage has to be.

use kleene::explain::{self, Figure, Kind};
use kleene::phi::{Generalized, Order, Vertex};
use kleene::*;
use testkit::{Rng, accepted, random_dfa, random_nfa};

fn language_of(figure: &Figure) -> Language {
    let mut generalized = Generalized::new(figure.automaton.state_count());
    let one = Regex::empty_word();
    generalized.add_edge(Vertex::Source, &one, Vertex::State(figure.automaton.initial()[0]));
    for state in figure.automaton.finals() {
        generalized.add_edge(Vertex::State(state), &one, Vertex::Sink);
    }
    for (&(source, target), label) in &figure.labels {
        generalized.add_edge(Vertex::State(source), label, Vertex::State(target));
    }
    generalized.eliminate(Order::Naive).unwrap().into()
}

#[test]
fn each_step_of_an_elimination_keeps_the_language_and_loses_one_state() {
    let mut rng = Rng::with_seed(1);
    for round in 0..60 {
        let nfa = random_nfa(&mut rng, 1 + round % 5, "ab", 1.2);
        let mut order: Vec<StateId> = nfa.states().collect();
        rng.shuffle(&mut order);
        let steps = explain::elimination(&nfa, &order).unwrap();
        let figures: Vec<&Figure> = steps.iter().filter_map(|step| step.figure.as_ref()).collect();
        assert_eq!(figures.len(), order.len() + 1);
        for (done, figure) in figures.into_iter().enumerate() {
            let mut left = order[done..].to_vec();
            left.sort();
            assert_eq!(figure.origins.concat(), left);
            assert_eq!(language_of(figure).equivalence(&nfa.clone().into()).unwrap(), None);
        }
        assert!(explain::elimination(&nfa, &[order[0], order[0]]).is_err());
    }
}

#[test]
fn the_subsets_gain_one_row_of_edges_at_a_time() {
    let mut rng = Rng::with_seed(2);
    for round in 0..60 {
        let nfa = random_nfa(&mut rng, 1 + round % 6, "ab", 1.3);
        let step = explain::subsets(&nfa).unwrap().remove(0);
        let whole = &step.figure.as_ref().unwrap().automaton;
        assert_eq!(accepted(whole, "ab", 6), accepted(&nfa, "ab", 6));
        for row in 0..step.rows.len() {
            let stage = step.figure_at(row).unwrap().unwrap().automaton;
            assert!(stage.all_edges().eq(whole.all_edges().filter(|edge| edge.0.index() <= row)));
            assert!(stage.states().all(|state| stage.is_final(state) == whole.is_final(state)));
        }
        assert!(step.figure_at(step.rows.len()).unwrap().is_none());
    }
}

#[test]
fn round_k_merges_the_states_that_no_word_of_length_k_tells_apart() {
    let mut rng = Rng::with_seed(3);
    for round in 0..60 {
        let dfa = automaton::determinize(&random_dfa(&mut rng, 2 + round % 7, "ab", 1.0)).unwrap();
        if automaton::trim(&dfa).unwrap().state_count() < dfa.state_count() {
            continue;
        }
        let steps = explain::minimization(&dfa).unwrap();
        assert_eq!([steps[0].kind, steps[1].kind], [Kind::Rounds, Kind::Distinguishability]);
        assert!(
            steps.iter().all(|step| step.rows.iter().all(|row| row.len() == step.headings.len()))
        );
        let table = minimize::distinguishability(&dfa).unwrap();
        for row in 0..steps[0].rows.len() {
            let classes = steps[0].figure_at(row).unwrap().unwrap().origins;
            for (first, second) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
                let are_merged =
                    classes.iter().any(|class| class.contains(&first) && class.contains(&second));
                assert_eq!(
                    are_merged,
                    table.length(first, second).is_none_or(|length| length as usize > row)
                );
            }
        }
        let last = &steps[0].figure.as_ref().unwrap().automaton;
        assert!(
            automaton::isomorphism(last, &minimize::minimal_dfa(&dfa).unwrap()).unwrap().is_some()
        );
    }
}

#[test]
fn a_working_is_bounded_and_its_pictures_keep_text_as_text() {
    let nfa = psi::glushkov(&"(<|&)*a{30}".parse().unwrap()).unwrap();
    let order: Vec<StateId> = nfa.states().collect();
    let outcome = Limits::default().with_length(1000).apply(|| explain::elimination(&nfa, &order));
    assert!(matches!(outcome, Err(Error::Limit(error)) if error.limit() == Some(Limit::Length)));
    let last = explain::elimination(&nfa, &order).unwrap().pop().unwrap().figure.unwrap();
    let svg = last.to_svg(Syntax::Regex).unwrap();
    assert!(svg.contains("&lt;") && svg.contains("&amp;") && svg.contains("(start)"));
}
