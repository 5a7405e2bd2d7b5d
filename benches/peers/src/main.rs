//! The Rust peers of `cargo xtask bench-peers`. Takes a peer and a file, and prints the seconds
//! that the algorithm alone took, and then its result.

use std::error::Error;
use std::time::{Duration, Instant};

use automaton::{NfaBuilder, StateId};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use rustfst::prelude::*;

type Outcome = Result<(Duration, usize), Box<dyn Error>>;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, peer, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("expected a peer and a file".into());
    };
    let text = std::fs::read_to_string(path)?;
    let job = match peer.as_str() {
        "regex-automata" => regex_automata,
        "regexsolver" => regexsolver,
        "rustfst" => rustfst,
        _ => return Err("no such peer".into()),
    };
    let mut best = job(&text)?;
    let mut total = Duration::ZERO;
    for _ in 1..25 {
        total += best.0;
        if total < Duration::from_secs(2) {
            best = best.min(job(&text)?);
        }
    }
    println!("{} {}", best.0.as_secs_f64(), best.1);
    Ok(())
}

/// Its DFAs report a match one byte late, so their states are counted after a conversion.
fn regex_automata(patterns: &str) -> Outcome {
    let config = dense::Config::new()
        .minimize(true)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);
    let mut time = Duration::ZERO;
    let mut states = 0;
    for pattern in patterns.lines() {
        let began = Instant::now();
        let dfa = dense::Builder::new().configure(config.clone()).build(pattern)?;
        time += began.elapsed();

        let first = dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?;
        let mut builder = NfaBuilder::new();
        let mut numbers = std::collections::HashMap::from([(first, StateId::new(0))]);
        let mut pending = vec![first];
        builder.add_initial(StateId::new(0));
        while let Some(state) = pending.pop() {
            let source = numbers[&state];
            if dfa.is_match_state(dfa.next_eoi_state(state)) {
                builder.add_final(source);
            }
            for (byte, next) in (b' '..=b'~')
                .map(|byte| (byte, dfa.next_state(state, byte)))
                .filter(|&(_, next)| !dfa.is_dead_state(next))
            {
                let fresh = StateId::new(numbers.len());
                let target = *numbers.entry(next).or_insert_with(|| (pending.push(next), fresh).1);
                builder.add_edge(source, char::from(byte), target);
            }
        }
        states += minimize::minimal_dfa(&builder.build()?)?.state_count();
    }
    Ok((time, states))
}

fn regexsolver(patterns: &str) -> Outcome {
    let began = Instant::now();
    let mut states = 0;
    for pattern in patterns.lines() {
        let mut automaton = regexsolver::Term::from_pattern(pattern)?.to_automaton()?.into_owned();
        automaton.minimize()?;
        states += automaton.number_of_states();
    }
    Ok((began.elapsed(), states))
}

/// The file has the numbers of states and letters, the initial states, the final ones, and the edges.
fn rustfst(text: &str) -> Outcome {
    let lines: Vec<Vec<u32>> = text
        .lines()
        .map(|line| line.split_whitespace().map(str::parse).collect())
        .collect::<Result<_, _>>()?;
    let mut fst = VectorFst::<TropicalWeight>::new();
    fst.add_states(lines[0][0] as usize);
    fst.set_start(lines[1][0])?;
    for &state in &lines[2] {
        fst.set_final(state, TropicalWeight::one())?;
    }
    for edge in &lines[3..] {
        fst.add_tr(edge[0], Tr::new(edge[1] + 1, edge[1] + 1, TropicalWeight::one(), edge[2]))?;
    }
    let began = Instant::now();
    minimize_with_config(&mut fst, MinimizeConfig::default().with_allow_nondet(true))?;
    Ok((began.elapsed(), fst.num_states()))
}
