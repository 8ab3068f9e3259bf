//! Where a file's style sheets come from: its own elements, and the files that it links or imports.

use std::rc::Rc;

use super::conditions::media_matches;
use super::context::Context;
use super::declaration::Declaration;
use super::sheet::{Origin, Scope, Sheets};
use super::value::Value;
use crate::format::LoadError;
use crate::format::svg::Loaded;
use crate::format::svg::markup::{Attr, Instruction, Location, Markup, Tag, joined};
use crate::format::svg::resources::{Nesting, Resources, name_of};

const MOST_FILES: usize = 256;
/// Of sheets that each import the next.
const DEEPEST: usize = 16;

/// What sheets are read with.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub context: &'a Context<'a>,
    pub resources: &'a Resources<'a>,
    pub nesting: Nesting,
}

impl Sheets {
    /// Adds those of one file, in their order.
    pub fn add_file(&mut self, markup: &Markup<'_>, sources: Sources<'_>) {
        let scope = |location| Scope::new(Origin::Author, markup, location);
        let is_css = |kind: &str| kind.is_empty() || kind.eq_ignore_ascii_case("text/css");
        let matches =
            |media: &str| Value::parse_list(media).is_ok_and(|it| media_matches(&it, sources.context));
        for Instruction { location, attributes } in markup.sheet_instructions() {
            let get = |name| attributes.get(name).map_or("", String::as_str);
            if get("type").contains("xsl") {
                self.ignored.push((location, "XSLT in <?xml-stylesheet?>".into()));
            } else if is_css(get("type")) && get("alternate") != "yes" && matches(get("media")) {
                self.import("<?xml-stylesheet?>", get("href"), scope(location), sources);
            }
        }
        let may_be_sheet = |tag| matches!(tag, Tag::Style | Tag::Html | Tag::Foreign);
        for element in markup.elements().filter(|element| may_be_sheet(element.tag())) {
            let get = |name| element.attribute(name).unwrap_or_default();
            let is =
                |kind| get(Attr::Rel).split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case(kind));
            let applies = || is_css(get(Attr::Type)) && matches(get(Attr::Media));
            match element.name() {
                "style" if applies() => {
                    let css: String = element.own_texts().collect();
                    self.add(&css, scope(element.content_location()), sources);
                }
                "link" if element.is_html() && is("stylesheet") && !is("alternate") && applies() => {
                    self.import("<link>", get(Attr::Href), scope(element.location()), sources);
                }
                _ => {}
            }
        }
    }

    /// Adds the sheet at a URL, or the reason why not. `user` is what names it, in the scope `outer`.
    pub(super) fn import(&mut self, user: &str, url: &str, outer: Scope, sources: Sources<'_>) {
        let url: Rc<str> = joined(&outer.url, url.trim()).into();
        // A browser too passes over a sheet that imports itself.
        if url.is_empty() || url.starts_with('#') || self.open_files.contains(&url) || self.refusal.is_some()
        {
            return;
        }
        match self.fetch(&url, sources) {
            Ok(css) => {
                self.open_files.push(Rc::clone(&url));
                self.add(&css, Scope { url, location: outer.location.pinned(), ..outer }, sources);
                self.open_files.pop();
            }
            Err(LoadError::Limit(refusal)) => self.refusal = Some(refusal),
            Err(error) => {
                self.unread.push((outer.location, format!("the style sheet of {user} is ignored: {error}")))
            }
        }
    }

    fn fetch(&mut self, url: &str, Sources { resources, nesting, .. }: Sources<'_>) -> Loaded<String> {
        self.files += 1;
        if self.files > MOST_FILES || self.open_files.len() == DEEPEST {
            let limits = format!("{MOST_FILES} sheets, {DEEPEST} deep");
            return Err(LoadError::Resource(format!("{} is past the limit of {limits}", name_of(url))));
        }
        let bytes = resources.fetch(url, nesting)?;
        // A file is read once, but its rules are held again for each import.
        resources.budget.spend_bytes(bytes.len())?;
        Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
    }
}

impl Scope {
    pub fn new(origin: Origin, markup: &Markup<'_>, location: Location) -> Self {
        Self { origin, file: markup.file, url: markup.url.into(), location, layer: 0, parent: None }
    }
}

/// Makes the URLs in the declarations of the file at `base` start from the user's file.
pub fn rebase(mut declarations: Vec<Declaration>, base: &str) -> Vec<Declaration> {
    for declaration in declarations.iter_mut().take_while(|_| !base.is_empty()) {
        let rebased = declaration.values.iter().map(|value| match value {
            Value::Url(url) => Value::Url(joined(base, url).into()),
            _ => value.clone(),
        });
        declaration.values = rebased.collect();
    }
    declarations
}
