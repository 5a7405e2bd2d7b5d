//! `verify-examples`: each example asserts the paper's own values, and then its sheet is compared
//! with a snapshot. An example whose assertion fails never reaches its snapshot, so blessing cannot
//! approve it.

use std::panic::catch_unwind;
use std::process::Command;

use xtask::{Outcome, root};

use crate::examples::{self, Sheet};

pub fn run(filter: Option<&str>, bless: bool) -> Outcome {
    // insta reads what to do from the environment, so that is set for a second run of this program.
    let update = if bless { "always" } else { "new" };
    if std::env::var("INSTA_UPDATE").ok().as_deref() != Some(update)
        || std::env::var_os("INSTA_FORCE_PASS").is_some()
    {
        let mut again = Command::new(std::env::current_exe()?);
        again
            .args(std::env::args_os().skip(1))
            .env("INSTA_UPDATE", update)
            .env("INSTA_WORKSPACE_ROOT", root())
            .env_remove("INSTA_FORCE_PASS");
        return Ok(again
            .env("INSTA_OUTPUT", if bless { "none" } else { "diff" })
            .env("RUST_BACKTRACE", "0")
            .status()?
            .success());
    }
    let folder = root().join("xtask/snapshots");
    let all = examples::all();
    let chosen: Vec<_> = all
        .iter()
        .filter(|(name, _)| filter.is_none_or(|filter| name.contains(&filter.to_lowercase())))
        .collect();
    if chosen.is_empty() {
        return Err(format!("no example's name has `{}` in it", filter.unwrap_or_default()).into());
    }
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(&folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);

    let mut failed = 0;
    for (name, example) in &chosen {
        let sheet = catch_unwind(|| {
            let mut sheet = Sheet::default();
            example(&mut sheet).map(|()| sheet.text).map_err(|error| eprintln!("{error}"))
        });
        let verdict = match sheet {
            Ok(Ok(text))
                if catch_unwind(std::panic::AssertUnwindSafe(|| {
                    settings.bind(|| insta::assert_snapshot!(name.as_str(), text))
                }))
                .is_ok() =>
            {
                "ok"
            }
            Ok(Ok(_)) => "FAILED: it differs from its snapshot",
            _ => "FAILED: it differs from the paper",
        };
        failed += usize::from(verdict != "ok");
        println!("{name} ... {verdict}");
    }
    let passed = chosen.len() - failed;
    for path in std::fs::read_dir(&folder)?
        .map(|entry| entry.map(|entry| entry.path()))
        .collect::<Result<Vec<_>, _>>()?
    {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match name.strip_suffix(".snap").filter(|stem| all.iter().all(|(name, _)| name != stem)) {
            Some(_) if bless => std::fs::remove_file(&path)?,
            Some(stem) => {
                println!("{stem} ... FAILED: this snapshot has no example; --bless removes it");
                failed += 1;
            }
            None => {}
        }
    }
    println!("examples: {passed} passed, {failed} failed");
    Ok(failed == 0)
}
