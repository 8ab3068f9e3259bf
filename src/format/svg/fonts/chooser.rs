//! Choosing a face for a list of families, and for each grapheme.

use std::collections::HashMap;
use std::rc::Rc;

use super::aliases::metric_twins;
use super::catalog::Catalog;
use super::fitness::{Shortfall, covers};
use super::library::describe;
use super::matching::Traits;
use super::sources::GenericFamily;
use super::typeface::Typeface;
use super::web::{self, FaceRule, Source};
use crate::format::svg::Loaded;
use crate::format::svg::css::{Declaration, Family};
use crate::format::svg::markup::Location;
use crate::format::svg::resources::{Nesting, Resources};
use crate::format::svg::warnings::Finding;
use crate::format::{FontChoice, LoadError, WarningKind};

/// For text that names no family, or none that is found.
const DEFAULT_FAMILY: Family = Family::Generic("serif");

const FREE_FAMILIES: usize = 64;
/// Looking for a family takes about as long as this many steps of matching a selector.
const STEPS_A_FAMILY: u64 = 16;

/// What a style asks for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Query {
    pub families: Rc<[Family]>,
    pub traits: Traits,
}

/// The faces that answer one [`Query`].
#[derive(Clone)]
pub struct Stack {
    number: usize,
    /// The first that is available, which gives lines their metrics. `None` if there is no font at all.
    pub primary: Option<Rc<Typeface>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    Installed(usize),
    Rule(usize),
}

