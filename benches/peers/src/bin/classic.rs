//! Compares the classic algorithms' defaults with imageproc, and the scanline fill with a copy.

#[expect(dead_code, reason = "the module also serves the other benchmark")]
#[path = "../report.rs"]
mod report;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Parser;
use image::{ImageBuffer, Luma, Rgba};
use imageproc::drawing;
use isopix::FillRule;
use isopix::classic::{Circle, Edges, Line, Pixel, Polygon, SeedFill, Shape};
use report::{Report, number, ratio, row};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Image<P> = ImageBuffer<P, Vec<u8>>;
/// Draws a workload on an image, in a colour.
type Draw<'a, P> = &'a mut dyn FnMut(&mut Image<P>, P);

const SIDE: i32 = 1024;
const EMPTY_SIDE: u32 = 4096;
const TURN: Duration = Duration::from_millis(20);

/// Compares isopix's classic algorithms with imageproc, and prints tables in Markdown.
#[derive(Parser)]
struct Args {
    /// Also writes the tables into the manual in this folder.
    #[arg(long)]
    docs: Option<PathBuf>,
    /// How many times the contenders take turns.
    #[arg(long, default_value_t = 7)]
    rounds: usize,
}

trait Shade: image::Pixel<Subpixel = u8> + PartialEq {
    fn shade(level: u8) -> Self;
}

impl Shade for Luma<u8> {
    fn shade(level: u8) -> Self {
        Self([level])
    }
}

impl Shade for Rgba<u8> {
    fn shade(level: u8) -> Self {
        Self([level, 40, 200, 255])
    }
}

/// A linear congruential generator, so that the workloads never change.
struct Random(u64);

impl Random {
    fn below(&mut self, end: i32) -> i32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as i32 % end
    }

    /// Groups of distinct pixels, each group within a square of this side.
    fn groups(&mut self, count: usize, size: usize, side: i32) -> Vec<Vec<Pixel>> {
        let group = |_| {
            let (corner, mut pixels) = ([(); 2].map(|()| self.below(SIDE - side + 1)), Vec::new());
            while pixels.len() < size {
                let pixel = corner.map(|start| start + self.below(side));
                pixels.extend(Some(pixel).filter(|pixel| !pixels.contains(pixel)));
            }
            pixels
        };
        (0..count).map(group).collect()
    }

    /// Centres and radii. The circles may cross the image's edge.
    fn circles(&mut self, count: usize, largest: i32) -> Vec<(Pixel, i32)> {
        (0..count).map(|_| ([self.below(SIDE), self.below(SIDE)], 1 + self.below(largest))).collect()
    }
}

/// Each contender's best time in milliseconds. They take turns on one image, so that neither a busy
/// moment nor the image's place in memory favours one. The colour changes, so that a flood has work.
fn best_times<P: Shade>(image: &mut Image<P>, rounds: usize, mut contenders: [Draw<P>; 2]) -> [f64; 2] {
    let (mut best, mut level) = ([Duration::MAX; 2], 1);
    for _ in 0..rounds {
        for (draw, best) in contenders.iter_mut().zip(&mut best) {
            let turn_start = Instant::now();
            while turn_start.elapsed() < TURN {
                level = 3 - level;
                let start = Instant::now();
                draw(black_box(image), black_box(P::shade(level)));
                *best = start.elapsed().min(*best);
            }
        }
    }
    best.map(|time| time.as_secs_f64() * 1e3)
}

/// The times of isopix and imageproc on each workload.
struct Races {
    rounds: usize,
    times: Vec<(String, [f64; 2])>,
}

impl Races {
    fn run<P: Shade>(&mut self, name: &str, image: &Image<P>, mut contenders: [Draw<P>; 2]) -> Result<()> {
        // The two break ties and treat a polygon's border differently, so only the amounts must agree.
        let [ours, theirs] = contenders.each_mut().map(|draw| {
            let mut image = image.clone();
            draw(&mut image, P::shade(1));
            image.pixels().filter(|&&pixel| pixel == P::shade(1)).count() as f64
        });
        if !(0.75..1.25).contains(&(ours / theirs)) {
            return Err(format!("{name}: isopix painted {ours} pixels, and imageproc {theirs}").into());
        }
        self.times.push((name.to_owned(), best_times(&mut image.clone(), self.rounds, contenders)));
        Ok(())
    }

    /// Races over a list of items, which each contender draws one by one.
    fn each<P: Shade, T>(
        &mut self,
        name: &str,
        image: &Image<P>,
        items: &[T],
        ours: impl Fn(&T, &mut Image<P>, P),
        theirs: impl Fn(&T, &mut Image<P>, P),
    ) -> Result<()> {
        let mut ours = |image: &mut _, color| items.iter().for_each(|item| ours(item, image, color));
        let mut theirs = |image: &mut _, color| items.iter().for_each(|item| theirs(item, image, color));
        self.run(name, image, [&mut ours, &mut theirs])
    }

    fn outlines<P: Shade>(&mut self, blank: &Image<P>, random: &mut Random) -> Result<()> {
        let real = |[x, y]: Pixel| (x as f32, y as f32);
        for (name, count, side) in
            [("10,000 lines, up to 16 long", 10_000, 16), ("1,000 long lines", 1000, SIDE)]
        {
            self.each(
                name,
                blank,
                &random.groups(count, 2, side),
                |ends, image, color| Line::new(ends[0], ends[1]).draw(image, color),
                |ends, image, color| {
                    drawing::draw_line_segment_mut(image, real(ends[0]), real(ends[1]), color)
                },
            )?;
        }
        for (name, count, largest) in
            [("10,000 circles, R ≤ 8", 10_000, 8), ("500 circles, R ≤ 300", 500, 300)]
        {
            self.each(
                name,
                blank,
                &random.circles(count, largest),
                |&(center, radius), image, color| Circle::new(center, radius as u32).draw(image, color),
                |&([x, y], radius), image, color| {
                    drawing::draw_hollow_circle_mut(image, (x, y), radius, color)
                },
            )?;
        }
        Ok(())
    }

