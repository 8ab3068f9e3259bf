//! A look inside a few pixels: their samples, and the edges that cross them.
//!
//! It serves the microscope of `isopix demo`. It is no part of the API, and may change in any release.

use kurbo::{Line, Point};

use super::{RenderOptions, Renderer};
use crate::backend::{Target, reference};
use crate::display_list::{DisplayList, OpKind};
use crate::geometry::{PixelRect, SUBPIXELS_PER_PIXEL, Subpixels};
use crate::{Pixmap, Result, Scene};

/// How the pixels of a region came about. [`Renderer::inspect`] makes one.
#[derive(Clone, Debug)]
pub struct Inspection {
    pixels: Pixmap,
    samples: Pixmap,
    edges: Vec<Line>,
}

impl Inspection {
    /// The region as it is rendered.
    pub fn pixels(&self) -> &Pixmap {
        &self.pixels
    }

    /// The samples before they are filtered: in `ssaaN`, an image N times as wide and as high as the region.
    pub fn samples(&self) -> &Pixmap {
        &self.samples
    }

    /// The flattened and snapped edges that touch the region, hidden or not, in the canvas's pixels
    /// and in the order of their draws.
    pub fn edges(&self) -> &[Line] {
        &self.edges
    }
}

impl Renderer {
    /// Finds the samples and edges behind the pixels of the options' [region](RenderOptions::region).
    /// The reference does the work whatever the back end, so keep the region small.
    pub(crate) fn inspect(&mut self, scene: &Scene, options: &RenderOptions) -> Result<Inspection> {
        let plan = self.compile(scene, options)?;
        let (region, sampling) = (plan.window, &plan.sampling);
        let lattice =
            [region.width(), region.height()].map(|side| (side * sampling.samples_per_side()) as u32);
        options.limits.check_canvas(lattice, lattice)?;
        let mut pixels = Pixmap::default();
        reference::render(
            &self.list,
            sampling,
            self.fill_algorithm,
            Target::of_pixmap(region, &mut pixels)?,
        )?;
        let samples = reference::samples(&self.list, sampling, self.fill_algorithm, region)?;
        Ok(Inspection { pixels, samples, edges: edges_touching(&self.list, region) })
    }
}

fn edges_touching(list: &DisplayList, region: PixelRect) -> Vec<Line> {
    let in_pixels = |end: [Subpixels; 2]| {
        let [x, y] = end.map(|coordinate| f64::from(coordinate) / f64::from(SUBPIXELS_PER_PIXEL));
        Point::new(x, y)
    };
    let mut edges = Vec::new();
    for op in list.ops.iter().filter(|op| !op.bounds.intersect(region).is_empty()) {
        if let OpKind::Fill(fill) = &op.kind {
            let (outlines, runs) = list.outline_of(fill);
            let touching =
                runs.iter().flat_map(|run| outlines.edges(run)).filter(|&edge| touches(edge, region));
            edges.extend(touching.map(|[from, to]| Line::new(in_pixels(from), in_pixels(to))));
        }
    }
    edges
}

/// Whether the bounding boxes meet, and the region's corners are not all on one side of the edge.
fn touches(edge: [[Subpixels; 2]; 2], region: PixelRect) -> bool {
    let [[x0, y0], [x1, y1]] = edge.map(|end| end.map(i128::from));
    let [left, top, right, bottom] = [region.left, region.top, region.right, region.bottom]
        .map(|side| i128::from(side) * i128::from(SUBPIXELS_PER_PIXEL));
    let side_of = |(x, y): (i128, i128)| ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)).signum();
    let boxes_meet = x0.max(x1) >= left && x0.min(x1) <= right && y0.max(y1) >= top && y0.min(y1) <= bottom;
    let corners = [(left, top), (right, top), (left, bottom), (right, bottom)];
    boxes_meet && corners.map(side_of).iter().sum::<i128>().abs() < 4
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Color;

    #[test]
    fn a_pixel_comes_with_its_samples_and_the_one_edge_that_crosses_it() {
        let mut scene = Scene::new(8, 8);
        scene.fill(&kurbo::Rect::new(0.0, 0.0, 3.25, 8.0), Color::BLACK);
        let pixel = Renderer::cpu().inspect(&scene, &RenderOptions::new().region(3, 4, 1, 1)).unwrap();
        assert_eq!(pixel.pixels().pixel(0, 0), [0, 0, 0, 64]);
        assert_eq!([0, 1, 2, 3].map(|x| pixel.samples().pixel(x, 0)[3]), [255, 0, 0, 0]);
        assert!(matches!(pixel.edges(), [edge] if edge.p0.x == 3.25));
    }
}
