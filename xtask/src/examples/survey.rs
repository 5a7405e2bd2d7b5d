//! Sakarovitch's survey of 2005. Its Figures 4 and 7 are with Lombardy and Sakarovitch, and its remarks
//! on multiplicities with the weights.

use std::cmp::Ordering;

use automaton::{Closure, Nfa, StateId};
use phi::{Division, Generalized, Method, Order, Proof, Rule, Verdict};
use testkit::{Rng, algebra, all_divisions, edges, random_dfa, random_nfa};
use xtask::Failure;

use super::lombardy::{p1, p1_prime_automaton};
use super::sheet::{isomorphic, order, show, states};
use super::{Checked, Sheet};

super::examples!(
    propositions_1_and_2,
    theorem_1,
    divisions,
    conjecture_1,
    heuristics,
    experiment,
    thompson_closure,
    berry_sethi,
    theorem_3
);

/// Shows a proof, has it checked, and gives the identities in it that are not natural.
fn derivation(sheet: &mut Sheet, proof: &Proof) -> Result<String, Failure> {
    sheet.say(format!("    {}", show(&proof.line(proof.start)?)));
    let mut rules = Vec::new();
    for (rule, line) in proof.stages.iter().flat_map(phi::Stage::steps) {
        sheet.say(format!("{rule} {}", show(&proof.line(line)?)));
        if ![Rule::Distributivity, Rule::Commutativity].contains(&rule) {
            rules.push(rule.to_string());
        }
    }
    sheet.holds("the checker accepts each step", phi::check_proof(proof)?.is_none());
    rules.sort();
    rules.dedup();
    Ok(rules.concat())
}

fn propositions_1_and_2(sheet: &mut Sheet) -> Checked {
    let nfa = p1();
    for (method, name, identities) in [
        (Method::Arden, "the equations", ""),
        (Method::McNaughtonYamada, "McNaughton–Yamada", "(U)"),
    ] {
        sheet.say(format!("From elimination to {name}, on P1 in the order 1-3-2:"));
        let by = |method| (method, order(&nfa, "1-3-2"));
        let used = derivation(sheet, &phi::prove(&nfa, by(Method::Elimination), by(method))?)?;
        sheet.holds(
            &format!("it takes [{identities}] beside the natural identities"),
            used == identities,
        );
    }
    Ok(())
}

fn theorem_1(sheet: &mut Sheet) -> Checked {
    let nfa = p1();
    let by = |names| (Method::Elimination, order(&nfa, names));
    sheet.say("From E1 to E2 of Figure 4:");
    let mut proof = phi::prove(&nfa, by("1-2-3"), by("2-3-1"))?;
    let used = derivation(sheet, &proof)?;
    sheet.expect("Beside the natural identities it takes", used, "(P)(S)");
    sheet.expression("It ends at", &proof.line(proof.end)?, "(a+bb+ba(b+aa)*ab)*");
    proof.stages[0].rewrites[0].rule = Rule::Unrolling;
    let flaw = phi::check_proof(&proof)?;
    sheet.holds(
        "the checker refuses it with one identity misnamed",
        flaw == Some(phi::Flaw::NoInstance(0, Rule::Unrolling)),
    );
    Ok(())
}

fn named(division: &Division, nfa: &Nfa) -> String {
    division.show(|state| nfa.name(state).into_owned())
}

fn divisions(sheet: &mut Sheet) -> Checked {
    let nfa = p1();
    let mut is_p1 = Vec::new();
    for division in all_divisions(3, Division::state, Division::join) {
        let regex = phi::conway_divided(&nfa, &division)?.language()?;
        sheet.say(format!("{}: {}", named(&division, &nfa), show(&regex)));
        is_p1.push(automaton::equivalence(&psi::glushkov(&regex)?, &nfa)?.is_none());
    }
    sheet.holds("each of the 12 denotes the language of P1", is_p1 == [true; 12]);
    Ok(())
}

fn conjecture_1(sheet: &mut Sheet) -> Checked {
    let nfa = edges("2a3 3b2 2c1 3d1", "2", "1");
    sheet.automaton("The smallest counterexample", &nfa)?;
    let [one, two, three] = [0, 1, 2].map(StateId::new);
    let division = Division::halving(&[one, two, three]);
    let entry = phi::conway_divided(&nfa, &division)?.language()?;
    sheet.expression(&format!("With {}", named(&division, &nfa)), &entry, "(ab)*c+a(ba)*d");
    for (names, expected) in [("1-2-3", "c+a(ba)*(d+bc)"), ("1-3-2", "(ab)*(c+ad)")] {
        sheet.expression(
            &format!("Order {names}"),
            &phi::eliminate(&nfa, order(&nfa, names))?,
            expected,
        );
    }
    sheet.holds(
        "no order has both stars",
        phi::try_conjecture(&nfa, &division, two, one)? == Verdict::Fails,
    );
    let other = Division::halving(&[two, one, three]);
    let verdict = phi::try_conjecture(&nfa, &other, two, one)?;
    sheet.holds(
        &format!("the conjecture is true of {}", named(&other, &nfa)),
        matches!(verdict, Verdict::Holds(_)),
    );
    Ok(())
}

