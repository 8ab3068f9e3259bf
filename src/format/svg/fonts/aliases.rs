//! Other names under which a family may be found.

use std::collections::HashMap;
use std::path::PathBuf;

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

/// What fontconfig would put in each name's place, by the name in lower case. Other systems have no such list.
pub fn of_system() -> HashMap<String, Vec<String>> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from);
    let user = variable("XDG_CONFIG_HOME").or_else(|| Some(variable("HOME")?.join(".config")));
    let files = match variable("FONTCONFIG_FILE") {
        Some(file) => vec![file],
        None => user
            .map(|folder| folder.join("fontconfig/fonts.conf"))
            .into_iter()
            .chain(["/etc/fonts/fonts.conf".into()])
            .collect(),
    };
    let mut config = fontconfig_parser::FontConfig::default();
    files.iter().for_each(|file| _ = config.merge_config(file));
    let mut aliases: HashMap<String, Vec<String>> = HashMap::new();
    // A `default` only names the generic family, which a browser does not take for a match.
    for alias in config.aliases {
        aliases
            .entry(alias.alias.to_lowercase())
            .or_default()
            .extend(alias.prefer.into_iter().chain(alias.accept));
    }
    aliases
}
