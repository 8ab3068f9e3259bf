//! Filters. `browser` holds more of them.

use isopix::format::WarningKind;

use crate::{CLEAR, RED, draw, load};

#[test]
fn a_light_may_be_placed_in_shares_of_the_bounding_box() {
    let lit = |units: &str, light: &str| {
        let filter = format!(
            "<filter id='f' primitiveUnits='{units}'><feDiffuseLighting>{light}</feDiffuseLighting></filter>"
        );
        draw(&format!("{filter}<rect x='4' y='1' width='8' height='8' filter='url(#f)'/>"))
    };
    assert_eq!(
        lit("objectBoundingBox", "<feSpotLight x='.25' y='.5' z='.5' pointsAtX='1' pointsAtZ='.125'/>"),
        lit("userSpaceOnUse", "<feSpotLight x='6' y='5' z='4' pointsAtX='12' pointsAtY='1' pointsAtZ='1'/>")
    );
}

#[test]
fn an_input_that_is_not_supported_is_named_where_its_filter_is_used() {
    let filter = "<filter id='f'>\n<feOffset in='BackgroundImage'/></filter>";
    assert_eq!(load(filter).warnings(), []);
    let document = load(&format!("{filter}<rect width='9' height='9' filter='url(#f)'/>"));
    let [warning] = document.warnings() else { panic!("{:?}", document.warnings()) };
    assert_eq!((warning.kind(), warning.line()), (WarningKind::Filter, Some(2)));
    assert!(warning.to_string().contains("BackgroundImage"), "{warning}");
}

#[test]
fn a_filter_blurs_in_linear_light_unless_it_says_otherwise() {
    let middle = |space: &str| {
        let filter = format!("<filter id='f' {space}><feGaussianBlur stdDeviation='2 0'/></filter>");
        let halves = "<rect width='20' height='10' fill='white'/><rect width='10' height='10'/>";
        let image = draw(&format!("{filter}<g filter='url(#f)'>{halves}</g>"));
        [image.pixel(9, 5)[0], image.pixel(10, 5)[0]]
    };
    assert_eq!([middle(""), middle("color-interpolation-filters='sRGB'")], [[170, 203], [102, 153]]);
}

#[test]
fn a_stroke_in_a_filters_image_is_not_scaled_by_an_outer_filter() {
    let line = "<path id='l' d='M0 5H20' stroke='red' stroke-width='4' vector-effect='non-scaling-stroke'/>";
    let region = "filterUnits='userSpaceOnUse' x='0' y='0' width='20' height='10'";
    let filters =
        format!("<filter id='i' {region}><feImage href='#l'/></filter><filter id='f'><feOffset/></filter>");
    for scale in [1.0, 4.0] {
        let shape =
            format!("<rect width='20' height='10' filter='url(#i)' transform='scale({})'/>", 1.0 / scale);
        let image = draw(&format!(
            "<defs>{line}</defs>{filters}<g filter='url(#f)' transform='scale({scale})'>{shape}</g>"
        ));
        assert_eq!([2, 3, 6, 7].map(|y| image.pixel(9, y)), [CLEAR, RED, RED, CLEAR], "{scale}");
    }
}

#[test]
fn a_pattern_is_the_same_wherever_it_is_first_used() {
    let line = "<path d='M0 5H20' stroke='red' stroke-width='2' vector-effect='non-scaling-stroke'/>";
    let pattern =
        format!("<pattern id='p' width='20' height='10' patternUnits='userSpaceOnUse'>{line}</pattern>");
    let filter = "<filter id='f'><feOffset/></filter>";
    let unseen =
        "<g filter='url(#f)' transform='scale(4)'><rect x='50' width='5' height='5' fill='url(#p)'/></g>";
    let seen = "<rect width='20' height='10' fill='url(#p)'/>";
    assert_eq!(draw(&format!("{pattern}{filter}{unseen}{seen}")), draw(&format!("{pattern}{seen}")));
}
