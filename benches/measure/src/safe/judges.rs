//! The outside judges: recheck, and the clock on a real engine.
//!
//! `recheck.mjs` reads a line of JSON for each pattern, with `source` and `flags`, and answers with
//! `status`, `degree`, `attack` and `milliseconds`. A stopwatch reads one object, which also has a
//! `use`, a `text` and the `most` milliseconds, and prints the milliseconds that it took.

use std::process::Command;

use kleene::pattern::{Engine, Options};
use kleene::{Cost, Pattern, Use};
use serde_json::{Value, json};
use xtask::{Failure, output, python, root};

use crate::programs::{file_of, npm_folder};

const RECHECK_VERSION: &str = "4.5.0";

/// A time counts if some text of at most this many characters takes this long.
const LONGEST_TEXT: usize = 400_000;
const SLOW_MILLISECONDS: f64 = 200.0;
const FEWEST_REPEATS: usize = 4;
/// The growth is the median of this many pairs of runs. The two of a pair follow each other, so a busy
/// machine slows both.
const RUNS: usize = 3;
/// Growth beyond this degree is taken for exponential, and so is a time that is cut off.
const HIGHEST_DEGREE: u32 = 5;
const MOST_MILLISECONDS: f64 = 10_000.0;

/// A pattern as an engine's library takes it. For Node any use but all matches is a search.
#[derive(Clone)]
pub struct Source {
    engine: Engine,
    text: String,
    flags: String,
    usage: Use,
}

impl Source {
    /// The pattern for JavaScript, with anchors if it is for whole words.
    pub fn for_node(pattern: &Pattern) -> Result<Self, Failure> {
        let (text, flags) = match pattern.options() {
            Options { engine: Engine::JavaScript, flags, .. } => (pattern.text().to_owned(), flags),
            _ => (pattern.print(Engine::JavaScript)?.text, Default::default()),
        };
        // A bare pattern has no flags of its own.
        let own =
            Pattern::parse(&text, Engine::JavaScript).map(|own| own.flags()).unwrap_or_default();
        let bare = text.strip_prefix('/').and_then(|rest| rest.strip_suffix(&format!("/{own}")));
        let bare = if own.is_empty() { &text } else { bare.unwrap_or(&text) };
        let flags: kleene::Flags = format!("{flags}{own}").parse()?;
        let text = match (pattern.options().search, flags.contains('m')) {
            (true, _) => bare.to_owned(),
            (false, false) => format!("^(?:{bare})$"),
            (false, true) => format!(r"(?<![\s\S])(?:{bare})(?![\s\S])"),
        };
        Ok(Self {
            engine: Engine::JavaScript,
            text,
            flags: flags.to_string(),
            usage: pattern.options().usage(),
        })
    }

    /// The pattern for its own engine, or for Node where that one does not backtrack.
    pub fn for_own_engine(pattern: &Pattern) -> Result<Self, Failure> {
        match pattern.options() {
            Options { engine: Engine::Python, flags, .. } => Ok(Self {
                engine: Engine::Python,
                text: pattern.text().to_owned(),
                flags: flags.to_string(),
                usage: pattern.options().usage(),
            }),
            _ => Self::for_node(pattern),
        }
    }

    /// Whether the engine's time grows faster than the text, as the 2nd, 4th, … of `parts` repeat.
    pub fn is_slowed_by(&self, parts: &[String]) -> Result<bool, Failure> {
        Ok(self.measured_cost(parts)? > Cost::Linear)
    }

    /// How the time grows over the two doublings of the repeats that first make it slow.
    pub fn measured_cost(&self, parts: &[String]) -> Result<Cost, Failure> {
        let text = |times: usize| -> String {
            let repeats = |(index, part): (usize, &String)| {
                part.repeat(if index % 2 == 1 { times } else { 1 })
            };
            parts.iter().enumerate().map(repeats).collect()
        };
        let mut times = FEWEST_REPEATS;
        while text(times).len().max(times) <= LONGEST_TEXT {
            let milliseconds = self.time(&text(times))?;
            if milliseconds >= MOST_MILLISECONDS {
                return Ok(Cost::Exponential);
            } else if milliseconds >= SLOW_MILLISECONDS {
                let growth = self.growth(&text(times / 4), &text(times))?;
                return Ok(match growth.log(4.0).round() as u32 {
                    0 | 1 => Cost::Linear,
                    degree @ 2..=HIGHEST_DEGREE => Cost::Polynomial(degree),
                    _ => Cost::Exponential,
                });
            }
            times *= 2;
        }
        Ok(Cost::Linear)
    }

    fn growth(&self, shorter: &str, longer: &str) -> Result<f64, Failure> {
        let mut ratios = Vec::new();
        for _ in 0..RUNS {
            ratios.push(self.time(longer)? / self.time(shorter)?);
        }
        ratios.sort_by(f64::total_cmp);
        Ok(ratios[RUNS / 2])
    }

    fn time(&self, text: &str) -> Result<f64, Failure> {
        let (mut command, script) = match self.engine {
            Engine::Python => (python(), "stopwatch.py"),
            _ => (Command::new("node"), "stopwatch.mjs"),
        };
        let question = json!({
            "source": self.text, "flags": self.flags, "use": self.usage.to_string(),
            "text": text, "most": MOST_MILLISECONDS,
        });
        command.arg(root().join("benches/measure/drivers").join(script));
        Ok(output(command.stdin(file_of(&question.to_string())?))?.trim().parse()?)
    }
}

pub struct Opinion {
    /// `None` if recheck gave up.
    pub cost: Option<Cost>,
    pub attack: Vec<String>,
    pub milliseconds: f64,
}

/// Installs recheck under `target`, and asks it with its default settings.
pub fn recheck(sources: &[Source]) -> Result<Vec<Opinion>, Failure> {
    let folder = npm_folder("recheck", RECHECK_VERSION)?;
    let line =
        |source: &Source| format!("{}\n", json!({ "source": source.text, "flags": source.flags }));
    let questions = file_of(&sources.iter().map(line).collect::<String>())?;
    let driver = root().join("benches/measure/drivers/recheck.mjs");
    let mut opinions = Vec::new();
    for line in output(Command::new("node").arg(driver).arg(folder).stdin(questions))?
        .split_terminator('\n')
    {
        let answer: Value = serde_json::from_str(line)?;
        let cost = match (answer["status"].as_str(), answer["degree"].as_u64()) {
            (Some("safe"), _) => Some(Cost::Linear),
            (Some("vulnerable"), Some(degree)) => Some(Cost::Polynomial(degree.try_into()?)),
            (Some("vulnerable"), None) => Some(Cost::Exponential),
            _ => None,
        };
        opinions.push(Opinion {
            cost,
            attack: serde_json::from_value(answer["attack"].clone())?,
            milliseconds: answer["milliseconds"].as_f64().ok_or("recheck gave no time")?,
        });
    }
    if opinions.len() != sources.len() {
        return Err("recheck did not answer every question".into());
    }
    Ok(opinions)
}
