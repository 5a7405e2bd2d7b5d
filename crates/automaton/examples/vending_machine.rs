//! Checks a vending machine against a rule, and finds the shortest run that breaks it.

use automaton::{LimitError, Limits, Nfa, NfaBuilder, Symbol};

fn main() -> Result<(), LimitError> {
    let machine = machine()?;
    println!("{machine}\n");

    for run in automaton::iter_words(&machine)?.skip(1).take(3) {
        println!("a run: {}", run?);
    }

    let limits = Limits::default().with_states(1000);
    let breach = limits.apply(|| automaton::inclusion(&machine, &rule()?))?;
    match &breach {
        Some(run) => println!("tea without a coin: {run}"),
        None => println!("the machine keeps the rule"),
    }
    assert_eq!(breach.map(|run| run.len()), Some(3));
    Ok(())
}

fn event(name: &str) -> Symbol {
    Symbol::from_token(name).expect("the name is not empty")
}

/// After it has served, it may forget that the coin is spent.
fn machine() -> Result<Nfa, LimitError> {
    let mut builder = NfaBuilder::new();
    let idle = builder.add_state();
    let paid = builder.add_state();
    builder.add_initial(idle).add_final(idle);
    builder.add_edge(idle, event("coin"), paid);
    builder.add_edge(paid, event("refund"), idle);
    builder.add_edge(paid, event("tea"), idle).add_edge(paid, event("tea"), paid);
    Ok(builder.build()?.with_names(|state| ["idle", "paid"][state.index()].into()))
}

/// Each coin buys one tea, or comes back.
fn rule() -> Result<Nfa, LimitError> {
    let mut builder = NfaBuilder::new();
    let even = builder.add_state();
    let owing = builder.add_state();
    builder.add_initial(even).add_final(even).add_edge(even, event("coin"), owing);
    builder.add_edge(owing, event("tea"), even).add_edge(owing, event("refund"), even);
    builder.build()
}
