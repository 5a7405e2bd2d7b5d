//! `web`: builds the page into `target/web`, and serves it.

mod serve;

use std::path::{Path, PathBuf};
use std::process::Command;

use xtask::{Failure, Outcome, cargo, output, root};

const TARGET: &str = "wasm32-unknown-unknown";
/// The default stack of 1 MiB is less than the crates are tested on. Each call's index is padded to
/// five bytes unless it is compressed.
const LINKING: [&str; 2] = ["-Clink-arg=-zstack-size=4194304", "-Clink-arg=--compress-relocations"];
/// Where Debian's `rustc-web`, `cargo-web` and `rust-web-src` are.
const DEBIAN: &str = "/usr";
const NO_TARGET: &str = "there is no Rust for WebAssembly; run `rustup target add wasm32-unknown-unknown`, \
    or where rustup cannot, install Debian's rustc-web, cargo-web and rust-web-src";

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
    let rustc =
        |arguments: &[&str]| output(Command::new("rustc").args(arguments).current_dir(root()));
    let libraries = rustc(&["--print", "target-libdir", "--target", TARGET])?;
    let mut build = match Path::new(libraries.trim()).is_dir() {
        true => cargo(),
        false => debian_cargo(Path::new(rustc(&["--print", "target-libdir"])?.trim()))?,
    };
    // A folder of its own, since the compiler may be another.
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

/// It builds the standard library from its source, and links with the linker of our own toolchain.
fn debian_cargo(own_libraries: &Path) -> Result<Command, Failure> {
    let debian = Path::new(DEBIAN);
    let needed = ["bin/cargo", "bin/rustc", "lib/rustlib/src/rust/library"];
    if !needed.iter().all(|path| debian.join(path).exists()) {
        return Err(NO_TARGET.into());
    }
    let mut cargo = Command::new(debian.join("bin/cargo"));
    cargo
        .arg("-Zbuild-std=std,panic_abort")
        .env("RUSTC", debian.join("bin/rustc"))
        .env("RUSTC_BOOTSTRAP", "1")
        .env(
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
            own_libraries.with_file_name("bin").join("rust-lld"),
        );
    Ok(cargo)
}
