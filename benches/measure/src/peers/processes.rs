//! Whole processes, from an AT&T file to that of its minimal DFA: the command beside foma.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use kleene::formats::{self, Format};
use kleene::{Nfa, automaton};
use tempfile::TempDir;
use testkit::{Rng, shapes};
use xtask::{Failure, output};

use super::{Bench, shown};
use crate::data;
use crate::programs::build_the_command;

const RUNS: usize = 5;
const GOAL_OF_EACH: f64 = 2.0;
const GOAL_OF_THE_MEAN: f64 = 4.0;

type Shape = fn(&mut Rng) -> Nfa;

const SHAPES: [(&str, Shape); 6] = [
    ("a cycle marked by a Fibonacci word, 832,040 states", |_| shapes::fibonacci_cycle(830_000)),
    ("a million states that collapse to under a thousand", |rng| {
        shapes::collapsing_dfa(rng, 1_570_000, 1000)
    }),
    ("a deep cyclic DFA, 500,000 states", |_| shapes::deep_cyclic_dfa(500_000)),
    ("20,000 states over 100 named symbols", |rng| shapes::wide_dfa(rng, 20_000, 100)),
    ("the trie of 200,000 words", |rng| shapes::trie(rng, 200_000)),
    ("100 network rules over 256 named bytes", |rng| shapes::network_rules(rng, 100)),
];

/// The best of a few runs.
struct Usage {
    seconds: f64,
    megabytes: f64,
}

impl Bench<'_> {
    pub(super) fn processes(&mut self) -> Result<(), Failure> {
        let mut chosen = SHAPES.to_vec();
        chosen.retain(|(name, _)| self.wants(&format!("process: {name}")));
        if chosen.is_empty() {
            return Ok(());
        }
        if output(Command::new("time").args(["foma", "-v"])).is_err() {
            println!("The whole processes need foma and GNU time: apt-get install foma time");
            self.holds = false;
            return Ok(());
        }
        let kleene = build_the_command()?;
        let folder = TempDir::new()?;
        println!("\n| Input | Kleene | Its peak | foma | Its peak | Ratio | Goal |");
        println!("|---|---|---|---|---|---|---|");
        let mut logarithms = 0.0;
        for (name, shape) in &chosen {
            let nfa = shape(&mut Rng::with_seed(1));
            logarithms += self.process(name, &nfa, &kleene, folder.path())?.ln();
        }
        let mean = (logarithms / chosen.len() as f64).exp();
        println!("| geometric mean | | | | | {} |", self.judged(mean, GOAL_OF_THE_MEAN));
        Ok(())
    }

    /// Prints one row, and gives its ratio.
    fn process(
        &mut self,
        name: &str,
        nfa: &Nfa,
        kleene: &Path,
        folder: &Path,
    ) -> Result<f64, Failure> {
        std::fs::write(folder.join("input.att"), formats::write(nfa, Format::Att)?.text)?;
        let ours = measure(kleene, &["dfa", "input.att", "--to", "att"], "ours.att", folder)?;
        let script = ["read att input.att", "minimize net", "write att theirs.att"];
        let arguments = ["-e", script[0], "-e", script[1], "-e", script[2], "-s"];
        let theirs = measure(Path::new("foma"), &arguments, "log", folder)?;

        let our_dfa = data::automaton(&folder.join("ours.att"))?;
        let their_dfa = data::automaton(&folder.join("theirs.att"))?;
        if automaton::isomorphism(&our_dfa, &their_dfa)?.is_none() {
            println!("{name}: foma DISAGREES");
            self.holds = false;
        }
        let ratio = theirs.seconds / ours.seconds;
        println!(
            "| {name} | {} | {:.0} MB | {} | {:.0} MB | {} |",
            shown(ours.seconds),
            ours.megabytes,
            shown(theirs.seconds),
            theirs.megabytes,
            self.judged(ratio, GOAL_OF_EACH)
        );
        Ok(ratio)
    }
}

/// Runs `program` in `folder`, with its standard output in the file `printed`.
fn measure(
    program: &Path,
    arguments: &[&str],
    printed: &str,
    folder: &Path,
) -> Result<Usage, Failure> {
    let mut best = Usage { seconds: f64::MAX, megabytes: f64::MAX };
    for _ in 0..RUNS {
        let mut command = Command::new("time");
        command.args(["--format", "%M", "--output", "peak"]).arg(program).args(arguments);
        command.current_dir(folder).stdin(Stdio::null());
        command.stdout(std::fs::File::create(folder.join(printed))?);
        let began = Instant::now();
        output(&mut command)?;
        best.seconds = best.seconds.min(began.elapsed().as_secs_f64());
        let kilobytes: f64 = data::text(&folder.join("peak"))?.trim().parse()?;
        best.megabytes = best.megabytes.min(kilobytes / 1000.0);
    }
    Ok(best)
}
