//! From the text of a table to its cells, whatever divides them.

use sketch::{Fault, malformed};

use super::markers::{marks, take_markers};
use super::markup::{self, is_corner, is_plainly_a_corner};

pub(super) struct Row {
    pub line: usize,
    /// The state with its markers.
    pub head: String,
    pub cells: Vec<String>,
}

type Record = (usize, Vec<String>);

/// A line with its number.
pub(super) type Line<'a> = (usize, &'a str);

const BARS: [char; 4] = ['|', '│', '┃', '║'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Divider {
    /// A tab, a semicolon or a comma, with a spreadsheet's quotes.
    Character(char),
    Bars,
    Blanks,
    /// Two blanks or more, so that a cell may have one.
    Gaps,
    /// A bar after the states, and blanks between the rest.
    BarsAndBlanks,
}

/// The lines that are neither blank, nor rules, nor comments.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let is_drawn = |character: char| ('\u{2500}'..='\u{257f}').contains(&character);
    let is_rule = |line: &str| {
        line.chars().all(|character| {
            "-=+|:— \t,;".contains(character)
                || is_drawn(character)
                || character == '_' && line.contains("__")
        })
    };
    let is_content = |line: &str| {
        !is_rule(line)
            && !["# ", "## ", "### ", "// "].iter().any(|sign| line.trim_start().starts_with(sign))
            && !line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("sep="))
    };
    (1..).zip(text.lines()).filter(|(_, line)| is_content(line)).collect()
}

