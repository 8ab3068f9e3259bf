//! Tables, on standard output and in the manual.

use std::path::PathBuf;

use crate::Result;

pub struct Report {
    docs: Option<PathBuf>,
}

impl Report {
    pub fn new(docs: Option<PathBuf>) -> Self {
        Self { docs }
    }

    /// In the manual, the table replaces what stands between `<!-- name -->` and `<!-- end -->` in `page`.
    pub fn table(
        &self,
        page: &str,
        name: &str,
        caption: &str,
        head: &[&str],
        rows: &[Vec<String>],
    ) -> Result<()> {
        let line = |cells: String| format!("| {cells} |\n");
        let rule = format!("---{}", " | --:".repeat(head.len() - 1));
        let body: String = rows.iter().map(|row| line(row.join(" | "))).collect();
        let table = format!("{caption}\n\n{}{}{body}", line(head.join(" | ")), line(rule));
        println!("{table}");
        let Some(file) = self.docs.as_ref().map(|docs| docs.join(page)) else { return Ok(()) };
        let (text, marker) = (std::fs::read_to_string(&file)?, format!("<!-- {name} -->\n"));
        let missing = || format!("{} has no place for the table {name}", file.display());
        let (before, rest) = text.split_once(&marker).ok_or_else(missing)?;
        let (_, after) = rest.split_once("<!-- end -->").ok_or_else(missing)?;
        Ok(std::fs::write(&file, format!("{before}{marker}{table}<!-- end -->{after}"))?)
    }

    pub fn picture(&self, name: &str, svg: &str) -> Result<()> {
        Ok(self.docs.iter().try_for_each(|docs| std::fs::write(docs.join("images").join(name), svg))?)
    }
}

/// A row that starts with a name.
pub fn row(name: &str, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    std::iter::once(name.to_owned()).chain(cells).collect()
}

/// Three significant digits or more. What was not measured is left blank.
pub fn number(value: f64) -> String {
    if value.is_nan() {
        return String::new();
    }
    let decimals = [100.0, 10.0, 1.0].iter().take_while(|&&bound| value < bound).count();
    format!("{value:.decimals$}")
}

pub fn ratio(value: f64) -> String {
    if value.is_nan() { String::new() } else { format!("{value:.2}×") }
}
