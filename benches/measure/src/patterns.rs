//! `check-patterns`: which real patterns are read, and whether the `regex` crate agrees on them.

use std::collections::BTreeMap;
use std::path::Path;

use kleene::regex_ast::{Cause, ParseError};
use kleene::{Dialect, Error, Language, Nfa, Symbol, automaton, psi};
use testkit::Rng;
use xtask::{Failure, Outcome};

use crate::data;

const WORDS_PER_PATTERN: usize = 20;

pub fn run(folder: &Path) -> Outcome {
    let mut rng = Rng::with_seed(1);
    let mut holds = true;
    for (name, least_share) in [("uap-all.txt", 0.99), ("regexlib-all.txt", 0.0)] {
        let text = data::text(&folder.join("patterns").join(name))?;
        for ascii in [true, false] {
            let mut causes = BTreeMap::<String, usize>::new();
            let mut compared = 0;
            for pattern in text.lines() {
                let dialect = Dialect::default().with_ascii(ascii);
                let outcome = Language::parse(pattern, dialect).and_then(|language| {
                    Ok(language.automaton(psi::Method::ThompsonOriginal)?.into_owned())
                });
                *causes
                    .entry(outcome.as_ref().map_or_else(cause, |_| "read".into()))
                    .or_default() += 1;
                // The crate reads some of the foreign spellings in another way, so it judges only its own dialect.
                let Ok(nfa) = outcome else { continue };
                if ascii {
                    continue;
                }
                let (Ok(anywhere), Ok(whole)) =
                    (regex::Regex::new(pattern), regex::Regex::new(&format!("^(?:{pattern})$")))
                else {
                    continue;
                };
                let searching = Language::parse(pattern, dialect.with_search(true))?;
                for word in words(&nfa, &mut rng)? {
                    compared += 1;
                    if nfa.accepts(&kleene::Word::from(&*word))? != whole.is_match(&word)
                        || searching.contains(&word)? != anywhere.is_match(&word)
                    {
                        println!("DISAGREES on {word:?}: {pattern}");
                        holds = false;
                    }
                }
            }
            println!(
                "{name}{}",
                if ascii {
                    " with --ascii".into()
                } else {
                    format!(", with {compared} words compared")
                }
            );
            for (cause, count) in &causes {
                println!("{count:>7}  {cause}");
            }
            holds &= causes
                .get("read")
                .is_some_and(|&count| count as f64 >= least_share * text.lines().count() as f64);
        }
    }
    Ok(holds)
}

fn cause(error: &Error) -> String {
    match error {
        Error::Parse(ParseError::Syntax(syntax)) => match syntax.cause() {
            Cause::BackReference => "back-reference".into(),
            Cause::Backtracking(what) => format!("not regular: {what}"),
            other => format!("invalid: {other}"),
        },
        Error::Limit(_) => "passes a limit".into(),
        other => other.to_string(),
    }
}

/// Random walks through the automaton, and each with one character changed, added or dropped.
pub fn words(nfa: &Nfa, rng: &mut Rng) -> Result<Vec<String>, Failure> {
    let nfa = automaton::trim(nfa)?;
    let mut words = vec![String::new()];
    for _ in 0..WORDS_PER_PATTERN / 2 {
        let mut state = rng.choice(nfa.initial()).copied();
        let mut word = Vec::new();
        while let Some(edge) = state
            .filter(|&state| word.len() < 300 && !(nfa.is_final(state) && rng.bool()))
            .and_then(|state| rng.choice(nfa.edges(state)))
        {
            let ranges =
                if edge.is_epsilon() { &[] } else { nfa.alphabet().class(edge.class).ranges() };
            word.extend(rng.choice(ranges).map(|&(low, high)| rng.char(low..=high)));
            state = Some(edge.target);
        }
        words.push(String::from_iter(&word));
        let start = rng.usize(..=word.len());
        let other =
            rng.choice(nfa.alphabet().classes()).and_then(|class| class.representative()).and_then(
                |symbol| if let Symbol::Char(character) = symbol { Some(character) } else { None },
            );
        let added = [other, rng.choice([' ', '\n', '_', 'é', '0']), None][rng.usize(..3)];
        word.splice(start..word.len().min(start + rng.usize(..2)), added);
        words.push(String::from_iter(word));
    }
    Ok(words)
}
