//! The patterns of one file, each with its text, its flags and its calls.

use std::ops::Range;

use indexmap::IndexMap;
use kleene::limits::{Budget, units};
use kleene::{LimitError, Use};
use rustc_hash::FxHashSet;

use crate::constant;
use crate::flow::{Exposure, Flow};
use crate::literal::Text;
use crate::names::VariableId;
use crate::program::{Certainty, Program, Start};
use crate::tree::{Node, NodeId, Tree};

/// A call that runs a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// That of the function or method, or of the keyword of a schema.
    pub name: String,
    /// Where it starts, in bytes of the decoded file.
    pub offset: usize,
    /// How it runs the pattern.
    pub usage: Use,
}

/// A pattern as its file has it.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    /// The expression of its text.
    pub range: Range<usize>,
    /// Where that text is compiled or passed, which may be far from a constant.
    pub starts: Vec<usize>,
    /// `None` if it is built at run time.
    pub text: Option<Text>,
    /// `None` likewise.
    pub flags: Option<String>,
    pub calls: Vec<Call>,
    pub exposure: Exposure,
    pub certainty: Certainty,
    /// Whether its schema accepts it. Elsewhere that goes by lines.
    pub is_allowed: bool,
}

/// Whether it has the words `kleene: allow`.
pub(crate) fn says_allow(comment: &str) -> bool {
    comment.split("kleene:").skip(1).any(|rest| {
        rest.trim_start()
            .strip_prefix("allow")
            .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
    })
}

/// What is gathered of one text with one set of flags, which several calls may share.
struct Gathered<'a> {
    expression: Node<'a>,
    text: Option<Text>,
    certainty: Certainty,
    flow: Flow<'a>,
    /// Each with its argument.
    starts: Vec<[Node<'a>; 2]>,
    passed: Vec<(VariableId, Node<'a>)>,
}

/// In the order of the text.
pub(crate) fn sites<'a>(
    program: &Program<'a>,
    tree: &'a Tree<'a>,
) -> Result<Vec<Site>, LimitError> {
    let budget = &mut Budget::new("following the values of a file");
    let mut all: IndexMap<(NodeId, Option<String>), Gathered<'a>> = IndexMap::new();
    let mut compiled = FxHashSet::default();
    for node in tree.nodes() {
        let Some(Start { pattern, flags, run, certainty }) = program.rules.start(program, node)
        else {
            continue;
        };
        let flags = constant::flags(program, flags, budget)?;
        let sources = constant::sources(program, pattern, budget)?;
        for end in sources.ends {
            let text = constant::text(program, end, budget)?;
            let expression = if text.is_some() { end } else { pattern };
            let gathered = all.entry((expression.id, flags.clone())).or_insert(Gathered {
                expression,
                text,
                certainty,
                flow: Flow::default(),
                starts: Vec::new(),
                passed: Vec::new(),
            });
            if gathered.starts.last() == Some(&[node, pattern]) {
                continue;
            }
            gathered.starts.push([node, pattern]);
            budget.steps_for_each(sources.passed.len(), units::ALLOCATE)?;
            gathered.passed.extend(&sources.passed);
            match run {
                Some(run) => gathered.flow.add(run),
                None => gathered.flow.follow(program, node, &mut compiled, budget)?,
            }
        }
    }
    let mut sites = Vec::new();
    for ((_, flags), gathered) in all {
        // `re.sub(compiled, …)` is a call of a pattern that has its own site.
        let is_compiled = |[_, argument]: &[Node<'a>; 2]| compiled.contains(&argument.id);
        if gathered.text.is_some() || !gathered.starts.iter().all(is_compiled) {
            sites.push(gathered.into_site(program, flags));
        }
    }
    sites.sort_by_key(|site| site.range.start);
    // One literal with two sets of flags, as after `new RegExp(other, "g")`.
    for alike in sites.chunk_by_mut(|left, right| left.range == right.range) {
        if alike.len() > 1 {
            alike.iter_mut().for_each(|site| site.exposure.is_read = true);
        }
    }
    Ok(sites)
}

impl<'a> Gathered<'a> {
    fn into_site(self, program: &Program<'a>, flags: Option<String>) -> Site {
        let mut exposure = self.flow.exposure;
        let own: FxHashSet<NodeId> = self.passed.iter().map(|(_, mention)| mention.id).collect();
        let takers = program.names.takers(self.expression).iter().map(|&(variable, _)| variable);
        let variables: FxHashSet<VariableId> =
            self.passed.iter().map(|&(variable, _)| variable).chain(takers).collect();
        for variable in variables {
            exposure.is_open |= program.names[variable].is_exported;
            exposure.is_read |=
                program.names.readers(variable).iter().any(|reader| !own.contains(&reader.id));
        }
        // Bytes have no classes beyond ASCII.
        let is_bytes = self.text.as_ref().is_some_and(Text::is_bytes);
        let flags = flags.map(|flags| {
            if is_bytes && !flags.contains(['a', 'L']) { format!("a{flags}") } else { flags }
        });
        let mut calls = Vec::new();
        for run in self.flow.runs {
            let usage =
                program.rules.use_with_flags(run.usage, flags.as_deref().unwrap_or_default());
            calls.push(Call { name: run.name.into(), offset: run.node.range().start, usage });
        }
        calls.sort_by_key(|call| call.offset);
        // The text of a literal such as `/a/` is only its middle.
        let written = match self.expression.parent() {
            Some(literal) if literal.kind() == "regex" => literal,
            _ => self.expression,
        };
        Site {
            range: written.range(),
            starts: self.starts.iter().map(|[start, _]| start.range().start).collect(),
            text: self.text,
            flags,
            calls,
            exposure,
            certainty: self.certainty,
            is_allowed: false,
        }
    }
}
