//! How the steps of the [backtracking matcher](crate::backtracking_steps) grow with the text.

use regex_ast::pattern::Pattern;

use crate::{all_words, backtracking_steps};

/// The matcher recurses for each character, so the texts stay short.
const MOST_STEPS: u64 = 3_000_000;

/// The power of 2 by which the steps grow from `text(times)` to `text(2 * times)`. It tends to the
/// degree of a polynomial, and is infinite if the matcher gives up.
pub fn degree_of_steps(pattern: &Pattern, times: usize, text: impl Fn(usize) -> String) -> f64 {
    let steps = |times| backtracking_steps(pattern, &text(times), MOST_STEPS);
    match steps(times).and_then(|fewer| Some((fewer, steps(2 * times)?))) {
        Some((fewer, more)) => (more as f64 / fewer as f64).log2(),
        None => f64::INFINITY,
    }
}

/// The greatest [`degree_of_steps`] among the texts u vⁿ w, with u and w of at most one of `letters`
/// and v of at most two, with those three.
pub fn worst_degree_of_steps(pattern: &Pattern, letters: &str) -> (f64, [String; 3]) {
    const TIMES: usize = 36;
    let mut worst = (0.0, Default::default());
    for before in all_words(letters, 1) {
        for repeated in all_words(letters, 2).into_iter().filter(|word| !word.is_empty()) {
            for after in all_words(letters, 1) {
                let text = |times| format!("{before}{}{after}", repeated.repeat(times));
                let mut degree = degree_of_steps(pattern, TIMES, text);
                if degree > 1.2 {
                    // A text that fails may take some times the steps of one that matches. Over more
                    // doublings that counts for less.
                    let further =
                        [2, 4].map(|factor| degree_of_steps(pattern, factor * TIMES, text));
                    degree = (degree + further[0] + further[1]) / 3.0;
                }
                if degree > worst.0 {
                    worst = (degree, [before.clone(), repeated.clone(), after]);
                }
            }
        }
    }
    worst
}
