//! From the text of style sheets to a flat list of rules. Conditions are decided, and nesting is undone.

use std::collections::HashMap;
use std::rc::Rc;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, StyleSheetParser,
};
use selectors::SelectorList;
use selectors::parser::ParseRelative;

use super::conditions::{is_supported, media_matches};

use super::declaration::{Declaration, Name};
use super::selector::{Namespaces, Svg};
use super::sources::{Sources, rebase};
use super::value::{self, Value, Written, comma_separated};
use super::variables::Registered;
use crate::format::svg::markup::Location;
use crate::{Limit, Limits};

/// Whose rule it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The sheet of the load options. It counts as the author's first, but its `!important` wins.
    User,
    Author,
}

pub struct Rule {
    pub selectors: SelectorList<Svg>,
    pub declarations: Vec<Declaration>,
    pub origin: Origin,
    /// The number of the file whose elements it is for.
    pub file: u16,
    /// An index into [`Sheets::layer_ranks`].
    pub layer: usize,
}

#[derive(Default)]
struct Layer {
    named: HashMap<Rc<str>, usize>,
    inner: Vec<usize>,
}

/// All the CSS of a file.
pub struct Sheets {
    pub rules: Vec<Rule>,
    pub registered: Vec<(Rc<str>, Registered)>,
    /// The descriptors of each `@font-face`.
    pub font_faces: Vec<(Location, Vec<Declaration>)>,
    /// The at-rules that could change the picture and are not carried out.
    pub ignored: Vec<(Location, String)>,
    /// The messages for the sheets that were not read.
    pub unread: Vec<(Location, String)>,
    /// The URLs of the sheets that are being read, and the number of all that were asked for.
    pub(super) open_files: Vec<Rc<str>>,
    pub(super) files: usize,
    /// The error for the first selector or file that is too large.
    pub refusal: Option<crate::Error>,
    /// The first is that of the rules in no layer.
    layers: Vec<Layer>,
}

impl Sheets {
    pub fn new() -> Self {
        let (rules, registered, font_faces, ignored, unread, open_files, files, refusal) = Default::default();
        Self {
            rules,
            registered,
            font_faces,
            ignored,
            unread,
            open_files,
            files,
            refusal,
            layers: vec![Layer::default()],
        }
    }

    pub fn add(&mut self, css: &str, scope: Scope, sources: Sources<'_>) {
        let (namespaces, block) = (&mut Namespaces::default(), Block::new(scope.location));
        let mut reader = Reader { sheets: self, namespaces, sources, scope, block, may_import: true };
        // As in a browser, a rule that cannot be read is skipped.
        StyleSheetParser::new(&mut Parser::new(css), &mut reader).for_each(drop);
    }

    /// The strength of each layer: a later one is stronger, and a layer is stronger than those inside it.
    pub fn layer_ranks(&self) -> Vec<u32> {
        let (mut ranks, mut pending, mut next) =
            (vec![0; self.layers.len()], vec![0], self.layers.len() as u32);
        while let Some(layer) = pending.pop() {
            ranks[layer] = next;
            next -= 1;
            pending.extend(&self.layers[layer].inner);
        }
        ranks
    }

    /// The layer of a dotted name inside another, or a new one for no name.
    fn layer(&mut self, outer: usize, name: &[Value]) -> usize {
        let parts = name
            .iter()
            .filter_map(|part| if let Value::Ident(part) = part { Some(Some(part)) } else { None });
        parts.chain(name.is_empty().then_some(None)).fold(outer, |outer, part| {
            let fresh = self.layers.len();
            let layer =
                part.map_or(fresh, |part| *self.layers[outer].named.entry(Rc::clone(part)).or_insert(fresh));
            if layer == fresh {
                self.layers[outer].inner.push(fresh);
                self.layers.push(Layer::default());
            }
            layer
        })
    }
}

/// Reads a `style` attribute, or the descriptors of an at-rule.
pub fn declarations(input: &mut Parser<'_>, location: Location) -> Vec<Declaration> {
    let mut block = Block::new(location);
    RuleBodyParser::new(input, &mut block).for_each(drop);
    block.declarations
}

type Outcome<T = ()> = Result<T, ParseError<()>>;

/// A run of declarations.
struct Block {
    /// Where the CSS starts.
    location: Location,
    declarations: Vec<Declaration>,
}

impl Block {
    fn new(location: Location) -> Self {
        Self { location, declarations: Vec::new() }
    }
}

impl<'i> DeclarationParser<'i> for Block {
    type Declaration = ();
    type Error = ();

