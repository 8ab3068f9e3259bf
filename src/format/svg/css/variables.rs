//! Custom properties, and `var()`.

use std::collections::HashMap;
use std::rc::Rc;

use super::value::{COMMA, Value};

/// The most tokens in a value once its variables are replaced. Sixteen bytes of text count as one more.
pub const MOST_TOKENS: usize = 1 << 16;
/// The longest chain of variables and functions that is followed.
const LONGEST_CHAIN: usize = 1024;
/// Functions inside one another, in a value whose variables are replaced.
const DEEPEST_VALUE: usize = 128;

/// Why a value is invalid once its variables are replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unresolved {
    /// A variable is not defined, or refers to itself, and there is no fallback.
    Missing,
    TooLarge,
}

/// A value without `var()`. Its functions are shared, so its size is kept and never measured.
#[derive(Clone, Default)]
pub struct Expanded {
    pub values: Vec<Value>,
    pub size: usize,
    depth: usize,
}

type Resolved = Result<Rc<Expanded>, Unresolved>;

/// An `@property` rule.
pub struct Registered {
    pub inherits: bool,
    pub initial: Option<Rc<[Value]>>,
}

/// What an element sets, in front of what it inherits.
#[derive(Clone, Default)]
pub struct Variables(Option<Rc<(ByName, Variables)>>);

type ByName = HashMap<Rc<str>, Resolved>;

impl Drop for Variables {
    /// The scopes are as many as the file is deep, so they go one by one.
    fn drop(&mut self) {
        let mut scope = self.0.take();
        while let Some((_, mut outer)) = scope.and_then(Rc::into_inner) {
            scope = outer.0.take();
        }
    }
}

impl Variables {
    fn get(&self, name: &str) -> Resolved {
        let mut scopes = std::iter::successors(self.0.as_deref(), |(_, outer)| outer.0.as_deref());
        scopes.find_map(|(own, _)| own.get(name).cloned()).unwrap_or(Err(Unresolved::Missing))
    }

    /// Adds an element's own variables, where `None` is no value. Also gives the tokens that it took.
    pub fn with(&self, declared: &[(&Rc<str>, Option<&[Value]>)]) -> (Self, usize) {
        if declared.is_empty() {
            return (self.clone(), 0);
        }
        let mut resolver = Resolver::new(self);
        resolver.declared = declared.iter().map(|&(name, values)| (&**name, (name, values))).collect();
        declared.iter().for_each(|(name, _)| _ = resolver.variable(name, 0));
        (Self(Some(Rc::new((resolver.resolved, self.clone())))), resolver.work)
    }

    pub fn substitute(&self, values: &[Value]) -> Result<Expanded, Unresolved> {
        Resolver::new(self).expand(values, 0)
    }
}

struct Resolver<'a> {
    inherited: &'a Variables,
    declared: HashMap<&'a str, (&'a Rc<str>, Option<&'a [Value]>)>,
    resolved: ByName,
    /// The variables that are being resolved, and whether each has turned out to be in a cycle.
    open: Vec<(&'a str, bool)>,
    work: usize,
}

impl<'a> Resolver<'a> {
    fn new(inherited: &'a Variables) -> Self {
        let (declared, resolved, open) = Default::default();
        Self { inherited, declared, resolved, open, work: 0 }
    }

    fn variable(&mut self, name: &str, chain: usize) -> Resolved {
        if let Some(known) = self.resolved.get(name) {
            return known.clone();
        }
        let Some(&(name, values)) = self.declared.get(name) else { return self.inherited.get(name) };
        if let Some(start) = self.open.iter().position(|(open, _)| *open == &**name) {
            self.open[start..].iter_mut().for_each(|(_, is_cyclic)| *is_cyclic = true);
            return Err(Unresolved::Missing);
        }
        self.open.push((name, false));
        let expanded = values.ok_or(Unresolved::Missing).and_then(|values| self.expand(values, chain + 1));
        let is_cyclic = self.open.pop().is_some_and(|(_, is_cyclic)| is_cyclic);
        let resolved = if is_cyclic { Err(Unresolved::Missing) } else { expanded.map(Rc::new) };
        self.resolved.insert(Rc::clone(name), resolved.clone());
        resolved
    }

    fn expand(&mut self, values: &[Value], chain: usize) -> Result<Expanded, Unresolved> {
        let mut all = Expanded::default();
        for value in values {
            if chain > LONGEST_CHAIN {
                return Err(Unresolved::TooLarge);
            }
            match value {
                Value::Function(function, inside) if &**function == "var" => {
                    let [Value::Ident(name), rest @ ..] = &inside[..] else {
                        return Err(Unresolved::Missing);
                    };
                    let found = match (self.variable(name, chain), rest) {
                        (Err(_), [comma, fallback @ ..]) if *comma == COMMA => {
                            Rc::new(self.expand(fallback, chain + 1)?)
                        }
                        (found, _) => found?,
                    };
                    all.add(&found.values, found.size, found.depth)?;
                    self.work += found.values.len();
                }
                Value::Function(function, inside) => {
                    let Expanded { values, size, depth } = self.expand(inside, chain + 1)?;
                    all.add(&[Value::Function(Rc::clone(function), values.into())], size + 1, depth + 1)?;
                }
                Value::Ident(text)
                | Value::Quoted(text)
                | Value::Url(text)
                | Value::Hash(text)
                | Value::Dimension(_, text) => {
                    all.add(std::slice::from_ref(value), 1 + text.len() / 16, 0)?;
                }
                _ => all.add(std::slice::from_ref(value), 1, 0)?,
            }
            self.work += 1;
        }
        Ok(all)
    }
}

impl Expanded {
    fn add(&mut self, values: &[Value], size: usize, depth: usize) -> Result<(), Unresolved> {
        (self.size, self.depth) = (self.size + size, self.depth.max(depth));
        if self.size > MOST_TOKENS || self.depth > DEEPEST_VALUE {
            return Err(Unresolved::TooLarge);
        }
        self.values.extend_from_slice(values);
        Ok(())
    }
}
