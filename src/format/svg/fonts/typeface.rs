//! A face that one file uses, with what has been made of it so far.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use kurbo::BezPath;
use skrifa::Tag;

use crate::Result;
use crate::format::svg::budget::{Budget, Cost};
use crate::text::{Face, Metrics, Run, ShapedGlyph, Shaper, Variation, first_script};

/// The most bytes that are shaped at once. A font can make 512 glyphs of one letter, and the budget hears of
/// them only afterwards.
const LONGEST_BLOCK: usize = 4096;
/// The bytes on each side of a block that are shaped with it. No real font's rules look further.
const CONTEXT: usize = 64;

/// What changes the shapes or the widths of a face's glyphs.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub variations: Vec<Variation>,
    /// For the axis `opsz`, unless the variations set it. The face's metrics do not follow it.
    pub optical_size: Option<f32>,
    pub features: Features,
}

/// OpenType's, each with its value.
type Features = Vec<(Tag, u32)>;

/// A place on a face's axes, and the features.
type InstanceKey = (Vec<i16>, Features);

/// Each is equal only to itself.
pub struct Typeface {
    face: Face,
    pub has_color: bool,
    /// At the defaults of its axes.
    pub metrics: Metrics,
    instances: RefCell<HashMap<InstanceKey, Rc<Instance>>>,
}

impl PartialEq for Typeface {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Typeface {
    pub fn new(face: Face) -> Self {
        Self { has_color: face.has_color(), metrics: face.metrics(), face, instances: RefCell::default() }
    }

    pub fn has(&self, character: char) -> bool {
        self.face.has(character)
    }

    pub fn metrics_with(&self, settings: &Settings) -> Metrics {
        self.face.varied(&settings.variations).metrics()
    }

    /// Settings that come to the same for this face give the same instance.
    pub fn instance(&self, settings: &Settings) -> Rc<Instance> {
        let optical = settings.optical_size.map(|size| (Tag::new(b"opsz"), size));
        let variations: Vec<Variation> = optical.iter().chain(&settings.variations).copied().collect();
        let face = self.face.varied(&variations);
        let mut instances = self.instances.borrow_mut();
        Rc::clone(instances.entry((face.coordinates(), settings.features.clone())).or_insert_with(|| {
            let shaper = Shaper::new(face.clone(), settings.features.clone()).into();
            Rc::new(Instance { face, has_color: self.has_color, shaper, outlines: RefCell::default() })
        }))
    }
}

/// A typeface with its settings, ready to shape text.
pub struct Instance {
    pub face: Face,
    pub has_color: bool,
    shaper: RefCell<Shaper>,
    outlines: RefCell<HashMap<u32, Rc<BezPath>>>,
}

impl Instance {
    /// In the font's units, with y upwards. That of a damaged glyph is empty.
    pub fn outline(&self, glyph: u32) -> Rc<BezPath> {
        let make = || Rc::new(self.face.outline(glyph).unwrap_or_default());
        Rc::clone(self.outlines.borrow_mut().entry(glyph).or_insert_with(make))
    }

    /// The glyphs of some text that stands alone, from left to right.
    pub fn shape_alone(&self, text: &str, is_rtl: bool, budget: &Budget) -> Result<Vec<ShapedGlyph>> {
        let script = first_script(text);
        self.shape(&Run { text, range: 0..text.len(), script, is_rtl, keeps_marks_apart: false }, budget)
    }

    /// The glyphs of a run, from left to right. They are kerned and joined with the text round the run, but
    /// form no ligature with it.
    pub fn shape(&self, run: &Run<'_>, budget: &Budget) -> Result<Vec<ShapedGlyph>> {
        let (text, Range { start, end }) = (run.text, run.range.clone());
        let mut blocks = Vec::new();
        for block in blocks_of(text, start..end) {
            let wide = text.floor_char_boundary(block.start.saturating_sub(CONTEXT))
                ..text.ceil_char_boundary(block.end + CONTEXT);
            let mut glyphs = self.shape_all(&Run { range: wide.clone(), ..*run }, budget)?;
            let is_straddled =
                |at: usize| wide.contains(&at) && glyphs.iter().all(|glyph| glyph.cluster != at);
            let cut = |at: usize, otherwise: usize| if is_straddled(at) { at } else { otherwise };
            let narrow = cut(start, wide.start)..cut(end, wide.end);
            if narrow != wide {
                glyphs = self.shape_all(&Run { range: narrow, ..*run }, budget)?;
            }
            glyphs.retain(|glyph| block.contains(&glyph.cluster));
            blocks.push(glyphs);
        }
        if run.is_rtl {
            blocks.reverse();
        }
        Ok(blocks.concat())
    }

    fn shape_all(&self, run: &Run<'_>, budget: &Budget) -> Result<Vec<ShapedGlyph>> {
        let mut shaper = self.shaper.borrow_mut();
        let Some(glyphs) = shaper.shape(run) else { return Ok(Vec::new()) };
        // A letter has been paid for already, but not what a font makes of it.
        budget.spend(Cost::glyphs(glyphs.len().saturating_sub(run.range.len())))?;
        Ok(glyphs.collect())
    }
}

/// Cuts a part of some text into blocks, after spaces where it has any.
fn blocks_of(text: &str, Range { mut start, end }: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let most = text.floor_char_boundary(start + LONGEST_BLOCK);
        let cut = if most >= end {
            end
        } else {
            text[start..most].rfind(' ').map_or(most, |space| start + space + 1)
        };
        (start < end).then(|| std::mem::replace(&mut start, cut)..cut)
    })
}

#[cfg(test)]
impl Typeface {
    /// It has kerning, and a ligature for "fi".
    pub fn for_tests() -> Rc<Self> {
        Rc::new(Self::new(Face::new(epaint_default_fonts::UBUNTU_LIGHT.to_vec().into(), 0).unwrap()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    fn run(text: &str, range: Range<usize>) -> Run<'_> {
        Run { text, range, script: first_script(text), is_rtl: false, keeps_marks_apart: false }
    }

    fn shaped(text: &str, range: Range<usize>) -> Vec<ShapedGlyph> {
        let instance = Typeface::for_tests().instance(&Settings::default());
        instance.shape(&run(text, range), &Budget::new(&Limits::default())).unwrap()
    }

    #[test]
    fn text_that_is_shaped_in_blocks_is_as_if_it_were_shaped_whole() {
        let instance = Typeface::for_tests().instance(&Settings::default());
        for text in ["AVAST, fine office é ".repeat(600), "AVfié".repeat(2000)] {
            let whole = instance.shape_all(&run(&text, 0..text.len()), &Budget::new(&Limits::default()));
            assert_eq!(shaped(&text, 0..text.len()), whole.unwrap());
        }
    }

    #[test]
    fn a_run_is_kerned_with_its_neighbours_but_forms_no_ligature_with_them() {
        assert_eq!(shaped("AV", 0..1), shaped("AV", 0..2)[..1]);
        assert_eq!(shaped("fi", 0..2).len(), 1);
        assert_eq!(shaped("fi", 0..1), shaped("f", 0..1));
        assert_eq!(shaped("fi", 1..2)[0].id, shaped("i", 0..1)[0].id);
    }

    #[test]
    fn an_instance_and_its_outlines_are_made_once() {
        let typeface = Typeface::for_tests();
        let bold = Settings { variations: vec![(Tag::new(b"wght"), 700.0)], ..Settings::default() };
        let [usual, bold] =
            [Settings::default(), bold].map(|settings| typeface.instance(&settings).outline(40));
        assert!(Rc::ptr_eq(&usual, &bold) && !usual.is_empty());
    }
}
