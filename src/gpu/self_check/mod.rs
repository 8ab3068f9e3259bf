//! A quick comparison of a GPU with the reference.
//!
//! A driver compiles a shader anew for each setting of its constants, and can get any one wrong. So
//! the cases use each value of each constant, which a test with injected faults holds them to.

mod cards;
mod effects;

use crate::backend::gpu::Gpu;
use crate::support::error::GpuError;
use crate::{Antialias, Filter, RenderOptions, Renderer, Result, Scene};

const SIDE: u32 = 64;

pub(crate) async fn compare_with_reference(gpu: &Gpu) -> Result<()> {
    let (mut renderer, mut reference) = (Renderer::on_gpu(gpu.clone()).threads(1), Renderer::reference());
    for (case, scene, options) in cases() {
        let actual = renderer.render_async(&scene, &options).await?;
        let expected = reference.render(&scene, &options)?;
        let mut pairs = (0..).zip(expected.pixels().iter().zip(actual.pixels()));
        if let Some((index, _)) = pairs.find(|(_, (expected, actual))| expected != actual) {
            return Err(GpuError::WrongPixels { case, x: index % SIDE, y: index / SIDE }.into());
        }
    }
    Ok(())
}

fn cases() -> Vec<(&'static str, Scene, RenderOptions)> {
    let mode = |antialias| RenderOptions::new().antialias(antialias);
    let usual = || mode(Antialias::Ssaa4);
    let (mut cases, mut card) = (Vec::new(), Scene::new(SIDE, SIDE));
    for (case, add) in cards::STEPS {
        add(&mut card);
        cases.push((case, card.clone(), usual()));
    }
    let mut short_edges = Scene::new(SIDE, SIDE);
    cards::opaque_colors(&mut short_edges);
    cases.extend([
        ("ssaa8", card.clone(), mode(Antialias::Ssaa8)),
        ("the gaussian filter", card.clone(), usual().filter(Filter::Gaussian)),
        ("the cone filter in linear light", card.clone(), usual().filter(Filter::Cone).linear_light(true)),
        ("area", card, mode(Antialias::Area)),
        ("area, with short edges", short_edges, mode(Antialias::Area)),
        ("a path that is drawn in parts", cards::saw(), usual()),
        ("a path that is drawn in parts, by area", cards::saw(), mode(Antialias::Area)),
        ("effects", effects::card(), usual()),
    ]);
    cases
}
