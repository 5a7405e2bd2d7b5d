//! `check-packages`: what a user outside the checkout does. The git steps see the last commit.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;
use xtask::{Failure, Outcome, cargo, output, python, root};

const WITH_EXAMPLES: [&str; 7] =
    ["regex-ast", "automaton", "phi", "psi", "minimize", "roundtrip", "kleene"];
const NOT_PACKAGED: [&str; 3] = ["testkit", "kleene-py", "kleene-web"];

pub fn run() -> Outcome {
    let scratch = TempDir::new()?;
    let url = format!("file://{}", root().display());
    let scratch = scratch.path();
    // Cargo keeps a package that it has unpacked by its version and folder, so a kept folder goes stale.
    let target = scratch.join("target");
    let cargo = |arguments: &[&str]| {
        let mut command = cargo();
        command.args(arguments).env("CARGO_TARGET_DIR", &target).current_dir(scratch);
        command
    };
    output(
        cargo(&[
            "package",
            "--workspace",
            "--allow-dirty",
            "--exclude",
            "kleene-web",
            "--exclude",
            "measure",
        ])
        .current_dir(root()),
    )?;
    println!("cargo package --workspace ... ok");

    // The packages name their siblings by version, so each is patched to its unpacked copy.
    let mut install = cargo(&["install", "--debug", "--root", "packaged"]);
    for entry in std::fs::read_dir(root().join("crates"))? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if NOT_PACKAGED.contains(&name.as_str()) {
            continue;
        }
        let unpacked = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
        output(
            Command::new("tar")
                .arg("xzf")
                .arg(target.join(format!("package/{unpacked}.crate")))
                .current_dir(scratch),
        )?;
        match name.as_str() {
            "kleene-cli" => install.args(["--path", &unpacked]),

            _ => install
                .arg("--config")
                .arg(format!("patch.crates-io.{name}.path='{}'", scratch.join(unpacked).display())),
        };
    }
    output(&mut install)?;
    main_job(&scratch.join("packaged"))?;
    println!("the command, installed from the packages ... ok");

    output(&mut cargo(&[
        "install",
        "--debug",
        "--root",
        "cloned",
        "--locked",
        "--git",
        &url,
        "kleene-cli",
    ]))?;
    main_job(&scratch.join("cloned"))?;
    println!("the command, installed from a git URL ... ok");

    for name in WITH_EXAMPLES {
        let project = scratch.join(format!("uses-{name}"));
        std::fs::create_dir_all(project.join("src"))?;
        std::fs::write(
            project.join("Cargo.toml"),
            format!(
                "[package]\nname = 'uses-{name}'\nedition = '2024'\n[dependencies]\n{name} = {{ git = '{url}', default-features = false }}\n"
            ),
        )?;
        let example = std::fs::read_dir(root().join("crates").join(name).join("examples"))?.next();
        std::fs::copy(example.ok_or("there is no example")??.path(), project.join("src/main.rs"))?;
        output(cargo(&["run"]).current_dir(&project))?;
        println!("a project that depends only on {name} ... ok");
    }
    python_module(scratch, &url)?;
    Ok(true)
}

/// Builds the wheel from the git URL, and uses it in another environment.
fn python_module(scratch: &Path, url: &str) -> Result<(), Failure> {
    let in_environment = |name: &str, arguments: &[&str]| {
        output(python().args(["-m", "venv", name]).current_dir(scratch))?;
        let mut python = Command::new(scratch.join(name).join("bin/python"));
        output(python.args(arguments).current_dir(scratch))
    };
    let source = format!("git+{url}#subdirectory=crates/kleene-py");
    in_environment("builder", &["-m", "pip", "wheel", "--wheel-dir", "wheels", &source])?;
    in_environment(
        "user",
        &["-m", "pip", "install", "--no-index", "--find-links", "wheels", "kleene"],
    )?;
    let program = "import kleene; print(kleene.Language('aa*|b').to_pattern())";
    match in_environment("user", &["-c", program])?.trim() {
        "a+|b" => println!("the Python module, as a wheel from a git URL ... ok"),
        other => return Err(format!("the installed module printed {other}").into()),
    }
    Ok(())
}

fn main_job(installed: &Path) -> Result<(), Failure> {
    match output(Command::new(installed.join("bin/kleene")).args(["regex", "-e", "aa*|b"]))?.trim()
    {
        "a+|b" => Ok(()),
        other => Err(format!("the installed command printed {other}").into()),
    }
}
