//! What the papers print wrongly. `docs/errors-in-the-papers.md` explains each.

use std::num::NonZeroU32;

use roundtrip::{Options, TaggedAutomaton, Tagging, Vertex};
use testkit::{Rng, algebra, all_orders, edges, random_dfa};
use weighted::{Automaton, Rational};
use xtask::Failure;

use super::lombardy::expand_6;
use super::sheet::{isomorphic, order, show};
use super::{Checked, Sheet};

super::examples!(
    theorem_3_5,
    footnote_10,
    equation_2,
    example_4_1,
    champarnaud_example_2,
    deterministic_product,
    example_4_3,
    determinised_derived_terms
);

fn theorem_3_5(sheet: &mut Sheet) -> Checked {
    let nfa = edges("1a2 1b2 2b1", "1", "1");
    sheet.automaton("A co-deterministic automaton", &nfa)?;
    let regex = phi::eliminate(&nfa, order(&nfa, "1-2"))?;
    sheet.expression("Order 1-2", &regex, "1+(a+b)(b(a+b))*b");
    let split = psi::split(&regex)?;
    let broken = psi::broken(&regex)?;
    sheet.size("Initially split", &split, "5/6");
    sheet.holds("it is not co-deterministic", !split.is_codeterministic());
    sheet.expect(
        "States of its co-quotient",
        minimize::coquotient(&split)?.automaton.state_count(),
        4,
    );
    sheet.size("Broken", &broken, "4/5");
    sheet.holds("it is co-deterministic", broken.is_codeterministic());
    sheet.holds(
        "its co-quotient is the source",
        isomorphic(&minimize::coquotient(&broken)?.automaton, &nfa)?,
    );

    let own = algebra("(a+b+1)(a(a+b))*");
    sheet.holds(
        "the corrigendum's (a+b+1)(a(a+b))* is co-deterministic only when broken",
        !psi::split(&own)?.is_codeterministic() && psi::broken(&own)?.is_codeterministic(),
    );

    let mut rng = Rng::with_seed(1);
    let mut failures = (0, 0);
    for round in 0..500 {
        let reversed = automaton::reverse(&*automaton::trim(&random_dfa(
            &mut rng,
            2 + round % 4,
            "ab",
            0.8,
        ))?)?;
        if reversed.state_count() > 0 {
            let regex = phi::eliminate(&reversed, phi::Order::Naive)?;
            failures.0 += usize::from(!psi::split(&regex)?.is_codeterministic());
            failures.1 += usize::from(!psi::broken(&regex)?.is_codeterministic());
        }
    }
    sheet.holds(
        &format!(
            "on random co-deterministic automata Definition 2.7 fails {} times, and breaking never",
            failures.0
        ),
        failures.0 > 0 && failures.1 == 0,
    );
    Ok(())
}

fn footnote_10(sheet: &mut Sheet) -> Checked {
    let nfa = edges("1a3 2b3", "12", "3");
    sheet.automaton("Two initial states that nothing enters", &nfa)?;
    let mut comes_back = false;
    // Each of the two edges and the final arrow has no tag, or one of three.
    for (mut code, order) in
        (0..64).flat_map(|code| all_orders(3).into_iter().map(move |order| (code, order)))
    {
        let tagged = TaggedAutomaton::new(&nfa)?.with_tags(|arrow| {
            let tag = if arrow.source != Vertex::Source { NonZeroU32::new(code % 4) } else { None };
            code /= if arrow.source == Vertex::Source { 1 } else { 4 };
            tag
        });
        comes_back |=
            isomorphic(&roundtrip::decode(&tagged.eliminate(phi::Order::Given(order))?)?, &nfa)?;
    }
    sheet.holds("no tags on edges and final arrows bring it back, in any order", !comes_back);
    let encoding = roundtrip::encode(&nfa, Options::default().with_tagging(Tagging::Sufficient))?;
    sheet.say(format!("With a tag on an initial arrow: {}", show(&encoding.regex)));
    sheet.holds("that comes back", isomorphic(&roundtrip::decode(&encoding.regex)?, &nfa)?);
    Ok(())
}

fn equation_2(sheet: &mut Sheet) -> Checked {
    let nfa = edges("1a2 1b3", "1", "2");
    sheet.automaton("An automaton with a useless state", &nfa)?;
    sheet.expression("Φ", &phi::eliminate(&nfa, phi::Order::Naive)?, "a");
    sheet.expect(
        "Encoding it",
        roundtrip::encode(&nfa, Options::default()).err(),
        Some(roundtrip::Error::UselessStates(vec!["3".into()])),
    );
    Ok(())
}

