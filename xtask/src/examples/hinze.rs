//! Hinze 2019.

use std::collections::BTreeSet;

use kleene::automaton::StateId;
use kleene::phi::{Generalized, Order, Vertex};
use kleene::psi::{self, Derivation, DiagramArrow};
use kleene::{Error, Regex};
use testkit::algebra;

use super::sheet::{canonical, denotes, show};
use super::{Checked, Sheet};

super::examples!(manna, sharing, middle_point, theorem_2, conway);

const RUNNING: &str = "(a+b)*(a(a+b))";

fn arrows(text: &str) -> Result<BTreeSet<[String; 3]>, Error> {
    Ok(psi::manna_diagram(&algebra(text))?
        .diagram()?
        .iter()
        .map(|arrow| [&arrow.source, &arrow.label, &arrow.target].map(show))
        .collect())
}

fn manna(sheet: &mut Sheet) -> Checked {
    let (r, middle) = ("(a+b)*a(a+b)", "a(a+b)");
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
    found
        .iter()
        .for_each(|[source, label, target]| sheet.say(format!("{source}  --{label}->  {target}")));
    sheet.holds(
        "these are the 7 printed arrows",
        found == printed.map(|arrow| arrow.map(String::from)).into(),
    );
    let diagram = psi::manna_diagram(&algebra(RUNNING))?;
    sheet.expect("Points", diagram.automaton().state_count(), 4);
    let without_loop = diagram
        .automaton()
        .all_edges()
        .filter(|(state, edge)| !edge.is_epsilon() || edge.target != *state)
        .count();
    sheet.expect("Arrows without the ε-loop", without_loop, 6);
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
        Ok::<_, Error>(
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
            .collect::<Result<_, Error>>()?;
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
    let (mut matrix, state) = (Generalized::new(4), |index| Vertex::State(StateId::new(index)));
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
