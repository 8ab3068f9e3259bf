//! Redraws the pictures of docs/algorithms.md and docs/scene-file.md into docs/images.
//!
//! Each picture replays an algorithm's trace on an enlarged grid: early steps are light, late ones dark.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{GrayImage, Luma};
use isopix::classic::trace::{State, Step};
use isopix::classic::*;
use isopix::format::{Document, LoadOptions};
use isopix::kurbo::{self, Affine, BezPath, Rect};
use isopix::{Color, FillRule, Pixmap, Renderer, Scene};

type Outcome = Result<(), Box<dyn Error>>;

/// The side of an enlarged pixel.
const CELL: u32 = 11;
const RED: Color = Color::rgb(214, 40, 40);
const GREY: Color = Color::rgb(150, 150, 150);
const POLYGON: [Pixel; 7] = [[7, 8], [3, 12], [1, 7], [3, 1], [6, 5], [8, 1], [12, 9]];

fn project_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)
}

/// Compresses hard, because the pictures are kept in the repository.
fn save(picture: &Pixmap, name: &str) -> Outcome {
    let file = std::fs::File::create(project_path(&format!("docs/images/{name}.png")))?;
    let encoder = PngEncoder::new_with_quality(file, CompressionType::Best, FilterType::Up);
    Ok(picture.to_image().write_with_encoder(encoder)?)
}

fn centre([x, y]: Pixel) -> kurbo::Point {
    (f64::from(x), f64::from(y)).into()
}

struct Grid {
    scene: Scene,
    clip: Clip,
}

impl Grid {
    fn new(columns: u32, rows: u32) -> Self {
        let mut scene = Scene::new(columns * CELL + 1, rows * CELL + 1);
        scene.set_background(Color::rgb(225, 225, 225));
        let mut grid = Self { scene, clip: Clip::canvas(columns, rows) };
        (0..columns * rows)
            .for_each(|n| grid.cell([(n % columns) as i32, (n / columns) as i32], Color::WHITE));
        grid
    }

    fn cell(&mut self, pixel: Pixel, color: Color) {
        let corner = (centre(pixel).to_vec2() * f64::from(CELL)).to_point() + (1.0, 1.0);
        self.scene.fill(&Rect::from_origin_size(corner, (f64::from(CELL - 1), f64::from(CELL - 1))), color);
    }

    fn replay(&mut self, steps: &[Step]) {
        let mut painted_at = BTreeMap::new();
        for (number, step) in steps.iter().enumerate() {
            step.erased.iter().flat_map(|span| span.pixels()).for_each(|pixel| _ = painted_at.remove(&pixel));
            painted_at
                .extend(step.painted.iter().flat_map(|span| span.pixels()).map(|pixel| (pixel, number)));
        }
        for (pixel, number) in painted_at {
            let shade =
                |early: usize, late: usize| (early - (early - late) * (number + 1) / steps.len()) as u8;
            self.cell(pixel, Color::rgb(shade(175, 30), shade(210, 95), shade(240, 170)));
        }
    }

    /// Draws a thin curve whose coordinates are those of pixel centres.
    fn overlay(&mut self, curve: &impl kurbo::Shape) {
        let cell = f64::from(CELL);
        let enlarge = Affine::translate((cell / 2.0 + 0.5, cell / 2.0 + 0.5)) * Affine::scale(cell);
        self.scene.stroke(curve, 1.0 / cell, RED).transform(enlarge);
    }

    fn save(&self, name: &str) -> Outcome {
        save(&self.scene.render()?, name)
    }
}

fn through(points: impl IntoIterator<Item = kurbo::Point>) -> BezPath {
    let segment =
        |(index, point)| if index == 0 { kurbo::PathEl::MoveTo(point) } else { kurbo::PathEl::LineTo(point) };
    points.into_iter().enumerate().map(segment).collect()
}

fn picture(name: &str, [columns, rows]: [u32; 2], shape: &impl Shape, ideal: &impl kurbo::Shape) -> Outcome {
    let mut grid = Grid::new(columns, rows);
    grid.replay(&shape.steps(grid.clip));
    grid.overlay(ideal);
    grid.save(name)
}

