//! The benchmarks, and the checks against other programs and outside data. `cargo xtask` builds this
//! for speed and runs it.

mod data;
mod engines;
mod growth;
mod interop;
mod patterns;
mod peers;
mod programs;
mod promise;
mod report;
mod safe;
mod scan;
mod short;
mod simplify;
mod small;
mod tables;
mod tropical;

use std::process::ExitCode;

use clap::Parser;
use xtask::{Measurement, Outcome};

fn run(measurement: Measurement) -> Outcome {
    match measurement {
        Measurement::BenchPeers { data, only } => peers::run(data.as_deref(), only.as_deref()),
        Measurement::BenchSafe { data, only } => report::run(&safe::JOBS, &data, only.as_deref()),
        Measurement::BenchSimplify { data, only } => {
            report::run(&simplify::JOBS, &data, only.as_deref())
        }
        Measurement::BenchScan { data, only } => {
            report::run(&scan::JOBS, &data.unwrap_or_default(), only.as_deref())
        }
        Measurement::BenchShort { data, only } => report::run(&short::JOBS, &data, only.as_deref()),
        Measurement::BenchSmall { data, only } => report::run(&small::JOBS, &data, only.as_deref()),
        Measurement::CheckEngines { data, seed, only, recent } => {
            if recent {
                engines::installed::take_recent()?;
            }
            engines::run(data.as_deref(), seed, only.as_deref())
        }
        Measurement::CheckGrowth { only } => growth::run(only.as_deref()),
        Measurement::CheckPromise { commands } => promise::run(commands),
        Measurement::CheckData { data } => data::run(&data),
        Measurement::CheckPatterns { data } => patterns::run(&data),
        Measurement::CheckInterop => interop::run(),
        Measurement::Tables => tables::run(),
    }
}

fn main() -> ExitCode {
    xtask::exit_code(run(Measurement::parse()))
}
