//! Multiplicities: the survey's Remark 1 and section 3.1, and Lombardy and Sakarovitch's section 4.

use alphabet::Word;
use formats::Format;
use regex_ast::Syntax;
use testkit::{algebra, edges};
use weighted::{
    Automaton, Closure, Expression, Integer, Method, Natural, Notation, Order, RandomOptions,
    Rational, Semiring, Tropical,
};
use xtask::Failure;

use super::{Checked, Sheet};

super::examples!(
    remark_1,
    standard,
    cancelling_terms,
    epsilon_removal,
    coquotient,
    minimal,
    counting
);

/// A binary numeral's value.
const BINARY: &str = "(0+1)*1({2}0+{2}1)*";

fn parse<K: Notation>(text: &str) -> Result<Expression<K>, Failure> {
    Ok(Expression::parse(text, Syntax::Textbook)?)
}

fn show<K: Semiring>(sheet: &mut Sheet, what: &str, automaton: &Automaton<K>) -> Checked {
    sheet.say(format!("{what}:"));
    for line in
        formats::write_weighted(automaton, Format::Text, &Default::default())?.text.lines().skip(1)
    {
        sheet.say(format!("    {line}"));
    }
    Ok(())
}

/// With blanks between them.
fn weights<K: Semiring>(automaton: &Automaton<K>, words: &[&str]) -> Result<String, Failure> {
    let weight = |&word: &&str| Ok(automaton.weight(&Word::from(word))?.to_string());
    Ok(words.iter().map(weight).collect::<Result<Vec<_>, Failure>>()?.join(" "))
}

fn remark_1(sheet: &mut Sheet) -> Checked {
    let automaton = weighted::derived_terms(&parse::<Natural>(BINARY)?)?.automaton;
    show(sheet, "The value of a binary numeral", &automaton)?;
    for &(name, method) in Method::ALL {
        let expression = weighted::to_expression(&automaton, method, Order::Naive)?;
        sheet.say(format!("By {name}: {expression}"));
        let found = weights(&weighted::standard(&expression)?, &["0", "101", "1101"])?;
        sheet.expect("The weights of 0, 101 and 1101", found, "0 5 13");
    }
    Ok(())
}

/// The weights are worked by hand. The constant term of the body is 1/2, whose star is 2.
fn standard(sheet: &mut Sheet) -> Checked {
    let expression = parse::<Rational>("({1/6}a*+{1/3}b*)*")?;
    let standard = weighted::standard(&expression)?;
    show(sheet, &format!("The standard automaton of {expression}"), &standard)?;
    sheet.expect(
        "The weights of ε, a, b and aa",
        weights(&standard, &["", "a", "b", "aa"])?,
        "2 2/3 4/3 8/9",
    );
    let derived = weighted::derived_terms(&expression)?.automaton;
    sheet.holds("here the derived terms give the same automaton", derived == standard);
    let refusal = parse::<Rational>("({1/2}a*+{1/2}b*)*")
        .err()
        .map(|error| error.to_string())
        .unwrap_or_default();
    sheet.holds(
        "a star of 1 is refused by name",
        refusal.starts_with("({1/2}a*+{1/2}b*)* has no value"),
    );
    Ok(())
}

fn cancelling_terms(sheet: &mut Sheet) -> Checked {
    let expression = parse::<Integer>("ab+{-1}ab")?;
    let derived = weighted::derived_terms(&expression)?;
    let terms =
        derived.automaton.support().states().map(|state| Ok(derived.term(state)?.to_string()));
    sheet.expect(
        "The derived terms",
        terms.collect::<Result<Vec<_>, Failure>>()?,
        ["ab+{-1}ab", "b", "ε"],
    );
    show(sheet, "No derivative has them, and they are states all the same", &derived.automaton)?;
    let quotient = weighted::quotient(&weighted::standard(&expression)?)?;
    sheet.holds(
        "so the automaton is a quotient of the standard one",
        quotient.automaton == derived.automaton,
    );
    Ok(())
}

