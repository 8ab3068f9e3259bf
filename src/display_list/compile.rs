//! From a scene to a display list.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use fearless_simd::Level;
use kurbo::Affine;

use super::clips::drop_idle_clip;
use super::layers::{bound_layers, deepest};
use super::outline::{Outliner, Regions};
use super::stencils::lift_out_of_clips;
use super::textures::PaintCompiler;
use super::{DisplayList, Fill, Ink, Op, OpKind, Outlined, Stencil, Texture, work};
use crate::geometry::{PixelRect, SegmentBudget};
use crate::scene::{Command, DrawCommand, Figure, RegionFill};
use crate::style::blend_mode::Composite;
use crate::style::color::mul;
use crate::support::draw_work::{DrawWork, Steps};
use crate::support::workers::Workers;
use crate::{Antialias, BlendMode, Color, Error, Limit, Limits, MaskKind, Pixmap, Result, Scene};

/// What a tile counts for at least, so that the limit on pixels bounds the number of tiles too.
const LEAST_TILE_COST: u64 = 4096;
/// Patterns and effects inside one another are compiled and rendered by recursion, so this guards the stack.
const DEEPEST_INNER_SCENE: usize = 32;
/// The steps for each pixel of the picture that a region fill looks at, before anything is drawn on it.
const REGION_FILL_PIXEL_STEPS: f64 = 0.5;

/// How a scene lies on a canvas.
pub(crate) struct View {
    pub size: [u32; 2],
    pub transform: Affine,
    /// Lies under the scene's own background.
    pub backdrop: Color,
}

/// Renders a whole list on the host, for a region fill to look at.
type HostRenderer<'a> = &'a mut dyn FnMut(&DisplayList) -> Result<Pixmap>;

pub(crate) struct Compiler<'a> {
    limits: &'a Limits,
    workers: &'a Workers,
    level: Level,
    antialias: Antialias,
    host: HostRenderer<'a>,
    segments: SegmentBudget,
    /// What the host itself draws: smooth lines, and the pictures that region fills look at.
    work: DrawWork,
    tile_pixels: u64,
    effect_steps: u64,
    inner_depth: usize,
    /// Of each appended scene that has region fills, by its address.
    appended_regions: HashMap<usize, Regions>,
}

impl<'a> Compiler<'a> {
    pub fn new(
        limits: &'a Limits,
        workers: &'a Workers,
        level: Level,
        antialias: Antialias,
        host: HostRenderer<'a>,
    ) -> Self {
        let segments = SegmentBudget::new(limits.segments);
        Self {
            limits,
            workers,
            level,
            antialias,
            host,
            segments,
            work: DrawWork::new(limits),
            tile_pixels: 0,
            effect_steps: 0,
            inner_depth: 0,
            appended_regions: HashMap::new(),
        }
    }

    /// Replaces what `list` holds, and reuses its memory.
    pub fn compile(&mut self, scene: &Scene, view: &View, list: &mut DisplayList) -> Result<()> {
        if let Some(fault) = scene.layer_fault() {
            return Err(Error::InvalidLayers(fault));
        }
        let regions = self.find_regions(scene, list)?;
        self.compile_commands(scene, &scene.commands, &regions, view, list)
    }

    /// Fails if drawing a window of the list that was compiled would take too long or too much memory.
    pub fn check_work(self, list: &DisplayList, window: PixelRect) -> Result<()> {
        let size = [window.width() as u32, window.height() as u32];
        work::check(&list.check_effects(window, self.limits)?, size, self.work)
    }

    pub(super) fn compile_tile(&mut self, scene: &Scene, view: &View, list: &mut DisplayList) -> Result<()> {
        self.tile_pixels += (u64::from(view.size[0]) * u64::from(view.size[1])).max(LEAST_TILE_COST);
        let total = self.tile_pixels;
        let found = || format!("a scene whose pattern tiles hold {total} pixels or more");
        Limit::ImagePixels.check(total, self.limits.image_pixels, found)?;
        self.compile_inner(scene, view, list)
    }

    /// Compiles the content of a pattern or an effect.
    pub(super) fn compile_inner(&mut self, scene: &Scene, view: &View, list: &mut DisplayList) -> Result<()> {
        if self.inner_depth == DEEPEST_INNER_SCENE {
            let reason = "effects and patterns are nested more than 32 deep; flatten the nesting";
            return Err(Error::InvalidLayers(reason));
        }
        self.inner_depth += 1;
        self.compile(scene, view, list)?;
        self.inner_depth -= 1;
        // There may be very many small lists.
        list.scratch = Vec::new();
        list.chunks.iter_mut().for_each(|chunk| chunk.outlines.shrink_to_fit());
        Ok(())
    }

