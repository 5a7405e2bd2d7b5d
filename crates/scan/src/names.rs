//! Which variable or field each name in a file stands for, and what is assigned to it.
//!
//! The order of statements is ignored: a variable has all the values that are ever assigned to it. A
//! field is a variable in the scope of its class or object.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::tree::{Node, NodeId};

/// What a node opens for those inside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Block,
    Function,
    /// Its fields need no `self.`, except inside a function.
    Class,
    /// Its fields always need `this.`.
    Object,
    /// The scope around the nearest one, as for the default of a parameter in Python.
    Outer,
}

#[derive(Clone)]
pub(crate) enum Value<'a> {
    Of(Node<'a>),
    /// As for the variable of a loop.
    ElementOf(Node<'a>),
    /// Something from outside the file, by its path, such as `re.compile`.
    Import(String),
    Unknown,
}

/// Where a binding puts its variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// In the nearest scope.
    Block,
    /// In the nearest that is not a block.
    Function,
    /// It assigns to one that is declared elsewhere.
    Existing,
    /// Python's `global`: assignments in this scope are to a variable around it.
    Borrowed,
}

pub(crate) struct Binding<'a> {
    /// A name or a member.
    pub target: Node<'a>,
    pub reach: Reach,
    /// `None` if it only declares.
    pub value: Option<Value<'a>>,
    /// Whether other files can name it.
    pub is_exported: bool,
    pub declared_type: Option<&'a str>,
}

impl<'a> Binding<'a> {
    pub fn new(target: Node<'a>, reach: Reach, value: Option<Value<'a>>) -> Self {
        Self { target, reach, value, is_exported: false, declared_type: None }
    }
}

/// What a name or a member consists of.
#[derive(Clone, Copy)]
pub(crate) struct Mention<'a> {
    pub node: Node<'a>,
    pub name: &'a str,
    pub object: Option<Node<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct VariableId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ScopeId(usize);

const FILE: ScopeId = ScopeId(0);
/// It has the fields of the objects whose class is not known.
const UNKNOWN_OBJECT: ScopeId = ScopeId(1);

pub(crate) struct Variable<'a> {
    name: &'a str,
    scope: ScopeId,
    pub values: Vec<Value<'a>>,
    pub is_exported: bool,
    pub declared_type: Option<&'a str>,
    /// The mentions that surely read it.
    readers: Vec<Node<'a>>,
}

pub(crate) struct Names<'a> {
    /// Each with the one around it.
    scopes: Vec<(Scope, Option<ScopeId>)>,
    /// For each node, the scope that it lies in.
    places: Vec<ScopeId>,
    opened: FxHashMap<NodeId, ScopeId>,
    variables: Vec<Variable<'a>>,
    declared: FxHashMap<(ScopeId, &'a str), VariableId>,
    meanings: FxHashMap<NodeId, VariableId>,
    /// By its name, each member that is read, and whether its variable is known.
    members: FxHashMap<&'a str, Vec<(Node<'a>, bool)>>,
    /// For each value, the variables that take it, or with `true` its elements.
    takers: FxHashMap<NodeId, Vec<(VariableId, bool)>>,
}

/// Finding a name takes a step for each scope around it. Python itself allows 100.
const DEEPEST_SCOPE: usize = 500;

