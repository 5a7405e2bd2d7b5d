//! Champarnaud, Ponty and Ziadi 1998.

use std::collections::BTreeSet;

use automaton::{ClassId, LocalSets};
use psi::{Method, Position, Scope, Zpc};
use testkit::algebra;

use super::sheet::{isomorphic, show};
use super::{Checked, Sheet};

super::examples!(glushkov, local_language);

pub fn follow_pairs(zpc: &Zpc) -> Vec<String> {
    zpc.positions()
        .flat_map(|position| {
            zpc.follow(position).into_iter().map(move |next| zpc.name(position) + &zpc.name(next))
        })
        .collect()
}

fn glushkov(sheet: &mut Sheet) -> Checked {
    let regex = algebra("(ab+b)*ba");
    sheet.say("Examples 1 to 3: (ab+b)*ba");
    let zpc = Zpc::new(&regex)?;
    let names = |positions: Vec<Position>| {
        positions.into_iter().map(|position| zpc.name(position)).collect::<Vec<_>>()
    };
    sheet.expect("P", names(zpc.first()), ["a1", "b3", "b4"]);
    sheet.expect("S", names(zpc.last()), ["a5"]);
    sheet.expect(
        "F",
        follow_pairs(&zpc),
        ["a1b2", "b2a1", "b2b3", "b2b4", "b3a1", "b3b3", "b3b4", "b4a5"],
    );
    let nfa = Method::Glushkov.build_named(&regex, &Scope::default(), show)?;
    sheet.automaton("The Glushkov automaton", &nfa)?;
    sheet.size("Its size", &nfa, "6/11");
    sheet.holds(
        "the step-by-step automaton is isomorphic to it",
        isomorphic(&psi::standard(&regex)?, &nfa)?,
    );
    sheet.expression("Θ of it", &roundtrip::caron_ziadi(&nfa)?, "(ab+b)*ba");
    Ok(())
}

fn local_language(sheet: &mut Sheet) -> Checked {
    let nfa = psi::glushkov(&algebra("((ac)*+(bc)*)*"))?;
    sheet.holds("((ac)*+(bc)*)* is local", automaton::is_local(&nfa)?);
    let sets = LocalSets::of(&nfa)?;
    let label = |class: ClassId| sets.alphabet.class(class).to_label();
    let labels =
        |classes: &BTreeSet<ClassId>| classes.iter().copied().map(label).collect::<Vec<_>>();
    sheet.expect("P", labels(&sets.initials), ["a", "b"]);
    sheet.expect("S", labels(&sets.finals), ["c"]);
    let pairs = sets
        .alphabet
        .ids()
        .flat_map(|first| sets.alphabet.ids().map(move |second| (first, second)));
    sheet.expect(
        "N",
        pairs
            .filter(|pair| !sets.digrams.contains(pair))
            .map(|(first, second)| label(first) + &label(second))
            .collect::<Vec<_>>(),
        ["aa", "ab", "ba", "bb", "cc"],
    );
    sheet.automaton("Its local automaton", &sets.automaton()?)
}