/// Each line also shows what its algorithm looks at: the true point, the midpoint, or the error.
fn lines() -> Outcome {
    for &algorithm in LineAlgorithm::ALL {
        let (line, mut grid) = (Line::new([1, 1], [17, 7]).algorithm(algorithm), Grid::new(19, 9));
        grid.replay(&line.steps(grid.clip));
        grid.overlay(&kurbo::Line::new((1.0, 1.0), (17.0, 7.0)));
        for pixel in line.pixels(grid.clip).map(centre) {
            let on_line = (pixel.x, 1.0 + (pixel.x - 1.0) * 6.0 / 16.0);
            match algorithm {
                LineAlgorithm::Dda => grid.overlay(&kurbo::Circle::new(on_line, 0.15)),
                LineAlgorithm::Midpoint if pixel.x < 17.0 => {
                    grid.overlay(&kurbo::Circle::new(pixel + (1.0, 0.5), 0.15))
                }
                LineAlgorithm::Bresenham => grid.overlay(&kurbo::Line::new(pixel, on_line)),
                _ => {}
            }
        }
        grid.save(&format!("line-{algorithm}"))?;
    }
    Ok(())
}

fn curves() -> Outcome {
    for &algorithm in CircleAlgorithm::ALL {
        let circle = Circle::new([9, 9], 8).algorithm(algorithm)?;
        picture(&format!("circle-{algorithm}"), [19, 19], &circle, &kurbo::Circle::new((9.0, 9.0), 8.0))?;
    }
    let sampled =
        |point: &dyn Fn(f64) -> (f64, f64)| through((-50..=50).map(|n| point(f64::from(n) / 50.0).into()));
    let half_turn = std::f64::consts::PI;
    for &algorithm in EllipseAlgorithm::ALL {
        let ideal =
            sampled(&|t| (9.0 + 8.0 * libm::cos(t * half_turn), 6.0 + 5.0 * libm::sin(t * half_turn)));
        picture(
            &format!("ellipse-{algorithm}"),
            [19, 13],
            &Ellipse::new([9, 6], [8, 5]).algorithm(algorithm)?,
            &ideal,
        )?;
    }
    let arc = sampled(&|t| (9.0 + 8.0 * t, 11.0 - 10.0 * t * t));
    let branch =
        |side: f64| sampled(&|t| (9.0 + side * 3.0 * (1.0 + (2.5 * t) * (2.5 * t)).sqrt(), 6.0 + 5.0 * t));
    let ideal: BezPath = branch(1.0).into_iter().chain(branch(-1.0)).collect();
    for &algorithm in ConicAlgorithm::ALL {
        let parabola = Parabola::new([9, 11], [8, 10], Opening::Up).algorithm(algorithm);
        picture(&format!("parabola-{algorithm}"), [19, 13], &parabola, &arc)?;
        let hyperbola = Hyperbola::new([9, 6], [3, 2], 5, Opening::Right)?.algorithm(algorithm)?;
        picture(&format!("hyperbola-{algorithm}"), [19, 13], &hyperbola, &ideal)?;
    }
    Ok(())
}

/// Here a pixel's darkness is its weight.
fn smooth_lines() -> Outcome {
    let line = SmoothLine::new([2, 2], [16, 7]).width(1.5)?;
    let algorithms = SmoothAlgorithm::ALL[1..].iter().map(|&it| (it.name(), line.algorithm(it)));
    for (name, line) in algorithms.chain(LineFilter::ALL.iter().map(|&it| (it.name(), line.filter(it)))) {
        let mut grid = Grid::new(19, 10);
        for (pixel, weight) in line.pixels(grid.clip) {
            grid.cell(pixel, Color::rgba(30, 95, 170, weight));
        }
        grid.overlay(&kurbo::Line::new((2.0, 2.0), (16.0, 7.0)));
        grid.save(&format!("smooth-{name}"))?;
    }
    Ok(())
}

fn caps_and_joins() -> Outcome {
    let corners = [[4, 13], [9, 6], [16, 12]];
    for (&cap, &join) in LineCap::ALL.iter().zip(LineJoin::ALL) {
        let stroke = Polyline::new(corners).with_pen(Pen::default().width(7).cap(cap).join(join));
        picture(&format!("ends-{cap}-{join}"), [21, 19], &stroke, &through(corners.map(centre)))?;
    }
    Ok(())
}