/// What may divide the cells, the likeliest first.
pub(super) fn dividers(lines: &[Line<'_>]) -> Vec<Divider> {
    let header = lines.first().map_or("", |(_, line)| line);
    let after_corner = header.trim_start_matches(char::is_alphanumeric).chars().next();
    let candidates: [(Divider, &[char]); 4] = [
        (Divider::Character('\t'), &['\t']),
        (Divider::Bars, &BARS),
        (Divider::Character(';'), &[';']),
        (Divider::Character(','), &[',']),
    ];
    let mut dividers = Vec::new();
    for (divider, signs) in candidates {
        let divided_rows = lines.iter().skip(1).filter(|(_, line)| line.contains(signs)).count();
        if after_corner.is_some_and(|sign| signs.contains(&sign)) {
            dividers.insert(0, divider);
        } else if header.contains(signs) && 2 * divided_rows + 2 >= lines.len() {
            dividers.push(divider);
        }
    }
    // The tables that this crate aligns may have any sign in their labels.
    let place = if header.starts_with("state  ") && !header.contains(" |") && !header.contains(" │")
    {
        0
    } else {
        dividers.len()
    };
    if lines.iter().any(|(_, line)| line.contains(BARS)) {
        dividers.push(Divider::BarsAndBlanks);
    }
    dividers.insert(place + usize::from(place > 0 && dividers.len() > place), Divider::Blanks);
    dividers.push(Divider::Gaps);
    dividers
}

fn cells(line: &str, divider: Divider) -> Result<Vec<String>, csv::Error> {
    let trimmed = |cell: &str| cell.trim().to_owned();
    let cells = match divider {
        Divider::Bars => {
            let inside = line.trim().trim_end_matches(BARS).strip_prefix(BARS);
            inside.unwrap_or(line).split(BARS).map(trimmed).collect()
        }
        Divider::Character(divider) => divided(line, divider)?,
        Divider::Blanks => words(line),
        Divider::Gaps => line.split("  ").map(trimmed).filter(|cell| !cell.is_empty()).collect(),
        Divider::BarsAndBlanks => words(&line.replace(BARS, " ")),
    };
    Ok(cells.iter().map(|cell: &String| markup::plain(cell)).collect())
}

/// The header and the rows, all with as many cells. The head of the header is its corner.
pub(super) fn split(lines: &[Line<'_>], divider: Divider) -> Result<(Row, Vec<Row>), Fault> {
    let is_divided = matches!(divider, Divider::Character(_) | Divider::Bars);
    let mut records: Vec<Record> = Vec::new();
    for &(number, line) in lines {
        records.push((
            number,
            cells(line, divider).map_err(|error| malformed(error.to_string()).at(number))?,
        ));
    }
    let Some(((line, mut header), rest)) = records
        .split_first()
        .filter(|(_, rest)| !rest.is_empty())
        .map(|(header, rest)| (header.clone(), rest))
    else {
        return Err(malformed("a table needs a header of labels, and a row for each state").into());
    };
    let mut rows: Vec<Row> =
        rest.iter().map(|(line, cells)| row(*line, cells, is_divided)).collect();
    let mut corner = String::new();
    if is_divided {
        let head_width = rest[0].1.len() - rows[0].cells.len();
        let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let has_corner =
            header[0].is_empty() || header.len() > widest || is_plainly_a_corner(&header[0]);
        if has_corner {
            corner = header.drain(..head_width.min(header.len())).collect();
        }
        while header.last().is_some_and(String::is_empty) {
            header.pop();
        }
        // Spreadsheets add and drop empty cells at the end of a row.
        for row in
            rows.iter_mut().filter(|row| row.cells.iter().skip(header.len()).all(String::is_empty))
        {
            row.cells.resize(header.len(), String::new());
        }
    } else if header.len() == rows[0].cells.len() + 1 && is_corner(&header[0]) {
        corner = header.remove(0);
    }
    if header.is_empty() {
        return Err(malformed("the header of the table has no label").at(line));
    }
    match rows.iter().find(|row| row.cells.len() != header.len()) {
        Some(row) => Err(malformed(format!(
            "the header has {} labels, and this row has {} cells; write `-` where there is no edge",
            header.len(),
            row.cells.len()
        ))
        .at(row.line)),
        None => Ok((Row { line, head: corner, cells: header }, rows)),
    }
}

/// Markers may have cells of their own, before the name or after it.
fn row(line: usize, cells: &[String], is_divided: bool) -> Row {
    let is_marker = |cell: &String| take_markers(cell).0.is_empty();
    let mut width = cells.len().min(1 + cells.iter().take_while(|cell| is_marker(cell)).count());
    let is_remark = |cell: &String| cell.starts_with('(') && marks(&format!("q{cell}")).0 == "q";
    width += cells[width..]
        .iter()
        .take_while(|cell| !is_divided && (is_marker(cell) || is_remark(cell)))
        .count();
    Row { line, head: cells[..width].concat(), cells: cells[width..].to_vec() }
}

fn divided(line: &str, divider: char) -> Result<Vec<String>, csv::Error> {
    let mut cells: Vec<String> = if line.contains('"') {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .buffer_capacity(256)
            .delimiter(divider as u8)
            .from_reader(line.as_bytes());
        reader
            .records()
            .next()
            .transpose()?
            .iter()
            .flatten()
            .map(|cell| cell.trim().into())
            .collect()
    } else {
        line.split(divider).map(|cell| cell.trim().into()).collect()
    };
    // A set that was typed without quotes has been cut at its commas.
    cells.dedup_by(|next, kept| {
        let is_open = kept.starts_with('{') && !kept.ends_with('}') && kept.len() > 1;
        kept.extend(is_open.then(|| format!(",{next}")));
        is_open
    });
    Ok(cells)
}

/// Splits at blanks, but not in braces, brackets or quotes, nor after a backslash or a comma.
pub(super) fn words(line: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut closers = Vec::new();
    let mut previous = ' ';
    let last_places = ['}', ']', '>', '"'].map(|closer| (closer, line.rfind(closer)));
    for (place, character) in line.char_indices() {
        let is_escaped = previous == '\\';
        let at_start = words.last().is_some_and(|word| take_markers(word).0.is_empty());
        let closer = match character {
            '"' if closers.last() != Some(&'"')
                && closers.last().is_none_or(|&open| open == '}') =>
            {
                Some('"')
            }
            '{' if at_start => Some('}'),
            '[' if at_start => Some(']'),
            '<' if at_start && !line[place..].starts_with("<-") => Some('>'),
            _ => None,
        };
        if is_escaped {
        } else if closers.last() == Some(&character) {
            closers.pop();
        } else if let Some(closer) = closer.filter(|&closer| {
            last_places.iter().any(|&(known, last)| known == closer && last > Some(place))
        }) {
            closers.push(closer);
        } else if closers.is_empty()
            && character.is_whitespace()
            && !(previous == ',' && character == ' ')
        {
            words.push(String::new());
            previous = character;
            continue;
        }
        if let Some(word) = words.last_mut() {
            word.push(character);
        }
        previous = if is_escaped { ' ' } else { character };
    }
    words.retain(|word| !word.is_empty());
    words
}
