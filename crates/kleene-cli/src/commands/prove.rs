//! `prove`: a derivation between two expressions of one automaton.

use kleene::automaton::StateId;
use kleene::limits::Budget;
use kleene::phi::{self, Change, Generalized, Method, Order, Verdict};
use kleene::{Language, Nfa, Regex};

use super::Outcome;
use crate::arguments::ProveArguments;
use crate::failure::{Answer, Failure, usage};
use crate::orders;
use crate::output::Output;

/// The width of `(S) `.
const MARGIN: &str = "    ";

pub fn prove(language: &Language, arguments: &ProveArguments, output: Output<'_>) -> Outcome {
    let nfa = language.nfa()?;
    if let Some(division) = &arguments.division {
        return conjecture(&nfa, division, output);
    }
    let (orders, methods) = (&arguments.order, &arguments.method);
    if orders.len().max(methods.len()) != 2 {
        return usage(
            "prove takes --order twice, or --method twice, or both: first the start, and then the goal",
        );
    }
    let generalized = Generalized::from_nfa(&nfa)?;
    let way = |order: Option<&String>, method: Option<&Method>| {
        let states = generalized.order(orders::order(order.map(String::as_str), &nfa)?)?;
        Ok::<_, Failure>((method.copied().unwrap_or_default(), states))
    };
    let (first_method, first_order) = way(orders.first(), methods.first())?;
    let (last_method, last_order) = way(orders.last(), methods.last())?;
    let from = (first_method, Order::Given(first_order.clone()));
    let proof = generalized.prove(from, (last_method, Order::Given(last_order.clone())))?;
    if let Some(flaw) = phi::check_proof(&proof)? {
        return usage(format!("the checker refused the proof, which is a fault in Kleene: {flaw}"));
    }

    let budget = Budget::new("the printed proof");
    let mut text = format!("# {}\n", described(first_method, &first_order, &nfa));
    text += &line(MARGIN, &proof.line(proof.start)?, &output)?;
    for stage in &proof.stages {
        let change = match stage.change {
            Change::ToElimination(_) => format!("to {}", Method::Elimination),
            Change::FromElimination(method) => format!("to {method}"),
            Change::Exchange(left, right) => {
                format!("exchange {} and {}", shown(left, &nfa), shown(right, &nfa))
            }
        };
        text +=
            &format!("# {change}{}\n", if stage.rewrites.is_empty() { ": no change" } else { "" });
        for (rule, after) in stage.steps() {
            text += &line(&format!("{rule} "), &proof.line(after)?, &output)?;
            budget.length(text.len() as u64)?;
        }
    }
    text += &format!("# that is {}\n", described(last_method, &last_order, &nfa));
    output.plain(&text, Answer::Yes)
}

/// The survey's Conjecture 1.
fn conjecture(nfa: &Nfa, division: &str, output: Output<'_>) -> Outcome {
    let finals: Vec<StateId> = nfa.finals().collect();
    let (&[source], &[target]) = (nfa.initial(), &finals[..]) else {
        return usage(
            "the conjecture is about one initial and one final state; choose them with --initial and --final",
        );
    };
    let division = orders::division(division, nfa)?;
    let verdict = phi::try_conjecture(nfa, &division, source, target)?;
    let mut text =
        format!("# conway with the division {}\n", division.show(|state| shown(state, nfa)));
    text += &line(MARGIN, &phi::conway_divided(nfa, &division)?.language()?, &output)?;
    match &verdict {
        Verdict::Holds(order) => {
            text += &format!(
                "# by (U) and the natural identities, that is {}\n",
                described(Method::Elimination, order, nfa)
            );
            text += &line(MARGIN, &phi::eliminate(nfa, Order::Given(order.clone()))?, &output)?;
        }
        Verdict::Fails => {
            text += "# no order of elimination gives that by (U) and the natural identities\n"
        }
        Verdict::Undecided => {
            text += "# no order of elimination was found to give that, and one may\n"
        }
    }
    output.plain(&text, matches!(verdict, Verdict::Holds(_)).into())
}

fn line(margin: &str, regex: &Regex, output: &Output<'_>) -> Result<String, Failure> {
    Ok(format!("{margin}{}\n", regex.print(output.dialect)?))
}

fn described(method: Method, order: &[StateId], nfa: &Nfa) -> String {
    let names: Vec<String> = order.iter().map(|&state| shown(state, nfa)).collect();
    format!("{method} in the order {}", names.join(","))
}

fn shown(state: StateId, nfa: &Nfa) -> String {
    kleene::diagram::visible(&nfa.name(state))
}
