use image::{GrayImage, ImageBuffer, Luma, Rgb, Rgba, RgbaImage};
use isopix::classic::trace::{State, Totals};
use isopix::classic::{
    Clip, Connectivity, Direction, Error, Pixel, PushOrder, RegionAlgorithm, SeedFill, Shape, SpanEnd,
};
use proptest::prelude::*;

use crate::support::*;

/// Fills with each algorithm, and returns the image that they agree on with the region's size.
#[track_caller]
fn filled<P>(
    fill: SeedFill<P>,
    image: &ImageBuffer<P, Vec<P::Subpixel>>,
    color: P,
) -> (Vec<P::Subpixel>, usize)
where
    P: image::Pixel,
{
    let (region, mut expected) = (fill.region(image), image.clone());
    region.draw(&mut expected, color);
    for &algorithm in RegionAlgorithm::ALL {
        let mut drawn = image.clone();
        fill.algorithm(algorithm).draw(&mut drawn, color);
        assert!(*drawn == *expected && fill.algorithm(algorithm).region(image) == region, "{algorithm}");
        let order = PushOrder::new([Direction::DownLeft, Direction::Down]).unwrap();
        let reordered = fill.algorithm(algorithm).order(order).span_end(SpanEnd::Left);
        assert!(reordered.region(image) == region, "{algorithm}, reordered");
    }
    (expected.into_raw(), region.pixels(Clip::ALL).count())
}

#[track_caller]
fn assert_fill(fill: SeedFill<Luma<u8>>, before: &str, after: &str) {
    assert_eq!(
        String::from_utf8(filled(fill, &image_of(before), Luma(*b"o")).0).unwrap(),
        art_rows(after).concat()
    );
}

#[test]
fn the_stack_pops_in_the_worked_examples_order() {
    let image = image_of("##### ##.## #...# #...# #..## #####");
    let steps = SeedFill::boundary([2, 3], Luma(*b"#")).algorithm(RegionAlgorithm::Stack).steps(&image);
    let pop = |state: &State| match state {
        State::Pop { pixel: [x, y], .. } => format!("({x},{y})"),
        other => panic!("{other:?}"),
    };
    let pops: Vec<_> = steps.iter().map(|step| pop(&step.state)).collect();
    assert_eq!(pops.join(" "), "(2,3) (1,3) (1,4) (2,4) (1,2) (2,2) (3,2) (3,3) (2,1) (2,4) (3,3) (2,2)");
    let totals = Totals::from_iter(&steps);
    assert_eq!((totals.pixels_visited, totals.greatest_depth), (12, 5));
}

#[test]
fn the_push_order_and_the_span_end_choose_the_pops() {
    use Direction::{Down, Left, Right, Up};
    let pops = |fill: SeedFill<Luma<u8>>| -> Vec<Pixel> {
        let steps = fill.steps(&image_of("#...# ..... #...#")).into_iter();
        steps
            .filter_map(|step| if let State::Pop { pixel, .. } = step.state { Some(pixel) } else { None })
            .collect()
    };
    let fill = SeedFill::flood([2, 1]);
    let ordered = fill.order(PushOrder::new([Left, Down, Right, Up]).unwrap());
    assert_eq!(pops(ordered.algorithm(RegionAlgorithm::Stack))[..4], [[2, 1], [2, 0], [3, 0], [3, 1]]);
    assert_eq!(pops(ordered.algorithm(RegionAlgorithm::Queue))[1..5], [[1, 1], [2, 2], [3, 1], [2, 0]]);
    assert_eq!(pops(fill), [[2, 1], [3, 2], [3, 0]]);
    assert_eq!(pops(ordered.span_end(SpanEnd::Left)), [[2, 1], [1, 0], [1, 2]]);
    assert_eq!(PushOrder::new([Up, Left, Up]), Err(Error::RepeatedDirection(Up)));
}

#[test]
fn eight_connected_fills_pass_diagonals() {
    assert_fill(SeedFill::flood([0, 0]), "..# .#. #..", "oo# o#. #..");
    assert_fill(SeedFill::flood([0, 0]).connectivity(Connectivity::Eight), "..# .#. #..", "oo# o#o #oo");
}

#[test]
fn the_new_colour_does_not_block_a_boundary_fill() {
    assert_fill(SeedFill::boundary([0, 0], Luma(*b"#")), ".oa#.", "ooo#.");
    assert_fill(SeedFill::boundary([1, 0], Luma(*b"#")), ".oa#.", "ooo#.");
}

#[test]
fn a_seed_on_the_boundary_or_off_the_image_fills_nothing() {
    for seed in [[1, 0], [-1, 0], [3, 0], [0, 1], [i32::MAX, i32::MIN]] {
        assert_fill(SeedFill::boundary(seed, Luma(*b"#")), ".#.", ".#.");
    }
    assert_eq!(filled(SeedFill::flood([0, 0]), &GrayImage::new(0, 0), Luma([1])).1, 0);
}

