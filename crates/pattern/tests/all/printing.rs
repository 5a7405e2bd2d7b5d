//! The printer: what it writes reads back with the same words, groups and names.

use pattern::Engine::{self, *};
use pattern::{Feature, Group, Node, Note, Options, Pattern, PrintError};
use testkit::*;

fn printed(text: &str, from: impl Into<Options>, to: impl Into<Options>) -> String {
    Pattern::parse(text, from).unwrap().print(to).unwrap().text
}

fn groups(pattern: &Pattern) -> Vec<(u32, Option<String>)> {
    let capture = |(_, node): (_, &Node)| match node {
        Node::Group(_, Group::Capture { number, name }) => Some((*number, name.clone())),
        _ => None,
    };
    pattern.nodes().filter_map(capture).collect()
}

#[test]
fn what_is_printed_for_any_engine_reads_back_the_same() {
    let mut rng = Rng::with_seed(1);
    let engines: Vec<Engine> = [Default].into_iter().chain(Engine::REAL.iter().copied()).collect();
    let mut count = 0;
    for round in 0..640 {
        let pieces = if round % 3 == 0 { Pieces::STRUCTURE } else { Pieces::MEANINGS };
        let source = random_pattern(&mut rng, engines[round % 8], pieces, 1 + round % 5);
        let search = round % 7 < 3;
        let source = Pattern::parse(source.text(), source.options().with_search(search)).unwrap();
        let engine = engines[round / 8 % 8];
        let target =
            if engine == source.options().engine { source.options() } else { engine.into() };
        let Ok(printed) = source.print(target) else { continue };
        count += 1;
        let flags = (!printed.notes.contains(&Note::WithoutFlags)).then_some(target);
        for options in flags.into_iter().chain([engine.into()]) {
            let back = Pattern::parse(&printed.text, options.with_search(search)).unwrap();
            let is_noted =
                printed.notes.iter().any(|note| matches!(note, Note::Groups(_) | Note::Name(..)));
            assert!(
                is_noted || engine == Posix || groups(&back) == groups(&source),
                "{source:?} as {back:?}"
            );
            for _ in 0..10 {
                let word: String = word_along(&mut rng, &source).chars().take(8).collect();
                for word in [near_miss(&mut rng, &word), word] {
                    if word.chars().all(|next| !engine.unseen().contains(&next.into())) {
                        let Some(expected) = backtracked(&source, &word) else { continue };
                        assert_ne!(
                            backtracked(&back, &word),
                            Some(!expected),
                            "{source:?} as {back:?} on {word:?}"
                        );
                    }
                }
            }
        }
    }
    assert!(count > 400, "{count}");
}

#[test]
fn the_shape_stays_and_each_part_takes_the_engines_spelling() {
    let rows = [
        (Python, r"(?P<y>[0-9]{4})-(a|b)+?\Z", JavaScript, r"(?<y>[0-9]{4})-(a|b)+?$"),
        (Python, r"\d+/\w", JavaScript, r"/\p{Nd}+\/[\p{L}\p{N}_]/u"),
        (Python, r"(?s)a.b$", Java, r"(?ds)a.b$"),
        (JavaScript, r"/^\w+\b$/", Python, r"(?a)^\w+\b\Z"),
        (JavaScript, r"(?<=a|bc)d", Python, r"(?:(?<=a)|(?<=bc))d"),
        (JavaScript, r"(?<!a|bc)d", Python, r"(?<!a)(?<!bc)d"),
        (Pcre, r"a(?i)bc", Python, "a[Bb][Cc]"),
        (Pcre, r"(?i)abc(?-i:d)", Go, "(?i)abc(?-i:d)"),
        (Pcre, r"\d++x", JavaScript, r"\d+(?!\d)x"),
        (Pcre, r"(?:a|ab){2}+", Java, "(?>(?:a|ab){2})"),
        (Pcre, r"^a$", JavaScript, r"^a(?=\n?$)"),
        (Java, r"[a-f&&[^be]]\Q*\E", Posix, r"[acdf]\*"),
        (Rust, r"[\]^-]a{2500}", Go, r"[\]^-]a{1000}a{1000}a{500}"),
        (Rust, r"(?:a{100}){15}", Go, r"(?:a{100}){10}(?:a{100}){5}"),
        (Go, r"[\]^-](?:a|b)", Posix, r"[]^-](a|b)"),
        (Posix, "a**", Java, "(?:a*)*"),
    ];
    for (from, text, to, expected) in rows {
        assert_eq!(printed(text, from, to), expected, "{text}");
    }
}

