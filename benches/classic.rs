//! Compares the algorithms of each classic family with one another, drawing on an RGBA image.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use image::{Rgba, RgbaImage};
use isopix::classic::*;

const SIDE: i32 = 1024;
const INK: Rgba<u8> = Rgba([0, 0, 0, 255]);

fn blank() -> RgbaImage {
    RgbaImage::new(SIDE as u32, SIDE as u32)
}

fn random_pixels(count: usize) -> Vec<Pixel> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(|_| [random.i32(0..SIDE), random.i32(0..SIDE)]).collect()
}

/// Times the drawing of the shapes that each algorithm of a family makes.
fn family<A: Copy + ToString, S: Shape>(
    criterion: &mut Criterion,
    name: &str,
    all: &[A],
    shapes: impl Fn(A) -> Vec<S>,
) {
    let mut group = criterion.benchmark_group(name);
    for &algorithm in all {
        let (shapes, mut image) = (shapes(algorithm), blank());
        group.bench_function(algorithm.to_string(), |bencher| {
            bencher
                .iter(|| shapes.iter().for_each(|shape| black_box(shape).draw(black_box(&mut image), INK)));
        });
    }
}

fn shapes(criterion: &mut Criterion) {
    let (pixels, middle) = (random_pixels(200), [SIDE / 2; 2]);
    family(criterion, "100 lines", LineAlgorithm::ALL, |algorithm| {
        pixels.chunks(2).map(|ends| Line::new(ends[0], ends[1]).algorithm(algorithm)).collect()
    });
    family(criterion, "100 circles", CircleAlgorithm::ALL, |algorithm| {
        (1..=100).map(|n| Circle::new(middle, 5 * n).algorithm(algorithm).unwrap()).collect()
    });
    family(criterion, "100 ellipses", EllipseAlgorithm::ALL, |algorithm| {
        (1..=100).map(|n| Ellipse::new(middle, [5 * n, 3 * n]).algorithm(algorithm).unwrap()).collect()
    });
    family(criterion, "polygon of 50 edges", FillAlgorithm::ALL, |algorithm| {
        vec![Polygon::new([pixels[..50].to_vec()]).algorithm(algorithm)]
    });
}

fn regions(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("flood among 200 discs");
    let mut image = blank();
    random_pixels(200).into_iter().for_each(|center| Circle::new(center, 12).filled().draw(&mut image, INK));
    let (x, y, _) = image.enumerate_pixels().find(|(_, _, color)| **color != INK).unwrap();
    for &algorithm in RegionAlgorithm::ALL {
        let (fill, mut shade) = (SeedFill::flood([x as i32, y as i32]).algorithm(algorithm), 0_u8);
        group.bench_function(algorithm.name(), |bencher| {
            bencher.iter(|| {
                shade = shade.wrapping_add(1);
                fill.draw(black_box(&mut image), Rgba([255, shade, 0, 255]));
            });
        });
    }
}

criterion_group! {
    name = classic;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(600));
    targets = shapes, regions
}
criterion_main!(classic);
