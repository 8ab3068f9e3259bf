//! A few pixels enlarged, with their grid, their samples and the outlines that cross them.

use kurbo::{BezPath, Circle, PathEl, Point, Rect, Vec2};

use crate::render::Inspection;
use crate::{Antialias, Color, Filter, RenderOptions, Scene};

pub const OUTLINE: Color = Color::rgb(64, 240, 255);
pub const PROBE: Color = Color::rgb(255, 214, 70);
const SHADOW: Color = Color::rgba(0, 0, 0, 150);
/// More edges than this in so few pixels would hide them. The topmost are kept.
const MOST_EDGES: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub struct Microscope {
    /// The pixel of the canvas that is examined, or `None` for the middle one.
    pub probe: Option<[u32; 2]>,
    /// Whether the probe stays when the cursor moves.
    pub pinned: bool,
    /// The number of pixels along a side of the picture.
    pub span: u32,
    pub shows_samples: bool,
    pub shows_outlines: bool,
}

/// What the microscope found.
pub struct Specimen {
    pub probe: [u32; 2],
    /// The pixels in the picture: x, y, width and height.
    pub region: [u32; 4],
    pub inspection: Inspection,
}

impl Default for Microscope {
    fn default() -> Self {
        Self { probe: None, pinned: false, span: 5, shows_samples: true, shows_outlines: true }
    }
}

impl Microscope {
    pub const SPANS: [u32; 4] = [3, 5, 9, 15];

    /// The probed pixel of a canvas of this size.
    pub fn probe_on(&self, canvas: [u32; 2]) -> [u32; 2] {
        let wanted = self.probe.unwrap_or(canvas.map(|side| side / 2));
        [0, 1].map(|axis| wanted[axis].min(canvas[axis] - 1))
    }

    /// Looks at the pixels round the probe, on a canvas of this size that `options` describe.
    pub fn examine(
        &self,
        canvas: [u32; 2],
        options: RenderOptions,
        inspect: impl FnOnce(&RenderOptions) -> crate::Result<Inspection>,
    ) -> crate::Result<Specimen> {
        let probe = self.probe_on(canvas);
        let size = canvas.map(|side| side.min(self.span));
        let [x, y] =
            [0, 1].map(|axis| probe[axis].saturating_sub(self.span / 2).min(canvas[axis] - size[axis]));
        let inspection = inspect(&options.region(x, y, size[0], size[1]))?;
        Ok(Specimen { probe, region: [x, y, size[0], size[1]], inspection })
    }

    /// The picture, in the canvas's coordinates. `hairline` is the width of a screen pixel.
    pub fn scene(&self, specimen: &Specimen, hairline: f64) -> Scene {
        let mut scene = Scene::new(self.span, self.span);
        let [left, top, width, height] = specimen.region;
        let cell = |[x, y]: [u32; 2]| Rect::from_origin_size((f64::from(x), f64::from(y)), (1.0, 1.0));
        for (x, y) in lattice(width, height) {
            let (color, place) = (specimen.inspection.pixels().pixel(x, y), cell([left + x, top + y]));
            scene.fill(&place, Color::from_premultiplied(color));
            scene.stroke(&place.inset(-hairline / 2.0), hairline, Color::rgba(128, 132, 150, 130));
        }
        if self.shows_outlines {
            let edges = specimen.inspection.edges().iter().rev().take(MOST_EDGES);
            let path: BezPath =
                edges.flat_map(|edge| [PathEl::MoveTo(edge.p0), PathEl::LineTo(edge.p1)]).collect();
            scene.stroke(&path, 3.5 * hairline, SHADOW);
            scene.stroke(&path, 1.5 * hairline, OUTLINE);
        }
        if self.shows_samples {
            add_samples(&mut scene, specimen, hairline);
        }
        scene.stroke(&cell(specimen.probe), 4.5 * hairline, SHADOW);
        scene.stroke(&cell(specimen.probe), 2.0 * hairline, PROBE);
        scene
    }
}

