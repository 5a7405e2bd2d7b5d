//! The versions of the engines. Each answer here is that of the real engine in that version.

use pattern::Engine::{self, *};
use pattern::{Note, Options, Pattern, Version};
use testkit::backtracks_to_match;

fn options(engine: Engine, flags: &str, version: &str) -> Options {
    Options::from(engine).with_flags(flags.parse().unwrap()).with_version(version.parse().ok())
}

/// Whether the whole word matches, or `None` if the pattern is refused.
fn answer(text: &str, options: Options, word: &str) -> Option<bool> {
    Pattern::parse(text, options).ok().map(|pattern| backtracks_to_match(&pattern, word))
}

#[test]
fn what_a_later_version_adds_is_read_with_a_note() {
    for (engine, text, word, before, since) in [
        (Python, r"x\z", "x", "3.13", "3.14"),
        (JavaScript, "(?i:x)y", "Xy", "22", "23"),
        (JavaScript, "(?:(?<n>x)|y(?<n>z))", "yz", "22", "23"),
        (Pcre, "x+(?<=x{1,3})", "xx", "10.42", "10.43"),
        (Pcre, r"(?aD)\d", "7", "10.42", "10.43"),
        (Pcre, r"(?[ [a-z] - [a-f] & ![e] ])", "e", "10.44", "10.45"),
        (Java, r"\p{IsEmoji}", "#", "20", "21"),
        (Go, r"\p{lowercase letter}", "x", "1.24", "1.25"),
    ] {
        let old = Pattern::parse(text, options(engine, "", before)).unwrap_err().to_string();
        assert!(old.contains(&format!("{since} or later")), "{old}");
        assert_eq!(answer(text, options(engine, "", since), word), Some(true), "{text}");
        let open = Pattern::parse(text, engine).unwrap();
        assert!(backtracks_to_match(&open, word), "{text}");
        assert!(open.notes().contains(&Note::Needs(engine, since.parse().unwrap())), "{text}");
    }
}

#[test]
fn what_changes_its_meaning_keeps_the_old_one_unless_a_version_is_named() {
    for (engine, flags, text, word, since, old) in [
        (Python, "", r"\B", "", "3.14", false),
        (Pcre, "u", r"\w+", "e\u{301}", "10.43", false),
        (Pcre, "", "x{1, 2}", "xx", "10.43", false),
        (Pcre, "", "x{,2}", "", "10.43", false),
        (Pcre, "i", r"\P{Lu}", "x", "10.45", true),
        (Java, "", r"x\bé", "xé", "19", false),
        (Go, "", r"\pC", "\u{378}", "1.25", false),
    ] {
        let [open, named] = ["", since].map(|version| options(engine, flags, version));
        assert_eq!(
            [open, named].map(|own| answer(text, own, word)),
            [Some(old), Some(!old)],
            "{text}"
        );
        let differing = Pattern::parse(text, open).unwrap().differing_versions();
        assert_eq!(differing.first(), since.parse().ok().as_ref(), "{text}");
        let has_note = |own| {
            Pattern::parse(text, own).unwrap().notes().iter().any(|note| {
                matches!(note, Note::ReadOtherwise(..) | Note::Version(_) | Note::LaterBoundary(_))
            })
        };
        assert_eq!([open, named].map(has_note), [true, false], "{text}");
    }
    assert_eq!(Pattern::parse(r"\Bx", Python).unwrap().notes(), []);
}

#[test]
fn rare_spellings_are_read_in_every_version() {
    for (engine, flags, text, accepted, rejected) in [
        (Java, "", r"\p{IsASCII}\p{Isletter}\p{gc=LC}", "~éx", "ééx"),
        (Java, "U", r"\p{alpha}", "é", "1"),
        (Java, "i", r"\p{gc=Lower}", "X", "É"),
        (Pcre, "", r"(*NO_JIT)(*BSR_ANYCRLF)\R\N{U+78}", "\rx", "\u{b}x"),
        (Pcre, "", r"(a|bc)-(?1)-\g<-1>", "a-bc-a", "a-b-a"),
        (Pcre, "", r"(?(DEFINE)(?<n>\d+))(?&n)\.(?&n)", "1.23", "1."),
        (Pcre, "", "(a)(?i)(?1)b", "aaB", "aAb"),
        (JavaScript, "v", r"[\q{a|\n}]\p{sc=Unknown}", "\n\u{378}", "ax"),
        (Posix, "", "^{x", "{x", "x"),
    ] {
        let answers =
            [accepted, rejected].map(|word| answer(text, options(engine, flags, ""), word));
        assert_eq!(answers, [Some(true), Some(false)], "{text}");
    }
}

#[test]
fn what_no_version_reads_is_refused_at_its_real_fault() {
    for (engine, text, offset) in [
        (JavaScript, "(?i:a)b**", 8),
        (JavaScript, "(?:(?<n>a)|(?<n>b))(?<n>c)", 22),
        (Pcre, "(?<=a{1,256})", 0),
        (Pcre, "(?[[a][b]])", 6),
        (Pcre, "(a(?1)?)", 2),
    ] {
        let Err(pattern::ParseError::Syntax(error)) = Pattern::parse(text, engine) else {
            panic!("{text}")
        };
        assert_eq!(error.excerpt.offset(), offset, "{error}");
    }
    assert!(Pattern::parse("a", options(Python, "", "24")).is_err());
    assert_eq!("v24.1.0".parse(), Ok(Version::new(24, 1)));
    assert!("3.x".parse::<Version>().is_err());
}

#[test]
fn a_result_suits_every_version_or_says_what_it_needs() {
    let possessive = Pattern::parse("x++y", Java).unwrap();
    assert_eq!(possessive.print(Python).unwrap().notes, [Note::Needs(Python, Version::new(3, 11))]);
    let for_old = possessive.print(options(Python, "", "3.9")).unwrap();
    assert_eq!((&*for_old.text, for_old.notes), ("x+(?!x)y", vec![]));
    let word = Pattern::parse(r"\w", Python).unwrap();
    assert_eq!(word.print(Php).unwrap().text, r"/[\pL\pN_]/u");
    assert_eq!(word.print(options(Php, "", "10.42")).unwrap().text, r"/\w/u");
}

#[test]
fn a_spelled_out_translation_comes_with_its_plain_spelling() {
    let printed = Pattern::parse(r"a\s+b", JavaScript).unwrap().print(Python).unwrap();
    let [Note::Plainer { text, differing, .. }] = &printed.notes[..] else { panic!("{printed:?}") };
    assert_eq!(&**text, r"a\s+b");
    assert_eq!(
        differing.ranges(),
        [('\u{1c}', '\u{1f}'), ('\u{85}', '\u{85}'), ('\u{feff}', '\u{feff}')]
    );
}
