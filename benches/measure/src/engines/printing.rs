//! Whether what is printed for an engine compiles there, and has the language that it should.

use kleene::pattern::{Engine, Note, Options};
use kleene::regex_ast::PrintError;
use kleene::{Dialect, Effort, Error, Language, Limits, Printed, shorten};
use xtask::{Failure, Outcome};

use super::cases::Case;
use super::reading::question;
use super::{Tally, known, run};

/// What one result may take. A pattern that needs more is counted and left out, so that a few do not
/// take the whole run.
const MOST_STATES: u64 = 5_000;
const MOST_STEPS: u64 = 30_000_000;
const MOST_CHARACTERS: u64 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    Translate,
    TranslateSearch,
    ThroughDfa,
    /// The result of an operation, which keeps the pattern's flags and has no text of its own.
    Intersect,
    IntersectSearch,
}

impl Job {
    fn is_search(self) -> bool {
        matches!(self, Self::TranslateSearch | Self::IntersectSearch)
    }
}

struct Trial<'a> {
    case: &'a Case,
    job: Job,
    printed: Printed,
    target: Options,
    expected: Vec<bool>,
}

/// Each pattern goes to each engine, by one of the jobs in turn.
pub fn compare(cases: &[Case], engines: &[Engine]) -> Outcome {
    const JOBS: [Job; 5] = [
        Job::Translate,
        Job::TranslateSearch,
        Job::ThroughDfa,
        Job::Intersect,
        Job::IntersectSearch,
    ];
    let limits = Limits::default()
        .with_states(MOST_STATES)
        .with_steps(MOST_STEPS)
        .with_length(MOST_CHARACTERS);
    let mut holds = true;
    for (first_job, &engine) in engines.iter().enumerate() {
        let mut tally = Tally::default();
        let mut trials = Vec::new();
        let mut too_large = 0;
        let start = std::time::Instant::now();
        for (case, &job) in cases.iter().zip(JOBS.iter().cycle().skip(first_job)) {
            match limits.apply(|| trial(case, job, engine)) {
                Ok(trial) => trials.push(trial),
                Err(Error::Parse(_)) => {}
                Err(Error::Limit(_)) => too_large += 1,
                Err(Error::Print(PrintError::Lacks(
                    Engine::Posix,
                    kleene::pattern::Feature::LargeClass,
                ))) => too_large += 1,
                Err(error) => tally
                    .disagree(format!("{job:?} of {:?} {:?}: {error}", case.text, case.options)),
            }
        }
        let time = start.elapsed();
        judge(engine, &trials, &mut tally)?;
        holds &= tally.report(
            "printing for",
            engine,
            &format!("; {too_large} are too large to try; written in {time:.1?}"),
        );
    }
    Ok(holds)
}

fn trial(case: &Case, job: Job, engine: Engine) -> Result<Trial<'_>, Error> {
    let language = Language::parse(&case.text, case.options.with_search(job.is_search()))?;
    // For its own engine, a result has to be right with the flags that were given, too.
    let target = if engine == case.options.engine { case.options } else { engine.into() };
    let options =
        shorten::Options::default().with_dialect(Dialect::from(target)).with_effort(Effort::Fast);
    let printed = match job {
        Job::ThroughDfa => Language::from(language.to_dfa()?).to_text_with_notes(options)?,
        Job::Intersect | Job::IntersectSearch => {
            let dialect = options.dialect.with_search(job.is_search());
            language.intersection(&language)?.to_text_with_notes(options.with_dialect(dialect))?
        }
        Job::Translate | Job::TranslateSearch => language.translate(options)?,
    };
    let expected =
        case.words.iter().map(|word| language.contains(word)).collect::<Result<_, _>>()?;
    Ok(Trial { case, job, printed, target, expected })
}

fn judge(engine: Engine, trials: &[Trial], tally: &mut Tally) -> Result<(), Failure> {
    let mut asked = Vec::new();
    let mut questions = Vec::new();
    for trial in
        trials.iter().filter(|trial| !known::is_for_another_version(engine, &trial.printed.notes))
    {
        let with_flags = Some(trial.target).filter(|target| {
            !target.flags.is_empty() && !trial.printed.notes.contains(&Note::WithoutFlags)
        });
        for options in with_flags.into_iter().chain([engine.into()]) {
            questions.push(question(&trial.printed.text, options, &trial.case.words));
            asked.push(trial);
        }
    }
    for (trial, answer) in asked.into_iter().zip(run::ask(engine, &questions)?) {
        let Trial { case, job, printed, .. } = trial;
        let text: String = printed.text.chars().take(200).collect();
        let source = case.options.engine.syntax_name();
        let shown = format!(
            "{job:?} of {source} {:?} with flags {:?} is {text:?}",
            case.text,
            case.options.flags.to_string()
        );
        tally.patterns += 1;
        let Some(verdicts) = answer else {
            if !known::may_not_compile(engine, &printed.notes) {
                tally.disagree(format!("{shown}, which does not compile"));
            }
            continue;
        };
        for ((word, verdict), &expected) in case.words.iter().zip(verdicts).zip(&trial.expected) {
            let Some(verdict) = verdict else { continue };
            if known::is_noted(&printed.notes, word) {
                continue;
            }
            if job.is_search()
                && known::may_misjudge_search(engine, &printed.text, word, verdict.is_found)
            {
                continue;
            }
            tally.words += 1;
            if expected != if job.is_search() { verdict.is_found } else { verdict.is_whole } {
                tally.disagree(format!("{shown}, which differs on {}", word.escape_default()));
                break;
            }
        }
    }
    Ok(())
}
