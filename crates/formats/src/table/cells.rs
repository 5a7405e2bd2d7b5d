//! From the text of a table to its cells, whatever divides them.

use super::take_markers;
use crate::ReadError;
use crate::error::malformed;

pub(super) struct Row {
    pub line: usize,
    /// The state with its markers.
    pub head: String,
    pub cells: Vec<String>,
}

type Record = (usize, Vec<String>);

/// The lines that are neither blank, nor rules, nor comments, with their numbers.
pub(super) fn lines(text: &str) -> Vec<(usize, &str)> {
    let is_rule = |line: &str| line.chars().all(|character| "-=+|:─┼ \t,;".contains(character));
    let is_content = |line: &str| {
        !is_rule(line)
            && !line.trim_start().starts_with("# ")
            && !line.to_ascii_lowercase().starts_with("sep=")
    };
    (1..).zip(text.lines()).filter(|(_, line)| is_content(line)).collect()
}

/// What may divide the cells, the likeliest first. `None` is blanks.
pub(super) fn dividers(lines: &[(usize, &str)]) -> Vec<Option<char>> {
    const ALL: [char; 4] = ['\t', '|', ';', ','];
    let header = lines.first().map_or("", |(_, line)| line);
    // A title may precede the header.
    let stands_in = |divider: char| {
        lines.iter().take(2).any(|(_, line)| line.contains(divider))
            && lines.iter().skip(1).filter(|(_, line)| line.contains(divider)).count() * 2 + 1
                >= lines.len() - 1
    };
    let after_corner = header.trim_start_matches(char::is_alphanumeric).chars().next();
    let mut dividers: Vec<Option<char>> = ALL
        .into_iter()
        .filter(|&divider| stands_in(divider) || after_corner == Some(divider))
        .map(Some)
        .chain([None])
        .collect();
    dividers.sort_by_key(|divider| {
        if divider.is_none() {
            ALL.iter().any(|&divider| header.contains(divider)) && !header.starts_with("state  ")
        } else {
            *divider != after_corner
        }
    });
    dividers
}

/// The header and the rows, all with as many cells.
pub(super) fn split(
    lines: &[(usize, &str)],
    divider: Option<char>,
) -> Result<(Row, Vec<Row>), ReadError> {
    let mut records: Vec<Record> = Vec::new();
    for &(number, line) in lines {
        let cells = match divider {
            Some('|') => line
                .trim()
                .trim_end_matches('|')
                .strip_prefix('|')
                .unwrap_or(line)
                .split('|')
                .map(|cell| cell.trim().into())
                .collect(),
            Some(divider) => {
                divided(line, divider).map_err(|error| malformed(error.to_string()).at(number))?
            }
            None => words(line),
        };
        records.push((number, cells));
    }
    let filled = |record: &Record| record.1.iter().filter(|cell| !cell.is_empty()).count();
    if divider.is_some()
        && records.len() > 2
        && filled(&records[0]) == 1
        && !records[0].1[0].is_empty()
        && filled(&records[1]) > 1
    {
        records.remove(0);
    }
    let Some(((line, mut header), rest)) = records
        .split_first()
        .filter(|(_, rest)| !rest.is_empty())
        .map(|(header, rest)| (header.clone(), rest))
    else {
        return Err(malformed("a table needs a header of labels, and a row for each state").into());
    };
    let mut rows: Vec<Row> =
        rest.iter().map(|(line, cells)| row(*line, cells, divider.is_some())).collect();
    if divider.is_some() {
        let head_width = rest[0].1.len() - rows[0].cells.len();
        let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let has_corner = header[0].is_empty()
            || header.len() > widest
            || is_corner(&header[0]) && header[0].to_lowercase().starts_with("state");
        header.drain(..if has_corner { head_width.min(header.len()) } else { 0 });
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
        header.remove(0);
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
        None => Ok((Row { line, head: String::new(), cells: header }, rows)),
    }
}

/// Whether this can be the heading over the states, and is unlikely to be a label.
fn is_corner(cell: &str) -> bool {
    cell.chars().nth(1).is_some() || ["δ", "Δ", "Q", "\\", "/"].contains(&cell)
}

/// Markers may have cells of their own, before the name or after it.
fn row(line: usize, cells: &[String], is_divided: bool) -> Row {
    let is_marker = |cell: &String| take_markers(cell).0.is_empty();
    let mut width = cells.len().min(1 + cells.iter().take_while(|cell| is_marker(cell)).count());
    width += cells[width..].iter().take_while(|cell| !is_divided && is_marker(cell)).count();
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
fn words(line: &str) -> Vec<String> {
    let (mut words, mut closers, mut previous) = (vec![String::new()], Vec::new(), ' ');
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
        words.last_mut().into_iter().for_each(|word| word.push(character));
        previous = if is_escaped { ' ' } else { character };
    }
    words.retain(|word| !word.is_empty());
    words
}
