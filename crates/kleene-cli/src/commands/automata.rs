//! The commands that give an automaton.

use kleene::psi::Method;
use kleene::{Construction, Error, Language, Reduction, automaton, explain, minimize, roundtrip};

use super::Outcome;
use crate::arguments::{DfaArguments, NfaArguments, ReduceMethod};
use crate::failure::usage;
use crate::input::{self, Input};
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

pub fn reduce(language: &Language, method: ReduceMethod, mut output: Output<'_>) -> Outcome {
    let nfa = language.automaton(Method::Glushkov)?;
    output.explain(|| match method {
        ReduceMethod::Both | ReduceMethod::Quotient => explain::rounds(&nfa),
        ReduceMethod::Coquotient => explain::rounds(&automaton::reverse(&nfa)?),
        ReduceMethod::Characteristic => explain::multiplicities(&nfa),
        _ => explain::useful_states(&nfa),
    })?;
    let reduction = match method {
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
    output.automaton(&reduction.apply(&nfa)?)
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
