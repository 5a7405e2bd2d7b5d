//! `check-data`, and reading the data folder.

use std::path::Path;
use std::time::{Duration, Instant};

use kleene::formats::{self, ReadOptions};
use kleene::pattern::Options;
use kleene::{Language, Nfa, SymbolSet, Syntax, automaton, minimize, psi};
use xtask::{Failure, Outcome};

/// The states of the minimal DFAs of each list of plain patterns, as Mata counts them.
pub const PLAIN_LISTS: [(&str, usize); 2] =
    [("regexlib-plain.txt", 44_664), ("uap-plain.txt", 377_525)];

pub fn run(data: &Path) -> Outcome {
    let mut holds = true;
    let mut report = |what: &str, found: String, expected: String| {
        holds &= found == expected;
        println!(
            "{what}: {found}{}",
            if found == expected { String::new() } else { format!(", but expected {expected}") }
        );
    };
    for row in rows(&data.join("automata/sizes.tsv"), 5)? {
        let nfa = automaton(&data.join(format!("automata/{}.mata", row[0])))?;
        let trim = automaton::trim(&nfa)?;
        let sizes = [
            nfa.state_count(),
            trim.state_count(),
            automaton::determinize(&trim)?.state_count(),
            minimize::minimal_dfa(&nfa)?.state_count(),
        ];
        report(&row[0], sizes.map(|size| size.to_string()).join(" "), row[1..].join(" "));
    }
    for row in rows(&data.join("automata/inclusions.tsv"), 3)? {
        let [left, right] =
            [&row[0], &row[1]].map(|name| automaton(&data.join(format!("automata/{name}.mata"))));
        let (left, right) = (left?, right?);
        let answer = match automaton::inclusion(&left, &right)? {
            None => "yes",
            Some(word) if left.accepts(&word)? && !right.accepts(&word)? => "no",
            Some(_) => "no, with a wrong word",
        };
        report(&format!("{} inside {}", row[0], row[1]), answer.into(), row[2].clone());
    }
    for (name, total) in PLAIN_LISTS {
        let sizes = text(&data.join("patterns").join(name))?
            .lines()
            .map(|pattern| Ok(pattern.parse::<Language>()?.to_dfa()?.state_count()))
            .sum::<Result<usize, Failure>>();
        report(name, sizes?.to_string(), total.to_string());
    }
    let problems = rows(&data.join("boolean.tsv"), 3)?;
    let scope = psi::Scope::default().with_alphabet(SymbolSet::unicode());
    let mut time = Duration::ZERO;
    let mut right = 0;
    for row in &problems {
        let start = Instant::now();
        let language = Language::parse(&row[2], Syntax::Textbook)?.with_scope(scope.clone());
        let shortest = language.shortest_word()?;
        time += start.elapsed();
        right += usize::from(match shortest {
            Some(word) => row[1] == "no" && language.accepts(&word.to_word()?)?,
            None => row[1] == "yes",
        });
    }
    let what = format!("boolean.tsv, in {:.2} s, right", time.as_secs_f64());
    report(&what, right.to_string(), problems.len().to_string());
    Ok(holds)
}

pub fn text(path: &Path) -> Result<String, Failure> {
    Ok(std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

/// The rows of a table with a header. The last of the `columns` takes the rest of its line.
pub fn rows(path: &Path, columns: usize) -> Result<Vec<Vec<String>>, Failure> {
    let rows: Vec<Vec<String>> = text(path)?
        .lines()
        .skip(1)
        .map(|line| line.splitn(columns, '\t').map(String::from).collect())
        .collect();
    if rows.is_empty() || rows.iter().any(|row| row.len() != columns) {
        return Err(format!("{}: expected rows of {columns} columns", path.display()).into());
    }
    Ok(rows)
}

/// The patterns of `engines.tsv`, whose rows are source, syntax, flags, and a JSON string.
pub fn programs_patterns(folder: &Path) -> Result<Vec<(String, Options)>, Failure> {
    let mut patterns = Vec::new();
    for row in rows(&folder.join("patterns/engines.tsv"), 4)? {
        patterns.push((serde_json::from_str(&row[3])?, options(&row[1], &row[2])?));
    }
    Ok(patterns)
}

/// Those of `uses.tsv`, whose rows are source, licence, syntax, flags, use, and a JSON string. Each
/// comes with its source.
pub fn used_patterns(folder: &Path) -> Result<Vec<(String, String, Options)>, Failure> {
    let mut patterns = Vec::new();
    for row in rows(&folder.join("patterns/uses.tsv"), 6)? {
        let options = options(&row[2], &row[3])?.with_use(row[4].parse()?);
        patterns.push((row[0].clone(), serde_json::from_str(&row[5])?, options));
    }
    Ok(patterns)
}

pub fn options(syntax: &str, flags: &str) -> Result<Options, Failure> {
    let engine = syntax.parse::<Syntax>()?.engine().ok_or("a syntax of patterns is needed")?;
    Ok(Options::from(engine).with_flags(flags.parse()?))
}

pub fn automaton(path: &Path) -> Result<Nfa, Failure> {
    parse(&text(path)?).map_err(|error| format!("{}: {error}", path.display()).into())
}

pub fn parse(text: &str) -> Result<Nfa, Failure> {
    let options = ReadOptions::default();
    Ok(Language::from_document(formats::read(text.as_bytes(), &options)?, &options)?
        .as_nfa()
        .ok_or("this is no automaton")?
        .clone())
}
