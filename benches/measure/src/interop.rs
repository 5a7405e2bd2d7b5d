//! `check-interop`: the real programs open what we write, and find the same language in it.

use std::path::Path;
use std::process::Command;

use kleene::automaton::{self, NfaBuilder, StateId};
use kleene::formats::{self, Format};
use kleene::{Dialect, Language, Nfa, Symbol, SymbolSet, draw, minimize, shorten};
use serde_json::json;
use tempfile::TempDir;
use testkit::{Features, Rng, all_words, random_nfa, random_regex};
use xtask::{Failure, Outcome, output, python};

use crate::data;

type Check = fn(&Nfa, &Path) -> Result<bool, Failure>;

pub fn run() -> Outcome {
    let scratch = TempDir::new()?;
    let mut holds = true;
    let mut report = |name: &str, remedy: &str, outcome: Result<bool, Failure>| {
        match &outcome {
            Ok(agrees) => println!(
                "{name} ... {}",
                if *agrees { "ok" } else { "FAILED: it finds something else in the file" }
            ),
            Err(error) => println!("{name} ... FAILED: {error}\nIf it is missing: {remedy}"),
        }
        holds &= outcome.is_ok_and(|agrees| agrees);
    };
    let checks: [(&str, &str, Check); 5] = [
        ("Graphviz", "apt-get install graphviz", graphviz),
        ("pdflatex", "apt-get install texlive-latex-base texlive-pictures", pdflatex),
        ("OpenFst", "apt-get install libfst-tools", openfst),
        ("foma", "apt-get install foma", foma),
        ("libmata", "pip install libmata==1.28.2, and name its Python in PYTHON", mata),
    ];
    for (name, remedy, check) in checks {
        report(
            name,
            remedy,
            samples()?.iter().try_fold(true, |all, nfa| Ok(all & check(nfa, scratch.path())?)),
        );
    }
    report(
        "OpenFst's tropical weights",
        "apt-get install libfst-tools",
        crate::tropical::agrees_with_openfst(scratch.path()),
    );
    report(
        "foma's blank and any other symbol",
        "apt-get install foma",
        foma_specials(scratch.path()),
    );
    report(
        "pdflatex, with Greek and every sign",
        "apt-get install texlive-latex-base texlive-pictures",
        pdflatex(&many_signs()?, scratch.path()),
    );
    let cases = scratch.path().join("cases.json");
    std::fs::write(&cases, pattern_cases()?)?;
    let in_python = "import json,re,sys; print(all(bool(re.fullmatch(p,w,re.ASCII))==a for p,ws in json.load(open(sys.argv[1])) for w,a in ws))";
    let in_node = "console.log(require(process.argv[1]).every(([p,ws])=>ws.every(([w,a])=>new RegExp(`^(?:${p})$`).test(w)==a)))";
    let says_yes = |command: &mut Command| {
        Ok(output(command.arg(&cases))?.trim().eq_ignore_ascii_case("true"))
    };
    report("Python's re", "apt-get install python3", says_yes(python().args(["-c", in_python])));
    report(
        "JavaScript",
        "apt-get install nodejs",
        says_yes(Command::new("node").args(["-e", in_node])),
    );
    report("SARIF's schema", "apt-get install npm", crate::scan::is_valid_sarif(scratch.path()));
    Ok(holds)
}

