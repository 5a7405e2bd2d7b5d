//! Random automata go through each format and come back.

use alphabet::{Symbol, SymbolSet};
use automaton::{NfaBuilder, StateId};
use formats::*;
use testkit::*;

use crate::common;

const READ_BACK: [Format; 11] = [
    Format::Text,
    Format::Json,
    Format::Table,
    Format::Csv,
    Format::Dot,
    Format::Mata,
    Format::Att,
    Format::Jff,
    Format::JffGrammar,
    Format::Grammar,
    Format::LeftGrammar,
];
const AWKWARD: &str =
    "ab01AQSq \t\n\r\\\"'#%@&|!()[]{}<>,;:=+-*/._^$~εϵλ∅ɛ∈φα␣│`?→δé日😀\u{a0}\u{1}";

fn automaton_in(text: &str) -> Nfa {
    let document = read(text.as_bytes(), &ReadOptions::default());
    common::automaton_of(document.unwrap_or_else(|error| panic!("{error} in\n{text}")).content)
}

fn awkward(rng: &mut Rng, longest: usize) -> String {
    let characters: Vec<char> = AWKWARD.chars().collect();
    (0..rng.usize(1..=longest)).map(|_| characters[rng.usize(..characters.len())]).collect()
}

fn awkward_nfa(rng: &mut Rng) -> Nfa {
    let states = rng.usize(1..5);
    let mut builder = NfaBuilder::new();
    let state = |rng: &mut Rng| StateId::new(rng.usize(..states));
    for _ in 0..rng.usize(..5) {
        let (source, target) = (state(rng), state(rng));
        match rng.usize(..8) {
            0 => builder.add_epsilon(source, target),
            1 => builder.add_edge(
                source,
                awkward(rng, 4).chars().map(Symbol::Char).collect::<SymbolSet>(),
                target,
            ),
            2 => builder.add_edge(source, Symbol::from_token(&awkward(rng, 3)).unwrap(), target),
            _ => builder.add_edge(source, Symbol::from_token(&awkward(rng, 1)).unwrap(), target),
        };
    }
    for _ in 0..rng.usize(..3) {
        builder.add_initial(state(rng));
    }
    for _ in 0..rng.usize(..3) {
        builder.add_final(state(rng));
    }
    builder.ensure_states(states);
    let nfa = builder.build().unwrap();
    let words = ["start", "final", "node", "state", "eps", "0"];
    if rng.bool() {
        nfa.with_names(|_| {
            if rng.usize(..6) == 0 { words[rng.usize(..6)].into() } else { awkward(rng, 4) }
        })
    } else {
        nfa
    }
}

#[test]
fn awkward_automata_keep_their_language_or_are_refused() {
    let mut rng = Rng::with_seed(1);
    let mut written = [0; READ_BACK.len()];
    for _ in 0..3000 {
        let nfa = awkward_nfa(&mut rng);
        for (format, count) in READ_BACK.into_iter().zip(&mut written) {
            let file = match write(&nfa, format) {
                Err(WriteError::CannotHold { .. })
                    if matches!(format, Format::Att | Format::Jff | Format::JffGrammar) =>
                {
                    continue;
                }
                outcome => outcome.unwrap(),
            };
            *count += 1;
            let back = automaton_in(&file.text);
            assert_eq!(automaton::equivalence(&back, &nfa).unwrap(), None, "{}", file.text);
            if file.notes.is_empty()
                && !matches!(format, Format::JffGrammar | Format::Grammar | Format::LeftGrammar)
            {
                assert!(automaton::isomorphism(&back, &nfa).unwrap().is_some(), "{}", file.text);
            }
            if matches!(format, Format::Text | Format::Json) {
                assert_eq!(write(&back, format).unwrap().text, file.text);
            }
        }
    }
    assert!(written.iter().all(|&count| count > 1000), "{written:?}");
}