fn epsilon_removal(sheet: &mut Sheet) -> Checked {
    let file = "initial p\nfinal q\np {1/2}ε q\nq {1/3}ε p\nq a q\n".as_bytes();
    let series = formats::read_weighted::<Rational>(file, &Default::default())?.series;
    show(sheet, "With an ε-cycle of weight 1/6", &*series.automaton()?)?;
    let closed = weighted::remove_epsilon(&*series.automaton()?, Closure::Backward)?;
    show(sheet, "Without it", &closed)?;
    sheet.expect("The weights of ε and a", weights(&closed, &["", "a"])?, "3/5 18/25");
    let costs = formats::read_weighted::<Tropical>(file, &Default::default())?.series;
    sheet.expect("As costs", weights(&*costs.automaton()?, &["", "a", "b"])?, "0.5 0.5 Infinity");
    Ok(())
}

/// Example 4.5, and Figure 11(d).
fn coquotient(sheet: &mut Sheet) -> Checked {
    let derived = psi::split(&algebra("(aa)*(a+aa)(aa+(a+aa)(aa)*(a+aa))*"))?;
    let minimal = weighted::coquotient(&Automaton::<Natural>::characteristic(&derived))?.automaton;
    show(sheet, "The minimal co-ℕ-quotient of Δ(E7)", &minimal)?;
    let edges_out = minimal.support().states().flat_map(|state| minimal.edges(state));
    let mut found: Vec<String> = edges_out.map(|(_, weight)| weight.to_string()).collect();
    found.sort();
    sheet.expect("The weights of its edges", found, ["1", "1", "2"]);
    let a7 = Automaton::<Rational>::characteristic(&edges("1a3 3a1 2a3 3a2 1a2 2a1", "1", "2"));
    let in_rationals = minimal.map(|weight| Rational::from(weight.clone()))?;
    sheet.holds(
        "each word has as many paths as in A7",
        weighted::equivalence(&in_rationals, &a7)?.is_none(),
    );
    Ok(())
}

fn minimal(sheet: &mut Sheet) -> Checked {
    let standard = |text| Ok::<_, Failure>(weighted::standard(&parse::<Rational>(text)?)?);
    let sum = standard("a*a*+a*a*a*+{-1}a*")?;
    sheet.expect(
        "The weights of ε, a and aa in a*a*+a*a*a*+{-1}a*",
        weights(&sum, &["", "a", "aa"])?,
        "1 4 8",
    );
    let smallest = weighted::minimal(&sum)?;
    show(sheet, "Its minimal automaton", &smallest)?;
    sheet.expect("A polynomial of degree 2 takes states", smallest.support().state_count(), 3);
    sheet.holds("it is equivalent", weighted::equivalence(&sum, &smallest)?.is_none());
    let difference = weighted::equivalence(&standard("(a+b)*")?, &standard("(a+b+ab)*")?)?;
    let shown = difference.map(|found| format!("{} {} {}", found.word, found.left, found.right));
    sheet.expect("Where (a+b)* and (a+b+ab)* differ", shown.unwrap_or_default(), "ab 1 2");
    Ok(())
}

fn counting(sheet: &mut Sheet) -> Checked {
    let language = psi::antimirov(&"(a|ba)*b?".parse()?)?;
    let counts = (0..8).map(|length| Ok(weighted::count_of_length(&language, length)?.to_string()));
    let counts = counts.collect::<Result<Vec<_>, Failure>>()?.join(" ");
    sheet.expect(
        "The words without bb, by length, are Fibonacci's numbers",
        counts,
        "1 2 3 5 8 13 21 34",
    );
    sheet.expect("In all", weighted::count(&language)?.to_string(), "infinite");
    let bytes = psi::antimirov(&"25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]".parse()?)?;
    sheet.expect("The decimal bytes", weighted::count(&bytes)?.to_string(), "256");
    for word in weighted::random_words(&language, 3, &RandomOptions::default().with_length(20))? {
        let text = word.to_string();
        sheet.holds(
            &format!("the random word {text} has 20 letters and no bb"),
            text.len() == 20 && !text.contains("bb"),
        );
    }
    Ok(())
}
