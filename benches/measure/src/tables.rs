//! `tables`: the seeded comparisons that the docs show.

use kleene::psi::{Method, Scope};
use kleene::roundtrip::{self, Options, Tagging};
use kleene::{Language, Regex, Syntax};
use testkit::{Features, Rng, random_regex, random_trim_nfa};
use xtask::{Failure, Outcome};

pub fn run() -> Outcome {
    println!("{}\n{}", constructions()?, tags()?);
    Ok(true)
}

fn constructions() -> Result<String, Failure> {
    let mut rng = Rng::with_seed(1);
    let one = |text: &str| Regex::parse(text, Syntax::Algebra).map(|regex| vec![regex]);
    let options: String =
        ('a'..='z').chain('A'..='Z').map(|letter| format!("(1+{letter})")).collect();
    let columns = [
        ("`(ab+b)*ba`", one("(ab+b)*ba")?),
        ("`(a+b)*a(a+b)^{8}`", one("(a+b)*a(a+b)^{8}")?),
        ("`(1+a)(1+b)…`, 52 letters", one(&options)?),
        (
            "random, 40 letters",
            (0..100).map(|_| random_regex(&mut rng, 40, "abc", Features::Plain)).collect(),
        ),
    ];
    let mut table = format!(
        "| Method | {} |\n|---|---|---|---|---|\n",
        columns.each_ref().map(|column| column.0).join(" | ")
    );
    for (name, method) in Method::ALL
        .iter()
        .map(|&(name, method)| (format!("`{name}`"), Some(method)))
        .chain([("no method".into(), None)])
    {
        table += &format!("| {name} |");
        for (_, regexes) in &columns {
            let (mut states, mut edges) = (0, 0);
            for regex in regexes {
                let nfa = if let Some(method) = method {
                    method.build(regex, &Scope::default())?
                } else {
                    Language::from(regex.clone()).to_nfa()?
                };
                states += nfa.state_count();
                edges += nfa.arrow_count();
            }
            table += &format!(
                " {:.0}/{:.0} |",
                states as f64 / regexes.len() as f64,
                edges as f64 / regexes.len() as f64
            );
        }
        table += "\n";
    }
    Ok(table)
}

fn tags() -> Result<String, Failure> {
    const SAMPLES: usize = 50;
    let mut rng = Rng::with_seed(1);
    let mut table = String::from(
        "| States | Sufficient | Searched | Searched, with no tag |\n|---|---|---|---|\n",
    );
    for states in [2, 3, 4, 5, 6, 8] {
        let mut sufficient = 0;
        let mut searched = 0;
        let mut bare = 0;
        for _ in 0..SAMPLES {
            let nfa = random_trim_nfa(&mut rng, states, "ab", 1.0);
            let count = |tagging| {
                roundtrip::encode(&nfa, Options::default().with_tagging(tagging))
                    .map(|encoding| encoding.tagged.tag_count())
            };
            let found = count(Tagging::Searched)?;
            sufficient += count(Tagging::Sufficient)?;
            searched += found;
            bare += usize::from(found == 0);
        }
        table += &format!(
            "| {states} | {:.2} | {:.2} | {bare} of {SAMPLES} |\n",
            sufficient as f64 / SAMPLES as f64,
            searched as f64 / SAMPLES as f64
        );
    }
    Ok(table)
}

#[test]
fn the_docs_show_these_tables() {
    for (page, table) in [("constructions.md", constructions()), ("round-trip.md", tags())] {
        let table = table.unwrap();
        assert!(
            crate::data::text(&xtask::root().join("docs").join(page)).unwrap().contains(&table),
            "{page} should have\n{table}"
        );
    }
}
