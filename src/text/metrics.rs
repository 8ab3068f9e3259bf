//! The heights of a face: those of its lines, its baselines and its decorations.

use skrifa::raw::types::F48Dot16;

use super::Face;

/// Where a browser centres an underline, below the baseline, and how thick it makes it, in ems.
pub const BROWSER_UNDERLINE: [f64; 2] = [0.12, 0.1];
/// The room that an underline must leave under the baseline, in ems.
const LEAST_UNDERLINE_GAP: f64 = 0.05;

/// In the font's units, upwards from the baseline. What a font does not state has the default of CSS.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Metrics {
    pub em: f32,
    pub ascent: f32,
    /// Below the baseline, so negative.
    pub descent: f32,
    pub line_gap: f32,
    pub x_height: Option<f32>,
    /// The middle of the line.
    pub underline: f32,
    pub line_through: Option<f32>,
    /// Of every decoration.
    pub thickness: f32,
    /// How far a subscript is lowered.
    pub subscript: f32,
    pub superscript: f32,
}

impl Face {
    pub fn metrics(&self) -> Metrics {
        let (general, style) = (self.font().metrics(), self.font().style_metrics());
        let (line, em) = (general.h_line().unwrap_or_default(), f32::from(self.units_per_em()));
        let whole = |units: F48Dot16| units.to_f32().round();
        let [underline, thickness] =
            self.underline().map_or([-(em / 9.0).trunc(), 0.0], |line| line.map(f32::round));
        Metrics {
            em,
            ascent: whole(line.ascender),
            descent: whole(line.descender),
            line_gap: whole(line.line_gap),
            x_height: general.x_height.map(whole),
            underline,
            line_through: style.strike_through.map(|line| whole(line.position)),
            thickness: if thickness > 0.0 { thickness } else { (em / 12.0).trunc() },
            subscript: style.subscript.map_or((em / 5.0).round(), |script| whole(script.y_offset)),
            superscript: style.superscript.map_or((em / 3.0).round(), |script| whole(script.y_offset)),
        }
    }

    /// Its position and thickness. One that would crowd the letters is moved to where a browser draws it.
    fn underline(&self) -> Option<[f32; 2]> {
        let of = |font: &skrifa::Font| {
            font.style_metrics().underline.map(|line| [line.position.to_f32(), line.thickness.to_f32()])
        };
        let (varied, usual) = (of(self.font())?, of(&self.font().default_instance())?);
        let em = f64::from(self.units_per_em());
        if f64::from(-usual[0] - usual[1] / 2.0) >= LEAST_UNDERLINE_GAP * em {
            return Some(varied);
        }
        let browsers = [-BROWSER_UNDERLINE[0], BROWSER_UNDERLINE[1]].map(|ems| (ems * em).round() as f32);
        Some([0, 1].map(|part| browsers[part] + (varied[part] - usual[part])))
    }
}
