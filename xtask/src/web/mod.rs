//! `web`: builds the page into `target/web`, and serves it.

mod serve;

use std::path::{Path, PathBuf};
use std::process::Command;

use xtask::{Failure, Outcome, cargo, output, root};

const TARGET: &str = "wasm32-unknown-unknown";
/// The default stack of 1 MiB is less than the crates are tested on. Each call's index is padded to
/// five bytes unless it is compressed.
const LINKING: [&str; 2] = ["-Clink-arg=-zstack-size=4194304", "-Clink-arg=--compress-relocations"];
const NO_TARGET: &str =
    "there is no Rust for WebAssembly; run `rustup target add wasm32-unknown-unknown`";

pub fn run(port: Option<u16>) -> Outcome {
    let folder = root().join("target/web");
    let engine = build()?;
    if folder.exists() {
        std::fs::remove_dir_all(&folder)?;
    }
    std::fs::create_dir_all(&folder)?;
    std::fs::copy(engine, folder.join("kleene.wasm"))?;
    for entry in std::fs::read_dir(root().join("crates/kleene-web/page"))? {
        let entry = entry?;
        if serve::media_type(&entry.path()).is_some() {
            std::fs::copy(entry.path(), folder.join(entry.file_name()))?;
        }
    }
    println!("the page is in {}", folder.display());
    port.map_or(Ok(true), |port| serve::run(&folder, port))
}

/// Gives the path of the engine.
fn build() -> Result<PathBuf, Failure> {
    let mut rustc = Command::new("rustc");
    let libraries =
        output(rustc.args(["--print", "target-libdir", "--target", TARGET]).current_dir(root()))?;
    if !Path::new(libraries.trim()).is_dir() {
        return Err(NO_TARGET.into());
    }
    let mut build = cargo();
    // A folder of its own, since its flags would make cargo build all else again.
    let folder = root().join("target/wasm");
    build
        .args([
            "build",
            "--locked",
            "--package",
            "kleene-web",
            "--profile",
            "web",
            "--target",
            TARGET,
        ])
        .arg("--target-dir")
        .arg(&folder)
        .env("CARGO_ENCODED_RUSTFLAGS", flags())
        .current_dir(root());
    if !build.status()?.success() {
        return Err("the engine did not build".into());
    }
    Ok(folder.join(TARGET).join("web/kleene_web.wasm"))
}

/// A panic's place would otherwise publish the builder's own folders.
fn flags() -> String {
    let mut flags = LINKING.map(String::from).to_vec();
    let home = std::env::home_dir().map(|home| home.join(".cargo"));
    if let Some(cargo_home) = std::env::var_os("CARGO_HOME").map(PathBuf::from).or(home) {
        for registry in
            std::fs::read_dir(cargo_home.join("registry/src")).into_iter().flatten().flatten()
        {
            flags.push(format!("--remap-path-prefix={}=", registry.path().display()));
        }
    }
    flags.join("\x1f")
}
