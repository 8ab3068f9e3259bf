//! What `--log-frames` prints, for scripts that drive the window.

use serde_json::json;

use super::state::Demo;
use super::ui::PixelGrid;

/// One line of JSON. `is_resting` says that no frame will follow until something happens.
pub fn line(demo: &Demo, canvas: PixelGrid, is_resting: bool) -> String {
    let (viewer, settings) = (&demo.viewer, demo.viewer.settings[0]);
    let state = json!({
        "view": demo.tab.title().to_lowercase(),
        "resting": is_resting,
        "origin": canvas.origin,
        "size": canvas.size,
        "pixel_size": canvas.pixel_size,
        "transform": viewer.camera.transform(viewer.framing()).as_coeffs(),
        "zoom": viewer.camera.zoom,
        "compare": viewer.layout.name(),
        "backend": settings.backend.name(),
        "aa": settings.antialias.name(),
        "filter": settings.filter_in_use().name(),
        "error": viewer.error,
        "differing": viewer.differing,
        "step": demo.lab.playback.done(),
        "steps": demo.lab.playback.total(),
    });
    format!("{state}\n")
}
