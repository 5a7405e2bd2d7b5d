//! Hinze 2019.

use std::collections::BTreeSet;

use alphabet::SymbolSet;
use automaton::StateId;
use phi::{Generalized, Order, Vertex};
use psi::{Derivation, Diagram, DiagramArrow, Method, Scope};
use regex_ast::Regex;
use testkit::algebra;
use xtask::Failure;

use super::sheet::{canonical, denotes, show};
use super::{Checked, Sheet};

super::examples!(manna, sharing, middle_point, theorem_2, conway, factors, exercise_5, thompson);

const RUNNING: &str = "(a+b)*(a(a+b))";

fn arrows(text: &str) -> Result<BTreeSet<[String; 3]>, Failure> {
    Ok(psi::manna_diagram(&algebra(text))?
        .diagram()?
        .iter()
        .map(|arrow| [&arrow.source, &arrow.label, &arrow.target].map(show))
        .collect())
}

fn manna(sheet: &mut Sheet) -> Checked {
    let r = "(a+b)*a(a+b)";
    let middle = "a(a+b)";
    let printed = [
        [r, "1", r],
        [r, "a", r],
        [r, "b", r],
        [r, "1", middle],
        [middle, "a", "a+b"],
        ["a+b", "a", "1"],
        ["a+b", "b", "1"],
    ];
    let found = arrows(RUNNING)?;
    for [source, label, target] in &found {
        sheet.say(format!("{source}  --{label}->  {target}"));
    }
    sheet.holds(
        "these are the 7 printed arrows",
        found == printed.map(|arrow| arrow.map(String::from)).into(),
    );
    let diagram = psi::manna_diagram(&algebra(RUNNING))?;
    sheet.expect("Points", diagram.automaton().state_count(), 4);
    sheet.expect("Arrows without the ε-loop", diagram.clone().trim()?.diagram()?.len(), 6);
    sheet.holds("every arrow is admissible", psi::check_admissible(&diagram.diagram()?).is_ok());
    let form: BTreeSet<(String, String)> = psi::linear_form(&algebra(RUNNING))?
        .iter()
        .map(|(label, term)| (label.to_label(), show(term)))
        .collect();
    sheet.expect(
        "The linear form",
        form,
        BTreeSet::from(
            [("a", "a+b"), ("a", r), ("b", r)]
                .map(|(label, term)| (label.to_owned(), term.to_owned())),
        ),
    );
    Ok(())
}

fn sharing(sheet: &mut Sheet) -> Checked {
    let renamed = |text: &str| {
        Ok::<_, Failure>(
            arrows(text)?
                .into_iter()
                .map(|arrow| arrow.map(|name| if name == text { "entry".into() } else { name }))
                .collect::<BTreeSet<_>>(),
        )
    };
    sheet.expect("The diagram of rt+st is that of (r+s)t", renamed("rt+st")?, renamed("(r+s)t")?);
    sheet.expect("The diagram of rs+rs is that of rs", renamed("rs+rs")?, renamed("rs")?);
    Ok(())
}

fn middle_point(sheet: &mut Sheet) -> Checked {
    let arrow = |source, label, target| DiagramArrow {
        source: algebra(source),
        label: algebra(label),
        target: algebra(target),
    };
    let outcome = psi::check_admissible(&[
        arrow("a+b*", "a", "1"),
        arrow("a+b*", "b", "a+b*"),
        arrow("a+b*", "1", "1"),
    ]);
    sheet.say(format!(
        "The loop of a+b* without its middle point: {}",
        outcome.as_ref().err().map(ToString::to_string).unwrap_or_default()
    ));
    sheet.holds(
        "the loop is what is refused",
        matches!(outcome, Err(psi::Error::NotAdmissible { index: 1, .. })),
    );
    sheet.holds(
        "with the point, every arrow is admissible",
        psi::check_admissible(&psi::manna_diagram(&algebra("a+b*"))?.diagram()?).is_ok(),
    );
    Ok(())
}

fn theorem_2(sheet: &mut Sheet) -> Checked {
    for (text, has_other_targets) in [(RUNNING, false), ("(ab+b)*ba", false), ("(0a)b", true)] {
        let regex = algebra(text);
        let derived = psi::derived_terms(&regex, Derivation::Antimirov)?;
        let subfactors: BTreeSet<String> = derived
            .automaton()
            .all_edges()
            .map(|(_, edge)| Ok(canonical(&derived.term(edge.target)?)))
            .collect::<Result<_, Failure>>()?;
        let targets: BTreeSet<String> = psi::manna_diagram(&regex)?
            .diagram()?
            .iter()
            .filter(|arrow| arrow.label.letters() > 0)
            .map(|arrow| canonical(&arrow.target))
            .collect();
        sheet.holds(
            &format!(
                "the {} subfactors of {text} are among its {} targets",
                subfactors.len(),
                targets.len()
            ),
            subfactors.is_subset(&targets),
        );
        sheet.expect("Some target is no subfactor", targets != subfactors, has_other_targets);
    }
    Ok(())
}

