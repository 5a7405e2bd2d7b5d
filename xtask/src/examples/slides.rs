//! Breveglieri's slides.

use std::collections::BTreeSet;

use alphabet::{SymbolSet, Word};
use automaton::{Closure, LocalSets, Nfa, StateId, Station};
use formats::{Grammar, Linearity};
use regex_ast::{Regex, Syntax};
use testkit::{algebra, edges};
use xtask::Failure;

use super::sheet::{denotes, isomorphic};
use super::{Checked, Sheet};

super::examples!(
    decimal_constants,
    minimisation,
    letter_from_the_end,
    ambiguity,
    grammars,
    copy_rules,
    thompson_and_gmy,
    local_languages,
    berry_sethi,
    berry_sethi_determinises,
    complement_and_product,
    de_morgan,
    syntax_diagram
);

fn accepts(nfa: &Nfa, word: &str) -> Result<bool, Failure> {
    Ok(nfa.accepts(&Word::from(word))?)
}

fn decimal_constants(sheet: &mut Sheet) -> Checked {
    let digits: String =
        ('1'..='9').map(|digit| format!("0{digit}1 1{digit}1 3{digit}4 4{digit}4 ")).collect();
    let dfa = automaton::into_dfa(edges(&(digits + "002 101 304 404 1•3 2•3"), "0", "4"))?;
    sheet.automaton("Decimal constants", &dfa)?;
    for (word, expected) in [("3•1", true), ("3•", false), ("02", false)] {
        sheet.expect(&format!("Accepts {word}"), accepts(&dfa, word)?, expected);
    }
    let complete = automaton::complete(&dfa, &dfa.alphabet().symbols())?;
    sheet.automaton("With its error state", &complete)?;
    sheet.size("Its size", &complete, "6/66");
    sheet.holds(
        "it is complete, with the same language",
        complete.is_complete() && denotes(&complete, "(0+[1-9][0-9]*)•[0-9]^+")?,
    );
    Ok(())
}

fn minimisation(sheet: &mut Sheet) -> Checked {
    for (arrows, finals, classes, table) in [
        ("0a1 0b0 1a1 1b2 2a3 2b2 3a3 3b2", "23", "{0} {1} {2,3}", &["1", "00", "00="][..]),
        (
            "0a1 0b2 1a0 1b3 2a4 2b1 3a4 3b0 4a4 4b5 5a5 5b1",
            "234",
            "{0,1} {2,3} {4} {5}",
            &["=", "00", "00=", "0022", "11000"],
        ),
    ] {
        let dfa = automaton::into_dfa(edges(arrows, "0", finals))?;
        sheet.automaton("A DFA", &dfa)?;
        let marks = minimize::distinguishability(&dfa)?;
        let row = |p: StateId| {
            dfa.states()
                .take(p.index())
                .map(|q| marks.length(p, q).map_or("=".into(), |round| round.to_string()))
                .collect::<String>()
        };
        sheet.expect(
            "The rows of its table: the round that marks a pair, or =",
            dfa.states().skip(1).map(row).collect::<Vec<_>>(),
            table,
        );
        let names = |classes: Vec<Vec<StateId>>| {
            classes.into_iter().map(|class| dfa.name_set(class)).collect::<Vec<_>>().join(" ")
        };
        sheet.expect("Classes", names(minimize::quotient(&dfa)?.classes()), classes);
        sheet.expect(
            "After Moore's last round",
            names(minimize::moore_rounds(&dfa)?.pop().unwrap_or_default()),
            classes,
        );
        let minimal = minimize::hopcroft(&dfa)?;
        sheet.automaton("The minimal DFA", &minimal)?;
        sheet.expect("Its states", minimal.state_count(), classes.split(' ').count());
        sheet.holds(
            "Moore and Brzozowski give the same",
            isomorphic(&*minimize::moore(&dfa)?, &minimal)?
                && isomorphic(&*minimize::brzozowski(&dfa)?, &minimal)?,
        );
    }
    Ok(())
}

