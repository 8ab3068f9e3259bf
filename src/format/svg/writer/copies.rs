//! The definitions that are added to a file: copies for `<use>`, and filters for CSS's functions.

use std::collections::{HashMap, HashSet};

use usvg::roxmltree::NodeId;

use super::output::Output;
use crate::format::svg::markup::Markup;

/// Stands for a copy's id until it is known to be unlike the others.
pub const UNNAMED: &str = "?";

#[derive(Default)]
pub struct Copies {
    /// The copies, in the order made, each in a `<defs>`.
    pub written: Output,
    ids: HashMap<Output, String>,
    /// Elements that come out the same for every `<use>`.
    pub constant: HashSet<NodeId>,
    /// The elements that are being copied.
    pub open: Vec<NodeId>,
}

impl Copies {
    pub fn bytes(&self) -> u64 {
        self.written.len() as u64
    }

    /// For a separate document, in the middle of this one.
    pub fn branch(&self) -> Self {
        Self { open: self.open.clone(), ..Self::default() }
    }

    /// Adds an element to the definitions, unless one like it is there, and gives its id.
    #[inline(never)]
    pub fn define(&mut self, markup: &Markup<'_, '_>, with_id: impl Fn(&str) -> Output) -> &str {
        let Copies { written, ids, .. } = self;
        let mut id = format!("copy-{}", ids.len());
        ids.entry(with_id(UNNAMED)).or_insert_with(|| {
            while markup.ids.contains_key(&*id) {
                id.push('_');
            }
            written.start("defs", &[]);
            written.append(&with_id(&id));
            written.close("defs");
            id
        })
    }
}