fn conway(sheet: &mut Sheet) -> Checked {
    let mut matrix = Generalized::new(4);
    let state = |index| Vertex::State(StateId::new(index));
    for (row, entry, column) in [(0, "1", 1), (1, "a+b", 0), (1, "a", 2), (2, "a+b", 3)] {
        matrix.add_edge(state(row), &algebra(entry), state(column));
    }
    matrix.add_edge(Vertex::Source, &algebra("1"), state(0)).add_edge(
        state(3),
        &algebra("1"),
        Vertex::Sink,
    );
    let regex: Regex = matrix.conway(Order::Naive)?.language()?;
    sheet.say(format!("S·M*·F for the matrix of section 8: {}", show(&regex)));
    sheet.holds("it denotes the running example", denotes(&psi::thompson(&regex)?, RUNNING)?);
    sheet.holds(
        "so does the linear mechanism of that example",
        denotes(&psi::conway(&algebra(RUNNING))?, RUNNING)?,
    );
    Ok(())
}

fn factors(sheet: &mut Sheet) -> Checked {
    let letters = SymbolSet::from_ranges([('a', 'd')]);
    let language = |text| psi::glushkov(&algebra(text));
    let (p, b) = (language("a+b")?, language("ac+bc+ad")?);
    sheet.say("P = a+b, and B = ac+bc+ad.");
    sheet.holds(r"the factor P\B is c", denotes(&automaton::right_factor(&p, &b, &letters)?, "c")?);
    sheet.holds("the quotient P⁻¹B is c+d", denotes(&automaton::left_quotient(&p, &b)?, "c+d")?);
    let left = automaton::left_factor(&b, &language("c+d")?, &letters)?;
    sheet.holds("the factor B/(c+d) is a", denotes(&left, "a")?);
    let by_nothing = automaton::right_factor(&language("0")?, &b, &letters)?;
    sheet.holds(r"0\B has every word", denotes(&by_nothing, "(a+b+c+d)*")?);

    let [i, j] = [0, 1].map(StateId::new);
    let prefixes =
        Diagram::new(2).with_arrows(i, &algebra("a"), j)?.with_arrows(j, &algebra("b"), j)?;
    let whole =
        Diagram::new(2).with_arrows(i, &algebra("ac+ad"), i)?.with_arrows(j, &algebra("bc"), i)?;
    let factor = prefixes.right_factor(&whole, &letters)?;
    sheet.say("As diagrams, P = {(0,a,1), (1,b,1)}, and B = {(0,ac,0), (0,ad,0), (1,bc,0)}.");
    sheet.holds(r"from 1 to 0, P\B has only c", denotes(&factor.between(j, i)?, "c")?);
    sheet.holds(
        "from 0, which P never enters, it has every word",
        denotes(&factor.between(i, j)?, "(a+b+c+d)*")?,
    );
    sheet.holds(r"P·(P\B) is inside B", prefixes.composition(&factor)?.is_subset(&whole)?);
    Ok(())
}

fn exercise_5(sheet: &mut Sheet) -> Checked {
    let [zero, one] = [0, 1].map(StateId::new);
    let looping = Diagram::new(2).with_arrows(zero, &algebra("L"), zero)?;
    let leaving = Diagram::new(2).with_arrows(zero, &algebra("1"), one)?;
    sheet.say("D = F+G, with F = {(0,L,0)} and G = {(0,ε,1)}.");
    let star = looping.union(&leaving)?.star()?;
    let decomposed =
        looping.star()?.composition(&leaving.composition(&looping.star()?)?.star()?)?;
    sheet.holds("D* = F*·(G·F*)*", star.is_subset(&decomposed)? && decomposed.is_subset(&star)?);
    for (source, target, arrows) in [(0, 0, "L*"), (0, 1, "L*"), (1, 0, "∅"), (1, 1, "ε")] {
        let between = star.between(StateId::new(source), StateId::new(target))?;
        sheet.holds(
            &format!("its arrows from {source} to {target} are {arrows}"),
            denotes(&between, arrows)?,
        );
    }
    let names = [psi::glushkov(&algebra("L*"))?, psi::glushkov(&algebra("1"))?];
    sheet.holds("it is admissible with L* and ε for its points", star.is_admissible(&names)?);
    Ok(())
}

/// Section 8, worked by hand from the paper's program.
fn thompson(sheet: &mut Sheet) -> Checked {
    let expected = [
        ["a(b+c)d", "a", "(b+c)d"],
        ["(b+c)d", "1", "bd"],
        ["(b+c)d", "1", "cd"],
        ["bd", "b", "d"],
        ["cd", "c", "d"],
        ["d", "d", "1"],
    ];
    let mut found = Vec::new();
    if let Some(terms) = Method::ThompsonOriginal.terms(&algebra("a(b+c)d"), &Scope::default())? {
        found = terms.diagram()?;
    }
    let shown: Vec<_> =
        found.iter().map(|arrow| [&arrow.source, &arrow.label, &arrow.target].map(show)).collect();
    for [source, label, target] in &shown {
        sheet.say(format!("{source}  --{label}->  {target}"));
    }
    sheet.holds("these are the 6 arrows, with ε only for the choice", shown == expected);
    sheet.holds("every arrow is admissible", psi::check_admissible(&found).is_ok());
    Ok(())
}
