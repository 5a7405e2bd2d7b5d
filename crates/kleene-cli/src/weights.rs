//! The semirings that the command has, and inputs with weights.

use kleene::weighted::{
    self, Automaton, Expression, Integer, Natural, Notation, Rational, Series, Tropical,
};
use kleene::wording::message;
use kleene::{Dialect, Error, Syntax, formats};

use crate::failure::{Failure, tell, tell_once, usage};
use crate::input::{self, Wanted};
use crate::operand::Operand;
use crate::options::{Options, Source, Weights};

/// In a pattern `a{2}` is a repeat, so expressions with weights have another default.
pub const SYNTAX: Syntax = Syntax::Textbook;

impl Weights {
    /// That of `--weights`, or else the widest that the files state.
    pub fn of(operands: &[Operand], options: &Options) -> Result<Option<Self>, Failure> {
        if options.weights.is_some() {
            return Ok(options.weights);
        }
        let mut widest = None;
        for operand in operands {
            let Operand::Loaded(file, bytes) = operand else { continue };
            let Some(stated) = formats::stated_weights(bytes) else { continue };
            let Some(place) =
                Self::ALL.iter().position(|(name, _)| name.eq_ignore_ascii_case(&stated))
            else {
                let stated = kleene::alphabet::notation::quote(&stated);
                return usage(format!(
                    "{file}: the weights {stated} are none of natural, integer, rational and tropical"
                ));
            };
            widest = widest.max(Some(place));
        }
        Ok(widest.map(|place| Self::ALL[place].1))
    }
}

type Minimisation<K> = fn(&Automaton<K>) -> Result<Automaton<K>, weighted::Error>;

/// What only some of the semirings can do.
pub trait Weight: Notation {
    const INTO_RATIONAL: Option<fn(&Self) -> Rational> = None;
    const MINIMAL: Option<Minimisation<Self>> = None;
}

impl Weight for Natural {
    const INTO_RATIONAL: Option<fn(&Self) -> Rational> = Some(|weight| weight.clone().into());
}

impl Weight for Integer {
    const INTO_RATIONAL: Option<fn(&Self) -> Rational> = Some(|weight| weight.clone().into());
}

impl Weight for Rational {
    const INTO_RATIONAL: Option<fn(&Self) -> Rational> = Some(Self::clone);
    const MINIMAL: Option<Minimisation<Self>> = Some(weighted::minimal);
}

impl Weight for Tropical {}

pub struct WeightedInput<K> {
    pub series: Series<K>,
    /// The syntax that its file states, if it does.
    pub stated: Option<Dialect>,
}

/// As many inputs as are wanted.
pub fn read<K: Notation>(
    operands: &[Operand],
    options: &Options,
    wanted: Wanted,
) -> Result<Vec<WeightedInput<K>>, Failure> {
    let wanted = Wanted { syntax: SYNTAX, ..wanted };
    input::check(operands, options, wanted)?;
    if !options.bind.is_empty() || options.from == Some(Source::Patterns) {
        return usage("--bind and --from patterns are for languages, and take no weights");
    }
    let settings = input::settings(options, wanted);
    let mut inputs = Vec::new();
    for operand in operands {
        if let Operand::Expression(text) = operand {
            if options.syntax.is_none() && may_be_a_pattern(text) {
                tell_once(
                    "note",
                    "with weights the syntax is textbook, where + is the sum and {2} a weight; --syntax regex reads a pattern",
                );
            }
            let series = Series::Expression(Expression::parse(text, settings.dialect)?);
            inputs.push(WeightedInput { series, stated: None });
            continue;
        }
        let (name, bytes) = operand.content()?;
        let about_file = |error| Failure::Library(Some(name.clone()), Error::from(error));
        let document = formats::read_weighted(&bytes, &settings).map_err(about_file)?;
        for warning in &document.warnings {
            tell("warning", message![format!("{name}: "), warning]);
        }
        inputs.push(WeightedInput { series: document.series, stated: document.dialect });
    }
    Ok(inputs)
}

/// Whether `text` has a sign that means something else in a pattern, and no weight where a pattern
/// could have no repeat.
fn may_be_a_pattern(text: &str) -> bool {
    let text = text.replace(' ', "").replace("^{", "");
    let has_sure_weight =
        text.starts_with('{') || ["({", "+{", "|{", "{-"].iter().any(|start| text.contains(start));
    !has_sure_weight && text.contains(['+', '.', '{', '$'])
}
