//! The commands that answer a question.

use kleene::automaton::{self, StateId};
use kleene::formats::Format;
use kleene::minimize::{self, MorphismError};
use kleene::psi::Method;
use kleene::wording::message;
use kleene::{Error, Language, LongWord, Nfa, Side, Verdict, Word, explain};
use serde_json::{Value, json};

use super::Outcome;
use crate::failure::{Answer, tell, usage};
use crate::options::Target;
use crate::output::Output;

pub fn equiv([left, right]: [&Language; 2], output: Output<'_>) -> Outcome {
    compared(left.long_equivalence(right)?, output)
}

pub fn subset([left, right]: [&Language; 2], output: Output<'_>) -> Outcome {
    compared(left.long_inclusion(right)?.map(|word| (word, Side::Left)), output)
}

pub fn empty(language: &Language, output: Output<'_>) -> Outcome {
    match language.shortest_word()? {
        Some(word) => output.plain(&format!("no: {} is accepted\n", word.quoted()), Answer::No),
        None => output.plain("yes\n", Answer::Yes),
    }
}

fn compared(difference: Option<(LongWord, Side)>, output: Output<'_>) -> Outcome {
    let Some((word, side)) = difference else { return output.plain("yes\n", Answer::Yes) };
    let side = if side == Side::Left { "first" } else { "second" };
    output.plain(&format!("no: {} is accepted only by the {side}\n", word.quoted()), Answer::No)
}

pub fn info(language: &Language, mut output: Output<'_>) -> Outcome {
    if output.target == Target::Stats {
        return match language.as_regex() {
            Some(regex) => output.expression(regex),
            None => output.automaton(&*language.automaton(Method::Glushkov)?),
        };
    }
    let properties = match language.properties() {
        Err(Error::Limit(limit)) if language.is_expression() && limit.limit().is_some() => {
            let Ok(word) = language.shortest_word() else { return Err(limit.into()) };
            tell("note", message!["the rest is left out: ", &limit]);
            return print_facts(
                emptiness(word.map(|word| word.to_word()).transpose()?.as_ref()),
                output,
            );
        }
        outcome => outcome?,
    };
    let nfa = &properties.automaton;
    let ambiguity = properties.ambiguity.as_ref();
    output.explain(|| explain::local_sets(nfa))?;
    output.explain(|| explain::cut_vertices(nfa))?;
    let mut facts: Vec<(&str, Value)> =
        Vec::from_iter(language.as_regex().map(|regex| ("letters", json!(regex.letters()))));
    facts.extend([
        ("states", json!(nfa.state_count())),
        ("edges", json!(nfa.arrow_count())),
        ("deterministic", json!(nfa.is_deterministic())),
        ("co-deterministic", json!(nfa.is_codeterministic())),
        ("trim", json!(properties.is_trim)),
        ("ambiguous", json!(ambiguity.map(Option::is_some))),
    ]);
    if let Some(is_strongly_so) = properties.is_strongly_unambiguous {
        facts.extend([
            ("weakly unambiguous", json!(ambiguity.map(Option::is_none))),
            ("strongly unambiguous", json!(is_strongly_so)),
        ]);
    }
    let is_json = output.target == Target::File(Format::Json);
    if language.as_pattern().is_some() {
        let verdict = properties.backtracking.as_ref();
        if is_json {
            facts.extend([
                ("backtracking", json!(verdict.map(|verdict| verdict.cost.name()))),
                ("degree", json!(verdict.and_then(|verdict| verdict.cost.degree()))),
            ]);
        } else {
            let bound = |verdict: &Verdict| if verdict.is_exact() { "" } else { "at most " };
            let cost = verdict.map(|verdict| format!("{}{}", bound(verdict), verdict.cost));
            facts.push(("backtracking", json!(cost)));
        }
    }
    facts.extend([
        ("local", json!(properties.is_local)),
        ("empty", json!(properties.shortest_word.is_none())),
        ("finite", json!(properties.is_finite)),
    ]);
    facts.extend(
        properties.shortest_word.as_ref().map(|word| ("shortest word", json!(word.to_string()))),
    );
    if let Some(Some(found)) = ambiguity {
        let path =
            |states: &[StateId]| Value::from_iter(states.iter().map(|&state| nfa.name(state)));
        facts.extend([
            ("ambiguous word", json!(found.word.to_string())),
            ("one path", path(&found.paths[0])),
            ("another path", path(&found.paths[1])),
        ]);
    }
    print_facts(facts, output)
}

