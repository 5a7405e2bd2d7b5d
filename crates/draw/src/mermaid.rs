//! A Mermaid flowchart.

use automaton::Nfa;
use limits::{Budget, LimitError};

/// The state diagram as a flowchart, which Mermaid lays out itself.
///
/// # Errors
///
/// It is past the limit on memory.
pub fn mermaid(nfa: &Nfa, options: &diagram::Options) -> Result<String, LimitError> {
    let budget = Budget::new("the written file");
    let mut text = String::from("flowchart LR");
    if nfa.state_count() == 0 {
        // A file of one line would be taken for an expression.
        text += "\n  empty[\"∅\"]";
    }
    for state in nfa.states() {
        let (open, close) = if nfa.is_final(state) { ("(((", ")))") } else { ("((", "))") };
        let name = escape(&diagram::shown_name(&nfa.name(state)));
        text += &format!("\n  q{}{open}\"{name}\"{close}", state.index());
        budget.memory(text.len(), 1)?;
    }
    for number in nfa.initial().iter().map(|state| state.index()) {
        text += &format!("\n  start{number}[\" \"] --> q{number}");
        text += &format!("\n  style start{number} fill:none,stroke:none");
    }
    for (source, target, caption) in diagram::captions(nfa, options) {
        text +=
            &format!("\n  q{} -->|\"{}\"| q{}", source.index(), escape(&caption), target.index());
        budget.memory(text.len(), 1)?;
    }
    Ok(text)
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
