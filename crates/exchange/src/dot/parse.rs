//! The grammar of DOT, down to nodes and edges with the attributes that matter to an automaton.

use std::iter::Peekable;

use indexmap::IndexMap;
use limits::{Budget, units};
use rustc_hash::FxHashMap;
use sketch::{Fault, malformed, unsupported};

use super::attributes::{Attributes, text};
use super::tokens::{Token, Tokens};

/// Subgraphs are read by recursion.
const DEEPEST: usize = 64;

#[derive(Clone)]
pub(super) struct Edge {
    pub source: usize,
    pub target: usize,
    pub attributes: Attributes,
    pub line: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub name: String,
    pub nodes: IndexMap<String, Attributes>,
    pub edges: Vec<Edge>,
}

pub(super) fn graph(text: &str) -> Result<Graph, Fault> {
    let mut parser = Parser {
        tokens: Tokens::new(text).peekable(),
        line: 1,
        graph: Graph::default(),
        merged: None,
        budget: Budget::new("the file"),
    };
    parser.merged =
        parser.take_if(|token| token.is_keyword("strict"))?.map(|_| FxHashMap::default());
    if parser.take_if(|token| token.is_keyword("graph"))?.is_some() {
        return Err(unsupported("this graph is undirected, and an automaton is a `digraph`")
            .at(parser.line));
    }
    parser.expect(|token| token.is_keyword("digraph"), "`digraph`")?;
    let name = parser.take_if(|token| self::text(token).is_some())?;
    parser.graph.name = name.as_ref().and_then(self::text).unwrap_or_default().to_owned();
    parser.block(Default::default(), 0)?;
    parser.sign(';')?;
    match parser.take_if(|_| true)? {
        Some(_) => {
            Err(unsupported("more follows the graph; give each its own file").at(parser.line))
        }
        None => Ok(parser.graph),
    }
}

/// What later nodes and edges start with.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'a> {
    tokens: Peekable<Tokens<'a>>,
    line: usize,
    graph: Graph,
    /// In a strict graph, the one edge between each two nodes.
    merged: Option<FxHashMap<(usize, usize), usize>>,
    budget: Budget,
}

impl Parser<'_> {
    fn take_if(&mut self, test: impl Fn(&Token) -> bool) -> Result<Option<Token>, Fault> {
        let next = self
            .tokens
            .next_if(|next| next.as_ref().map_or(true, |(_, token)| test(token)))
            .transpose()?;
        Ok(next.map(|(line, token)| (self.line = line, token).1))
    }

    fn sign(&mut self, sign: char) -> Result<bool, Fault> {
        Ok(self.take_if(|token| *token == Token::Sign(sign))?.is_some())
    }

    fn expect(&mut self, test: impl Fn(&Token) -> bool, what: &str) -> Result<Token, Fault> {
        self.take_if(test)?.ok_or_else(|| match self.tokens.peek() {
            Some(Ok((line, _))) => malformed(format!("expected {what}")).at(*line),
            _ => malformed(format!("expected {what}, and the file ends")).at(self.line),
        })
    }

    fn id(&mut self, what: &str) -> Result<Token, Fault> {
        self.expect(|token| text(token).is_some(), what)
    }

    /// The statements between braces. Gives the nodes that they mention.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<usize>, Fault> {
        self.expect(|token| *token == Token::Sign('{'), "`{`")?;
        if depth > DEEPEST {
            return Err(
                unsupported(format!("subgraphs are nested more than {DEEPEST} deep")).at(self.line)
            );
        }
        let mut mentioned = Vec::new();
        while !self.sign('}')? {
            if self.sign(';')? {
            } else if let Some(kind) = self.take_if(|token| {
                ["node", "edge", "graph"].iter().any(|word| token.is_keyword(word))
            })? {
                let settings = self.settings()?;
                defaults.node.set(if kind.is_keyword("node") { &settings } else { &[] });
                defaults.edge.set(if kind.is_keyword("edge") { &settings } else { &[] });
            } else {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Fault> {
        let mut ends = vec![self.end(defaults, depth)?];
        while self.take_if(|token| *token == Token::Arrow)?.is_some() {
            ends.push(self.end(defaults, depth)?);
        }
        let line = self.line;
        let settings = self.settings()?;
        if let [nodes] = &ends[..] {
            for &node in nodes {
                self.graph.nodes[node].set(&settings);
            }
        }
        let pairs = ends.windows(2).flat_map(|pair| {
            pair[0].iter().flat_map(|&source| pair[1].iter().map(move |&target| (source, target)))
        });
        for (source, target) in pairs {
            let fresh = self.graph.edges.len();
            let index = self
                .merged
                .as_mut()
                .map_or(fresh, |merged| *merged.entry((source, target)).or_insert(fresh));
            self.graph.edges.extend((index == fresh).then(|| Edge {
                source,
                target,
                attributes: defaults.edge.clone(),
                line,
            }));
            self.graph.edges[index].attributes.set(&settings);
            self.budget
                .memory(fresh, 2 * units::NODE + self.graph.edges[index].attributes.label.len())?;
        }
        Ok(ends.concat())
    }

    /// A subgraph, or nodes with commas between them. A setting of the graph mentions none.
    fn end(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Fault> {
        if self.take_if(|token| token.is_keyword("subgraph"))?.is_some() {
            self.take_if(|token| text(token).is_some())?;
        }
        if matches!(self.tokens.peek(), Some(Ok((_, Token::Sign('{'))))) {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.sign(',')? {
            let id = self.id("a node, or `}`")?;
            if self.sign('=')? {
                return self.id("a value").map(|_| nodes);
            }
            while self.sign(':')? {
                self.id("a port")?;
            }
            let entry = self.graph.nodes.entry(text(&id).unwrap_or_default().replace("\\\"", "\""));
            nodes.push(entry.index());
            entry.or_insert_with(|| defaults.node.clone());
        }
        Ok(nodes)
    }

    fn settings(&mut self) -> Result<Vec<(String, Token)>, Fault> {
        let mut settings = Vec::new();
        while self.sign('[')? {
            while !self.sign(']')? {
                let name = self.id("an attribute, or `]`")?;
                let value =
                    if self.sign('=')? { self.id("a value")? } else { Token::Bare("true".into()) };
                settings.push((text(&name).unwrap_or_default().to_owned(), value));
                _ = self.sign(',')? || self.sign(';')?;
            }
        }
        Ok(settings)
    }
}