    pub(super) fn count_effect_steps(&mut self, steps: u64) -> Result<()> {
        self.effect_steps += steps;
        let found = || format!("a scene whose effects take {} steps or more", self.effect_steps);
        Limit::EffectSteps.check(self.effect_steps, Limits::EFFECT_STEPS.into(), found)
    }

    /// Renders the draws before each region fill, at the scene's own size, and finds its region.
    fn find_regions(&mut self, scene: &Scene, list: &mut DisplayList) -> Result<Regions> {
        let mut regions = Regions::new();
        let size = [scene.width(), scene.height()];
        let view = View { size, transform: Affine::IDENTITY, backdrop: Color::TRANSPARENT };
        let own_fills = scene.region_fills.iter().filter(|fill| matches!(fill, RegionFill::Own(..))).count();
        let pixels = own_fills as f64 * f64::from(size[0]) * f64::from(size[1]);
        self.work.add(Steps::by_area(pixels * REGION_FILL_PIXEL_STEPS), size)?;
        for fill in &scene.region_fills {
            let (position, finder) = match fill {
                RegionFill::Own(position, finder) => (position, finder),
                RegionFill::Appended(source, index) => {
                    regions.push(self.regions_of_appended(source, list)?[*index].clone());
                    continue;
                }
            };
            self.limits.check_canvas(size, size)?;
            // These pictures are thrown away, so their segments do not count against the frame's.
            let frame_segments =
                std::mem::replace(&mut self.segments, SegmentBudget::new(self.limits.segments));
            self.compile_commands(scene, &scene.commands[..*position], &regions, &view, list)?;
            self.segments = frame_segments;
            work::count(&list.check_effects(list.canvas, self.limits)?, size, &mut self.work)?;
            regions.push(finder(&(self.host)(list)?)?);
        }
        Ok(regions)
    }

    /// A scene lists its appended scenes' own sources before them, so this recursion stays shallow.
    fn regions_of_appended(&mut self, scene: &Arc<Scene>, list: &mut DisplayList) -> Result<&Regions> {
        let address = Arc::as_ptr(scene).addr();
        if !self.appended_regions.contains_key(&address) {
            let regions = self.find_regions(scene, list)?;
            self.appended_regions.insert(address, regions);
        }
        Ok(&self.appended_regions[&address])
    }

    fn compile_commands(
        &mut self,
        scene: &Scene,
        commands: &[Command],
        regions: &Regions,
        view: &View,
        list: &mut DisplayList,
    ) -> Result<()> {
        let canvas = PixelRect::of_size(view.size[0], view.size[1]);
        let (own, backdrop) = (scene.background().premultiplied(), view.backdrop.premultiplied());
        list.background = std::array::from_fn(|c| own[c] + mul(backdrop[c], 255 - own[3]));
        list.canvas = canvas;
        list.texture_pixels.take();
        let mut work = self.work;
        self.outliner(scene, regions, view).outline(commands, self.workers, &mut work, list)?;
        self.work = work;
        let Landmarks { has_layers, effects, clip_ends } = self.list_ops(commands, view.transform, list)?;
        if !effects.is_empty() {
            self.outliner(scene, regions, view).outline_bounds(&effects, list)?;
        }
        if !list.stencils.is_empty() && !clip_ends.is_empty() {
            lift_out_of_clips(&mut list.ops, &clip_ends, self.limits)?;
        }
        list.has_effects = list.textures.iter().any(|texture| matches!(texture, Texture::Effect(_)));
        list.layer_depth = 0;
        if has_layers {
            // Idle layers count against the limit too, so that what is refused does not hang on a shortcut.
            if deepest(&list.ops) as u64 <= self.limits.layer_depth {
                list.drop_idle_layers();
            }
            list.layer_depth = bound_layers(&mut list.ops, canvas);
        }
        let depth = list.layer_depth as u64;
        Limit::LayerDepth
            .check(depth, self.limits.layer_depth, || format!("a stack of {depth} layers and masks"))
    }

