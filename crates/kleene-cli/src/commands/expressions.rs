//! The commands that give an expression, or the same object in another form.

use kleene::formats::{Format, Grammar, Linearity};
use kleene::pattern::Node;
use kleene::pattern::{Engine, NamedSet, Note};
use kleene::phi::{Division, Generalized, Order};
use kleene::psi::{self, Method};
use kleene::{Language, Pattern, Printed, Regex, Syntax, Use, explain, roundtrip, shorten};
use serde_json::json;

use super::Outcome;
use crate::arguments::{DrawArguments, EncodeArguments, NormalForm, RegexArguments, RegexMethod};
use crate::failure::{Answer, Failure, usage};
use crate::input::Input;
use crate::options::Target;
use crate::orders;
use crate::output::Output;

/// The method that the options come to.
pub fn method_of(arguments: &RegexArguments) -> Result<RegexMethod, Failure> {
    match (arguments.method, &arguments.order, &arguments.division) {
        (None | Some(RegexMethod::Conway), _, Some(_)) => Ok(RegexMethod::Conway),
        (_, _, Some(_)) => usage("--division is for the method conway"),
        (Some(RegexMethod::Shorten | RegexMethod::CaronZiadi), Some(_), _) => {
            usage("--order is for the methods elimination, mcnaughton-yamada, arden and conway")
        }
        (Some(method), ..) => Ok(method),
        (None, Some(_), _) => Ok(RegexMethod::Elimination),
        (None, None, _) => Ok(RegexMethod::Shorten),
    }
}

pub fn regex(language: &Language, arguments: &RegexArguments, mut output: Output<'_>) -> Outcome {
    let method = method_of(arguments)?;
    match method {
        RegexMethod::Shorten => {
            output.remark("The best of a search over several automata and orders; --method elimination shows the steps of one");
            return shortest(language, arguments.operation.effort, output);
        }
        RegexMethod::CaronZiadi => {
            let regex = roundtrip::caron_ziadi(&*language.automaton(Method::Glushkov)?)?;
            output.explain(|| explain::positions(&regex))?;
            let regex = if output.dialect.syntax.is_pattern() {
                regex
            } else {
                regex.with_options_as_sums()?
            };
            return of_method(&regex, output);
        }
        _ => {}
    }
    let nfa = language.nfa()?;
    let generalized = Generalized::from_nfa(&nfa)?;
    let division = match &arguments.division {
        Some(text) => orders::division(text, &nfa)?,
        None => {
            Division::halving(&generalized.order(orders::order(arguments.order.as_deref(), &nfa)?)?)
        }
    };
    let states = division.states();
    let order = Order::Given(states.to_vec());
    let regex = if let RegexMethod::Elimination | RegexMethod::Arden = method {
        output.explain(|| explain::elimination(&nfa, states))?;
        if method == RegexMethod::Arden {
            generalized.arden(order)?
        } else {
            generalized.eliminate(order)?
        }
    } else {
        let matrix = if method == RegexMethod::Conway {
            generalized.conway_divided(&division)?
        } else {
            generalized.mcnaughton_yamada(order)?
        };
        output.explain(|| explain::matrix(&nfa, states, &matrix))?;
        matrix.language()?
    };
    // These two keep the number of paths, so a DFA's expression is linear, however long.
    let keeps_paths = matches!(method, RegexMethod::Elimination | RegexMethod::Arden);
    if keeps_paths && nfa.is_deterministic() {
        return output.expression(&regex);
    }
    of_method(&regex, output)
}

fn shortest(language: &Language, effort: shorten::Effort, output: Output<'_>) -> Outcome {
    if !output.takes_text() {
        return output.shortest(language, effort);
    }
    let options = output.search_options(effort);
    let mut printed = language.to_text_with_notes(options)?;
    printed.notes.extend(language.losses(&printed, options.dialect)?.map(Note::Lost));
    output.printed(printed)
}

