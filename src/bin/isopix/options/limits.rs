//! Options that set the limits.

use isopix::Limits;

use super::amount;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Limits (N may end in K, M, G or T, for powers of 1,024)")]
pub struct LimitArgs {
    /// Pixels in the output
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().pixels)]
    max_pixels: u64,

    /// Straight segments after flattening, stroking and dashing
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().segments)]
    max_segments: u64,

    /// Layers, clips and masks inside one another
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().layer_depth)]
    max_layer_depth: u64,

    /// Pixels in a file's images, and in its pattern tiles
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().image_pixels)]
    max_image_pixels: u64,

    /// Bytes in a file, after decompression
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().file_bytes)]
    max_file_bytes: u64,

    /// Pixels that filter effects read, for each pixel of the output
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().effect_work)]
    max_effect_work: u64,

    /// Steps of drawing, each about the work of blending one pixel
    #[arg(long, value_name = "N", value_parser = amount, default_value_t = Limits::default().draw_work)]
    max_draw_work: u64,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.pixels = self.max_pixels;
        limits.segments = self.max_segments;
        limits.layer_depth = self.max_layer_depth;
        limits.image_pixels = self.max_image_pixels;
        limits.file_bytes = self.max_file_bytes;
        limits.effect_work = self.max_effect_work;
        limits.draw_work = self.max_draw_work;
        limits
    }
}
