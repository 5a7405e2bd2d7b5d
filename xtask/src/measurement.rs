//! The commands that `benches/measure` carries out.

use std::path::PathBuf;

/// The maintainers' benchmarks and long checks
#[derive(Debug, clap::Parser)]
#[command(bin_name = "cargo xtask")]
pub enum Measurement {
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
    /// Try `scan` on Python's standard library and on npm, beside their parsers and two other tools
    BenchScan {
        /// The data folder; without it, the uses are not compared
        data: Option<PathBuf>,
        /// Only one job: found, uses, attacks, peers or fix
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
        /// Ask recent versions, which it installs under target, and not those of the machine
        #[arg(long)]
        recent: bool,
    },
    /// Open what we write in Graphviz, pdflatex, OpenFst, foma, libmata, Python and Node, and validate SARIF
    CheckInterop,
    /// Time each row of docs/algorithms.md at two sizes, against the cost that it states
    CheckGrowth {
        /// Only the functions with this in their name
        #[arg(long)]
        only: Option<String>,
    },
    /// Check that what was written against a release still works
    CheckPromise {
        /// Only the commands' flags and the seeded jobs, and not the libraries
        #[arg(long)]
        commands: bool,
    },
    /// Print the tables of the docs that compare constructions and taggings
    Tables,
}