/// A paper's method gives its own expression, whatever that costs.
fn of_method(regex: &Regex, output: Output<'_>) -> Outcome {
    if !output.takes_text() || !output.dialect.syntax.is_pattern() {
        return output.expression(regex);
    }
    let mut printed = output.print(regex)?;
    printed.notes.extend(kleene::note_on_cost(output.judge(&printed)?));
    output.printed(printed)
}

pub fn encode(language: &Language, arguments: &EncodeArguments, mut output: Output<'_>) -> Outcome {
    let nfa = language.nfa()?;
    let mut options = roundtrip::Options::default().with_tagging(arguments.tagging);
    options.order =
        arguments.order.as_deref().map(|text| orders::order(Some(text), &nfa)).transpose()?;
    let encoding = roundtrip::encode(&nfa, options)?;
    output.dialect = output.options.output_dialect(Syntax::Algebra);
    output.explain(|| explain::encoding(&nfa, &encoding))?;
    if output.target == Target::Stats {
        return output.finish(&format!(
            "{}\n",
            json!({ "letters": encoding.regex.letters(), "tags": encoding.tagged.tag_count() })
        ));
    }
    output.expression(&encoding.regex)
}

pub fn convert(input: &Input, form: Option<NormalForm>, mut output: Output<'_>) -> Outcome {
    let language = &input.language;
    match form {
        Some(NormalForm::StarNormal) => {
            output.expression(&language.expression()?.star_normal_form()?)
        }
        Some(NormalForm::NoCopyRules) => {
            let linearity = match output.target {
                Target::File(Format::Text) => {
                    input.grammar.as_ref().map_or(Linearity::Right, Grammar::linearity)
                }
                Target::File(Format::Grammar) => Linearity::Right,
                Target::File(Format::LeftGrammar) => Linearity::Left,
                _ => {
                    return usage(
                        "--form no-copy-rules gives a grammar; use --to grammar or --to left-grammar",
                    );
                }
            };
            let given = input.grammar.clone().filter(|grammar| grammar.linearity() == linearity);
            let grammar = given.map_or_else(
                || Ok::<_, Failure>(Grammar::from_nfa(&*language.nfa()?, linearity)?),
                Ok,
            )?;
            output.explain(|| explain::copy_sets(&grammar))?;
            output.finish(&grammar.without_copy_rules()?.to_string())
        }
        None => {
            let has_variables = language.as_regex().is_some_and(|regex| input.scope.binds(regex));
            if language.is_expression() && output.takes_expression() && !has_variables {
                return convert_expression(language, output);
            }
            if output.target == Target::File(Format::Expression) && language.as_nfa().is_some() {
                return output.shortest(language, shorten::Effort::Default);
            }
            output.automaton(&*language.nfa()?)
        }
    }
}

fn convert_expression(language: &Language, output: Output<'_>) -> Outcome {
    let typed = if output.dialect.syntax.is_pattern() { language.as_pattern() } else { None };
    let Some(pattern) = typed else {
        return output.expression(&*language.expression()?);
    };
    match output.target {
        Target::Svg => output.finish(&kleene::draw::pattern_railroad(pattern, Default::default())?),
        Target::Stats | Target::File(Format::Jff) => output.expression(&*language.expression()?),
        _ => {
            let printed = match as_plain(language, pattern, &output)? {
                Some(plain) => plain,
                None => language.translate(output.search_options(shorten::Effort::Default))?,
            };
            if output.options.backtracking.is_some() {
                output.judge(&printed)?;
            }
            output.printed(printed)
        }
    }
}

/// Within the default syntax, the result is a plain expression if that has the same matches. For a search
/// it always is, and is then right for whole words too.
fn as_plain(
    language: &Language,
    pattern: &Pattern,
    output: &Output<'_>,
) -> Result<Option<Printed>, Failure> {
    let stays_default =
        pattern.options().engine == Engine::Default && output.dialect.syntax == Syntax::Regex;
    let is_search = pattern.options().usage() == Use::Search;
    if !stays_default || (language.as_regex().is_none() && !is_search) {
        return Ok(None);
    }
    let mut plain = output.print(&*language.expression()?)?;
    let note = language.note_on_matches(&plain, output.text_dialect())?;
    let has_anchor = pattern.nodes().any(|(_, node)| matches!(node, Node::Anchor(_)));
    if !is_search && (note.is_some() || has_anchor) {
        return Ok(None);
    }
    plain.notes.extend(note);
    Ok(Some(plain))
}