fn letter_from_the_end(sheet: &mut Sheet) -> Checked {
    sheet.expect(
        "(a|b)*b(a|b) accepts baba",
        accepts(&psi::antimirov(&algebra("(a+b)*b(a+b)"))?, "baba")?,
        true,
    );
    for k in 1..=10 {
        let nfa = psi::antimirov(&algebra(&format!("(a+b)*b{}", "(a+b)".repeat(k - 1))))?;
        sheet.expect(
            &format!("Letter {k} from the end: states of the NFA and the minimal DFA"),
            (nfa.state_count(), minimize::minimal_dfa(&nfa)?.state_count()),
            (k + 1, 1 << k),
        );
    }
    Ok(())
}

fn ambiguity(sheet: &mut Sheet) -> Checked {
    let nfa = edges("pap pbp pbq qbr rar rbr", "p", "r");
    sheet.automaton("(a|b)*bb(a|b)*", &nfa)?;
    for (word, expected) in [("a", "{p}"), ("ab", "{p,q}"), ("abb", "{p,q,r}")] {
        sheet.expect(
            &format!("δ(p, {word})"),
            nfa.name_set(nfa.reached(&Word::from(word))?),
            expected,
        );
    }
    sheet.expect("Accepting paths of abbb", testkit::path_counts(&nfa, "ab", 4)["abbb"], 2);
    let found = automaton::ambiguity(&nfa)?.map(|found| {
        (
            found.word.to_string(),
            found
                .paths
                .map(|path| path.iter().map(|&state| nfa.name(state)).collect::<String>())
                .into(),
        )
    });
    sheet.expect(
        "A shortest ambiguous word, and its paths",
        found,
        Some(("bbb".into(), BTreeSet::from(["ppqr".to_owned(), "pqrr".to_owned()]))),
    );
    Ok(())
}

fn grammars(sheet: &mut Sheet) -> Checked {
    let decimal = "A → 0C | C | [1-9]B, B → [0-9]B | C, C → •D, D → [0-9]E, E → [0-9]E | ε";
    for (text, linearity, language, states) in [
        (decimal, Linearity::Right, "(ε+0+[1-9][0-9]*)•[0-9]^+", 5),
        ("S→aaX|ε, X→bX|b", Linearity::Right, "ε+aab^+", 4),
        ("S→Aa|Ab, A→Bb, B→Ba|Bb|ε", Linearity::Left, "(a+b)*b(a+b)", 3),
    ] {
        let grammar: Grammar = text.parse()?;
        let nfa = grammar.to_nfa()?;
        sheet.automaton(&format!("\n{text}"), &nfa)?;
        sheet.expect(
            "Linearity and states",
            (grammar.linearity(), nfa.state_count()),
            (linearity, states),
        );
        sheet.holds(&format!("it denotes {language}"), denotes(&nfa, language)?);
        sheet.holds(
            "the grammar of that automaton does too",
            denotes(&Grammar::from_nfa(&nfa, linearity)?.to_nfa()?, language)?,
        );
    }
    Ok(())
}

fn copy_rules(sheet: &mut Sheet) -> Checked {
    let grammar: Grammar = "S → A, A → B | eD, B → ε, C → aS | bD, D → S | cC | dA".parse()?;
    sheet.say(&grammar);
    sheet.expect(
        "Copy sets",
        grammar.copy_sets()?.iter().map(|set| set.concat()).collect::<Vec<_>>(),
        ["SAB", "AB", "B", "C", "DSAB"],
    );
    let without = grammar.without_copy_rules()?;
    sheet.say(format!("\nWithout copy rules:\n{without}"));
    let printed: Grammar =
        "S → ε | eD, A → ε | eD, B → ε, C → aS | bD, D → ε | eD | cC | dA".parse()?;
    sheet.holds(
        "that is the grammar of the slides",
        isomorphic(&without.to_nfa()?, &printed.to_nfa()?)?,
    );
    sheet.holds(
        "backward ε-removal gives its automaton",
        isomorphic(
            &*automaton::remove_epsilon(&grammar.to_nfa()?, Closure::Backward)?,
            &printed.to_nfa()?,
        )?,
    );
    Ok(())
}

