//! The inputs of `check-growth`, each of a size n.

use kleene::automaton::{self, NfaBuilder, StateId};
use kleene::weighted::{Automaton, Builder, Expression, Notation, Rational, Semiring, Tropical};
use kleene::{Dfa, Error, Nfa, Pattern, Regex, Syntax, psi};
use testkit::algebra;

fn letters(name: char, count: usize) -> impl Iterator<Item = String> {
    (0..count).map(move |index| format!("<{name}{index}>"))
}

fn sum(name: char, count: usize) -> String {
    letters(name, count).collect::<Vec<_>>().join("+")
}

fn stars(count: usize) -> String {
    letters('x', count).map(|letter| letter + "*").collect()
}

/// `(abab…)*`: each point's name is long.
pub fn long_loop(n: usize) -> Regex {
    algebra(&format!("({})*", "ab".repeat(n / 2)))
}

/// `((ab+0)c+0)…`, and the same for sums: each level is one long chain once its constant is dropped.
pub fn nested_constants(n: usize) -> Regex {
    let nested = |level: &str| "(".repeat(n) + "a" + &level.repeat(n);
    algebra(&format!("c{}{}", nested("b+0)"), nested("+b)1")))
}

/// `x₁*…xₙ*`: each letter may follow all those before it.
pub fn chain_of_stars(n: usize) -> Regex {
    algebra(&stars(n))
}

/// `(((x₁*x₂*)*x₃*)*…)*`: each star joins all the positions under it once more.
pub fn nested_stars(n: usize) -> Regex {
    algebra(&("(".repeat(n) + &letters('x', n).map(|letter| letter + "*)*").collect::<String>()))
}

/// `(a₁+…+aₙ)(b₁+…+bₙ)`.
pub fn two_sums(n: usize) -> Regex {
    algebra(&format!("({})({})", sum('a', n), sum('b', n)))
}

/// `x₁*…xₙ*(a₁+…+aₙ)(b₁+…+bₙ)`: each of n terms goes on n letters to n broken terms.
pub fn stars_and_sums(n: usize) -> Regex {
    algebra(&format!("{}({})({})", stars(n), sum('a', n), sum('b', n)))
}

/// `x₁(x₂(x₃(…)*)*)*`.
pub fn nested_loops(n: usize) -> Regex {
    algebra(
        &(letters('x', n).map(|letter| letter + "(").collect::<String>() + "a" + &")*".repeat(n)),
    )
}

/// `(a+b)*a(a+b)ⁿ`, whose DFA has 2ⁿ⁺¹ states.
pub fn from_the_end(n: usize) -> Regex {
    algebra(&format!("(a+b)*a(a+b)^{{{n}}}"))
}

pub fn from_the_end_nfa(n: usize) -> Result<Nfa, Error> {
    Ok(psi::glushkov(&from_the_end(n))?)
}

pub fn pattern(text: &str) -> Result<Pattern, Error> {
    Ok(Pattern::parse(text, kleene::pattern::Engine::Python)?)
}

/// Where its group ends depends on the next n letters.
pub fn last_letter(any: &str, n: usize) -> Result<Pattern, Error> {
    pattern(&format!("({any}*)a.{{{n}}}"))
}

/// Loops of n and n+1 letters, which compete only on a long word.
pub fn two_loops(n: usize) -> Result<Pattern, Error> {
    pattern(&format!("(?:a{{{n}}})*(?:a{{{}}})*b", n + 1))
}

/// State 0 is initial.
fn automaton_of(
    edges: impl IntoIterator<Item = (usize, Option<char>, usize)>,
    finals: impl IntoIterator<Item = usize>,
) -> Result<Nfa, Error> {
    let mut builder = NfaBuilder::new();
    builder.add_initial(StateId::new(0));
    for state in finals {
        builder.add_final(StateId::new(state));
    }
    for (source, letter, target) in edges {
        match letter {
            Some(letter) => builder.add_edge(StateId::new(source), letter, StateId::new(target)),
            None => builder.add_epsilon(StateId::new(source), StateId::new(target)),
        };
    }
    Ok(builder.build()?)
}

/// An edge between each two states, on a letter of its own.
pub fn complete(n: usize) -> Result<Nfa, Error> {
    let letter = |index: usize| char::from_u32(0x1_0000 + index as u32);
    automaton_of((0..n * n).map(|index| (index / n, letter(index), index % n)), [0])
}

