//! The parser: against the `regex` crate on Rust's syntax, and against answers of the other engines.

use pattern::Engine::{self, *};
use pattern::{Cause, Feature, Group, Hint, Node, Note, Options, ParseError, Pattern};
use testkit::*;

fn options(engine: Engine, flags: &str) -> Options {
    Options::from(engine).with_flags(flags.parse().unwrap())
}

fn cause(text: &str, engine: Engine) -> (usize, Cause) {
    match Pattern::parse(text, engine) {
        Err(ParseError::Syntax(error)) => (error.excerpt.offset(), error.cause),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn rusts_syntax_is_read_exactly_as_regex_syntax_reads_it() {
    let mut rng = Rng::with_seed(1);
    let mut valid = 0;
    for round in 0..12_000 {
        let text = match round % 12 {
            0 => random_pattern(&mut rng, Rust, Pieces { flags: "", ..Pieces::MEANINGS }, 4)
                .text()
                .to_owned(),
            1 => format!("(?x){}", random_soup(&mut rng, 6)),
            2 => format!("(?i-u){}", random_soup(&mut rng, 3)),
            _ => random_soup(&mut rng, 6),
        };
        let ours = Pattern::parse(&text, Rust);
        assert_eq!(ours.is_ok(), regex_syntax::parse(&text).is_ok(), "{text:?}: {ours:?}");
        let Ok(ours) = ours else { continue };
        let default = Pattern::parse(&text, Default).unwrap();
        assert!(ours.nodes().eq(default.nodes()), "{text:?}");
        valid += 1;
        let Ok(judge) = regex::Regex::new(&format!("\\A(?:{text}(?x)\n)\\z")) else { continue };
        for _ in 0..4 {
            let word: String = word_along(&mut rng, &ours).chars().take(10).collect();
            for word in [near_miss(&mut rng, &word), word] {
                assert_ne!(
                    backtracked(&ours, &word),
                    Some(!judge.is_match(&word)),
                    "{text:?} on {word:?}"
                );
                assert_ne!(
                    backtracked(&default, &word),
                    Some(!judge.is_match(&word)),
                    "{text:?} on {word:?}"
                );
            }
        }
    }
    assert!(valid > 3000, "{valid}");
}

/// Each row is an engine, its flags, a pattern, a word that it accepts, and one that it rejects.
#[test]
fn each_engine_has_its_own_meaning() {
    let rows = [
        (JavaScript, "", "/^ab+$/i", "ABb", "/ab/i"),
        (JavaScript, "", "a[^]*b[c]", "axbc", "axb"),
        (JavaScript, "", "a[]|b", "b", "a"),
        (JavaScript, "", r"[+--/][a&&b]\<b\>", "/a<b>", "/ab"),
        (JavaScript, "", r"\uD83D\uDE10[\uD83D][\uDE00-\uDE4F]", "😐😀", "😐a"),
        (JavaScript, "", "😐+", "😐", "😐😐"),
        (JavaScript, "", r"[\x80-\uffff]+", "é😐", "a"),
        (JavaScript, "", r"a{,5}\h\Z\8\12", "a{,5}hZ8\n", "aa"),
        (JavaScript, "", r".\s", "a\u{feff}", "\r "),
        (JavaScript, "i", "k", "K", "\u{212a}"),
        (JavaScript, "iu", r"k\p{sc=Greek}\u{1F610}", "\u{212a}λ😐", "ka😐"),
        (JavaScript, "v", r"[\w--[a-c]]", "d", "a"),
        (Python, "", r"[+--/][a&&b]\<b\>[*?[]", "/&<b>[", "/&b["),
        (Python, "", r"(?x) [ \t]+ a{,2} \Z # b", " aa", " aaa"),
        (Python, "", r"\w\s\d", "²\u{1c}٣", "\u{302} 1"),
        (Python, "a", r"\w", "a", "é"),
        (Python, "i", "i", "ı", "j"),
        (Python, "", r"a$\n", "a\n", "a"),
        (Python, "", r"\B|a", "a", ""),
        (Pcre, "", r"\h\v\R\Q*\E\o{101}[[:^alpha:]]", "\u{a0}\u{85}\r\n*A1", " \n\r\n*AA"),
        (Pcre, "", r"a{,2}|a\Z\n", "a{,2}", "aa"),
        (Pcre, "", r"\R\n|a*+a|b", "b", "\r\n"),
        (Pcre, "m", r"a\n^|b\n^b", "b\nb", "a\n"),
        (Pcre, "u", r"\w", "é", "-"),
        (Pcre, "D", r"a$\n|b", "b", "a\n"),
        (Pcre, "", "(?xx)[a b]", "a", " "),
        (Java, "", r"[a-z&&[^aeiou]]\p{Punct}\0101\p{InGreek}", "b!Aλ", "a!Aλ"),
        (Java, "", r"a$\r\n", "a\r\n", "a\n"),
        (Java, "i", "é", "é", "É"),
        (Java, "iu", "é", "É", "e"),
        (Java, "m", "^|a", "a", ""),
        (Go, "", r"\s\p{Greek}[[:alpha:]]a{01}", "\u{c}λba{01}", "\u{b}λba{01}"),
        (Go, "i", r"\w", "ſ", "é"),
        (Posix, "", r"[\w]\w[]a-]a{,2}a+?", "\\é]", "aé]"),
        (Posix, "i", "[[:upper:]]s", "éſ", "1s"),
    ];
    for (engine, flags, text, accepted, rejected) in rows {
        let pattern = Pattern::parse(text, options(engine, flags)).unwrap();
        assert!(backtracks_to_match(&pattern, accepted), "{pattern:?} rejects {accepted:?}");
        assert!(!backtracks_to_match(&pattern, rejected), "{pattern:?} accepts {rejected:?}");
    }
}

#[test]
fn refusals_name_the_place_and_the_construct() {
    let unsupported = Cause::Unsupported;
    for engine in [Default, Python, JavaScript, Pcre, Java, Posix] {
        assert_eq!(cause(r"(a+)\1", engine), (4, unsupported(Feature::BackReference)), "{engine}");
    }
    for engine in [Rust, Go] {
        assert_eq!(cause(r"(a)\1", engine), (3, Cause::Lacks(engine, Feature::BackReference)));
    }
    assert_eq!(cause(r"\k<n>(?<n>a)", JavaScript), (0, unsupported(Feature::BackReference)));
    assert_eq!(cause("(a)?(?(1)b|c)", Python), (4, unsupported(Feature::Conditional)));
    for engine in [Default, Pcre] {
        assert_eq!(cause(r"\((?:a|(?R))*\)", engine), (7, unsupported(Feature::Recursion)));
        assert_eq!(cause("(a(?-1)?)", engine), (2, unsupported(Feature::Recursion)));
    }
    assert_eq!(cause("a(*SKIP)b", Pcre), (1, unsupported(Feature::Verb)));
    assert_eq!(cause("a(?!b)", Go), (1, Cause::Lacks(Go, Feature::LookAround)));
    assert_eq!(cause("a*+", JavaScript), (2, Cause::Lacks(JavaScript, Feature::Atomic)));
    assert_eq!(cause("(?<=a|bc)", Python), (0, Cause::Lacks(Python, Feature::WideLookBehind)));
    assert_eq!(cause("(?:a{40}){40}", Go), (9, Cause::Count(Go, 1000)));
    assert_eq!(cause(r"é\y", Python), (2, Cause::Escape(Python, 'y')));
    assert!(
        options(Python, "au").check_flags().is_err() && options(Go, "x").check_flags().is_err()
    );
    let error = Pattern::parse(r"a\Z", Default).unwrap_err().to_string();
    assert!(error.contains("syntax = python, javascript, pcre or java"), "{error}");
}

#[test]
fn the_default_syntax_hints_where_others_see_another_structure() {
    let hints = |text: &str| Pattern::parse(text, Default).unwrap().hints().to_vec();
    assert_eq!(hints("/^ab+$/i"), [Hint::Literal]);
    assert_eq!(hints("a[^]*b[c]]"), [Hint::LeadingBracket, Hint::NestedClass]);
    assert_eq!(hints("[+--/][a&&b]"), [Hint::SetOperator]);
    assert_eq!(hints(r"\<b\>"), [Hint::WordEdge]);
    assert_eq!(hints(r"(?x)[ \t]+"), [Hint::BlankInClass]);
    assert_eq!(hints("a*+a"), [Hint::Possessive]);
    for plain in ["/usr/[a-z]+/i", r"[\]&-][[:alpha:]]", "(?x) a # [ b]", "(?=a)a*+"] {
        assert_eq!(hints(plain), [], "{plain}");
    }
    let accepts = |text: &str| backtracks_to_match(&Pattern::parse(text, Default).unwrap(), "aa");
    assert!(accepts("a*+a") && !accepts("(?=a)a*+a"));
}

#[test]
fn units_are_noted_where_they_can_matter() {
    let notes =
        |text: &str, engine, flags| Pattern::parse(text, options(engine, flags)).unwrap().notes();
    for text in [".{3}", "[^a]b", ".+.+", "[😐]", r"\S+\B"] {
        assert_eq!(notes(text, JavaScript, ""), [Note::Utf16], "{text}");
        assert_eq!(notes(text, JavaScript, "u"), []);
    }
    for text in [r"\d{3}", "[^@]+@.*", "é😐"] {
        assert_eq!(notes(text, JavaScript, ""), [], "{text}");
    }
    assert_eq!(notes("[éa]", Pcre, ""), [Note::Bytes]);
    assert_eq!(notes("[^@]+@.*", Pcre, ""), []);
    assert_eq!(notes("(?<=.)a", Java, ""), [Note::Utf16Behind]);
    assert_eq!(notes(r"\ud83d\ude10", Python, ""), [Note::Surrogate]);
}

#[test]
fn groups_keep_their_numbers_names_and_spans() {
    let pattern = Pattern::parse("(?|(a)|(b)(c))(?<last>d)(?n)(e)", Pcre).unwrap();
    let groups: Vec<_> = pattern
        .nodes()
        .filter_map(|(id, node)| match node {
            Node::Group(_, Group::Capture { number, name }) => {
                Some((*number, name.as_deref(), pattern.typed(id)))
            }
            _ => None,
        })
        .collect();
    assert_eq!(
        groups,
        [(1, None, "(a)"), (1, None, "(b)"), (2, None, "(c)"), (3, Some("last"), "(?<last>d)")]
    );
}

#[test]
fn depth_is_no_limit_and_size_is_one() {
    on_small_stack(|| {
        let groups = "(?=(".repeat(50_000) + &"a)*)".repeat(50_000);
        let printed = Pattern::parse(&groups, Pcre).unwrap().print(Python).unwrap();
        assert_eq!((printed.text, printed.notes), (groups, vec![Note::Large(Python)]));
        let classes = "[^a".repeat(100_001) + &"]".repeat(100_001);
        assert!(backtracks_to_match(&Pattern::parse(&classes, Rust).unwrap(), "b"));
    });
    let small = limits::Limits::default().with_memory(100_000);
    let outcome = small.apply(|| Pattern::parse(&"a".repeat(10_000), Go));
    assert!(matches!(outcome, Err(ParseError::Limit(_))));
}

#[test]
fn php_has_delimiters_and_flags() {
    for text in ["/a.b/is", "#a.b#si", " {a.b}is\n", "~a.b~isS"] {
        let pattern = Pattern::parse(text, Php).unwrap();
        assert_eq!(pattern.print(Go).unwrap().text, "(?is)a.b", "{text}");
        assert_eq!(pattern.implied_use(), Some(pattern::Use::Search));
    }
    for text in ["", "a.b", "/a", "/a/g", "/a/b/", r"\a\"] {
        assert!(Pattern::parse(text, Php).is_err(), "{text}");
    }
    assert_eq!(Pattern::parse("(?i)a/b", Pcre).unwrap().print(Php).unwrap().text, r"/a\/b/i");
}

#[test]
fn other_notations_are_noticed_and_fair_patterns_are_not() {
    use pattern::Lookalike::{self, *};
    for (text, lookalike) in [
        ("/^a+$/", Literal),
        ("#^/api/#i", Delimited),
        ("src/**/*.rs", Glob),
        (r"\(ab\)*c\{2\}", BasicExpression),
        ("[a-z-[aeiou]]", Subtraction),
    ] {
        assert_eq!(Lookalike::of(text, Pcre), Some(lookalike), "{text}");
    }
    for text in [
        "/api/",
        "#.*#",
        ".*.txt",
        "a*.b",
        r"\(a\)",
        r"\{\w+\}",
        "[a-z-[:digit:]]",
        "/[*] x [*]/\n",
    ] {
        assert_eq!(Lookalike::of(text, Pcre), None, "{text}");
    }
}
