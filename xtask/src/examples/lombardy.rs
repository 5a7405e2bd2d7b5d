//! Lombardy and Sakarovitch 2005, with the survey's Figures 4 and 7.

use std::num::NonZeroU32;

use automaton::{Nfa, StateId};
use psi::{Derivation, TermAutomaton};
use regex_ast::Regex;
use roundtrip::{Options, TaggedAutomaton, Vertex, WeightedAutomaton};
use testkit::{algebra, all_orders, edges};
use xtask::Failure;

use super::sheet::{isomorphic, order, show, states};
use super::{Checked, Sheet};

super::examples!(
    p1_orders,
    p1_derived_terms_of_e2,
    p1_derived_terms_of_e1,
    p1_coquotients,
    a1,
    p1_prime,
    a2,
    e6,
    a7,
    broken_terms
);

const E1: &str = "a*+a*b(ba*b)*ba*+a*b(ba*b)*a(b+a(ba*b)*a)*a(ba*b)*ba*";
const E2: &str = "(a+bb+ba(b+aa)*ab)*";

pub fn p1() -> Nfa {
    edges("1a1 1b2 2b1 2a3 3a2 3b3", "1", "1")
}

pub fn p1_prime_automaton() -> Nfa {
    edges("4a4 4b1 1b4 1a3 3a2 2a3 3b3 2b4", "4", "4")
}

fn terms_of(
    derived: &TermAutomaton,
    states: impl IntoIterator<Item = StateId>,
) -> Result<Vec<Regex>, Failure> {
    states.into_iter().map(|state| Ok(derived.term(state)?)).collect()
}

fn p1_orders(sheet: &mut Sheet) -> Checked {
    sheet.automaton("P1, the divisor by 3", &p1())?;
    for (names, expected, letters, antimirov, split, initial) in [
        ("1-2-3", E1, 26, "7/17", "6/12", 3),
        ("2-3-1", E2, 10, "4/8", "4/8", 1),
        ("1-3-2", "a*+a*b(ab*a+ba*b)*ba*", 11, "5/11", "4/8", 2),
        ("3-2-1", "(a+b(ab*a)*b)*", 6, "3/6", "3/6", 1),
    ] {
        let regex = phi::eliminate(&p1(), order(&p1(), names))?;
        sheet.expression(&format!("\nOrder {names}"), &regex, expected);
        sheet.expect("Letters", regex.letters(), letters);
        sheet.size("Antimirov", &psi::antimirov(&regex)?, antimirov);
        sheet.size("Initially split", &psi::split(&regex)?, split);
        sheet.expect("Its initial states", psi::split(&regex)?.initial().len(), initial);
    }
    let letters = all_orders(3)
        .into_iter()
        .map(|order| Ok(phi::eliminate(&p1(), phi::Order::Given(order))?.letters()));
    sheet.expect(
        "\nFewest letters of the six orders",
        letters.collect::<Result<Vec<_>, Failure>>()?.into_iter().min(),
        Some(6),
    );
    sheet.expect(
        "Letters of the order `best`",
        phi::eliminate(&p1(), phi::Order::Best)?.letters(),
        6,
    );
    Ok(())
}

/// Checks each row of a table of derivatives, with the paper's abbreviations.
fn derivatives(
    sheet: &mut Sheet,
    expand: impl Fn(&str) -> String,
    rows: &[(&str, &str, &str)],
) -> Checked {
    for &(term, by_a, by_b) in rows {
        for (letter, expected) in [('a', by_a), ('b', by_b)] {
            let expected: Vec<String> = expected.split_whitespace().map(&expand).collect();
            let found = psi::derivative(&algebra(&expand(term)), &letter.into())?;
            sheet.terms(
                &format!("∂{letter} {term}"),
                &found,
                &expected.iter().map(String::as_str).collect::<Vec<_>>(),
            );
        }
    }
    Ok(())
}

