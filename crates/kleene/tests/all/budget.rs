//! One budget for a whole piece of work, through rayon and tokio.

use std::time::Instant;

use kleene::*;
use rayon::prelude::*;

fn subtract(left: &str, right: &str, syntax: Syntax) -> Result<String, Error> {
    let rest = Language::parse(left, syntax)?.difference(&Language::parse(right, syntax)?)?;
    rest.to_text(shorten::Options::default().with_dialect(syntax))
}

fn job() -> Result<String, Error> {
    subtract("[0-9]{1,3}", "0[0-9]+", Syntax::Regex)
}

fn steps_of(work: impl FnOnce()) -> u64 {
    let budget = SharedBudget::new();
    Limits::default().with_budget(budget.clone()).apply(work);
    budget.spent()
}

#[test]
fn a_budget_that_runs_out_gives_an_error_and_never_another_result() {
    let simplified = || {
        let pattern = Pattern::parse(r"^(?:[0-9]{1,}\-)(k|m|g|t)$", pattern::Engine::JavaScript)?;
        Ok(simplify::simplify(&pattern)?.pattern.text().to_owned())
    };
    let jobs: [&dyn Fn() -> Result<String, Error>; 5] = [
        &job,
        &|| subtract("[a-c]+", ".*(abc|cab|bb).*", Syntax::Python),
        &|| subtract("(?!a)[ab]{2,5}", "(ab|b)*", Syntax::Java),
        &|| "(a|b)*a(a|b)(a|b)|(a+)+".parse::<Language>()?.to_text(Default::default()),
        &simplified,
    ];
    for job in jobs {
        let expected = job().unwrap();
        let needed = steps_of(|| _ = job());
        let mut stopped = 0;
        for share in (0..40).map(|power| needed as f64 * 0.8_f64.powi(power)) {
            let budget = SharedBudget::new().with_steps(share as u64);
            match Limits::default().with_budget(budget).apply(job) {
                Ok(found) => assert_eq!(found, expected, "within {share} of {needed}"),
                Err(Error::Limit(LimitError::OutOfSteps { .. })) => stopped += 1,
                Err(other) => panic!("{other}"),
            }
        }
        assert!((30..40).contains(&stopped), "{expected}: {stopped}");
    }
}

#[test]
fn rayon_s_workers_draw_on_one_budget() {
    job().unwrap();
    let each = steps_of(|| _ = job());
    let run = |budget: &SharedBudget| {
        let limits = Limits::default().with_budget(budget.clone());
        (0..16).into_par_iter().filter(|_| limits.apply(job).is_ok()).count()
    };
    let ample = SharedBudget::new();
    assert_eq!((run(&ample), ample.spent()), (16, 16 * each));
    assert!(run(&SharedBudget::new().with_steps(4 * each)) < 16);
}

#[test]
fn tasks_on_one_thread_keep_their_own_limits() {
    let late = Limits::default().with_budget(SharedBudget::new().with_deadline(Instant::now()));
    let task = || async {
        tokio::task::yield_now().await;
        job()
    };
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
        let bounded = tokio::spawn(late.apply_async(task()));
        let free = tokio::spawn(task());
        let blocking = tokio::task::spawn_blocking(late.bind(job));
        assert!(free.await.unwrap().is_ok());
        for outcome in [bounded.await, blocking.await] {
            assert!(matches!(outcome, Ok(Err(Error::Limit(LimitError::OutOfTime { .. })))));
        }
    });
}

#[test]
fn a_verdict_is_found_once_for_a_pattern_and_its_results() {
    let parse = || Language::parse(r"(\w+\s?){1,40}[.!]", Syntax::Python).unwrap();
    let options = shorten::Options::default().with_dialect(Syntax::Python);
    let language = parse();
    let of_check = steps_of(|| _ = language.backtracking().unwrap());
    assert!(of_check > 0);
    assert_eq!(steps_of(|| _ = language.backtracking().unwrap()), 0);
    let of_text = steps_of(|| _ = parse().to_text(options).unwrap());
    assert!(steps_of(|| _ = language.to_text(options).unwrap()) <= of_text - of_check);
}

#[test]
fn a_bound_under_tight_limits_gives_way_to_the_exact_verdict() {
    let text = "(?=[ab]*a[ab]{6}c)(?![ab]*a[ab]{6}c)(a+)+";
    let language = Language::parse(text, Syntax::Python).unwrap();
    let verdict = || language.backtracking().unwrap().unwrap();
    assert!(!Limits::default().with_states(100).apply(verdict).is_exact());
    assert_eq!(verdict().cost, Cost::Linear);
}

#[test]
fn optional_work_passes_on_all_but_its_own_limit() {
    let work = || Ok::<_, Error>(limits::Budget::new("counting").steps(1_000_000)?);
    assert_eq!(limits::optionally(10, work), Ok(None));
    let switch = Cancellation::default();
    switch.cancel();
    let cancelled =
        Limits::default().with_cancellation(switch).apply(|| limits::optionally(10, work));
    assert!(matches!(cancelled, Err(Error::Limit(LimitError::Cancelled { .. }))));
    assert!(matches!(limits::optionally(1000, || "(".parse::<Language>()), Err(Error::Parse(_))));
}
