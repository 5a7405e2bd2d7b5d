//! The stages of the search that read the language's table, and their shares of the steps.

use automaton::{Bits, LimitError, Nfa, StateId, reverse};
use fixedbitset::FixedBitSet;
use limits::Limits;

use super::Smallest;
use super::account::Account;
use super::cells::Cells;
use super::edges::fewer_edges;
use super::exact::{Answer, Covers};
use super::exchange::fewer_states;
use crate::look_ahead::reduce_by_look_ahead;
use crate::reduce_by_simulation;
use crate::universal::embedding::{embed, image};
use crate::universal::slots::ENDS;
use crate::universal::whole::{rectangles, with_all_edges};
use crate::universal::{MOST_STATES, Moves, Part, Pool, Residuals, SLOTS, Silence, Table};

/// The exact search keeps a bit for each cell and each state of the universal automaton.
const MOST_RECTANGLES: u64 = 20_000;
/// A walk may make one idle move for each state and each so many steps of the whole search. So a small
/// automaton is done in milliseconds, and more effort is more patience.
const STEPS_FOR_AN_IDLE_EXCHANGE: u64 = 1_250_000;
const STEPS_FOR_AN_IDLE_MOVE: u64 = 5_000_000;

/// `reduced` is the input after the cheap reductions.
pub(super) fn search(
    table: &Table,
    reduced: &Nfa,
    best: &mut Smallest,
    steps: u64,
) -> Result<(), LimitError> {
    let rows = Residuals::new(&table.forward)?;
    let columns = Residuals::new(&table.backward)?;
    best.offer(rows.simplified_automaton()?);
    best.offer(reverse(&columns.simplified_automaton()?)?);
    for start in [best.automaton.clone(), reduced.clone()] {
        let forward = image(&start, &table.forward)?;
        best.offer(reverse(&image(&reverse(&forward)?, &table.backward)?)?);
    }
    let cells = Cells::new(&rows, &columns);
    let fooling = cells.fooling_set(best.states(), &mut Account::new(steps / 16))?;
    best.lower_bound = best.lower_bound.max(fooling);

    // An automaton that is too large for the slots has no other stage to leave steps for.
    let share = if best.states() > MOST_STATES { steps } else { steps / 8 };
    best.offer(reduce_by_look_ahead(&best.automaton, share)?);
    if best.states() > MOST_STATES {
        return Ok(());
    }
    let primes = [&rows, &columns].map(|side| Vec::from_iter(side.primes().take(SLOTS)));
    let stages = Stages { table, primes, steps };
    if !best.is_minimal() {
        stages.exchange_states(best)?;
    }
    if !best.is_minimal() {
        stages.search_exactly(&cells, best)?;
    }
    stages.move_edges(best)
}

/// Those for an automaton that fits the slots.
struct Stages<'a> {
    table: &'a Table,
    /// Prime residuals of the language, and of its mirror.
    primes: [Vec<StateId>; 2],
    steps: u64,
}

impl<'a> Stages<'a> {
    fn exchange_states(&self, best: &mut Smallest) -> Result<(), LimitError> {
        let (mut moves, part) = self.moves_from(&best.automaton)?;
        let states = part.used() & !ENDS;
        let patience = best.states() as u64 * (self.steps / STEPS_FOR_AN_IDLE_EXCHANGE);
        let account = &mut Account::new(self.steps / 2);
        let states = fewer_states(&mut moves, states, best.lower_bound, patience, account)?;
        if (states.size() as usize) < best.states() {
            best.offer(self.automaton_on(&moves.pool.rows_of(states))?);
        }
        Ok(())
    }

    /// Asks for one state fewer, until that is impossible or the steps run out.
    fn search_exactly(&self, cells: &Cells, best: &mut Smallest) -> Result<(), LimitError> {
        let all = Limits::attempt(MOST_RECTANGLES, self.steps / 16, || rectangles(self.table))?;
        let Some(all) = all else { return Ok(()) };
        let mut covers = Covers::new(self.table, cells, all);
        let account = &mut Account::new(self.steps / 4);
        while !best.is_minimal() {
            match covers.with_states(best.states() - 1, account)? {
                Answer::Found(states) => best.offer(self.automaton_on(&states)?),
                Answer::Impossible => best.lower_bound = best.states(),
                Answer::Unknown => break,
            }
        }
        Ok(())
    }

    fn move_edges(&self, best: &mut Smallest) -> Result<(), LimitError> {
        let (mut moves, part) = self.moves_from(&best.automaton)?;
        let patience = best.states() as u64 * (self.steps / STEPS_FOR_AN_IDLE_MOVE);
        let part = fewer_edges(&mut moves, part, patience, &mut Account::new(self.steps / 4))?;
        best.offer(part.to_nfa(self.table.forward.dfa.alphabet())?);
        Ok(())
    }

    /// A walk that starts from the image of `nfa`.
    fn moves_from(&self, nfa: &Nfa) -> Result<(Moves<'a>, Part), LimitError> {
        let mut pool = Pool::new(self.table, Silence::AtTheEnds);
        let part = embed(nfa, &mut pool)?;
        Ok((Moves::new(pool, &self.primes[0], &self.primes[1]), part))
    }

    /// These states of the universal automaton, without the edges that are plainly needless.
    fn automaton_on(&self, states: &[FixedBitSet]) -> Result<Nfa, LimitError> {
        reduce_by_simulation(&with_all_edges(self.table, states)?)
    }
}
