//! OpenFst as the judge of tropical weights, for `check-interop`.

use std::path::Path;
use std::process::Command;

use kleene::Word;
use kleene::formats::{self, Format, ReadOptions};
use kleene::weighted::{
    self, Automaton, Builder, Closure, Notation, Rational, Semiring, Series, StateId, Tropical,
};
use testkit::{Rng, all_words};
use xtask::{Failure, output};

const AUTOMATA: usize = 40;
const LONGEST_WORD: usize = 3;
const TABLES: &str = "--isymbols=symbols --osymbols=symbols";

/// OpenFst weighs each word in what we write, also after each of our algorithms. And what it prints
/// after its own ε-removal has the same weights for us.
pub fn agrees_with_openfst(folder: &Path) -> Result<bool, Failure> {
    std::fs::write(folder.join("symbols"), "@0@ 0\na 1\nb 2\n")?;
    let shell = |line: &str| {
        output(Command::new("bash").args(["-o", "pipefail", "-c", line]).current_dir(folder))
    };
    let words = all_words("ab", LONGEST_WORD);
    for (number, word) in words.iter().enumerate() {
        let arcs = word
            .chars()
            .enumerate()
            .map(|(place, letter)| format!("{place} {} {letter} {letter}\n", place + 1));
        std::fs::write(
            folder.join("word.att"),
            format!("{}{}\n", arcs.collect::<String>(), word.len()),
        )?;
        shell(&format!("fstcompile {TABLES} word.att word{number}.fst"))?;
    }
    let weigh = |automaton: &Automaton<Tropical>| -> Result<Vec<Tropical>, Failure> {
        Ok(words
            .iter()
            .map(|word| automaton.weight(&Word::from(word.as_str())))
            .collect::<Result<_, _>>()?)
    };

    let mut rng = Rng::with_seed(3);
    let mut agrees = true;
    let mut finite = 0;
    for round in 0..AUTOMATA {
        let automaton = random_automaton(&mut rng, 1 + round % 6)?;
        let expected = weigh(&automaton)?;
        finite += expected.iter().filter(|weight| !weight.is_zero()).count();
        let expression = Series::Automaton(automaton.clone()).to_expression()?;
        let ours = match round % 5 {
            0 => automaton,
            1 => weighted::remove_epsilon(&automaton, Closure::Forward)?,
            2 => weighted::reduce(&automaton)?,
            3 => weighted::standard(&expression)?,
            _ => weighted::derived_terms(&expression)?.automaton,
        };
        let text = formats::write_weighted(&ours, Format::Att, &Default::default())?.text;
        std::fs::write(folder.join("weighted.att"), text)?;
        shell(&format!("fstcompile {TABLES} weighted.att | fstarcsort > weighted.fst"))?;
        for (number, weight) in expected.iter().enumerate() {
            let distances = shell(&format!(
                "fstcompose word{number}.fst weighted.fst | fstshortestdistance --reverse"
            ))?;
            let first = distances.split_whitespace().nth(1).unwrap_or("Infinity");
            agrees &= Tropical::read(first).as_ref() == Some(weight);
        }
        let printed = shell(&format!("fstrmepsilon weighted.fst | fstprint {TABLES}"))?;
        let mut options = ReadOptions::default();
        options.format = Some(Format::Att);
        let theirs = formats::read_weighted(printed.as_bytes(), &options)?.series;
        agrees &= weigh(&*theirs.automaton()?)? == expected;
    }
    Ok(agrees && finite > AUTOMATA)
}

/// Costs are quarters, which OpenFst's floats hold exactly. Those of ε-edges are not negative.
fn random_automaton(rng: &mut Rng, states: usize) -> Result<Automaton<Tropical>, Failure> {
    let cost = |rng: &mut Rng, least: i8| {
        Tropical::from(Rational::from(rng.i8(least..20)) / Rational::from(4))
    };
    let any = |rng: &mut Rng| StateId::new(rng.usize(..states));
    let mut builder = Builder::new();
    builder.add_initial(any(rng), cost(rng, -4));
    for _ in 0..states {
        builder.add_final(any(rng), cost(rng, -4)).add_epsilon(any(rng), cost(rng, 0), any(rng));
        for letter in ['a', 'b'] {
            builder.add_edge(any(rng), letter, cost(rng, -4), any(rng));
        }
    }
    Ok(builder.build()?)
}
