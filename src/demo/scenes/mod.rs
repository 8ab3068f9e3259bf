//! The built-in animated scenes. Each is a pure function of time.

mod bloom;
mod flicker;
mod mesh;
mod swarm;

use crate::{Color, Scene};

/// The dark blue behind every built-in scene.
pub const NIGHT: Color = Color::rgb(13, 16, 28);

/// A built-in scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Animation {
    /// A flower with detail at every depth
    Bloom,
    /// Thousands of moving polygons
    Swarm,
    /// Tiny shapes that flicker without antialiasing
    Flicker,
    /// A mesh that has seams in area mode and none in ssaa4
    Mesh,
}

impl Animation {
    pub const ALL: [Self; 4] = [Self::Bloom, Self::Swarm, Self::Flicker, Self::Mesh];

    pub fn title(self) -> &'static str {
        match self {
            Self::Bloom => "Bloom",
            Self::Swarm => "Swarm",
            Self::Flicker => "Flicker",
            Self::Mesh => "Mesh",
        }
    }

    /// What to look for.
    pub fn caption(self) -> &'static str {
        match self {
            Self::Bloom => "Scroll into the centre: the petals go on past 10,000×.",
            Self::Swarm => "Every polygon is rasterised afresh in every frame.",
            Self::Flicker => "With one sample a pixel, small shapes blink as they move.",
            Self::Mesh => "White lies under the triangles. It leaks through in area, never in ssaa.",
        }
    }

    /// The scene at a moment. Only the swarm heeds `polygons`.
    pub fn scene(self, seconds: f64, polygons: u32) -> Scene {
        let mut scene = match self {
            Self::Bloom => bloom::scene(seconds),
            Self::Swarm => swarm::scene(seconds, polygons),
            Self::Flicker => flicker::scene(seconds),
            Self::Mesh => mesh::scene(seconds),
        };
        scene.set_background(NIGHT);
        scene
    }
}

/// A colour on a loop through indigo, magenta, coral, amber and teal, which repeats at whole numbers.
fn palette(position: f64) -> Color {
    const STOPS: [Color; 7] = [
        Color::rgb(58, 52, 158),
        Color::rgb(146, 58, 190),
        Color::rgb(238, 72, 128),
        Color::rgb(255, 136, 78),
        Color::rgb(255, 214, 110),
        Color::rgb(62, 206, 178),
        Color::rgb(36, 124, 208),
    ];
    let along = position.rem_euclid(1.0) * STOPS.len() as f64;
    let stop = along as usize;
    mix(STOPS[stop % STOPS.len()], STOPS[(stop + 1) % STOPS.len()], along.fract())
}

pub fn mix(from: Color, to: Color, share: f64) -> Color {
    let channel = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * share).round() as u8;
    Color::rgb(channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b))
}

/// Numbers from 0 to 1 that look random and depend only on `index`.
fn traits<const N: usize>(index: u32) -> [f64; N] {
    std::array::from_fn(|which| {
        let bits = xxhash_rust::xxh3::xxh3_64_with_seed(&index.to_le_bytes(), which as u64);
        (bits >> 11) as f64 / (1_u64 << 53) as f64
    })
}

#[cfg(test)]
mod tests {
    use crate::{RenderOptions, Renderer};

    use super::*;

    #[test]
    fn every_scene_moves_and_repeats_exactly() {
        for animation in Animation::ALL {
            let hash_at = |seconds| {
                let scene = animation.scene(seconds, 200);
                let small = RenderOptions::new().zoom(96.0 / f64::from(scene.width()));
                Renderer::cpu().render(&scene, &small).unwrap().pixel_hash()
            };
            assert_eq!(hash_at(1.0), hash_at(1.0), "{animation:?}");
            assert_ne!(hash_at(1.0), hash_at(2.0), "{animation:?}");
        }
    }

    #[test]
    fn the_swarm_has_as_many_polygons_as_asked() {
        assert_eq!(Animation::Swarm.scene(0.0, 1234).draw_count(), 1234);
    }
}
