//! Small files of each kind, as people type them: each gives its language, or says why not.

use formats::*;

use crate::common::automaton_of;

fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for pair in flags.split_whitespace().collect::<Vec<_>>().chunks(2) {
        match (pair[0], pair[1]) {
            ("--initial", state) => options.initial.push(state.into()),
            ("--final", state) => options.finals.push(state.into()),
            ("--labels", "list") => options.labels = Labels::List,
            ("--labels", "regex") => options.labels = Labels::Regex,
            ("--from", name) => {
                let mut known = Format::ALL.iter().chain(Format::ONLY_READ);
                options.format = Some(known.find(|known| known.0 == name).unwrap().1);
            }
            ("--syntax", name) => {
                options.label_dialect =
                    Syntax::all().find(|known| known.0 == name).unwrap().1.into();
                options.is_syntax_given = true;
            }
            other => panic!("{other:?}"),
        }
    }
    options
}

/// What is wrong, if anything.
fn fault(text: &str, flags: &str, expected: &str) -> Option<String> {
    let outcome = read(text.as_bytes(), &options(flags));
    let document = match (outcome, expected.strip_prefix("fails ")) {
        (Err(error), Some(cause)) if error.to_string().contains(cause) => return None,
        (Err(error), _) => return Some(error.to_string()),
        (Ok(document), Some(_)) => return Some(format!("read as {}", document.format)),
        (Ok(document), None) => document,
    };
    let (pattern, warning) = expected.split_once("warns ").unwrap_or((expected, ""));
    let warnings: String = document.warnings.iter().map(Warning::to_string).collect();
    if !warnings.contains(warning) || warnings.is_empty() != warning.is_empty() {
        return Some(format!("read as {}, with the warnings {warnings:?}", document.format));
    }
    let pattern = Some(pattern.trim_end_matches(" ; ")).filter(|pattern| !pattern.is_empty())?;
    let language = psi::thompson(&pattern.parse().unwrap()).unwrap();
    let difference = automaton::equivalence(&automaton_of(document.content), &language).unwrap();
    difference.map(|difference| format!("{difference:?}"))
}

#[test]
fn each_case_gives_its_language_or_says_why_not() {
    let cases = include_str!("../typed/cases.txt").replace('⇥', "\t").replace("·\n", " \n");
    let mut faults = Vec::new();
    for case in cases.split("\n===").skip(1) {
        let (heading, text) = case.split_once('\n').unwrap();
        let (flags, expected) = heading.split_once(" => ").unwrap();
        for text in [text.to_owned(), format!("\u{feff}{text}\n").replace('\n', "\r\n")] {
            faults
                .extend(fault(&text, flags, expected).map(|fault| format!("{case}\n--> {fault}")));
        }
    }
    faults.dedup();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn every_reader_has_the_same_signs() {
    let files = [
        "start: p\naccept: r\np a q\nq SIGN r\nq b r\n",
        "s = p\nF = {r}\nδ(p, a) = q\nδ(q, SIGN) = r\nδ(q, b) = r\n",
        "δ a b SIGN\n→p q - -\nq - r r\n*r - - -\n",
        "S -> aA\nA -> b | SIGN\n",
        "digraph { s [shape=none] r [peripheries=2] s -> p p -> q [label=a] q -> r [label=\"b, SIGN\"] }",
        "0 1 a\n1 2 b\n1 2 SIGN\n2\n",
        "@NFA-explicit\n%Initial p\n%Final r\np a q\nq b r\nq SIGN r\n",
        "@NFA r * p\np a q\nq b r\nq SIGN r\n",
        "{'transitions': {'p': {'a': 'q'}, 'q': {'b': 'r', 'SIGN': 'r'}}, 'initial': 'p', 'final': ['r']}",
    ];
    let empty_words =
        "ε ϵ ɛ 𝜀 ∈ λ Λ eps Epsilon <eps> @epsilon ()".split(' ').map(|sign| (sign, "ab?"));
    for (sign, expected) in empty_words.chain("∅ Ø φ Φ {}".split(' ').map(|sign| (sign, "ab")))
    {
        for file in files {
            assert_eq!(fault(&file.replace("SIGN", sign), "", expected), None, "{sign} in {file}");
        }
    }
}

#[test]
fn a_file_with_a_version_has_only_the_signs_of_that_version() {
    let file = "kleene 1\ninitial 0\nfinal 1\n0 ∅ 1\n0 ɛ 1\n0 φ 1\n0 ∈ 1\n0 ␣ 1\n0 λ 1\n";
    assert_eq!(fault(file, "", "[∅ɛφ∈␣]?"), None);
    let slip = "kleene 1\nstart = q0\nfinal q1\nq0 a q1\n";
    assert_eq!(fault(slip, "", "a ; warns the state `=` has punctuation"), None);
}
