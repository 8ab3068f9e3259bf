//! Arithmetic on the channels of any pixel type.

use image::Primitive;

pub(super) fn to_real<T: Primitive>(value: T) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

pub(super) fn nearest<T: Primitive>(value: f64) -> T {
    let holds_fractions = T::from(0.5).is_some_and(|half| half > T::zero());
    T::from(if holds_fractions { value } else { (value + 0.5).floor() }).unwrap_or(T::max_value())
}

/// Lays a colour over a pixel. Both have straight alpha, if they have any.
///
/// The image crate's own blend truncates, so that an opaque pixel can come out translucent.
pub(super) fn blend<P: image::Pixel>(pixel: &mut P, color: P, opacity: f64) {
    let (full, colors) =
        (to_real(P::Subpixel::DEFAULT_MAX_VALUE), usize::from(P::CHANNEL_COUNT - u8::from(P::HAS_ALPHA)));
    let alpha = |pixel: &P| pixel.channels().get(colors).map_or(1.0, |&alpha| to_real(alpha) / full);
    let above = opacity * alpha(&color);
    let below = (1.0 - above) * alpha(pixel);
    if above > 0.0 {
        let (channels, alpha) = pixel.channels_mut().split_at_mut(colors);
        for (channel, &new) in channels.iter_mut().zip(color.channels()) {
            *channel = nearest((to_real(new) * above + to_real(*channel) * below) / (above + below));
        }
        alpha.fill(nearest((above + below) * full));
    }
}