fn emptiness(shortest: Option<&Word>) -> Vec<(&'static str, Value)> {
    let mut facts = vec![("empty", json!(shortest.is_none()))];
    facts.extend(shortest.map(|word| ("shortest word", json!(word.to_string()))));
    facts
}

fn print_facts(facts: Vec<(&str, Value)>, output: Output<'_>) -> Outcome {
    if output.target == Target::File(Format::Json) {
        return output.finish(&format!(
            "{}\n",
            Value::from_iter(
                facts.into_iter().map(|(name, value)| (name.replace([' ', '-'], "_"), value))
            )
        ));
    }
    let line = |(name, value): (&str, Value)| match value {
        Value::Null => format!("{name}: unknown, since finding out takes too long\n"),
        Value::Bool(holds) => format!("{name}: {}\n", if holds { "yes" } else { "no" }),
        Value::String(cost) if name == "backtracking" => format!("{name}: {cost}\n"),
        Value::String(word) => format!("{name}: {}\n", Word::from(&*word).quoted()),
        Value::Array(states) => format!(
            "{name}: {}\n",
            states
                .iter()
                .filter_map(Value::as_str)
                .map(|state| state.escape_debug().to_string())
                .collect::<Vec<_>>()
                .join(" ")
        ),
        number => format!("{name}: {number}\n"),
    };
    output.plain(&facts.into_iter().map(line).collect::<String>(), Answer::Yes)
}

pub fn morphism([source, target]: [&Language; 2], pairs: &[String], output: Output<'_>) -> Outcome {
    let (source, target) =
        (source.automaton(Method::Glushkov)?, target.automaton(Method::Glushkov)?);
    if pairs.is_empty() {
        let Some(map) = automaton::isomorphism(&source, &target)? else {
            return output.plain("isomorphic: no\n", Answer::No);
        };
        let pairs: Vec<String> = source
            .states()
            .zip(map)
            .map(|(state, image)| format!("{}={}", source.name(state), target.name(image)))
            .collect();
        return output.plain(&format!("isomorphic: yes, by {}\n", pairs.join(",")), Answer::Yes);
    }
    let mut map = vec![None; source.state_count()];
    for pair in pairs {
        let states = pair.split_once('=').and_then(|(state, image)| {
            source.state_named(state.trim()).zip(target.state_named(image.trim()))
        });
        let Some((state, image)) = states else {
            return usage(format!(
                "--map: `{pair}` is not a state of the first automaton, =, and a state of the second"
            ));
        };
        if map[state.index()].replace(image).is_some_and(|other| other != image) {
            return usage(format!("--map gives the state {} two images", source.name(state)));
        }
    }
    let map: Vec<StateId> = source
        .states()
        .map(|state| {
            map[state.index()].map_or_else(
                || usage(format!("--map gives the state {} no image", source.name(state))),
                Ok,
            )
        })
        .collect::<Result<_, _>>()?;
    type Check = fn(&Nfa, &Nfa, &[StateId]) -> Result<(), MorphismError>;
    let checks: [(&str, Check); 3] = [
        ("morphism", minimize::check_morphism),
        ("quotient", minimize::check_quotient),
        ("co-quotient", minimize::check_coquotient),
    ];
    let mut text = String::new();
    let mut is_morphism = false;
    for (name, check) in checks {
        let verdict = match check(&source, &target, &map) {
            Ok(()) => (is_morphism = true, "yes".into()).1,
            Err(MorphismError::Limit(limit)) => return Err(limit.into()),
            Err(MorphismError::ArrowLost(state)) => {
                format!("no, an arrow of the state {} has no image", source.name(state))
            }
            Err(MorphismError::NotSurjective(state)) => format!(
                "no, nothing maps to the state {} or to one of its arrows",
                target.name(state)
            ),
            Err(MorphismError::NotLocallySurjective(state)) => {
                format!("no, the state {} lacks an arrow that its image has", source.name(state))
            }
            Err(other) => format!("no, {other}"),
        };
        text += &format!("{name}: {verdict}\n");
    }
    output.plain(&text, is_morphism.into())
}
