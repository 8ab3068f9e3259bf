//! How a layer meets what lies under it.

crate::named::named_enum! {
    /// The blend modes of CSS.
    #[non_exhaustive]
    pub enum BlendMode {
        /// The layer's colour.
        #[default]
        Normal = "normal",
        /// The product of the two colours.
        Multiply = "multiply",
        /// The inverse of the product of their inverses.
        Screen = "screen",
        /// Multiplies or screens, by the colour underneath.
        Overlay = "overlay",
        /// The darker of each channel.
        Darken = "darken",
        /// The lighter of each channel.
        Lighten = "lighten",
        /// Brightens what is underneath.
        ColorDodge = "color-dodge",
        /// Darkens what is underneath.
        ColorBurn = "color-burn",
        /// Multiplies or screens, by the layer's colour.
        HardLight = "hard-light",
        /// Darkens or lightens gently, by the layer's colour.
        SoftLight = "soft-light",
        /// The distance between the two colours.
        Difference = "difference",
        /// Like the difference, with less contrast.
        Exclusion = "exclusion",
        /// The layer's hue.
        Hue = "hue",
        /// The layer's saturation.
        Saturation = "saturation",
        /// The layer's hue and saturation.
        Color = "color",
        /// The layer's luminosity.
        Luminosity = "luminosity",
    }
}

crate::named::named_enum! {
    /// Which property of a mask lets a layer through.
    #[non_exhaustive]
    pub enum MaskKind {
        /// Its brightness, times its alpha.
        #[default]
        Luminance = "luminance",
        /// Its alpha alone.
        Alpha = "alpha",
    }
}

/// What becomes of a layer when it is closed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Composite {
    /// It is multiplied by the opacity and blended into the layer below.
    Blend { mode: BlendMode, opacity: u8 },
    /// It multiplies the layer below.
    Mask(MaskKind),
}

impl Composite {
    pub const PLAIN: Self = Self::Blend { mode: BlendMode::Normal, opacity: 255 };
}