/// The faces that stand for one family, in the order to try them, and why.
type Candidates = Rc<[(Origin, &'static str)]>;

/// What has been chosen for one stack.
struct Answers {
    query: Query,
    graphemes: HashMap<Box<str>, Option<Rc<Typeface>>>,
    /// How the first face was chosen, and what to warn of, until some text turns out to be set in it.
    unreported: Option<(FontChoice, Vec<Finding>)>,
}

/// For one file. No font is looked for until it is asked for a face.
pub struct Chooser<'a> {
    resources: &'a Resources<'a>,
    nesting: Nesting,
    rules: Vec<FaceRule>,
    candidates: HashMap<(Family, Traits), Candidates>,
    loaded: HashMap<Origin, Option<Rc<Typeface>>>,
    stacks: HashMap<Query, Stack>,
    /// By the number of the stack.
    answers: Vec<Answers>,
    /// For the text at hand to warn of.
    pub findings: Vec<Finding>,
    pub choices: Vec<FontChoice>,
}

impl<'a> Chooser<'a> {
    /// `rules` are the file's `@font-face` rules.
    pub fn new(
        resources: &'a Resources<'a>,
        nesting: Nesting,
        rules: &[(Location, Vec<Declaration>)],
    ) -> Self {
        let rules = rules.iter().filter_map(|(location, descriptors)| FaceRule::new(*location, descriptors));
        let (candidates, loaded, stacks, answers, findings, choices) = Default::default();
        Self {
            resources,
            nesting,
            rules: rules.collect(),
            candidates,
            loaded,
            stacks,
            answers,
            findings,
            choices,
        }
    }

    fn catalog(&self) -> &'a Catalog {
        self.resources.options.svg.fonts.catalog()
    }

    /// Without a location, it is where the text is.
    pub fn warn(&mut self, location: Option<Location>, message: String) {
        let location = location.unwrap_or(Location::NOWHERE);
        self.findings.push(Finding { location, kind: WarningKind::Font, message });
    }

    pub fn stack(&mut self, query: Query) -> Loaded<Stack> {
        self.spend_on(&query)?;
        if let Some(known) = self.stacks.get(&query) {
            return Ok(known.clone());
        }
        let earlier = self.findings.len();
        let (primary, choice) = self.primary(&query)?;
        let (stack, unreported) =
            (Stack { number: self.answers.len(), primary }, Some((choice, self.findings.split_off(earlier))));
        self.stacks.insert(query.clone(), stack.clone());
        self.answers.push(Answers { query, graphemes: HashMap::new(), unreported });
        Ok(stack)
    }

    /// Pays for one pass over a list of families that is longer than any real one.
    fn spend_on(&self, query: &Query) -> Loaded {
        let steps = query.families.len().saturating_sub(FREE_FAMILIES) as u64 * STEPS_A_FAMILY;
        Ok(self
            .resources
            .budget
            .spend_css_steps(steps, || "choosing among a list of font families".into())?)
    }

    fn primary(&mut self, query: &Query) -> Loaded<(Option<Rc<Typeface>>, FontChoice)> {
        let asked = query.families.iter().map(Family::to_string).collect::<Vec<_>>().join(", ");
        let asked = format!("{}, {}", if asked.is_empty() { "no family" } else { &asked }, query.traits);
        let mut absent = Vec::new();
        for (index, family) in query.families.iter().chain([&DEFAULT_FAMILY]).enumerate() {
            let mut candidates = self.candidates(family, query.traits)?.to_vec();
            if candidates.is_empty() && matches!(family, Family::Named(_)) {
                absent.push(family.to_string());
            }
            // Of a family in parts, the one with the space.
            candidates.sort_by_key(|&(origin, _)| !self.includes(origin, ' '));
            for (origin, why) in candidates {
                let Some(typeface) = self.load(origin)? else { continue };
                let is_asked = index < query.families.len();
                let mut reason =
                    if is_asked { format!("{family} {why}") } else { "it is the default".into() };
                if !absent.is_empty() {
                    reason = format!("{} not found, and {reason}", absent.join(", "));
                    if matches!(family, Family::Generic(_)) {
                        let (names, used) = (absent.join(" or "), self.family_of(origin));
                        self.warn(None, format!("font {names} was not found; {used:?} is used"));
                    }
                }
                return Ok((Some(typeface), FontChoice { asked, face: Some(self.describe(origin)), reason }));
            }
        }
        if absent.is_empty() {
            let first = query.families.first().unwrap_or(&DEFAULT_FAMILY).to_string();
            absent.push(format!("\"{}\"", first.trim_matches('"')));
        }
        self.warn(
            None,
            format!("font {} was not found, nor any other; its text is not drawn", absent.join(" or ")),
        );
        Ok((None, FontChoice { asked, face: None, reason: "no font was found".into() }))
    }

    fn candidates(&mut self, family: &Family, traits: Traits) -> Loaded<Candidates> {
        let key = (family.clone(), traits);
        if let Some(known) = self.candidates.get(&key) {
            return Ok(Rc::clone(known));
        }
        let mut found = Vec::new();
        if let Family::Named(name) = family {
            let name = name.to_lowercase();
            let rules = || self.rules.iter().enumerate().rev().filter(|(_, rule)| rule.family == name);
            let least = rules().map(|(_, rule)| traits.distance(&rule.offer)).min();
            let nearest = rules().filter(|(_, rule)| Some(traits.distance(&rule.offer)) == least);
            found.extend(nearest.map(|(index, _)| (Origin::Rule(index), "has an @font-face rule")));
        }
        // The installed family is a stand-in for a rule that fails. A file whose rules hold needs no other font.
        if found.iter().find_map(|&(origin, _)| self.load(origin).transpose()).transpose()?.is_none() {
            found.extend(self.installed(family, traits));
        }
        Ok(Rc::clone(self.candidates.entry(key).or_insert(found.into())))
    }

    fn installed(&mut self, family: &Family, traits: Traits) -> Vec<(Origin, &'static str)> {
        let catalog = self.catalog();
        catalog.faults.iter().for_each(|fault| self.warn(None, fault.clone()));
        let find = |name: &str, why: &'static str| {
            let faces = catalog.nearest(name, traits);
            (!faces.is_empty())
                .then(|| faces.into_iter().map(|face| (Origin::Installed(face), why)).collect())
        };
        let by_alias = |name: &str| {
            catalog.aliases(name).iter().find_map(|alias| find(alias, "is an alias for it on this system"))
        };
        let found = match family {
            Family::Named(name) => find(name, "is installed")
                .or_else(|| metric_twins(name).iter().find_map(|twin| find(twin, "has the same metrics")))
                .or_else(|| by_alias(name)),
            Family::Generic("emoji") => None,
            Family::Generic(name) => {
                let generic = match name.trim_start_matches("ui-") {
                    "system-ui" | "rounded" => GenericFamily::SansSerif,
                    kind => kind.parse().unwrap_or_default(),
                };
                let (usual, is_chosen) = catalog.generic(generic);
                let alias = (!is_chosen && generic.name() != *name).then(|| by_alias(name)).flatten();
                alias.or_else(|| find(usual, if is_chosen { "is set to it" } else { "stands for it" }))
            }
        };
        found.unwrap_or_default()
    }

    fn includes(&self, origin: Origin, character: char) -> bool {
        if let Origin::Rule(rule) = origin { self.rules[rule].includes(character) } else { true }
    }

    fn family_of(&self, origin: Origin) -> &str {
        match origin {
            Origin::Installed(face) => self.catalog().faces[face].family(),
            Origin::Rule(rule) => &self.rules[rule].name,
        }
    }

    fn describe(&self, origin: Origin) -> String {
        match origin {
            Origin::Installed(face) => describe(&self.catalog().faces[face]).to_string(),
            Origin::Rule(_) => format!("{}, from the file", self.family_of(origin)),
        }
    }

    fn load(&mut self, origin: Origin) -> Loaded<Option<Rc<Typeface>>> {
        if let Some(known) = self.loaded.get(&origin) {
            return Ok(known.clone());
        }
        let typeface = match origin {
            Origin::Installed(face) => self.catalog().load(face).map(|face| Typeface::new(face).into()),
            Origin::Rule(rule) => self.load_rule(rule)?,
        };
        Ok(self.loaded.entry(origin).or_insert(typeface).clone())
    }

    fn load_rule(&mut self, rule: usize) -> Loaded<Option<Rc<Typeface>>> {
        let FaceRule { name, sources, location, ignored, .. } = self.rules[rule].clone();
        let mut fault = "it has no source".to_owned();
        for source in &sources {
            match self.load_source(source)? {
                Ok(typeface) => {
                    for descriptor in ignored {
                        let message =
                            format!("{descriptor} of font {name:?} is not supported, and is ignored");
                        self.warn(Some(location), message);
                    }
                    return Ok(Some(typeface));
                }
                Err(why) => fault = why,
            }
        }
        self.warn(Some(location), format!("font {name:?} of @font-face is not used: {fault}"));
        Ok(None)
    }

    /// The inner error says why it cannot be used.
    fn load_source(&mut self, source: &Source) -> Loaded<Result<Rc<Typeface>, String>> {
        Ok(match source {
            Source::Local(name) => {
                let typeface =
                    self.catalog().local(name).map_or(Ok(None), |face| self.load(Origin::Installed(face)))?;
                typeface.ok_or_else(|| format!("{name:?} is not installed"))
            }
            Source::Url(url) => match self.resources.fetch(url, self.nesting) {
                Ok(bytes) => web::decode(&bytes).map(|face| Typeface::new(face).into()),
                Err(error @ LoadError::Limit(_)) => return Err(error),
                Err(error) => Err(error.to_string()),
            },
        })
    }

    /// The face for one grapheme: from the list of families, and then from any font.
    pub fn face(&mut self, stack: &Stack, grapheme: &str) -> Loaded<Option<Rc<Typeface>>> {
        let answers = &mut self.answers[stack.number];
        if let Some(known) = answers.graphemes.get(grapheme) {
            return Ok(known.clone());
        }
        if let Some((choice, findings)) = answers.unreported.take_if(|_| !grapheme.trim().is_empty()) {
            self.choices.push(choice);
            self.findings.extend(findings);
        }
        let (query, budget) = (answers.query.clone(), &self.resources.budget);
        let Some(primary) = &stack.primary else { return Ok(None) };
        let found = self.search(&query, grapheme)?;
        let typeface = Rc::clone(found.as_ref().map_or(primary, |(_, typeface)| typeface));
        if !covers(&typeface, grapheme, budget)? {
            for character in grapheme.chars() {
                if !covers(&typeface, character.encode_utf8(&mut [0; 4]), budget)? {
                    self.warn(
                        None,
                        format!("no font has the character {character} (U+{:04X})", u32::from(character)),
                    );
                }
            }
        } else if let Some((origin, _)) = found.filter(|_| typeface != *primary) {
            let face = Some(self.describe(origin));
            if !self.choices.iter().any(|choice| choice.face == face) {
                let (asked, reason) =
                    (format!("the character {grapheme}"), "the fonts before it lack that".into());
                self.choices.push(FontChoice { asked, face, reason });
            }
        }
        self.answers[stack.number].graphemes.insert(grapheme.into(), Some(Rc::clone(&typeface)));
        Ok(Some(typeface))
    }

    /// The first face that suits a grapheme, or else the first that comes nearest.
    fn search(&mut self, query: &Query, grapheme: &str) -> Loaded<Option<(Origin, Rc<Typeface>)>> {
        self.spend_on(query)?;
        let Some(base) = grapheme.chars().next() else { return Ok(None) };
        let mut best: Option<(Shortfall, Origin, Rc<Typeface>)> = None;
        let mut suits = |chooser: &mut Self, origin: Origin, is_named: bool| -> Loaded<bool> {
            let Some(typeface) = chooser.load(origin)? else { return Ok(false) };
            let Some(shortfall) = Shortfall::of(&typeface, grapheme, is_named, &chooser.resources.budget)?
            else {
                return Ok(false);
            };
            if best.as_ref().is_none_or(|(least, ..)| shortfall < *least) {
                best = Some((shortfall, origin, typeface));
            }
            Ok(shortfall == Shortfall::default())
        };
        'search: {
            for family in query.families.iter().chain(query.families.is_empty().then_some(&DEFAULT_FAMILY)) {
                for &(origin, _) in self.candidates(family, query.traits)?.iter() {
                    if self.includes(origin, base) && suits(self, origin, matches!(family, Family::Named(_)))?
                    {
                        break 'search;
                    }
                }
            }
            for face in self.catalog().lenders(base, query.traits) {
                if suits(self, Origin::Installed(face), false)? {
                    break;
                }
            }
        }
        Ok(best.map(|(_, origin, typeface)| (origin, typeface)))
    }
}