#[test]
fn no_automaton_is_written_as_something_that_reads_as_an_expression() {
    for nfa in [NfaBuilder::new().build().unwrap(), edges("", "0", ""), edges("", "0", "0")] {
        for &(name, format) in
            Format::ALL.iter().filter(|(_, format)| *format != Format::Expression)
        {
            assert_ne!(detect(&write(&nfa, format).unwrap().text), Format::Expression, "{name}");
        }
    }
}

#[test]
fn expressions_come_back_from_each_format() {
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let regex = random_regex(&mut rng, 1 + round % 8, "ab1", Features::Full);
        for format in [Format::Text, Format::Json, Format::Jff] {
            let Ok(file) = write_expression(&regex, format, Syntax::Regex) else {
                assert!(denoted(&regex, "ab1", 8).is_empty());
                continue;
            };
            let Content::Expression(back) =
                read(file.text.as_bytes(), &ReadOptions::default()).unwrap().content
            else {
                panic!("{}", file.text)
            };
            assert_eq!(denoted(&back, "ab1", 4), denoted(&regex, "ab1", 4));
        }
    }
    for awkward in ["S->a", "a ", "# a"] {
        assert_eq!(
            write_expression(&awkward.parse().unwrap(), Format::Text, Syntax::Regex).unwrap().text,
            format!("({awkward})\n")
        );
    }
}

#[test]
fn damaged_files_give_errors_and_no_panic() {
    let mut rng = Rng::with_seed(3);
    let mut refused = 0;
    for round in 0..20_000 {
        let Ok(file) = write(&awkward_nfa(&mut rng), READ_BACK[round % READ_BACK.len()]) else {
            continue;
        };
        let mut text: Vec<char> = file.text.chars().collect();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..text.len());
            text.splice(
                start..text.len().min(start + rng.usize(..4)),
                awkward(&mut rng, 2).chars(),
            );
        }
        refused +=
            usize::from(read(String::from_iter(text).as_bytes(), &ReadOptions::default()).is_err());
    }
    assert!(refused > 5000);
}

#[test]
fn names_stay_text_in_pictures_and_spreadsheets() {
    let nfa =
        edges("0=1", "0", "1").with_names(|state| ["=1+1", "\\end{x}\"]<b>"][state.index()].into());
    let text = |format| write(&nfa, format).unwrap().text;
    assert!(
        text(Format::Tikz)
            .contains(r"{\symbol{92}end\symbol{123}x\symbol{125}\symbol{34}]{<}b{>}}")
    );
    assert!(text(Format::Mermaid).contains(r##"((("#92;end#123;x#125;#34;#93;#60;b#62;")))"##));
    assert!(
        text(Format::Csv)
            .split([',', '\n'])
            .all(|cell| !cell.starts_with(['=', '+', '-', '@']) && !cell.starts_with("\"="))
    );
}

#[test]
fn att_has_an_arc_for_any_other_symbol() {
    for pattern in ["(?s).*k", "[^a]b", ".+ ", r"\S\t"] {
        let nfa = psi::glushkov(&pattern.parse().unwrap()).unwrap();
        let text = write(&nfa, Format::Att).unwrap().text;
        assert!(text.contains("@_IDENTITY_SYMBOL_@") && !text.contains("@_SPACE_@"), "{text}");
        assert_eq!(automaton::equivalence(&automaton_in(&text), &nfa).unwrap(), None, "{text}");
    }
}

#[test]
fn a_note_tells_what_another_program_needs() {
    let notes = |pattern: &str, format| {
        write(&psi::glushkov(&pattern.parse().unwrap()).unwrap(), format).unwrap().notes.concat()
    };
    assert!(notes("ab", Format::Mata).contains("only numbers"));
    assert_eq!(notes("01", Format::Mata), "");
    assert!(notes("я", Format::Tikz).contains("lualatex"));
    assert_eq!(notes("αΩά é", Format::Tikz), "");
}
