//! `bench-peers`: this project and its peers, back to back on the same inputs.

mod algorithms;
mod processes;
mod programs;

use std::path::Path;

use xtask::{Failure, Outcome};

use programs::{Peer, Programs};

struct Bench<'a> {
    programs: Programs,
    only: Option<&'a str>,
    holds: bool,
}

/// Seconds, and a result that must agree.
type Timed = (f64, usize);

pub fn run(folder: Option<&Path>, only: Option<&str>) -> Outcome {
    let mut bench = Bench { programs: Programs::new()?, only, holds: true };
    println!(
        "| Job | Kleene | Fastest peer | Its time | Ratio | Goal |\n|---|---|---|---|---|---|"
    );
    bench.generated()?;
    match folder
        .map(|folder| if folder.ends_with("automata") { folder.join("..") } else { folder.into() })
    {
        Some(folder) => bench.real(&folder)?,
        None => println!("No data folder was given, so the real inputs are left out."),
    }
    bench.processes()?;
    Ok(bench.programs.report_missing() && bench.holds)
}

impl Bench<'_> {
    fn wants(&self, name: &str) -> bool {
        self.only.is_none_or(|only| name.contains(only))
    }

    /// Prints the row of the fastest of `peers`, and gives its time.
    fn compare(
        &mut self,
        name: &str,
        ours: Timed,
        peers: &[Peer],
        job: &str,
        files: &[String],
        goal: f64,
    ) -> Result<f64, Failure> {
        let mut fastest: Option<(f64, Peer)> = None;
        for &peer in peers {
            let Some((time, result)) = self.programs.run(peer, job, files)? else { continue };
            // foma has one initial state, so it may need one more than several make.
            let has_extra_start = peer == Peer::Foma
                && job == "determinize"
                && files[0].lines().nth(1).is_some_and(|initial| initial.contains(' '));
            // FAdo applies a few more identities to derived terms, so some more of them coincide.
            let is_near = job == "antimirov" && result.abs_diff(ours.1) <= ours.1 / 50;
            if result != ours.1 && !(has_extra_start && result == ours.1 + 1) && !is_near {
                println!("{name}: {peer} DISAGREES, with {result} against {}", ours.1);
                self.holds = false;
            }
            fastest = fastest.filter(|fastest| fastest.0 < time).or(Some((time, peer)));
        }
        match fastest {
            Some((time, peer)) => self.row(name, ours.0, &peer.to_string(), time, goal),
            None => println!("| {name} | {} | none installed | | | {goal}× |", shown(ours.0)),
        }
        Ok(fastest.map_or(0.0, |fastest| fastest.0))
    }

    fn row(&mut self, name: &str, ours: f64, peer: &str, theirs: f64, goal: f64) {
        let judged = self.judged(theirs / ours, goal);
        println!("| {name} | {} | {peer} | {} | {judged} |", shown(ours), shown(theirs));
    }

    /// The last two cells of a row.
    fn judged(&mut self, ratio: f64, goal: f64) -> String {
        self.holds &= ratio >= goal;
        format!("{ratio:.1}× | {goal}×{}", if ratio >= goal { "" } else { ", MISSED" })
    }
}

fn shown(seconds: f64) -> String {
    match seconds * 1000.0 {
        milliseconds @ ..10.0 => format!("{milliseconds:.2} ms"),
        milliseconds @ ..1000.0 => format!("{milliseconds:.0} ms"),
        _ => format!("{seconds:.2} s"),
    }
}
