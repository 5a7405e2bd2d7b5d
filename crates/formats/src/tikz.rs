//! A picture for LaTeX's TikZ, with its `automata` library.

use alphabet::notation;
use automaton::Nfa;

use crate::output::{Output, grid};
use crate::{WriteError, label};

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    output.line(format_args!("% Needs \\usepackage[T1]{{fontenc}}, \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}."))?;
    output.line(format_args!(
        "\\begin{{tikzpicture}}[->, auto, initial text={{}}, x=2.6cm, y=-2.2cm]"
    ))?;
    let places = grid(nfa);
    for (state, (column, row)) in nfa.states().zip(&places) {
        let (initial, accepting) = (
            if nfa.is_initial(state) { ", initial" } else { "" },
            if nfa.is_final(state) { ", accepting" } else { "" },
        );
        output.line(format_args!(
            "  \\node[state{initial}{accepting}] (q{}) at ({column}, {row}) {{{}}};",
            state.index(),
            escape(&nfa.name(state))
        ))?;
    }
    for state in nfa.states() {
        for (target, caption) in label::captions(nfa, state) {
            let is_straight = places[target.index()].0 == places[state.index()].0 + 1
                && nfa.edges(target).iter().all(|edge| edge.target != state);
            let shape = if target == state {
                "[loop above]"
            } else if is_straight {
                ""
            } else {
                "[bend left]"
            };
            output.line(format_args!(
                "  \\path (q{}) edge{shape} node {{{}}} (q{});",
                state.index(),
                escape(&caption),
                target.index()
            ))?;
        }
    }
    output.line(format_args!("\\end{{tikzpicture}}"))
}

fn escape(text: &str) -> String {
    let spell = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        'ε' => r"$\varepsilon$".into(),
        '∅' => r"$\emptyset$".into(),
        '⊣' => r"$\dashv$".into(),
        // Braces keep these out of ligatures.
        '-' | '`' | '\'' | '<' | '>' | '"' => format!("{{{character}}}"),
        _ if notation::is_invisible(character) => format!("U+{:04X}", character as u32),
        _ => character.into(),
    };
    text.chars().map(spell).collect()
}
