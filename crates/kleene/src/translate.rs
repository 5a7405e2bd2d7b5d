//! A language's own pattern, for another engine.

use pattern::{Anchor, Builder, Group, Node, Note, Pattern, Printed};
use regex_ast::Dialect;
use shorten::join::MOST_STEPS_BESIDE_PATTERN;

use crate::candidate::candidate;
use crate::fidelity::{Fidelity, faithful, fidelity, rearranged};
use crate::safety::is_within;
use crate::{Error, Language};

impl Language {
    /// Its pattern for another engine, with the same shape, groups and names.
    ///
    /// The two are compared, each by its own engine's rules, in the pattern's use or with none named in
    /// any. Where they differ, the result is rearranged if that mends it, and else a note has a text
    /// that shows the difference.
    ///
    /// Where that engine lacks a construct, and the matches depend on it, the result is the shortest
    /// pattern found for the same words, or for a search the same texts, at no worse a backtracking
    /// cost, and a note says what is lost. A language that was not given as a pattern, or a syntax
    /// that is not one of patterns, gets its shortest text.
    ///
    /// ```
    /// use kleene::{Language, Syntax, shorten};
    ///
    /// let for_go = shorten::Options::default().with_dialect(Syntax::Go);
    /// let named = Language::parse(r"(?<major>\d+)\.\d+", Syntax::Java)?.translate(for_go)?;
    /// assert_eq!(named.text, r"(?P<major>\d+)\.\d+");
    /// let rebuilt = Language::parse(r"(?!0)\d+", Syntax::Java)?.translate(for_go)?;
    /// assert_eq!((&*rebuilt.text, rebuilt.notes.len()), (r"[1-9]\d*", 1));
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Print`] if the syntax has no way to write it, as a pattern has none for named
    /// symbols. [`Error::Limit`] if a limit stops it.
    pub fn translate(&self, options: shorten::Options) -> Result<Printed, Error> {
        let Some((pattern, target)) = self.as_pattern().zip(options.dialect.pattern_options())
        else {
            return self.to_text_with_notes(options);
        };
        let lacks = match pattern.print(target) {
            Ok(printed) => return faithful(pattern, printed, target),
            Err(pattern::PrintError::Limit(limit)) => return Err(limit.into()),
            Err(pattern::PrintError::Lacks(_, feature)) => feature,
        };
        if let Some(printed) = self.with_own_anchors(pattern, target)? {
            return faithful(pattern, printed, target);
        }
        let options = options.with_dialect(options.dialect.with_use_of(pattern.options()));
        if let Some(mut printed) = rearranged(pattern, target)?
            && is_within(&printed.text, options, &[])?
        {
            printed.notes.insert(0, Note::DoesWithout(target.engine, lacks));
            return Ok(printed);
        }
        let search = pattern.options().search;
        let mut printed = self.safe_text(options, |options| self.searched(options))?;
        if !search
            && let Some(anchored) =
                candidate(u64::MAX, || with_anchors_of(pattern, &printed, target))?.flatten()
        {
            printed.text = anchored.text;
        }
        printed.notes.insert(0, Note::rebuilt(target.engine, lacks, search));
        // That note has said that the matches may differ, so only a text that shows it is news.
        if let other @ Fidelity::Other(_) = fidelity(pattern, &printed, target)? {
            printed.notes.extend(other.note());
        }
        Ok(printed)
    }

    /// What to tell of `result`, a text in `dialect`, unless it is proved to find what this language's
    /// own pattern finds.
    ///
    /// # Errors
    ///
    /// The whole work has to stop, as when it is cancelled.
    pub fn note_on_matches(
        &self,
        result: &Printed,
        dialect: Dialect,
    ) -> Result<Option<Note>, Error> {
        let Some((pattern, target)) = self.as_pattern().zip(dialect.pattern_options()) else {
            return Ok(None);
        };
        Ok(fidelity(pattern, result, target)?.note())
    }

    /// The pattern with the engine's own anchors, if that changes no answer: Go's `\b` is ASCII,
    /// but it does for Python's in `\b(if|else)\b`.
    fn with_own_anchors(
        &self,
        pattern: &Pattern,
        target: pattern::Options,
    ) -> Result<Option<Printed>, Error> {
        let Some(printed) = candidate(u64::MAX, || Ok(pattern.print_with_own_anchors(target)?))?
        else {
            return Ok(None);
        };
        let dialect = Dialect::from(target.bare()).with_use_of(pattern.options());
        let difference = candidate(MOST_STEPS_BESIDE_PATTERN, || {
            Self::parse(&printed.text, dialect)?.equivalence(self)
        })?;
        Ok((difference == Some(None)).then_some(printed))
    }
}

/// `result`, which is for the whole words of `source`, between the anchors that each match of that has
/// at its ends. `None` if it has none.
fn with_anchors_of(
    source: &Pattern,
    result: &Printed,
    target: pattern::Options,
) -> Result<Option<Printed>, Error> {
    let mut ends: Vec<[Option<Anchor>; 2]> = Vec::new();
    for (_, node) in source.nodes() {
        let of = |child: &pattern::NodeId| ends[child.index()];
        let end = |side: usize| match node {
            Node::Anchor(anchor) if [anchor.holds_at_start(), anchor.holds_at_end()][side] => {
                Some(*anchor)
            }
            Node::Sequence(items) => {
                of(if side == 0 { items.first() } else { items.last() }?)[side]
            }
            Node::Alternation(branches) => branches
                .iter()
                .map(|branch| of(branch)[side])
                .reduce(|all, own| all.filter(|all| Some(*all) == own))?,
            Node::Group(_, Group::Look(_)) => None,
            Node::Group(body, _) => of(body)[side],
            _ => None,
        };
        ends.push([end(0), end(1)]);
    }
    let [start, end] = ends[source.root().index()];
    if start.is_none() && end.is_none() {
        return Ok(None);
    }
    let body = Pattern::parse(&result.text, target.with_search(false))?;
    let mut builder = Builder::new();
    let mut items = Vec::from_iter(start.map(|anchor| builder.add(Node::Anchor(anchor))));
    items.push(builder.graft(&body));
    items.extend(end.map(|anchor| builder.add(Node::Anchor(anchor))));
    let root = builder.add(Node::Sequence(items));
    Ok(Some(builder.finish(root).with_habits(&pattern::Habits::of(&body)).print(target)?))
}
