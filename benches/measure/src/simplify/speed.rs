//! That no default result for `uses.tsv` is slower on its engine, and that none costs Java its stack.
//!
//! A race reads one object of JSON, with two `sources`, `flags`, `use` and `texts`. It
//! answers with the time of the second as a multiple of that of the first.

use std::path::Path;

use kleene::pattern::{Engine, Node, NodeId, Options};
use kleene::{Cost, Effort, Pattern, Use, backtrack, simplify};
use serde_json::{Value, json};
use testkit::{Rng, random_member};
use xtask::{Failure, output, root};

use crate::data;
use crate::engines::installed;
use crate::engines::run::{self, Question};
use crate::programs::file_of;
use crate::report::Report;

const MOST_SLOWDOWN: f64 = 1.2;
/// One process in a hundred is far off, even for two patterns that compile alike. So a result that
/// seems slower is raced so many times more, and the median of those counts.
const RACES_AFTER_A_LOSS: usize = 5;
/// In a long text, one loop takes so many turns, and the others a few.
const MANY_TURNS: u32 = 5000;
const MOST_LONG_TEXTS: usize = 8;
/// Prose, code and markup.
const ORDINARY_FILES: [&str; 4] = [
    "README.md",
    "docs/guide.md",
    "benches/measure/drivers/driver.py",
    "crates/kleene-web/page/index.html",
];

pub fn time(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut rng = Rng::with_seed(1);
    let files = ORDINARY_FILES.iter().map(|name| data::text(&root().join(name)));
    let files: Vec<String> = files.collect::<Result<_, _>>()?;
    let lines: Vec<String> = files.iter().flat_map(|text| text.lines()).map(String::from).collect();
    let patterns = data::used_patterns(folder)?;
    let mut ratios = Vec::new();
    for (engine, script) in [(Engine::Python, "race.py"), (Engine::JavaScript, "race.mjs")] {
        let mut contests = Vec::new();
        for (_, text, options) in patterns.iter().filter(|row| row.2.engine == engine) {
            let Some([input, result]) = changed(text, *options, Effort::Default) else { continue };
            let ordinary = if options.usage() == Use::All { &files } else { &lines };
            for texts in [ordinary, &long_texts(&mut rng, &input)] {
                contests.push(json!({
                    "sources": [input.text(), result.text()], "flags": options.flags.to_string(),
                    "use": options.usage().to_string(), "texts": texts,
                }));
            }
        }
        // What an engine has run before can change its times, so each contest has a process.
        for contest in contests {
            let mut ratio = race(engine, script, &contest)?;
            if ratio > MOST_SLOWDOWN {
                let again = (0..RACES_AFTER_A_LOSS).map(|_| race(engine, script, &contest));
                let mut again: Vec<f64> = again.collect::<Result<_, _>>()?;
                again.sort_by(f64::total_cmp);
                ratio = again[RACES_AFTER_A_LOSS / 2];
            }
            if ratio > MOST_SLOWDOWN {
                println!("    {ratio:.2} times slower: {}", contest["sources"]);
            }
            ratios.push(ratio);
        }
    }
    ratios.sort_by(f64::total_cmp);
    report.count("patterns", patterns.len());
    report.count("changed", ratios.len() / 2);
    report.figure("the result's time by the input's, the median", ratios[ratios.len() / 2]);
    report.at_most("the worst", ratios[ratios.len() - 1], MOST_SLOWDOWN);
    Ok(())
}

fn race(engine: Engine, script: &str, contest: &Value) -> Result<f64, Failure> {
    let mut program = installed::program(engine);
    program.arg(installed::driver_file(script)).stdin(file_of(&contest.to_string())?);
    Ok(output(&mut program)?.trim().parse()?)
}

