//! What the command, the Python module and the page share.
#![cfg(feature = "files")]

use kleene::formats::{self, Format, ReadOptions};
use kleene::wording::{Bound, Term};
use kleene::{Construction, Dialect, Language, Limits, Reduction, Setting, Syntax, ToMessage};
use testkit::{Rng, accepted, random_nfa};

#[test]
fn each_construction_and_reduction_keeps_the_language() {
    let mut rng = Rng::with_seed(1);
    for round in 0..40 {
        let nfa = random_nfa(&mut rng, 1 + round % 4, "abε", 1.2);
        let expected = accepted(&nfa, "ab", 5);
        for &(name, reduction) in Reduction::ALL {
            assert_eq!(accepted(&reduction.apply(&nfa).unwrap(), "ab", 5), expected, "{name}");
        }
        let language = Language::from(nfa);
        for (name, construction) in Construction::all() {
            let names = (round % 2 == 0).then(|| Syntax::Textbook.into());
            let built = accepted(&language.construct(construction, names).unwrap(), "ab", 5);
            match construction {
                Construction::Local => assert!(built.is_superset(&expected)),
                _ => assert_eq!(built, expected, "{name}"),
            }
        }
    }
}

#[test]
fn the_fingerprint_and_the_symmetric_difference_agree_with_the_words() {
    let mut rng = Rng::with_seed(2);
    for round in 0..200 {
        let [left, right] = [3, 4].map(|most| random_nfa(&mut rng, 1 + round % most, "abε", 1.2));
        let expected = &accepted(&left, "ab", 5) ^ &accepted(&right, "ab", 5);
        let [left, right] = [left, right].map(Language::from);
        let either = left.symmetric_difference(&right).unwrap();
        assert_eq!(accepted(either.as_nfa().unwrap(), "ab", 5), expected);
        assert_eq!(left.fingerprint() == right.fingerprint(), expected.is_empty());
        let forms: [Language; 2] = [left.to_dfa().unwrap().into(), left.to_regex().unwrap().into()];
        assert!(forms.iter().all(|form| form.fingerprint() == left.fingerprint()));
    }
}

#[test]
fn what_is_written_is_read_back_as_the_same_language() {
    let searched = Dialect::from(Syntax::Python).with_search(true);
    let languages = [
        Language::parse("(?s)(?P<x>a|bc)+?", Syntax::Python).unwrap(),
        Language::parse("(?!aa)[ab]{1,3}", Syntax::JavaScript).unwrap(),
        Language::parse("(a+b)*&~(a*)", Syntax::Textbook).unwrap(),
        Language::parse("^ab\\Z|^c\\Z", searched).unwrap(),
        Language::read("initial p\nfinal q\np a q\nq b p").unwrap(),
    ];
    for language in &languages {
        for &(name, format) in Format::ALL {
            if matches!(format, Format::Tikz | Format::Mermaid) {
                continue;
            }
            let text = language.write(format, Syntax::Python).unwrap().text;
            let mut options = ReadOptions::default();
            options.dialect = Syntax::Python.into();
            let document = formats::read(text.as_bytes(), &options).unwrap();
            let read = Language::from_document(document, &options).unwrap();
            assert_eq!(read.equivalence(language), Ok(None), "{name}: {text}");
        }
    }
}

#[test]
#[allow(deprecated)]
fn real_messages_are_reworded() {
    let name =
        |setting: Setting, value: Option<&str>| format!("<{setting:?} {}>", value.unwrap_or("?"));
    let reworded = |text: &str| kleene::reword(Language::read(text).unwrap_err(), name);
    assert!(reworded("p a q\nq a p\nfinal q").ends_with("name one with <Initial ?>"));
    assert!(reworded("cat\ndog\nbird").contains("<Format words>"));
    assert_eq!(kleene::reword("a --- b --other --", name), "a --- b --other --");
}

#[test]
fn remedies_are_typed_and_a_users_text_is_never_one() {
    let terms = |text: &str| {
        let error = Language::read(text).unwrap_err();
        assert_eq!(error.to_message().to_string(), error.to_string());
        Vec::from_iter(error.to_message().terms().cloned())
    };
    assert_eq!(terms("p a q\nq a p\nfinal q"), [Term::Setting(Setting::Initial)]);
    assert_eq!(terms(r"a\Z"), [Setting::Syntax.to("python")]);
    assert_eq!(terms("kleene 1\n--labels the option labels"), []);
    let limit = Limits::default().with_states(1).apply(|| "ab".parse::<Language>()?.to_dfa());
    assert!(limit.unwrap_err().to_message().terms().eq([&Term::Bound(Bound::States)]));
}
