//! Results are safe to run, and mean what they seem to. The judge is the backtracking matcher.

use kleene::pattern::{Engine, Note};
use kleene::*;
use testkit::*;

const SYNTAXES: [Syntax; 5] =
    [Syntax::Regex, Syntax::Python, Syntax::JavaScript, Syntax::Pcre, Syntax::Go];

fn options(dialect: impl Into<Dialect>) -> shorten::Options {
    shorten::Options::default().with_dialect(dialect)
}

fn parse(text: &str, dialect: Dialect) -> Pattern {
    Pattern::parse(text, dialect.pattern_options().unwrap()).unwrap()
}

fn cost(pattern: &Pattern) -> Cost {
    backtrack::check(pattern).unwrap().cost
}

#[test]
fn operations_are_right_and_no_worse_than_their_operands() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("ab\n", 4);
    let mut looking_ahead = 0;
    for round in 0..600 {
        let dialect =
            Dialect::from(SYNTAXES[round % 5]).with_ascii(true).with_search(round % 3 == 0);
        let engine = dialect.syntax.engine().unwrap();
        let patterns = [(); 3].map(|()| {
            let pieces = Pieces {
                leaves: &["a", "b", "ab", ".", ".*", "a+", "[ab]", "", "$", "^"],
                ..Pieces::LOOPS
            };
            parse(random_pattern(&mut rng, engine, pieces, 1 + round % 4).text(), dialect)
        });
        let [a, b, c] = patterns.clone().map(|pattern| Language::from_pattern(pattern).unwrap());
        type Holds = fn([bool; 3]) -> bool;
        let (language, holds): (_, Holds) = match round % 7 {
            0 | 1 => (a.intersection(&b).unwrap().difference(&c), |[a, b, c]| a && b && !c),
            2 | 3 => (a.difference(&b).unwrap().difference(&c), |[a, b, c]| a && !b && !c),
            4 => (a.union(&b).unwrap().union(&c), |[a, b, c]| a || b || c),
            5 => (a.complement(&SymbolSet::unicode()), |[a, ..]| !a),
            _ => (Ok(a), |[a, ..]| a),
        };
        let printed = language.unwrap().to_text_with_notes(options(dialect)).unwrap();
        let result = parse(&printed.text, dialect);
        let about = format!("{round}: {patterns:?} gave {}", printed.text);
        assert!(cost(&result) <= patterns.iter().map(cost).max().unwrap(), "{about}");
        let is_noted = printed.notes.iter().any(|note| matches!(note, Note::Slow { .. }));
        assert_eq!(is_noted, cost(&result) > Cost::Linear, "{about}");
        looking_ahead += usize::from(result.looks_around());
        assert!(engine != Engine::Default || Pattern::parse(&printed.text, Engine::Rust).is_ok());

        let mut readings = vec![result];
        if engine == Engine::Default {
            readings.push(parse(&printed.text, dialect.with_search(false)));
        }
        for word in &words {
            let [Some(a), Some(b), Some(c)] =
                patterns.each_ref().map(|pattern| backtracked(pattern, word))
            else {
                continue;
            };
            let expected = holds([a, b, c]);
            for reading in &readings {
                assert_eq!(
                    backtracked(reading, word).unwrap_or(expected),
                    expected,
                    "{about} on {word:?}"
                );
            }
        }
    }
    assert!(looking_ahead > 20, "{looking_ahead}");
}

#[test]
fn a_language_that_is_combined_with_itself_remembers_little() {
    let mut language: Language = "a+".parse().unwrap();
    for _ in 0..60 {
        language = language.intersection(&language).unwrap();
    }
    assert_eq!(language.to_text(options(Syntax::Python)).unwrap(), "a+");
}

#[test]
fn flags_survive_and_keep_their_reach() {
    let mut rng = Rng::with_seed(2);
    let words = all_words("aAbB", 4);
    let leaves = &["a", "B", "ab", "(?i:abba)", "(?i:aab|b)", "(?i:[^a]bb)", "[^b]"];
    let mut scoped = 0;
    for round in 0..300 {
        let syntax = [Syntax::Regex, Syntax::Python, Syntax::Java][round % 3];
        let pieces = Pieces { leaves, openings: &["(?:", "(?:", "(?i:"], ..Pieces::LOOPS };
        let typed = random_pattern(&mut rng, syntax.engine().unwrap(), pieces, 1 + round % 4);
        let language = Language::from_pattern(typed.clone()).unwrap();
        // The union has no text of its own to fall back on.
        let text = language
            .union(&language)
            .unwrap()
            .to_text(options(syntax).with_effort(Effort::Fast))
            .unwrap();
        scoped += usize::from(text.contains("(?i:"));
        let result = parse(&text, syntax.into());
        for word in &words {
            let [found, expected] = [&result, &typed].map(|pattern| backtracked(pattern, word));
            assert!(
                found.zip(expected).is_none_or(|(found, expected)| found == expected),
                "{typed:?} gave {text}"
            );
        }
    }
    assert!(scoped > 20, "{scoped}");
}

