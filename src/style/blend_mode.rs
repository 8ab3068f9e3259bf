//! How a layer meets what lies under it.

crate::support::named::named_enum! {
    /// The blend modes of CSS, and from [`Clear`](Self::Clear) on, the operators of Porter and Duff.
    /// There the *source* is the layer or the draw, and the *destination* is what lies under it.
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
        /// Neither.
        Clear = "clear",
        /// The source alone.
        Source = "source",
        /// The destination alone.
        Destination = "destination",
        /// The destination over the source.
        DestinationOver = "destination-over",
        /// The source, where the destination is.
        SourceIn = "source-in",
        /// The destination, where the source is.
        DestinationIn = "destination-in",
        /// The source, where the destination is not.
        SourceOut = "source-out",
        /// The destination, where the source is not.
        DestinationOut = "destination-out",
        /// The source over the destination, and only there.
        SourceAtop = "source-atop",
        /// The destination over the source, and only there.
        DestinationAtop = "destination-atop",
        /// Each where the other is not.
        Xor = "xor",
        /// The sum of all four channels.
        Plus = "plus",
        /// The product of all four channels.
        Modulate = "modulate",
    }
}

impl BlendMode {
    /// The modes of CSS, which come first in [`ALL`](Self::ALL).
    pub const CSS: &'static [Self] = Self::ALL.split_at(Self::Clear as usize).0;

    /// Whether it is an operator of Porter and Duff's kind, and not a blend mode of CSS.
    pub(crate) fn is_operator(self) -> bool {
        self as u8 >= Self::Clear as u8
    }

    /// Whether a transparent source erases the destination.
    pub(crate) fn erases_where_empty(self) -> bool {
        use BlendMode::*;
        matches!(self, Clear | Source | SourceIn | DestinationIn | SourceOut | DestinationAtop | Modulate)
    }
}

crate::support::named::named_enum! {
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
    /// Its alpha is the coverage of a draw with a blend mode: an index into a display list's stencils.
    Stencil(u32),
}

impl Composite {
    pub const PLAIN: Self = Self::Blend { mode: BlendMode::Normal, opacity: 255 };

    /// Whether a layer with nothing on it erases the one below.
    #[inline]
    pub fn erases_where_empty(self) -> bool {
        match self {
            Self::Blend { mode, .. } => mode.erases_where_empty(),
            Self::Mask(_) => true,
            Self::Stencil(_) => false,
        }
    }
}
