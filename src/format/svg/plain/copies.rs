//! `<use>`. `usvg` makes the copies and lets them inherit. But a value that was computed from something
//! inherited, such as a variable, differs from one `<use>` to the next, so each then gets a copy written for it.

use std::collections::{HashMap, HashSet};

use usvg::roxmltree::{Node, NodeId};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::{Frame, Outcome, Output, Purpose, Writer};
use crate::format::WarningKind;
use crate::format::svg::markup::href;
use crate::format::svg::warnings::Place;

/// Stands for a copy's id until it is known to be unlike the others.
const UNNAMED: &str = "?";

#[derive(Default)]
pub struct Copies {
    /// The copies, in the order made, each in a `<defs>`.
    pub written: Output,
    ids: HashMap<Output, String>,
    /// Elements that come out the same for every `<use>`.
    constant: HashSet<NodeId>,
    /// The elements that are being copied.
    open: Vec<NodeId>,
}

impl Copies {
    pub fn bytes(&self) -> u64 {
        self.written.len() as u64
    }

    /// For a separate document, in the middle of this one.
    pub fn branch(&self) -> Self {
        Self { open: self.open.clone(), ..Self::default() }
    }
}

impl<'a, 'input> Writer<'a, 'input> {
    /// What to write for an element's `href`.
    #[inline(never)]
    pub fn link(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome<Option<String>> {
        let name = node.tag_name().name();
        let Some(url) = href(node).filter(|url| name != "a" && !url.trim().is_empty()) else {
            return Ok(None);
        };
        if name == "image" || name == "feImage" && !url.trim().starts_with('#') {
            return Ok(Some(node.id().get().to_string()));
        }
        match self.follow(node, frame, Place::of(node), name, url) {
            Some(target) if name == "use" => {
                Ok(Some(self.copy(node, target, frame)?.unwrap_or_else(|| url.to_owned())))
            }
            target => Ok(target.map(|_| url.to_owned())),
        }
    }

    /// A reference to a copy of `target`, unless the original will do.
    fn copy(
        &mut self,
        user: Node<'a, 'input>,
        target: Node<'a, 'input>,
        frame: &Frame,
    ) -> Outcome<Option<String>> {
        if self.copies.open.contains(&target.id()) || user.ancestors().any(|outer| outer == target) {
            let message = format!("<use> refers to {:?}, which holds it", href(user).unwrap_or_default());
            self.warn(user, frame, Place::of(user), WarningKind::Invalid, message);
            return Ok(None);
        } else if self.copies.constant.contains(&target.id()) {
            return Ok(None);
        }
        let is_measuring = frame.purpose == Purpose::Measure;
        let inner = Frame {
            purpose: if is_measuring { Purpose::Measure } else { Purpose::Copy },
            viewport: if target.has_tag_name("symbol") { self.size_of(user, frame) } else { frame.viewport },
            instance: xxh3_64_with_seed(&user.id().get().to_le_bytes(), frame.instance),
            ..frame.clone()
        };
        let (outer, had_read) = (std::mem::take(&mut self.out), self.screen.read_inherited.replace(false));
        self.copies.open.push(target.id());
        self.element(target, &inner, Some(UNNAMED))?;
        self.copies.open.pop();
        let (copy, varies) = (std::mem::replace(&mut self.out, outer), self.screen.read_inherited.get());
        self.screen.read_inherited.set(had_read || varies);
        if !varies && !is_measuring {
            self.copies.constant.insert(target.id());
            return Ok(None);
        }
        Ok(Some(format!("#{}", self.define(|id| copy.renamed(UNNAMED, id)))))
    }

    /// Adds an element to the definitions, unless one like it is there, and gives its id.
    #[inline(never)]
    pub fn define(&mut self, with_id: impl Fn(&str) -> Output) -> &str {
        let Copies { written, ids, .. } = &mut self.copies;
        let mut id = format!("copy-{}", ids.len());
        ids.entry(with_id(UNNAMED)).or_insert_with(|| {
            while self.job.markup.ids.contains_key(&*id) {
                id.push('_');
            }
            written.start("defs", &[]);
            written.append(&with_id(&id));
            written.close("defs");
            id
        })
    }
}
