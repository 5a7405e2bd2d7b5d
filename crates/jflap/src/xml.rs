//! JFLAP's XML, as far as all its kinds of file share it.

use roxmltree::Node;
use sketch::{Fault, Output, Refusal, cannot_hold, shown, unsupported};

/// The XML parser recurses, and no JFLAP file comes near this.
const DEEPEST: usize = 100;

pub(crate) fn check_depth(text: &str) -> Result<(), Fault> {
    let mut depth: usize = 0;
    let mut rest = text;
    while let Some((_, after)) = rest.split_once('<') {
        rest = after;
        if let Some((_, close)) = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open))
        {
            rest = rest.split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        // A `>` in quotes does not end the tag.
        let mut quote = None;
        let ends = |character| {
            quote = if quote == Some(character) {
                None
            } else {
                quote.or(Some(character).filter(|&mark| mark == '"' || mark == '\''))
            };
            character == '<' || character == '>' && quote.is_none()
        };
        let tag = rest.split(ends).next().unwrap_or_default();
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.starts_with(['!', '?']) && !tag.ends_with('/'))
        };
        if depth > DEEPEST {
            return Err(unsupported(format!("this XML is nested more than {DEEPEST} deep")).into());
        }
    }
    Ok(())
}

/// From places in the XML to lines of the file.
pub(crate) struct Lines {
    pub starts: Vec<usize>,
    /// The blanks before the XML.
    pub skipped: usize,
}

impl Lines {
    pub fn at(&self, place: usize) -> usize {
        1 + self.starts.partition_point(|&start| start < place + self.skipped)
    }

    pub fn of(&self, node: Node<'_, '_>) -> usize {
        self.at(node.range().start)
    }
}

pub(crate) fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(crate) fn child<'a, 'input>(node: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    node.children().find(|child| is(*child, name))
}

/// Not trimmed: a space is a symbol.
pub(crate) fn text(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}

pub(crate) fn open(kind: &str, output: &mut Output) -> Result<(), Refusal> {
    output.line(format_args!("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>"))
}

pub(crate) fn escape(text: &str) -> Result<String, Refusal> {
    let spell = |character: char| match character {
        '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => Ok(format!("&#{};", character as u32)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
            Err(cannot_hold(format!("the character U+{:04X}, which XML forbids", character as u32)))
        }
        _ => Ok(character.to_string()),
    };
    text.chars().map(spell).collect()
}

/// JFLAP would read a name as a word of several letters.
pub(crate) fn character(symbol: alphabet::Symbol) -> Result<char, Refusal> {
    match symbol {
        alphabet::Symbol::Char(character) => Ok(character),
        named => Err(cannot_hold(format!("the named symbol {}", shown(&named.to_string())))),
    }
}
