//! The `kleene` command: arguments in, text out.

mod arguments;
mod commands;
mod explain;
mod failure;
mod flags;
mod help;
mod input;
mod list;
mod operand;
mod options;
mod orders;
mod output;
mod progress;
mod remedies;
mod timeout;
mod weights;

use std::process::ExitCode;

use clap::FromArgMatches;

use crate::arguments::Arguments;
use crate::failure::Answer;
use crate::progress::Progress;

fn main() -> ExitCode {
    let matches = help::command().get_matches();
    let Arguments { command, options } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let operands =
        matches.subcommand().map(|(_, matches)| operand::operands(matches)).unwrap_or_default();
    if let Some(timeout) = options.timeout {
        timeout::enforce(timeout);
    }
    let progress = Progress::new();
    let outcome =
        progress.watch(options.limits()).apply(|| commands::run(&command, operands, &options));
    Progress::clear();
    match outcome {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => failure.report(),
    }
}
