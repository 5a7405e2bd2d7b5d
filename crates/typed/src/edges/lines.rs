//! From the lines of a typed file to its statements.

use std::cell::LazyCell;

use sketch::{Fault, Labels, Layout, first_line, label, malformed, shown};

use super::edge::Edge;
use crate::declaration::{self, Column, Declaration, Keyword};
use crate::names::{inside, split_outside};
use crate::table;

const COMMENTS: [&str; 3] = ["#", "//", "%"];
/// Only so many places of a line are tried for where its comment starts.
const MOST_COMMENT_SIGNS: usize = 4;
const DIVIDERS: [char; 5] = [',', ';', '|', '\t', ' '];

pub(super) enum Statement<'a> {
    Edge(Edge<'a>),
    /// Several lines, each of which is a [plain](Edge::plain) edge.
    Edges(&'a str),
    Declaration(Declaration<'a>),
    Tuple(Vec<Declaration<'a>>),
    /// A first line that says nothing else.
    Title(&'a str),
}

/// Each statement with its line.
pub(super) fn statements(text: &str, labels: Labels) -> Result<Vec<(usize, Statement<'_>)>, Fault> {
    let is_tuple = declaration::has_tuple(text);
    let mut parser = Parser { labels, is_tuple, is_in_braces: false, columns: None };
    let edges_have_heading = LazyCell::new(|| {
        let mut declarations =
            text.lines().filter_map(|line| Declaration::parse(line.trim(), true));
        declarations.any(|found| found.keyword == Keyword::Transitions)
    });
    let mut statements: Vec<(usize, Statement<'_>)> = Vec::new();
    let mut has_edges = false;
    let mut heading: Option<Declaration<'_>> = None;
    let mut rest = text;
    let mut number = 0;
    while !rest.is_empty() {
        if has_edges && heading.is_none() && parser.columns.is_none() {
            let (count, edges) = numbered_edges(rest);
            if count > 0 {
                statements.push((number + 1, Statement::Edges(edges)));
                number += count;
                rest = &rest[edges.len()..];
            }
        }
        let (line, length) = first_line(rest);
        let line = line.trim();
        rest = &rest[length..];
        number += 1;
        let is_rule = line.chars().all(|character| "-=|+: ".contains(character));
        if is_rule || COMMENTS.iter().any(|sign| line.starts_with(sign)) {
            continue;
        }
        let line =
            line.strip_prefix('|').and_then(|row| row.strip_suffix('|')).map_or(line, str::trim);
        let is_declared = || Declaration::parse(line, is_tuple).is_some();
        if !is_declared()
            && let Some(heading) = heading
        {
            statements
                .push((number, Statement::Declaration(Declaration { values: line, ..heading })));
            continue;
        } else if !has_edges && parser.columns.is_none() && parser.take_columns(line) {
            continue;
        }
        let is_a_table = statements.is_empty() && table::is_header(line) && !is_declared();
        let found = parser.line(line).or_else(|| parser.line(grammar::without_number(line).trim()));
        match found {
            Some(found) if !is_a_table => {
                statements.extend(found.into_iter().map(|statement| (number, statement)))
            }
            None if statements.is_empty() && !is_a_table && is_title(line) => {
                statements.push((number, Statement::Title(line)))
            }
            _ => {
                return Err(malformed(format!(
                    "expected `source label target`, or `initial` or `final` and some states, and found {}",
                    shown(line)
                ))
                .at(number));
            }
        }
        heading = None;
        match statements.last() {
            Some((_, Statement::Edge(_))) => has_edges = true,
            // Values may stand under their heading, where another heading will end them.
            Some((_, Statement::Declaration(last))) if last.values.is_empty() && last.has_sign => {
                heading = Some(*last)
                    .filter(|last| last.keyword != Keyword::Transitions && *edges_have_heading);
            }
            _ => {}
        }
    }
    Ok(statements)
}

/// The plain edges between numbered states that `text` starts with, and how many they are.
fn numbered_edges(text: &str) -> (usize, &str) {
    let bytes = text.as_bytes();
    let prefix = &bytes[..bytes.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
    let mut count = 0;
    let mut length = 0;
    while let Some(filled) = Layout::AroundLabel.split(&bytes[length..], prefix)
        && Edge::is_plain_label(filled.template.rest)
    {
        count += 1;
        length += filled.length;
    }
    (count, &text[..length])
}

fn is_title(line: &str) -> bool {
    let is_prose = |character: char| character.is_alphanumeric() || " '.,:()".contains(character);
    line.starts_with(char::is_alphabetic) && line.chars().all(is_prose) && line.contains(' ')
}

pub(super) struct Parser {
    labels: Labels,
    is_tuple: bool,
    /// Whether `δ = {` is open.
    is_in_braces: bool,
    /// What divides the cells and what each holds, if a header gives that.
    columns: Option<(char, Vec<Column>)>,
}

impl Parser {
    pub fn for_one_line(line: &str) -> Self {
        Self {
            labels: Labels::Native,
            is_tuple: declaration::is_of_tuple(line),
            is_in_braces: false,
            columns: None,
        }
    }

    fn take_columns(&mut self, line: &str) -> bool {
        for divider in DIVIDERS {
            let headings = label::split(line, &[divider]);
            let columns: Vec<Column> =
                headings.iter().filter_map(|heading| Column::of(heading)).collect();
            let all = [Column::Source, Column::Label, Column::Target];
            if headings.len() == all.len() && all.iter().all(|column| columns.contains(column)) {
                self.columns = Some((divider, columns));
            }
        }
        self.columns.is_some()
    }

    /// The statements of a line, up to the first comment that leaves some.
    pub fn line<'a>(&mut self, line: &'a str) -> Option<Vec<Statement<'a>>> {
        // Large files are of such lines, so they are spared the search for another form.
        if self.columns.is_none()
            && !declaration::may_declare(line)
            && let Some(edge) = Edge::plain(line)
        {
            return Some(vec![Statement::Edge(edge)]);
        }
        let starts_comment = |&(place, _): &(usize, &str)| {
            line[..place].ends_with(char::is_whitespace)
                && COMMENTS[..2].iter().any(|sign| line[place..].starts_with(sign))
        };
        let comments =
            line.match_indices(['#', '/']).filter(starts_comment).take(MOST_COMMENT_SIGNS);
        for end in comments.map(|(place, _)| place).chain([line.len()]) {
            let code = line[..end].trim_end();
            let is_cut_badly = end < line.len()
                && (code.matches('{').count() > code.matches('}').count() && !code.ends_with('{')
                    || code.matches('"').count() % 2 == 1);
            if !is_cut_badly && let Some(statements) = self.code(code) {
                return Some(statements);
            }
        }
        None
    }

    fn code<'a>(&mut self, code: &'a str) -> Option<Vec<Statement<'a>>> {
        let mut code = code
            .strip_suffix([',', ';', '.'])
            .filter(|rest| !rest.ends_with([' ', '\\', '.']))
            .unwrap_or(code);
        let (tuple, parts) = code.split_once(" where ").unwrap_or((code, ""));
        if let Some(tuple) = self.is_tuple.then(|| Declaration::parts_of_tuple(tuple)).flatten() {
            let mut statements = vec![Statement::Tuple(tuple)];
            statements.extend(self.code(parts.split(" where ").next()?)?);
            return Some(statements);
        }
        if let Some(Declaration { keyword: Keyword::Transitions, values, .. }) =
            Declaration::parse(code, self.is_tuple)
        {
            code = inside(values, &['{']).unwrap_or(values);
            if let Some(rest) = code.strip_prefix('{') {
                self.is_in_braces = true;
                code = rest.trim();
            }
            // Its signature, as in `δ: Q × Σ → Q`, says nothing.
            if code.contains('×') {
                code = "";
            }
        } else if self.is_in_braces && code.matches('}').count() > code.matches('{').count() {
            self.is_in_braces = false;
            code = code.strip_suffix('}')?.trim_end();
        }
        if code.is_empty() {
            return Some(Vec::new());
        }
        let several = |pieces: Vec<&'a str>| -> Option<Vec<Statement<'a>>> {
            let pieces = Some(pieces).filter(|pieces| pieces.len() > 1)?;
            pieces
                .into_iter()
                .filter(|piece| !piece.is_empty())
                .map(|piece| self.statement(piece.trim()))
                .collect()
        };
        // Commas divide only statements that have signs of their own, so that they are no lists.
        let has_signs = code.matches(['=', '(']).count() > 1;
        let divided = || {
            several(split_outside(code, ';'))
                .or_else(|| several(split_outside(code, ',')))
                .or_else(|| several(code.split("  ").flat_map(|piece| piece.split('\t')).collect()))
        };
        let edges = || {
            Some(Edge::parse_several(code, self.labels)?.into_iter().map(Statement::Edge).collect())
        };
        let whole = || self.statement(code).map(|statement| vec![statement]).or_else(edges);
        if has_signs || code.contains(';') { divided().or_else(whole) } else { whole() }
    }

    fn statement<'a>(&self, code: &'a str) -> Option<Statement<'a>> {
        let declaration =
            Declaration::parse(code, self.is_tuple).or_else(|| Declaration::state_first(code));
        // `start -> q1 : a` is an edge of a state that is called start.
        let is_edge = |found: &Declaration<'_>| {
            found.keyword != Keyword::Alphabet
                && crate::names::list(found.values, crate::names::Between::CommasOrBlanks).is_none()
        };
        if let Some(declaration) = declaration.filter(|found| !is_edge(found)) {
            return Some(Statement::Declaration(declaration));
        }
        let Some((divider, columns)) = &self.columns else {
            return Edge::parse(code, self.labels)
                .map(Statement::Edge)
                .or(declaration.map(Statement::Declaration));
        };
        let cells = if *divider == ' ' {
            label::split(code, &[' '])
        } else {
            label::split_all(code, &[*divider])
        };
        let cell =
            |wanted: Column| Some(cells[columns.iter().position(|&column| column == wanted)?]);
        if cells.len() != columns.len() || cell(Column::Source)?.is_empty() {
            return None;
        }
        let label = cell(Column::Label)?;
        // A spreadsheet puts a list in quotes.
        let list = label
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|list| list.contains(*divider));
        Some(Statement::Edge(Edge {
            source: cell(Column::Source)?,
            label: list.unwrap_or(label),
            targets: cell(Column::Target)?,
        }))
    }
}
