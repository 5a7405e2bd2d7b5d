//! Weights through the formats that hold them.

use automaton::{Symbol, SymbolSet};
use formats::*;
use testkit::Rng;
use weighted::{
    Automaton, Builder, Expression, Natural, Notation, Rational, Series, StateId, Tropical, Word,
};

fn opened<K: Notation>(text: &str) -> Result<WeightedDocument<K>, ReadError> {
    let mut options = ReadOptions::default();
    options.dialect = Syntax::Textbook.into();
    read_weighted(text.as_bytes(), &options)
}

fn weights<K: Notation>(text: &str, words: &[&str]) -> String {
    let automaton = opened::<K>(text).unwrap().series.without_epsilon().unwrap();
    let weights =
        words.iter().map(|&word| automaton.weight(&Word::from(word)).unwrap().to_string());
    weights.collect::<Vec<_>>().join(" ")
}

fn awkward(rng: &mut Rng, is_wide: bool) -> Automaton<Rational> {
    let mut labels: Vec<SymbolSet> = "{}\"#ε0 1,".chars().map(SymbolSet::from).collect();
    labels.extend(["{2}a", "weights", "eps"].map(|name| Symbol::from_token(name).unwrap().into()));
    labels.extend(is_wide.then(|| "[^a]".parse().unwrap()));
    let any = |rng: &mut Rng| StateId::new(rng.usize(..4));
    let weight =
        |rng: &mut Rng| Rational::read(["1", "2", "-1/3", "1e30"][rng.usize(..4)]).unwrap();
    let mut builder = Builder::new();
    builder.ensure_states(4);
    for _ in 0..rng.usize(..3) {
        builder.add_initial(any(rng), weight(rng)).add_final(any(rng), weight(rng));
    }
    for _ in 0..rng.usize(..6) {
        builder.add_edge(
            any(rng),
            labels[rng.usize(..labels.len())].clone(),
            weight(rng),
            any(rng),
        );
    }
    if rng.bool() {
        builder.add_epsilon(StateId::new(0), weight(rng), StateId::new(1));
    }
    let names = ["weights", "{2}p", "a \"b\"", "{1}"];
    builder.build().unwrap().with_names(|state| names[state.index()].into())
}

#[test]
fn what_is_written_is_read_back() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let automaton = awkward(&mut rng, round % 2 == 0);
        for format in [Format::Text, Format::Json, Format::Att] {
            let text = write_weighted(&automaton, format, &Default::default()).unwrap().text;
            let series =
                opened::<Rational>(&text).unwrap_or_else(|error| panic!("{text}{error}")).series;
            let back = series.automaton().unwrap();
            assert_eq!(weighted::equivalence(&automaton, &back).unwrap(), None, "{text}");
            if format != Format::Att {
                assert_eq!(write_weighted(&back, format, &Default::default()).unwrap().text, text);
                assert_eq!(stated_weights(text.as_bytes()).unwrap(), "rational");
                let as_language = read(text.as_bytes(), &Default::default()).unwrap_err();
                assert_eq!(as_language.cause, Cause::HasWeights("rational".into()));
            }
        }
    }
}

#[test]
fn expressions_go_through_a_line_and_json() {
    let expression = Expression::<Tropical>::parse("{0.5}a*+b{-2}", Syntax::Textbook).unwrap();
    for format in [Format::Text, Format::Json] {
        let text = write_weighted_expression(&expression, format, Syntax::Textbook).unwrap().text;
        let Series::Expression(back) = opened::<Tropical>(&text).unwrap().series else {
            panic!("{text}")
        };
        assert_eq!(back.to_string(), "{0.5}a*+b{-2}ε");
    }
}

#[test]
fn typed_and_foreign_files_have_their_weights() {
    assert_eq!(weights::<Natural>("initial {2}p\nfinal q\np {3}a q\np a q # again\n", &["a"]), "8");
    assert_eq!(weights::<Natural>("0 1 a 2\n1 1 b\n1 5\n", &["a", "abb"]), "10 10");
    assert_eq!(weights::<Rational>("0 1 a 1/2\n1 1 b 0.1\n1\n", &["ab"]), "1/20");
    assert_eq!(
        weights::<Tropical>("0\t1\ta\ta\t1.500000\n1\t0.000000\n0\tInfinity\n", &["a", ""]),
        "1.5 Infinity"
    );
    assert_eq!(weights::<Tropical>("0\t2.5\n", &[""]), "2.5");
    assert_eq!(weights::<Rational>("Weights: Natural\ninitial {2}p\nfinal p\n", &[""]), "2");
    // With no weights, each path counts.
    assert_eq!(weights::<Natural>("state a\n->p p,q\n*q q\n", &["aaa"]), "3");
    assert_eq!(weights::<Natural>("S -> aS | aT\nT -> aT | ε\n", &["aaa"]), "3");
    assert_eq!(weights::<Natural>("a*a*\n", &["aaa"]), "4");
    // These are no files with weights.
    assert_eq!(stated_weights(b"weights natural\n"), None);
    assert!(
        read(b"kleene 1\ninitial weights\nfinal q\nweights natural q\n", &Default::default())
            .is_ok()
    );
}