fn all_terms(
    sheet: &mut Sheet,
    what: &str,
    regex: &str,
    derivation: Derivation,
    expected: &[String],
) -> Checked {
    let derived = psi::derived_terms(&algebra(regex), derivation)?;
    sheet.terms(
        what,
        &terms_of(&derived, derived.automaton().states())?,
        &expected.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    Ok(())
}

fn expand_2(text: &str) -> String {
    text.replace('H', "(b+aa)*ab").replace('E', E2)
}

fn expand_1(text: &str) -> String {
    text.replace('F', "(ba*b)*a")
        .replace('G', "(b+a(ba*b)*a)*a")
        .replace('H', "(ba*b)*ba*")
        .replace('E', E1)
}

fn p1_derived_terms_of_e2(sheet: &mut Sheet) -> Checked {
    sheet.say(format!("Examples 2.5 and 2.8, with E = {E2} and H = (b+aa)*ab"));
    derivatives(
        sheet,
        expand_2,
        &[("E", "E", "bE aHE"), ("bE", "", "E"), ("aHE", "HE", ""), ("HE", "bE aHE", "HE")],
    )?;
    let terms = ["E", "bE", "aHE", "HE"].map(expand_2);
    all_terms(sheet, "Antimirov's terms", E2, Derivation::Antimirov, &terms)?;
    all_terms(sheet, "The terms of Definition 2.7", E2, Derivation::Split, &terms)
}

fn p1_derived_terms_of_e1(sheet: &mut Sheet) -> Checked {
    sheet.say(format!(
        "Examples 2.6 and 2.9, with E = {E1},\nF = (ba*b)*a, G = (b+a(ba*b)*a)*a and H = (ba*b)*ba*"
    ));
    let rows = [
        ("E", "a* a*bH a*bFGH", "H FGH"),
        ("a*", "a*", ""),
        ("a*bH", "a*bH", "H"),
        ("H", "", "a* a*bH"),
        ("a*bFGH", "a*bFGH", "FGH"),
        ("FGH", "GH", "a*bFGH"),
        ("GH", "FGH H", "GH"),
    ];
    derivatives(sheet, expand_1, &rows)?;
    let terms = rows.map(|row| expand_1(row.0));
    all_terms(sheet, "Antimirov's terms", E1, Derivation::Antimirov, &terms)?;
    all_terms(sheet, "The terms of Definition 2.7", E1, Derivation::Split, &terms[1..])?;
    let split = psi::derived_terms(&algebra(E1), Derivation::Split)?;
    sheet.terms(
        "d(E)",
        &terms_of(&split, split.automaton().initial().to_vec())?,
        &[&terms[1], &terms[2], &terms[4]],
    );
    Ok(())
}

fn p1_coquotients(sheet: &mut Sheet) -> Checked {
    for names in ["1-2-3", "1-3-2", "2-1-3", "2-3-1", "3-1-2", "3-2-1"] {
        let split = psi::split(&phi::eliminate(&p1(), order(&p1(), names))?)?;
        sheet.holds(
            &format!("in order {names} the co-quotient of the initially split automaton is P1"),
            isomorphic(&minimize::coquotient(&split)?.automaton, &p1())?,
        );
    }
    let merged_2 = vec![["bE", "aHE"].map(expand_2).to_vec()];
    let merged_1 =
        vec![["H", "FGH"].map(expand_1).to_vec(), ["a*", "a*bH", "a*bFGH"].map(expand_1).to_vec()];
    for (example, regex, expected) in [("2.18", E2, merged_2), ("2.19", E1, merged_1)] {
        let split = psi::derived_terms(&algebra(regex), Derivation::Split)?;
        let mut classes = minimize::coquotient(split.automaton())?.classes();
        classes.retain(|class| class.len() > 1);
        classes.sort_by_key(Vec::len);
        sheet.expect(
            &format!("Example {example}: classes that merge"),
            classes.len(),
            expected.len(),
        );
        for (class, expected) in classes.into_iter().zip(&expected) {
            sheet.terms(
                "Merged",
                &terms_of(&split, class)?,
                &expected.iter().map(String::as_str).collect::<Vec<_>>(),
            );
        }
    }
    sheet.expect(
        "States of the co-quotient of E1's Antimirov automaton",
        minimize::coquotient(&psi::antimirov(&algebra(E1))?)?.automaton.state_count(),
        4,
    );
    Ok(())
}

fn a1(sheet: &mut Sheet) -> Checked {
    let a1 = edges("1a1 1b2 2b1 1a3 3b1 2a3 3a2 3b3", "1", "1");
    sheet.automaton("A1, of Example 3.1", &a1)?;
    for (names, [e, f, g, h], letters, size) in [
        (
            "1-2-3",
            [
                "a*+a*bF+(a*a+a*bG)H",
                "(ba*b)*ba*",
                "(ba*b)*(a+ba*a)",
                "(b+ba*a+(a+ba*b)G)*(ba*+(a+ba*b)F)",
            ],
            45,
            "7/19",
        ),
        (
            "1-3-2",
            [
                "a*+a*aF+(a*b+a*aG)H",
                "(b+ba*a)*ba*",
                "(b+ba*a)*(a+ba*b)",
                "(ba*b+(a+ba*a)G)*(ba*+(a+ba*a)F)",
            ],
            48,
            "7/20",
        ),
    ] {
        let expand = |text: &str| text.replace('H', h).replace('G', g).replace('F', f);
        let regex = phi::eliminate(&a1, order(&a1, names))?;
        sheet.expression(&format!("\nOrder {names}"), &regex, &expand(e));
        sheet.expect("Letters", regex.letters(), letters);
        let split = psi::derived_terms(&regex, Derivation::Split)?;
        sheet.size("Initially split", split.automaton(), size);
        sheet.holds(
            "its co-quotient is A1",
            isomorphic(&minimize::coquotient(split.automaton())?.automaton, &a1)?,
        );
        sheet.terms(
            "Its cut vertices (Example 4.2)",
            &terms_of(&split, roundtrip::cut_vertices(split.automaton()))?,
            &[&expand("H")],
        );
        if names == "1-2-3" {
            let initial = ["a*", "a*bF", "a*aH", "a*bGH"].map(expand);
            sheet.terms(
                "d(E4)",
                &terms_of(&split, split.automaton().initial().to_vec())?,
                &initial.each_ref().map(String::as_str),
            );
            sheet.expect(
                "States of Antimirov's automaton",
                psi::antimirov(&regex)?.state_count(),
                8,
            );
        }
    }
    Ok(())
}

fn p1_prime(sheet: &mut Sheet) -> Checked {
    let nfa = p1_prime_automaton();
    sheet.automaton("P1′, of Example 3.2", &nfa)?;
    sheet.holds("it is co-minimal", minimize::coquotient(&nfa)?.automaton.state_count() == 4);
    let tagged = |targets: &str| {
        let is_tagged = |source, target| {
            source == Vertex::State(states(&nfa, "2")[0])
                && states(&nfa, targets).into_iter().any(|state| target == Vertex::State(state))
        };
        TaggedAutomaton::new(&nfa)?
            .with_tags(|arrow| is_tagged(arrow.source, arrow.target).then_some(NonZeroU32::MIN))
            .eliminate(order(&nfa, "1-2-3-4"))
    };
    sheet.expression("Order 1-2-3-4", &tagged("")?, E2);
    sheet.holds(
        "without tags the round trip gives P1",
        isomorphic(&roundtrip::decode(&tagged("")?)?, &p1())?,
    );
    sheet.expression(
        "With 2a3 and 2b4 tagged (Example 3.3)",
        &tagged("34")?,
        "(a+bb+ba(b+aa′)*ab′)*",
    );
    sheet.size("Its derived terms", &roundtrip::derive(&tagged("34")?)?.project()?, "6/10");
    sheet.holds("it comes back", isomorphic(&roundtrip::decode(&tagged("34")?)?, &nfa)?);
    for (edge, target) in [("2a3", "3"), ("2b4", "4")] {
        sheet.holds(
            &format!("a tag on {edge} alone is not enough"),
            !isomorphic(&roundtrip::decode(&tagged(target)?)?, &nfa)?,
        );
    }
    let regex = phi::eliminate(&nfa, order(&nfa, "3-2-1-4"))?;
    sheet.expression("Order 3-2-1-4 (Example 4.1)", &regex, "(a+b(b+ab*a(ab*a)*b))*");
    sheet.size("Initially split", &psi::split(&regex)?, "4/8");
    sheet.size("Broken", &psi::broken(&regex)?, "5/9");
    sheet.holds("it comes back with no tag", isomorphic(&roundtrip::decode(&regex)?, &nfa)?);
    sheet.expect(
        "Tags that the search leaves",
        roundtrip::encode(&nfa, Options::default())?.tagged.tag_count(),
        0,
    );
    Ok(())
}

fn a2(sheet: &mut Sheet) -> Checked {
    let a2 = edges("1a2", "1", "12");
    sheet.automaton("A2, of Example 3.4", &a2)?;
    let regex = phi::eliminate(&a2, phi::Order::Naive)?;
    sheet.expression("Φ", &regex, "1+a");
    sheet.expect(
        "Initial states of its initially split automaton",
        psi::split(&regex)?.initial().len(),
        2,
    );
    sheet.holds("it does not come back", !isomorphic(&roundtrip::decode(&regex)?, &a2)?);
    let encoding = roundtrip::encode(&a2, Options::default())?;
    sheet.say(format!("Φ′: {}", show(&encoding.regex)));
    sheet.expect(
        "Where the tags are",
        encoding
            .tagged
            .arrows()
            .iter()
            .filter(|arrow| arrow.tag.is_some())
            .map(|arrow| arrow.target)
            .collect::<Vec<_>>(),
        [Vertex::Sink],
    );
    sheet.holds("that comes back", isomorphic(&roundtrip::decode(&encoding.regex)?, &a2)?);
    Ok(())
}

pub fn expand_6(text: &str) -> String {
    text.replace('F', "(aHb)*(1+aH)").replace('H', "(ba+a(b+aa))*(b+aa)")
}

fn e6(sheet: &mut Sheet) -> Checked {
    let regex = algebra(&expand_6("((a+b)*bb+Hb)F+H"));
    sheet.say(format!("E6 of Example 4.3, without its tags: {}", show(&regex)));
    let split = psi::split(&regex)?;
    sheet.size("Initially split", &split, "12/22");
    sheet.expect(
        "States of its co-quotient",
        minimize::coquotient(&split)?.automaton.state_count(),
        6,
    );
    Ok(())
}

fn a7(sheet: &mut Sheet) -> Checked {
    let a7 = edges("1a3 3a1 2a3 3a2 1a2 2a1", "1", "2");
    sheet.automaton("A7, of Example 4.5", &a7)?;
    let regex = phi::eliminate(&a7, order(&a7, "3-1-2"))?;
    sheet.expression("Order 3-1-2", &regex, "(aa)*(a+aa)(aa+(a+aa)(aa)*(a+aa))*");
    let split = psi::split(&regex)?;
    sheet.size("Its derived terms", &split, "4/8");
    let minimal = WeightedAutomaton::new(&split).coquotient()?;
    let mut weights: Vec<u64> = minimal
        .arrows()
        .filter(|arrow| arrow.0 != Vertex::Source && arrow.2 != Vertex::Sink)
        .map(|arrow| arrow.3)
        .collect();
    weights.sort_unstable();
    sheet.expect("States of the minimal co-ℕ-quotient", minimal.state_count(), 2);
    sheet.expect("The weights of its edges", weights, [1, 1, 2]);
    sheet.holds("it is not characteristic", !minimal.is_characteristic());
    let mut is_a7 = Vec::new();
    for quotient in WeightedAutomaton::new(&split).smallest_characteristic_coquotients()? {
        sheet.automaton("A smallest characteristic co-ℕ-quotient", &quotient.support()?)?;
        is_a7.push(isomorphic(&quotient.support()?, &a7)?);
    }
    sheet.holds("A7 is one of several", is_a7.contains(&true) && is_a7.contains(&false));
    Ok(())
}

fn broken_terms(sheet: &mut Sheet) -> Checked {
    for (regex, expected) in [("(1+a)(b+c)", &["a(b+c)", "b", "c"][..]), ("a*(b+c)", &["a*(b+c)"])]
    {
        let broken = psi::derived_terms(&algebra(regex), Derivation::Broken)?;
        sheet.terms(
            &format!("B({regex})"),
            &terms_of(&broken, broken.automaton().initial().to_vec())?,
            expected,
        );
    }
    let regex = algebra("(a*+b*)(a(a*+b*))");
    let nfa = psi::Method::Broken.build_named(&regex, &psi::Scope::default(), show)?;
    sheet.automaton("Angrand, Lombardy and Sakarovitch 2010: (a*+b*)(a(a*+b*))", &nfa)?;
    sheet.expect(
        "Terms, initial ones and final ones",
        (nfa.state_count(), nfa.initial().len(), nfa.finals().count()),
        (4, 2, 2),
    );
    let mut rng = testkit::Rng::with_seed(1);
    let mut is_bounded = true;
    for _ in 0..200 {
        let regex = testkit::random_regex(&mut rng, 8, "ab", testkit::Features::Plain);
        let count = |regex: &Regex| psi::broken(regex).map(|nfa| nfa.state_count() as u64);
        is_bounded &= count(&regex)? <= 2 * regex.letters() + 1
            && count(&regex.star_normal_form()?)? <= regex.letters() + 1;
    }
    sheet.holds(
        "200 random expressions of ℓ letters have at most 2ℓ+1 terms, and ℓ+1 in star normal form",
        is_bounded,
    );
    Ok(())
}
