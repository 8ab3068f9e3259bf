//! Conversions between the colour spaces of CSS Color 4. The `color` crate takes its powers, roots
//! and sines from the platform, so every step that needs one is done here, with `libm`.

use color::{ColorSpaceTag as Space, DynamicColor, Flags, Missing};

type Channels = [f32; 3];
type Matrix = [Channels; 3];

/// The same colour in another space. A missing channel stays missing where the space has one like it.
pub(crate) fn convert(color: DynamicColor, target: Space) -> DynamicColor {
    if color.cs == target {
        return color;
    }
    let [a, b, c, alpha] = color.components;
    let [a, b, c] = convert_channels([a, b, c], color.cs, target);
    let (mut components, mut missing) = ([a, b, c, alpha], Missing::default());
    let (kinds, source_kinds) = (channel_kinds(target), channel_kinds(color.cs));
    for (at, kind) in kinds.chars().enumerate() {
        if source_kinds.find(kind).is_some_and(|at| color.flags.missing().contains(at)) {
            missing.insert(at);
            components[at] = 0.0;
        }
    }
    let [_, b, c, _] = components;
    // Rounding leaves a grey some chroma, and more in LCH, whose numbers are a hundred times larger.
    let is_grey = match target {
        Space::Hwb => b + c > 100.0 - 1e-4,
        Space::Lch => b < 1.5e-3,
        _ => b < 1e-6,
    };
    if let Some(hue) = kinds.find('h').filter(|_| is_grey) {
        missing.insert(hue);
        components[hue] = 0.0;
    }
    DynamicColor { cs: target, flags: Flags::from_missing(missing), components }
}

/// A letter for each channel, and `o` for opacity. Channels with the same letter stand for one another.
fn channel_kinds(space: Space) -> &'static str {
    match space {
        Space::Lab | Space::Oklab => "lcbo",
        Space::Lch | Space::Oklch => "lcho",
        Space::Hsl => "hclo",
        Space::Hwb => "hwko",
        _ => "xyzo",
    }
}

fn convert_channels(channels: Channels, source: Space, target: Space) -> Channels {
    use Space::{Hsl, Hwb, Lab, Lch, Oklab, Oklch, Srgb};
    let rectangular = |polar| if polar == Lch { Lab } else { Oklab };
    match (source, target) {
        _ if source == target => channels,
        // These need only arithmetic.
        (Srgb | Hsl | Hwb, Srgb | Hsl | Hwb) => source.convert(target, channels),
        (Hsl | Hwb, _) => convert_channels(source.convert(Srgb, channels), Srgb, target),
        (_, Hsl | Hwb) => Srgb.convert(target, convert_channels(channels, source, Srgb)),
        (Lch | Oklch, _) => {
            let [lightness, chroma, hue] = channels;
            let (sine, cosine) = libm::sincosf(hue.to_radians());
            convert_channels([lightness, chroma * cosine, chroma * sine], rectangular(source), target)
        }
        (_, Lch | Oklch) => {
            let [lightness, a, b] = convert_channels(channels, source, rectangular(target));
            [lightness, libm::hypotf(b, a), libm::atan2f(b, a).to_degrees().rem_euclid(360.0)]
        }
        _ => from_linear_srgb(to_linear_srgb(channels, source), target),
    }
}

fn to_linear_srgb(channels: Channels, source: Space) -> Channels {
    let linear = channels.map(|level| light(level.abs(), source).copysign(level));
    match (source, primaries(source)) {
        (Space::Srgb, _) => linear,
        (_, Some([to_srgb, _])) => multiply(&to_srgb, linear),
        _ => source.to_linear_srgb(channels),
    }
}

