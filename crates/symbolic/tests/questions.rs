//! The answers against brute force, a backtracking matcher, and the automata.

use automaton::Nfa;
use limits::Limits;
use pattern::{Engine, Pattern};
use regex_ast::Syntax;
use symbolic::*;
use testkit::{
    Features, Pieces, Rng, all_words, backtracked, denoted, random_pattern, random_regex,
};

const AHEAD: Pieces = Pieces {
    repeats: Pieces::LOOPS.repeats,
    leaves: &["a", "b", "a", "ab", "[ab]", "a+", r"\n", ".", "", "^", "$", r"\z"],
    openings: &["(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!"],
    flags: "mmy",
};

fn operand(regex: &Regex) -> Option<Operand<'static>> {
    Operand::expression(regex, &SymbolSet::from_ranges([('a', 'b')])).unwrap()
}

fn automaton_of(regex: &Regex) -> Nfa {
    let scope = psi::Scope::default().with_alphabet(SymbolSet::from_ranges([('a', 'b')]));
    psi::Method::Standard.build(regex, &scope).unwrap()
}

/// Each question has the answer of the automata, with a word as short that is a witness too.
#[track_caller]
fn agree([left, right]: [&Operand<'_>; 2], [first, second]: [&Nfa; 2], about: &str) {
    let check = |found: Option<LongWord>, expected: Option<Word>, sides: [Option<bool>; 2]| {
        assert_eq!(
            found.as_ref().map(LongWord::len),
            expected.map(|word| word.len() as u64),
            "{about}"
        );
        for (nfa, side) in [first, second].into_iter().zip(sides) {
            if let Some((word, side)) = found.as_ref().zip(side) {
                assert_eq!(
                    nfa.accepts(&word.to_word().unwrap()).unwrap(),
                    side,
                    "{about}: {word:?}"
                );
            }
        }
    };
    check(
        shortest_word(left).unwrap(),
        automaton::shortest_word(first).unwrap(),
        [Some(true), None],
    );
    check(
        inclusion(left, right).unwrap(),
        automaton::inclusion(first, second).unwrap(),
        [Some(true), Some(false)],
    );
    let both = automaton::intersection(first, second).unwrap();
    check(
        common_word(left, right).unwrap(),
        automaton::shortest_word(&both).unwrap(),
        [Some(true); 2],
    );
    let (word, side) = equivalence(left, right).unwrap().unzip();
    let expected = automaton::equivalence(first, second).unwrap().map(|found| found.word);
    check(word, expected, [Side::Left, Side::Right].map(|own| Some(side == Some(own))));
}

#[test]
fn expressions_have_the_words_that_they_denote() {
    let mut rng = Rng::with_seed(1);
    let mut last: Regex = "a".parse().unwrap();
    for round in 0..4000 {
        let features = [Features::Full, Features::Unrestricted][round % 2];
        let regex = random_regex(&mut rng, 1 + round % 9, "ab", features);
        let Some(own) = operand(&regex) else { continue };
        let words = denoted(&regex, "ab", 3);
        for word in all_words("ab", 3) {
            assert_eq!(
                accepts(&own, &Word::from(&*word)).unwrap(),
                words.contains(&word),
                "{regex} on {word}"
            );
        }
        let automata = [automaton_of(&regex), automaton_of(&last)];
        let other = if round % 5 == 0 {
            Operand::automaton(&automata[1]).unwrap()
        } else {
            operand(&last).unwrap()
        };
        agree([&own, &other], [&automata[0], &automata[1]], &format!("{regex} and {last}"));
        last = regex;
    }
}

#[test]
fn leaps_and_bounds_agree_with_the_unfolded_counts() {
    const BODIES: [&str; 14] = [
        "(a|bc)",
        "(a{1,2}b)",
        "(b|ab|aab)",
        "a",
        "a",
        "[ab]",
        "[ab]",
        "[bc]",
        "(ab)",
        "(abab)",
        "([ab]b)",
        "(a|bb)",
        "(a{2,3})",
        "(ab|ca)",
    ];
    const ENDS: [&str; 8] = ["", "", "", "d", "d?", "a", "c*", "de"];
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let shared = rng.usize(..BODIES.len());
        let mut draw = || {
            let mut text = String::new();
            for _ in 0..rng.usize(1..=2) {
                let body =
                    BODIES[if rng.u8(..3) == 0 { rng.usize(..BODIES.len()) } else { shared }];
                let min = if rng.bool() { rng.usize(..2) } else { rng.usize(8..14) };
                let max = if rng.u8(..5) == 0 {
                    String::new()
                } else {
                    (min + rng.usize(..3) * rng.usize(..12)).to_string()
                };
                text += &format!("{body}{{{min},{max}}}{}", ENDS[rng.usize(..ENDS.len())]);
            }
            text.parse::<Regex>().unwrap()
        };
        let (left, right) = (draw(), draw());
        let operands = [&operand(&left).unwrap(), &operand(&right).unwrap()];
        agree(
            operands,
            [&automaton_of(&left), &automaton_of(&right)],
            &format!("{left} and {right}"),
        );
    }
}

