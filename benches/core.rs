//! The subset construction, minimisation and inclusion, on generated inputs.

use automaton::Nfa;
use criterion::Criterion;
use testkit::{Rng, chain, random_dfa, random_nfa};

fn pattern(text: &str) -> Nfa {
    psi::antimirov(&text.parse().unwrap()).unwrap()
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut rng = Rng::with_seed(1);
    let words: Vec<String> = (0..500).map(|_| (0..8).map(|_| rng.lowercase()).collect()).collect();
    for (name, nfa) in [
        ("one word", pattern("(a|b)*a(a|b){15}")),
        ("fixed words", random_nfa(&mut rng, 200, "ab", 2.0)),
        ("wide rows", random_nfa(&mut rng, 1000, "ab", 4.0)),
        ("sparse blocks", pattern(&format!(".*({})", words.join("|")))),
    ] {
        criterion.bench_function(&format!("subsets/{name}"), |bencher| {
            bencher.iter(|| automaton::determinize(&nfa).unwrap())
        });
    }
    for (name, dfa) in [
        ("random", random_dfa(&mut rng, 100_000, "ab", 1.0)),
        ("chain", chain(std::iter::repeat_n('a', 20_000))),
        ("cycle", pattern("(a{20000})*")),
    ] {
        criterion.bench_function(&format!("minimisation/{name}"), |bencher| {
            bencher.iter(|| minimize::minimal_dfa(&dfa).unwrap())
        });
    }
    let narrow = pattern("(a|b)*aa(a|b){38}");
    let wide = pattern("(b*a)+[ab]{39}");
    let (left, right) =
        (random_nfa(&mut rng, 150, "ab", 2.0), random_nfa(&mut rng, 150, "ab", 2.0));
    for (name, left, right) in
        [("holds", &narrow, &wide), ("fails", &wide, &narrow), ("random", &left, &right)]
    {
        criterion.bench_function(&format!("inclusion/{name}"), |bencher| {
            bencher.iter(|| automaton::inclusion(left, right).unwrap())
        });
    }
    criterion.final_summary();
}