    fn outliner<'s>(&'s self, scene: &'s Scene, regions: &'s Regions, view: &View) -> Outliner<'s> {
        let canvas = PixelRect::of_size(view.size[0], view.size[1]);
        let (budget, samples) = (&self.segments, self.antialias.samples_per_side());
        let spacing = (samples > 1).then(|| 1.0 / f64::from(samples));
        Outliner { scene, regions, view: view.transform, canvas, budget, level: self.level, spacing }
    }

    /// Pairs each outline with its paint. Layers that are left open are closed plainly.
    fn list_ops(&mut self, commands: &[Command], view: Affine, list: &mut DisplayList) -> Result<Landmarks> {
        let DisplayList { ops, chunks, shaders, textures, stencils, canvas, .. } = list;
        let most_layers = self.limits.layer_depth;
        let mut paints = PaintCompiler::new(self, shaders, textures);
        let mut shapes =
            (0..).zip(&*chunks).flat_map(|(index, chunk)| chunk.shapes.iter().map(move |s| (index, s)));
        let (mut found, mut open_layers) = (Landmarks::default(), 0);
        let mut push = |ops: &mut Vec<Op>| {
            found.has_layers = true;
            ops.push(Op::unbounded(OpKind::Push));
        };
        let pop = |composite| Op::unbounded(OpKind::Pop(composite));
        ops.clear();
        stencils.clear();
        for command in commands {
            match command {
                Command::Draw(draw) => {
                    for (chunk, &Outlined { ref runs, bounds, weight }) in shapes.by_ref() {
                        let mode = draw.blend;
                        let fill = |paint, bounds| fill_op(draw, chunk, runs, paint, bounds);
                        if let Figure::Effect(layer) = &draw.figure {
                            // An effect has no shape for a mode to keep within, so it is blended as a layer.
                            let (paint, bounds) = paints.effect(layer, draw, view, *canvas)?;
                            let blend = (mode != BlendMode::Normal)
                                .then_some(Composite::Blend { mode, opacity: 255 });
                            if blend.is_some() {
                                push(ops);
                            }
                            found.effects.extend(paint.map(|_| ops.len()));
                            ops.extend(
                                paint.map(|paint| fill(paint, bounds)).into_iter().chain(blend.map(pop)),
                            );
                        } else if mode == BlendMode::Normal {
                            if let Some(paint) = paints.compile(draw, view, bounds, weight)? {
                                ops.push(fill(paint, bounds));
                            }
                        } else {
                            let ink = paints
                                .compile(draw, view, bounds, 255)?
                                .map_or(Ink::Solid([0; 4]), |paint| paint.0);
                            push(ops);
                            ops.push(fill((Ink::Solid([weight; 4]), weight == 255), bounds));
                            ops.push(pop(Composite::Stencil(stencils.len() as u32)));
                            stencils.push(Stencil { ink, mode });
                        }
                        if weight == 255 {
                            break;
                        }
                    }
                }
                Command::Push => {
                    open_layers += 1;
                    push(ops);
                }
                Command::Pop(composite) => {
                    open_layers -= 1;
                    ops.push(pop(*composite));
                }
                Command::PopClip(draw) => {
                    // A clip that is too deep is kept, to be refused, and an effect's op must stay where it is.
                    let may_drop = open_layers < most_layers
                        && found.effects.last() != ops.len().checked_sub(1).as_ref();
                    open_layers -= 1;
                    push(ops);
                    if let Some((chunk, Outlined { runs, bounds, .. })) = shapes.next()
                        && let Some(paint) = paints.compile(draw, view, *bounds, 255)?
                    {
                        ops.push(fill_op(draw, chunk, runs, paint, *bounds));
                    }
                    ops.push(pop(Composite::Mask(MaskKind::Alpha)));
                    if !(may_drop && drop_idle_clip(ops, chunks)) {
                        found.clip_ends.push(ops.len());
                        ops.push(pop(Composite::PLAIN));
                    }
                }
            }
        }
        ops.extend((0..open_layers).map(|_| pop(Composite::PLAIN)));
        Ok(found)
    }
}

#[inline]
fn fill_op(
    draw: &DrawCommand,
    chunk: u32,
    runs: &Range<u32>,
    (ink, opaque): (Ink, bool),
    bounds: PixelRect,
) -> Op {
    let DrawCommand { rule, hard_edged, .. } = *draw;
    Op { bounds, kind: OpKind::Fill(Fill { chunk, runs: runs.clone(), rule, hard_edged, opaque, ink }) }
}

/// What the later passes over a list's ops need to know.
#[derive(Default)]
struct Landmarks {
    has_layers: bool,
    /// The indices of the effects' ops, which have no outlines yet.
    effects: Vec<usize>,
    /// The indices of the pops that close clips.
    clip_ends: Vec<usize>,
}
