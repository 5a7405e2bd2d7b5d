//! `check-engines`: what is read and what is printed, against the real engines.

pub mod cases;
pub mod installed;
pub mod known;
mod matching;
mod printing;
mod reading;
pub mod run;
pub mod spans;
mod translating;

use std::path::Path;

use kleene::pattern::Engine;
use testkit::Rng;
use xtask::Outcome;

use self::cases::Case;

/// For each engine.
const SEEDED_PATTERNS: usize = 600;
const SOUPS: usize = 2000;
/// Of each set of patterns, for each engine.
const MOST_SHOWN: usize = 12;

/// What is done with a set of patterns, beyond comparing how it is read.
#[derive(Clone, Copy, PartialEq)]
enum Also {
    Nothing,
    Print,
    /// With the least share that must be read.
    PrintAndTime(f64),
}

pub fn run(folder: Option<&Path>, seed: u64, only: Option<&str>) -> Outcome {
    let mut engines = Vec::new();
    for &engine in Engine::REAL {
        match installed::description(engine) {
            Ok(version) => {
                println!("{engine}: {version}");
                engines.push(engine);
            }
            Err(install) => println!("{engine}: MISSING; {install}"),
        }
    }
    let mut holds = engines.len() == Engine::REAL.len();
    let mut check =
        |name: &str, also: Also, cases: &dyn Fn(&mut Rng) -> Result<Vec<Case>, xtask::Failure>| {
            if only.is_none_or(|only| name.contains(only)) {
                println!("\n{name}");
                let cases = cases(&mut Rng::with_seed(seed))?;
                if let Also::PrintAndTime(least_share) = also {
                    holds &= reading::time(&cases, least_share);
                }
                holds &= reading::compare(&cases, &engines)?;
                if also != Also::Nothing {
                    holds &= printing::compare(&cases, &engines)?;
                }
            }
            Ok::<(), xtask::Failure>(())
        };
    check("tables", Also::Nothing, &|_| cases::tables())?;
    check("soup", Also::Print, &|rng| cases::soup(rng, SOUPS))?;
    check("versions", Also::Nothing, &|rng| cases::of_versions(rng, SOUPS))?;
    check("seeded", Also::Print, &|rng| cases::seeded(rng, SEEDED_PATTERNS))?;
    if let Some(folder) = folder {
        check("versions.tsv", Also::Print, &|rng| cases::on_which_versions_differ(rng, folder))?;
        check("engines.tsv", Also::PrintAndTime(0.98), &|rng| cases::from_programs(rng, folder))?;
        check("regexlib-all.txt", Also::PrintAndTime(0.0), &|rng| {
            cases::from_regexlib(rng, folder)
        })?;
    }
    if only.is_none_or(|only| "matches".contains(only)) {
        println!("\nmatches");
        holds &= matching::compare(&mut Rng::with_seed(seed), &engines)?;
    }
    if only.is_none_or(|only| "translations".contains(only)) {
        println!("\ntranslations");
        holds &= translating::compare(&mut Rng::with_seed(seed), &engines)?;
    }
    Ok(holds)
}

/// What one engine said of one set of patterns.
#[derive(Default)]
struct Tally {
    patterns: usize,
    words: usize,
    disagreements: usize,
}

impl Tally {
    fn disagree(&mut self, what: String) {
        self.disagreements += 1;
        if self.disagreements <= MOST_SHOWN {
            println!("    DISAGREES: {what}");
        }
    }

    /// Says whether all agreed.
    fn report(&self, job: &str, engine: Engine, remark: &str) -> bool {
        let Self { patterns, words, disagreements } = self;
        let name = engine.syntax_name();
        println!(
            "  {job} {name}: {patterns} patterns, {words} words, {disagreements} disagree{remark}"
        );
        *disagreements == 0
    }
}
