//! Every operation and decision, against the words of its operands.

use automaton::*;
use testkit::{Rng, Words, accepted, all_words, edges, path_counts, random_nfa};

fn samples(seed: u64, letters: &'static str) -> impl Iterator<Item = (Nfa, Nfa)> {
    let mut rng = Rng::with_seed(seed);
    (0..300).map(move |round| {
        (
            random_nfa(&mut rng, 1 + round % 5, letters, 1.0),
            random_nfa(&mut rng, 1 + round % 4, &letters[round % 3 / 2..], 1.2),
        )
    })
}

fn language(nfa: &Nfa) -> Words {
    accepted(nfa, "ab", 5)
}

fn words_where(test: impl Fn(&str) -> bool) -> Words {
    all_words("ab", 5).into_iter().filter(|word| test(word)).collect()
}

#[test]
fn conversions_keep_the_language() {
    for (nfa, _) in samples(1, "abε") {
        let expected = language(&nfa);
        let dfa = determinize(&nfa).unwrap();
        let completed = complete(&dfa, &'c'.into()).unwrap();
        assert!(
            dfa.is_deterministic() && completed.is_complete() && completed.alphabet().len() == 3
        );
        let [forward, backward] =
            [Closure::Forward, Closure::Backward].map(|side| remove_epsilon(&nfa, side).unwrap());
        assert!(!forward.has_epsilon() && !backward.has_epsilon());
        for same in [
            &dfa,
            &completed,
            &*forward,
            &backward,
            &trim(&nfa).unwrap(),
            &berry_sethi(&nfa).unwrap(),
        ] {
            assert_eq!(language(same), expected);
        }
        assert_eq!(words_where(|word| nfa.accepts(&Word::from(word)).unwrap()), expected);
    }
}

#[test]
fn operations_match_their_definitions() {
    for (left, right) in samples(2, "abε") {
        let (a, b) = (language(&left), language(&right));
        assert_eq!(language(&union(&left, &right).unwrap()), &a | &b);
        assert_eq!(language(&intersection(&left, &right).unwrap()), &a & &b);
        assert_eq!(language(&difference(&left, &right).unwrap()), &a - &b);
        assert_eq!(
            language(&complement(&right, &"[ab]".parse().unwrap()).unwrap()),
            words_where(|word| !b.contains(word))
        );
        assert_eq!(
            language(&complement(&left, &'a'.into()).unwrap()),
            words_where(|word| !word.contains('b') && !a.contains(word))
        );
        assert_eq!(
            language(&reverse(&left).unwrap()),
            words_where(|word| a.contains(&word.chars().rev().collect::<String>()))
        );
        let splits = |word: &str, rest: &Words| {
            (0..=word.len()).any(|cut| a.contains(&word[..cut]) && rest.contains(&word[cut..]))
        };
        assert_eq!(
            language(&concatenation(&left, &right).unwrap()),
            words_where(|word| splits(word, &b))
        );
        let starred = (0..5).fold(words_where(str::is_empty), |found, _| {
            &found | &words_where(|word| splits(word, &found))
        });
        assert_eq!(language(&star(&left).unwrap()), starred);
        let pick = |word: &str, mask: usize| {
            word.char_indices()
                .filter(|(place, _)| mask >> place & 1 == 1)
                .map(|entry| entry.1)
                .collect::<String>()
        };
        let interleaved = |word: &str| {
            (0..32).any(|mask| a.contains(&pick(word, mask)) && b.contains(&pick(word, !mask)))
        };
        assert_eq!(language(&shuffle(&left, &right).unwrap()), words_where(interleaved));
    }
}

#[test]
fn quotients_by_a_finite_language_match_their_definitions() {
    let divisor = edges("0a1 1b2 0b2", "0", "12");
    for (nfa, _) in samples(3, "abε") {
        let long = accepted(&nfa, "ab", 7);
        let by = |join: fn(&str, &str) -> String| {
            words_where(|word| ["a", "b", "ab"].iter().any(|cut| long.contains(&join(cut, word))))
        };
        assert_eq!(
            language(&left_quotient(&divisor, &nfa).unwrap()),
            by(|cut, word| format!("{cut}{word}"))
        );
        assert_eq!(
            language(&right_quotient(&nfa, &divisor).unwrap()),
            by(|cut, word| format!("{word}{cut}"))
        );
    }
}

#[test]
fn counterexamples_are_real_and_shortest() {
    for (left, right) in samples(4, "abε") {
        let (a, b) = (accepted(&left, "ab", 7), accepted(&right, "ab", 7));
        let shortest = |words: Words| words.iter().map(String::len).min();
        let word = inclusion(&left, &right).unwrap();
        assert_eq!(word.as_ref().map(|word| word.len()), shortest(&a - &b));
        assert!(word.is_none_or(|word| (&a - &b).contains(&word.to_string())));
        let found = equivalence(&left, &right).unwrap();
        assert_eq!(found.as_ref().map(|found| found.word.len()), shortest(&a ^ &b));
        assert!(found.is_none_or(
            |found| a.contains(&found.word.to_string()) == (found.accepted_by == Side::Left)
        ));
    }
}