    fn fills<P: Shade>(&mut self, blank: &Image<P>, random: &mut Random) -> Result<()> {
        self.each(
            "500 filled circles, R ≤ 50",
            blank,
            &random.circles(500, 50),
            |&(center, radius), image, color| Circle::new(center, radius as u32).filled().draw(image, color),
            |&([x, y], radius), image, color| drawing::draw_filled_circle_mut(image, (x, y), radius, color),
        )?;
        let with_points = |ring: Vec<Pixel>| {
            let points: Vec<_> = ring.iter().map(|&[x, y]| imageproc::point::Point::new(x, y)).collect();
            (ring, points)
        };
        for (name, count, corners, side, edges) in [
            ("2,000 triangles, up to 64 wide", 2000, 3, 64, Edges::HalfOpen),
            ("the same with `outline` edges", 2000, 3, 64, Edges::Outline),
            ("a polygon of 50 edges", 1, 50, SIDE, Edges::HalfOpen),
        ] {
            self.each(
                name,
                blank,
                &Random(7).groups(count, corners, side).into_iter().map(with_points).collect::<Vec<_>>(),
                |(ring, _), image, color| {
                    Polygon::new([ring.iter().copied()])
                        .rule(FillRule::EvenOdd)
                        .edges(edges)
                        .draw(image, color);
                },
                |(_, points), image, color| drawing::draw_polygon_mut(image, points, color),
            )?;
        }
        Ok(())
    }

    fn floods<P: Shade>(&mut self, blank: &Image<P>, random: &mut Random) -> Result<()> {
        let (wall, mut discs, mut cells) = (P::shade(255), blank.clone(), blank.clone());
        for (center, radius) in random.circles(500, 16) {
            Circle::new(center, radius as u32).filled().draw(&mut discs, wall);
        }
        for at in (0..SIDE).step_by(16) {
            Line::new([at, 0], [at, SIDE]).draw(&mut cells, wall);
            Line::new([0, at], [SIDE, at]).draw(&mut cells, wall);
        }
        let middles: Vec<Pixel> = (0..64 * 64).map(|n| [n % 64 * 16 + 8, n / 64 * 16 + 8]).collect();
        for (name, image, seeds) in
            [("a flood among 500 discs", &discs, &[[0, 0]][..]), ("4,096 floods of 15×15", &cells, &middles)]
        {
            self.each(
                name,
                image,
                seeds,
                |&seed, image, color| SeedFill::flood(seed).draw(image, color),
                |&[x, y], image, color| drawing::flood_fill_mut(image, x as u32, y as u32, color),
            )?;
        }
        Ok(())
    }
}

fn races<P: Shade>(rounds: usize) -> Result<Vec<(String, [f64; 2])>> {
    let (blank, mut random) = (Image::<P>::new(SIDE as u32, SIDE as u32), Random(1));
    let mut races = Races { rounds, times: Vec::new() };
    races.outlines(&blank, &mut random)?;
    races.fills(&blank, &mut random)?;
    races.floods(&blank, &mut random)?;
    Ok(races.times)
}

/// The copy goes into memory that is already mapped, which is the quickest kind.
fn fill_against_copy<P: Shade>(name: &str, rounds: usize) -> Vec<String> {
    let mut image = Image::<P>::new(EMPTY_SIDE, EMPTY_SIDE);
    let mut duplicate = image.clone();
    let mut fill = |image: &mut _, color| SeedFill::flood([EMPTY_SIDE as i32 / 2; 2]).draw(image, color);
    let mut copy = |image: &mut Image<P>, _| black_box(&mut duplicate).copy_from_slice(image);
    let [fill, copy] = best_times(&mut image, rounds, [&mut fill, &mut copy]);
    row(name, [number(fill), number(copy), ratio(fill / copy)])
}

fn main() -> Result<()> {
    let Args { docs, rounds } = Args::parse();
    let report = Report::new(docs);
    let cells = |[ours, theirs]: [f64; 2]| [number(ours), number(theirs), ratio(theirs / ours)];
    let rows: Vec<_> = std::iter::zip(races::<Luma<u8>>(rounds)?, races::<Rgba<u8>>(rounds)?)
        .map(|((name, grey), (_, rgba))| row(&name, cells(grey).into_iter().chain(cells(rgba))))
        .collect();
    let head = ["Workload", "Grey: isopix", "imageproc", "Speed-up", "RGBA: isopix", "imageproc", "Speed-up"];
    report.table("algorithms.md", "imageproc", "Best time in ms on a 1024×1024 image:", &head, &rows)?;

    let rows = [fill_against_copy::<Luma<u8>>("Grey", rounds), fill_against_copy::<Rgba<u8>>("RGBA", rounds)];
    let caption = "Best time in ms to flood an empty 4096×4096 image, and to copy it into mapped memory:";
    report.table(
        "algorithms.md",
        "copy",
        caption,
        &["Pixels", "`scanline` fill", "Copy", "Fill ÷ copy"],
        &rows,
    )
}
