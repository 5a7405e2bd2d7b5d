//! The questions. All but membership ask for a shortest word of a Boolean combination.

use alphabet::{Symbol, SymbolSet, notation};
use automaton::Side;
use limits::{Budget, LimitError, Limits, units};

use crate::sets::SetId;
use crate::terms::{TermId, Terms, UNBOUNDED};
use crate::{LongWord, Operand};

/// What the search for a word that can be read may take, after one that cannot.
const MOST_STEPS_TO_BE_READABLE: u64 = 100_000_000;
/// What the search without large counts may take, before the one with them.
const MOST_STEPS_WIDENED: u64 = 2_000_000;

/// Whether `operand` has `word`. Only the derivatives along the word are taken.
///
/// ```
/// use symbolic::{Operand, SymbolSet, Word};
///
/// let operand = Operand::expression(&"a{2,4000000000}".parse()?, &SymbolSet::new())?.unwrap();
/// assert!(symbolic::accepts(&operand, &Word::from("aaa"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn accepts(operand: &Operand<'_>, word: &[Symbol]) -> Result<bool, LimitError> {
    let mut terms = terms_for("membership", &[operand]);
    let mut current = vec![terms.import(operand)?];
    let mut next = Vec::new();
    for symbol in word {
        for term in current.drain(..) {
            let row = terms.row(term)?;
            terms.budget.steps(units::WRITE * (1 + row.len()))?;
            let moves = row.iter().filter(|own| terms.sets.get(own.symbols).contains(symbol));
            next.extend(moves.map(|own| own.target));
        }
        next.sort_unstable();
        next.dedup();
        std::mem::swap(&mut current, &mut next);
    }
    Ok(current.into_iter().any(|term| terms.facts(term).nullable))
}

/// A shortest word of `operand`, or `None` if it is empty.
///
/// ```
/// use symbolic::{Operand, SymbolSet};
///
/// let operand = Operand::expression(&"(ab){20000000}".parse()?, &SymbolSet::new())?.unwrap();
/// assert_eq!(symbolic::shortest_word(&operand)?.unwrap().len(), 40_000_000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn shortest_word(operand: &Operand<'_>) -> Result<Option<LongWord>, LimitError> {
    let mut terms = terms_for("the search for a word", &[operand]);
    let term = terms.import(operand)?;
    readable_word(&mut terms, term, UNBOUNDED)
}

/// A shortest word of both, or `None` if they share none.
///
/// ```
/// use symbolic::{Operand, SymbolSet};
///
/// let left = Operand::expression(&"a{2,9000000}".parse()?, &SymbolSet::new())?.unwrap();
/// let right = Operand::expression(&"(aaa)+".parse()?, &SymbolSet::new())?.unwrap();
/// assert_eq!(symbolic::common_word(&left, &right)?.unwrap().len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn common_word(
    left: &Operand<'_>,
    right: &Operand<'_>,
) -> Result<Option<LongWord>, LimitError> {
    let mut terms = terms_for("the search for a common word", &[left, right]);
    let both = [terms.import(left)?, terms.import(right)?];
    let both = terms.intersection(both);
    readable_word(&mut terms, both, UNBOUNDED)
}

/// `None` if `right` has every word of `left`; otherwise a shortest word that only `left` has.
///
/// ```
/// use symbolic::{Operand, SymbolSet};
///
/// let left = Operand::expression(&"a{1,9000000}".parse()?, &SymbolSet::new())?.unwrap();
/// let right = Operand::expression(&"a+".parse()?, &SymbolSet::new())?.unwrap();
/// assert_eq!(symbolic::inclusion(&left, &right)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn inclusion(left: &Operand<'_>, right: &Operand<'_>) -> Result<Option<LongWord>, LimitError> {
    let mut terms = terms_for("the inclusion check", &[left, right]);
    let (left, right) = (terms.import(left)?, terms.import(right)?);
    let only_left = terms.difference(left, right);
    readable_word(&mut terms, only_left, UNBOUNDED)
}

/// `None` if the two have the same words; otherwise a shortest word that only one has, and which.
///
/// ```
/// use symbolic::{Operand, SymbolSet};
///
/// let left = Operand::expression(&"a{1,9000000}".parse()?, &SymbolSet::new())?.unwrap();
/// let right = Operand::expression(&"a+".parse()?, &SymbolSet::new())?.unwrap();
/// assert_eq!(symbolic::equivalence(&left, &right)?.unwrap().0.len(), 9_000_001);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn equivalence(
    left: &Operand<'_>,
    right: &Operand<'_>,
) -> Result<Option<(LongWord, Side)>, LimitError> {
    let mut terms = terms_for("the equivalence check", &[left, right]);
    let (left, right) = (terms.import(left)?, terms.import(right)?);
    let (only_left, only_right) = (terms.difference(left, right), terms.difference(right, left));
    let forward = readable_word(&mut terms, only_left, UNBOUNDED)?;
    let backward =
        readable_word(&mut terms, only_right, forward.as_ref().map_or(UNBOUNDED, LongWord::len))?;
    Ok(backward.map(|word| (word, Side::Right)).or(forward.map(|word| (word, Side::Left))))
}

fn terms_for<'a>(task: &'static str, operands: &[&Operand<'_>]) -> Terms<'a> {
    let all = operands.iter().fold(SymbolSet::new(), |all, operand| all.union(&operand.symbols()));
    Terms::new(task, if all.is_empty() { SymbolSet::unicode() } else { all })
}

/// A shortest word, without invisible characters if that gives one as short.
fn readable_word(
    terms: &mut Terms<'_>,
    term: TermId,
    shorter_than: u64,
) -> Result<Option<LongWord>, LimitError> {
    let wide = terms.widened(term);
    if wide != term
        && let Some(None) = attempt(terms, MOST_STEPS_WIDENED, wide, shorter_than)?
    {
        return Ok(None);
    }
    let Some(first) = terms.shortest_word(term, shorter_than)? else { return Ok(None) };
    let is_invisible = |symbol: &Symbol| matches!(symbol, Symbol::Char(character) if notation::is_invisible(*character));
    if !first.parts().any(|(part, _)| part.iter().any(is_invisible)) {
        return Ok(Some(first));
    }
    let others = SymbolSet::from_ranges([(' ', '~')]).complement();
    let printable = terms.all_words_over(terms.sets.get(SetId::ALL).difference(&others));
    let narrowed = terms.intersection([term, printable]);
    let second = attempt(terms, MOST_STEPS_TO_BE_READABLE, narrowed, first.len() + 1)?;
    Ok(second.flatten().or(Some(first)))
}

/// The outcome of a search, unless it takes more than `steps`.
fn attempt(
    terms: &mut Terms<'_>,
    steps: u64,
    term: TermId,
    shorter_than: u64,
) -> Result<Option<Option<LongWord>>, LimitError> {
    Limits::attempt(u64::MAX, steps, || {
        let own = std::mem::replace(&mut terms.budget, Budget::new("a search for a word"));
        let found = terms.shortest_word(term, shorter_than);
        terms.budget = own;
        found
    })
}
