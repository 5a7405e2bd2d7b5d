//! The papers' worked examples. `docs/examples.md` says how to add one.

mod champarnaud;
mod errors;
mod hinze;
mod lombardy;
mod sheet;
mod slides;
mod survey;
mod weights;

pub use sheet::Sheet;

type Checked = Result<(), xtask::Failure>;
type Example = fn(&mut Sheet) -> Checked;

/// Names each function after itself.
macro_rules! examples {
    ($($function:ident),* $(,)?) => {
        pub const ALL: &[(&str, super::Example)] = &[$((stringify!($function), $function)),*];
    };
}
use examples;

pub fn all() -> Vec<(String, Example)> {
    let groups = [
        ("survey", survey::ALL),
        ("weights", weights::ALL),
        ("lombardy", lombardy::ALL),
        ("champarnaud", champarnaud::ALL),
        ("slides", slides::ALL),
        ("hinze", hinze::ALL),
        ("errors", errors::ALL),
    ];
    groups
        .into_iter()
        .flat_map(|(group, examples)| {
            examples.iter().map(move |&(name, example)| {
                (format!("{group}-{}", name.replace('_', "-")), example)
            })
        })
        .collect()
}