fn samples() -> Result<Vec<Nfa>, Failure> {
    let mut rng = Rng::with_seed(1);
    let mut awkward = NfaBuilder::new();
    let (start, end) = (StateId::new(0), StateId::new(1));
    let symbols = r#"0"\#%@&|!(<éqn"#.chars().map(Symbol::from).chain(Symbol::from_token("coin"));
    awkward
        .add_initial(start)
        .add_final(end)
        .add_edge(start, symbols.collect::<SymbolSet>(), end)
        .add_epsilon(end, start);
    let mut samples = vec![
        awkward.build()?.with_names(|state| [r#"a "name" \N"#, "<b>&amp;"][state.index()].into()),
    ];
    for pattern in ["()", r"[^\s\S]", "(0|1)*01"] {
        samples.push(pattern.parse::<Language>()?.to_nfa()?);
    }
    samples.extend((1..8).map(|states| random_nfa(&mut rng, states, "ab", 1.3)));
    Ok(samples)
}

fn written(nfa: &Nfa, format: Format, folder: &Path) -> Result<std::path::PathBuf, Failure> {
    let path = folder.join(format!("sample.{format}"));
    std::fs::write(&path, formats::write(nfa, format)?.text)?;
    Ok(path)
}

/// Whether `text`, which another program wrote, has the language of `nfa`.
fn agrees(text: &str, format: Format, nfa: &Nfa) -> Result<bool, Failure> {
    let mut options = formats::ReadOptions::default();
    options.format = Some(format);
    options.labels = if format == Format::Att { formats::Labels::Token } else { options.labels };
    let back = Language::from_document(formats::read(text.as_bytes(), &options)?, &options)?;
    Ok(back.equivalence(&nfa.clone().into())?.is_none())
}

fn graphviz(nfa: &Nfa, folder: &Path) -> Result<bool, Failure> {
    let path = written(nfa, Format::Dot, folder)?;
    Ok(agrees(&output(Command::new("dot").arg("-Tcanon").arg(&path))?, Format::Dot, nfa)?
        && draw::graphviz(&data::text(&path)?).is_some())
}

fn openfst(nfa: &Nfa, folder: &Path) -> Result<bool, Failure> {
    let symbols = nfa
        .alphabet()
        .symbols()
        .symbols()
        .zip(1..)
        .map(|(symbol, number)| format!("{symbol} {number}\n"))
        .collect::<String>();
    std::fs::write(folder.join("symbols"), format!("@0@ 0\n{symbols}"))?;
    let tool = |name| {
        output(
            Command::new(name)
                .args(["--isymbols=symbols", "--osymbols=symbols"])
                .args(if name == "fstcompile" {
                    &["sample.att", "sample.fst"][..]
                } else {
                    &["sample.fst"]
                })
                .current_dir(folder),
        )
    };
    written(nfa, Format::Att, folder)?;
    tool("fstcompile")?;
    agrees(&tool("fstprint")?, Format::Att, nfa)
}

fn foma(nfa: &Nfa, folder: &Path) -> Result<bool, Failure> {
    written(nfa, Format::Att, folder)?;
    std::fs::write(folder.join("back.att"), "not written")?;
    output(
        Command::new("foma")
            .args([
                "-e",
                "read att sample.att",
                "-e",
                "minimize net",
                "-e",
                "write att back.att",
                "-s",
            ])
            .current_dir(folder),
    )?;
    agrees(&data::text(&folder.join("back.att"))?, Format::Att, nfa)
}

/// foma itself compares each file with an expression of its own.
fn foma_specials(folder: &Path) -> Result<bool, Failure> {
    let mut agrees = true;
    for (pattern, own) in [("a b", r#"a " " b"#), ("(?s).*k", "?* k"), ("[^a]b", r"\a b")] {
        let nfa = pattern.parse::<Language>()?.to_nfa()?;
        written(&nfa, Format::Att, folder)?;
        let commands =
            ["read att sample.att", "minimize net", &format!("regex {own};"), "test equivalent"];
        let arguments = commands.iter().flat_map(|command| ["-e", command]);
        agrees &= output(Command::new("foma").args(arguments).arg("-s").current_dir(folder))?
            .contains("1 (1 = TRUE");
    }
    Ok(agrees)
}

/// A state for each character that the picture claims to need nothing more for.
fn many_signs() -> Result<Nfa, Failure> {
    let characters: Vec<char> = (' '..='\u{22ff}').chain(['␣']).collect();
    let mut names = Vec::new();
    for character in characters {
        let mut builder = NfaBuilder::new();
        builder.add_state();
        let nfa = builder.build()?.with_names(|_| character.to_string());
        let is_shown = !kleene::alphabet::notation::is_invisible(character);
        names.extend(
            (is_shown && formats::write(&nfa, Format::Tikz)?.notes.is_empty()).then_some(character),
        );
    }
    let names: Vec<String> = names.chunks(16).map(String::from_iter).collect();
    let mut builder = NfaBuilder::new();
    builder.ensure_states(names.len()).add_initial(StateId::new(0));
    builder.add_edge(StateId::new(0), "[ α-ω]".parse::<SymbolSet>()?, StateId::new(1));
    Ok(builder.build()?.with_names(|state| names[state.index()].clone()))
}

/// The picture compiles with the preamble that it names, lacks no glyph, and fits the page.
fn pdflatex(nfa: &Nfa, folder: &Path) -> Result<bool, Failure> {
    let picture = data::text(&written(nfa, Format::Tikz, folder)?)?;
    let preamble = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{tikz}\usetikzlibrary{automata}";
    std::fs::write(
        folder.join("page.tex"),
        format!("{preamble}\n\\begin{{document}}\n{picture}\\end{{document}}\n"),
    )?;
    output(
        Command::new("pdflatex")
            .args(["-halt-on-error", "-interaction=batchmode", "page.tex"])
            .current_dir(folder),
    )?;
    let log = String::from_utf8_lossy(&std::fs::read(folder.join("page.log"))?).into_owned();
    Ok(!log.contains("Missing character") && !log.contains("Overfull"))
}

fn mata(nfa: &Nfa, folder: &Path) -> Result<bool, Failure> {
    let script = "import sys; from libmata import parser, alphabets; from libmata.nfa import nfa\n\
        dfa = nfa.minimize(parser.from_mata(sys.argv[1], alphabets.OnTheFlyAlphabet())); dfa.trim()\n\
        print(dfa.num_of_states(), dfa.get_num_of_transitions())";
    let minimal = minimize::minimal_dfa(nfa)?;
    let edges: usize = minimal
        .all_edges()
        .map(|(_, edge): (_, automaton::Edge)| minimal.alphabet().class(edge.class).len())
        .sum();
    Ok(output(python().args(["-c", script]).arg(written(nfa, Format::Mata, folder)?))?.trim()
        == format!("{} {edges}", minimal.state_count()))
}

/// Patterns as they are printed under `--ascii`, each with words and whether it has them.
fn pattern_cases() -> Result<String, Failure> {
    const LETTERS: &str = r"a7_ -]^\[.{$&~/";
    let mut rng = Rng::with_seed(2);
    let dialect = Dialect::default().with_ascii(true);
    let words = all_words(LETTERS, 2);
    let mut cases = Vec::new();
    let classes = [
        r"\d",
        r"\w",
        r"\S",
        r"[^a\]]",
        r"[\^\-\\]",
        r"[\[&~]",
        r"[.{$]",
        r"\{",
        r"[\w.-]",
        "/",
        ".",
    ];
    for _ in 0..300 {
        let shape = random_regex(&mut rng, 3, "xyz", Features::Full).to_string();
        let pattern: String = shape
            .chars()
            .map(|character| {
                if "xyz".contains(character) {
                    classes[rng.usize(..classes.len())].into()
                } else {
                    character.to_string()
                }
            })
            .collect();
        let language = Language::parse(&pattern, dialect)?;
        let printed = Language::from(language.to_dfa()?)
            .to_text(shorten::Options::default().with_dialect(dialect))?;
        let answers = words
            .iter()
            .map(|word| Ok(json!([word, language.contains(word)?])))
            .collect::<Result<Vec<_>, Failure>>()?;
        cases.push(json!([printed, answers]));
    }
    Ok(json!(cases).to_string())
}