    fn parse_value(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>, start: &ParserState) -> Outcome {
        let is_custom = name.starts_with("--");
        let (mut values, value_start) = (Vec::new(), input.position());
        // A block shows a nested rule such as `a:hover {}`. Stopping there keeps a run of those from being read twice over.
        let before_block =
            if is_custom { cssparser::Delimiter::None } else { cssparser::Delimiter::CurlyBracketBlock };
        input.parse_until_before(before_block, |input| value::read(input).map(|read| values = read))?;
        input.expect_exhausted()?;
        if name.eq_ignore_ascii_case("unicode-range") {
            // Its ranges are not made of the usual tokens.
            values = vec![Value::Quoted(input.slice_from(value_start).into())];
        }
        let is_important = matches!(&values[..], [.., Value::Delim('!'), word] if word.is("important"));
        values.truncate(values.len() - 2 * usize::from(is_important));
        let has_capitals = !is_custom && name.bytes().any(|byte| byte.is_ascii_uppercase());
        let name = if has_capitals { Name::new(&name.to_ascii_lowercase()) } else { Name::new(&name) };
        let location = self.location.below(start.source_location().line);
        self.declarations.push(Declaration { is_important, ..Declaration::new(name, values, location) });
        Ok(())
    }
}

impl AtRuleParser<'_> for Block {
    type Prelude = ();
    type AtRule = ();
    type Error = ();
}

impl QualifiedRuleParser<'_> for Block {
    type Prelude = ();
    type QualifiedRule = ();
    type Error = ();
}

impl RuleBodyItemParser<'_, (), ()> for Block {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        false
    }
}

/// The selectors of a rule, with those that it is nested in.
#[derive(Clone)]
pub struct Selectors {
    list: SelectorList<Svg>,
    parts: usize,
    /// With a copy of its parent's for each `&`, which matching may have to try.
    bytes: u64,
}

#[derive(Clone)]
pub struct Scope {
    pub origin: Origin,
    pub file: u16,
    /// That of the file which holds the sheet.
    pub url: Rc<str>,
    /// Where the sheet starts.
    pub location: Location,
    pub layer: usize,
    pub parent: Option<Selectors>,
}

struct Reader<'a> {
    sheets: &'a mut Sheets,
    namespaces: &'a mut Namespaces,
    sources: Sources<'a>,
    scope: Scope,
    /// Imports count only before the other rules.
    may_import: bool,
    /// The declarations since the last nested rule.
    block: Block,
}

impl Reader<'_> {
    fn flush(&mut self) {
        let Scope { origin, file, layer, .. } = self.scope;
        let declarations = rebase(std::mem::take(&mut self.block.declarations), &self.scope.url);
        if let Some(parent) = self.scope.parent.as_ref().filter(|_| !declarations.is_empty()) {
            self.sheets.rules.push(Rule {
                selectors: parent.list.clone(),
                declarations,
                origin,
                file,
                layer,
            });
        }
    }

    fn nested(&mut self, input: &mut Parser<'_>, scope: Scope) {
        self.flush();
        let block = Block::new(scope.location);
        let mut inner = Reader {
            sheets: self.sheets,
            namespaces: self.namespaces,
            sources: self.sources,
            scope,
            block,
            may_import: false,
        };
        RuleBodyParser::new(input, &mut inner).for_each(drop);
        inner.flush();
    }

    /// `conditions` are a layer, what must be supported and the media, each if it is given.
    fn import(&mut self, url: &str, mut conditions: &[Value], text: &str, start: &ParserState) {
        let mut take = |function: &str| {
            let inside = match conditions.first()? {
                Value::Function(name, inside) if &**name == function => Rc::clone(inside),
                word if word.is(function) => Rc::default(),
                _ => return None,
            };
            conditions = &conditions[1..];
            Some(inside)
        };
        let (layer, needs, context) = (take("layer"), take("supports"), self.sources.context);
        if needs.is_none_or(|needs| is_supported(&[Value::Function("".into(), needs)], text, context))
            && media_matches(conditions, context)
        {
            let layer = layer.map_or(self.scope.layer, |name| self.sheets.layer(self.scope.layer, &name));
            let location = self.scope.location.below(start.source_location().line);
            self.sheets.import("@import", url, Scope { layer, location, ..self.scope.clone() }, self.sources);
        }
    }

    fn ignore(&mut self, rule: String, start: &ParserState) {
        self.sheets.ignored.push((self.scope.location.below(start.source_location().line), rule));
    }
}

impl<'i> DeclarationParser<'i> for Reader<'_> {
    type Declaration = ();
    type Error = ();

    fn parse_value(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>, start: &ParserState) -> Outcome {
        self.block.parse_value(name, input, start)
    }
}

