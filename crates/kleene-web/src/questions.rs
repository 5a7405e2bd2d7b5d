//! Test words, their paths, and the cost of backtracking.

use kleene::limits::optionally;
use kleene::{Check, Cost, SymbolSet, Use, Word, automaton, diagram, shorten};

use crate::failure::{Failure, all_worded};
use crate::meaning::Meaning;
use crate::outcome::Plain;
use crate::protocol::{Hop, Item, Judgement, Path, Source, Span, Verdict, Words};
use crate::{input, results};

const EXAMPLES: usize = 5;
/// They are found at each keystroke, so they get some hundredths of a second.
const MOST_STEPS_FOR_EXAMPLES: u64 = 20_000_000;
const LONGEST_EXAMPLE: usize = 60;
/// The rest of a longer path is lit, but not spelled out.
const MOST_EDGES_LISTED: usize = 40;

pub fn words(source: &Source, lines: &[String]) -> Result<Words, Failure> {
    let language = match input::read(source)?.meaning {
        Meaning::Language(language) => language,
        Meaning::Series(series) => {
            return Ok(Words { judgements: series.weigh(lines)?, examples: Vec::new() });
        }
    };
    let mut judgements = Vec::new();
    for line in lines {
        let is_accepted = language.accepts(&language.read_word(line)?)?;
        judgements.push(Judgement { is_accepted, weight: None });
    }
    let first = optionally(MOST_STEPS_FOR_EXAMPLES, || language.readable_words(EXAMPLES))?
        .unwrap_or_default();
    let examples = first.iter().filter(|word| word.len() <= LONGEST_EXAMPLE).map(kleene::word_line);
    Ok(Words { judgements, examples: examples.collect() })
}

pub fn path(item: &Item, line: &str) -> Result<Path, Failure> {
    let outcome = results::outcome(item)?;
    let Some(nfa) = outcome.automaton() else {
        return Err(Failure::plain("only an automaton has paths"));
    };
    let word = kleene::read_word(line, nfa.alphabet());
    let Some(path) = automaton::path(nfa, &word)? else {
        let ending = "There is no initial state.".into();
        return Ok(Path { states: Vec::new(), is_accepting: false, hops: Vec::new(), ending });
    };

    let name = |state| diagram::shown_name(&nfa.name(state));
    let mut hops = vec![Hop { symbol: String::new(), state: name(path.start) }];
    let mut symbols = word.iter().cloned().map(SymbolSet::from);
    for edge in path.edges.iter().take(MOST_EDGES_LISTED) {
        let read = if edge.is_epsilon() { None } else { symbols.next() };
        let symbol = diagram::caption(read.as_ref(), &diagram::Options::default());
        hops.push(Hop { symbol, state: name(edge.target) });
    }
    let ending = match word.get(path.symbols_read()) {
        _ if path.is_accepting => "It ends in a final state.".into(),
        Some(next) => format!("No path goes on with {}.", Word::from_iter([next.clone()]).quoted()),
        None => "No path ends in a final state.".into(),
    };
    let states = path.states().map(|state| state.index()).collect();
    Ok(Path { states, is_accepting: path.is_accepting, hops, ending })
}

pub fn check(source: &Source) -> Result<Verdict, Failure> {
    let input = input::read(source)?;
    let language = input.language("an engine")?;
    if !language.symbols().names().is_empty() {
        return Err(Failure::plain("no engine runs this, since it has named symbols"));
    }
    let mut notes = Vec::new();
    let pattern = match language.to_pattern()? {
        Some(pattern) => Some(pattern),
        None => {
            notes.push("this is the cost of its short pattern".into());
            let dialect = Some(input.dialect).filter(|dialect| dialect.syntax.is_pattern());
            let options = shorten::Options::default().with_dialect(dialect.unwrap_or_default());
            Plain::shortest(language, options)?.language.to_pattern()?
        }
    };
    let pattern = pattern.ok_or_else(|| Failure::plain("this has no pattern for an engine"))?;
    let check = Check::new(pattern, None)?;
    notes.extend(all_worded(&check.remarks()));
    notes.extend(all_worded(check.about_worse_uses()));
    notes.extend(all_worded(&check.pattern.note_on_stack()));
    let Check { pattern, verdict, replacement, .. } = &check;
    let competing = verdict.competing.iter().map(|span| Span::of(pattern.text(), span.clone()));
    Ok(Verdict {
        pattern: pattern.text().into(),
        cost: verdict.cost.to_string(),
        is_linear: verdict.cost == Cost::Linear,
        usage: match pattern.options().usage() {
            Use::Whole => "to match a whole word",
            Use::Prefix => "to match at the start",
            Use::All => "to take all matches",
            _ => "in a search",
        },
        competing: competing.collect(),
        competition_heading: check.competition_heading(),
        attack: verdict.attack.as_ref().map(ToString::to_string),
        replacement: replacement.as_ref().map(|printed| printed.text.clone()),
        replacement_heading: check.replacement_heading(),
        notes,
    })
}
