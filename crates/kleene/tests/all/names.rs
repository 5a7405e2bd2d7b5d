//! Methods by their names, and values through serde.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use kleene::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use testkit::{Features, Rng, random_nfa, random_regex};

/// Through a format that describes itself, and one that does not.
fn copies<T: Serialize + DeserializeOwned>(value: &T) -> [T; 2] {
    [
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap(),
        postcard::from_bytes(&postcard::to_vec(value).unwrap()).unwrap(),
    ]
}

#[track_caller]
fn comes_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(copies(value).each_ref(), [value, value]);
}

fn has_names<T>(all: impl IntoIterator<Item = (&'static str, T)>)
where
    T: FromStr<Err = UnknownName> + Display + PartialEq + Debug + Serialize + DeserializeOwned,
{
    for (name, value) in all {
        assert_eq!(value.to_string(), name);
        assert_eq!(serde_json::to_value(&value).unwrap(), name);
        assert_eq!(name.to_uppercase().parse(), Ok(value));
    }
    assert!("no such".parse::<T>().unwrap_err().known().len() > 1);
}

#[test]
fn each_method_is_read_and_written_by_its_name() {
    has_names(psi::Method::ALL.iter().copied());
    has_names(psi::Derivation::ALL.iter().copied());
    has_names(phi::Method::ALL.iter().copied());
    has_names(roundtrip::Tagging::ALL.iter().copied());
    has_names(automaton::Closure::ALL.iter().copied());
    has_names(Effort::ALL.iter().copied());
    has_names(Syntax::all());
    let given = phi::Order::Given([2, 0, 1].map(StateId::new).into());
    has_names([("best", phi::Order::Best), ("naive", phi::Order::Naive), ("2,0,1", given)]);
}

#[test]
fn automata_and_expressions_come_back_equal() {
    let mut rng = Rng::with_seed(1);
    for round in 0..200 {
        let regex = random_regex(&mut rng, 1 + round % 6, "a]\"\\^\n<é", Features::Unrestricted);
        let nfa = random_nfa(&mut rng, 1 + round % 5, "a]\"\\^\n<é", 0.5);
        comes_back(&regex);
        comes_back(&automaton::determinize(&nfa).unwrap());
        comes_back(&nfa.with_names(|state| format!("\"{state}")));
    }
    let named = Regex::parse("(<coin>[^a-f]+ε)*", Syntax::Textbook).unwrap();
    let nfa = psi::thompson(&named).unwrap();
    comes_back(&named);
    comes_back(&nfa);
    comes_back(&automaton::words(&nfa, 3).unwrap());
}

#[test]
fn a_language_keeps_its_engine_its_flags_and_its_scope() {
    let python = Dialect::from(Syntax::Python).with_flags("i".parse().unwrap()).with_search(true);
    let over_abc = psi::Scope::default().with_alphabet(('a'..='c').into());
    for language in [
        Language::parse(r"(?<!x)k$", python).unwrap(),
        Language::parse("/a.b/s", Syntax::JavaScript).unwrap(),
        Language::parse("~(a*)b", Syntax::Textbook).unwrap(),
        Language::parse("~(a*)b", Syntax::Textbook).unwrap().with_scope(over_abc),
        Language::from_words(["cat", "dog"]).unwrap(),
    ] {
        for copy in copies(&language) {
            assert_eq!(copy.equivalence(&language).unwrap(), None);
        }
    }
    let typed: Language = serde_json::from_value(json!({"pattern": {"text": "a+"}})).unwrap();
    assert!(typed.contains("aa").unwrap());
}

#[test]
fn a_faulty_automaton_is_refused_with_its_cause() {
    let good = json!({"states": 2, "classes": ["[a]"], "initial": [0], "finals": [1], "edges": [[0, 0, 1]]});
    assert!(serde_json::from_value::<Dfa>(good.clone()).is_ok());
    for (field, value, cause) in [
        ("edges", json!([[0, 0, 2]]), "no state 2"),
        ("edges", json!([[0, 1, 1]]), "no class 1"),
        ("edges", json!([[0, null, 1]]), "not deterministic"),
        ("finals", json!([7]), "no state 7"),
        ("classes", json!(["[a]", "[a]"]), "disjoint"),
        ("classes", json!(["[ab]", "[a]"]), "disjoint"),
        ("classes", json!(["[]"]), "empty"),
        ("names", json!(["p"]), "a name for each state"),
        ("states", json!(4_000_000_000_u64), "states limit"),
        ("final", json!([]), "unknown field"),
    ] {
        let mut bad = good.clone();
        bad[field] = value;
        let error = serde_json::from_value::<Dfa>(bad).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