#[test]
fn inclusion_agrees_with_the_complement_on_every_tier_of_state_set() {
    let mut rng = Rng::with_seed(5);
    for (states, density) in [(30, 1.5), (100, 3.0), (400, 6.0), (3000, 0.7)] {
        for _ in 0..5 {
            let [left, right] =
                [8, states].map(|states| random_nfa(&mut rng, states, "ab", density));
            let expected =
                words(&difference(&left, &right).unwrap(), 1).unwrap().pop().map(|word| word.len());
            assert_eq!(inclusion(&left, &right).unwrap().map(|word| word.len()), expected);
            assert_eq!(equivalence(&right, &determinize(&right).unwrap()).unwrap(), None);
        }
    }
}

#[test]
fn properties_match_the_words() {
    for (nfa, _) in samples(6, "abε") {
        let long = accepted(&nfa, "ab", 9);
        let mut sorted: Vec<&String> = long.iter().collect();
        sorted.sort_by_key(|word| word.len());
        let listed: Vec<String> = words(&nfa, 12)
            .unwrap()
            .iter()
            .map(Word::to_string)
            .filter(|word| word.len() <= 9)
            .collect();
        assert_eq!(listed.iter().collect::<Vec<_>>(), sorted[..sorted.len().min(12)]);
        assert_eq!(is_empty(&nfa), long.is_empty());
        assert_eq!(
            is_finite(&nfa).unwrap(),
            long.iter().all(|word| word.len() < nfa.state_count())
        );
        assert_eq!(
            shortest_word(&nfa).unwrap().map(|word| word.len()),
            sorted.first().map(|word| word.len())
        );
    }
}

#[test]
fn ambiguity_is_found_with_two_real_paths() {
    for (nfa, _) in samples(7, "ab") {
        let counts = path_counts(&nfa, "ab", 7);
        let found = ambiguity(&nfa).unwrap();
        let expected = counts.iter().filter(|entry| *entry.1 > 1).map(|entry| entry.0.len()).min();
        assert_eq!(
            found.as_ref().map(|found| found.word.len()).filter(|&length| length <= 7),
            expected
        );
        let Some(Ambiguity { word, paths, .. }) = found else { continue };
        assert_ne!(paths[0], paths[1]);
        for path in paths {
            assert!(nfa.is_initial(path[0]) && nfa.is_final(path[word.len()]));
            for (step, symbol) in path.windows(2).zip(word.iter()) {
                assert!(
                    nfa.edges_on(step[0], nfa.alphabet().class_of(symbol).unwrap())
                        .iter()
                        .any(|edge| edge.target == step[1])
                );
            }
        }
    }
    for (text, is_ambiguous) in
        [("0ε1 1a2", false), ("0ε1 1a2 0a2", true), ("0ε0 0a2", true), ("0a1 1ε2 1ε3 3b2", false)]
    {
        assert_eq!(ambiguity(&edges(text, "0", "2")).unwrap().is_some(), is_ambiguous, "{text}");
    }
}

#[test]
fn isomorphism_agrees_with_trying_every_renaming() {
    let mut rng = Rng::with_seed(8);
    for round in 0..1500 {
        let left = random_nfa(&mut rng, 3, "a", 1.0);
        let right = if round % 4 == 0 {
            testkit::shuffled(&mut rng, &left)
        } else {
            random_nfa(&mut rng, 3, "a", 1.0)
        };
        let is_renaming = |map: &Vec<StateId>| {
            left.states().zip(map).all(|(state, &image)| {
                let mut targets: Vec<_> =
                    left.edges(state).iter().map(|edge| map[edge.target.index()]).collect();
                targets.sort();
                (left.is_initial(state), left.is_final(state))
                    == (right.is_initial(image), right.is_final(image))
                    && right.edges(image).iter().map(|edge| edge.target).eq(targets)
            })
        };
        let found = isomorphism(&left, &right).unwrap();
        assert_eq!(found.is_some(), testkit::all_orders(3).iter().any(is_renaming));
        assert!(found.iter().all(is_renaming));
    }
    let hexagon = edges("0a1 1a2 2a3 3a4 4a5 5a0", "", "");
    assert_eq!(isomorphism(&hexagon, &edges("0a1 1a2 2a0 3a4 4a5 5a3", "", "")).unwrap(), None);
}

