//! A Mermaid flowchart.

use automaton::Nfa;

/// The lines of a flowchart, which Mermaid lays out itself.
pub fn mermaid(nfa: &Nfa, options: &diagram::Options) -> Vec<String> {
    let mut lines = vec!["flowchart LR".to_owned()];
    if nfa.state_count() == 0 {
        // A file of one line would be taken for an expression.
        lines.push("  empty[\"∅\"]".into());
    }
    for state in nfa.states() {
        let (open, close) = if nfa.is_final(state) { ("(((", ")))") } else { ("((", "))") };
        lines.push(format!(
            "  q{}{open}\"{}\"{close}",
            state.index(),
            escape(&diagram::shown_name(&nfa.name(state)))
        ));
    }
    for number in nfa.initial().iter().map(|state| state.index()) {
        lines.push(format!(
            "  start{number}[\" \"] --> q{number}\n  style start{number} fill:none,stroke:none"
        ));
    }
    for (state, target, caption) in diagram::captions(nfa, options) {
        lines.push(format!(
            "  q{} -->|\"{}\"| q{}",
            state.index(),
            escape(&caption),
            target.index()
        ));
    }
    lines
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