/// The orders are worked by hand from section 2.2. Ties go to the lower number.
fn heuristics(sheet: &mut Sheet) -> Checked {
    let a1 = edges("1a1 1b2 2b1 1a3 3b1 2a3 3a2 3b3", "1", "1");
    let uneven = edges("1a2 1b2 2a1 1c3 3a1", "1", "23");
    for (name, nfa, naive, by_letters) in [
        ("P1", p1(), "3-2-1", "3-2-1"),
        ("A1", a1, "2-3-1", "2-3-1"),
        ("P1′", p1_prime_automaton(), "1-2-3-4", "1-2-3-4"),
        ("1a2 1b2 2a1 1c3 3a1, with 2 and 3 final", uneven, "2-3-1", "3-2-1"),
    ] {
        let generalized = Generalized::from_nfa(&nfa)?;
        let chosen = [generalized.order(Order::Naive)?, generalized.order(Order::DelgadoMorais)?];
        let claim =
            format!("on {name}, the naive order is {naive}, and Delgado and Morais's {by_letters}");
        sheet.holds(&claim, chosen == [naive, by_letters].map(|names| states(&nfa, names)));
    }
    Ok(())
}

/// The survey found Delgado and Morais's heuristic better on 55% of a first set of random automata.
/// The figures stand in docs/proofs.md.
fn experiment(sheet: &mut Sheet) -> Checked {
    const AUTOMATA: usize = 1000;
    let mut rng = Rng::with_seed(2005);
    for (kind, states) in [("DFAs", 5), ("DFAs", 10), ("DFAs", 20), ("NFAs", 10)] {
        let mut shorter = 0;
        let mut equal = 0;
        let mut longer = 0;
        let mut logarithms = 0.0;
        while shorter + equal + longer < AUTOMATA {
            let nfa = if kind == "DFAs" {
                random_dfa(&mut rng, states, "ab", 1.0)
            } else {
                random_nfa(&mut rng, states, "ab", 1.5)
            };
            if automaton::useful_states(&nfa).len() < states {
                continue;
            }
            let naive = phi::eliminate(&nfa, Order::Naive)?.letters();
            let by_letters = phi::eliminate(&nfa, Order::DelgadoMorais)?.letters();
            logarithms += (by_letters as f64 / naive as f64).ln();
            match by_letters.cmp(&naive) {
                Ordering::Less => shorter += 1,
                Ordering::Equal => equal += 1,
                Ordering::Greater => longer += 1,
            }
        }
        let ratio = (logarithms / AUTOMATA as f64).exp();
        sheet.say(format!("{kind} of {states} states: {shorter} shorter, {equal} equal, {longer} longer; {ratio:.2} of the letters"));
        sheet.holds("Delgado and Morais's is shorter more often than longer", shorter > longer);
    }
    Ok(())
}

const EXPRESSION: &str = "(ab+b)*ba";

fn thompson_closure(sheet: &mut Sheet) -> Checked {
    let regex = algebra(EXPRESSION);
    let thompson = psi::thompson(&regex)?;
    let closed = automaton::remove_epsilon(&thompson, Closure::Backward)?;
    let claim = format!(
        "the backward closure of Thompson's automaton of {EXPRESSION} is its standard automaton"
    );
    sheet.holds(&claim, isomorphic(&*automaton::trim(&closed)?, &psi::glushkov(&regex)?)?);
    Ok(())
}

fn berry_sethi(sheet: &mut Sheet) -> Checked {
    let regex = algebra(EXPRESSION);
    sheet.expression("Linearised", &psi::linearized(&regex)?, "(<a1><b2>+<b3>)*<b4><a5>");
    let continuations = psi::continuations(&regex)?;
    sheet.automaton("Its derivatives, one for each position", &continuations.named(show)?)?;
    sheet.holds(
        "that is the standard automaton",
        isomorphic(continuations.automaton(), &psi::glushkov(&regex)?)?,
    );
    let derivatives = psi::brzozowski(&psi::linearized(&regex)?)?;
    sheet.expect(
        "States, if positions with one derivative are not kept apart",
        derivatives.state_count(),
        4,
    );
    Ok(())
}

fn theorem_3(sheet: &mut Sheet) -> Checked {
    let regex = algebra(EXPRESSION);
    let standard = psi::glushkov(&regex)?;
    let derived = psi::antimirov(&regex)?;
    sheet.size("The standard automaton", &standard, "6/11");
    sheet.size("The derived terms", &derived, "4/5");
    // The start, b2 and b3 are followed by the whole expression; a1 by bE; b4 by a; and a5 by 1.
    let map = [0, 1, 0, 0, 2, 3].map(StateId::new);
    sheet.holds(
        "the second is a quotient of the first",
        minimize::check_quotient(&standard, &derived, &map).is_ok(),
    );
    Ok(())
}
