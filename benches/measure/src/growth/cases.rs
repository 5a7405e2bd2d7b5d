//! The worst family known for each cost that `docs/algorithms.md` states.

use std::hint::black_box;

use kleene::automaton::{self, Closure, StateId};
use kleene::formats::{Grammar, Linearity};
use kleene::phi::{self, Division, Generalized, Method, Order, Rule};
use kleene::roundtrip::{self, WeightedAutomaton};
use kleene::weighted::{self, RandomOptions};
use kleene::{
    Nfa, SymbolSet, Word, backtrack, diagram, draw, minimize, psi, shorten, simplify, symbolic,
};
use testkit::{Rng, algebra, random_dfa, shapes};

use super::Case;
use super::Growth::{Degree, Limited};
use super::families::*;

/// `FUNCTION, CLAIM, GROWTH; n = SIZE, input = FAMILY => WORK`. Only the work is timed.
macro_rules! case {
    ($function:literal, $claim:literal, $growth:expr; $n:ident = $size:literal, $input:pat = $family:expr => $work:expr) => {
        Case {
            function: $function,
            claim: $claim,
            growth: $growth,
            family: stringify!($family),
            size: $size,
            prepare: |$n| {
                let input = $family;
                Ok(Box::new(move || {
                    let $input = &input;
                    black_box($work);
                    Ok(())
                }))
            },
        }
    };
}

