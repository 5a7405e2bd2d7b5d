//! Groups, back-references, and flags inside a pattern.

use super::readings::Readings;
use super::writer::{Position, Stop, Task, Visit, Writer};
use crate::engines::{Inline, Opening};
use crate::tree::Reference;
use crate::{Direction, Feature, FlagChange, Flags, Group, Look, Node, NodeId, Note, behind};

impl<'a> Writer<'a> {
    pub fn group(&mut self, visit: Visit<'a>, body: NodeId, group: &'a Group) -> Result<(), Stop> {
        let mut body = visit.child(body, Position::Branch);
        let mut inside = self.readings;
        let opening = match group {
            Group::Capture { number, name } if !visit.is_copy => {
                self.capture(*number, name.as_deref())
            }
            Group::Capture { .. } => {
                self.note(Note::Groups(self.readings.own().engine));
                self.plain_opening()
            }
            Group::Plain => self.plain_opening(),
            Group::Flags(change) => match self.shared_part(*change) {
                Some((change, changed)) => {
                    inside = changed;
                    format!("(?{change}:")
                }
                None => self.plain_opening(),
            },
            Group::Atomic => {
                body.is_in_atomic = true;
                self.opening(Opening::Atomic).ok_or(Stop::Misfit(Feature::Atomic))?
            }
            Group::Look(look) => return self.look(visit, body.id, *look),
        };
        self.next([Task::Group(opening, inside, body)]);
        Ok(())
    }

    fn capture(&mut self, number: u32, name: Option<&'a str>) -> String {
        let engine = self.readings.own().engine;
        self.captures += 1;
        if self.captures != number {
            self.note(Note::Groups(engine));
        }
        self.groups.insert(number, (self.captures, None));
        let Some(name) = name else { return "(".into() };
        match self.opening(Opening::Named('>')) {
            Some(opening) if self.rules().names.allows(name) && self.names.insert(name) => {
                self.groups.insert(number, (self.captures, Some(name)));
                format!("{opening}{name}>")
            }
            _ => {
                self.note(Note::Name(engine, name.to_owned()));
                "(".into()
            }
        }
    }

    pub fn reference(&mut self, reference: Reference) -> Result<(), Stop> {
        let known = self.rules().references.zip(self.groups.get(&reference.group));
        let (rule, &(number, name)) = known.ok_or(Stop::Misfit(Feature::BackReference))?;
        match rule.by_name.zip(name) {
            Some(((before, after), name)) if reference.is_by_name => {
                self.text.extend([before, name, after])
            }
            _ => {
                self.text += &format!(r"\{number}");
                self.end_of_number = Some(self.text.len());
            }
        }
        Ok(())
    }

    fn look(&mut self, visit: Visit<'a>, body: NodeId, look: Look) -> Result<(), Stop> {
        let opening = self.opening(Opening::Look(look)).ok_or(Stop::Misfit(Feature::LookAround))?;
        let rule = self.rules().behind;
        let fits = |id: NodeId| {
            look.direction == Direction::Ahead || behind::fits(&visit.pattern.0.tree, id, rule)
        };
        let bodies = match visit.pattern.node(body) {
            _ if fits(body) => std::slice::from_ref(&body),
            // Each branch gets a look-behind of its own width.
            Node::Alternation(branches) if branches.iter().all(|&branch| fits(branch)) => branches,
            _ => return Err(Stop::Misfit(Feature::WideLookBehind)),
        };
        let is_choice = bodies.len() > 1 && !look.is_negative;
        self.hold_together(visit, if is_choice { Position::Branch } else { Position::Item });
        let mut looks = Vec::new();
        for &id in bodies {
            let body = Visit { is_in_atomic: false, ..visit.child(id, Position::Branch) };
            looks.push(Task::Group(opening.clone(), self.readings, body));
        }
        self.next_with(if is_choice { "|" } else { "" }, looks);
        Ok(())
    }

    /// Where the engine has no `(?i)` here, the letters after it spell out its effect.
    pub fn directive(&mut self, change: FlagChange) {
        if self.rules().flags.inline == Inline::Anywhere
            && let Some((change, changed)) = self.shared_part(change)
        {
            self.text += &format!("(?{change})");
            self.readings = changed;
        }
    }

    /// The letters of `change` that every engine has, if they would change anything here.
    fn shared_part(&self, change: FlagChange) -> Option<(FlagChange, Readings)> {
        let mut shared = FlagChange::default();
        for letter in ['i', 'm', 's'] {
            let single = Flags::NONE.with(letter);
            let longer = match (change.on.contains(letter), change.off.contains(letter)) {
                (true, _) => FlagChange { on: shared.on.union(single), ..shared },
                (_, true) => FlagChange { off: shared.off.union(single), ..shared },
                _ => continue,
            };
            if self.readings.changed(longer)? != self.readings.changed(shared)? {
                shared = longer;
            }
        }
        let changed = self.readings.changed(shared)?;
        (changed != self.readings).then_some((shared, changed))
    }
}
