//! An expression for the binary multiples of 3, by each method, with a proof that two orders agree.

use phi::{Method, NfaBuilder, Order, StateId, Syntax};

const DIVISOR: usize = 3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A state is the remainder of what has been read.
    let mut builder = NfaBuilder::new();
    builder.add_initial(StateId::new(0)).add_final(StateId::new(0));
    for remainder in 0..DIVISOR {
        for (value, digit) in ['0', '1'].into_iter().enumerate() {
            let next = (2 * remainder + value) % DIVISOR;
            builder.add_edge(StateId::new(remainder), digit, StateId::new(next));
        }
    }
    let nfa = builder.build()?;

    for &(_, method) in Method::ALL {
        let regex = method.solve(&nfa, Order::DelgadoMorais)?;
        println!("{method:>17}: {} letters", regex.letters());
    }

    let best = phi::eliminate(&nfa, Order::Best)?;
    println!("as a pattern:   {best}");
    println!("as in textbooks: {}", best.print(Syntax::Textbook)?);
    assert_eq!(best.to_string(), "(0|1(01*0)*1)*");

    let start = (Method::Elimination, "0,1,2".parse()?);
    let goal = ("arden".parse()?, "2,1,0".parse()?);
    let proof = phi::prove(&nfa, start, goal)?;
    assert_eq!(phi::check_proof(&proof)?, None);
    println!("from one order to the other in {} stages", proof.stages.len());
    Ok(())
}
