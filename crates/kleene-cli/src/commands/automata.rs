//! The commands that give an automaton.

use kleene::automaton::{self, Closure, LocalSets};
use kleene::psi::{self, Method};
use kleene::roundtrip::{self, WeightedAutomaton};
use kleene::{Dfa, Error, Language, Nfa, explain, minimize};

use super::{Outcome, expression_of};
use crate::arguments::{DfaArguments, DfaMethod, NfaArguments, NfaMethod, ReduceMethod};
use crate::failure::{Failure, usage};
use crate::input::{self, Input};
use crate::output::Output;

pub const ONLY_RATIONAL: &str =
    "the method minimal needs --weights rational; `kleene dfa` gives the minimal DFA of a language";

pub fn nfa(input: &Input, arguments: &NfaArguments, mut output: Output<'_>) -> Outcome {
    let nfa = match (arguments.method, input.language.as_nfa()) {
        (None, _) => {
            output.remark("The smallest of the cheap constructions, after quotient and co-quotient; --method shows the steps of one");
            input.language.to_nfa()?
        }
        (Some(NfaMethod::Local), _) => {
            let nfa = input.language.automaton(Method::Antimirov)?;
            output.explain(|| explain::local_sets(&nfa))?;
            LocalSets::of(&nfa)?.automaton()?
        }
        (Some(method @ (NfaMethod::Continuations | NfaMethod::Distributed)), _) => {
            let build = if method == NfaMethod::Continuations {
                psi::continuations
            } else {
                psi::distributed_derivatives
            };
            let regex = expression_of(&input.language)?;
            if input.scope.binds(&regex) {
                return Err(psi::Error::Unsupported("variables").into());
            }
            if regex.is_unrestricted() {
                return Err(psi::Error::Unsupported("the unrestricted operators").into());
            }
            let terms = build(&regex)?;
            if arguments.names {
                terms.named(|term| explain::show(term, output.dialect))?
            } else {
                terms.into_automaton()
            }
        }
        (Some(NfaMethod::Construction(Method::BerrySethi)), Some(nfa)) => {
            output.explain(|| explain::berry_sethi(nfa))?;
            determinize(&automaton::followers(nfa)?, arguments.names)?.into()
        }
        (Some(NfaMethod::Construction(method)), _) => {
            let regex = expression_of(&input.language)?;
            let dialect = output.dialect;
            output.explain(|| explain::construction(method, &regex, &input.scope, dialect))?;
            if arguments.names {
                method
                    .build_named(&regex, &input.scope, |term| explain::show(term, output.dialect))?
            } else {
                method.build(&regex, &input.scope)?
            }
        }
    };
    output.automaton(&nfa)
}

fn determinize(nfa: &Nfa, has_names: bool) -> Result<Dfa, Error> {
    if !has_names {
        return Ok(automaton::determinize(nfa)?);
    }
    let subsets = automaton::subsets(nfa)?;
    Ok(automaton::into_dfa(
        Nfa::from(subsets.dfa)
            .with_names(|state| nfa.name_set(subsets.members[state.index()].iter().copied())),
    )?)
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
                Ok(automaton::into_dfa(nfa.clone().into_owned())?)
            } else {
                determinize(&nfa, arguments.names)
            }
        };
        if !arguments.no_minimize && arguments.method != Some(DfaMethod::Brzozowski) {
            output.explain(|| explain::minimization(&subsets()?))?;
        }
        match arguments.method {
            _ if arguments.no_minimize => subsets()?,
            None => minimize::minimal_dfa(&*subsets()?)?,
            Some(DfaMethod::Hopcroft) => minimize::hopcroft(&subsets()?)?,
            Some(DfaMethod::Moore) => minimize::moore(&subsets()?)?,
            Some(DfaMethod::Brzozowski) => minimize::brzozowski(&nfa)?,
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
    let without_epsilon = |closure| {
        Ok::<_, Failure>(automaton::trim(&*automaton::remove_epsilon(&nfa, closure)?)?.into_owned())
    };
    output.explain(|| match method {
        ReduceMethod::Both | ReduceMethod::Quotient => explain::rounds(&nfa),
        ReduceMethod::Coquotient => explain::rounds(&automaton::reverse(&nfa)?),
        ReduceMethod::Characteristic => explain::multiplicities(&nfa),
        _ => explain::useful_states(&nfa),
    })?;
    output.automaton(&match method {
        ReduceMethod::Both => minimize::reduce(&nfa)?,
        ReduceMethod::Quotient => minimize::quotient(&nfa)?.automaton,
        ReduceMethod::Coquotient => minimize::coquotient(&nfa)?.automaton,
        ReduceMethod::Simulation => minimize::reduce_by_simulation(&nfa)?,
        ReduceMethod::Characteristic => WeightedAutomaton::new(&nfa)
            .smallest_characteristic_coquotients()?
            .first()
            .map_or_else(|| Ok(nfa.clone().into_owned()), WeightedAutomaton::support)?,
        ReduceMethod::Minimal => return usage(ONLY_RATIONAL),
        ReduceMethod::EpsilonLoops => automaton::without_epsilon_loops(&nfa)?,
        ReduceMethod::Trim => automaton::trim(&nfa)?.into_owned(),
        ReduceMethod::Backward => without_epsilon(Closure::Backward)?,
        ReduceMethod::Forward => without_epsilon(Closure::Forward)?,
    })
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
