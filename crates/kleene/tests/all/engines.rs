//! Patterns of every engine through the whole library, with the backtracking matcher as the judge.

use kleene::formats::{self, Format, Labels, ReadOptions};
use kleene::pattern::{Engine, Note};
use kleene::*;
use testkit::*;

fn fast(dialect: impl Into<Dialect>) -> shorten::Options {
    shorten::Options::default().with_dialect(dialect).with_effort(Effort::Fast)
}

#[test]
fn translations_and_short_texts_keep_the_language_for_every_engine() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("ab-", 4);
    let mut rebuilt = 0;
    for round in 0..490 {
        let source =
            random_pattern(&mut rng, Engine::REAL[round % 7], Pieces::STRUCTURE, 1 + round % 5);
        let options = source.options().with_ascii(true).with_search(round % 3 == 0);
        let source = Pattern::parse(source.text(), options).unwrap();
        let language = Language::from_pattern(source.clone()).unwrap();
        let target = Syntax::from(Engine::REAL[round / 7 % 7]);
        let engine = target.engine().unwrap();

        let translated = language.translate(fast(target)).unwrap();
        rebuilt += usize::from(matches!(translated.notes.first(), Some(Note::Rebuilt { .. })));
        let translated = Pattern::parse(
            &translated.text,
            pattern::Options::from(engine).with_search(options.search),
        )
        .unwrap();
        let short = Pattern::parse(&language.to_text(fast(target)).unwrap(), engine).unwrap();
        let dfa = language.to_dfa().unwrap();
        for word in &words {
            let Some(expected) = backtracked(&source, word) else { continue };
            let answers = [
                language.contains(word).unwrap(),
                dfa.accepts(&Word::from(&**word)).unwrap(),
                backtracked(&translated, word).unwrap_or(expected),
                backtracked(&short, word).unwrap_or(expected),
            ];
            assert_eq!(answers, [expected; 4], "{source:?}, {translated:?}, {short:?} on {word:?}");
        }
    }
    assert!(rebuilt > 50, "{rebuilt}");
}

#[test]
fn groups_that_are_added_do_not_capture() {
    let dfa = Language::from("(ab|c)*(de)?".parse::<Language>().unwrap().to_dfa().unwrap());
    for syntax in
        [Syntax::Rust, Syntax::Python, Syntax::JavaScript, Syntax::Pcre, Syntax::Java, Syntax::Go]
    {
        assert_eq!(
            dfa.to_text(shorten::Options::default().with_dialect(syntax)).unwrap(),
            if syntax == Syntax::Java { "c*(?:abc*)*(?:de)?" } else { "(?:ab|c)*(?:de)?" }
        );
    }
}

#[test]
fn an_engines_own_boundary_serves_only_where_it_changes_no_answer() {
    let for_go = |text: &str, search: bool| {
        let language = Language::parse(text, Dialect::from(Syntax::Python).with_search(search));
        language.unwrap().translate(fast(Syntax::Go)).unwrap().text
    };
    assert_eq!(for_go(r"\b(if|else)\b", false), r"\b(if|else)\b");
    let in_search = Language::parse(
        &for_go(r"\b(if|else)\b", true),
        Dialect::from(Syntax::Go).with_search(true),
    )
    .unwrap();
    assert!(in_search.contains("(if)").unwrap() && !in_search.contains("éif").unwrap());
}

#[test]
fn files_hold_patterns_with_look_around() {
    let read = |text: &str, options: &ReadOptions| {
        Language::from_document(formats::read(text.as_bytes(), options).unwrap(), options).unwrap()
    };
    for text in [r"(?i)(?!ab)\w+ ", r"# (?=a)."] {
        let language = Language::parse(text, Syntax::Python).unwrap();
        let mut options = ReadOptions::default();
        options.dialect = Syntax::Python.into();
        for format in [Format::Text, Format::Json] {
            let printed = language.translate(fast(Syntax::Python)).unwrap();
            let file = formats::write_printed(printed, format, Syntax::Python).unwrap().text;
            assert_eq!(read(&file, &options).equivalence(&language).unwrap(), None, "{file}");
        }
    }
    let mut options = ReadOptions::default();
    (options.labels, options.label_dialect) = (Labels::Regex, Syntax::Regex.into());
    let labelled = read("initial 0\nfinal 1\n0 (?!b)[a-c] 1\n", &options);
    assert_eq!(labelled.to_regex().unwrap().to_string(), "[ac]");
}

#[test]
fn a_wide_count_is_matched_without_unfolding_it() {
    let wide: Language = "((a|bc){1,5000}d){1,5000}".parse().unwrap();
    Limits::default().with_states(5000).apply(|| {
        assert!(wide.contains("abcdad").unwrap() && !wide.contains("abd").unwrap());
    });
}

#[test]
fn a_translation_without_a_note_on_its_matches_finds_the_same() {
    let mut rng = Rng::with_seed(30);
    let words = all_words("ab-", 3);
    let engines = [Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Java, Engine::Posix];
    let (mut silent, mut mended) = (0, 0);
    for round in 0..1500 {
        let (engine, target) = (engines[round % 5], engines[rng.usize(..4)]);
        let usage = Use::NAMES[round / 5 % 4].1;
        let source =
            random_pattern(&mut rng, engine, Pieces::GROUPS, 1 + round % 4).with_use(usage);
        let printed = Language::from_pattern(source.clone())
            .unwrap()
            .translate(fast(Syntax::from(target)))
            .unwrap();
        let is_about_matches = |note: &Note| {
            !matches!(
                note,
                Note::Mended(_)
                    | Note::DoesWithout(..)
                    | Note::Utf16
                    | Note::Bytes
                    | Note::LaterBoundary(_)
            )
        };
        if printed.notes.iter().any(is_about_matches) {
            continue;
        }
        silent += 1;
        mended += usize::from(printed.notes.contains(&Note::Mended(target)));
        let result = Pattern::parse(&printed.text, target).unwrap().with_use(usage);
        for word in &words {
            let found = |pattern| {
                let mut all = backtracked_in_use(pattern, word, 0)?;
                // grep shows no groups.
                all.iter_mut().for_each(|spans| {
                    spans.retain(|&number, _| number == 0 || engine != Engine::Posix)
                });
                Some(all)
            };
            if let (Some(own), Some(theirs)) = (found(&source), found(&result)) {
                assert_eq!(own, theirs, "{source:?} and {result:?} on {word:?}");
            }
        }
    }
    assert!(silent > 800 && mended > 10, "{silent} {mended}");
}
