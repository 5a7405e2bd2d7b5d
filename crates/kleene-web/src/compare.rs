//! Two inputs, and the words that tell them apart.

use kleene::psi::Scope;
use kleene::{Language, LongWord, shorten, weighted};

use crate::failure::Failure;
use crate::input;
use crate::meaning::{Input, Meaning};
use crate::outcome::Plain;
use crate::protocol::{Comparison, Source, Witness};

pub fn compare(first: &Source, second: &Source) -> Result<Comparison, Failure> {
    let inputs = [input::read(first)?, input::read(second)?];
    if let [Meaning::Series(first), Meaning::Series(second)] =
        inputs.each_ref().map(|input| &input.meaning)
    {
        let found = weighted::equivalence(&first.rational()?, &second.rational()?)?;
        return Ok(of_series(found));
    }
    let [first, second] = in_one_scope(&inputs)?;
    let only_first = first.long_inclusion(&second)?;
    let only_second = second.long_inclusion(&first)?;
    let is_equal = only_first.is_none() && only_second.is_none();
    let common = if is_equal { None } else { first.common_word(&second)? };
    let description = match (&only_first, &only_second, &common) {
        (None, None, _) => "They have the same words.",
        (None, Some(_), _) => "The second has every word of the first, and more.",
        (Some(_), None, _) => "The first has every word of the second, and more.",
        (Some(_), Some(_), Some(_)) => "They share some words, and each has others.",
        (Some(_), Some(_), None) => "They share no word.",
    };
    let mut witnesses = Vec::new();
    let mut add = |word: Option<LongWord>, description: &str| {
        witnesses.extend(
            word.map(|word| Witness { word: word.quoted(), description: description.into() }),
        );
    };
    add(only_first, "is only in the first");
    add(only_second, "is only in the second");
    add(common, "is in both");
    Ok(Comparison { is_equal, description: description.into(), witnesses })
}

fn of_series(found: Option<weighted::Difference<weighted::Rational>>) -> Comparison {
    let witness = found.map(|found| Witness {
        word: found.word.quoted(),
        description: format!(
            "weighs {} in the first, and {} in the second",
            found.left, found.right
        ),
    });
    let description = match witness {
        None => "They give each word the same weight.",
        Some(_) => "Their weights differ.",
    };
    Comparison {
        is_equal: witness.is_none(),
        description: description.into(),
        witnesses: Vec::from_iter(witness),
    }
}

/// The short expression of the words that only `source` has.
pub fn difference(source: &Source, without: &Source) -> Result<Plain, Failure> {
    let inputs = [input::read(source)?, input::read(without)?];
    let [first, second] = in_one_scope(&inputs)?;
    let options = shorten::Options::default().with_dialect(inputs[0].dialect);
    Ok(Plain::shortest(&first.difference(&second)?, options)?)
}

/// Their complements are over the symbols of both.
fn in_one_scope([first, second]: &[Input; 2]) -> Result<[Language; 2], Failure> {
    const WHAT: &str = "a comparison with a language";
    let languages = [first.language(WHAT)?, second.language(WHAT)?];
    let alphabet = languages[0].symbols().union(&languages[1].symbols());
    let scope = Scope::default().with_alphabet(alphabet);
    Ok(languages.map(|language| language.clone().with_scope(scope.clone())))
}