#[test]
fn a_class_is_one_arrow_however_it_is_cut() {
    let (p, q) = (StateId::new(0), StateId::new(1));
    let mut builder = NfaBuilder::new();
    builder
        .add_edge(p, SymbolSet::unicode(), q)
        .add_edge(q, 'a', p)
        .add_edge(q, 'b', p)
        .add_epsilon(p, q);
    let nfa = builder.build().unwrap();
    assert_eq!((nfa.edge_count(), nfa.arrow_count()), (6, 4));
    assert_eq!(nfa.arrows(p)[0].label, Some(SymbolSet::unicode()));
}

#[test]
fn the_products_de_morgan_and_the_dual_keep_their_languages() {
    for (left, right) in samples(21, "abε") {
        let both: Words = language(&left).intersection(&language(&right)).cloned().collect();
        let whole = cartesian_product(&left, &right).unwrap();
        assert_eq!(whole.state_count(), left.state_count() * right.state_count());
        assert_eq!(language(&whole), both);
        assert_eq!(language(&intersection_by_de_morgan(&left, &right).unwrap()), both);
        assert_eq!(language(&dual(&left).unwrap().automaton), language(&left));
        let trimmed = without_epsilon_loops(&left).unwrap();
        assert_eq!(language(&trimmed), language(&left));
        assert!(
            trimmed.all_edges().all(|(state, edge)| !edge.is_epsilon() || edge.target != state)
        );
    }
}

#[test]
fn a_factor_holds_for_every_word_and_a_quotient_for_some() {
    let universe: SymbolSet = "[ab]".parse().unwrap();
    let short = edges("0a1 0b1 1a2 1b2", "0", "012");
    let mut differing = 0;
    for (whole, other) in samples(22, "abε") {
        let finite = intersection(&other, &short).unwrap();
        let parts = language(&finite);
        let words = accepted(&whole, "ab", 7);
        let after = right_factor(&finite, &whole, &universe).unwrap();
        let fits_after =
            |word: &str| parts.iter().all(|part| words.contains(&format!("{part}{word}")));
        assert_eq!(language(&after), words_where(fits_after));
        let before = left_factor(&whole, &finite, &universe).unwrap();
        let fits_before =
            |word: &str| parts.iter().all(|part| words.contains(&format!("{word}{part}")));
        assert_eq!(language(&before), words_where(fits_before));
        differing +=
            usize::from(language(&after) != language(&left_quotient(&finite, &whole).unwrap()));
    }
    assert!(differing > 30, "{differing}");
}

#[test]
fn crowded_automata_with_small_dfas_give_shortest_counterexamples() {
    let mut rng = Rng::with_seed(20);
    // Each state has several copies that move together.
    let crowded = |dfa: &Nfa| (1..6).fold(dfa.clone(), |all, _| union(&all, dfa).unwrap());
    for round in 0..20 {
        let first = testkit::random_dfa(&mut rng, [300, 1500][round / 10], "ab", 0.98);
        let word: String = (0..25).map(|_| rng.char('a'..='b')).collect();
        let extra = testkit::chain(word.chars());
        let second: Nfa = determinize(&union(&first, &extra).unwrap()).unwrap().into();
        let [left, right] = if round % 2 == 0 { [&first, &second] } else { [&second, &first] };
        let is_outside = round % 2 == 1 && !first.accepts(&Word::from(&*word)).unwrap();
        let expected = is_outside.then(|| Word::from(&*word));
        assert_eq!(inclusion(&crowded(left), &crowded(right)).unwrap(), expected);
    }
}

#[test]
fn a_path_reads_the_longest_prefix_that_has_one() {
    for (nfa, _) in samples(31, "abε") {
        let accepted = language(&nfa);
        let mut builder = ClassBuilder::new(nfa.alphabet());
        for state in nfa.states() {
            builder.add_final(state);
        }
        for &state in nfa.initial() {
            builder.add_initial(state);
        }
        for (source, edge) in nfa.all_edges() {
            builder.add_edge(source, edge.class, edge.target);
        }
        let with_a_path = language(&builder.build().unwrap());
        for word in all_words("ab", 5) {
            let Some(found) = path(&nfa, &Word::from(&*word)).unwrap() else {
                assert!(nfa.initial().is_empty());
                continue;
            };
            let states: Vec<StateId> = found.states().collect();
            assert!(nfa.is_initial(found.start));
            let mut read = String::new();
            for (&source, edge) in states.iter().zip(&found.edges) {
                assert!(nfa.edges(source).contains(edge));
                if !edge.is_epsilon() {
                    read += &nfa.alphabet().class(edge.class).single().unwrap().to_string();
                }
            }
            let longest = (0..=word.len()).rfind(|&end| with_a_path.contains(&word[..end]));
            assert_eq!((&*read, read.len()), (&word[..longest.unwrap()], found.symbols_read()));
            assert_eq!(found.is_accepting, accepted.contains(&word));
            assert!(!found.is_accepting || nfa.is_final(states[states.len() - 1]));
        }
    }
}
