//! Choosing a face for a list of families, and for each grapheme cluster.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use unicode_properties::{EmojiStatus, UnicodeEmoji};

use super::aliases::metric_twins;
use super::catalog::Catalog;
use super::library::{FontLibrary, describe};
use super::matching::Traits;
use super::resolver::{Face, Faces};
use super::sources::GenericFamily;
use super::typeface::{Settings, Typeface};
use super::web::{self, FaceRule, Source};
use crate::format::svg::css::Family;
use crate::format::svg::warnings::Location;
use crate::format::{FontChoice, LoadError};

const TEXT_SELECTOR: char = '\u{fe0e}';
const EMOJI_SELECTOR: char = '\u{fe0f}';

/// What to warn of, with its location unless that is the text's.
type Note = (Option<Location>, String);
type Chosen<T> = Result<T, LoadError>;
pub type Fetch<'a> = &'a dyn Fn(&str) -> Chosen<Arc<Vec<u8>>>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Query {
    pub families: Rc<[Family]>,
    pub traits: Traits,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    Installed(usize),
    Rule(usize),
}

/// The faces that stand for one family, in the order to try them, and why.
type Candidates = Rc<[(Origin, &'static str)]>;

/// A query's first face, and those that its clusters have had.
struct Stack {
    query: Query,
    primary: Option<Face>,
    clusters: HashMap<Box<str>, Option<Face>>,
    /// How the first face was chosen, and what to warn of, until some text turns out to be set in it.
    unreported: Option<(FontChoice, Vec<Note>)>,
}

/// For one file. No font is looked for until it is asked for a face.
pub struct Chooser<'a> {
    library: &'a FontLibrary,
    faces: &'a Faces,
    fetch: Fetch<'a>,
    rules: Vec<FaceRule>,
    candidates: HashMap<(Family, Traits), Candidates>,
    loaded: HashMap<Origin, Option<Face>>,
    stack_ids: HashMap<Query, usize>,
    stacks: Vec<Stack>,
    pub notes: Vec<Note>,
    pub choices: Vec<FontChoice>,
}

impl<'a> Chooser<'a> {
    pub fn new(library: &'a FontLibrary, faces: &'a Faces, fetch: Fetch<'a>, rules: Vec<FaceRule>) -> Self {
        let (candidates, loaded, stack_ids, stacks, notes, choices) = Default::default();
        Self { library, faces, fetch, rules, candidates, loaded, stack_ids, stacks, notes, choices }
    }

    fn catalog(&self) -> &'a Catalog {
        self.library.catalog()
    }

    /// A number for a query, and its first available face: the one that gives lines their metrics.
    pub fn stack(&mut self, query: &Query) -> Chosen<(usize, Option<Face>)> {
        if let Some(&id) = self.stack_ids.get(query) {
            return Ok((id, self.stacks[id].primary.clone()));
        }
        let earlier = self.notes.len();
        let (primary, choice) = self.primary(query)?;
        let unreported = Some((choice, self.notes.split_off(earlier)));
        self.stack_ids.insert(query.clone(), self.stacks.len());
        self.stacks.push(Stack {
            query: query.clone(),
            primary: primary.clone(),
            clusters: HashMap::new(),
            unreported,
        });
        Ok((self.stacks.len() - 1, primary))
    }

    /// Records that some text is set in a stack.
    fn report(&mut self, stack: usize) {
        if let Some((choice, notes)) = self.stacks[stack].unreported.take() {
            self.choices.push(choice);
            self.notes.extend(notes);
        }
    }

    fn primary(&mut self, query: &Query) -> Chosen<(Option<Face>, FontChoice)> {
        let (mut absent, default) = (Vec::new(), Family::Generic(GenericFamily::Serif.name()));
        let asked = query.families.iter().map(Family::to_string).collect::<Vec<_>>().join(", ");
        let asked = format!("{}, {}", if asked.is_empty() { "no family" } else { &asked }, query.traits);
        for (index, family) in query.families.iter().chain([&default]).enumerate() {
            let mut candidates = self.candidates(family, query.traits).to_vec();
            if candidates.is_empty() && matches!(family, Family::Named(_)) {
                absent.push(family.to_string());
            }
            // Of a family in parts, the one with the space.
            candidates.sort_by_key(|&(origin, _)| !self.includes(origin, ' '));
            for (origin, why) in candidates {
                let Some(face) = self.load(origin)? else { continue };
                let is_stand_in = matches!(family, Family::Generic(_));
                if is_stand_in && !absent.is_empty() {
                    self.notes.push((
                        None,
                        format!(
                            "font {} was not found; {:?} is used",
                            absent.join(" or "),
                            self.family_of(origin)
                        ),
                    ));
                }
                let reason = if index < query.families.len() {
                    format!("{family} {why}")
                } else {
                    "it is the default".into()
                };
                let reason = if absent.is_empty() {
                    reason
                } else {
                    format!("{} not found, and {reason}", absent.join(", "))
                };
                return Ok((Some(face), FontChoice { asked, face: Some(self.describe(origin)), reason }));
            }
        }
        let names = if absent.is_empty() {
            format!("\"{}\"", query.families.first().unwrap_or(&default).to_string().trim_matches('"'))
        } else {
            absent.join(" or ")
        };
        self.notes.push((None, format!("font {names} was not found, nor any other; its text is not drawn")));
        Ok((None, FontChoice { asked, face: None, reason: "no font was found".into() }))
    }

    fn candidates(&mut self, family: &Family, traits: Traits) -> Candidates {
        let key = (family.clone(), traits);
        if let Some(known) = self.candidates.get(&key) {
            return Rc::clone(known);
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
        if found.is_empty() || found.iter().all(|&(origin, _)| matches!(self.load(origin), Ok(None))) {
            found.extend(self.installed(family, traits));
        }
        Rc::clone(self.candidates.entry(key).or_insert(found.into()))
    }

    fn installed(&mut self, family: &Family, traits: Traits) -> Vec<(Origin, &'static str)> {
        let catalog = self.catalog();
        self.notes.extend(catalog.faults.iter().map(|fault| (None, fault.clone())));
        let find = |name: &str, why: &'static str| {
            let faces: Vec<_> = catalog
                .nearest(name, traits)
                .into_iter()
                .map(|face| (Origin::Installed(face), why))
                .collect();
            (!faces.is_empty()).then_some(faces)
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

    fn load(&mut self, origin: Origin) -> Chosen<Option<Face>> {
        if let Some(known) = self.loaded.get(&origin) {
            return Ok(known.clone());
        }
        let typeface = match origin {
            Origin::Installed(face) => self.catalog().typeface(face),
            Origin::Rule(rule) => self.load_rule(rule)?,
        };
        Ok(self.loaded.entry(origin).or_insert(typeface.map(|typeface| self.faces.add(typeface))).clone())
    }

    fn load_rule(&mut self, rule: usize) -> Chosen<Option<Arc<Typeface>>> {
        let FaceRule { name, sources, location, ignored, .. } = &self.rules[rule];
        let mut fault = "it has no source".to_owned();
        for source in sources {
            let read = match source {
                Source::Local(local) => {
                    let typeface = self.catalog().local(local).and_then(|face| self.catalog().typeface(face));
                    typeface.ok_or_else(|| format!("{local:?} is not installed"))
                }
                Source::Url(url) => match (self.fetch)(url) {
                    Ok(bytes) => web::decode(&bytes).map(Arc::new),
                    Err(error @ LoadError::Limit(_)) => return Err(error),
                    Err(error) => Err(error.to_string()),
                },
            };
            match read {
                Ok(typeface) => {
                    let note = |descriptor| {
                        (
                            Some(*location),
                            format!("{descriptor} of font {name:?} is not supported, and is ignored"),
                        )
                    };
                    self.notes.extend(ignored.iter().map(note));
                    return Ok(Some(typeface));
                }
                Err(why) => fault = why,
            }
        }
        self.notes.push((Some(*location), format!("font {name:?} of @font-face is not used: {fault}")));
        Ok(None)
    }

    /// The face for one grapheme cluster: from the rest of the list, and then from any font.
    pub fn face(&mut self, stack: usize, cluster: &str) -> Chosen<Option<Face>> {
        if let Some(known) = self.stacks[stack].clusters.get(cluster) {
            return Ok(known.clone());
        }
        if !cluster.trim().is_empty() {
            self.report(stack);
        }
        let (query, primary) = (self.stacks[stack].query.clone(), self.stacks[stack].primary.clone());
        let found = if primary.is_some() { self.search(&query, cluster)? } else { None };
        let face = found.as_ref().map(|(_, face)| face.clone()).or(primary.clone());
        if let Some(face) = face.as_ref().filter(|face| !covers(&face.typeface, cluster)) {
            let lacks = |character: &char| !covers(&face.typeface, character.encode_utf8(&mut [0; 4]));
            let note = |character: char| {
                (None, format!("no font has the character {character} (U+{:04X})", u32::from(character)))
            };
            self.notes.extend(cluster.chars().filter(lacks).map(note));
        } else if let Some((origin, _)) = found.filter(|_| face != primary) {
            let face = Some(self.describe(origin));
            if !self.choices.iter().any(|choice| choice.face == face) {
                self.choices.push(FontChoice {
                    asked: format!("the character {cluster}"),
                    face,
                    reason: "the fonts before it lack that".into(),
                });
            }
        }
        self.notes.extend(face.as_ref().and_then(|face| Some((None, face.typeface.fault.clone()?))));
        self.stacks[stack].clusters.insert(cluster.into(), face.clone());
        Ok(face)
    }

    fn search(&mut self, query: &Query, cluster: &str) -> Chosen<Option<(Origin, Face)>> {
        let Some(base) = cluster.chars().next() else { return Ok(None) };
        let is_sequence = cluster.chars().count() > 1;
        let is_emoji = !cluster.contains(TEXT_SELECTOR)
            && (cluster.contains(EMOJI_SELECTOR) && base.is_emoji_char()
                || cluster.chars().any(has_emoji_presentation));
        // What a face lacks, from the worst: any of the cluster, some of it, the wanted kind of glyph, and one glyph for it all.
        let faults = |typeface: &Typeface, is_named: bool| {
            let is_covered = covers(typeface, cluster);
            let is_wrong_kind = match is_emoji {
                true => !typeface.has_color && (is_sequence || !is_named),
                false => typeface.has_color && !is_named,
            };
            let is_split = is_emoji
                && typeface
                    .shape(cluster, false, &Settings::default())
                    .iter()
                    .filter(|glyph| glyph.advance > 0.0)
                    .count()
                    > 1;
            [!is_covered && !typeface.has(base), !is_covered, is_wrong_kind, is_split]
        };
        let mut best: Option<([bool; 4], Origin, Face)> = None;
        let mut is_perfect = |chooser: &mut Self, origin: Origin, is_named: bool| -> Chosen<bool> {
            let Some(face) = chooser.load(origin)? else { return Ok(false) };
            let faults = faults(&face.typeface, is_named);
            if !faults[0] && best.as_ref().is_none_or(|(least, ..)| faults < *least) {
                best = Some((faults, origin, face));
            }
            Ok(faults == [false; 4])
        };
        'search: {
            for family in query
                .families
                .iter()
                .chain([&Family::Generic(GenericFamily::Serif.name())])
                .take(query.families.len().max(1))
            {
                for &(origin, _) in self.candidates(family, query.traits).iter() {
                    if self.includes(origin, base)
                        && is_perfect(self, origin, matches!(family, Family::Named(_)))?
                    {
                        break 'search;
                    }
                }
            }
            let catalog = self.catalog();
            let mut others: Vec<usize> = (0..catalog.faces.len()).collect();
            let default = catalog.generic(GenericFamily::Serif).0;
            others.sort_by_key(|&face| {
                (
                    query.traits.distance(&catalog.faces[face].traits.into()),
                    catalog.faces[face].family() != default,
                )
            });
            for face in others.into_iter().filter(|&face| catalog.lends(face, base)) {
                if is_perfect(self, Origin::Installed(face), false)? {
                    break;
                }
            }
        }
        Ok(best.map(|(_, origin, face)| (origin, face)))
    }
}

fn has_emoji_presentation(character: char) -> bool {
    use EmojiStatus::*;
    matches!(
        character.emoji_status(),
        EmojiPresentation
            | EmojiPresentationAndModifierBase
            | EmojiPresentationAndEmojiComponent
            | EmojiPresentationAndModifierAndEmojiComponent
    )
}

/// The shaper composes accents, makes spaces and hides joiners, so it has the last word.
fn covers(typeface: &Typeface, cluster: &str) -> bool {
    cluster.chars().all(|character| typeface.has(character))
        || !typeface.shape(cluster, false, &Settings::default()).iter().any(|glyph| glyph.id == 0)
}
