//! Results against a plain backtracking matcher and the `regex` crate, and as a reader sees them.

use limits::Limits;
use pattern::{Options, Use};
use simplify::{
    Cost, Effort, Engine, MatchError, Note, Obstacle, Pattern, Rule, repair, repair_with, simplify,
    simplify_with,
};
use testkit::*;

fn read(text: &str, options: impl Into<Options>) -> Pattern {
    Pattern::parse(text, options).unwrap()
}

fn shorten(pattern: &Pattern) -> Result<simplify::Simplified, MatchError> {
    simplify_with(pattern, Effort::Max)
}

/// At the greatest effort.
#[track_caller]
fn becomes(options: impl Into<Options> + Copy, cases: &[(&str, &str)]) {
    for (typed, expected) in cases {
        assert_eq!(shorten(&read(typed, options)).unwrap().pattern.text(), *expected);
    }
}

#[track_caller]
fn stay(options: impl Into<Options> + Copy, texts: &[&str]) {
    becomes(options, &texts.iter().map(|&text| (text, text)).collect::<Vec<_>>());
}

#[track_caller]
fn can_replace(input: &Pattern, result: &Pattern, words: &[String]) {
    assert_eq!((input.groups(), input.flags()), (result.groups(), result.flags()));
    if input.options().engine == Engine::Rust {
        for around in [("", ""), (r"\A(?:", r")\z")] {
            let [old, new] = [input, result].map(|pattern| {
                regex::Regex::new(&[around.0, pattern.text(), around.1].concat()).unwrap()
            });
            for word in words {
                let spans = |regex: &regex::Regex| {
                    let found = regex.captures(word)?;
                    Some(Vec::from_iter((0..=input.groups().len()).map(|group| found.get(group))))
                };
                assert_eq!(spans(&old), spans(&new), "{input:?} and {result:?} on {word:?}");
            }
        }
        return;
    }
    for word in words {
        if let [Some(old), Some(new)] = [input, result].map(|own| backtracked_matches(own, word)) {
            assert_eq!(old, new, "{input:?} and {result:?} on {word:?}");
        }
    }
}

fn cost(pattern: &Pattern, search: bool) -> Cost {
    backtrack::check(&read(pattern.text(), pattern.options().with_search(search))).unwrap().cost
}

#[test]
fn seeded_patterns_keep_their_matches_and_get_no_longer_or_slower() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("ab-", 4);
    let engines = [Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Java, Engine::Rust];
    let mut changed = 0;
    for (round, engine) in engines.into_iter().cycle().take(900).enumerate() {
        let pieces = [Pieces::GROUPS, Pieces::LOOPS, Pieces::STRUCTURE][round % 3];
        let input = random_pattern(&mut rng, engine, pieces, 2 + round % 7);
        // The cost of a longer one can take seconds to check.
        if input.text().len() > 60 {
            continue;
        }
        let result = match [shorten, shorten, simplify][round / 3 % 3](&input) {
            Err(MatchError::GroupBehind(_)) => continue,
            outcome => outcome.unwrap(),
        };
        if result.changes.is_empty() {
            assert_eq!(result.pattern.text(), input.text());
            continue;
        }
        changed += 1;
        assert!(result.pattern.text().len() < input.text().len(), "{input:?}");
        can_replace(&input, &result.pattern, &words);
        for search in [false, true] {
            assert!(cost(&result.pattern, search) <= cost(&input, search), "{input:?}: {result:?}");
        }
    }
    assert!(changed > 200, "{changed}");
}

