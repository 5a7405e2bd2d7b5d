//! Any text, for each engine and under its flags: it parses or is refused, Rust's syntax as in
//! `regex-syntax`. What is printed for another engine parses back to the same language, and the
//! automaton agrees with the matcher. Its cost is within its bound, and it is simplified to a pattern
//! that finds the same in its own text.

#![no_main]

use kleene::backtrack::{self, Attempt, Finder, Graph, Matcher};
use kleene::pattern::{Engine, Feature, Options, ParseError, PrintError, Underlined};
use kleene::{Language, Limits, Pattern, Word};

const FLAGS: [&str; 8] = ["", "", "", "i", "m", "x", "u", "v"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [engines, settings, rest @ ..] = bytes else { return };
    let Ok(text) = str::from_utf8(rest) else { return };
    let engine = |bits: u8| Engine::REAL.get(usize::from(bits & 7)).copied().unwrap_or_default();
    let options = Options::from(engine(*engines))
        .with_flags(FLAGS[usize::from(settings & 7)].parse().unwrap_or_default())
        .with_search(settings & 8 != 0)
        .with_ascii(settings & 48 == 48);
    let limits = Limits::default().with_states(3000).with_length(20_000).with_steps(3_000_000);
    limits.apply(|| check(text, options, engine(engines >> 3)));
});

fn check(text: &str, options: Options, target: Engine) -> Option<()> {
    let outcome = Pattern::parse(text, options);
    if options == Engine::Rust.into() && !matches!(outcome, Err(ParseError::Limit(_))) {
        let judge = regex_syntax::ParserBuilder::new().nest_limit(u32::MAX).build().parse(text);
        assert_eq!(outcome.is_ok(), judge.is_ok(), "{outcome:?}");
    }
    let pattern = outcome.map_err(|error| error.to_string()).ok()?;
    _ = pattern.notes();
    _ = kleene::draw::pattern_railroad(&pattern, Default::default());

    if let (Ok(verdict), Ok(bound)) = (backtrack::check(&pattern), backtrack::cost_bound(&pattern))
    {
        assert!(verdict.cost <= bound || verdict.is_bounded, "{verdict:?}");
        _ = Underlined::new(text, &verdict.competing).to_string();
    }

    if let Ok(result) = kleene::simplify::simplify(&pattern) {
        assert!(result.pattern.text().chars().count() <= text.chars().count());
        let find = |pattern| Finder::new(pattern).ok()?.find(text, Attempt::Search(0)).ok();
        if let Some((old, new)) = find(&pattern).zip(find(&result.pattern)) {
            assert!(old == new || text.contains(['\0', '\n']), "{result:?}");
        }
    }

    _ = kleene::simplify::repair(&pattern, kleene::Cost::Linear);

    let nfa = Graph::new(&pattern).ok()?.to_nfa().ok()?;
    let language = Language::from_pattern(pattern.clone()).ok()?;
    let matcher = Matcher::new(&pattern);
    for word in language.words(3).ok()?.into_iter().chain(["", "a", "ab\n"].map(Word::from)) {
        let expected = language.accepts(&word).ok()?;
        assert_eq!(nfa.accepts(&word).ok()?, expected, "{word:?}");
        assert_eq!(matcher.accepts(&word).ok()?, expected, "{word:?}");
    }

    let printed = pattern.print(target);
    assert!(!matches!(printed, Err(PrintError::Lacks(_, Feature::Spelling))), "for {target}");
    let printed = printed.ok()?.text;
    let back = Pattern::parse(&printed, Options::from(target).with_search(options.search));
    assert!(!matches!(back, Err(ParseError::Syntax(_))), "{printed}: {back:?}");
    let difference = Language::from_pattern(back.ok()?).ok()?.equivalence(&language).ok()??;
    let is_unseen = difference.word.iter().any(|symbol| target.unseen().contains(symbol));
    assert!(is_unseen, "{printed} for {target}: {difference:?}");
    Some(())
}
