//! Building a scene out of parts: the transform stack, and other scenes.

use std::sync::Arc;

use kurbo::{Affine, Rect};

use super::effect_layer::renumber;
use super::{Figure, RegionFill, Scene};

impl Scene {
    /// Transforms all that is added until the matching [`pop_transform`](Self::pop_transform): shapes,
    /// strokes, paints, clips and effects. A draw's own transform comes first, then this one, then those
    /// pushed before it. The stack is independent of layers and clips, and need not be empty at the end.
    ///
    /// A region fill still works on the canvas's pixels, so only its seed is transformed.
    ///
    /// ```
    /// use isopix::kurbo::{Affine, Rect};
    /// use isopix::{Color, Scene};
    ///
    /// let mut scene = Scene::new(32, 8);
    /// scene.push_transform(Affine::translate((20.0, 0.0)));
    /// scene.push_transform(Affine::scale(4.0));
    /// scene.fill(&Rect::new(1.0, 0.0, 2.0, 1.0), Color::BLACK);
    /// scene.pop_transform();
    /// scene.pop_transform();
    /// assert_eq!(scene.render()?.pixel(27, 3), [0, 0, 0, 255]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn push_transform(&mut self, transform: Affine) {
        self.transforms.push(self.current_transform() * transform);
    }

    /// Goes back to the transform before the last [`push_transform`](Self::push_transform).
    pub fn pop_transform(&mut self) {
        if self.transforms.pop().is_none() {
            self.layer_fault.get_or_insert("pop_transform was called with no transform pushed");
        }
    }

    /// The product of the transforms that are pushed.
    pub fn current_transform(&self) -> Affine {
        self.transforms.last().copied().unwrap_or(Affine::IDENTITY)
    }

    /// Adds another scene's draws, layers and effects, transformed. Its background, if it has one,
    /// becomes a rectangle of its size under them, and its region fills keep the regions that they have there.
    ///
    /// The draws are neither cut to that rectangle nor blended apart from this scene's. A
    /// [clip](Self::push_clip) or a [layer](Self::push_layer) about the call does that.
    ///
    /// ```
    /// use isopix::kurbo::{Affine, Circle};
    /// use isopix::{Color, Scene};
    ///
    /// let mut dot = Scene::new(8, 8);
    /// dot.fill(&Circle::new((4.0, 4.0), 3.0), Color::BLACK);
    /// let mut row = Scene::new(24, 8);
    /// for x in [0.0, 8.0, 16.0] {
    ///     row.append(&dot, Affine::translate((x, 0.0)));
    /// }
    /// assert_eq!(row.render()?.pixel(20, 4), [0, 0, 0, 255]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn append(&mut self, other: &Scene, transform: Affine) {
        if let Some(fault) = other.layer_fault() {
            self.layer_fault.get_or_insert(fault);
            return;
        }
        if other.background.a > 0 {
            let canvas = Rect::new(0.0, 0.0, other.width.into(), other.height.into());
            self.fill(&canvas, other.background).transform(transform);
        }
        let transform = self.current_transform() * transform;
        let (first_contour, first_region) = (self.paths.append(&other.paths), self.region_fills.len());
        for mut command in other.commands.iter().cloned() {
            if let Some(draw) = command.draw_mut() {
                if let Err(fault) = renumber(draw, self.draws, self.effect_depth()) {
                    self.layer_fault.get_or_insert(fault);
                    return;
                }
                draw.transform = transform * draw.transform;
                match &mut draw.figure {
                    Figure::Fill(path) | Figure::Stroke(path, _) => *path = path.moved_by(first_contour),
                    Figure::Region(index) => *index += first_region,
                    _ => {}
                }
            }
            self.commands.push(command);
        }
        self.draws += other.draws;
        let mut source = None;
        self.region_fills.extend(other.region_fills.iter().enumerate().map(|(index, fill)| match fill {
            RegionFill::Own(..) => {
                RegionFill::Appended(Arc::clone(source.get_or_insert_with(|| Arc::new(other.clone()))), index)
            }
            RegionFill::Appended(..) => fill.clone(),
        }));
    }
}
