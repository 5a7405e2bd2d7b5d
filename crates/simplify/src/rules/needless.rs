//! Parts, tests and laziness that the rest of the pattern makes needless.

use pattern::{Anchor, Greed, Group, Node, NodeId, Repeat};

use crate::Rule;
use crate::edit::Edit;
use crate::view::{Counted, View};
use crate::write::Piece;

/// `\w+\d*` becomes `\w+`, and `^^` becomes `^`.
pub(super) fn parts(view: &View<'_>) -> Vec<Edit> {
    parts_if(view, |_, _| true)
}

/// The same, where `may_go` allows it for the part that stays and the other.
pub(super) fn parts_if(view: &View<'_>, may_go: impl Fn(NodeId, NodeId) -> bool) -> Vec<Edit> {
    let mut edits = Vec::new();
    for pair in view.sequences().flat_map(|items| items.windows(2)) {
        for (kept, other) in [(pair[0], pair[1]), (pair[1], pair[0])] {
            if covers(view, kept, other) && may_go(kept, other) {
                let text = view.pattern.typed(kept);
                edits.push(Edit::new(Rule::NeedlessPart, view.span(pair[0], pair[1]), text));
            }
        }
    }
    edits
}

fn covers(view: &View<'_>, kept: NodeId, other: NodeId) -> bool {
    let node = view.pattern.node(kept);
    if matches!(node, Node::Anchor(_)) || node.is_look() {
        return view.form(kept) == view.form(other);
    }
    let [wide, narrow] = [kept, other].map(|item| view.counted(item));
    let sets = view.set(wide.body).zip(view.set(narrow.body));
    wide.repeat.max.is_none()
        && narrow.repeat.min == 0
        && sets.is_some_and(|(wide, narrow)| narrow.is_subset(wide))
}

/// `\d+(?=\d*)` becomes `\d+`: the test reads on, though it holds without that.
pub(super) fn idle_tests(view: &View<'_>) -> Vec<Edit> {
    let is_idle = |&&item: &&NodeId| match view.pattern.node(item) {
        Node::Group(body, Group::Look(look)) => {
            !look.is_negative && view.counted(*body).repeat.min == 0
        }
        _ => false,
    };
    let idle = view.sequences().flatten().filter(is_idle);
    idle.map(|&item| Edit::new(Rule::NeedlessTest, view.pattern.span(item), "")).collect()
}

/// `\w+\b` becomes `\w+`. An anchor at an end of the text says what the pattern is for, and stays.
pub(super) fn tests(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for &item in view.sequences().flatten() {
        let is_test = match view.pattern.node(item) {
            Node::Anchor(anchor) => matches!(anchor, Anchor::Word(..)),
            // After a repeat, it is there to save the engine work.
            Node::Group(_, Group::Look(look)) if look.is_negative => {
                view.item_before(item).is_none_or(|before| view.counted(before).body == before)
            }
            other => other.is_look(),
        };
        if is_test && !view.facts(item).has_capture {
            edits.push(Edit::new(Rule::NeedlessTest, view.pattern.span(item), "").slowing_if(true));
        }
    }
    edits
}

/// `[^"]*?"` becomes `[^"]*"`.
pub(super) fn laziness(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (id, body, repeat) in view.repeats().filter(|(_, _, repeat)| repeat.greed == Greed::Lazy) {
        let Some((set, next)) = view.set(body).zip(view.item_after(id)) else { continue };
        let Counted { body: next_body, repeat: next_repeat } = view.counted(next);
        let has_one_end = match view.pattern.node(next_body) {
            Node::Letter(other) => set.intersection(view.pattern.set(*other)).is_empty(),
            Node::Anchor(anchor) => anchor.holds_at_end(),
            _ => false,
        };
        if has_one_end && next_repeat.min > 0 {
            let greedy =
                Piece::of(view, &[body]).repeated(Repeat { greed: Greed::Greedy, ..repeat });
            edits.push(Edit::new(Rule::Lazy, view.pattern.span(id), greedy.text).slowing_if(true));
        }
    }
    edits
}
