//! `bench-peers`: this project and its peers, back to back on the same inputs. Each side is timed
//! on the algorithm alone, as the best of up to 25 runs in about two seconds.

mod programs;

use std::path::Path;
use std::time::Instant;

use kleene::{Language, Nfa, Syntax, automaton, minimize, psi};
use testkit::{Features, Rng, chain, random_dfa, random_nfa, random_regex};

use crate::{Failure, Outcome, data};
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
    Ok(bench.programs.report_missing() && bench.holds)
}

fn best_of<T>(
    mut work: impl FnMut() -> Result<T, Failure>,
    measure: impl Fn(T) -> usize,
) -> Result<Timed, Failure> {
    let (mut best, mut total, mut result) = (f64::MAX, 0.0, 0);
    for _ in 0..25 {
        if total < 2.0 {
            let began = Instant::now();
            let outcome = work()?;
            let time = began.elapsed().as_secs_f64();
            (best, total, result) = (best.min(time), total + time, measure(outcome));
        }
    }
    Ok((best, result))
}

impl Bench<'_> {
    fn wants(&self, name: &str) -> bool {
        self.only.is_none_or(|only| name.contains(only))
    }

    fn generated(&mut self) -> Result<(), Failure> {
        self.determinize(
            "determinise `(a\\|b)*a(a\\|b){19}`",
            &psi::antimirov(&"(a|b)*a(a|b){19}".parse()?)?,
            6.0,
        )?;
        for (states, density) in [(100, 1.25), (150, 1.5), (200, 2.0), (300, 2.0)] {
            // The first of its kind whose DFA is large enough to time, and small enough for the peers.
            let name = format!("determinise a random NFA, {states} states, density {density}");
            let suits = |nfa: &Nfa| {
                kleene::Limits::attempt(2_500_000, u64::MAX, || automaton::determinize(nfa))
                    .is_ok_and(|dfa| dfa.is_some_and(|dfa| dfa.state_count() > 20_000))
            };
            let mut drawn = (0..200).map(|seed| {
                with_one_initial(random_nfa(&mut Rng::with_seed(seed), states, "ab", density))
            });
            if self.wants(&name) {
                self.determinize(
                    &name,
                    &drawn
                        .find(|nfa| nfa.as_ref().is_ok_and(suits))
                        .ok_or("no random NFA suits")??,
                    15.0,
                )?;
            }
        }
        self.minimize(
            "minimise a random DFA, a million states",
            || {
                Ok(automaton::trim(&random_dfa(&mut Rng::with_seed(1), 1_255_000, "ab", 1.0))?
                    .into_owned())
            },
            8.0,
        )?;
        self.minimize(
            "minimise a chain, 20,000 states",
            || Ok(chain(std::iter::repeat_n('a', 19_999))),
            1.0,
        )?;

        let name = "quotient of a random NFA, 10,000 states";
        if self.wants(name) {
            let nfa = automaton::trim(&with_one_initial(random_nfa(
                &mut Rng::with_seed(1),
                10_000,
                "ab",
                2.0,
            ))?)?
            .into_owned();
            let ours = best_of(
                || Ok(minimize::quotient(&nfa)?),
                |quotient| quotient.automaton.state_count(),
            )?;
            self.compare(name, ours, &[Peer::Rustfst], "quotient", &[numbered(&nfa)], 4.0)?;
        }
        let regex = random_regex(&mut Rng::with_seed(1), 10_000, "ab", Features::Plain);
        for (job, build) in
            [("glushkov", psi::glushkov as fn(&_) -> _), ("antimirov", psi::antimirov)]
        {
            let name = format!("`{job}` of a random expression, 10,000 letters");
            if self.wants(&name) {
                let ours = best_of(|| Ok(build(&regex)?), |nfa: Nfa| nfa.edge_count())?;
                self.compare(
                    &name,
                    ours,
                    &[Peer::Fado],
                    job,
                    &[regex.print(Syntax::Textbook)?],
                    100.0,
                )?;
            }
        }
        Ok(())
    }

    fn real(&mut self, folder: &Path) -> Result<(), Failure> {
        let load = |name: &str| data::automaton(&folder.join(format!("automata/{name}.mata")));
        for name in ["bakery5-44", "email-69", "ibakery5-rev-2"] {
            self.determinize(&format!("determinise {name}"), &load(name)?, 2.5)?;
        }
        let (mut our_total, mut their_total) = (0.0, 0.0);
        for row in data::rows(&folder.join("automata/inclusions.tsv"), 3)? {
            let name = format!("inclusion of {} in {}", row[0], row[1]);
            if self.wants(&name) {
                let (left, right) = (load(&row[0])?, load(&row[1])?);
                let ours = best_of(
                    || Ok(automaton::inclusion(&left, &right)?),
                    |word| usize::from(word.is_none()),
                )?;
                let (left, right) = automaton::align(&left, &right)?;
                their_total += self.compare(
                    &name,
                    ours,
                    &[Peer::Foma, Peer::Mata],
                    "inclusion",
                    &[numbered(&left), numbered(&right)],
                    1.0,
                )?;
                our_total += ours.0;
            }
        }
        if their_total > 0.0 {
            self.row("all the inclusions", our_total, "the better on each", their_total, 4.0);
        }
        for ((list, _), goal) in data::PLAIN_LISTS.into_iter().zip([2.0, 3.0]) {
            let name = format!("{list} to minimal DFAs");
            if self.wants(&name) {
                let text = data::text(&folder.join("patterns").join(list))?;
                let ours = best_of(
                    || {
                        text.lines()
                            .map(|pattern| Ok(pattern.parse::<Language>()?.to_dfa()?.state_count()))
                            .sum()
                    },
                    |total| total,
                )?;
                self.compare(
                    &name,
                    ours,
                    &[Peer::RegexAutomata, Peer::Regexsolver],
                    "patterns",
                    &[text],
                    goal,
                )?;
            }
        }
        Ok(())
    }

    fn determinize(&mut self, name: &str, nfa: &Nfa, goal: f64) -> Result<(), Failure> {
        if self.wants(name) {
            let ours = best_of(|| Ok(automaton::determinize(nfa)?), |dfa| dfa.state_count())?;
            self.compare(
                name,
                ours,
                &[Peer::Foma, Peer::Mata],
                "determinize",
                &[numbered(nfa)],
                goal,
            )?;
        }
        Ok(())
    }

    fn minimize(
        &mut self,
        name: &str,
        make: impl Fn() -> Result<Nfa, Failure>,
        goal: f64,
    ) -> Result<(), Failure> {
        if self.wants(name) {
            let dfa = make()?;
            let ours =
                best_of(|| Ok(minimize::minimal_dfa(&dfa)?), |minimal| minimal.state_count())?;
            self.compare(name, ours, &[Peer::Foma], "minimize", &[numbered(&dfa)], goal)?;
        }
        Ok(())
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
        self.holds &= theirs / ours >= goal;
        println!(
            "| {name} | {} | {peer} | {} | {:.1}× | {goal}×{} |",
            shown(ours),
            shown(theirs),
            theirs / ours,
            if theirs / ours >= goal { "" } else { ", MISSED" }
        );
    }
}

