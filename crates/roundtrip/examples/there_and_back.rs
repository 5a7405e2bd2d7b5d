//! Writes an automaton as one line of text, and gets the very automaton back from it.

use roundtrip::{NfaBuilder, Options, Regex, Syntax, Tagging, automaton};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The two states accept the same words, so minimising would merge them.
    let mut builder = NfaBuilder::new();
    let even = builder.add_state();
    let odd = builder.add_state();
    builder.add_initial(even).add_final(even).add_final(odd);
    builder.add_edge(even, 'a', odd).add_edge(odd, 'a', even).add_edge(odd, 'b', odd);
    builder.add_edge(even, 'b', even);
    let nfa = builder.build()?;

    for &(_, tagging) in Tagging::ALL {
        let encoding = roundtrip::encode(&nfa, Options::default().with_tagging(tagging))?;
        let line = encoding.regex.print(Syntax::Algebra)?;
        println!("{tagging:>10}: {line}");

        let back = roundtrip::decode(&Regex::parse(&line, Syntax::Algebra)?)?;
        assert!(automaton::isomorphism(&nfa, &back)?.is_some());
    }
    Ok(())
}