impl<'a> Names<'a> {
    /// `nodes` are all of the file, each with what it opens. `None` if the scopes are nested too deeply.
    pub fn new(
        nodes: impl Iterator<Item = (Node<'a>, Option<Scope>)>,
        bindings: Vec<Binding<'a>>,
        mentions: &[Mention<'a>],
    ) -> Option<Self> {
        let mut names = Self {
            scopes: vec![(Scope::Function, None), (Scope::Object, None)],
            places: Vec::new(),
            opened: FxHashMap::default(),
            variables: Vec::new(),
            declared: FxHashMap::default(),
            meanings: FxHashMap::default(),
            members: FxHashMap::default(),
            takers: FxHashMap::default(),
        };
        for (node, opens) in nodes {
            names.place(node, opens)?;
        }
        let targets: FxHashSet<NodeId> = bindings.iter().map(|binding| binding.target.id).collect();
        names.bind_all(bindings, mentions);
        // The object of a member comes after it in this list, and has to be known first.
        for &mention in mentions.iter().rev().filter(|mention| !targets.contains(&mention.node.id))
        {
            names.read(mention);
        }
        Some(names)
    }

    fn place(&mut self, node: Node<'a>, opens: Option<Scope>) -> Option<()> {
        let mut scope = node.parent().map_or(FILE, |parent| self.inside(parent));
        if opens == Some(Scope::Outer) {
            scope = self.scopes[scope.0].1.unwrap_or(FILE);
        } else if let Some(kind) = opens {
            if self.outward(scope).count() > DEEPEST_SCOPE {
                return None;
            }
            self.opened.insert(node.id, ScopeId(self.scopes.len()));
            self.scopes.push((kind, Some(scope)));
        }
        self.places.push(scope);
        Some(())
    }

    fn inside(&self, node: Node<'a>) -> ScopeId {
        self.opened.get(&node.id).copied().unwrap_or(self.places[node.id.index()])
    }

    /// From `scope` itself to the file.
    fn outward(&self, scope: ScopeId) -> impl Iterator<Item = (ScopeId, Scope)> {
        std::iter::successors(Some(scope), |scope| self.scopes[scope.0].1)
            .map(|scope| (scope, self.scopes[scope.0].0))
    }

    /// Declarations come first, since an assignment may stand above its declaration.
    fn bind_all(&mut self, bindings: Vec<Binding<'a>>, mentions: &[Mention<'a>]) {
        let members: FxHashMap<NodeId, &Mention<'a>> = mentions
            .iter()
            .filter(|mention| mention.object.is_some())
            .map(|mention| (mention.node.id, mention))
            .collect();
        let mut borrowed = FxHashSet::default();
        let mut assignments = Vec::new();
        for binding in bindings {
            let name = binding.target.text().trim_matches(['"', '\'']);
            let scope = self.home(&binding);
            if binding.reach == Reach::Borrowed {
                borrowed.insert((scope, name));
            } else if binding.reach == Reach::Existing
                || members.contains_key(&binding.target.id)
                || borrowed.contains(&(scope, name))
            {
                assignments.push(binding);
            } else {
                let variable = self.declare(scope, name);
                self.bind(variable, binding);
            }
        }
        for binding in assignments {
            let name = binding.target.text();
            let variable = match members.get(&binding.target.id) {
                Some(member) => {
                    let owner = member.object.and_then(|object| self.owner(object));
                    self.declare(owner.unwrap_or(UNKNOWN_OBJECT), member.name)
                }
                None => match self.look_up(binding.target, name) {
                    Some(variable) => variable,
                    None => self.declare(FILE, name),
                },
            };
            self.bind(variable, binding);
        }
    }

    fn home(&self, binding: &Binding<'a>) -> ScopeId {
        // The name of a function or a class stands inside it, and belongs outside.
        let place = match binding.target.parent() {
            Some(parent)
                if binding.target.field() == "name"
                    && self.opened.contains_key(&parent.id)
                    && matches!(binding.value, Some(Value::Of(value)) if value == parent) =>
            {
                parent
            }
            _ => binding.target,
        };
        let is_home =
            |&(_, kind): &(ScopeId, Scope)| binding.reach == Reach::Block || kind != Scope::Block;
        self.outward(self.places[place.id.index()]).find(is_home).map_or(FILE, |(scope, _)| scope)
    }

    fn declare(&mut self, scope: ScopeId, name: &'a str) -> VariableId {
        *self.declared.entry((scope, name)).or_insert_with(|| {
            self.variables.push(Variable {
                name,
                scope,
                values: Vec::new(),
                is_exported: false,
                declared_type: None,
                readers: Vec::new(),
            });
            VariableId(self.variables.len() - 1)
        })
    }

    fn bind(&mut self, id: VariableId, binding: Binding<'a>) {
        match binding.value {
            Some(Value::Of(value)) => self.takers.entry(value.id).or_default().push((id, false)),
            Some(Value::ElementOf(value)) => {
                self.takers.entry(value.id).or_default().push((id, true))
            }
            _ => {}
        }
        let is_local = self.variables[id.0].scope != FILE && !self.is_field(id);
        let variable = &mut self.variables[id.0];
        variable.values.extend(binding.value);
        variable.is_exported |= binding.is_exported && !is_local;
        variable.declared_type = variable.declared_type.or(binding.declared_type);
    }

    fn read(&mut self, Mention { node, name, object }: Mention<'a>) {
        let meaning = match object {
            Some(object) => {
                self.owner(object).and_then(|owner| self.declared.get(&(owner, name)).copied())
            }
            None => self.look_up(node, name),
        };
        if let Some(variable) = meaning {
            self.meanings.insert(node.id, variable);
            self.variables[variable.0].readers.push(node);
        }
        if object.is_some() {
            self.members.entry(name).or_default().push((node, meaning.is_some()));
        }
    }

    /// The class or the object that has the fields of `object`.
    fn owner(&self, object: Node<'a>) -> Option<ScopeId> {
        let is_owner =
            |scope: &ScopeId| matches!(self.scopes[scope.0].0, Scope::Class | Scope::Object);
        if ["self", "cls", "this"].contains(&object.text()) {
            return self
                .outward(self.places[object.id.index()])
                .map(|(scope, _)| scope)
                .find(is_owner);
        }
        let variable = match object.first_child() {
            Some(_) => self.meaning(object)?,
            None => self.look_up(object, object.text())?,
        };
        match self[variable].values[..] {
            [Value::Of(value)] => self.opened.get(&value.id).copied().filter(is_owner),
            _ => None,
        }
    }

    /// The variable that `name` stands for at the place of `node`.
    pub fn look_up(&self, node: Node<'a>, name: &'a str) -> Option<VariableId> {
        let mut is_in_function = false;
        for (scope, kind) in self.outward(self.places[node.id.index()]) {
            let is_hidden = kind == Scope::Object || (kind == Scope::Class && is_in_function);
            if !is_hidden && let Some(&variable) = self.declared.get(&(scope, name)) {
                return Some(variable);
            }
            is_in_function |= kind == Scope::Function;
        }
        None
    }

    /// The variable that a name or a member surely reads.
    pub fn meaning(&self, node: Node<'a>) -> Option<VariableId> {
        self.meanings.get(&node.id).copied()
    }

    fn is_field(&self, id: VariableId) -> bool {
        matches!(self.scopes[self[id].scope.0].0, Scope::Class | Scope::Object)
    }

    /// Whether it may be assigned through an object whose class is not known.
    pub fn may_be_overwritten(&self, id: VariableId) -> bool {
        self.is_field(id) && self.declared.contains_key(&(UNKNOWN_OBJECT, self[id].name))
    }

    pub fn is_read_once(&self, id: VariableId) -> bool {
        self[id].readers.len() == 1
            && (!self.is_field(id)
                || self
                    .members
                    .get(self[id].name)
                    .is_none_or(|members| members.len() == 1 && members[0].1))
    }

    /// The mentions that may read it. For a field, those include any member of that name whose class is
    /// not known. One that nothing reads probably overrides a field of a base class.
    pub fn readers(&self, id: VariableId) -> Vec<Node<'a>> {
        let variable = &self[id];
        let mut readers = variable.readers.clone();
        if self.is_field(id) {
            for &(member, is_known) in self.members.get(variable.name).into_iter().flatten() {
                if !is_known || variable.readers.is_empty() {
                    readers.push(member);
                }
            }
        }
        readers
    }

    /// The variables to which `value` is assigned, or with `true` its elements.
    pub fn takers(&self, value: Node<'a>) -> &[(VariableId, bool)] {
        self.takers.get(&value.id).map_or(&[], Vec::as_slice)
    }
}

impl<'a> std::ops::Index<VariableId> for Names<'a> {
    type Output = Variable<'a>;

    fn index(&self, id: VariableId) -> &Variable<'a> {
        &self.variables[id.0]
    }
}
