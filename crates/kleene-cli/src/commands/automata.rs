//! The commands that give an automaton.

use kleene::psi::Method;
use kleene::{
    Construction, Effort, Error, Language, Reduction, automaton, explain, minimize, roundtrip,
};

use super::Outcome;
use crate::arguments::{DfaArguments, NfaArguments, ReduceArguments, ReduceMethod};
use crate::failure::{Failure, tell, usage};
use crate::input::{self, Input};
use crate::options::Target;
use crate::output::Output;

pub const ONLY_RATIONAL: &str =
    "the method minimal needs --weights rational; `kleene dfa` gives the minimal DFA of a language";

pub fn nfa(input: &Input, arguments: &NfaArguments, mut output: Output<'_>) -> Outcome {
    let language = &input.language;
    let Some(construction) = arguments.method else {
        output.remark("The smallest of the cheap constructions, after quotient and co-quotient; --method shows the steps of one");
        return output.automaton(&language.to_nfa()?);
    };
    let dialect = output.dialect;
    let names = arguments.names.then_some(dialect);
    match (construction, language.as_nfa()) {
        (Construction::Local, _) => {
            output.explain(|| explain::local_sets(&*language.automaton(Method::Antimirov)?))?;
        }
        (Construction::Psi(Method::BerrySethi), Some(nfa)) => {
            output.explain(|| explain::berry_sethi(nfa))?;
        }
        _ => {
            // For an automaton this is a search, and the working needs the same expression.
            let regex = language.expression()?.into_owned();
            if let Construction::Psi(method) = construction {
                output.explain(|| explain::construction(method, &regex, &input.scope, dialect))?;
            }
            let scoped = Language::from(regex).with_scope(input.scope.clone());
            return output.automaton(&scoped.construct(construction, names)?);
        }
    }
    output.automaton(&language.construct(construction, names)?)
}

pub fn dfa(language: &Language, arguments: &DfaArguments, mut output: Output<'_>) -> Outcome {
    let mut dfa = if !arguments.no_minimize && !output.options.explain && arguments.method.is_none()
    {
        language.to_dfa()?
    } else {
        let nfa = language.automaton(Method::Glushkov)?;
        let is_dfa = nfa.is_deterministic() && !arguments.no_minimize;
        output.explain(|| if is_dfa { Ok(Vec::new()) } else { explain::subsets(&nfa) })?;
        let subsets = || {
            if is_dfa {
                Ok::<_, Error>(automaton::into_dfa(nfa.clone().into_owned())?)
            } else if arguments.names {
                Ok(kleene::named_subsets(&nfa)?.dfa)
            } else {
                Ok(automaton::determinize(&nfa)?)
            }
        };
        if !arguments.no_minimize && arguments.method != Some(minimize::Method::Brzozowski) {
            output.explain(|| explain::minimization(&subsets()?))?;
        }
        match arguments.method {
            _ if arguments.no_minimize => subsets()?,
            None => minimize::minimal_dfa(&*subsets()?)?,
            Some(method) => method.apply(&nfa)?,
        }
    };
    if arguments.complete {
        dfa = automaton::complete(
            &dfa,
            &input::universe(std::slice::from_ref(language), output.options, "completion")?,
        )?;
    }
    output.automaton(&dfa)
}

/// The method that the options come to, if they name one.
pub fn reduce_method(arguments: &ReduceArguments) -> Result<Option<ReduceMethod>, Failure> {
    match (arguments.method, arguments.effort) {
        (method, None) => Ok(method),
        (None | Some(ReduceMethod::Search), Some(_)) => Ok(Some(ReduceMethod::Search)),
        _ => usage("--effort is for the method search"),
    }
}

pub fn reduce(language: &Language, arguments: &ReduceArguments, mut output: Output<'_>) -> Outcome {
    let method = reduce_method(arguments)?.unwrap_or(ReduceMethod::Both);
    let reduction = match method {
        ReduceMethod::Search => {
            return smallest(language, arguments.effort.unwrap_or_default(), output);
        }
        // These two depend only on the language.
        ReduceMethod::Residual => {
            output.remark("A state for each residual that is no union of smaller ones");
            return output.automaton(&Reduction::Residual.apply(&*language.to_dfa()?)?);
        }
        ReduceMethod::Universal => {
            output.remark(
                "A state for each pair (X, Y) with XY in the language, of which neither can grow",
            );
            return output.automaton(&Reduction::Universal.apply(&*language.to_dfa()?)?);
        }
        ReduceMethod::Both => Reduction::Both,
        ReduceMethod::Quotient => Reduction::Quotient,
        ReduceMethod::Coquotient => Reduction::Coquotient,
        ReduceMethod::Simulation => Reduction::Simulation,
        ReduceMethod::Characteristic => Reduction::Characteristic,
        ReduceMethod::Minimal => return usage(ONLY_RATIONAL),
        ReduceMethod::EpsilonLoops => Reduction::EpsilonLoops,
        ReduceMethod::Trim => Reduction::Trim,
        ReduceMethod::Backward => Reduction::Backward,
        ReduceMethod::Forward => Reduction::Forward,
    };
    let nfa = language.automaton(Method::Glushkov)?;
    output.explain(|| match method {
        ReduceMethod::Both | ReduceMethod::Quotient => explain::rounds(&nfa),
        ReduceMethod::Coquotient => explain::rounds(&automaton::reverse(&nfa)?),
        ReduceMethod::Characteristic => explain::multiplicities(&nfa),
        _ => explain::useful_states(&nfa),
    })?;
    output.automaton(&reduction.apply(&nfa)?)
}

fn smallest(language: &Language, effort: Effort, mut output: Output<'_>) -> Outcome {
    let smallest = language.smallest_nfa(effort)?;
    let (nfa, bound) = (&smallest.automaton, smallest.lower_bound);
    if output.target == Target::Stats {
        let (states, edges, is_minimal) =
            (nfa.state_count(), nfa.arrow_count(), smallest.is_minimal());
        return output.finish(&format!(
            "{{\"states\":{states},\"edges\":{edges},\"minimal\":{is_minimal},\"lower_bound\":{bound}}}\n"
        ));
    }
    output.remark(
        "The smallest of several automata, and of a search through the universal automaton",
    );
    let outcome = output.automaton(nfa)?;
    if smallest.is_minimal() {
        tell("note", "this is minimal: no NFA for the language has fewer states");
    } else {
        tell(
            "note",
            format!("this is not proved minimal; the lower bound on its states is {bound}"),
        );
    }
    Ok(outcome)
}

pub fn decode(language: &Language, mut output: Output<'_>) -> Outcome {
    let Some(regex) = language.as_regex() else {
        return usage(
            "decode takes an expression, such as `kleene encode` prints, and this is an automaton",
        );
    };
    output.explain(|| explain::decoding(regex))?;
    output.automaton(&roundtrip::decode(regex)?)
}
