//! The commands of the README, the docs and `--help` run, and print what is shown.

#![cfg(unix)]

use crate::shell::{ROOT, run, scratch};

#[test]
fn each_console_block_shows_what_its_commands_print() {
    let docs =
        std::fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    let mut wrong = String::new();
    for page in docs
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([format!("{ROOT}/README.md").into()])
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let folder = scratch();
        for block in
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap())
        {
            for step in block.split("\n$ ").skip(1) {
                let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
                let printed = run(&format!("{{ {line}; }} 2>&1"), folder.path()).1;
                if printed.trim_end() != shown.trim_end() {
                    wrong += &format!("{}\n$ {line}\n{printed}\n", page.display());
                }
                count += 1;
            }
        }
        // A picture that a page draws is the one that it shows.
        for entry in std::fs::read_dir(folder.path().join("docs"))
            .unwrap()
            .map(Result::unwrap)
            .filter(|entry| entry.path().is_file())
        {
            let shown =
                std::fs::read(format!("{ROOT}/docs/{}", entry.file_name().display())).unwrap();
            assert!(
                shown == std::fs::read(entry.path()).unwrap(),
                "{} is out of date",
                entry.file_name().display()
            );
        }
    }
    assert!(wrong.is_empty(), "these print otherwise:\n{wrong}");
    assert!(count > 30);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let folder = scratch();
    let help = run("kleene --help", folder.path()).1;
    let tasks = help.split_once("<COMMAND>").unwrap().1.split_once("Options:").unwrap().0;
    let listed = tasks.lines().filter(|line| line.starts_with("  "));
    let commands: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/command.md")).unwrap();
    assert!(commands.len() > 20);
    for command in commands {
        let own = run(&format!("kleene {command} --help"), folder.path()).1;
        let (status, printed, _) = run(
            own.lines().find_map(|line| line.strip_prefix("Example: ")).unwrap(),
            folder.path(),
        );
        assert!(
            status == 0 && !printed.is_empty() && manual.contains(&format!("`{command}")),
            "{command}"
        );
    }
    for line in help.lines().filter(|line| line.starts_with("  kleene ")) {
        let parts: Vec<&str> =
            line.split("  ").map(str::trim).filter(|part| !part.is_empty()).collect();
        assert_eq!(run(parts[0], folder.path()).1.trim(), parts[1]);
    }
}
