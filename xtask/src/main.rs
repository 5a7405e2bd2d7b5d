//! The maintainers' commands: the papers' examples, the page, benchmarks and checks.

mod examples;
mod packages;
mod verify;
mod web;

use std::process::ExitCode;

use clap::Parser;
use xtask::{Measurement, Outcome, cargo, root};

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
    /// Package every crate, and use them from outside the checkout
    CheckPackages,
    #[command(flatten)]
    Measure(Measurement),
}

fn run(task: Task) -> Outcome {
    match task {
        Task::VerifyExamples { filter, bless } => verify::run(filter.as_deref(), bless),
        Task::Web { serve, port } => web::run(serve.then_some(port)),
        Task::CheckPackages => packages::run(),
        // Those need the whole workspace, and an optimised build.
        Task::Measure(_) => {
            let mut measure = cargo();
            measure.args([
                "run",
                "--quiet",
                "--release",
                "--package",
                "measure",
                "--manifest-path",
            ]);
            measure.arg(root().join("Cargo.toml")).arg("--").args(std::env::args_os().skip(1));
            Ok(measure.status()?.success())
        }
    }
}

fn main() -> ExitCode {
    xtask::exit_code(run(Task::parse()))
}
