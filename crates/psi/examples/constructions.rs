//! Sets the constructions side by side on one expression: `cargo run --example constructions -- PATTERN`.

use psi::{Method, Regex, Scope, Word, automaton};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let regex: Regex = std::env::args().nth(1).as_deref().unwrap_or("(a|b)*abb").parse()?;
    let glushkov = psi::glushkov(&regex)?;

    for &(_, method) in Method::ALL {
        let nfa = method.build(&regex, &Scope::default())?;
        println!("{method:>17}: {:>3} states, {:>3} edges", nfa.state_count(), nfa.arrow_count());
        assert_eq!(automaton::equivalence(&nfa, &glushkov)?, None);
    }

    let named = Method::Antimirov.build_named(&regex, &Scope::default(), Regex::to_string)?;
    println!("\nEach of Antimirov's states is what is left to read:\n{named}");
    println!("\nabb: {}", named.accepts(&Word::from("abb"))?);
    Ok(())
}
