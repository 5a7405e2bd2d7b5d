//! Reviews a change to a pattern: what it newly takes, what it loses, and whether it is safe to run.

use std::time::Duration;

use kleene::{Cost, Error, Language, Limits, SharedBudget, Syntax, shorten};

fn main() -> Result<(), Error> {
    // The patterns may come from anyone, so the whole review has one deadline.
    let budget = SharedBudget::new().with_timeout(Duration::from_secs(60));
    Limits::default().with_budget(budget).apply(|| review(r"[a-z]+(-[a-z]+)*", r"([a-z]+-?)+"))
}

fn review(old: &str, new: &str) -> Result<(), Error> {
    let old = Language::parse(old, Syntax::Python)?;
    let new = Language::parse(new, Syntax::Python)?;
    let for_python = shorten::Options::default().with_dialect(Syntax::Python);

    for (change, words) in [("gains", new.difference(&old)?), ("loses", old.difference(&new)?)] {
        if words.is_empty()? {
            println!("it {change} nothing");
            continue;
        }
        println!("it {change} {}", words.to_text(for_python)?);
        for word in words.iter_words()?.take(2) {
            println!("  such as {}", word?.quoted());
        }
    }

    if let Some(verdict) = new.backtracking()?.filter(|verdict| verdict.cost > Cost::Linear) {
        let safe = new.to_text(for_python.with_backtracking(Cost::Linear))?;
        println!("it is {} to match; {safe} is linear", verdict.cost);
        assert_eq!(Language::parse(&safe, Syntax::Python)?.equivalence(&new)?, None);
    }
    Ok(())
}
