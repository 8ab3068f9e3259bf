//! `<use>`. `usvg` makes the copies and lets them inherit. But a value that was computed from something
//! inherited, such as a variable, differs from one `<use>` to the next, so each then gets a copy written for it.

use usvg::roxmltree::Node;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::format::WarningKind;
use crate::format::svg::markup::href;
use crate::format::svg::warnings::Location;
use crate::format::svg::writer::{Frame, Outcome, Purpose, UNNAMED, Writer};

impl<'a, 'input> Writer<'a, 'input> {
    /// What to write for an element's `href`. That of a `<use>` may lead to a copy.
    #[inline(never)]
    pub(super) fn link_or_copy(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome<Option<String>> {
        let link = self.link(node, frame);
        let used = link.as_deref().filter(|_| node.has_tag_name("use"));
        match used.and_then(|url| self.job.markup.target(url)) {
            Some(target) => Ok(self.copy(node, target, frame)?.or(link)),
            None => Ok(link),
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
            self.warn(user, frame, Location::of(user), WarningKind::Invalid, message);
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
        Ok(Some(format!("#{}", self.copies.define(self.job.markup, |id| copy.renamed(UNNAMED, id)))))
    }
}
