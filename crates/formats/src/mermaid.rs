//! A Mermaid flowchart.

use automaton::Nfa;

use crate::WriteError;
use crate::output::Output;

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    output.line(format_args!("flowchart LR"))?;
    if nfa.state_count() == 0 {
        // A file of one line would be taken for an expression.
        output.line(format_args!("  empty[\"∅\"]"))?;
    }
    for state in nfa.states() {
        let (open, close) = if nfa.is_final(state) { ("(((", ")))") } else { ("((", "))") };
        output.line(format_args!(
            "  q{}{open}\"{}\"{close}",
            state.index(),
            escape(&diagram::shown_name(&nfa.name(state)))
        ))?;
    }
    for number in nfa.initial().iter().map(|state| state.index()) {
        output.line(format_args!(
            "  start{number}[\" \"] --> q{number}\n  style start{number} fill:none,stroke:none"
        ))?;
    }
    for (state, target, caption) in diagram::captions(nfa, &output.options.diagram) {
        output.line(format_args!(
            "  q{} -->|\"{}\"| q{}",
            state.index(),
            escape(&caption),
            target.index()
        ))?;
    }
    Ok(())
}

/// Labels pass through Mermaid's own parser, Markdown and HTML, so little is left unescaped.
fn escape(text: &str) -> String {
    let spell = |character: char| {
        if character.is_alphanumeric() || ", ".contains(character) {
            character.into()
        } else {
            format!("#{};", character as u32)
        }
    };
    if text.is_empty() {
        " ".into()
    } else {
        text.chars().map(spell).collect::<Vec<String>>().concat()
    }
}
