//! Cutting a rectangle into windows whose effects fit in memory, and refusing effects that cost too much.

use super::{Schedule, Task};
use crate::display_list::work::Part;
use crate::display_list::{DisplayList, Texture};
use crate::geometry::{Axis, PixelRect};
use crate::{Limit, Limits, Result};

/// A shorter side is not halved.
const SHORTEST_HALVED: usize = 32;
/// The limits are judged on windows of this size, whatever the back end will use: 64 MiB.
const JUDGED_WORDS: u64 = 1 << 24;
/// A smaller output may do the work of one this large, since its effects may read as far.
const LEAST_JUDGED_PIXELS: u64 = 1 << 20;

impl DisplayList {
    /// Hands `draw` the schedules of windows that cover `rect`. Each takes at most `words` of memory,
    /// unless its effects reach so far that smaller windows would mostly repeat each other's work.
    pub fn for_each_window<'a>(
        &'a self,
        rect: PixelRect,
        margin: i32,
        words: u64,
        mut draw: impl FnMut(Schedule<'a>) -> Result<()>,
    ) -> Result<()> {
        let mut pending = vec![Schedule::new(self, rect, margin)];
        while let Some(whole) = pending.pop() {
            match (whole.words > words).then(|| halves(&whole, margin)).flatten() {
                Some([first, second]) => pending.extend([second, first]),
                None => draw(whole)?,
            }
        }
        Ok(())
    }

    /// Fails if the effects that show in a rectangle would take too long or too much memory. Otherwise
    /// gives all that is drawn for it: its windows, the layers of their effects, and the tiles of patterns.
    pub(in crate::display_list) fn check_effects<'a>(
        &'a self,
        rect: PixelRect,
        limits: &Limits,
    ) -> Result<Vec<Part<'a>>> {
        let pixels = (rect.width() as u64 * rect.height() as u64).max(LEAST_JUDGED_PIXELS);
        let (mut work, mut parts) = (0_u64, Vec::new());
        let mut judge = |schedule: Schedule<'a>| {
            let layers = schedule.tasks.iter().filter_map(|placed| match &placed.task {
                Task::Draw(drawing) => Some(drawing),
                Task::Compute(..) => None,
            });
            parts.extend(layers.chain([&schedule.window]).map(|drawing| (drawing.list, drawing.rect)));
            work = work.saturating_add(schedule.work);
            let found = || format!("a scene whose effects take {} or more", work.div_ceil(pixels));
            Limit::EffectWork.check(work.div_ceil(pixels), limits.effect_work, found)?;
            let found =
                || format!("an effect that reaches so far that it holds {} pixels at once", schedule.words);
            Limit::ImagePixels.check(schedule.words, limits.image_pixels, found)
        };
        self.for_each_window(rect, 0, JUDGED_WORDS, &mut judge)?;
        self.visit_lists(&mut |list| {
            list.textures.iter().try_for_each(|texture| match texture {
                Texture::Drawn(tile) => tile.for_each_window(tile.canvas, 0, JUDGED_WORDS, &mut judge),
                _ => Ok(()),
            })
        })?;
        Ok(parts)
    }
}

/// Across the longer side if that repeats little enough, or else across the shorter.
fn halves<'a>(whole: &Schedule<'a>, margin: i32) -> Option<[Schedule<'a>; 2]> {
    let rect = whole.window.rect;
    let axes = if rect.width() > rect.height() { [Axis::X, Axis::Y] } else { [Axis::Y, Axis::X] };
    let halve = |axis: Axis| {
        let span = rect.span(axis);
        let middle = span.start + span.len() as i32 / 2;
        [span.start..middle, middle..span.end]
            .map(|half| Schedule::new(whole.window.list, rect.with_span(axis, half), margin))
    };
    let repeats_little =
        |[first, second]: &[Schedule; 2]| first.work.saturating_add(second.work) / 3 <= whole.work / 2;
    axes.into_iter().filter(|&axis| rect.span(axis).len() >= SHORTEST_HALVED).map(halve).find(repeats_little)
}