/// A cycle on one letter, with one final state. Refinement splits off one state at a time.
pub fn cycle(n: usize) -> Result<Dfa, Error> {
    let edges = (0..n).map(|state| (state, Some('a'), (state + 1) % n));
    Ok(automaton::into_dfa(automaton_of(edges, [0])?)?)
}

/// A cycle marked by a Fibonacci word, which is Hopcroft's worst case.
pub fn fibonacci_cycle(n: usize) -> Result<Dfa, Error> {
    let mut shorter = vec![true];
    let mut word = vec![true, false];
    while word.len() < n {
        let longer = [&word[..], &shorter].concat();
        shorter = std::mem::replace(&mut word, longer);
    }
    let edges = (0..n).map(|state| (state, Some('a'), (state + 1) % n));
    Ok(automaton::into_dfa(automaton_of(edges, (0..n).filter(|&state| word[state]))?)?)
}

/// The words that have each of n letters. Their shape does not show that they are n long.
pub fn all_letters(n: usize) -> Regex {
    let has = |number: usize| format!("((~∅)<x{number}>(~∅))");
    let text = (0..n).map(has).collect::<Vec<_>>().join("&");
    Regex::parse(&text, kleene::Syntax::Textbook).expect("a valid expression")
}

pub fn operand(regex: &Regex) -> Result<kleene::symbolic::Operand<'static>, Error> {
    Ok(kleene::symbolic::Operand::expression(regex, &regex.symbols())?.expect("it has no quotient"))
}

/// Patterns that each look for a number, so that every two overlap.
pub fn substrings(n: usize) -> Result<Vec<kleene::Language>, Error> {
    (0..n).map(|number| format!(".*x{number}y.*").parse()).collect()
}

/// Each state goes on to the next by ε and by a letter.
pub fn epsilon_chain(n: usize) -> Result<Nfa, Error> {
    automaton_of(
        (0..n).flat_map(|state| [(state, None, state + 1), (state, Some('a'), state + 1)]),
        [n],
    )
}

/// n edges into one state, and n out of it.
pub fn hub(n: usize) -> Result<Nfa, Error> {
    automaton_of((1..=n).flat_map(|state| [(0, Some('a'), state), (state, Some('b'), 0)]), [0])
}

/// Two long cycles on one letter, with no accepted word in common. Half of all pairs of states are reached.
pub fn two_cycles(n: usize) -> Result<Nfa, Error> {
    let (first, second) = (2 * n, 2 * n + 2);
    let round = |start: usize, length: usize| {
        (0..length).map(move |step| (start + step, Some('a'), start + (step + 1) % length))
    };
    let entries = [(0, Some('a'), 1), (0, Some('a'), 1 + first)];
    automaton_of(round(1, first).chain(round(1 + first, second)).chain(entries), [1, 2 + first])
}

pub fn word_list(n: usize) -> Vec<String> {
    let mut rng = testkit::Rng::with_seed(1);
    (0..n).map(|_| (0..10).map(|_| rng.lowercase()).collect()).collect()
}

/// Costs do not grow, so time goes with the number of operations.
pub fn costs(nfa: &Nfa) -> Automaton<Tropical> {
    Automaton::characteristic(nfa)
}

pub fn with_costs(regex: &Regex) -> Result<Expression<Tropical>, Error> {
    Ok(Expression::parse(&regex.print(Syntax::Textbook)?, Syntax::Textbook)?)
}

/// An ε-edge between each two states.
pub fn epsilon_clique(n: usize) -> Result<Nfa, Error> {
    automaton_of((0..n * n).map(|index| (index / n, None, index % n)), [0])
}

/// Each state goes on a to all the later ones. Its vectors are dense, and their numbers stay small.
pub fn triangle(n: usize) -> Result<Automaton<Rational>, Error> {
    let mut builder = Builder::new();
    builder
        .add_initial(StateId::new(0), Rational::one())
        .add_final(StateId::new(n - 1), Rational::one());
    for source in 0..n {
        for target in source + 1..n {
            let weight = Rational::read(if (source + target) % 2 == 0 { "-1" } else { "1" });
            builder.add_edge(
                StateId::new(source),
                'a',
                weight.unwrap_or_default(),
                StateId::new(target),
            );
        }
    }
    Ok(builder.build()?)
}