fn from_linear_srgb(linear: Channels, target: Space) -> Channels {
    let encode = |channels: Channels| channels.map(|light| level(light.abs(), target).copysign(light));
    match (target, primaries(target)) {
        (Space::Srgb, _) => encode(linear),
        (_, Some([_, from_srgb])) => encode(multiply(&from_srgb, linear)),
        (Space::Oklab, _) => multiply(&CONES_TO_OKLAB, multiply(&SRGB_TO_CONES, linear).map(libm::cbrtf)),
        (Space::Lab, _) => {
            let [x, y, z] = multiply(&SRGB_TO_SHARES_OF_D50, linear).map(|share| {
                let near_black = 24389.0 / 27.0 / 116.0 * share + 16.0 / 116.0;
                if share > 216.0 / 24389.0 { libm::cbrtf(share) } else { near_black }
            });
            [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
        }
        _ => target.from_linear_srgb(linear),
    }
}

/// The light that a level of an RGB space stands for.
fn light(level: f32, space: Space) -> f32 {
    match space {
        Space::A98Rgb => power(level, 563.0 / 256.0),
        Space::ProphotoRgb if level <= 16.0 / 512.0 => level / 16.0,
        Space::ProphotoRgb => power(level, 1.8),
        Space::Rec2020 if level < REC2020_KNEE * 4.5 => level * (1.0 / 4.5),
        Space::Rec2020 => power((level + (REC2020_GAIN - 1.0)) / REC2020_GAIN, 1.0 / 0.45),
        _ if level <= 0.04045 => level * (1.0 / 12.92),
        _ => power((level + 0.055) * (1.0 / 1.055), 2.4),
    }
}

/// The inverse of [`light`].
fn level(light: f32, space: Space) -> f32 {
    match space {
        Space::A98Rgb => power(light, 256.0 / 563.0),
        Space::ProphotoRgb if light <= 1.0 / 512.0 => light * 16.0,
        Space::ProphotoRgb => power(light, 1.0 / 1.8),
        Space::Rec2020 if light < REC2020_KNEE => light * 4.5,
        Space::Rec2020 => REC2020_GAIN * power(light, 0.45) - (REC2020_GAIN - 1.0),
        _ if light <= 0.003_130_8 => light * 12.92,
        _ => 1.055 * power(light, 1.0 / 2.4) - 0.055,
    }
}

/// Through `f64`, which makes it the nearest `f32`.
fn power(base: f32, exponent: f32) -> f32 {
    libm::pow(base.into(), exponent.into()) as f32
}

fn multiply(matrix: &Matrix, [x, y, z]: Channels) -> Channels {
    matrix.map(|[a, b, c]| a * x + b * y + c * z)
}

const REC2020_GAIN: f32 = 1.099_296_8;
const REC2020_KNEE: f32 = 0.018_053_97;
const SRGB_TO_CONES: Matrix = [
    [0.412_221_46, 0.536_332_55, 0.051_445_995],
    [0.211_903_5, 0.680_699_5, 0.107_396_96],
    [0.088_302_46, 0.281_718_85, 0.629_978_7],
];
const CONES_TO_OKLAB: Matrix = [
    [0.210_454_26, 0.793_617_8, -0.004_072_047],
    [1.977_998_5, -2.428_592_2, 0.450_593_7],
    [0.025_904_037, 0.782_771_77, -0.808_675_77],
];
const SRGB_TO_SHARES_OF_D50: Matrix = [
    [0.452_211_65, 0.399_412_24, 0.148_376_09],
    [0.222_493_17, 0.716_887, 0.060_619_81],
    [0.016_875_342, 0.117_659_41, 0.865_465_2],
];

/// For an RGB space with other primaries than sRGB's, the matrices to linear sRGB and from it.
fn primaries(space: Space) -> Option<[Matrix; 2]> {
    Some(match space {
        Space::DisplayP3 => [
            [
                [1.224_940_2, -0.224_940_18, 0.0],
                [-0.042_056_955, 1.042_056_9, 0.0],
                [-0.019_637_555, -0.078_636_04, 1.098_273_6],
            ],
            [
                [0.822_461_96, 0.177_538_04, 0.0],
                [0.033_194_2, 0.966_805_8, 0.0],
                [0.017_082_632, 0.072_397_44, 0.910_519_96],
            ],
        ],
        Space::A98Rgb => [
            [[1.398_355_7, -0.398_355_75, 0.0], [0.0, 1.0, 0.0], [0.0, -0.042_928_99, 1.042_928_9]],
            [[0.715_125_6, 0.284_874_38, 0.0], [0.0, 1.0, 0.0], [0.0, 0.041_161_947, 0.958_838_05]],
        ],
        Space::ProphotoRgb => [
            [
                [2.034_367_6, -0.727_634_5, -0.306_733_07],
                [-0.228_826_79, 1.231_753_3, -0.002_926_598],
                [-0.008_558_424, -0.153_268_2, 1.161_826_6],
            ],
            [
                [0.529_280_4, 0.330_153, 0.140_566_6],
                [0.098_366_22, 0.873_463_9, 0.028_169_824],
                [0.016_875_342, 0.117_659_41, 0.865_465_2],
            ],
        ],
        Space::Rec2020 => [
            [
                [1.660_491, -0.587_641_1, -0.072_849_86],
                [-0.124_550_48, 1.132_899_9, -0.008_349_422],
                [-0.018_150_764, -0.100_578_9, 1.118_729_7],
            ],
            [
                [0.627_403_9, 0.329_283_03, 0.043_313_067],
                [0.069_097_29, 0.919_540_4, 0.011_362_315],
                [0.016_391_44, 0.088_013_306, 0.895_595_25],
            ],
        ],
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_conversion_agrees_with_the_color_crate() {
        use Space::*;
        let spaces = [
            Srgb,
            LinearSrgb,
            DisplayP3,
            A98Rgb,
            ProphotoRgb,
            Rec2020,
            XyzD50,
            XyzD65,
            Lab,
            Lch,
            Oklab,
            Oklch,
            Hsl,
            Hwb,
        ];
        for text in ["#c3641e", "#020508", "rgb(20 200 90 / 0.5)", "color(display-p3 0.1 0.2 1)"] {
            for (source, target) in spaces.iter().flat_map(|source| spaces.map(|target| (*source, target))) {
                for absent in 0..5 {
                    let mut color = color::parse_color(text).unwrap().convert(source);
                    if absent < 4 {
                        color.flags = Flags::from_missing(Missing::single(absent));
                    }
                    let (found, expected) = (convert(color, target), color.convert(target));
                    let is_near = |at: usize| (found.components[at] - expected.components[at]).abs() < 2e-3;
                    assert!((0..3).all(is_near), "{color:?} became {found:?}, not {expected:?}");
                    assert_eq!(found.flags.missing(), expected.flags.missing(), "{color:?} in {target:?}");
                }
            }
        }
    }

    #[test]
    fn grey_has_no_hue() {
        for (target, hue) in [(Space::Hsl, 0), (Space::Hwb, 0), (Space::Lch, 2), (Space::Oklch, 2)] {
            for level in 0..=255 {
                let grey = color::parse_color(&format!("rgb({level} {level} {level})")).unwrap();
                assert!(convert(grey, target).flags.missing().contains(hue), "{level} in {target:?}");
            }
        }
    }
}