fn example_4_1(sheet: &mut Sheet) -> Checked {
    let nfa = super::lombardy::p1_prime_automaton();
    let difference = |text| {
        Ok::<_, xtask::Failure>(
            automaton::equivalence(&psi::thompson(&algebra(text))?, &nfa)?
                .map(|found| found.word.to_string()),
        )
    };
    sheet.expect(
        "A word on which the printed a+b(b+ab*a(ab*a)b)* differs from P1′",
        difference("a+b(b+ab*a(ab*a)b)*")?,
        Some(String::new()),
    );
    sheet.holds(
        "(a+b(b+ab*a(ab*a)*b))* denotes its language",
        difference("(a+b(b+ab*a(ab*a)*b))*")?.is_none(),
    );
    Ok(())
}

fn champarnaud_example_2(sheet: &mut Sheet) -> Checked {
    let pairs = super::champarnaud::follow_pairs(&psi::Zpc::new(&algebra("(ab+b)*ba"))?);
    let count = |pair: &str| pairs.iter().filter(|other| *other == pair).count();
    sheet.expect(
        "How often F of (ab+b)*ba has b2b3, and b3b3",
        (count("b2b3"), count("b3b3")),
        (1, 1),
    );
    Ok(())
}

fn deterministic_product(sheet: &mut Sheet) -> Checked {
    let all = edges("0a0", "0", "0");
    let branching = edges("0a0 0a1", "0", "1");
    let product = automaton::intersection(&all, &branching)?;
    sheet.automaton("The product of a deterministic automaton and one that is not", &product)?;
    sheet.holds("it is not deterministic", all.is_deterministic() && !product.is_deterministic());
    sheet.holds(
        "that of two deterministic ones is",
        automaton::intersection(&all, &edges("0a1 1a0", "0", "1"))?.is_deterministic(),
    );
    Ok(())
}

/// A6 is rebuilt from E6 and the labels of Figure 10.
fn example_4_3(sheet: &mut Sheet) -> Checked {
    let a6 = edges("1a1 1b1 1b2 2b6 6a5 5b3 3a5 5a4 4b5 4a3 3b6", "15", "36");
    sheet.automaton("A6", &a6)?;
    let e6 = algebra(&expand_6("((a+b)*bb+Hb)F+H"));
    let paths = [&a6, &psi::glushkov(&e6)?].map(Automaton::<Rational>::characteristic);
    let difference = weighted::equivalence(&paths[0], &paths[1])?;
    sheet.holds("it has a path for each parse of E6", difference.is_none());

    let derived = psi::derived_terms(&e6, psi::Derivation::Split)?;
    let cuts = roundtrip::cut_vertices(derived.automaton());
    let cuts = cuts
        .into_iter()
        .map(|state| Ok(derived.term(state)?))
        .collect::<Result<Vec<_>, Failure>>()?;
    let expected = ["F", "H", "bF", "HbF"].map(expand_6);
    sheet.terms(
        "The cut vertices of Δ(E6), as in Example 4.2",
        &cuts,
        &expected.each_ref().map(String::as_str),
    );

    let comes_back = |regex| isomorphic(&roundtrip::decode(&regex)?, &a6);
    sheet.holds(
        "bF stands for both state 2 and state 3, so A6 does not come back",
        !comes_back(e6)?,
    );
    let tagged = algebra(&expand_6("((a+b)*bb′+Hb)F+H"));
    sheet.holds("with a tag on 2b6, the term is split and A6 comes back", comes_back(tagged)?);
    Ok(())
}

fn determinised_derived_terms(sheet: &mut Sheet) -> Checked {
    for (text, sizes) in [("((a+b)*a(a+b)b*)*", [15, 5, 5]), ("a(b+c)+db+dc", [3, 4, 3])] {
        let regex = algebra(text);
        let derivatives = psi::brzozowski(&regex)?;
        let of_antimirov = automaton::determinize(&psi::antimirov(&regex)?)?;
        let of_broken = automaton::determinize(&psi::broken(&regex)?)?;
        sheet.expect(
            &format!(
                "On {text}, Brzozowski's states, and the subsets of derived and of broken terms"
            ),
            [derivatives, of_antimirov, of_broken.clone()].map(|dfa| dfa.state_count()),
            sizes,
        );
        let distributed = psi::distributed_derivatives(&regex)?;
        sheet.holds(
            "with (D), the derivatives are those last subsets",
            isomorphic(distributed.automaton(), &of_broken)?,
        );
    }
    let regex = algebra("a(b+c)+db+dc");
    for (letter, terms) in [('a', &["b+c"][..]), ('d', &["b", "c"])] {
        sheet.expression(
            &format!("Its derivative by {letter}"),
            &psi::brzozowski_derivative(&regex, &[letter.into()])?,
            "b+c",
        );
        sheet.terms("and its terms", &psi::derivative(&regex, &letter.into())?, terms);
    }
    Ok(())
}
