//! What a file calls its states. Ids such as `7` or `q7` are kept as numbers and found in a table,
//! since hashing them would be most of the time of reading a large file.

use std::borrow::Cow;
use std::num::NonZeroU32;

use automaton::make_room;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The table may always have this many places, and this many more for each state.
const FEWEST_PLACES: usize = 4096;
const PLACES_FOR_A_STATE: usize = 16;

/// A state of a sketch, numbered as it was first met.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Key(NonZeroU32);

impl Key {
    #[inline]
    pub(super) fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, Debug)]
enum Id {
    /// The number after the prefix.
    Numbered(u32),
    /// Its place among the texts.
    Text(u32),
}

#[derive(Default, Debug)]
pub(super) struct Ids<'a> {
    /// The letters before the number in the first id that is of that form.
    prefix: Option<String>,
    by_key: Vec<Id>,
    by_number: Vec<Option<Key>>,
    /// The numbers past the end of `by_number`.
    far: FxHashMap<u32, Key>,
    texts: IndexMap<Cow<'a, str>, Key, FxBuildHasher>,
    /// How many more places the size of the file justifies.
    pub spare_places: usize,
}

impl<'a> Ids<'a> {
    #[inline]
    pub fn len(&self) -> usize {
        self.by_key.len()
    }

    pub fn prefix(&self) -> Option<&str> {
        self.prefix.as_deref()
    }

    pub fn insert(&mut self, id: Cow<'a, str>) -> Key {
        if let Some((prefix, number)) = split_number(&id)
            && self.prefix.get_or_insert_with(|| prefix.to_owned()) == prefix
        {
            return self.insert_number(number);
        }
        let place = self.texts.len() as u32;
        *self.texts.entry(id).or_insert_with(|| {
            self.by_key.push(Id::Text(place));
            Key::new(self.by_key.len() - 1)
        })
    }

    /// The id that is the prefix and then `number`.
    #[inline]
    pub fn insert_number(&mut self, number: u32) -> Key {
        let fresh = Key::new(self.by_key.len());
        let key = match self.by_number.get_mut(number as usize) {
            Some(place) => *place.get_or_insert(fresh),
            None => self.insert_past_the_table(number, fresh),
        };
        if key == fresh {
            make_room(&mut self.by_key, 1);
            self.by_key.push(Id::Numbered(number));
        }
        key
    }

    #[cold]
    fn insert_past_the_table(&mut self, number: u32, fresh: Key) -> Key {
        let key = *self.far.entry(number).or_insert(fresh);
        if (number as usize) < FEWEST_PLACES + PLACES_FOR_A_STATE * self.len() + self.spare_places {
            let places = (number as usize + 1).next_power_of_two();
            let more = places - self.by_number.len();
            make_room(&mut self.by_number, more);
            self.by_number.resize(places, None);
            for (number, key) in self.far.extract_if(|&number, _| (number as usize) < places) {
                self.by_number[number as usize] = Some(key);
            }
        }
        key
    }

    pub fn find(&self, id: &str) -> Option<Key> {
        match split_number(id) {
            Some((prefix, number)) if Some(prefix) == self.prefix() => self.find_number(number),
            _ => self.texts.get(id).copied(),
        }
    }

    pub fn find_number(&self, number: u32) -> Option<Key> {
        match self.by_number.get(number as usize) {
            Some(&place) => place,
            None => self.far.get(&number).copied(),
        }
    }

    pub fn get(&self, key: Key) -> Cow<'_, str> {
        match self.by_key[key.index()] {
            Id::Text(place) => self.text(place).into(),
            Id::Numbered(_) => {
                let mut id = String::new();
                self.append(key, &mut id);
                id.into()
            }
        }
    }

    pub fn append(&self, key: Key, output: &mut String) {
        match self.by_key[key.index()] {
            Id::Text(place) => output.push_str(self.text(place)),
            Id::Numbered(number) => {
                output.push_str(self.prefix().unwrap_or_default());
                output.push_str(itoa::Buffer::new().format(number));
            }
        }
    }

    fn text(&self, place: u32) -> &str {
        self.texts.get_index(place as usize).map_or("", |(text, _)| text)
    }

    /// Whether the id is `number` itself.
    #[inline]
    pub fn is_number(&self, key: Key, number: usize) -> bool {
        match self.by_key[key.index()] {
            Id::Numbered(own) => own as usize == number && self.prefix().is_none_or(str::is_empty),
            Id::Text(place) => self.text(place) == itoa::Buffer::new().format(number),
        }
    }

    /// Whether each id is digits alone, or else passes `is_excused`.
    pub fn are_all_digits(&self, is_excused: impl Fn(&str) -> bool) -> bool {
        let is_digits = |id: &str| id.bytes().all(|byte| byte.is_ascii_digit());
        self.prefix().is_none_or(str::is_empty)
            && self.texts.keys().all(|id| is_digits(id) || is_excused(id))
    }

    /// The states by the numbers in their ids, if each id is some letters and a number.
    pub fn in_numeric_order(&self) -> Option<Vec<Key>> {
        if self.texts.is_empty() && self.far.is_empty() {
            let mut order = Vec::new();
            make_room(&mut order, self.len());
            order.extend(self.by_number.iter().flatten());
            return Some(order);
        }
        let mut numbered = Vec::new();
        for (index, &id) in self.by_key.iter().enumerate() {
            let number: u64 = match id {
                Id::Numbered(number) => number.into(),
                Id::Text(place) => {
                    self.text(place).trim_start_matches(char::is_alphabetic).parse().ok()?
                }
            };
            numbered.push((number, index));
        }
        numbered.sort_unstable();
        Some(numbered.into_iter().map(|(_, index)| Key::new(index)).collect())
    }
}

/// The letters and the number of an id such as `q7`, if the number is spelled in the usual way.
fn split_number(id: &str) -> Option<(&str, u32)> {
    let (prefix, digits) = id.split_at(id.bytes().take_while(u8::is_ascii_alphabetic).count());
    if digits.len() > 1 && digits.starts_with(['0', '+']) {
        return None;
    }
    Some((prefix, digits.parse().ok()?))
}
