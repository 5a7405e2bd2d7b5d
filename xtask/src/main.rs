//! The maintainers' commands: the papers' examples, the page, benchmarks and checks.

mod data;
mod engines;
mod examples;
mod growth;
mod interop;
mod packages;
mod patterns;
mod peers;
mod promise;
mod report;
mod safe;
mod short;
mod simplify;
mod small;
mod tables;
mod tropical;
mod verify;
mod web;

use std::io::Seek;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;

/// Whether all that was checked holds.
type Outcome = Result<bool, Failure>;
type Failure = Box<dyn std::error::Error>;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the papers' worked examples against their values and their snapshots
    VerifyExamples {
        /// Only the examples with this in their name
        filter: Option<String>,
        /// Rewrite the snapshots
        #[arg(long)]
        bless: bool,
    },
    /// Build the page into target/web
    Web {
        /// Then serve it on the loopback address
        #[arg(long)]
        serve: bool,
        /// The port to serve on; 0 takes a free one
        #[arg(long, default_value_t = 8000, requires = "serve")]
        port: u16,
    },
    /// Time the core beside its peers
    BenchPeers {
        /// The data folder, or its `automata` folder; without it, only the generated inputs
        data: Option<PathBuf>,
        /// Only the jobs with this in their name
        #[arg(long)]
        only: Option<String>,
    },
    /// Measure how short the expressions are
    BenchShort {
        /// The data folder
        data: PathBuf,
        /// Only one job: dfas, patterns, lists, random, seven or max
        #[arg(long)]
        only: Option<String>,
    },
    /// Measure how small the smallest NFAs are, and time the jobs on which the plain way explodes
    BenchSmall {
        /// The data folder
        data: PathBuf,
        /// Only one job: random, real, regex or cliffs
        #[arg(long)]
        only: Option<String>,
    },
    /// Judge the backtracking cost of results, and `check`, with the npm package recheck
    BenchSafe {
        /// The data folder
        data: PathBuf,
        /// Only one job: subtractions, check, regex or search
        #[arg(long)]
        only: Option<String>,
    },
    /// Measure `simplify` beside the npm package regexp-tree, and try its results on the engines
    BenchSimplify {
        /// The data folder
        data: PathBuf,
        /// Only one job: length, spans, seeded, exponential or polynomial
        #[arg(long)]
        only: Option<String>,
    },
    /// Check the recorded sizes and inclusions of the data folder's automata and patterns
    CheckData {
        /// The data folder
        data: PathBuf,
    },
    /// Count the real patterns that are read, by cause, and compare membership with `regex`
    CheckPatterns {
        /// The data folder
        data: PathBuf,
    },
    /// Compare what is read and printed with Python, Node, PCRE2, Java, Go, grep and `regex`
    CheckEngines {
        /// The data folder; without it, only the generated patterns
        data: Option<PathBuf>,
        /// The seed of the generated patterns and words
        #[arg(long, default_value_t = 1)]
        seed: u64,
        /// Only the sets of patterns with this in their name
        #[arg(long)]
        only: Option<String>,
    },
    /// Open what we write in Graphviz, pdflatex, OpenFst, foma, libmata, Python and Node
    CheckInterop,
    /// Time each row of docs/algorithms.md at two sizes, against the cost that it states
    CheckGrowth {
        /// Only the functions with this in their name
        #[arg(long)]
        only: Option<String>,
    },
    /// Package every crate, and use them from outside the checkout
    CheckPackages,
    /// Check that what was written against a release still works
    CheckPromise {
        /// Only the commands' flags and the seeded jobs, and not the libraries
        #[arg(long)]
        commands: bool,
    },
    /// Print the tables of the docs that compare constructions and taggings
    Tables,
}

fn root() -> &'static Path {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    own.parent().unwrap_or(own)
}

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The Python that has the peers' packages.
fn python() -> Command {
    Command::new(std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()))
}

/// The standard output of a command that must succeed.
fn output(command: &mut Command) -> Result<String, Failure> {
    let output = command
        .output()
        .map_err(|error| format!("{}: {error}", command.get_program().display()))?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// A folder under `target` in which an npm package is installed.
fn npm_folder(name: &str, version: &str) -> Result<PathBuf, Failure> {
    let folder = root().join("target").join(name);
    if !folder.join("node_modules").join(name).exists() {
        let mut npm = Command::new("npm");
        output(
            npm.args(["install", "--silent", "--prefix"])
                .arg(&folder)
                .arg(format!("{name}@{version}")),
        )?;
    }
    Ok(folder)
}

/// `text` as the standard input of a command.
fn file_of(text: &str) -> Result<std::fs::File, Failure> {
    let mut file = tempfile::tempfile()?;
    std::io::Write::write_all(&mut file, text.as_bytes())?;
    file.rewind()?;
    Ok(file)
}

fn run(task: Task) -> Outcome {
    match task {
        Task::VerifyExamples { filter, bless } => verify::run(filter.as_deref(), bless),
        Task::Web { serve, port } => web::run(serve.then_some(port)),
        Task::CheckInterop => interop::run(),
        Task::CheckPackages => packages::run(),
        Task::Tables => tables::run(),
        // The rest take measurements, or long.
        _ if cfg!(debug_assertions) => {
            let mut again = cargo();
            again
                .args(["run", "--quiet", "--release", "--package", "xtask", "--manifest-path"])
                .arg(root().join("Cargo.toml"));
            Ok(again.arg("--").args(std::env::args_os().skip(1)).status()?.success())
        }
        Task::BenchPeers { data, only } => peers::run(data.as_deref(), only.as_deref()),
        Task::BenchSafe { data, only } => report::run(&safe::JOBS, &data, only.as_deref()),
        Task::BenchSimplify { data, only } => report::run(&simplify::JOBS, &data, only.as_deref()),
        Task::BenchShort { data, only } => report::run(&short::JOBS, &data, only.as_deref()),
        Task::BenchSmall { data, only } => report::run(&small::JOBS, &data, only.as_deref()),
        Task::CheckEngines { data, seed, only } => {
            engines::run(data.as_deref(), seed, only.as_deref())
        }
        Task::CheckGrowth { only } => growth::run(only.as_deref()),
        Task::CheckPromise { commands } => promise::run(commands),
        Task::CheckData { data } => data::run(&data),
        Task::CheckPatterns { data } => patterns::run(&data),
    }
}

fn main() -> ExitCode {
    let outcome = run(Task::parse()).inspect_err(|error| eprintln!("error: {error}"));
    if outcome.is_ok_and(|holds| holds) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
