//! Building and running the peers, which are in `benches/peers`.

use std::collections::BTreeMap;
use std::fmt;
use std::process::Command;

use tempfile::TempDir;

use super::Timed;
use crate::{Failure, cargo, output, python, root};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Peer {
    Foma,
    Mata,
    Fado,
    RegexAutomata,
    Regexsolver,
    Rustfst,
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["foma", "Mata", "FAdo", "regex-automata", "regexsolver", "rustfst"][*self as usize])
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
        let (folder, foma, target) = (
            root().join("benches/peers"),
            self.scratch.path().join("foma"),
            root().join("target/peers"),
        );
        let prepare = || match peer {
            Peer::Foma => output(
                Command::new("cc")
                    .arg("-O2")
                    .arg(folder.join("foma.c"))
                    .arg("-o")
                    .arg(&foma)
                    .arg("-lfoma"),
            ),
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
            Peer::Foma => Command::new(&foma),
            Peer::Mata | Peer::Fado => python(),
            _ => Command::new(target.join("release/peers")),
        };
        match peer {
            Peer::Foma => command.arg(job),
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
                Peer::Mata => "pip install libmata==1.28.2, and name its Python in PYTHON",
                Peer::Fado => "pip install FAdo==2.2.0, and name its Python in PYTHON",
                _ => "cargo build --release, in benches/peers",
            };
            println!("{peer} is missing: {remedy}");
        }
        self.ready.values().all(|&is_ready| is_ready)
    }
}
