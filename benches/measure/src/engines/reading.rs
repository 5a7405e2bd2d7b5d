//! Whether each pattern is read as its own engine reads it, and how soon.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use kleene::pattern::{Engine, Options, ParseError};
use kleene::{Error, Language, Pattern};
use xtask::{Failure, Outcome};

use super::cases::Case;
use super::run::{self, Question, Verdict};
use super::{Tally, known};

const MOST_FOR_NINE_IN_TEN: Duration = Duration::from_millis(20);
const MOST_FOR_ANY: Duration = Duration::from_secs(2);

/// Says whether enough of them are read, and soon enough ready for a first word.
pub fn time(cases: &[Case], least_share: f64) -> bool {
    let mut times = Vec::new();
    for case in cases {
        let ready = |search: bool| {
            let start = Instant::now();
            let language = Language::parse(&case.text, case.options.with_search(search));
            language.and_then(|language| language.contains("a")).ok().map(|_| start.elapsed())
        };
        let Some((whole, search)) = ready(false).zip(ready(true)) else { continue };
        let time = whole.max(search);
        if time > MOST_FOR_ANY / 10 {
            println!("    {time:.2?} for {:?}", case.text);
        }
        times.push(time);
    }
    times.sort();
    let share = times.len() as f64 / cases.len() as f64;
    let nine_in_ten = times.get(times.len() * 9 / 10).copied().unwrap_or_default();
    let worst = times.last().copied().unwrap_or_default();
    println!(
        "  {} of {} are read ({:.1}%); nine in ten are ready within {nine_in_ten:.2?}, and all within {worst:.2?}",
        times.len(),
        cases.len(),
        100.0 * share
    );
    share >= least_share && nine_in_ten <= MOST_FOR_NINE_IN_TEN && worst <= MOST_FOR_ANY
}

pub fn compare(cases: &[Case], engines: &[Engine]) -> Outcome {
    let mut holds = true;
    for &engine in engines {
        let own: Vec<&Case> = cases.iter().filter(|case| case.options.engine == engine).collect();
        if own.is_empty() {
            continue;
        }
        let questions: Vec<Question> =
            own.iter().map(|case| question(&case.text, case.options, &case.words)).collect();
        let mut tally = Tally::default();
        let mut refusals = BTreeMap::<String, usize>::new();
        for (case, answer) in own.iter().zip(run::ask(engine, &questions)?) {
            let shown = format!("{:?} with flags {:?}", case.text, case.options.flags.to_string());
            tally.patterns += 1;
            match (Pattern::parse(&case.text, case.options), answer) {
                (Ok(_), Some(verdicts)) => {
                    if let Some(fault) = first_fault(case, &verdicts, &mut tally)? {
                        tally.disagree(format!("{shown} {fault}"));
                    }
                }
                (Ok(pattern), None) if known::may_not_compile(engine, &pattern.notes()) => {}
                (Ok(_), None) => tally.disagree(format!("{shown} is read, and does not compile")),
                (Err(_), None) => *refusals.entry("invalid there too".into()).or_default() += 1,
                (Err(ParseError::Syntax(error)), Some(_))
                    if known::may_refuse(engine, &error.cause) =>
                {
                    *refusals.entry(error.cause.to_string()).or_default() += 1;
                }
                (Err(error), Some(_)) => {
                    let cause = error.to_string();
                    tally.disagree(format!(
                        "{shown} compiles, but: {}",
                        cause.lines().next().unwrap_or_default()
                    ));
                }
            }
        }
        holds &= tally.report("reading", engine, "");
        for (cause, count) in refusals {
            println!("    {count} refused: {cause}");
        }
    }
    Ok(holds)
}

pub fn question<'a>(text: &str, options: Options, words: &'a [String]) -> Question<'a> {
    let is_literal = options.engine == Engine::JavaScript
        && Pattern::parse(text, options)
            .is_ok_and(|pattern| text.starts_with('/') && pattern.span(pattern.root()).start > 0);
    Question { text: text.to_owned(), flags: options.flags, is_literal, words }
}

fn first_fault(
    case: &Case,
    verdicts: &[Option<Verdict>],
    tally: &mut Tally,
) -> Result<Option<String>, Failure> {
    let read = |search: bool| {
        let pattern = Pattern::parse(&case.text, case.options.with_search(search))?;
        Ok::<_, Error>((pattern.notes(), Language::from_pattern(pattern)?))
    };
    let (whole_notes, whole) = read(false)?;
    let (search_notes, search) = read(true)?;
    let mut faults = Vec::new();
    for (word, verdict) in case.words.iter().zip(verdicts) {
        let is_known = known::may_keep_a_line_break(case.options.engine, &case.text, word)
            || known::may_not_fold(case.options.engine, &case.text, word);
        let Some(theirs) = *verdict else { continue };
        if is_known {
            continue;
        }
        tally.words += 1;
        if whole.contains(word)? != theirs.is_whole && !known::is_noted(&whole_notes, word) {
            faults.push(format!("{} as a whole", word.escape_default()));
        } else if search.contains(word)? != theirs.is_found
            && !known::may_misjudge_search(case.options.engine, &case.text, word, theirs.is_found)
            && !known::is_noted(&search_notes, word)
        {
            faults.push(format!("{} in a search", word.escape_default()));
        }
    }
    let count = faults.len();
    faults.truncate(super::MOST_SHOWN);
    Ok((count > 0).then(|| format!("on {count} words: {}", faults.join(", "))))
}