/// Each filler is stopped part of the way, where the methods differ.
fn polygons() -> Outcome {
    let outline = through(POLYGON.into_iter().chain([POLYGON[0]]).map(centre));
    for &algorithm in FillAlgorithm::ALL {
        let mut grid = Grid::new(14, 14);
        let steps = Polygon::new([POLYGON]).algorithm(algorithm).steps(grid.clip);
        let steps = &steps[..steps.len() * 2 / 3];
        let marks = steps.iter().flat_map(|step| match &step.state {
            State::SortedCrossings { crossings, .. } => crossings.as_slice(),
            State::Edge { crossings, .. } if algorithm == FillAlgorithm::EdgeFlag => crossings,
            _ => &[],
        });
        marks.for_each(|mark| grid.cell(mark.map(|coordinate| coordinate as i32), GREY));
        grid.replay(steps);
        match steps.last().map(|step| &step.state) {
            Some(State::Edge { fence: Some(column), .. }) => {
                grid.overlay(&kurbo::Line::new((*column as f64 - 0.5, -1.0), (*column as f64 - 0.5, 14.0)));
            }
            Some(State::Scanline { y, active, .. }) => {
                grid.overlay(&kurbo::Line::new((-1.0, *y as f64), (14.0, *y as f64)));
                active
                    .iter()
                    .for_each(|edge| grid.overlay(&kurbo::Circle::new((edge.x.to_f64(), *y as f64), 0.3)));
            }
            _ => {}
        }
        grid.overlay(&outline);
        grid.save(&format!("fill-{algorithm}"))?;
    }
    for &edges in Edges::ALL {
        let polygon = Polygon::new([POLYGON]).edges(edges);
        picture(&format!("edges-{edges}"), [14, 14], &polygon, &outline)?;
    }
    Ok(())
}

/// A star by each inside test, with the ray from its middle.
fn inside_tests() -> Outcome {
    let star = [[7, 0], [11, 13], [0, 5], [14, 5], [3, 13]];
    for &rule in FillRule::ALL {
        let (polygon, mut grid) = (Polygon::new([star]).rule(rule), Grid::new(15, 14));
        let inside = (0..15 * 14).map(|n| [n % 15, n / 15]).filter(|&pixel| polygon.contains(pixel));
        inside.for_each(|pixel| grid.cell(pixel, Color::rgb(130, 175, 220)));
        grid.overlay(&through(star.into_iter().chain([star[0]]).map(centre)));
        grid.overlay(&kurbo::Line::new((-1.0, 7.0), (7.0, 7.0)));
        grid.overlay(&kurbo::Circle::new((7.0, 7.0), 0.3));
        grid.save(&format!("inside-{rule}"))?;
    }
    Ok(())
}

/// Each fill is stopped a third of the way through, with its pending pixels ringed.
fn regions() -> Outcome {
    let mut walls = GrayImage::new(19, 13);
    Ellipse::new([9, 6], [9, 6]).draw(&mut walls, Luma([1]));
    Polygon::new([[[4, 4], [7, 4], [7, 8], [4, 8]]]).draw(&mut walls, Luma([1]));
    for &algorithm in RegionAlgorithm::ALL {
        let mut grid = Grid::new(19, 13);
        let wall_pixels = walls.enumerate_pixels().filter(|(_, _, value)| value[0] == 1);
        wall_pixels.for_each(|(x, y, _)| grid.cell([x as i32, y as i32], GREY));
        let steps = SeedFill::flood([11, 6]).algorithm(algorithm).steps(&walls);
        let steps = &steps[..steps.len() / 3];
        grid.replay(steps);
        if let Some(State::Pop { pending, .. }) = steps.last().map(|step| &step.state) {
            pending.iter().for_each(|&pixel| grid.overlay(&kurbo::Circle::new(centre(pixel), 0.25)));
        }
        grid.save(&format!("region-{algorithm}"))?;
    }
    Ok(())
}

fn sheets() -> Outcome {
    for name in ["face", "lines", "polygons"] {
        let document = Document::open(project_path(&format!("examples/{name}.json")), &LoadOptions::new())?;
        let options = if name == "face" {
            document.scaled(1.0, 1.0).region(170, 190, 261, 221)
        } else {
            document.scaled(3.0, 3.0)
        };
        save(&Renderer::cpu().render(document.scene(), &options)?, name)?;
    }
    Ok(())
}

fn main() -> Outcome {
    [lines, smooth_lines, caps_and_joins, curves, polygons, inside_tests, regions, sheets]
        .into_iter()
        .try_for_each(|draw| draw())
}
