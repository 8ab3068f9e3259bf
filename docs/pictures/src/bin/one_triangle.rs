//! Draws the pictures of `docs/one-triangle.md`, and the mesh of the README.
//!
//!     cargo run -p manual-pictures --bin one_triangle -- docs/images

use std::path::PathBuf;

use isopix::kurbo::{Affine, BezPath, Circle, Line, ParamCurve, Point, Rect};
use isopix::text::Font;
use isopix::{Antialias, Color, ImagePaint, Pixmap, RenderOptions, Renderer, Scene};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const CORNERS: [(f64, f64); 3] = [(3.0, 2.0), (14.0, 30.0), (45.0, 10.0)];
const CANVAS: [u32; 2] = [48, 32];
const DARK: Color = Color::rgb(16, 42, 84);
const CROSSED: Color = Color::rgb(253, 196, 120);
const COVERED: Color = Color::rgb(150, 190, 240);
const RULE: Color = Color::rgb(170, 176, 186);
const CROSSING: Color = Color::rgb(230, 90, 20);

fn main() -> Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("give the folder to write to")?);
    let font = Font::from_bytes(epaint_default_fonts::UBUNTU_LIGHT)?;
    for (name, scene) in [
        ("triangle-cells", boxes([4, 8], &font)?),
        ("triangle-samples", one_cell(&font)?),
        ("triangle-tiles", boxes([8, 8], &font)?),
        ("seams", seams(&font)?),
    ] {
        let options = RenderOptions::new().antialias(Antialias::Ssaa8).background(Color::WHITE);
        Renderer::cpu().render(&scene, &options)?.save_png(folder.join(name).with_extension("png"))?;
    }
    Ok(())
}

/// With `none` at four times the size, each pixel is one sample of `ssaa4`.
fn triangle(antialias: Antialias, zoom: f64) -> Result<Pixmap> {
    let mut scene = Scene::new(CANVAS[0], CANVAS[1]);
    scene.fill_polygon(CORNERS, DARK);
    Ok(Renderer::cpu().render(&scene, &RenderOptions::new().antialias(antialias).zoom(zoom))?)
}

fn edges() -> [Line; 3] {
    [0, 1, 2].map(|index| Line::new(CORNERS[index], CORNERS[(index + 1) % 3]))
}

fn label(scene: &mut Scene, font: &Font, text: &str, centre: impl Into<Point>, color: Color) {
    const SIZE: f64 = 15.0;
    let (line, centre) = (font.shape(text, SIZE), centre.into());
    let start = Affine::translate((centre.x - line.width / 2.0, centre.y + SIZE / 3.0));
    scene.fill_glyphs(line.glyphs, font, SIZE, color).transform(start);
}

/// The canvas in boxes of so many pixels, coloured by what the triangle does in each.
fn boxes([width, height]: [u32; 2], font: &Font) -> Result<Scene> {
    let place = Affine::scale(12.0).then_translate((28.0, 28.0).into());
    let (mut scene, pixels) =
        (Scene::new(28 + 12 * CANVAS[0] + 8, 28 + 12 * CANVAS[1] + 8), triangle(Antialias::None, 1.0)?);
    for (column, row) in
        (0..CANVAS[1] / height).flat_map(|row| (0..CANVAS[0] / width).map(move |column| (column, row)))
    {
        let (left, top) = (column * width, row * height);
        let rect = Rect::new(left.into(), top.into(), (left + width).into(), (top + height).into());
        let passes = |edge: &Line| (0..=1000).any(|step| rect.contains(edge.eval(f64::from(step) / 1000.0)));
        let color = match (edges().iter().any(passes), pixels.pixel(left, top)[3]) {
            (true, _) => CROSSED,
            (false, 0) => Color::WHITE,
            (false, _) => COVERED,
        };
        let shown = place.transform_rect_bbox(rect);
        scene.fill(&shown, color);
        scene.stroke(&shown, 1.0, RULE);
        if row == 0 {
            label(&mut scene, font, &column.to_string(), (shown.center().x, 14.0), DARK);
        }
        if column == 0 {
            label(&mut scene, font, &row.to_string(), (14.0, shown.center().y), DARK);
        }
    }
    let mut outline = BezPath::new();
    outline.move_to(CORNERS[0]);
    CORNERS[1..].iter().for_each(|&corner| outline.line_to(corner));
    outline.close_path();
    scene.stroke(&(place * outline), 2.0, DARK);
    Ok(scene)
}

