//! Tables between sRGB bytes and linear light.

use std::sync::LazyLock;

/// The brightest light. Twelve bits are the fewest that give every byte a value of its own.
const FULL_LIGHT: usize = 4095;

pub(crate) struct LinearLight {
    pub from_srgb: [u16; 256],
    pub to_srgb: [u8; FULL_LIGHT + 1],
}

impl LinearLight {
    pub fn tables() -> &'static Self {
        static TABLES: LazyLock<LinearLight> = LazyLock::new(|| LinearLight {
            from_srgb: std::array::from_fn(|byte| {
                (decode_srgb(byte as f64 / 255.0) * FULL_LIGHT as f64 + 0.5) as u16
            }),
            to_srgb: std::array::from_fn(|light| {
                (encode_srgb(light as f64 / FULL_LIGHT as f64) * 255.0 + 0.5) as u8
            }),
        });
        &TABLES
    }
}

pub(crate) fn decode_srgb(value: f64) -> f64 {
    if value <= 0.04045 { value / 12.92 } else { libm::pow((value + 0.055) / 1.055, 2.4) }
}

pub(crate) fn encode_srgb(light: f64) -> f64 {
    if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * libm::pow(light, 1.0 / 2.4) - 0.055 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_comes_back_from_linear_light() {
        let tables = LinearLight::tables();
        for byte in 0..=255 {
            assert_eq!(tables.to_srgb[usize::from(tables.from_srgb[usize::from(byte)])], byte);
        }
    }
}