#[test]
fn patterns_have_the_words_that_a_backtracker_matches() {
    let mut rng = Rng::with_seed(3);
    let mut last = Pattern::parse("a", Engine::Python).unwrap();
    for round in 0..2500 {
        let engine = [Engine::Python, Engine::Pcre, Engine::JavaScript, Engine::Java][round % 4];
        let pattern = random_pattern(
            &mut rng,
            engine,
            [Pieces::STRUCTURE, AHEAD, AHEAD][round % 3],
            1 + round % 6,
        );
        let pattern =
            Pattern::parse(pattern.text(), pattern.options().with_search(round % 7 < 2)).unwrap();
        let own = Operand::pattern(&pattern).unwrap();
        for word in all_words("ab\n", 3) {
            if let Some(expected) = backtracked(&pattern, &word) {
                assert_eq!(
                    accepts(&own, &Word::from(&*word)).unwrap(),
                    expected,
                    "{} on {word:?}",
                    pattern.text()
                );
            }
        }
        let automata = [&pattern, &last]
            .map(|pattern| backtrack::Graph::new(pattern).unwrap().to_nfa().unwrap());
        let about = format!("{} and {}", pattern.text(), last.text());
        agree([&own, &Operand::pattern(&last).unwrap()], [&automata[0], &automata[1]], &about);
        last = pattern;
    }
}

#[test]
fn huge_counts_take_few_steps() {
    let pattern = |text| Operand::pattern(&Pattern::parse(text, Engine::Default).unwrap()).unwrap();
    Limits::default().with_steps(500_000).apply(|| {
        for (left, right, outside) in [
            ("a{1,20000000}", "a{1,30000000}", None),
            ("x(ab){2,9000000}y", r"\w(ab)+y?", None),
            ("(a{1000}){1000,2000}", "a{500000}a{400000,1500000}", None),
            ("(abab){1,9000000}", "(ab){2,18000000}", None),
            (r"(?=.*\d)[a-z\d]{8,20000000}", r"\w{4,}", None),
            (r"(\d{1,3}\.){1,1000000}", r"[\d.]*\.", None),
            (r"(?=.*\d).{8,20000000}", r"(?=.{8,20000000}$).*\d.*", None),
            ("(?<!x)a{1,20000000}(?<!b)", "a+", None),
            (".*(?<=a.{40})b", ".{0,41}", Some(r#""aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab""#)),
            ("(a|bc){2,20000000}", "(a|bc){1,19999999}", Some(r#""a" × 20000000"#)),
            ("a{1,30000000}", "a{1,20000000}", Some(r#""a" × 20000001"#)),
            ("x(ab){5,}y", "x(ab){0,20000000}y", Some(r#""x" + "ab" × 20000001 + "y""#)),
            ("[a-c]{20000000}", "[ab]+", Some(r#""ac" + "a" × 19999998"#)),
        ] {
            let found = inclusion(&pattern(left), &pattern(right)).unwrap();
            assert_eq!(found.map(|word| word.quoted()).as_deref(), outside, "{left} in {right}");
        }
        let regex = Regex::parse("~((a+b)*a(a+b)^{30})", Syntax::Textbook).unwrap();
        assert!(accepts(&operand(&regex).unwrap(), &Word::from("ab")).unwrap());
    });
}

#[test]
fn depth_needs_no_stack() {
    testkit::on_small_stack(|| {
        let text = format!("{}a{}", "~(b+".repeat(20_000), ")".repeat(20_000));
        let regex = Regex::parse(&text, Syntax::Textbook).unwrap();
        assert_eq!(shortest_word(&operand(&regex).unwrap()).unwrap().unwrap().quoted(), r#""a""#);
    });
}
