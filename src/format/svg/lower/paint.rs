//! Fitting paints to the box and the coordinates of a shape, or of its context.

use std::sync::Arc;

use kurbo::Affine;

use super::{Lowering, Paints, Setting};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{
    self, BoxKind, GroupId, Ink, NonZeroRect, Place, Role, Shape, Transform, affine, rect,
};
use crate::{Paint, Pattern, Scene};

/// A scene holds a gradient anew for each shape. Past so many stops, each counts as a segment.
const FREE_STOPS: usize = 8;

impl Lowering<'_> {
    pub(super) async fn paints(&mut self, shape: &Shape, setting: &Setting) -> Loaded<Paints> {
        let mut paints = Paints { fill: None, stroke: None };
        let fill = shape.fill.as_ref().map(|fill| (&mut paints.fill, &fill.ink, false));
        let stroke =
            shape.stroke.as_ref().map(|stroke| (&mut paints.stroke, &stroke.ink, stroke.is_non_scaling));
        for (paint, ink, is_non_scaling) in fill.into_iter().chain(stroke).filter(|_| shape.is_visible) {
            *paint = match ink.paint {
                tree::Paint::Color(color) => Some(color.into()),
                _ => deeper(|| self.server(ink, shape, setting, is_non_scaling)).await?,
            };
        }
        Ok(paints)
    }

    async fn server(
        &mut self,
        ink: &Ink,
        shape: &Shape,
        setting: &Setting,
        is_non_scaling: bool,
    ) -> Loaded<Option<Paint>> {
        let tree = self.tree;
        let frame = || -> Option<NonZeroRect> {
            let frame = match (ink.is_contextual, setting.context) {
                (false, _) => setting.text_cells.or_else(|| shape.outline.bounds()),
                (true, Some((id, _))) => match &tree[id].role {
                    Role::Markers(outline) => outline.bounds(),
                    _ => tree.group_box(id, BoxKind::Object),
                },
                (true, None) => None,
            };
            frame?.to_non_zero_rect()
        };
        // A stroke that does not scale is given in the file's coordinates.
        let outer =
            if is_non_scaling { setting.effect_space * setting.place.exact } else { Affine::IDENTITY };
        let from_context = || {
            let context = setting.context.map(|(_, to_page)| to_page).unwrap_or_default();
            context.invert()?.pre_concat(setting.place.single).invert()
        };
        let to_shape = ink.is_contextual.then(from_context).flatten().unwrap_or_default();
        Ok(Some(match &ink.paint {
            tree::Paint::Color(color) => (*color).into(),
            tree::Paint::Gradient(gradient) => {
                let fit = if gradient.is_in_box {
                    frame().map(Transform::from_bbox)
                } else {
                    Some(Transform::identity())
                };
                let Some(fit) = fit else { return Ok(None) };
                self.budget.spend(Cost::segments(gradient.colors.stops.len().saturating_sub(FREE_STOPS)))?;
                let transform = gradient.transform.post_concat(fit).post_concat(to_shape);
                gradient.colors.clone().transform(outer * affine(transform)).into()
            }
            tree::Paint::Pattern(pattern) => {
                let Some((tile, inner)) = fit_pattern(pattern, frame) else { return Ok(None) };
                // The content's origin is the tile's corner.
                let (tile, transform) = (rect(tile), affine(pattern.transform.post_concat(to_shape)));
                let transform = outer * transform.pre_translate(tile.origin().to_vec2());
                Pattern::new(self.tile(pattern.content, inner).await?, tile.size().to_rect())
                    .transform(transform)
                    .into()
            }
        }))
    }

    async fn tile(&mut self, content: GroupId, transform: Transform) -> Loaded<Arc<Scene>> {
        let Transform { sx, kx, ky, sy, tx, ty } = transform;
        let key = (content, [sx, kx, ky, sy, tx, ty].map(f32::to_bits));
        if let Some(known) = self.tiles.get(&key) {
            return Ok(Arc::clone(known));
        }
        let tile = self.inner_scene(&self.tree[content].children, Place::default().inside(transform)).await?;
        self.tiles.insert(key, Arc::clone(&tile));
        Ok(tile)
    }
}

/// The tile, and the transform of its content.
fn fit_pattern(
    pattern: &tree::Pattern,
    frame: impl Fn() -> Option<NonZeroRect>,
) -> Option<(NonZeroRect, Transform)> {
    let tile = if pattern.is_tile_in_box { tree::within(pattern.tile, frame()?)? } else { pattern.tile };
    let scale = match pattern.is_content_in_box {
        true => frame().map(|frame| Transform::from_scale(frame.width(), frame.height()))?,
        false => Transform::identity(),
    };
    Some((tile, pattern.view_box.map_or(scale, |view_box| view_box.fit(tile.size()))))
}
