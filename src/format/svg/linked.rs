//! The other files whose elements a file draws with `<use>`. They are all read before anything is built.

use std::collections::{HashMap, HashSet, VecDeque};

use super::Loaded;
use super::markup::{self, Markup};
use super::resources::{Nesting, Resources, name_of};
use crate::Limits;
use crate::format::{LoadError, read_text};

const MOST_FILES: usize = 1024;
/// Of files that each use the next.
const DEEPEST: u32 = 8;

struct File {
    url: String,
    text: String,
    mended: String,
}

#[derive(Default)]
pub struct LinkedFiles {
    files: Vec<File>,
    /// Why each of the others was not read, by its URL.
    faults: HashMap<String, String>,
}

impl LinkedFiles {
    pub fn of(markup: &Markup<'_>, resources: &Resources<'_>) -> Loaded<Self> {
        let mut pending: VecDeque<(String, u32)> = markup.used_files().map(|url| (url, 1)).collect();
        let (mut all, mut seen) = (Self::default(), HashSet::new());
        while let Some((url, depth)) = pending.pop_front() {
            if !seen.insert(url.clone()) {
                continue;
            }
            let read = match () {
                _ if depth > DEEPEST => {
                    Err(LoadError::Resource(format!("it lies over {DEEPEST} files deep")))
                }
                _ if seen.len() > MOST_FILES => {
                    Err(LoadError::Resource(format!("over {MOST_FILES} files are used")))
                }
                _ => read(&url, resources),
            };
            match read {
                Ok((text, used)) => {
                    pending.extend(used.into_iter().map(|url| (url, depth + 1)));
                    all.files.push(File { url, text, mended: String::new() });
                }
                Err(error @ LoadError::Limit(_)) => return Err(error),
                Err(error) => _ = all.faults.insert(url, error.to_string()),
            }
        }
        Ok(all)
    }

    /// Shows `work` the user's file together with these.
    pub fn beside<T>(
        mut self,
        main: Markup<'_>,
        limits: &Limits,
        work: impl FnOnce(&Markup<'_>) -> Loaded<T>,
    ) -> Loaded<T> {
        let parsed = (self.files.iter_mut())
            .map(|File { url, text, mended }| Ok((url.as_str(), markup::read(text, mended, limits)?)))
            .collect::<Loaded<Vec<_>>>()?;
        work(&main.with_others(&parsed, self.faults)?)
    }
}

/// A file's text, and the files that it uses in turn.
fn read(url: &str, resources: &Resources<'_>) -> Loaded<(String, Vec<String>)> {
    let (bytes, limits) = (resources.fetch(url, Nesting::default())?, &resources.options.limits);
    let text = read_text(&bytes[..], limits)?;
    resources.budget.spend_bytes(text.len())?;
    if !text.trim_start().starts_with('<') {
        return Err(LoadError::Resource(format!("{} is not SVG", name_of(url))));
    }
    let (mut copy, mut mended) = (text.clone(), String::new());
    let xml = markup::read(&mut copy, &mut mended, limits)?;
    let used = Markup::of_file(&xml, 0, url)?.used_files().collect();
    Ok((text, used))
}
