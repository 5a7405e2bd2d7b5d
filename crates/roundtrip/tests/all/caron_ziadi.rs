//! Θ inverts Glushkov's construction, and refuses just what is not in its image.

use std::collections::BTreeSet;

use roundtrip::*;
use testkit::*;

#[test]
fn shuffled_glushkov_automata_give_one_expression_with_that_automaton() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let given = random_regex(
            &mut rng,
            1 + round % 12,
            "ab",
            [Features::Plain, Features::Nullable, Features::Full][round % 3],
        );
        let nfa = psi::glushkov(&given).unwrap();
        if automaton::useful_states(&nfa).len() < nfa.state_count() {
            continue;
        }
        let found = caron_ziadi(&shuffled(&mut rng, &nfa))
            .unwrap_or_else(|error| panic!("{given}: {error}"));
        assert!(
            automaton::isomorphism(&psi::glushkov(&found).unwrap(), &nfa).unwrap().is_some(),
            "{given} became {found}"
        );
        assert_eq!(found.letters() as usize, nfa.state_count() - 1);
        assert_eq!(found.star_normal_form().unwrap(), found, "{given}");
        assert_eq!(caron_ziadi(&shuffled(&mut rng, &nfa)).unwrap(), found);
    }
}

/// Every expression with each of `letters` once, up to the order of sums.
fn expressions(letters: &[char]) -> Vec<String> {
    let mut plain = Vec::from_iter((letters.len() == 1).then(|| letters[0].to_string()));
    for mask in 1..(1 << letters.len()) - 1 {
        let side = |bit| {
            (0..letters.len())
                .filter(|index| mask >> index & 1 == bit)
                .map(|index| letters[index])
                .collect::<Vec<_>>()
        };
        for left in expressions(&side(0)) {
            plain.extend(
                expressions(&side(1))
                    .iter()
                    .flat_map(|right| [format!("{left}{right}"), format!("{left}|{right}")]),
            );
        }
    }
    plain
        .iter()
        .flat_map(|text| ["", "?", "+", "*"].map(|sign| format!("(?:{text}){sign}")))
        .collect()
}

#[test]
fn refusals_agree_with_a_search_over_all_expressions() {
    let letters = ['a', 'b', 'c'];
    let state_of = |nfa: &Nfa, edge: automaton::Edge| {
        letters
            .iter()
            .position(|&letter| nfa.alphabet().class(edge.class) == &letter.into())
            .unwrap()
    };
    let code = |nfa: &Nfa| {
        let mut row = vec![3; nfa.state_count()];
        for (_, edge) in nfa.all_edges() {
            row[edge.target.index()] = state_of(nfa, edge);
        }
        let edges = nfa
            .all_edges()
            .map(|(state, edge)| 1 << (4 * row[state.index()] + state_of(nfa, edge)));
        edges.chain(nfa.finals().map(|state| 1 << (4 * row[state.index()] + 3))).sum::<u32>()
    };
    let image: BTreeSet<u32> = expressions(&letters)
        .iter()
        .map(|text| code(&psi::glushkov(&text.parse().unwrap()).unwrap()))
        .collect();
    for bits in 0..1_u32 << 16 {
        let mut builder = NfaBuilder::new();
        builder.add_initial(StateId::new(3));
        for bit in (0..16).filter(|bit| bits >> bit & 1 == 1) {
            match letters.get(bit % 4) {
                Some(&letter) => {
                    builder.add_edge(StateId::new(bit / 4), letter, StateId::new(bit % 4))
                }
                None => builder.add_final(StateId::new(bit / 4)),
            };
        }
        assert_eq!(
            caron_ziadi(&builder.build().unwrap()).is_ok(),
            image.contains(&bits),
            "{bits:#x}"
        );
    }
}

#[test]
fn each_condition_is_named() {
    for (arrows, finals, condition) in [
        ("0a1 1b0", "1", "not standard"),
        ("0a1 1b1", "1", "not homogeneous"),
        ("0a1 0b2", "1", "not a hammock"),
        ("0a1 1b2 2a1", "12", "not stable"),
        ("0a1 0b2 0c3 3a1 1a1 1b2 2a1 2b2", "12", "not transverse"),
        ("0a1 0b2 1c3 1d4 2d4", "34", "not reducible"),
    ] {
        assert!(
            caron_ziadi(&edges(arrows, "0", finals)).unwrap_err().to_string().contains(condition),
            "{condition}"
        );
    }
}

#[test]
fn one_or_more_stands_only_where_a_star_cannot() {
    for (given, found) in
        [("(a+)?b", "a*b"), ("a+b", "a+b"), ("a+|b?", "a*|b"), ("(a*b*)*", "(a|b)*")]
    {
        assert_eq!(
            caron_ziadi(&psi::glushkov(&given.parse().unwrap()).unwrap()).unwrap().to_string(),
            found
        );
    }
}