pub fn all() -> Vec<Case> {
    [
        to_expressions(),
        to_automata(),
        on_patterns(),
        on_automata(),
        with_weights(),
        round_trip_and_pictures(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn in_order(nfa: &Nfa) -> Order {
    Order::Given(nfa.states().collect())
}

fn comb(nfa: &Nfa) -> Division {
    nfa.states().map(Division::state).fold(Division::halving(&[]), Division::join)
}

fn dfa(states: usize) -> Nfa {
    random_dfa(&mut Rng::with_seed(1), states, "ab", 1.0)
}

fn reversal(nfa: &Nfa) -> Result<phi::Proof, phi::Error> {
    let backward = Order::Given(nfa.states().rev().collect());
    phi::prove(nfa, (Method::Elimination, in_order(nfa)), (Method::Elimination, backward))
}

fn to_expressions() -> Vec<Case> {
    vec![
        case!("phi::eliminate", "O(n³)", Degree(3);
            n = 10, nfa = complete(n)? => phi::eliminate(nfa, in_order(nfa))?),
        case!("phi::mcnaughton_yamada", "O(n³)", Degree(3);
            n = 8, nfa = complete(n)? => phi::mcnaughton_yamada(nfa, in_order(nfa))?.language()?),
        case!("phi::arden", "O(n³)", Degree(3);
            n = 10, nfa = complete(n)? => phi::arden(nfa, in_order(nfa))?),
        case!("phi::conway", "O(n³)", Degree(3);
            n = 8, nfa = complete(n)? => phi::conway(nfa, in_order(nfa))?.language()?),
        case!("conway_divided", "exponential", Limited;
            n = 5, nfa = complete(n)? => phi::conway_divided(nfa, &comb(nfa))?),
        case!("phi::Order", "O(n³)", Degree(3);
            n = 20, all = Generalized::from_nfa(&complete(n)?)?
            => all.order(Order::DelgadoMorais)?),
        case!("regex_ast::Rule", "linear", Degree(1);
            n = 5000, regex = nested_stars(n) => regex.rewritten(Rule::StarIdempotency)?),
        case!("phi::prove", "O(n⁵)", Degree(3); n = 8, nfa = cycle(n)? => reversal(nfa)?),
        case!("phi::prove", "O(n⁵)", Limited; n = 3, nfa = complete(n)? => reversal(nfa)?),
        case!("check_proof", "O(n⁵)", Degree(3);
            n = 8, proof = reversal(&*cycle(n)?)? => phi::check_proof(proof)?),
        case!("phi::try_conjecture", "n!", Limited; n = 3, nfa = complete(n)? => {
            let division = Division::halving(&Vec::from_iter(nfa.states()));
            phi::try_conjecture(nfa, &division, StateId::new(0), StateId::new(1))?
        }),
        case!("roundtrip::caron_ziadi", "O(m) for each level", Degree(3);
            n = 30, nfa = psi::glushkov(&nested_loops(n))? => roundtrip::caron_ziadi(nfa)?),
        case!("roundtrip::caron_ziadi", "O(m) for each level", Degree(2);
            n = 50, nfa = psi::glushkov(&chain_of_stars(n))? => roundtrip::caron_ziadi(nfa)?),
        case!("shorten::from_automaton", "bounded", Limited;
            n = 10, nfa = dfa(n) => shorten::from_automaton(nfa, Default::default())?),
        case!("from_regex", "bounded", Limited;
            n = 100, regex = from_the_end(n).unfolded()?
            => shorten::from_regex(regex, Default::default())?),
    ]
}

fn to_automata() -> Vec<Case> {
    vec![
        case!("glushkov", "O(ℓ²)", Degree(2);
            n = 200, regex = nested_stars(n) => psi::glushkov(regex)?),
        case!("compact", "O(ℓ²)", Degree(2);
            n = 200, regex = chain_of_stars(n) => psi::compact(regex)?),
        case!("Zpc", "linear", Degree(1);
            n = 5000, regex = nested_stars(n) => psi::Zpc::new(regex)?),
        case!("Regex::has_twin_parses", "linear", Degree(1);
            n = 5000, regex = nested_loops(n) => regex.has_twin_parses()?),
        case!("Regex::star_normal_form", "linear", Degree(1);
            n = 5000, regex = nested_stars(n) => regex.star_normal_form()?),
        case!("standard", "O(ℓ³)", Degree(3);
            n = 30, regex = nested_stars(n) => psi::standard(regex)?),
        case!("thompson", "linear", Degree(1);
            n = 5000, regex = nested_stars(n) => psi::thompson(regex)?),
        case!("thompson_original", "linear", Degree(1);
            n = 10_000, regex = long_loop(n) => psi::thompson_original(regex)?),
        case!("thompson_original", "linear", Degree(1);
            n = 5000, regex = nested_stars(n) => psi::thompson_original(regex)?),
        case!("thompson_original", "linear", Degree(1);
            n = 5000, regex = nested_constants(n) => psi::thompson_original(regex)?),
        case!("conway", "quadratic", Degree(2);
            n = 200, regex = two_sums(n) => psi::conway(regex)?),
        case!("manna", "linear", Degree(1); n = 10_000, regex = long_loop(n) => psi::manna(regex)?),
        case!("manna", "linear", Degree(1);
            n = 5000, regex = nested_loops(n) => psi::manna(regex)?),
        case!("manna", "linear", Degree(1);
            n = 5000, regex = nested_constants(n) => psi::manna(regex)?),
        case!("check_admissible", "an inclusion for each arrow", Limited;
            n = 5, arrows = psi::manna_diagram(&from_the_end(n))?.diagram()?
            => psi::check_admissible(arrows)?),
        case!("Diagram", "O(k³)", Degree(3);
            n = 4, all = full_diagram(n)? => all.composition(all)?),
        case!("antimirov", "O(ℓ²)", Degree(2);
            n = 200, regex = nested_stars(n) => psi::antimirov(regex)?),
        case!("prebase", "O(ℓ²)", Degree(2); n = 200, regex = long_loop(n) => psi::prebase(regex)?),
        case!("linear_form", "O(ℓ²)", Degree(2);
            n = 100, regex = nested_stars(n) => psi::linear_form(regex)?),
        case!("split", "O(ℓ²)", Degree(2);
            n = 200, regex = stars_and_sums(n) => psi::split(regex)?),
        case!("broken", "O(ℓ³)", Degree(3);
            n = 20, regex = stars_and_sums(n) => psi::broken(regex)?),
        case!("follow", "O(ℓ²)", Degree(2);
            n = 200, regex = chain_of_stars(n) => psi::follow(regex)?),
        case!("cfs", "O(ℓ²)", Degree(2); n = 200, regex = chain_of_stars(n) => psi::cfs(regex)?),
        case!("continuations", "O(ℓ³)", Degree(3);
            n = 20, regex = nested_stars(n) => psi::continuations(regex)?),
        case!("brzozowski", "exponential", Limited;
            n = 5, regex = from_the_end(n) => psi::brzozowski(regex)?),
        case!("distributed_derivatives", "exponential", Limited;
            n = 5, regex = from_the_end(n) => psi::distributed_derivatives(regex)?),
    ]
}

fn full_diagram(points: usize) -> Result<psi::Diagram, psi::Error> {
    let mut diagram = psi::Diagram::new(points);
    for index in 0..points * points {
        let [source, target] = [index / points, index % points].map(StateId::new);
        diagram = diagram.with_arrows(source, &algebra("a"), target)?;
    }
    Ok(diagram)
}

fn on_patterns() -> Vec<Case> {
    vec![
        case!("backtrack::Graph::to_nfa", "linear", Degree(1);
            n = 2000, typed = pattern(&"(?=a)[ab]".repeat(n))?
            => backtrack::Graph::new(typed)?.to_nfa()?),
        case!("backtrack::Graph::to_nfa", "exponential", Limited;
            n = 5, typed = pattern(&format!(".*(?<=a.{{{n}}})b"))?
            => backtrack::Graph::new(typed)?.to_nfa()?),
        case!("backtrack::compare_matches", "exponential", Limited;
            n = 4, [left, right] = [last_letter(".", n)?, last_letter("(?:aa|.)", n)?]
            => backtrack::compare_matches(left, right)?),
        case!("simplify::simplify", "bounded", Limited;
            n = 20, typed = pattern(&"(?:[0-9]{1,}|a)(b|c)".repeat(n))?
            => simplify::simplify(typed)?),
        case!("backtrack::cost_bound", "O(m³)", Degree(3);
            n = 5, typed = pattern(&("a*".repeat(n) + "b"))? => backtrack::cost_bound(typed)?),
        case!("backtrack::cost_bound", "O(m³)", Degree(3);
            n = 20, typed = two_loops(n)? => backtrack::cost_bound(typed)?),
        case!("check", "bounded", Limited;
            n = 5, typed = pattern(&format!(r".*a.{{{n}}}b\w+\w+c"))? => backtrack::check(typed)?),
    ]
}

fn on_automata() -> Vec<Case> {
    vec![
        case!("automaton::determinize", "exponential", Limited;
            n = 10, nfa = from_the_end_nfa(n)? => automaton::determinize(nfa)?),
        case!("automaton::remove_epsilon", "O(n·m)", Degree(2);
            n = 300, nfa = epsilon_chain(n)? => automaton::remove_epsilon(nfa, Closure::Backward)?),
        case!("automaton::without_epsilon", "O(m log m)", Degree(1);
            n = 30_000, nfa = epsilon_chain(n)? => automaton::without_epsilon(nfa)?),
        case!("automaton::merge_classes", "linear", Degree(1);
            n = 50, nfa = shapes::network_rules(&mut Rng::with_seed(1), n)
            => automaton::merge_classes([nfa])?),
        case!("symbolic::inclusion", "exponential", Limited;
            n = 3, both = [from_the_end(n), from_the_end(n + 1)].map(|regex| operand(&regex))
            => symbolic::inclusion(&both[0].clone()?, &both[1].clone()?)?),
        case!("shortest_word", "exponential", Limited;
            n = 3, all = operand(&all_letters(n))? => symbolic::shortest_word(all)?),
        case!("kleene::overlaps", "O(m²)", Degree(2);
            n = 40, all = substrings(n)? => kleene::overlaps(all)?),
        case!("automaton::trim", "linear", Degree(1);
            n = 20_000, nfa = dfa(n) => automaton::trim(nfa)?),
        case!("automaton::intersection", "O(m²)", Degree(2);
            n = 80, [left, right] = [cycle(n)?, cycle(n + 1)?]
            => automaton::intersection(left, right)?),
        case!("cartesian_product", "O(m²)", Degree(2);
            n = 100, nfa = cycle(n)? => automaton::cartesian_product(nfa, nfa)?),
        case!("complement", "exponential", Limited;
            n = 10, nfa = from_the_end_nfa(n)?
            => automaton::complement(nfa, &nfa.alphabet().symbols())?),
        case!("automaton::intersection_by_de_morgan", "O(m²)", Degree(2);
            n = 80, [left, right] = [cycle(n)?, cycle(n + 1)?]
            => automaton::intersection_by_de_morgan(left, right)?),
        case!("automaton::left_quotient", "O(m²)", Degree(2);
            n = 80, [left, right] = [cycle(n)?, cycle(n + 1)?]
            => automaton::left_quotient(left, right)?),
        case!("automaton::right_factor", "exponential", Limited;
            n = 5, nfa = from_the_end_nfa(n)?
            => automaton::right_factor(nfa, nfa, &SymbolSet::new())?),
        case!("automaton::inclusion", "exponential", Limited;
            n = 5, [left, right] = [psi::glushkov(&algebra("(a+b)*"))?, either_from_the_end(n)?]
            => automaton::inclusion(left, right)?),
        case!("automaton::path", "O(m) for each letter of w", Degree(2);
            n = 200, (nfa, word) = (psi::antimirov(&from_the_end(n))?, Word::from(&*"a".repeat(2 * n)))
            => automaton::path(nfa, word)?),
        case!("automaton::ambiguity", "O(m²)", Degree(2);
            n = 40, nfa = two_cycles(n)? => automaton::ambiguity(nfa)?),
        case!("is_local", "an inclusion", Limited;
            n = 5, nfa = either_from_the_end(n)? => automaton::is_local(nfa)?),
        case!("minimize::hopcroft", "O(m log n)", Degree(1);
            n = 20_000, dfa = fibonacci_cycle(n)? => minimize::hopcroft(dfa)?),
        case!("minimize::minimal_dfa", "O(m log n)", Degree(1);
            n = 20_000, dfa = fibonacci_cycle(n)? => minimize::minimal_dfa(dfa)?),
        case!("minimize::moore", "O(n·m log m)", Degree(2);
            n = 200, dfa = cycle(n)? => minimize::moore(dfa)?),
        case!("brzozowski", "exponential", Limited;
            n = 20, nfa = dfa(n) => minimize::brzozowski(nfa)?),
        case!("distinguishability", "O(n²) a round", Degree(3);
            n = 40, dfa = cycle(n)? => minimize::distinguishability(dfa)?),
        case!("minimize::quotient", "O(m log n)", Degree(1);
            n = 20_000, nfa = epsilon_chain(n)? => minimize::quotient(nfa)?),
        case!("coquotient", "O(m log n)", Degree(1);
            n = 10_000, nfa = two_cycles(n)? => minimize::coquotient(nfa)?),
        case!("minimize::reduce_by_simulation", "O(n·m)", Degree(2);
            n = 100, nfa = two_cycles(n)? => minimize::reduce_by_simulation(nfa)?),
        case!("minimize::residual_automaton", "exponential", Limited;
            n = 4, nfa = from_the_end_nfa(n)? => minimize::residual_automaton(nfa)?),
        case!("universal_automaton", "exponential", Limited;
            n = 3, nfa = dfa(n) => minimize::universal_automaton(nfa)?),
        case!("minimize::smallest_nfa", "bounded", Limited;
            n = 100, nfa = two_cycles(n)? => minimize::smallest_nfa(nfa, Default::default())?),
        case!("formats::Grammar", "linear", Degree(1);
            n = 10_000, nfa = dfa(n) => Grammar::from_nfa(nfa, Linearity::Right)?.to_nfa()?),
        case!("minimize::dfa_of_words", "linear", Degree(1);
            n = 10_000, words = word_list(n)
            => minimize::dfa_of_words(words.iter().map(String::as_str))?),
        case!("shorten::from_words", "linear", Degree(1);
            n = 10_000, dfa = minimize::dfa_of_words(word_list(n).iter().map(String::as_str))?
            => shorten::from_words(dfa, Default::default())?),
    ]
}

/// Every word, but only the subsets show it.
fn either_from_the_end(n: usize) -> Result<Nfa, psi::Error> {
    psi::glushkov(&algebra(&format!("(a+b)*a(a+b)^{{{n}}}+(a+b)*b(b+a)^{{{n}}}+(a+b)^{{0,{n}}}")))
}

fn with_weights() -> Vec<Case> {
    vec![
        case!("weighted::to_expression", "O(n³)", Degree(3);
            n = 10, all = costs(&complete(n)?)
            => weighted::to_expression(all, Method::Elimination, in_order(all.support()))?),
        case!("weighted::standard", "O(ℓ²) for each level", Degree(3);
            n = 20, given = with_costs(&nested_stars(n))? => weighted::standard(given)?),
        case!("weighted::standard", "O(ℓ²) for each level", Degree(2);
            n = 100, given = with_costs(&chain_of_stars(n))? => weighted::standard(given)?),
        case!("weighted::derived_terms", "O(ℓ²)", Degree(2);
            n = 100, given = with_costs(&nested_stars(n))? => weighted::derived_terms(given)?),
        case!("weighted::derived_terms", "O(ℓ²)", Degree(1);
            n = 10_000, given = with_costs(&long_loop(n))? => weighted::derived_terms(given)?),
        case!("weighted::remove_epsilon", "O(n·m)", Degree(2);
            n = 100, all = costs(&epsilon_chain(n)?)
            => weighted::remove_epsilon(all, Closure::Backward)?),
        case!("weighted::remove_epsilon", "O(n²·m)", Degree(4);
            n = 15, all = costs(&epsilon_clique(n)?)
            => weighted::remove_epsilon(all, Closure::Backward)?),
        case!("weighted::Automaton::weight", "O(m) for each letter", Degree(2);
            n = 200, (all, word) = (costs(&hub(n)?), Word::from(&*"ab".repeat(n)))
            => all.weight(word)?),
        case!("weighted::quotient", "O(m log n)", Degree(1);
            n = 10_000, all = costs(&*fibonacci_cycle(n)?) => weighted::quotient(all)?),
        case!("weighted::coquotient", "O(m log n)", Degree(1);
            n = 10_000, all = costs(&*cycle(n)?) => weighted::coquotient(all)?),
        case!("weighted::minimal", "O(n³)", Degree(3);
            n = 20, all = triangle(n)? => weighted::minimal(all)?),
        case!("weighted::equivalence", "O(n³)", Degree(3);
            n = 20, [left, right] = [triangle(n)?, triangle(n + 1)?]
            => weighted::equivalence(left, right)?),
        case!("weighted::count", "O(m)", Degree(1);
            n = 10_000, dfa = minimize::dfa_of_words(word_list(n).iter().map(String::as_str))?
            => weighted::count(dfa)?),
        case!("weighted::count_of_length", "O(k·m)", Degree(2);
            n = 200, (nfa, length) = (all_final_cycle(n)?, n as u64)
            => weighted::count_of_length(nfa, *length)?),
        case!("weighted::random_words", "numbers of k digits", Degree(2);
            n = 1000, (nfa, options) = (dfa(10), RandomOptions::default().with_length(n))
            => weighted::random_words(nfa, 5, options)?),
    ]
}

/// Every state but one is final, so every layer of counts is full.
fn all_final_cycle(n: usize) -> Result<Nfa, kleene::Error> {
    Ok(automaton::complement(&*cycle(n)?, &'a'.into())?.into())
}

fn round_trip_and_pictures() -> Vec<Case> {
    vec![
        case!("roundtrip::linearize", "a few co-quotients", Degree(1);
            n = 5000, nfa = two_cycles(n)? => roundtrip::linearize(nfa)?),
        case!("roundtrip::derive", "O(ℓ³)", Degree(3);
            n = 10, regex = stars_and_sums(n) => roundtrip::derive(regex)?),
        case!("roundtrip::encode", "bounded", Limited;
            n = 3, nfa = complete(n)? => roundtrip::encode(nfa, Default::default())?),
        case!("decode", "O(ℓ³)", Degree(3);
            n = 10, regex = stars_and_sums(n) => roundtrip::decode(regex)?),
        case!("psi::right_derived", "O(ℓ³)", Degree(3);
            n = 20, regex = stars_and_sums(n).mirrored()? => psi::right_derived(regex)?),
        case!("roundtrip::cut_vertices", "linear", Degree(1);
            n = 20_000, nfa = epsilon_chain(n)? => roundtrip::cut_vertices(nfa)),
        case!("WeightedAutomaton", "O(n·m log m)", Degree(2);
            n = 100, nfa = cycle(n)? => WeightedAutomaton::new(nfa).coquotient()?),
        case!("WeightedAutomaton", "exponential", Limited;
            n = 4, nfa = hub(n)?
            => WeightedAutomaton::new(nfa).smallest_characteristic_coquotients()?),
        case!("diagram::Diagram", "O(n·m²)", Degree(5);
            n = 2, nfa = complete(n)? => diagram::Diagram::new(nfa, &Default::default())?),
        case!("automaton::dual", "O(n·m)", Degree(2);
            n = 100, nfa = hub(n)? => automaton::dual(nfa)?),
        case!("draw::railroad", "linear", Degree(1);
            n = 2000, regex = algebra(&"(a+b)*c".repeat(n))
            => draw::railroad(regex, Default::default())?),
        case!("draw::railroad", "quadratic with points", Degree(2);
            n = 100, regex = long_loop(n)
            => draw::railroad(regex, draw::Options::default().with_points(true))?),
    ]
}