#[test]
fn a_lost_order_is_told_exactly_when_some_match_differs() {
    let mut rng = Rng::with_seed(3);
    let words = all_words("ab", 7);
    let pieces =
        Pieces { leaves: &["a", "b", "ab", "[ab]", "aa"], openings: &["(?:"], ..Pieces::LOOPS };
    let mut counts = [0, 0];
    for round in 0..300 {
        let typed = random_pattern(&mut rng, Engine::Go, pieces, 1 + round % 4);
        let language = Language::from_pattern(typed.clone()).unwrap();
        let result = language.to_text_with_notes(options(Syntax::Go)).unwrap();
        let ends = |text: &str| {
            let judge = regex::Regex::new(&format!("^(?:{text})")).unwrap();
            Vec::from_iter(words.iter().map(|word| judge.find(word).map(|found| found.end())))
        };
        // The engines differ on a turn that reads nothing.
        let has_empty_turn = typed.nodes().any(
            |(_, node)| matches!(node, pattern::Node::Repeat(body, _) if typed.may_be_empty(*body)),
        );
        let is_told =
            language.losses(&result, Syntax::Go.into()).unwrap().is_some_and(|lost| lost.order);
        let differs = ends(typed.text()) != ends(&result.text);
        // Its shortest difference may be longer than the words.
        let is_long = !differs && language.as_regex().unwrap().letters() > 3;
        assert!(has_empty_turn || is_long || is_told == differs, "{typed:?} gave {}", result.text);
        counts[usize::from(is_told)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn strong_unambiguity_is_having_one_parse_for_each_word() {
    let mut rng = Rng::with_seed(4);
    let mut counts = [0; 3];
    for round in 0..600 {
        let regex = random_regex(&mut rng, 1 + round % 5, "abc", Features::Full);
        let properties = Language::from(regex.clone()).properties().unwrap();
        let pattern = Pattern::parse(&regex.to_string(), Engine::Default).unwrap();
        let has_two =
            all_words("abc", 4).iter().any(|word| parses(&pattern, pattern.root(), word) > 1);
        let is_strong = properties.is_strongly_unambiguous.unwrap();
        let may_need_longer_words = properties.ambiguity != Some(None) || regex.letters() > 3;
        assert!(is_strong != has_two || (!is_strong && may_need_longer_words), "{regex}");
        counts[usize::from(properties.ambiguity == Some(None)) + usize::from(is_strong)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

/// The parses of `word`, up to 2, by trying every split.
fn parses(pattern: &Pattern, id: pattern::NodeId, word: &str) -> usize {
    use pattern::Node;
    let in_turn = |items: &[pattern::NodeId]| {
        let mut ways = vec![0; word.len() + 1];
        ways[0] = 1;
        for &item in items {
            let up_to = |end: usize| {
                let starts = (0..=end).filter(|&start| ways[start] > 0);
                starts
                    .map(|start| ways[start] * parses(pattern, item, &word[start..end]))
                    .sum::<usize>()
                    .min(2)
            };
            ways = (0..=word.len()).map(up_to).collect();
        }
        ways[word.len()]
    };
    let count = match pattern.node(id) {
        Node::Letter(set) => {
            usize::from(word.len() == 1 && pattern.set(*set).contains(&Word::from(word)[0]))
        }
        Node::Sequence(items) => in_turn(items),
        Node::Alternation(branches) => {
            branches.iter().map(|&branch| parses(pattern, branch, word)).sum()
        }
        Node::Group(body, _) => parses(pattern, *body, word),
        Node::Repeat(body, repeat) => {
            let most = repeat.max.unwrap_or(repeat.min.max(word.len() as u32) + 1);
            (repeat.min..=most).map(|turns| in_turn(&vec![*body; turns as usize])).sum()
        }
        _ => usize::from(word.is_empty()),
    };
    count.min(2)
}

#[test]
fn a_result_for_java_takes_no_turn_of_a_loop_for_each_character() {
    let java = Dialect::from(Syntax::Java);
    for typed in [
        r#""[^"\\]*(?:\\.[^"\\]*)*""#,
        "[a-z]+(?:-[a-z]+)*",
        r"(?:\w+ )*\w*\.",
        "a*(?:(?:bc|de)a*)+",
    ] {
        let language = Language::parse(typed, java).unwrap();
        for source in [language.clone(), language.to_dfa().unwrap().into()] {
            let text = source.to_text(options(java)).unwrap();
            assert!(!parse(&text, java).takes_more_stack_than(&parse(typed, java)), "{text}");
            assert_eq!(Language::parse(&text, java).unwrap().equivalence(&language).unwrap(), None);
        }
    }
}

#[test]
fn unrolling_keeps_the_language_and_the_cost() {
    let mut rng = Rng::with_seed(31);
    let java = Dialect::from(Syntax::Java);
    let mut unrolled = 0;
    for round in 0..400 {
        let language = Language::from(random_dfa(&mut rng, 2 + round % 3, "abc", 0.7));
        let rolled = language.to_text(options(Syntax::Pcre).with_effort(Effort::Fast)).unwrap();
        let Some(shape) = parse(&rolled, java).unrolled() else { continue };
        let text = shape.print(Engine::Java).unwrap().text;
        assert_eq!(
            Language::parse(&text, java).unwrap().equivalence(&language).unwrap(),
            None,
            "{text}"
        );
        assert!(cost(&parse(&text, java)) <= cost(&parse(&rolled, java)), "{rolled}: {text}");
        unrolled += usize::from(text != rolled);
    }
    assert!(unrolled > 100, "{unrolled}");
}