#[test]
fn a_fill_ends_when_its_colour_is_in_the_region() {
    let grey = GrayImage::from_pixel(3, 3, Luma([100]));
    assert_eq!(filled(SeedFill::flood([1, 1]), &grey, Luma([100])).0, [100; 9]);
    assert_eq!(filled(SeedFill::flood([1, 1]).tolerance(5), &grey, Luma([103])).0, [103; 9]);
}

#[test]
fn a_long_winding_corridor_needs_no_recursion() {
    let is_wall = |x, y| y % 2 == 1 && x != if y % 4 == 1 { 1000 } else { 0 };
    let maze = GrayImage::from_fn(1001, 1001, |x, y| Luma([u8::from(is_wall(x, y))]));
    assert_eq!(filled(SeedFill::flood([0, 0]), &maze, Luma([2])).1, 502_001);
}

#[test]
fn a_run_ends_at_a_wall_wherever_that_stands() {
    for wall in 1..1300 {
        let row = ImageBuffer::from_fn(1301, 1, |x, _| Rgb([7_u8, 8, if x == wall { 0 } else { 9 }]));
        let size =
            |x| SeedFill::flood([x, 0]).region(&row).spans(Clip::ALL).map(|span| span.width()).sum::<u64>();
        assert_eq!((size(0), size(1300)), (wall.into(), (1300 - wall).into()));
    }
}

#[test]
fn alpha_counts_and_distance_is_to_the_seed() {
    let row = RgbaImage::from_raw(3, 1, vec![0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 255]).unwrap();
    assert_eq!(filled(SeedFill::flood([0, 0]), &row, Rgba([9; 4])).1, 1);
    let greys = GrayImage::from_raw(4, 1, vec![10, 14, 18, 22]).unwrap();
    assert_eq!(filled(SeedFill::flood([0, 0]).tolerance(5), &greys, Luma([0])).1, 2);
}

#[test]
fn tolerance_works_for_signed_and_real_channels() {
    let signed = ImageBuffer::<Luma<i8>, _>::from_raw(3, 1, vec![-128, -30, 127]).unwrap();
    assert_eq!(filled(SeedFill::flood([0, 0]).tolerance(100), &signed, Luma([0])).1, 2);
    let real = ImageBuffer::<Luma<f32>, _>::from_raw(3, 1, vec![2.0, 2.25, 3.0]).unwrap();
    assert_eq!(filled(SeedFill::flood([0, 0]).tolerance(0.5), &real, Luma([0.0])).1, 2);
}

/// The region by its definition: grow the seed until nothing changes.
fn grown(seed: Pixel, mut candidates: Pixels, connectivity: Connectivity) -> Pixels {
    let mut region = Vec::from_iter(candidates.take(&seed));
    let mut next = 0;
    while let Some(&[x, y]) = region.get(next) {
        let offsets = (0..9).filter(|n| connectivity == Connectivity::Eight || n % 2 == 1);
        region.extend(offsets.filter_map(|n| candidates.take(&[x + n % 3 - 1, y + n / 3 - 1])));
        next += 1;
    }
    region.into_iter().collect()
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn every_algorithm_finds_the_defined_region(
        (width, height) in (1..200_u32, 1..9_u32),
        (noise_seed, rarity) in (any::<u64>(), prop_oneof![1..4_u8, 4..200_u8]),
        (eight, to_boundary, tolerance) in (any::<bool>(), any::<bool>(), 0..2_u8),
    ) {
        let mut random = fastrand::Rng::with_seed(noise_seed);
        let mut green = || if random.u8(0..=rarity) == 0 { random.u8(1..3) } else { 0 };
        let image = ImageBuffer::from_fn(width, height, |_, _| Rgb([7, green(), 255]));
        let seed = [random.u32(0..width), random.u32(0..height)];
        let reference = if to_boundary { 2 } else { image[(seed[0], seed[1])][1] };
        let seed = seed.map(|coordinate| coordinate as i32);
        let connectivity = if eight { Connectivity::Eight } else { Connectivity::Four };

        let inside = image.enumerate_pixels().filter(|(_, _, color)| (color[1].abs_diff(reference) <= tolerance) != to_boundary);
        let expected = grown(seed, inside.map(|(x, y, _)| [x as i32, y as i32]).collect(), connectivity);
        let fill = if to_boundary { SeedFill::boundary(seed, Rgb([7, 2, 255])) } else { SeedFill::flood(seed) };
        let fill = fill.tolerance(tolerance).connectivity(connectivity);
        // Whether or not the new colour is one of the region's.
        for green in [0, 1, 2, 9] {
            prop_assert_eq!(filled(fill, &image, Rgb([7, green, 255])).1, expected.len());
        }
        prop_assert_eq!(&pixels(&fill.region(&image), Clip::ALL), &expected);
        for &algorithm in RegionAlgorithm::ALL {
            prop_assert_eq!(&replay(&fill.algorithm(algorithm).steps(&image)), &expected);
        }
    }
}