#[test]
fn every_engine_s_own_spellings_survive() {
    let mut rng = Rng::with_seed(2);
    for (round, &engine) in Engine::REAL.iter().cycle().take(1400).enumerate() {
        let input = match Pattern::parse(&random_soup(&mut rng, 6), engine) {
            Ok(soup) => soup,
            Err(_) => random_pattern(&mut rng, engine, Pieces::MEANINGS, 1 + round % 4),
        };
        let Ok(result) = [shorten, simplify][round % 2](&input) else { continue };
        if engine != Engine::Rust && engine != Engine::Go && !result.changes.is_empty() {
            let mut words = Vec::from_iter((0..8).map(|_| word_along(&mut rng, &input)));
            words.extend(words.clone().iter().map(|word| near_miss(&mut rng, word)));
            words.retain(|word| word.chars().all(|next| !engine.unseen().contains(&next.into())));
            can_replace(&input, &result.pattern, &words);
        }
    }
}

#[test]
fn each_rule_shortens_at_the_greatest_effort() {
    becomes(
        Engine::JavaScript,
        &[
            (r"\-\:\/\.", r"-:\/\."),
            (r"[a-zA-Z0-9_][0-9]{1}[\.\-\/][^\s][.]", r"\w\d[./-]\S\."),
            (r"/[a-zA-Z][0123456]/i", "/[a-z][0-6]/i"),
            ("a{0,1}b{1,}c{0,}?d{3,3}e{0}", "a?b+c*d{3}"),
            ("(?:a(?:b)+(?:c|dd))", "ab+(?:c|dd)"),
            (r"\d\d\d-[a-z][a-z]*-\s{2}\s{1,3}", r"\d{3}-[a-z]+-\s{3,5}"),
            (r"(?:\d+)?,ab(?:ab)*", r"\d*,(?:ab)+"),
            (r"\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}", r"(?:\d{1,3}\.){3}\d{1,3}"),
            (r"\w+\d*;^^", r"\w+;^"),
            (r#""[^"]*?""#, r#""[^"]*""#),
            (r"^(?:\w+|foo|bar)$", r"^\w+$"),
            ("(?:a|b|c)+(1|3|2|4)", "[abc]+([1-4])"),
            ("^(?:http|https)://", "^https?://"),
            (r"^(?:\d{3}|\d{4})$", r"^\d{3,4}$"),
            ("^(?:in_use|in_stock)$", "^in_(?:use|stock)$"),
            (r"^(?:[1-9]|[1-9]\d|[1-9]\d\d)$", r"^[1-9]\d?\d?$"),
        ],
    );
    becomes(Engine::Python, &[(r"(?a)[0-9]+(?P<unit>k|m|g|t)", r"(?a)\d+(?P<unit>[kmgt])")]);
    becomes(Engine::Rust, &[(r"(?:[^,;]|;)+", "[^,]+")]);
    becomes(Engine::Posix, &[("ab{1,}[cc]|ab+c", "ab+c")]);
}

#[test]
fn what_would_change_a_match_stays() {
    stay(Engine::Python, &["[0-9]", "(a)(b)", "(?:a|ab)?(?:a|ab)", "(a*)*", r"\bin|int", ".*?x"]);
    let months = shorten(&read("1[0-2]|0[1-9]|[1-9]", Engine::Python)).unwrap().pattern;
    assert_eq!(months.text(), "1[0-2]|0?[1-9]");
}

#[test]
fn nothing_is_made_ugly_for_a_character() {
    stay(
        Engine::JavaScript,
        &[
            r"[!$%&()*+,./-]",
            "hello|[Aa][Ll][Ll]",
            "1000000",
            "class*",
            "^(?:true|false)$",
            r"\b(?:get|set|peek|vpeek|action|station)\b",
            r"\/\*.*\*\/|\/\/.+",
            r"\{\d{2}\}",
        ],
    );
}

#[test]
fn comments_and_layout_stay() {
    let typed = "(?x)\n  (?: \\d{1,} )  # the (?:number){1}\n  \\- [a-a]\n  (?: x | y | z )";
    becomes(
        Engine::Python,
        &[(typed, "(?x)\n  (?: \\d+ )  # the (?:number){1}\n  - a\n  (?: x | y | z )")],
    );
    becomes(Engine::Pcre, &[(r"(?:a(?#why)b)\Q.{1}\Ec{1}", r"(?:a(?#why)b)\Q.{1}\Ec")]);
}

#[test]
fn halves_of_characters_are_left_alone() {
    let result = simplify(&read(r"(?:[\uD800-\uDBFF]){1}", Engine::JavaScript)).unwrap();
    assert_eq!((result.changes.len(), result.notes), (0, vec![Note::Halves]));
}

#[test]
fn a_proof_that_runs_out_leaves_the_proved_steps_and_a_note() {
    let input = read(r"(?:x){1}(.*)a.{30}\w+\b", Engine::Go);
    let result = Limits::default().with_steps(200_000_000).apply(|| shorten(&input)).unwrap();
    assert_eq!(result.pattern.text(), r"x(.*)a.{30}\w+\b");
    assert_eq!(result.notes, [Note::Unproved]);
    assert_eq!(
        Vec::from_iter(result.changes.iter().map(|change| change.rule)),
        [Rule::Count, Rule::Group]
    );
}

#[test]
fn a_test_that_saves_work_stays() {
    // Without the look-ahead the matches are the same, and the cost exponential.
    stay(Engine::JavaScript, &["^(?=[a-z]*$)([a-z]+)*$"]);
}

#[test]
fn deep_and_long_patterns_end() {
    let limits = Limits::default().with_steps(2_000_000_000);
    let deep = "(?:a|".repeat(20_000) + "b" + &")".repeat(20_000);
    let long = (0..5000).map(|number| format!("w{number}[0-9]")).collect::<Vec<_>>().join("|");
    for text in [deep, long] {
        let results =
            [shorten, simplify].map(|job| limits.apply(|| job(&read(&text, Engine::Go))).unwrap());
        assert!(
            results[0].pattern.text().len() < text.len()
                && results[1].pattern.text().len() <= text.len()
        );
    }
}

/// The engine's steps on the attack that was found for `input` grow no faster than the text.
#[track_caller]
fn repairs(input: &Pattern, words: &[String]) -> Option<Pattern> {
    let result = repair(input, Cost::Linear).unwrap()?.pattern;
    can_replace(input, &result, words);
    assert_eq!(backtrack::check(&result).unwrap().cost, Cost::Linear, "{result:?}");
    let attack = backtrack::check(input).unwrap().attack?;
    let steps = |times| backtracking_steps(&result, &attack.text(times), 1_000_000).unwrap();
    assert!(steps(60) <= 2 * steps(30) + steps(30) / 2 + 50, "{result:?} on {attack}");
    Some(result)
}

#[test]
fn classic_faults_get_plain_repairs() {
    let words = all_words("a1 .@\"\\", 4);
    for (engine, typed, expected) in [
        (Engine::Python, r"^(\d+)+$", r"^(\d+)$"),
        (Engine::Python, r"^(\w+\s?)*$", r"^(\w+\b\s?)*$"),
        (Engine::Pcre, r"^(\w+\s?)*$", r"^(\w++\s?)*$"),
        (Engine::Python, r"(.+?)\((.*)\)", r"(.[^(\n]*)\((.*)\)"),
        (Engine::Python, r"(?s)(.+?)\((.*)\)", r"(?s)(.[^(]*)\((.*)\)"),
        (Engine::Python, r"^(?:x)\-{1}(\d+)+$", r"^(?:x)\-{1}(\d+)$"),
        (Engine::Python, r"\d+(?=\d*)\.", r"\d+\."),
        (Engine::Java, r"(?:a+|b\d)*", r"(?:a++|b\d)*"),
        (Engine::JavaScript, r"^([a-z]+ ?)*$", r"^([a-z]+(?![a-z]) ?)*$"),
        (Engine::JavaScript, r"^(?:[a-z]+|\d)*@", r"^[a-z\d]*@"),
        (Engine::Java, r"^(\w|\d|\.)+$", r"^(\w|\.)+$"),
        (
            Engine::Pcre,
            r"^(([a-z])+.)+[A-Z]([a-z])+$",
            r"^(?:[a-z]+[^a-z\n])*(([a-z])+.)[A-Z]([a-z])+$",
        ),
    ] {
        assert_eq!(repairs(&read(typed, engine), &words).unwrap().text(), expected);
    }
}

#[test]
fn groups_of_earlier_turns_and_whole_words_are_kept() {
    let words = all_words("a1.\"\\", 5);
    for typed in [r#"(\\.|[^"])*"#, r"^(a(1)?|[a1]a)+\.$", r"^(.*)+\.$"] {
        assert!(repairs(&read(typed, Engine::Python), &words).is_some(), "{typed}");
    }
}

#[test]
fn most_seeded_slow_patterns_are_repaired() {
    let mut rng = Rng::with_seed(3);
    let words = all_words("ab-", 4);
    let limits = Limits::default().with_steps(200_000_000);
    let mut outcomes = Vec::new();
    while outcomes.len() < 60 {
        let engine = [Engine::Python, Engine::JavaScript, Engine::Pcre][outcomes.len() % 3];
        let input = random_pattern(&mut rng, engine, Pieces::LOOPS, 3);
        if backtrack::check(&input).unwrap().lasting_cost() > Some(Cost::Linear) {
            outcomes.push(limits.apply(|| repairs(&input, &words)).is_some());
        }
    }
    assert!(outcomes.iter().filter(|&&is_repaired| is_repaired).count() > 45, "{outcomes:?}");
}

#[test]
fn a_repair_for_whole_words_tells_its_cost_in_a_search() {
    let result = repair(&read(r"(\s+)+$", Engine::Python), Cost::Linear).unwrap().unwrap();
    assert_eq!(result.notes, [Note::SlowInSearch(Cost::Polynomial(2))]);
}

#[test]
fn so_does_a_pattern_that_needs_no_repair_for_whole_words() {
    let notes = |text, engine| repair(&read(text, engine), Cost::Linear).unwrap().unwrap().notes;
    assert_eq!(notes(r"/\s*$/", Engine::JavaScript), [Note::SlowInSearch(Cost::Polynomial(2))]);
    let for_all = [Note::SlowForAllMatches(Cost::Polynomial(2))];
    assert_eq!(notes(r"%\([^)]*\)s|[\s\S]", Engine::Python), for_all);
    assert_eq!(notes(r"^\s*$", Engine::Python), []);
}

#[test]
fn a_search_from_any_position_has_no_linear_repair() {
    let input = read(r"(\s+)+$", Options::from(Engine::Python).with_search(true));
    assert!(repair(&input, Cost::Linear).unwrap().is_none());
    assert_eq!(repair(&input, Cost::ANY_POLYNOMIAL).unwrap().unwrap().pattern.text(), r"(\s+)$");
}

#[test]
fn by_default_only_what_is_needless_goes() {
    for (typed, expected) in [
        (r"\-\:[\.\!][\s][^\d][\w\d_]", r"-:[.!]\s\D\w"),
        ("a{0,1}b{1,}c{3,3}(?:d)(?:e+)?", "a?b+c{3}de*"),
        (r"x\d\d*\s*\s*(k|m|g|t)(?:\w|-|\.)", r"x\d+\s*([kmgt])[\w\-\.]"),
        (r#""[^"]*?"|if|do|if"#, r#""[^"]*?"|if|do"#),
    ] {
        assert_eq!(simplify(&read(typed, Engine::JavaScript)).unwrap().pattern.text(), expected);
    }
}

#[test]
fn by_default_a_good_pattern_is_left_alone() {
    for engine in [Engine::Python, Engine::JavaScript, Engine::Java] {
        for typed in [
            r#""[^"\\]*(?:\\.[^"\\]*)*""#,
            "=====END OF PART=====",
            r"\t\t\t+",
            "^(?:--width=|-w)",
            "[cdefgx%][0-9a-fA-F][.][ ]",
            r"\d\d*:\d\d\d",
            r#"\'\"[\'\.]"#,
            "(?:a|b|em|i)",
            r"[0-9+-_][x,y,z]\D+[NS]?",
            r"\bid_a\b|\bid_b\b",
        ] {
            assert_eq!(simplify(&read(typed, engine)).unwrap().pattern.text(), typed);
        }
    }
    // The program must pass a position, or nothing could match.
    let inside = read(r"(?<=\s)(?:a|bc)", Options::from(Engine::Python).with_use(Use::Prefix));
    assert_eq!(shorten(&inside).unwrap().changes, []);
}

#[test]
fn length_is_not_bought_with_the_stack_or_with_another_version() {
    stay(Engine::Java, &[r#""[^"\\]*(?:\\.[^"\\]*)*""#]);
    let unicode = Options::from(Engine::Pcre).with_flags("u".parse().unwrap());
    stay(unicode, &[r"[\p{L}\p{N}_]"]);
    becomes(unicode.with_version("10.42".parse().ok()), &[(r"[\p{L}\p{N}_]", r"\w")]);
}

#[test]
fn a_repair_that_needs_a_later_version_says_so() {
    let input = read(r"^((\.)?(a?)(\.)?(a?))+$", Engine::Python);
    let result = repair(&input, Cost::Linear).unwrap().unwrap();
    assert!(
        result.notes.contains(&Note::Needs(Engine::Python, "3.11".parse().unwrap())),
        "{result:?}"
    );
}

fn in_use(pattern: &Pattern, word: &str) -> Vec<Spans> {
    backtracked_in_use(pattern, word, 0).unwrap()
}

#[test]
fn a_named_use_admits_a_test_at_the_start() {
    let words = all_words(" ,\\\"a", 5);
    for (usage, typed, expected) in [
        (Use::Search, r"\s+$", r"(?<!\s)\s+$"),
        (Use::All, r#"(\\*)""#, r#"(?<!\\)(\\*)""#),
        (Use::All, r"\s*,\s*", r"(?:(?<!\s)\s+)?,\s*"),
        (Use::Search, r"(\w+),", r"\b(\w+),"),
    ] {
        let input = read(typed, Options::from(Engine::Python).with_use(usage));
        let result = repair_with(&input, Cost::Linear, Effort::Default).unwrap().unwrap().pattern;
        assert_eq!(result.text(), expected);
        assert!(words.iter().all(|word| in_use(&input, word) == in_use(&result, word)), "{typed}");
    }
}

#[test]
fn the_nearest_safe_pattern_differs_on_its_text_and_on_no_shorter_one() {
    for (usage, typed, expected, letters) in [
        (Use::All, r"\{[^}]*\}", r"\{[^{}]*\}", "{}a"),
        (Use::Search, r"ab.*c", "ab(?:(?!ab).)*c", "abc"),
        (Use::All, r"(?m)^\s*a", r"(?m)^[^\S\n\r\u2028\u2029]*a", "\n a"),
        (Use::Whole, r#"(\\.|[^"])*"#, r#"(\\.|[^\\"])*"#, "\\\"a"),
        (Use::Search, "#.+;", "#.{1,1000};", "#;a"),
    ] {
        let input = read(typed, Options::from(Engine::Python).with_use(usage));
        let nearest = repair_with(&input, Cost::Linear, Effort::Default)
            .unwrap()
            .unwrap_err()
            .nearest
            .unwrap();
        assert_eq!(nearest.pattern.text(), expected);
        let text = nearest.difference.unwrap().text;
        let differ = |word: &str| in_use(&input, word) != in_use(&nearest.pattern, word);
        assert!(differ(&text), "{typed}");
        assert!(
            !all_words(letters, (text.chars().count() - 1).min(5)).iter().any(|word| differ(word)),
            "{typed}"
        );
    }
}

#[test]
fn a_long_repair_is_only_for_the_greatest_effort() {
    let input = read(r#"(\\.|[^"])*"#, Engine::Python);
    let long = repair_with(&input, Cost::Linear, Effort::Max).unwrap().unwrap();
    assert!(long.notes.contains(&Note::Long));
    let refusal = repair_with(&input, Cost::Linear, Effort::Default).unwrap().unwrap_err();
    assert_eq!(refusal.obstacle, Obstacle::Length(long.pattern.text().len()));
}

#[test]
fn no_pattern_that_rejects_everyday_texts_is_called_near() {
    let input = read(r"^(([a-z]+-?[a-z]+)+\.?)+[a-z]{2,6}$", Engine::JavaScript);
    let refusal = repair_with(&input, Cost::Linear, Effort::Default).unwrap().unwrap_err();
    assert!(refusal.nearest.is_none_or(|near| backtracks_to_match(&near.pattern, "example.com")));
}

#[test]
fn a_named_use_keeps_what_it_can_see_and_so_do_back_references() {
    let mut rng = Rng::with_seed(30);
    let words = all_words("ab-", 4);
    let engines = [Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Java];
    let mut changed = [0; 2];
    for round in 0..600 {
        let (engine, usage) = (engines[round % 4], Use::NAMES[round / 4 % 4].1);
        let has_reference = round % 3 == 0;
        let input = match has_reference {
            true => pattern_with_reference(&mut rng, engine.into(), 3).exact().ok().cloned(),
            false => Some(random_pattern(&mut rng, engine, Pieces::GROUPS, 2 + round % 4)),
        };
        let Some(input) = input.map(|input| input.with_use(usage)) else { continue };
        let Ok(result) = shorten(&input) else { continue };
        changed[usize::from(has_reference)] += usize::from(!result.changes.is_empty());
        for word in &words {
            let found =
                [&input, &result.pattern].map(|own| backtracked_in_use(own.written(), word, 0));
            if let [Some(old), Some(new)] = found {
                assert_eq!(old, new, "{input:?} and {result:?} on {word:?}");
            }
        }
    }
    assert!(changed[0] > 100 && changed[1] > 10, "{changed:?}");
}

/// With a group around each branch, the backtracking matcher shows which ones win.
#[test]
fn a_branch_loses_exactly_if_no_text_takes_it() {
    const BRANCHES: [&str; 8] = ["a", "ab", "b", "[ab]", "aa", "a+", "b?", "abb"];
    let mut rng = Rng::with_seed(32);
    let mut texts = vec![String::new()];
    for index in 0..31 {
        texts.extend(["a", "b"].map(|letter| texts[index].clone() + letter));
    }
    let mut count = 0;
    for round in 0..300 {
        let branches = [(); 4].map(|()| format!("({})", BRANCHES[rng.usize(..BRANCHES.len())]));
        let typed = format!("(?:{}){}", branches.join("|"), ["", "b", "$"][round % 3]);
        let (usage, place) = [(Use::Whole, 0), (Use::Search, 1)][round % 2];
        let pattern = read(&typed, Options::from(Engine::Python).with_use(usage));
        let matches = texts
            .iter()
            .filter_map(|text| backtracked_matches(&pattern, text).unwrap().swap_remove(place));
        let winners = Vec::from_iter(matches.flat_map(|spans| spans.into_keys()));
        let group_at = |offset: usize| typed[..offset].matches('(').count() as u32;
        let losing = simplify::losing_branches(&pattern).unwrap();
        let claimed = Vec::from_iter(losing.iter().map(|span| group_at(span.start)));
        assert_eq!(
            claimed,
            Vec::from_iter((2..=4).filter(|group| !winners.contains(group))),
            "{typed} in {usage}"
        );
        count += claimed.len();
    }
    assert!(count > 200, "{count}");
}