fn thompson_and_gmy(sheet: &mut Sheet) -> Checked {
    let thompson = psi::thompson(&algebra("(a+1)b*"))?;
    sheet.automaton("Thompson's automaton of (a|ε)b*", &thompson)?;
    sheet.holds("it denotes that", denotes(&thompson, "ab*+b*")?);
    let (initial, finals): (_, Vec<StateId>) = (thompson.initial(), thompson.finals().collect());
    let is_normalised = initial.len() == 1
        && finals.len() == 1
        && thompson.edges(finals[0]).is_empty()
        && thompson.all_edges().all(|(_, edge)| edge.target != initial[0]);
    sheet.holds(
        "it has one initial state, which no edge enters, and one final, which none leaves",
        is_normalised,
    );
    let gmy = psi::glushkov(&algebra("(ab)*a"))?;
    sheet.automaton("The GMY automaton of (ab)*a", &gmy)?;
    sheet.size("Its size", &gmy, "4/5");
    Ok(())
}

fn local_languages(sheet: &mut Sheet) -> Checked {
    for (text, expected) in [("(abc)*", true), ("b(aa)^+b", false)] {
        sheet.expect(
            &format!("{text} is local"),
            automaton::is_local(&psi::glushkov(&algebra(text))?)?,
            expected,
        );
    }
    let sets = LocalSets::of(&psi::glushkov(&algebra("a(b+c)*"))?)?;
    let digrams: Vec<String> = sets
        .digrams
        .iter()
        .map(|&(first, second)| {
            sets.alphabet.class(first).to_label() + &sets.alphabet.class(second).to_label()
        })
        .collect();
    sheet.expect("The digrams of a(b|c)*", digrams, ["ab", "ac", "bb", "bc", "cb", "cc"]);
    Ok(())
}

/// Checks a table of followers, with its positions renamed to the slides'.
fn followers(
    sheet: &mut Sheet,
    table: &Nfa,
    rename: impl Fn(&str) -> String,
    expected: &[(&str, &str)],
) {
    let names = |states: Vec<StateId>| {
        states.into_iter().map(|state| rename(&table.name(state))).collect::<BTreeSet<_>>()
    };
    for &(position, expected) in expected {
        let state = table.states().find(|&state| rename(&table.name(state)) == position);
        let found = state.map_or(table.initial().to_vec(), |state| {
            table.edges(state).iter().map(|edge| edge.target).collect()
        });
        sheet.expect(
            position,
            names(found),
            expected.split(' ').map(String::from).collect::<BTreeSet<_>>(),
        );
    }
}

fn berry_sethi(sheet: &mut Sheet) -> Checked {
    let regex = Regex::parse("(a|bb)*(ac)⁺", Syntax::Textbook)?;
    sheet.say("The followers of (a|bb)*(ac)⁺");
    followers(
        sheet,
        &psi::followers(&regex)?,
        str::to_owned,
        &[
            ("Ini", "a1 b2 a4"),
            ("a1", "a1 b2 a4"),
            ("b2", "b3"),
            ("b3", "a1 b2 a4"),
            ("a4", "c5"),
            ("c5", "a4 ⊣"),
        ],
    );
    let dfa =
        psi::Method::BerrySethi.build_named(&regex, &psi::Scope::default(), Regex::to_string)?;
    sheet.automaton("The automaton", &dfa)?;
    sheet.expect("States", dfa.state_count(), 5);
    Ok(())
}

