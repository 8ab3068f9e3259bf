//! Effects: the same bytes everywhere, the right values, and bounded work.

mod limits;
mod parity;
mod values;

use isopix::effect::Primitive;
use isopix::{Effect, Scene};

fn effect_of(primitive: Primitive) -> Effect {
    let mut effect = Effect::new();
    effect.add(primitive);
    effect
}

fn scene_with(size: [u32; 2], effect: Effect, draw: impl FnOnce(&mut Scene)) -> Scene {
    let mut scene = Scene::new(size[0], size[1]);
    scene.push_effect(effect);
    draw(&mut scene);
    scene.pop();
    scene
}