fn add_samples(scene: &mut Scene, specimen: &Specimen, hairline: f64) {
    let (samples, pitch) = (specimen.inspection.samples(), 1.0 / f64::from(specimen.samples_per_side()));
    let corner = Point::new(specimen.region[0].into(), specimen.region[1].into());
    let radius = (pitch * 0.24).min(0.1);
    for (column, row) in lattice(samples.width(), samples.height()) {
        let centre = corner + Vec2::new(f64::from(column) + 0.5, f64::from(row) + 0.5) * pitch;
        let sample @ [r, g, b, _] = samples.pixel(column, row);
        // A rim tells a sample from a pixel of its own colour, where there is room for one.
        if radius > 1.5 * hairline {
            let is_light = 2 * u32::from(r) + 5 * u32::from(g) + u32::from(b) > 8 * 110;
            let rim = if is_light { Color::BLACK } else { Color::WHITE };
            scene.fill(&Circle::new(centre, radius + 0.8 * hairline), rim.with_opacity(0.45));
        }
        scene.fill(&Circle::new(centre, radius.max(0.7 * hairline)), Color::from_premultiplied(sample));
    }
}

impl Specimen {
    /// The probed pixel, premultiplied.
    pub fn value(&self) -> [u8; 4] {
        self.inspection.pixels().pixel(self.probe[0] - self.region[0], self.probe[1] - self.region[1])
    }

    /// The colours among the probed pixel's own samples, the commonest first, with their counts.
    pub fn tally(&self) -> Vec<([u8; 4], usize)> {
        let side = self.samples_per_side();
        let [left, top] = [0, 1].map(|axis| (self.probe[axis] - self.region[axis]) * side);
        let mut colors: Vec<_> =
            lattice(side, side).map(|(i, j)| self.inspection.samples().pixel(left + i, top + j)).collect();
        colors.sort_unstable();
        let mut tally: Vec<_> = colors.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).collect();
        tally.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        tally
    }

    fn samples_per_side(&self) -> u32 {
        self.inspection.samples().width() / self.region[2]
    }
}

/// How a pixel's value comes about, in a sentence.
pub fn explanation(antialias: Antialias, filter: Filter) -> String {
    let count = antialias.samples_per_side().pow(2);
    match (antialias, filter) {
        (Antialias::None, _) => "The pixel takes the colour of its one sample, at its centre.".into(),
        (Antialias::Area, _) => "No samples: each shape is blended in by the share that it covers.".into(),
        (_, Filter::Box) => format!("The pixel is the mean of its {count} samples."),
        _ => format!("The {filter} filter weighs these {count} samples and the neighbours' nearest."),
    }
}

fn lattice(columns: u32, rows: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
}

#[cfg(test)]
mod tests {
    use crate::Renderer;

    use super::*;

    fn examine(probe: [u32; 2], canvas: [u32; 2]) -> Specimen {
        let mut scene = Scene::new(canvas[0], canvas[1]);
        scene.set_background(Color::WHITE);
        scene.fill(&Rect::new(0.0, 0.0, 10.25, 20.0), Color::BLACK);
        let microscope = Microscope { probe: Some(probe), ..Microscope::default() };
        microscope
            .examine(canvas, RenderOptions::new(), |view| Renderer::cpu().inspect(&scene, view))
            .unwrap()
    }

    #[test]
    fn an_edge_pixel_is_explained_by_its_samples() {
        let specimen = examine([10, 8], [20, 20]);
        assert_eq!(specimen.region, [8, 6, 5, 5]);
        assert_eq!(specimen.tally(), [([255; 4], 12), ([0, 0, 0, 255], 4)]);
        assert_eq!(specimen.value(), [191, 191, 191, 255]);
    }

    #[test]
    fn the_region_stays_on_the_canvas() {
        assert_eq!(examine([0, 99], [20, 20]).region, [0, 15, 5, 5]);
        assert_eq!(examine([7, 7], [2, 1]).region, [0, 0, 2, 1]);
    }
}
