//! Other names under which a family may be found.

use std::collections::HashMap;
use std::path::PathBuf;

use fontconfig_parser::{
    Edit, EditMode, Expression, FontConfig, Match, MatchTarget, Property, TestCompare, Value,
};

use super::sources::GenericFamily;

/// Families whose letters have the same widths, so that a layout made for one suits the others.
const METRIC_TWINS: [&[&str]; 8] = [
    &[
        "Arial",
        "Helvetica",
        "Liberation Sans",
        "Arimo",
        "Nimbus Sans",
        "TeX Gyre Heros",
        "FreeSans",
        "ArialMT",
    ],
    &[
        "Times New Roman",
        "Times",
        "Liberation Serif",
        "Tinos",
        "Nimbus Roman",
        "TeX Gyre Termes",
        "FreeSerif",
        "Times-Roman",
        "TimesNewRomanPSMT",
    ],
    &[
        "Courier New",
        "Courier",
        "Liberation Mono",
        "Cousine",
        "Nimbus Mono PS",
        "TeX Gyre Cursor",
        "FreeMono",
    ],
    &["Arial Narrow", "Helvetica Narrow", "Liberation Sans Narrow", "Nimbus Sans Narrow"],
    &["Calibri", "Carlito"],
    &["Cambria", "Caladea"],
    &["Georgia", "Gelasio"],
    &["Bitstream Vera Sans", "DejaVu Sans"],
];

pub fn metric_twins(name: &str) -> &'static [&'static str] {
    METRIC_TWINS
        .into_iter()
        .find(|twins| twins.iter().any(|twin| twin.eq_ignore_ascii_case(name)))
        .unwrap_or_default()
}

/// What fontconfig would put in each name's place. Other systems have no such list.
#[derive(Default)]
pub struct Aliases(HashMap<String, Vec<String>>);

impl Aliases {
    pub fn of_system() -> Self {
        let variable = |name| std::env::var_os(name).map(PathBuf::from);
        let user = variable("XDG_CONFIG_HOME").or_else(|| Some(variable("HOME")?.join(".config")));
        let files = match variable("FONTCONFIG_FILE") {
            Some(file) => vec![Some(file)],
            None => vec![
                Some("/etc/fonts/fonts.conf".into()),
                user.map(|folder| folder.join("fontconfig/fonts.conf")),
            ],
        };
        let mut config = FontConfig::default();
        // The user's own choices come first.
        files.iter().rev().flatten().for_each(|file| _ = config.merge_config(file));
        let mut aliases: HashMap<String, Vec<String>> = HashMap::new();
        for (name, preferred) in config.matches.iter().filter_map(preference) {
            aliases.entry(name.to_lowercase()).or_default().extend(preferred);
        }
        let mut accepted = Vec::new();
        // A `default` only names the generic family, which a browser does not take for a match.
        for alias in config.aliases {
            let name = alias.alias.to_lowercase();
            let is_generic = name.parse::<GenericFamily>().is_ok();
            let known = aliases.entry(name.clone()).or_default();
            known.extend(alias.prefer);
            if is_generic { accepted.push((name, alias.accept)) } else { known.extend(alias.accept) }
        }
        // Each `accept` goes straight after the generic name, so the last one ends up first.
        for (name, families) in accepted.into_iter().rev() {
            aliases.entry(name).or_default().extend(families);
        }
        Self(aliases)
    }

    pub fn of(&self, name: &str) -> &[String] {
        self.0.get(&name.to_lowercase()).map_or(&[], Vec::as_slice)
    }

    /// From the most preferred. Failing a cursive or a fantasy font, fontconfig gives a sans-serif one.
    pub fn for_generic(&self, generic: GenericFamily) -> impl Iterator<Item = &str> {
        let is_rare = matches!(generic, GenericFamily::Cursive | GenericFamily::Fantasy);
        let spare = if is_rare { self.of(GenericFamily::SansSerif.name()) } else { &[] };
        self.of(generic.name()).iter().chain(spare).map(String::as_str)
    }
}

/// A `<match>` that puts families before a generic one whatever else is asked for, as desktop settings write it.
fn preference(rule: &Match) -> Option<(&str, Vec<String>)> {
    fn family(property: &Property) -> Option<&str> {
        match property {
            Property::Family(Expression::Simple(Value::String(name))) => Some(name),
            _ => None,
        }
    }
    let [test] = &rule.tests[..] else { return None };
    let name = family(&test.value).filter(|name| name.parse::<GenericFamily>().is_ok())?;
    let comes_first = |edit: &&Edit| {
        matches!(
            edit.mode,
            EditMode::Prepend | EditMode::PrependFirst | EditMode::Assign | EditMode::AssignReplace
        )
    };
    let preferred = rule.edits.iter().filter(comes_first).filter_map(|edit| family(&edit.value));
    (rule.target == MatchTarget::Pattern && test.compare == TestCompare::Eq)
        .then(|| (name, preferred.map(str::to_owned).collect()))
}