impl<'i> QualifiedRuleParser<'i> for Reader<'_> {
    type Prelude = Selectors;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Outcome<Selectors> {
        let (start, parent) = (input.position(), self.scope.parent.as_ref());
        let relative = if parent.is_some() { ParseRelative::ForNesting } else { ParseRelative::No };
        let list =
            SelectorList::parse(self.namespaces, input, relative).map_err(|_| ParseError::custom(()))?;
        let text = input.slice_from(start);
        let (outer_parts, outer_bytes) = parent.map_or((0, 0), |parent| (parent.parts, parent.bytes));
        let parts = outer_parts + list.slice().iter().map(|selector| selector.len()).max().unwrap_or(0);
        let bytes = text.len() as u64 + outer_bytes * (text.matches('&').count().max(list.len())) as u64;
        let found = || format!("the selector \"{:.80}\"", text.trim());
        let within = Limit::SvgSelectorParts
            .check(parts as u64, Limits::SVG_SELECTOR_PARTS.into(), found)
            .and(Limit::SvgSelectorBytes.check(bytes, Limits::SVG_SELECTOR_BYTES.into(), found));
        if let Err(refusal) = within {
            self.sheets.refusal.get_or_insert(refusal);
            return Err(ParseError::custom(()));
        }
        let list = parent.map_or_else(|| list.clone(), |parent| list.replace_parent_selector(&parent.list));
        Ok(Selectors { list, parts, bytes })
    }

    fn parse_block(&mut self, selectors: Selectors, _: &ParserState, input: &mut Parser<'i>) -> Outcome {
        self.may_import = false;
        self.nested(input, Scope { parent: Some(selectors), ..self.scope.clone() });
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for Reader<'_> {
    /// The name, and the rest both as tokens and as text.
    type Prelude = (String, Vec<Value>, &'i str);
    type AtRule = ();
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Outcome<Self::Prelude> {
        let start = input.position();
        Ok((name.to_ascii_lowercase(), value::read(input)?, input.slice_from(start)))
    }

    fn rule_without_block(
        &mut self,
        (name, values, text): Self::Prelude,
        start: &ParserState,
    ) -> Result<(), ()> {
        match (&*name, &values[..]) {
            ("layer", _) => {
                comma_separated(&values).for_each(|name| _ = self.sheets.layer(self.scope.layer, name))
            }
            ("namespace", [prefix @ .., Value::Url(url) | Value::Quoted(url)]) => {
                self.namespaces.0.insert(Written(prefix).to_string().into(), (**url).into());
            }
            ("import", [Value::Url(url) | Value::Quoted(url), conditions @ ..]) if self.may_import => {
                self.import(url, conditions, text, start)
            }
            _ => {}
        }
        Ok(())
    }

    fn parse_block(
        &mut self,
        (name, values, text): Self::Prelude,
        start: &ParserState,
        input: &mut Parser<'i>,
    ) -> Outcome {
        self.may_import = false;
        match (&*name, &values[..]) {
            ("media", _) if media_matches(&values, self.sources.context) => {
                self.nested(input, self.scope.clone())
            }
            ("supports", _) if is_supported(&values, text, self.sources.context) => {
                self.nested(input, self.scope.clone())
            }
            ("layer", _) => {
                let layer = self.sheets.layer(self.scope.layer, &values);
                self.nested(input, Scope { layer, ..self.scope.clone() });
            }
            ("property", [Value::Ident(variable)]) => {
                let descriptors = declarations(input, self.scope.location);
                let find = |name: &str| {
                    descriptors
                        .iter()
                        .rfind(|found| found.name.as_str() == name)
                        .map(|found| Rc::clone(&found.values))
                };
                let inherits =
                    find("inherits").is_some_and(|values| values.iter().any(|value| value.is("true")));
                self.sheets
                    .registered
                    .push((Rc::clone(variable), Registered { inherits, initial: find("initial-value") }));
            }
            ("font-face", _) => {
                let location = self.scope.location.below(start.source_location().line);
                let descriptors = rebase(declarations(input, self.scope.location), &self.scope.url);
                self.sheets.font_faces.push((location, descriptors));
            }
            ("scope", _) => self.ignore(format!("CSS @{name}"), start),
            // The others have no effect until a property names them, and that is warned of.
            _ => {}
        }
        Ok(())
    }
}

impl RuleBodyItemParser<'_, (), ()> for Reader<'_> {
    fn parse_declarations(&self) -> bool {
        self.scope.parent.is_some()
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
