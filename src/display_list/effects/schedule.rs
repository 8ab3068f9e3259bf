//! The tasks that make what one window of the canvas shows of its effects.

use std::ops::Range;

use super::allocator::Allocator;
use super::{EffectPlan, Factor, NodeKind, Operation, View};
use crate::ImageQuality;
use crate::display_list::{DisplayList, ImageLookup, Ink, Lookup, Texture};
use crate::geometry::PixelRect;

/// Rows of channels have room for a multiple of this many pixels, so that vectors need no special end.
pub(crate) const ROW_ALIGNMENT: usize = 32;
/// Words after an image, which a vector that starts at its last pixel may read.
const PADDING: u64 = 2 * ROW_ALIGNMENT as u64;
/// The work of drawing a pixel of a list, in the units of [`Operation::work`].
const DRAWN_PIXEL_WORK: u64 = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Format {
    /// Premultiplied bytes, a word a pixel, in rows with nothing between them.
    #[default]
    Bytes,
    /// Black, with room for a word a pixel. Each back end lays out the channels as it likes.
    Alpha,
    /// Room for two words a pixel.
    Color,
}

/// A rectangle of pixels in the schedule's memory.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Image {
    pub first_word: u64,
    pub rect: PixelRect,
    pub format: Format,
}

impl Image {
    pub fn words(&self) -> Range<u64> {
        let roomy_width = self.rect.width().next_multiple_of(ROW_ALIGNMENT);
        let per_row = match self.format {
            Format::Bytes => self.rect.width(),
            Format::Alpha => roomy_width,
            Format::Color => 2 * roomy_width,
        };
        self.first_word
            ..self.first_word
                + (per_row as u64 * self.rect.height() as u64).next_multiple_of(PADDING)
                + PADDING
    }
}

/// An image as an operation reads it. The default is transparent.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// Its rectangle is in the reader's coordinates.
    pub image: Image,
    /// The rest is read as transparent.
    pub visible: PixelRect,
    /// Whether red, green and blue are read as 0.
    pub is_black: bool,
}

/// A rectangle of a list, with the parts of its effects that show there.
pub(crate) struct Drawing<'a> {
    pub list: &'a DisplayList,
    pub rect: PixelRect,
    /// Each with the index of the texture that it is a part of.
    pub effects: Vec<(u32, Image)>,
}

pub(crate) enum Task<'a> {
    /// In the frame's mode, with the box filter.
    Draw(Drawing<'a>),
    Compute(&'a Operation, [Reading; 2]),
}

pub(crate) struct PlacedTask<'a> {
    pub task: Task<'a>,
    /// It shares no memory with what the task reads.
    pub output: Image,
}

pub(crate) struct Schedule<'a> {
    pub tasks: Vec<PlacedTask<'a>>,
    /// The window itself, to be drawn after the tasks.
    pub window: Drawing<'a>,
    /// The memory that the tasks take.
    pub words: u64,
    pub(super) work: u64,
}

impl<'a> Schedule<'a> {
    /// `margin` is how many pixels round the window its filter reads.
    pub(super) fn new(list: &'a DisplayList, window: PixelRect, margin: i32) -> Self {
        let mut scheduler = Scheduler::default();
        let effects = scheduler.effects_of(list, window.grown_by(margin));
        let Scheduler { tasks, memory, work } = scheduler;
        Self { tasks, window: Drawing { list, rect: window, effects }, words: memory.peak, work }
    }
}

#[derive(Default)]
struct Scheduler<'a> {
    tasks: Vec<PlacedTask<'a>>,
    memory: Allocator,
    work: u64,
}

/// What a window needs of a node.
#[derive(Clone, Copy, Default)]
struct Need {
    rect: PixelRect,
    /// The nodes that are yet to read it.
    readers: u32,
    image: Image,
}

impl<'a> Scheduler<'a> {
    fn effects_of(&mut self, list: &'a DisplayList, rect: PixelRect) -> Vec<(u32, Image)> {
        let mut effects = Vec::new();
        for op in list.ops.iter().take_while(|_| list.has_effects) {
            let seen = op.bounds.intersect(rect);
            if let Some(Ink::Shader(index)) = list.ink_of(op)
                && let shader = &list.shaders[index as usize]
                && let Texture::Effect(plan) = &list.textures[shader.texture as usize]
                && let Lookup::Image(lookup) = &shader.lookup
                && !seen.is_empty()
            {
                effects.push((shader.texture, self.effect(plan, texels_under(lookup, seen))));
            }
        }
        effects
    }

