//! Seeded jobs of the kinds that users have, run with a released command and with today's.
//!
//! What succeeded then must succeed now, with the same language, and not far slower or longer.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use kleene::{Dialect, Language, Nfa, Syntax};
use testkit::{Features, Rng, random_dfa, random_regex, random_trim_nfa};
use xtask::{Failure, Outcome};

/// Today's time may be so many times the released one, and so much more, since the machine is noisy
/// and a quick job is mostly its start.
const SLOWER_FACTOR: u32 = 3;
const SLOWER_EXCESS: Duration = Duration::from_secs(2);
/// A safe pattern may take the place of a shorter one up to these, as docs/backtracking.md says.
const ALWAYS_SHORT: usize = 2000;
const LONGER_FACTOR: usize = 4;
const LONGER_EXCESS: usize = 200;

/// Patterns of everyday shapes, in the part of the default syntax that every release reads.
const PATTERNS: [&str; 10] = [
    r"[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,6}",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])",
    r#""([^"\\]|\\.)*""#,
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
    r"https?://[a-z0-9-]+(\.[a-z0-9-]+)+(/[^ ]*)?",
    r".*(error|warn(ing)?|fatal).*",
    r"[a-z_]{1,12}_[a-z0-9]{1,8}",
    r"(a|b)*a(a|b){12}",
];

struct Job {
    arguments: Vec<String>,
    /// That of the result, if it is an expression.
    dialect: Option<Dialect>,
}

impl Job {
    fn automaton(arguments: &[&str]) -> Self {
        Self { arguments: arguments.iter().map(|&word| word.into()).collect(), dialect: None }
    }

    fn expression(arguments: &[&str], syntax: Syntax) -> Self {
        Self { dialect: Some(syntax.into()), ..Self::automaton(arguments) }
    }
}

struct Run {
    language: Language,
    /// The characters of an expression, or the states of an automaton.
    size: usize,
    time: Duration,
}

/// `folder` takes the jobs' files.
pub fn keeps_jobs(released: &Path, today: &Path, folder: &Path) -> Outcome {
    std::fs::create_dir_all(folder)?;
    let mut compared = 0;
    let mut holds = true;
    for job in jobs(folder)? {
        let Some(old) = run(released, &job, folder)? else { continue };
        compared += 1;
        if let Some(fault) = fault(&old, run(today, &job, folder)?)? {
            println!("kleene {}: {fault}", job.arguments.join(" "));
            holds = false;
        }
    }
    println!("{compared} jobs succeeded with {}", released.display());
    Ok(holds && compared > 0)
}

fn fault(old: &Run, new: Option<Run>) -> Result<Option<String>, Failure> {
    let Some(new) = new else { return Ok(Some("it fails now".into())) };
    // Between DFAs the check is quick, which it need not be between two long expressions.
    let [then, now] = [old, &new].map(|run| run.language.to_dfa().map(Language::from));
    Ok(if let Some(difference) = then?.equivalence(&now?)? {
        Some(format!("the results differ on {}", difference.word.quoted()))
    } else if new.time > SLOWER_FACTOR * old.time + SLOWER_EXCESS {
        Some(format!("it took {:.1?}, and now {:.1?}", old.time, new.time))
    } else if new.size > ALWAYS_SHORT.max(LONGER_FACTOR * old.size + LONGER_EXCESS) {
        Some(format!("its size was {}, and is now {}", old.size, new.size))
    } else {
        None
    })
}

/// `None` if the command fails.
fn run(program: &Path, job: &Job, folder: &Path) -> Result<Option<Run>, Failure> {
    let start = Instant::now();
    let output = Command::new(program).args(&job.arguments).current_dir(folder).output()?;
    let time = start.elapsed();
    if !output.status.success() {
        return Ok(None);
    }
    let text = String::from_utf8(output.stdout)?;
    let language = match job.dialect {
        Some(dialect) => Language::parse(text.trim_end_matches('\n'), dialect)?,
        None => Language::read(&text)?,
    };
    let size = language.as_nfa().map_or_else(|| text.chars().count(), Nfa::state_count);
    Ok(Some(Run { language, size, time }))
}

fn jobs(folder: &Path) -> Result<Vec<Job>, Failure> {
    let mut rng = Rng::with_seed(1);
    let mut automata = Vec::new();
    for states in [8, 12, 16, 20, 25, 30, 35] {
        for density in [1.2, 1.6] {
            automata.push(random_trim_nfa(&mut rng, states, "ab", density));
        }
    }
    automata.extend([8, 14, 20].map(|states| random_dfa(&mut rng, states, "abc", 0.7)));

    let mut jobs = Vec::new();
    for (number, nfa) in automata.iter().enumerate() {
        let file = format!("automaton-{number}.txt");
        // The header is that of the first release.
        std::fs::write(folder.join(&file), format!("kleene 1\n{nfa}\n"))?;
        jobs.extend([
            Job::expression(&["regex", &file], Syntax::Regex),
            Job::expression(&["regex", &file, "--syntax", "textbook"], Syntax::Textbook),
            Job::automaton(&["dfa", &file]),
            Job::automaton(&["reduce", &file, "--method", "simulation"]),
            Job::automaton(&["complement", &file]),
        ]);
    }
    let mut patterns = PATTERNS.map(String::from).to_vec();
    for letters in [10, 20, 30, 40, 60, 80] {
        patterns.push(random_regex(&mut rng, letters, "abc", Features::Plain).to_string());
    }
    for (pattern, next) in patterns.iter().zip(patterns.iter().cycle().skip(1)) {
        let [first, second] = [pattern, next].map(|text| format!("--expression={text}"));
        jobs.extend([
            Job::expression(&["regex", &first], Syntax::Regex),
            Job::expression(&["complement", &first], Syntax::Regex),
            Job::expression(&["union", &first, &second], Syntax::Regex),
            Job::expression(&["difference", &first, &second], Syntax::Regex),
            Job::automaton(&["dfa", &first]),
            Job::automaton(&["nfa", &first]),
        ]);
    }
    Ok(jobs)
}