/// Cell 1 of band 1: its samples, and beside them its pixels with the number of samples that each has inside.
fn one_cell(font: &Font) -> Result<Scene> {
    const CORNER: [u32; 2] = [4, 8];
    const BLOCK: f64 = 48.0;
    let (samples, pixels) = (triangle(Antialias::None, 4.0)?, triangle(Antialias::Ssaa4, 1.0)?);
    let is_inside = |x: u32, y: u32| samples.pixel(x, y)[3] == 255;
    let place = Affine::translate((-f64::from(CORNER[0]), -f64::from(CORNER[1])))
        .then_scale(BLOCK)
        .then_translate((8.0, 8.0).into());
    let mut scene = Scene::new(16 + 9 * BLOCK as u32, 16 + 8 * BLOCK as u32);
    for (x, y) in (CORNER[1]..CORNER[1] + 8).flat_map(|y| (CORNER[0]..CORNER[0] + 4).map(move |x| (x, y))) {
        let block = place.transform_rect_bbox(Rect::new(x.into(), y.into(), (x + 1).into(), (y + 1).into()));
        let mut count = 0;
        for (i, j) in (0..16).map(|index| (4 * x + index % 4, 4 * y + index / 4)) {
            let centre = place * Point::new((f64::from(i) + 0.5) / 4.0, (f64::from(j) + 0.5) / 4.0);
            let (radius, color) = match (is_inside(i - 1, j), is_inside(i, j)) {
                (false, true) => (4.0, CROSSING),
                (_, true) => (3.0, DARK),
                _ => (1.5, RULE),
            };
            scene.fill(&Circle::new(centre, radius), color);
            count += u32::from(is_inside(i, j));
        }
        let pixel = block + isopix::kurbo::Vec2::new(5.0 * BLOCK, 0.0);
        scene.fill(&pixel, Color::from_premultiplied(pixels.pixel(x, y)));
        label(
            &mut scene,
            font,
            &count.to_string(),
            pixel.center(),
            if count > 7 { Color::WHITE } else { DARK },
        );
        [block, pixel].iter().for_each(|rect| _ = scene.stroke(rect, 1.0, RULE));
    }
    scene.push_clip(&Rect::new(8.0, 8.0, 8.0 + 4.0 * BLOCK, 8.0 + 8.0 * BLOCK));
    scene.stroke(&(place * edges()[0]), 1.0, DARK);
    scene.pop();
    Ok(scene)
}

/// One mesh of triangles, by samples and by area, at twice its size.
fn seams(font: &Font) -> Result<Scene> {
    const SIZE: [u32; 2] = [192, 96];
    const STEP: u32 = 16;
    let mut mesh = Scene::new(SIZE[0], SIZE[1]);
    let vertex = |i: u32, j: u32| {
        let (x, y) = (f64::from(i * STEP), f64::from(j * STEP));
        // Sines that are zero at the border, so that it stays straight.
        let sway = (std::f64::consts::PI * x / f64::from(SIZE[0])).sin()
            * (std::f64::consts::PI * y / f64::from(SIZE[1])).sin();
        (x + 9.0 * sway * (y / 13.0).cos(), y + 9.0 * sway * (x / 17.0).sin())
    };
    for (i, j) in (0..SIZE[1] / STEP).flat_map(|j| (0..SIZE[0] / STEP).map(move |i| (i, j))) {
        for (half, corner) in (0..).zip([vertex(i + 1, j), vertex(i, j + 1)]) {
            let color =
                Color::rgb((10 + 7 * i) as u8, (30 + 9 * j + 4 * half) as u8, (90 + 4 * i + 5 * half) as u8);
            mesh.fill_polygon([vertex(i, j), corner, vertex(i + 1, j + 1)], color);
        }
    }
    let [width, height] = SIZE.map(|side| f64::from(2 * side));
    let mut scene = Scene::new(4 * SIZE[0] + 16, 2 * SIZE[1] + 28);
    let panels = [
        (Antialias::Ssaa4, "isopix: no seams"),
        (Antialias::Area, "blended by area, as most rasterisers do"),
    ];
    for (left, (antialias, caption)) in [0.0, width + 16.0].into_iter().zip(panels) {
        let pixels = Renderer::cpu().render(&mesh, &RenderOptions::new().antialias(antialias))?;
        let paint = ImagePaint::new(pixels).smooth(false).transform(Affine::scale(2.0));
        scene.fill(&Rect::new(0.0, 0.0, width, height), paint).transform(Affine::translate((left, 0.0)));
        label(&mut scene, font, caption, (left + width / 2.0, height + 14.0), Color::BLACK);
    }
    Ok(scene)
}
