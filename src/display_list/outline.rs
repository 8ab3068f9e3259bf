//! Outlining a scene's draws, on several threads.

use std::sync::{Mutex, PoisonError};

use fearless_simd::Level;
use kurbo::Affine;

use super::pixel_figures::{outline_pixels, outline_smooth_line, outline_spans, smooth_line_steps};
use super::thin_strokes::widened;
use super::{Chunk, DisplayList, Op, OpKind, Outlined};
use crate::classic::Span;
use crate::geometry::{
    Fault, OutlineWriter, PixelRect, SegmentBudget, StrokeScratch, WriterScratch, outline_fill,
    outline_stroke,
};
use crate::scene::{Command, DrawCommand, Figure};
use crate::support::draw_work::{DrawWork, Steps};
use crate::support::workers::Workers;
use crate::{Error, Limit, Result, Scene};

/// About how many points make a chunk: enough to be worth handing to a thread.
const POINTS_PER_CHUNK: usize = 4096;
/// The work of a stroke's point, in those of a fill.
const STROKE_WEIGHT: usize = 4;

/// The spans of each region fill, in order.
pub(super) type Regions = Vec<Vec<Span>>;

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Scratch {
    writer: WriterScratch,
    stroke: StrokeScratch,
}

pub(super) struct Outliner<'a> {
    pub scene: &'a Scene,
    pub regions: &'a Regions,
    pub view: Affine,
    pub canvas: PixelRect,
    pub budget: &'a SegmentBudget,
    pub level: Level,
    /// From one sample to the next, in pixels, in the `ssaa` modes.
    pub spacing: Option<f64>,
}

