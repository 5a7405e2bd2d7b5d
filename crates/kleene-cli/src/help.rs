//! The front page of `--help`, with the commands grouped by task.

use std::fmt::Write;

use clap::CommandFactory;

use crate::arguments::Arguments;

const TASKS: [(&str, &[&str]); 7] = [
    ("Compare and ask", &["equiv", "subset", "empty", "overlap", "match", "info"]),
    ("Make a pattern safe or short", &["check", "scan", "simplify"]),
    (
        "Combine languages",
        &[
            "union",
            "intersect",
            "difference",
            "complement",
            "concat",
            "star",
            "reverse",
            "shuffle",
            "left-quotient",
            "right-quotient",
        ],
    ),
    ("Convert and draw", &["regex", "nfa", "dfa", "reduce", "convert", "draw"]),
    ("List, count and weigh words", &["words", "count", "weigh"]),
    ("Follow the papers", &["encode", "decode", "derive", "prove", "morphism"]),
    ("Set up a shell", &["completions"]),
];

/// The command line. clap lists subcommands under one heading, so its list is hidden for this one.
pub fn command() -> clap::Command {
    let command = Arguments::command();
    let heading = *command.get_styles().get_header();
    let literal = *command.get_styles().get_literal();
    let width = command.get_subcommands().map(|own| own.get_name().len()).max().unwrap_or(0);
    let mut list = String::new();
    for (task, names) in TASKS {
        // Writing to a string cannot fail.
        _ = writeln!(list, "{heading}{task}:{heading:#}");
        for &name in names {
            let about = command.find_subcommand(name).and_then(clap::Command::get_about);
            let about = about.map(ToString::to_string).unwrap_or_default();
            _ = writeln!(list, "  {literal}{name:width$}{literal:#}  {about}");
        }
        list.push('\n');
    }
    command
        .override_usage("kleene [OPTIONS] <COMMAND>")
        .help_template(format!(
            "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{list}{{all-args}}{{after-help}}"
        ))
        .mut_subcommands(|own| own.hide(true))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_command_has_one_task() {
        let command = Arguments::command();
        let mut all: Vec<&str> = command.get_subcommands().map(clap::Command::get_name).collect();
        let mut grouped: Vec<&str> = TASKS.iter().flat_map(|(_, names)| *names).copied().collect();
        all.sort_unstable();
        grouped.sort_unstable();
        assert_eq!(grouped, all);
    }
}