fn shown(seconds: f64) -> String {
    match seconds * 1000.0 {
        milliseconds @ ..10.0 => format!("{milliseconds:.2} ms"),
        milliseconds @ ..1000.0 => format!("{milliseconds:.0} ms"),
        _ => format!("{seconds:.2} s"),
    }
}

/// Some peers take only one.
fn with_one_initial(nfa: Nfa) -> Result<Nfa, Failure> {
    let mut builder = automaton::ClassBuilder::new(nfa.alphabet());
    builder.ensure_states(nfa.state_count()).add_initial(automaton::StateId::new(0));
    nfa.finals().for_each(|state| _ = builder.add_final(state));
    nfa.all_edges().for_each(|(state, edge)| _ = builder.add_edge(state, edge.class, edge.target));
    Ok(builder.build()?)
}

/// What the peers read: the numbers of states and letters, the initial states, the final ones, and the edges.
fn numbered(nfa: &Nfa) -> String {
    let list = |states: Vec<automaton::StateId>| {
        states.iter().map(|state| state.index().to_string()).collect::<Vec<_>>().join(" ")
    };
    let head = format!(
        "{} {}\n{}\n{}\n",
        nfa.state_count(),
        nfa.alphabet().len(),
        list(nfa.initial().to_vec()),
        list(nfa.finals().collect())
    );
    head + &nfa
        .all_edges()
        .map(|(state, edge)| {
            format!("{} {} {}\n", state.index(), edge.class.index(), edge.target.index())
        })
        .collect::<String>()
}