/// Each pattern is read as one of Java's. Only the linear ones count, since the driver also gives up on
/// a match that takes too long.
pub fn stack(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut rng = Rng::with_seed(1);
    let options = Options::from(Engine::Java).with_use(Use::All);
    let mut families = Vec::new();
    for (_, text, _) in data::used_patterns(folder)? {
        let Ok(input) = Pattern::parse(&text, options) else { continue };
        if backtrack::check(&input)?.cost == Cost::Linear {
            let mut family = vec![input.clone()];
            for effort in [Effort::Default, Effort::Max] {
                family.extend(changed(&text, options, effort).map(|[_, result]| result));
            }
            families.push((family, long_texts(&mut rng, &input)));
        }
    }
    let mut questions = Vec::new();
    for (family, words) in &families {
        questions.extend(family.iter().map(|own| Question {
            text: own.text().into(),
            flags: options.flags,
            is_literal: false,
            words,
        }));
    }
    let mut answers = run::ask(Engine::Java, &questions)?.into_iter();
    let (mut overflowing, mut unannounced, mut worse) = (0, 0, 0);
    for (family, _) in &families {
        let verdicts: Vec<_> =
            answers.by_ref().take(family.len()).map(Option::unwrap_or_default).collect();
        if verdicts[0].contains(&None) {
            overflowing += 1;
            if family[0].note_on_stack().is_none() {
                unannounced += 1;
                println!("    no note: {}", family[0].text());
            }
        }
        for (result, own) in family.iter().zip(&verdicts).skip(1) {
            if own.iter().zip(&verdicts[0]).any(|(new, old)| new.is_none() && old.is_some()) {
                worse += 1;
                println!("    overflows: {} for {}", result.text(), family[0].text());
            }
        }
    }
    report.count("linear patterns that Java reads", families.len());
    report.count("those that overflow its stack on a long text", overflowing);
    report.at_most("of those, without a note", f64::from(unannounced), 0.0);
    report.count("results with a change, of two efforts", questions.len() - families.len());
    report.at_most("those that overflow where their input does not", f64::from(worse), 0.0);
    Ok(())
}

/// The pattern and its result, if they differ.
fn changed(text: &str, options: Options, effort: Effort) -> Option<[Pattern; 2]> {
    let input = Pattern::parse(text, options).ok()?;
    let result = simplify::simplify_with(&input, effort).ok()?;
    (!result.changes.is_empty()).then_some([input, result.pattern])
}

/// For some of its loops, a word along the tree in which that one takes many turns.
fn long_texts(rng: &mut Rng, pattern: &Pattern) -> Vec<String> {
    let is_loop = |node: &Node| matches!(node, Node::Repeat(_, repeat) if repeat.max.is_none());
    let mut loops: Vec<NodeId> =
        pattern.nodes().filter(|(_, node)| is_loop(node)).map(|(id, _)| id).collect();
    rng.shuffle(&mut loops);
    loops.push(pattern.root());
    loops.into_iter().take(MOST_LONG_TEXTS).map(|long| word_through(rng, pattern, long)).collect()
}

fn word_through(rng: &mut Rng, pattern: &Pattern, long: NodeId) -> String {
    let mut leads_to_it: Vec<bool> = Vec::new();
    for (id, node) in pattern.nodes() {
        leads_to_it
            .push(id == long || node.children().iter().any(|child| leads_to_it[child.index()]));
    }
    let mut word = String::new();
    let mut pending = vec![pattern.root()];
    while let Some(id) = pending.pop() {
        match pattern.node(id) {
            Node::Letter(set) => word.extend(random_member(rng, pattern.set(*set))),
            Node::Alternation(branches) => {
                let onward = branches.iter().find(|branch| leads_to_it[branch.index()]);
                pending.extend(onward.or(rng.choice(branches)));
            }
            Node::Repeat(body, repeat) => {
                let wanted = match leads_to_it[id.index()] {
                    true if id == long => MANY_TURNS,
                    true => 1,
                    false => rng.u32(..3),
                };
                let turns = wanted.clamp(repeat.min, repeat.max.unwrap_or(u32::MAX));
                pending.extend(std::iter::repeat_n(*body, turns as usize));
            }
            look if look.is_look() => {}
            other => pending.extend(other.children().iter().rev()),
        }
    }
    word
}