#[test]
fn what_may_be_misread_is_told() {
    for (text, told) in [
        ("initial p\nfinal q\np {-1}a q\n", "line 3: `-1` is no weight of the natural semiring"),
        ("initial p\nfinal q\np {2}a q\np {x}b q\n", "line 4: `x` is no weight"),
        ("weights tropical\ninitial p\nfinal p\n", "line 1: its weights are `tropical`"),
        ("initial p\nfinal {2}q {3}q\n", "line 2: the state `q` has the weight `2` already"),
        ("initial {2}p,{3}q\nfinal q\n", "line 1: states with weights have blanks"),
        ("weights natural\ninitial {2} p\nfinal p\n", "line 2: a label or a state must follow"),
        ("initial p\nfinal q\np a q 2\n", "a weight stands before its label"),
        ("initial p\nfinal q\np a/2 q\n", "a weight stands before its label"),
        ("0 1 a a 0.000000\n1\n", "line 1: in the natural semiring, the weight 0"),
        ("0 1 1 2\n1\n", "line 1: the fourth column is read as a weight"),
        (
            r#"{"version":2,"weights":"natural","states":["p"],"initial":[[0,1e30]],"final":[],"edges":[]}"#,
            "as a string",
        ),
        (
            r#"{"version":2,"weights":"natural","states":[],"initial":[[0,1]],"final":[],"edges":[]}"#,
            "no state 0",
        ),
    ] {
        let said = match opened::<Natural>(text) {
            Ok(document) => document.warnings.iter().map(ToString::to_string).collect(),
            Err(error) => error.to_string(),
        };
        assert!(said.contains(told), "{text}{said}");
    }
}

#[test]
fn the_options_name_the_ends_of_json_as_of_text() {
    let text = "initial {5}p\nfinal {7}q\np {11}a q\nq {13}b p\n";
    let json = r#"{"version":2,"weights":"natural","states":["p","q"],"initial":[[0,2],[0,"3"]],
        "final":[[1,7]],"edges":[[0,"a",1,11],[1,"b",0,"13"]]}"#;
    let mut options = ReadOptions::default();
    options.initial = vec!["q".into()];
    options.finals = vec!["p".into()];
    for file in [text, json] {
        assert_eq!(weights::<Natural>(file, &["a", "b"]), "385 0");
        let series = read_weighted::<Natural>(file.as_bytes(), &options).unwrap().series;
        let weight =
            |word| series.automaton().unwrap().weight(&Word::from(word)).unwrap().to_string();
        assert_eq!([weight("a"), weight("b")], ["0", "13"]);
    }
}

#[test]
fn pictures_show_weights_and_are_not_read_back() {
    let series =
        opened::<Natural>("initial {2}p\nfinal {3}p\np {5}[a-c] p\np d p\n").unwrap().series;
    let written =
        |format| write_weighted(&series.automaton().unwrap(), format, &Default::default());
    let dot = written(Format::Dot).unwrap().text;
    assert!(dot.contains("\"{2}→p→{3}\"") && dot.contains("\"{5}(a, b, c), d\""), "{dot}");
    assert!(opened::<Natural>(&dot).unwrap_err().to_string().contains("not read back"));
    assert!(matches!(written(Format::Table), Err(WriteError::CannotHold { .. })));
}

#[test]
fn a_reader_takes_for_a_weight_just_what_the_widest_semiring_reads() {
    let pieces = ["0", "7", "00", "9999", ".", "/", "-", "−", "+", "e", "E", "inf", "∞", " ", "x"];
    let mut rng = Rng::with_seed(1);
    let mut weights = 0;
    for _ in 0..20_000 {
        let text: String = (0..rng.u8(..6)).map(|_| pieces[usize::from(rng.u8(..15))]).collect();
        assert_eq!(sketch::is_weight(&text), Tropical::read(&text).is_some(), "{text:?}");
        weights += usize::from(sketch::is_weight(&text));
    }
    assert!(weights > 1000);
}
