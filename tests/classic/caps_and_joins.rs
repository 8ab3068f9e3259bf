use isopix::classic::*;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

fn pen(width: u16, cap: LineCap, join: LineJoin) -> Pen {
    Pen::default().width(width).cap(cap).join(join)
}

#[test]
fn each_cap_has_its_shape() {
    for (cap, art) in [
        (LineCap::Butt, "..####.. ..####.. ..####.. ..####.. ..####.."),
        (LineCap::Projecting, "######## ######## ######## ######## ########"),
        (LineCap::Round, ".######. ######## ######## ######## .######."),
    ] {
        assert_art(&Line::new([2, 2], [5, 2]).with_pen(pen(5, cap, LineJoin::None)), art);
    }
}

#[test]
fn a_butt_cap_is_square_to_a_slanted_line() {
    let slanted = |cap| pixels(&Line::new([0, 0], [20, 20]).with_pen(pen(9, cap, LineJoin::None)), Clip::ALL);
    let band = (-9..30).flat_map(|x| (x - 4..=x + 4).map(move |y| [x, y]));
    assert_eq!(slanted(LineCap::Butt), band.clone().filter(|[x, y]| (0..=40).contains(&(x + y))).collect());
    assert_eq!(slanted(LineCap::None), band.filter(|[x, _]| (0..=20).contains(x)).collect());
}

#[test]
fn each_join_has_its_shape() {
    for (join, art) in [
        (LineJoin::None, "#####... #####... #####... ########"),
        (LineJoin::Miter, "######## ######## ######## ########"),
        (LineJoin::Round, "######.. #######. ######## ########"),
        (LineJoin::Bevel, "#####... ######.. #######. ########"),
    ] {
        assert_art(&Polyline::new([[0, 3], [4, 3], [4, 9]]).with_pen(pen(7, LineCap::Butt, join)), art);
    }
}

#[test]
fn each_dash_has_caps() {
    let dashed = pen(3, LineCap::Projecting, LineJoin::None).style("11000".parse().unwrap());
    assert_art(&Line::new([1, 1], [7, 1]).with_pen(dashed), "####.#### ####.#### ####.####");
}

fn distance_to(points: &[Pixel], pixel: Pixel) -> f64 {
    let point = |[x, y]: Pixel| isopix::kurbo::Point::new(x.into(), y.into());
    let distances = points.windows(2).map(|ends| {
        let (axis, arm) = (point(ends[1]) - point(ends[0]), point(pixel) - point(ends[0]));
        (arm - axis * (arm.dot(axis) / axis.hypot2().max(1.0)).clamp(0.0, 1.0)).hypot()
    });
    distances.fold(f64::INFINITY, f64::min)
}

fn any_pen() -> impl Strategy<Value = Pen> {
    let styles = select(&[LineStyle::SOLID, LineStyle::DASH_DOT][..]);
    (2..12_u16, select(LineCap::ALL), select(LineJoin::ALL), styles, any::<bool>()).prop_map(
        |(width, cap, join, style, corrected)| pen(width, cap, join).style(style).slope_correction(corrected),
    )
}

proptest! {
    #![proptest_config(cases(300))]

    /// The brush is thinnest on a diagonal, at width/√2, and its middle is up to a pixel off the true line.
    #[test]
    fn round_caps_and_joins_leave_no_notch_and_no_spur(points in prop::collection::vec(pixel(20), 2..5), width in 4..14_u16) {
        let stroke = Polyline::new(points.clone()).with_pen(pen(width, LineCap::Round, LineJoin::Round));
        let (covered, radius) = (pixels(&stroke, Clip::ALL), f64::from(width) / 2.0);
        for pixel in (-35..35).flat_map(|x| (-35..35).map(move |y| [x, y])) {
            let distance = distance_to(&points, pixel);
            let fits = if covered.contains(&pixel) { distance < radius + 1.5 } else { distance > radius * 0.7 - 1.0 };
            prop_assert!(fits, "{pixel:?} is {distance} away");
        }
    }

    #[test]
    fn a_clip_moves_no_cap_or_join(pen in any_pen(), points in prop::collection::vec(pixel(20), 1..5), closed: bool, clip in clip(20)) {
        assert_clip_is_a_crop(&Polyline::new(points).closed(closed).with_pen(pen), Clip::ALL, clip);
    }

    #[test]
    fn extreme_polylines_cost_what_is_visible(pen in any_pen(), points in prop::collection::vec(extreme_pixel(), 2..5)) {
        assert_clip_is_a_crop(&Polyline::new(points.clone()).with_pen(pen), around(points[1], 12), around(points[1], 5));
    }
}
