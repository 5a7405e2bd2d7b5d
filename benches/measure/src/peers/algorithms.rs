//! The algorithms alone. Each side is timed as the best of up to 25 runs in about two seconds.

use std::path::Path;
use std::time::Instant;

use kleene::{Language, Nfa, Syntax, automaton, minimize, psi};
use testkit::{Features, Rng, chain, random_dfa, random_nfa, random_regex, shapes};
use xtask::Failure;

use super::{Bench, Peer, Timed};
use crate::data;

impl Bench<'_> {
    pub(super) fn generated(&mut self) -> Result<(), Failure> {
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

        self.minimize(
            "minimise a deep cyclic DFA, 500,000 states",
            || Ok(shapes::deep_cyclic_dfa(500_000)),
            1.0,
        )?;
        self.minimize(
            "minimise a million states that collapse",
            || Ok(shapes::collapsing_dfa(&mut Rng::with_seed(1), 1_570_000, 1000)),
            1.0,
        )?;
        self.simulate("100 network rules", &shapes::network_rules(&mut Rng::with_seed(1), 100))?;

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
            self.compare(name, ours, &[Peer::Rustfst], "quotient", &[numbered(&nfa)], 8.0)?;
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

    pub(super) fn real(&mut self, folder: &Path) -> Result<(), Failure> {
        let load = |name: &str| data::automaton(&folder.join(format!("automata/{name}.mata")));
        for (name, goal) in [("bakery5-44", 6.0), ("email-69", 2.5), ("ibakery5-rev-2", 2.5)] {
            self.determinize(&format!("determinise {name}"), &load(name)?, goal)?;
        }
        for name in ["bakery5-44", "email-69", "ibakery4-1000"] {
            self.simulate(name, &load(name)?)?;
        }
        let mut our_total = 0.0;
        let mut their_total = 0.0;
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
                    2.5,
                )?;
                our_total += ours.0;
            }
        }
        if their_total > 0.0 {
            self.row("all the inclusions", our_total, "the better on each", their_total, 4.0);
        }
        for (list, _) in data::PLAIN_LISTS {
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
                    8.0,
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
            let peers = [Peer::Foma, Peer::OpenFst, Peer::Mata];
            self.compare(name, ours, &peers, "minimize", &[numbered(&dfa)], goal)?;
        }
        Ok(())
    }

    fn simulate(&mut self, what: &str, nfa: &Nfa) -> Result<(), Failure> {
        let name = format!("simulation of {what}");
        if self.wants(&name) {
            let pairs = |order: automaton::Simulation| {
                nfa.states().map(|state| order.above(state).count()).sum()
            };
            let ours = best_of(|| Ok(automaton::simulation(nfa, nfa)?), pairs)?;
            self.compare(&name, ours, &[Peer::Mata], "simulation", &[numbered(nfa)], 1.0)?;
        }
        Ok(())
    }
}

fn best_of<T>(
    mut work: impl FnMut() -> Result<T, Failure>,
    measure: impl Fn(T) -> usize,
) -> Result<Timed, Failure> {
    let mut best = f64::MAX;
    let mut total = 0.0;
    let mut result = 0;
    for _ in 0..25 {
        if total < 2.0 {
            let began = Instant::now();
            let outcome = work()?;
            let time = began.elapsed().as_secs_f64();
            best = best.min(time);
            total += time;
            result = measure(outcome);
        }
    }
    Ok((best, result))
}

/// Some peers take only one.
fn with_one_initial(nfa: Nfa) -> Result<Nfa, Failure> {
    let mut builder = automaton::ClassBuilder::new(nfa.alphabet());
    builder.ensure_states(nfa.state_count()).add_initial(automaton::StateId::new(0));
    for state in nfa.finals() {
        builder.add_final(state);
    }
    for (state, edge) in nfa.all_edges() {
        builder.add_edge(state, edge.class, edge.target);
    }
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
