//! Lines that differ only in the numbers of their states. What they share is their template.
//!
//! This is the inner loop of reading a large file, so it takes eight bytes at a time.

/// Where a format has the states of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// `source label target`.
    AroundLabel,
    /// `source target …`, or a final state and perhaps its weight.
    BeforeLabel,
}

/// A line that has numbered states in the places that its layout gives them.
#[derive(Debug)]
pub struct Filled<'a> {
    /// The first state.
    pub source: u32,
    /// `None` in the line of a final state.
    pub target: Option<u32>,
    /// All else of the line.
    pub template: Template<'a>,
    /// In bytes, with the line's end.
    pub length: usize,
}

/// A line without the numbers of its states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Template<'a> {
    /// The blank between the two states of [`Layout::BeforeLabel`], or 0.
    gap: u8,
    /// The other bytes.
    pub rest: &'a [u8],
}

/// What is known of each template. Short ones, which are nearly all, are compared as one number.
#[derive(Debug, Default)]
pub struct Templates<'a, T> {
    short: rustc_hash::FxHashMap<u128, T>,
    long: rustc_hash::FxHashMap<Template<'a>, T>,
}

impl<'a, T: Copy> Templates<'a, T> {
    /// With none known.
    pub fn new() -> Self {
        Self { short: Default::default(), long: Default::default() }
    }

    /// What is known of this one.
    #[inline]
    pub fn get(&self, template: Template<'a>) -> Option<T> {
        match template.packed() {
            Some(packed) => self.short.get(&packed).copied(),
            None => self.long.get(&template).copied(),
        }
    }

    /// Remembers `value` for this one.
    pub fn insert(&mut self, template: Template<'a>, value: T) {
        match template.packed() {
            Some(packed) => self.short.insert(packed, value),
            None => self.long.insert(template, value),
        };
    }
}

impl Template<'_> {
    /// Reads that overlap cover every byte, and the length tells how they overlap.
    #[inline]
    fn packed(self) -> Option<u128> {
        let bytes = self.rest;
        let (low, high) = match bytes.len() {
            0 => (0, 0),
            length @ 1..4 => {
                let three = [bytes[0], bytes[length / 2], bytes[length - 1], 0];
                (u64::from(u32::from_le_bytes(three)), 0)
            }
            4..8 => (
                u64::from(u32::from_le_bytes(*bytes.first_chunk()?)),
                u64::from(u32::from_le_bytes(*bytes.last_chunk()?)),
            ),
            8..=14 => (
                u64::from_le_bytes(*bytes.first_chunk()?),
                u64::from_le_bytes(*bytes.last_chunk()?) >> 16,
            ),
            _ => return None,
        };
        let high = high << 16 | u64::from(self.gap) << 8 | bytes.len() as u64;
        Some(u128::from(high) << 64 | u128::from(low))
    }
}

impl Layout {
    /// The first line of `text`, if each of its states is `prefix` and a number. The last few bytes
    /// of a file never are, since whole words are read.
    #[inline(always)]
    pub fn split<'a>(self, text: &'a [u8], prefix: &[u8]) -> Option<Filled<'a>> {
        let (source, after_source) = state(text, 0, prefix)?;
        match self {
            Self::AroundLabel => {
                if !is_blank(text[after_source]) {
                    return None;
                }
                let after_label = next_control_or_blank(text, after_source + 1)?;
                if after_label == after_source + 1 || !is_blank(text[after_label]) {
                    return None;
                }
                let (target, end) = state(text, after_label + 1, prefix)?;
                let template = Template { gap: 0, rest: &text[after_source + 1..after_label] };
                let filled = Filled { source, target: Some(target), template, length: end + 1 };
                (text[end] == b'\n').then_some(filled)
            }
            Self::BeforeLabel => {
                let gap = text[after_source];
                let second =
                    if is_blank(gap) { state(text, after_source + 1, prefix) } else { None };
                let (target, gap, start) = match second {
                    Some((target, after)) if is_blank(text[after]) => (Some(target), gap, after),
                    _ if is_blank(gap) || gap == b'\n' => (None, 0, after_source),
                    _ => return None,
                };
                let end = next_line_end(text, start)?;
                let template = Template { gap, rest: &text[start..end] };
                Some(Filled { source, target, template, length: end + 1 })
            }
        }
    }
}

/// The first line of `text`, and its length with the line's end.
pub fn first_line(text: &str) -> (&str, usize) {
    match memchr::memchr(b'\n', text.as_bytes()) {
        Some(end) => (text[..end].strip_suffix('\r').unwrap_or(&text[..end]), end + 1),
        None => (text, text.len()),
    }
}

/// The lines of `text` that have `part`.
pub fn lines_with<'a>(mut text: &'a str, part: &str) -> impl Iterator<Item = &'a str> {
    let finder = memchr::memmem::Finder::new(part);
    std::iter::from_fn(move || {
        let place = finder.find(text.as_bytes())?;
        let start = memchr::memrchr(b'\n', &text.as_bytes()[..place]).map_or(0, |end| end + 1);
        let (line, length) = first_line(&text[start..]);
        text = &text[start + length..];
        Some(line)
    })
}

/// A word with 1 in each of its bytes.
const ONES: u64 = u64::MAX / 0xff;
const HIGH_BITS: u64 = ONES * 0x80;

#[inline(always)]
fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

#[inline(always)]
fn word_at(text: &[u8], place: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*text.get(place..)?.first_chunk()?))
}

/// The number of the state at `start`, and the place after it. It has at most seven digits, as under
/// the default limit on states, and no zero before them.
#[inline(always)]
fn state(text: &[u8], start: usize, prefix: &[u8]) -> Option<(u32, usize)> {
    for (offset, letter) in prefix.iter().enumerate() {
        if text.get(start + offset) != Some(letter) {
            return None;
        }
    }
    let start = start + prefix.len();
    let values = word_at(text, start)? ^ (ONES * u64::from(b'0'));
    let over_nine = (values.wrapping_add(ONES * (0x80 - 10)) | values) & HIGH_BITS;
    let digits = over_nine.trailing_zeros() as usize / 8;
    if digits == 0 || digits == 8 || digits > 1 && values as u8 == 0 {
        return None;
    }
    // Neighbours are joined into numbers of two digits, then of four, then of eight.
    let ones = values << (64 - 8 * digits);
    let twos = (ones.wrapping_mul(10) + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours as u32) * 10_000 + (fours >> 32) as u32, start + digits))
}

#[inline(always)]
fn next_control_or_blank(text: &[u8], start: usize) -> Option<usize> {
    next_below(text, start, 0, b' ' + 1)
}

#[inline(always)]
fn next_line_end(text: &[u8], start: usize) -> Option<usize> {
    next_below(text, start, b'\n', 1)
}

/// The first place from `place` on whose byte, with the bits of `flipped` changed, is below `bound`.
#[inline(always)]
fn next_below(text: &[u8], mut place: usize, flipped: u8, bound: u8) -> Option<usize> {
    loop {
        let word = word_at(text, place)? ^ (ONES * u64::from(flipped));
        let below = word.wrapping_sub(ONES * u64::from(bound)) & !word & HIGH_BITS;
        if below != 0 {
            return Some(place + below.trailing_zeros() as usize / 8);
        }
        place += 8;
    }
}

/// Trimmed, and without those that are blank or comments.
pub fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}