impl Outliner<'_> {
    /// Leaves each draw's shapes in the list's chunks, in order.
    pub fn outline(
        &self,
        commands: &[Command],
        workers: &Workers,
        work: &mut DrawWork,
        list: &mut DisplayList,
    ) -> Result<()> {
        let DisplayList { chunks, scratch, .. } = list;
        scratch.resize_with(workers.count(), Scratch::default);
        let (mut points, mut steps) = (0, 0.0);
        let ends_chunk = |command: &Command| {
            if let Command::Draw(DrawCommand { figure: Figure::Smooth(line), transform, .. }) = command {
                steps += smooth_line_steps(line, self.view * *transform, self.canvas);
            }
            points = if points >= POINTS_PER_CHUNK { 0 } else { points } + self.weight(command);
            points >= POINTS_PER_CHUNK
        };
        let portions: Vec<&[Command]> = commands.split_inclusive(ends_chunk).collect();
        work.add(Steps::by_length(steps), [self.scene.width(), self.scene.height()])?;
        chunks.resize_with(portions.len(), Chunk::default);
        let errors = Mutex::new(Vec::new());
        let jobs = portions.into_iter().zip(chunks).enumerate();
        workers.for_each(scratch, jobs, |scratch, (index, (portion, chunk))| {
            if let Err(error) = self.outline_chunk(portion, chunk, scratch) {
                errors.lock().unwrap_or_else(PoisonError::into_inner).push((index, error));
            }
        });
        let errors = errors.into_inner().unwrap_or_else(PoisonError::into_inner);
        errors.into_iter().min_by_key(|(index, _)| *index).map_or(Ok(()), |(_, error)| Err(error))
    }

    fn weight(&self, command: &Command) -> usize {
        let Some(draw) = command.draw() else { return 0 };
        match &draw.figure {
            Figure::Fill(path) => self.scene.paths.point_count(path),
            Figure::Stroke(path, _) => self.scene.paths.point_count(path) * STROKE_WEIGHT,
            Figure::Pixels(pixels) => pixels.point_count(),
            Figure::Smooth(_) => POINTS_PER_CHUNK / 8,
            Figure::Region(_) => POINTS_PER_CHUNK,
            Figure::Effect(_) => 0,
            #[cfg(feature = "text")]
            Figure::Invalid(_) => 0,
        }
    }

    fn outline_chunk(&self, commands: &[Command], chunk: &mut Chunk, scratch: &mut Scratch) -> Result<()> {
        chunk.shapes.clear();
        scratch.stroke.forget_path();
        let mut writer = OutlineWriter::new(
            &mut chunk.outlines,
            &mut scratch.writer,
            self.canvas,
            self.budget,
            self.level,
        );
        writer.report().map_err(|fault| self.explain(fault, 0))?;
        // A chart clips each of its shapes to the same rectangle, which is outlined only once.
        let mut last_clip: Option<(&DrawCommand, usize)> = None;
        for command in commands {
            let Some(draw) = command.draw() else { continue };
            if let Command::PopClip(_) = command {
                if let Some((_, index)) = last_clip.filter(|(last, _)| self.have_one_outline(last, draw)) {
                    writer
                        .count_again(&chunk.shapes[index].runs)
                        .map_err(|fault| self.explain(fault, draw.index))?;
                    chunk.shapes.push(chunk.shapes[index].clone());
                    continue;
                }
                last_clip = Some((draw, chunk.shapes.len()));
            }
            self.outline_draw(draw, &mut scratch.stroke, &mut writer, &mut chunk.shapes)
                .map_err(|fault| self.explain(fault, draw.index))?;
            chunk.shapes.push(Outlined::finish(&mut writer, 255));
        }
        writer.report().map_err(|fault| self.explain(fault, 0))
    }

    #[inline]
    fn have_one_outline(&self, first: &DrawCommand, second: &DrawCommand) -> bool {
        let (Figure::Fill(a), Figure::Fill(b)) = (&first.figure, &second.figure) else { return false };
        first.transform == second.transform && self.scene.paths.are_equal(a, b)
    }

    /// Leaves the draw's last shape unfinished, and adds any others to `shapes`.
    #[inline]
    fn outline_draw(
        &self,
        draw: &DrawCommand,
        scratch: &mut StrokeScratch,
        writer: &mut OutlineWriter,
        shapes: &mut Vec<Outlined>,
    ) -> Result<(), Fault> {
        let (paths, to_pixels) = (&self.scene.paths, self.view * draw.transform);
        match &draw.figure {
            Figure::Fill(path) => outline_fill(paths, path, to_pixels, writer),
            Figure::Stroke(path, style) => {
                style.check().map_err(Fault::InvalidFigure)?;
                let spacing = self.spacing.map(|spacing| if draw.hard_edged { 1.0 } else { spacing });
                let Some((wider, weight)) = spacing.and_then(|spacing| widened(style, to_pixels, spacing))
                else {
                    return outline_stroke(paths, path, style, to_pixels, scratch, writer);
                };
                outline_stroke(paths, path, &wider, to_pixels, scratch, writer)?;
                shapes.push(Outlined::finish(writer, weight));
                Ok(())
            }
            Figure::Pixels(pixels) => outline_pixels(pixels, draw.rule, to_pixels, writer),
            Figure::Smooth(line) => outline_smooth_line(line, to_pixels, writer, shapes),
            Figure::Region(index) => outline_spans(&self.regions[*index], to_pixels, writer),
            Figure::Effect(_) => Ok(()),
            #[cfg(feature = "text")]
            Figure::Invalid(reason) => Err(Fault::InvalidFigure(reason)),
        }
    }

    /// Adds a chunk with the bounds of some ops as their outlines. What an effect covers is known only
    /// once it has been compiled.
    pub fn outline_bounds(&self, indices: &[usize], list: &mut DisplayList) -> Result<()> {
        let (mut chunk, mut scratch) = (Chunk::default(), WriterScratch::default());
        let mut writer =
            OutlineWriter::new(&mut chunk.outlines, &mut scratch, self.canvas, self.budget, self.level);
        for &index in indices {
            let Op { bounds, kind } = &mut list.ops[index];
            writer
                .add_polygon(&bounds.corners(), Affine::IDENTITY)
                .map_err(|fault| self.explain(fault, 0))?;
            if let OpKind::Fill(fill) = kind {
                (fill.chunk, fill.runs) = (list.chunks.len() as u32, writer.finish_shape().0);
            }
        }
        list.chunks.push(chunk);
        Ok(())
    }

    fn explain(&self, fault: Fault, draw: u32) -> Error {
        let index = draw as usize;
        match fault {
            Fault::NotFinite => {
                Error::InvalidDraw { index, reason: "a coordinate is not finite once transformed" }
            }
            Fault::InvalidFigure(reason) => Error::InvalidDraw { index, reason },
            Fault::TooManySegments(count) => Error::LimitExceeded {
                limit: Limit::Segments,
                found: format!("a scene of {count} segments or more, once flattened and dashed,"),
                allowed: self.budget.limit(),
            },
        }
    }
}
