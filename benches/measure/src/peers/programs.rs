//! Building and running the peers, which are in `benches/peers`.

use std::collections::BTreeMap;
use std::fmt;
use std::process::Command;

use tempfile::TempDir;
use xtask::{Failure, cargo, output, python, root};

use super::Timed;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Peer {
    Foma,
    OpenFst,
    Mata,
    Fado,
    RegexAutomata,
    Regexsolver,
    Rustfst,
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            ["foma", "OpenFst", "Mata", "FAdo", "regex-automata", "regexsolver", "rustfst"]
                [*self as usize],
        )
    }
}

pub struct Programs {
    scratch: TempDir,
    /// Whether each peer that was asked for is there.
    ready: BTreeMap<Peer, bool>,
}

impl Programs {
    pub fn new() -> Result<Self, Failure> {
        Ok(Self { scratch: TempDir::new()?, ready: BTreeMap::new() })
    }

    /// `None` if the peer is missing.
    pub fn run(
        &mut self,
        peer: Peer,
        job: &str,
        files: &[String],
    ) -> Result<Option<Timed>, Failure> {
        let folder = root().join("benches/peers");
        let compiled = self.scratch.path().join(peer.to_string());
        let target = root().join("target/peers");
        let compile = |compiler: &str, source: &str, library: &str| {
            let mut command = Command::new(compiler);
            output(
                command.arg("-O2").arg(folder.join(source)).arg("-o").arg(&compiled).arg(library),
            )
        };
        let prepare = || match peer {
            Peer::Foma => compile("cc", "foma.c", "-lfoma"),
            Peer::OpenFst => compile("c++", "openfst.cc", "-lfst"),
            Peer::Mata => output(python().args(["-c", "import libmata.nfa.nfa"])),
            Peer::Fado => output(python().args(["-c", "import FAdo.reex"])),
            _ => output(
                cargo()
                    .args(["build", "--release", "--target-dir"])
                    .arg(&target)
                    .current_dir(&folder),
            ),
        };
        if !*self.ready.entry(peer).or_insert_with(|| prepare().is_ok()) {
            return Ok(None);
        }
        let mut command = match peer {
            Peer::Foma | Peer::OpenFst => Command::new(&compiled),
            Peer::Mata | Peer::Fado => python(),
            _ => Command::new(target.join("release/peers")),
        };
        match peer {
            Peer::Foma | Peer::OpenFst => command.arg(job),
            Peer::Mata | Peer::Fado => command.arg(folder.join("peers.py")).arg(job),
            _ => command.arg(peer.to_string()),
        };
        for (number, text) in files.iter().enumerate() {
            let path = self.scratch.path().join(format!("input-{number}"));
            std::fs::write(&path, text)?;
            command.arg(path);
        }
        let printed = output(&mut command)?;
        let (seconds, result) = printed
            .trim()
            .split_once(' ')
            .ok_or_else(|| format!("{peer} printed no result for {job}"))?;
        Ok(Some((seconds.parse()?, result.parse()?)))
    }

    /// Says whether none is missing.
    pub fn report_missing(&self) -> bool {
        for (peer, _) in self.ready.iter().filter(|(_, is_ready)| !**is_ready) {
            let remedy = match peer {
                Peer::Foma => "apt-get install libfoma-dev",
                Peer::OpenFst => "apt-get install libfst-dev",
                Peer::Mata => "pip install libmata==1.28.2, and name its Python in PYTHON",
                Peer::Fado => "pip install FAdo==2.2.0, and name its Python in PYTHON",
                _ => "cargo build --release, in benches/peers",
            };
            println!("{peer} is missing: {remedy}");
        }
        self.ready.values().all(|&is_ready| is_ready)
    }
}
