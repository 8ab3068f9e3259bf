//! The one account of what reading a file costs, its images and glyphs included.
//!
//! What a file copies is built once, and its [`Cost`] is spent again for each copy. So a file that would
//! expand to billions of shapes is refused after the work of its few distinct ones.

use std::cell::Cell;

use crate::{Limit, Limits, Result};

/// With their markers, clips and masks, a file's elements may come to this many.
const MOST_WITH_RESOURCES: u64 = 4 * Limits::SVG_ELEMENTS as u64;

/// A file's labels may take as many steps as this many that are each at their limit.
const MOST_FULL_LABELS: u64 = 4;

/// What some content adds to the picture, each time that it is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    /// Those that are drawn where they stand, or by a `<use>`.
    pub elements: u64,
    /// Those of markers, clips, masks, patterns and images.
    pub resource_elements: u64,
    /// Of outlines, and whatever takes as much memory in a scene.
    pub segments: u64,
}

impl Cost {
    pub const NOTHING: Self = Self { elements: 0, resource_elements: 0, segments: 0 };

    /// What a glyph pays before it is laid out. Its outline pays only for the segments beyond these.
    pub const SEGMENTS_OF_A_GLYPH: usize = 16;

    pub fn glyphs(glyphs: usize) -> Self {
        Self::segments(glyphs.saturating_mul(Self::SEGMENTS_OF_A_GLYPH))
    }

    pub fn segments(segments: usize) -> Self {
        Self { segments: segments as u64, ..Self::NOTHING }
    }

    pub fn times(self, copies: usize) -> Self {
        let [elements, resource_elements, segments] = [self.elements, self.resource_elements, self.segments]
            .map(|each| each.saturating_mul(copies as u64));
        Self { elements, resource_elements, segments }
    }

    /// What was spent between `earlier` and this.
    pub fn since(self, earlier: Self) -> Self {
        Self {
            elements: self.elements - earlier.elements,
            resource_elements: self.resource_elements - earlier.resource_elements,
            segments: self.segments - earlier.segments,
        }
    }
}

pub struct Budget {
    limits: Limits,
    spent: Cell<Cost>,
    /// Of the files that it refers to.
    bytes: Cell<u64>,
    css_steps: Cell<u64>,
    /// Of the label that is being laid out, and of those before it.
    label_steps: Cell<[u64; 2]>,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: *limits,
            spent: Cell::default(),
            bytes: Cell::new(0),
            css_steps: Cell::new(0),
            label_steps: Cell::default(),
        }
    }

    pub fn spent(&self) -> Cost {
        self.spent.get()
    }

    /// Forgets the cost of content that was built and then dropped.
    pub fn rewind(&self, spent: Cost) {
        self.spent.set(spent);
    }

    pub fn spend(&self, cost: Cost) -> Result<()> {
        let before = self.spent.get();
        let Cost { elements, resource_elements, segments } = Cost {
            elements: before.elements.saturating_add(cost.elements),
            resource_elements: before.resource_elements.saturating_add(cost.resource_elements),
            segments: before.segments.saturating_add(cost.segments),
        };
        self.spent.set(Cost { elements, resource_elements, segments });
        let all = elements.saturating_add(resource_elements);
        Limit::SvgElements.check(elements, Limits::SVG_ELEMENTS.into(), || {
            "the file, with a copy for each <use>,".into()
        })?;
        Limit::SvgElements.check(all, MOST_WITH_RESOURCES, || {
            format!("a file that comes to {all} elements or more with all that it refers to")
        })?;
        Limit::Segments
            .check(segments, self.limits.segments, || format!("a file of {segments} segments or more"))
    }

    pub fn spend_bytes(&self, bytes: usize) -> Result<()> {
        let bytes = self.bytes.get().saturating_add(bytes as u64);
        self.bytes.set(bytes);
        Limit::FileBytes.check(bytes, self.limits.file_bytes, || {
            format!("a file that comes to {bytes} bytes with all that it refers to")
        })
    }

    pub fn take_label_steps(&self, steps: usize) {
        let [own, earlier] = self.label_steps.get();
        self.label_steps.set([own.saturating_add(steps as u64), earlier]);
    }

    /// Layout cannot fail, so without any it does no more, and [`end_label`](Self::end_label) refuses the file.
    pub fn has_label_steps(&self) -> bool {
        self.label_steps.get()[0] <= Limits::SVG_LABEL_STEPS.into()
    }

    pub fn end_label(&self) -> Result<()> {
        let ([own, earlier], most) = (self.label_steps.get(), u64::from(Limits::SVG_LABEL_STEPS));
        Limit::SvgLabelSteps.check(own, most, || "laying out a <foreignObject>".into())?;
        self.label_steps.set([0, earlier + own]);
        Limit::SvgLabelSteps
            .check(earlier + own, MOST_FULL_LABELS * most, || "laying out all the labels".into())
    }

    /// Counts the work of matching and applying CSS, and says whether it is still within the limit.
    pub fn take_css_steps(&self, steps: u64) -> bool {
        self.css_steps.set(self.css_steps.get().saturating_add(steps));
        self.css_steps.get() <= Limits::SVG_SELECTOR_STEPS.into()
    }

    /// As [`take_css_steps`](Self::take_css_steps). `work` says what was being done.
    pub fn spend_css_steps(&self, steps: u64, work: impl FnOnce() -> String) -> Result<()> {
        self.take_css_steps(steps);
        Limit::SvgSelectorSteps.check(self.css_steps.get(), Limits::SVG_SELECTOR_STEPS.into(), work)
    }
}