fn berry_sethi_determinises(sheet: &mut Sheet) -> Checked {
    let nfa = edges("AbB BbA CaB CaC BbC AεC", "A", "B");
    sheet.automaton("An ε-NFA", &nfa)?;
    // Arrows are numbered state by state here, and the slides number BbC last.
    let rename = |name: &str| {
        [("b3", "b5"), ("a4", "a3"), ("a5", "a4")]
            .into_iter()
            .find(|pair| pair.0 == name)
            .map_or(name, |pair| pair.1)
            .to_owned()
    };
    followers(
        sheet,
        &automaton::followers(&nfa)?,
        rename,
        &[
            ("Ini", "b1 a3 a4"),
            ("b1", "b2 b5 ⊣"),
            ("b2", "b1 a3 a4"),
            ("a3", "b2 b5 ⊣"),
            ("a4", "a3 a4"),
            ("b5", "a3 a4"),
        ],
    );
    let dfa = automaton::berry_sethi(&nfa)?;
    sheet.automaton("Determinised", &dfa)?;
    sheet.expect("States", dfa.state_count(), 3);
    Ok(())
}

fn complement_and_product(sheet: &mut Sheet) -> Checked {
    let (nfa, swapped) = (edges("0a0 0a1", "0", "1"), edges("0a0 0a1", "0", "0"));
    sheet.automaton("An NFA", &nfa)?;
    sheet.holds(
        "it accepts a, and so it does with its final states swapped",
        accepts(&nfa, "a")? && accepts(&swapped, "a")?,
    );
    sheet.holds(
        "its complement has only the empty word",
        denotes(&*automaton::complement(&nfa, &SymbolSet::from('a'))?, "ε")?,
    );

    let factors = ["(a+b)*ab(a+b)*", "(a+b)*ba(a+b)*"].map(|text| psi::antimirov(&algebra(text)));
    let [left, right] = factors;
    let (left, right) = (left?, right?);
    let product = automaton::cartesian_product(&left, &right)?;
    sheet.automaton("The product of (a|b)*ab(a|b)* and (a|b)*ba(a|b)*", &product)?;
    sheet.expect(
        "Its states, and useful ones",
        (product.state_count(), automaton::useful_states(&product).len()),
        (9, 8),
    );
    sheet.holds("it denotes the words with both", denotes(&product, "(a+b)*(ab^+a+ba^+b)(a+b)*")?);
    Ok(())
}

fn de_morgan(sheet: &mut Sheet) -> Checked {
    let left = psi::antimirov(&algebra("(a+b)*ab(a+b)*"))?;
    let right = psi::antimirov(&algebra("(a+b)*ba(a+b)*"))?;
    let both = automaton::intersection_by_de_morgan(&left, &right)?;
    sheet.automaton("The words with ab and with ba, by De Morgan", &both)?;
    sheet.holds("it is complete", both.is_complete());
    let product = automaton::cartesian_product(&left, &right)?;
    sheet.holds(
        "it has the language of the product",
        automaton::equivalence(&both, &product)?.is_none(),
    );
    Ok(())
}

/// That of the decimal constants, with D for any of 1 to 9.
fn syntax_diagram(sheet: &mut Sheet) -> Checked {
    let nfa = edges("0D1 002 101 1D1 1•3 2•3 304 3D4 404 4D4", "0", "4");
    let dual = automaton::dual(&nfa)?;
    let name = |state: StateId| match &dual.stations[state.index()] {
        Station::Entry => "entry".to_owned(),
        Station::Exit => "exit".to_owned(),
        Station::Reading(label) => label.clone().unwrap_or_default().numbered(state.index()),
    };
    let mut tracks = 0;
    for state in dual.automaton.states() {
        let next: Vec<String> =
            dual.automaton.merged_arrows(state).iter().map(|arrow| name(arrow.target)).collect();
        tracks += next.len();
        sheet.say(format!("{} -> {}", name(state), next.join(" ")).trim_end());
    }
    sheet.expect("Stations, one for each arc of the slides' graph", dual.stations.len() - 2, 7);
    sheet.expect("Tracks", tracks, 13);
    sheet.holds("its journeys are the constants", denotes(&dual.automaton, "(0+D(0+D)*)•(0+D)^+")?);
    Ok(())
}