    fn effect(&mut self, plan: &'a EffectPlan, texels: PixelRect) -> Image {
        let last = plan.nodes.len() - 1;
        let mut needs = needs_of(plan, texels);
        // The result is placed first, so that all that is taken after it comes back in one piece.
        let result = self.allocate(needs[last].rect, Format::Bytes);
        for (index, node) in plan.nodes.iter().enumerate() {
            let rect = needs[index].rect;
            if rect.is_empty() {
                continue;
            }
            let output = if index == last { result } else { self.allocate(rect, node.format) };
            needs[index].image = output;
            let (task, work) = match &node.kind {
                NodeKind::Drawn(list) => {
                    let effects = self.effects_of(list, rect);
                    effects.iter().for_each(|(_, image)| self.memory.give_back(image.words()));
                    (Task::Draw(Drawing { list, rect, effects }), DRAWN_PIXEL_WORK)
                }
                NodeKind::Computed(operation, views) => {
                    let readings =
                        inputs_of(plan, operation, views, rect).map(|view| self.read(view, &mut needs));
                    (Task::Compute(operation, readings), operation.work())
                }
            };
            self.work =
                self.work.saturating_add(work.saturating_mul(rect.width() as u64 * rect.height() as u64));
            self.tasks.push(PlacedTask { task, output });
        }
        result
    }

    fn allocate(&mut self, rect: PixelRect, format: Format) -> Image {
        let image = Image { first_word: 0, rect, format };
        Image { first_word: self.memory.take(image.words().end), ..image }
    }

    /// Frees the node's memory after its last reader, for the tasks after that one.
    fn read(&mut self, view: View, needs: &mut [Need]) -> Reading {
        if view.is_transparent() {
            return Reading { is_black: true, ..Reading::default() };
        }
        let need = &mut needs[view.node];
        need.readers -= 1;
        if need.readers == 0 {
            self.memory.give_back(need.image.words());
        }
        let image = Image { rect: need.image.rect.moved(view.shift), ..need.image };
        Reading { image, visible: view.bounds, is_black: view.is_black }
    }
}

fn needs_of(plan: &EffectPlan, texels: PixelRect) -> Vec<Need> {
    let mut needs = vec![Need::default(); plan.nodes.len()];
    let last = plan.nodes.len() - 1;
    // Texels past the result's transparent border are looked up as that border.
    needs[last].rect = texels.pressed_into(plan.nodes[last].bounds);
    for (index, node) in plan.nodes.iter().enumerate().rev() {
        let (NodeKind::Computed(operation, views), rect) = (&node.kind, needs[index].rect) else { continue };
        if rect.is_empty() {
            continue;
        }
        for view in inputs_of(plan, operation, views, rect).into_iter().filter(|view| !view.is_transparent())
        {
            let need = &mut needs[view.node];
            need.rect = need.rect.union(view.bounds.moved(view.shift.map(|shift| -shift)));
            need.readers += 1;
        }
    }
    needs
}

/// The parts of an operation's inputs that a rectangle of it is made of.
fn inputs_of(plan: &EffectPlan, operation: &Operation, views: &[View; 2], rect: PixelRect) -> [View; 2] {
    let reads = operation.reads(rect);
    [0, 1].map(|input| past_needless_merges(plan, views[input].cropped(reads[input])))
}

/// Where only one of two merged images has any pixels, that one is read in place of a copy of it.
fn past_needless_merges(plan: &EffectPlan, mut view: View) -> View {
    while !view.is_transparent()
        && let NodeKind::Computed(Operation::PorterDuff([Factor::WHOLE, Factor::OUTSIDE]), parts) =
            &plan.nodes[view.node].kind
    {
        match parts.map(|part| part.moved(view.shift).cropped(view.bounds)) {
            [only, nothing] | [nothing, only] if nothing.is_transparent() => {
                view = View { is_black: view.is_black || only.is_black, ..only };
            }
            _ => break,
        }
    }
    view
}

/// The texels that some pixels look up. The lookup is linear, so its extremes are at the corners.
fn texels_under(lookup: &ImageLookup, pixels: PixelRect) -> PixelRect {
    let corners = [pixels.left, pixels.right - 1].map(|x| [pixels.top, pixels.bottom - 1].map(|y| (x, y)));
    PixelRect::of_spans([lookup.u, lookup.v].map(|plane| {
        let texels = corners.as_flattened().iter().map(|&(x, y)| plane.at(x, y) >> 8);
        let (least, most) =
            texels.fold((i32::MAX, i32::MIN), |(least, most), texel| (least.min(texel), most.max(texel)));
        least..most + 1 + i32::from(lookup.quality == ImageQuality::Bilinear)
    }))
}