/// A pattern that has no language, because of a back-reference, has only its railroad diagram.
pub fn draw_as_written(
    pattern: &Pattern,
    arguments: &DrawArguments,
    mut output: Output<'_>,
) -> Option<Outcome> {
    let is_as_typed = picture_target(&output).is_ok_and(|target| target == Target::Svg)
        && !arguments.points
        && !arguments.dual
        && output.dialect.syntax == pattern.options().engine.into();
    output.target = Target::Svg;
    is_as_typed.then(|| {
        output.finish(&kleene::draw::pattern_railroad(pattern, railroad_options(arguments))?)
    })
}

pub fn picture_target(output: &Output<'_>) -> Result<Target, Failure> {
    if output.options.target().is_none()
        && let Some(extension) = output.options.output.as_ref().and_then(|path| path.extension())
    {
        return usage(format!(
            "draw cannot write .{}; it writes .svg, .dot, .tex and .mmd",
            extension.display()
        ));
    }
    Ok(output.options.target().unwrap_or(Target::Svg))
}

pub fn railroad_options(arguments: &DrawArguments) -> kleene::draw::Options {
    kleene::draw::Options::default()
        .with_width(arguments.width)
        .with_depth(arguments.depth)
        .with_points(arguments.points)
}

pub fn draw(language: &Language, arguments: &DrawArguments, mut output: Output<'_>) -> Outcome {
    output.target = picture_target(&output)?;
    if arguments.dual {
        if !matches!(
            output.target,
            Target::Svg | Target::File(Format::Dot | Format::Tikz | Format::Mermaid)
        ) {
            return usage("a syntax diagram is a picture: svg, dot, tikz or mermaid");
        }
        let mut options = output.write_options();
        let stations;
        (stations, options.diagram) =
            kleene::diagram::syntax_diagram(&*language.nfa()?, &options.diagram)?;
        return output.automaton_with(&stations, &options);
    }
    let is_railroad = language.is_expression() || arguments.points || arguments.depth.is_some();
    if output.target != Target::Svg || !is_railroad {
        return output.automaton(&*language.nfa()?);
    }
    let options = railroad_options(arguments).with_dialect(output.dialect);
    // The language of a point is an expression, and so is a station in another syntax.
    let is_as_typed = |pattern: &&Pattern| {
        !arguments.points && output.dialect.syntax == pattern.options().engine.into()
    };
    let svg = match language.as_pattern().filter(is_as_typed) {
        Some(pattern) => kleene::draw::pattern_railroad(pattern, options)?,
        None => kleene::draw::railroad(&*language.expression()?, options)?,
    };
    output.finish(&svg)
}

pub fn derive(
    language: &Language,
    by: Option<&str>,
    is_brzozowski: bool,
    is_prebase: bool,
    output: Output<'_>,
) -> Outcome {
    let regex = language.expression()?;
    let line = |term: &Regex| Ok::<_, Failure>(term.print(output.dialect)? + "\n");
    let lines: Result<String, Failure> =
        match by.map(|text| language.read_word(text)).transpose()? {
            Some(word) if is_brzozowski => line(&psi::brzozowski_derivative(&regex, &word)?),
            Some(word) => psi::word_derivative(&regex, &word)?.iter().map(line).collect(),
            None if is_prebase => psi::prebase(&regex)?.iter().map(line).collect(),
            None => psi::linear_form(&regex)?
                .iter()
                .map(|(label, term)| Ok(format!("{}  {}", NamedSet::label(label), line(term)?)))
                .collect(),
        };
    output.plain(&lines?, Answer::Yes)
}