#[test]
fn a_result_is_right_with_and_without_the_given_flags() {
    let with = |flags: &str| Options::from(Python).with_flags(flags.parse().unwrap());
    assert_eq!(printed(r"a [ ]\d # b", with("ax"), with("ax")), r"a[ ][0-9]");
    assert_eq!(printed(r"hello.", with("is"), with("is")), r"(?is)hello.");
    assert_eq!(printed(r"(?-s:.)", with("s"), with("s")), r"(?-s:.)");
}

#[test]
fn what_is_lost_is_noted_and_what_is_lacking_is_named() {
    let outcome =
        |text: &str, from: Options, to: Engine| Pattern::parse(text, from).unwrap().print(to);
    let notes = |text, from: Engine, to| outcome(text, from.into(), to).unwrap().notes;
    assert_eq!(notes("(?P<a_b>x)", Python, Java), [Note::Name(Java, "a_b".into())]);
    assert_eq!(notes("(?:a)+?(b)", Go, Posix), [Note::Laziness(Posix), Note::Groups(Posix)]);
    assert_eq!(notes(r"a\Kb", Pcre, Go), [Note::Keep(Go)]);
    assert_eq!(notes("^a$", Python, Go), [Note::WholeWords(Go)]);
    let search = Options::from(Python).with_search(true);
    assert_eq!(outcome("^a$", search, Go).unwrap().text, r"^a\n?$");
    let lacks = |text, from: Engine, to| match outcome(text, from.into(), to) {
        Err(PrintError::Lacks(_, feature)) => feature,
        other => panic!("{text}: {other:?}"),
    };
    assert_eq!(lacks("(?!a).", Python, Go), Feature::LookAround);
    assert_eq!(lacks("(?>a|ab)c", Python, JavaScript), Feature::Atomic);
    assert_eq!(lacks("(?<=a+)b", JavaScript, Pcre), Feature::WideLookBehind);
    assert_eq!(lacks(r"a\b.", Python, Go), Feature::WordBoundary);
    assert_eq!(lacks("(?:^|a){2}", Pcre, Java), Feature::EmptyTurn);
}

#[test]
fn a_class_of_ascii_has_no_range_across_signs_and_no_double_negation() {
    let mut rng = Rng::with_seed(2);
    let kinds: [fn(&char) -> bool; 4] =
        [char::is_ascii_digit, char::is_ascii_uppercase, char::is_ascii_lowercase, |character| {
            character.is_ascii_control() || !character.is_ascii()
        }];
    for round in 0..1400 {
        let engine = Engine::REAL[round % Engine::REAL.len()];
        let ranges = (0..1 + round % 5).map(|_| [rng.char('!'..='}'), rng.char('!'..='}')]);
        let set = pattern::SymbolSet::from_ranges(ranges.map(|[a, b]| (a.min(b), a.max(b))));
        let set = if round % 3 == 0 { set.complement() } else { set };
        let mut builder = pattern::Builder::new();
        let letter = Node::Letter(builder.add_set(set.clone()));
        let root = builder.add(letter);
        let text = builder.finish(root).print(engine).unwrap().text;
        let back = Pattern::parse(&text, engine).unwrap();
        let spelling = back.spelling(back.root());
        let Some(class) = spelling.class(&text) else { continue };
        assert_eq!(
            spelling.letter(&text).unwrap().difference(&engine.unseen()),
            set.difference(&engine.unseen())
        );
        for member in class.members {
            let is_negated = [r"\D", r"\W", r"\S"].contains(&&*member.text);
            assert!(!(class.is_negated && is_negated), "{text}");
            if member.text.contains('-') && member.set.len() > 1 {
                let (low, high) = member.set.ranges()[0];
                let is_all_visible = low <= '!' && '~' <= high;
                assert!(
                    is_all_visible
                        || kinds.iter().any(|is| (low..=high).take(200).all(|each| is(&each))),
                    "{text}"
                );
            }
        }
    }
}
