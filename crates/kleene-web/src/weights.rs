//! Inputs with weights, whatever their semiring.

use kleene::formats::{self, Format, ReadOptions, WriteOptions, Written};
use kleene::psi::Method;
use kleene::weighted::{
    self, Automaton, Integer, Natural, Notation, Rational, Semiring, Series, Tropical,
};
use kleene::{Construction, Dialect, Error, Nfa, Syntax, diagram, draw};

use crate::choices::SMALLEST;
use crate::failure::{Failure, all_worded, named};
use crate::meaning::{Input, Meaning, Weighted};
use crate::outcome::Outcome;
use crate::protocol::{Item, Judgement, Summary, Text};

struct Given<K> {
    series: Series<K>,
    dialect: Dialect,
    into_rational: Option<fn(&K) -> Rational>,
}

pub fn read(text: &str, semiring: &str, mut options: ReadOptions) -> Result<Input, Failure> {
    // In a pattern `a{2}` is a repeat, so expressions with weights have another default.
    options.dialect = options.label_dialect;
    match semiring.to_ascii_lowercase().as_str() {
        Natural::NAME => read_in::<Natural>(text, &options, Some(|weight| weight.clone().into())),
        Integer::NAME => read_in::<Integer>(text, &options, Some(|weight| weight.clone().into())),
        Rational::NAME => read_in::<Rational>(text, &options, Some(Rational::clone)),
        Tropical::NAME => read_in::<Tropical>(text, &options, None),
        _ => Err(Failure::plain(format!(
            "the weights {semiring:?} are none of natural, integer, rational and tropical"
        ))),
    }
}

fn read_in<K: Notation + 'static>(
    text: &str,
    options: &ReadOptions,
    into_rational: Option<fn(&K) -> Rational>,
) -> Result<Input, Failure> {
    let document = formats::read_weighted_text::<K>(text, options)
        .map_err(|error| Failure::in_text(text, error))?;
    let is_automaton = matches!(document.series, Series::Automaton(_));
    let what = if is_automaton { "an automaton" } else { "an expression" };
    let summary = Summary {
        description: format!("Read as {what} with {} weights.", K::NAME),
        is_automaton,
        is_weighted: true,
        notes: all_worded(&document.warnings),
    };
    // A pattern cannot have weights.
    let stated = document.dialect.unwrap_or(options.dialect);
    let dialect = if stated.syntax.is_pattern() { Syntax::Textbook.into() } else { stated };
    let given = Given { series: document.series, dialect, into_rational };
    Ok(Input { meaning: Meaning::Series(Box::new(given)), dialect, summary })
}

impl<K: Semiring + 'static> Given<K> {
    fn constructed(&self, construction: &str) -> Result<Automaton<K>, Failure> {
        if construction == SMALLEST {
            return Ok(self.series.to_automaton()?);
        }
        Ok(match named(construction)? {
            None => self.series.automaton()?.into_owned(),
            Some(Construction::Psi(Method::Standard | Method::Glushkov)) => {
                weighted::standard(&self.series.expression()?)?
            }
            Some(Construction::Psi(Method::Antimirov)) => {
                weighted::derived_terms(&self.series.expression()?)?.automaton
            }
            Some(_) => {
                let message =
                    "with weights, the constructions are standard, glushkov and antimirov";
                return Err(Failure::plain(message));
            }
        })
    }
}

impl<K: Semiring + 'static> Weighted for Given<K> {
    fn outcome(mut self: Box<Self>, item: &Item) -> Result<Box<dyn Outcome>, Failure> {
        self.series = match item {
            Item::Automaton { construction, .. } => {
                Series::Automaton(self.constructed(construction)?)
            }
            Item::Minimal { .. } => {
                Series::Automaton(weighted::reduce(&self.series.without_epsilon()?)?)
            }
            Item::Short { syntax, .. } => {
                if let Some(syntax) = named::<Syntax>(syntax)? {
                    self.dialect = syntax.into();
                }
                Series::Expression(self.series.to_expression()?)
            }
            _ => Series::Expression(self.series.expression()?),
        };
        Ok(self)
    }

    fn weigh(&self, lines: &[String]) -> Result<Vec<Judgement>, Error> {
        let automaton = self.series.without_epsilon()?;
        let mut judgements = Vec::new();
        for line in lines {
            let weight =
                automaton.weight(&kleene::read_word(line, automaton.support().alphabet()))?;
            judgements.push(Judgement {
                is_accepted: !weight.is_zero(),
                weight: Some(weight.to_string()),
            });
        }
        Ok(judgements)
    }

    fn rational(&self) -> Result<Automaton<Rational>, Failure> {
        let message = "no algorithm can tell whether two tropical automata give every word the same weight (Krob 1994)";
        let into_rational = self.into_rational.ok_or_else(|| Failure::plain(message))?;
        Ok(self.series.without_epsilon()?.map(into_rational)?)
    }
}

impl<K: Semiring> Outcome for Given<K> {
    fn text(&self) -> Result<Text, Error> {
        let text = self.series.expression()?.print(self.dialect)?;
        Ok(Text {
            text,
            syntax: self.dialect.syntax.to_string(),
            is_empty: false,
            notes: Vec::new(),
        })
    }

    fn automaton(&self) -> Option<&Nfa> {
        if let Series::Automaton(automaton) = &self.series {
            Some(automaton.support())
        } else {
            None
        }
    }

    fn diagram(&self) -> Result<Option<(Nfa, diagram::Options)>, Error> {
        let Series::Automaton(automaton) = &self.series else { return Ok(None) };
        Ok(Some(formats::weighted_picture(automaton, &diagram::Options::default())?))
    }

    fn railroad(&self, options: draw::Options) -> Result<String, Error> {
        let expression = self.series.expression()?;
        let options = options.with_dialect(self.dialect);
        Ok(draw::weighted_railroad(expression.shape(), expression.weights(), options)?)
    }

    fn write(&self, format: Format) -> Result<Written, Error> {
        let holds_expression = matches!(format, Format::Text | Format::Json);
        if format == Format::Expression || (holds_expression && self.automaton().is_none()) {
            return Ok(formats::write_weighted_expression(
                &self.series.expression()?,
                format,
                self.dialect,
            )?);
        }
        Ok(formats::write_weighted(&*self.series.automaton()?, format, &WriteOptions::default())?)
    }
}
