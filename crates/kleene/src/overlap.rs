//! Every two languages of a list that share a word.

use symbolic::LongWord;

use crate::{Error, Language};

/// Two languages that share a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The place of one in the list, from 0.
    pub first: usize,
    /// That of the other, which is greater.
    pub second: usize,
    /// A shortest word of both.
    pub word: LongWord,
}

/// Every two of `languages` that share a word, in order.
///
/// ```
/// let routes = ["/users/[0-9]+", "/users/me", "/users/[^/]+"].map(|route| route.parse().unwrap());
/// let found = kleene::overlaps(&routes)?;
/// assert_eq!((found[1].first, found[1].second), (1, 2));
/// assert_eq!(found[1].word.quoted(), r#""/users/me""#);
/// # Ok::<(), kleene::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it.
pub fn overlaps<'a>(
    languages: impl IntoIterator<Item = &'a Language>,
) -> Result<Vec<Overlap>, Error> {
    let languages: Vec<&Language> = languages.into_iter().collect();
    let mut all = Vec::new();
    let mut places = Vec::new();
    let mut automata = Vec::new();
    let mut is_apart = vec![false; languages.len()];
    for (place, language) in languages.iter().enumerate() {
        if language.has_cheap_automaton()? {
            places.push(place);
            automata.push(language.working_by(psi::compact)?);
            continue;
        }
        // One with no automaton to speak of is tried against each of the others.
        is_apart[place] = true;
        for other in (0..languages.len()).filter(|&other| !is_apart[other]) {
            if let Some(word) = language.common_word(languages[other])? {
                all.push(Overlap { first: place.min(other), second: place.max(other), word });
            }
        }
    }
    for ((first, second), word) in rules::overlaps(automata.iter().map(|nfa| &**nfa))? {
        all.push(Overlap { first: places[first], second: places[second], word: word.into() });
    }
    all.sort_unstable_by_key(|overlap| (overlap.first, overlap.second));
    Ok(all)
}
