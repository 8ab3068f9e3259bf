//! The forward pass: from the instances of primitives to nodes.

use std::collections::HashMap;

use super::grid::Grid;
use super::lighting::{Surface, lighting};
use super::requests::{self, Instance, Instances, Request};
use super::{EffectPlan, Format, Node, NodeKind, Operation, View, blur, color, neighbours, noise};
use crate::display_list::{self, Compiler, DisplayList};
use crate::effect::{ColorSpace, EdgeMode, Effect, Operator, Primitive, Stage};
use crate::geometry::PixelRect;
use crate::{BlendMode, Color, Limit, Limits, Result, Scene};

/// The longest side of what an effect may read: a canvas's diagonal, and some room. It is within the guard box.
pub(super) const LONGEST_SIDE: u32 = Limits::SIDE / 2 * 3;
/// What a list of draws counts for at least, as it takes the memory of that many steps.
const STEPS_PER_LIST: usize = 8;
/// Drawing the layer again on another grid counts a step for so many of its commands.
const COMMANDS_PER_STEP: usize = 16;

/// The plan that shows `rect` of an effect on a layer. `None` if all of that is transparent.
pub(super) fn build(
    effect: &Effect,
    content: &Scene,
    grid: Grid,
    rect: PixelRect,
    compiler: &mut Compiler,
) -> Result<Option<EffectPlan>> {
    let images = requests::find(effect, grid, rect, compiler)?;
    let mut builder = Builder::default();
    // The view of each instance of each image.
    let mut views: Vec<Vec<View>> = Vec::with_capacity(images.len());
    for (index, instances) in images.iter().enumerate() {
        let mut own = Vec::with_capacity(instances.all.len());
        for instance in &instances.all {
            let nodes_before = builder.nodes.len();
            let view = match index.checked_sub(1) {
                None => builder.draw(content, instance, compiler)?,
                Some(stage) => {
                    let inputs = instance.requests.iter().map(|request| answer(request, &images, &views));
                    builder.primitive(&effect.stages[stage], instance, inputs.collect(), compiler)?
                }
            };
            own.push(view.cropped(instance.wanted));
            compiler.count_effect_steps((builder.nodes.len() - nodes_before) as u64)?;
        }
        views.push(own);
    }
    builder.space = ColorSpace::Srgb;
    let result =
        views.last().and_then(|last| last.first()).map(|&view| builder.apply(Operation::Narrow, view));
    Ok(result.filter(|view| !view.is_transparent()).map(|_| EffectPlan { nodes: builder.nodes }))
}

fn answer(request: &Request, images: &[Instances], views: &[Vec<View>]) -> View {
    let image = request.input.image;
    let view = images[image].index_of(&request.grid).map_or(View::TRANSPARENT, |index| views[image][index]);
    View { is_black: view.is_black || request.input.alpha_only, ..view }.cropped(request.rect)
}

#[derive(Default)]
pub(super) struct Builder {
    nodes: Vec<Node>,
    /// Of each node.
    spaces: Vec<ColorSpace>,
    /// The same node in the other space, once something has needed it.
    converted: HashMap<usize, usize>,
    /// That of the operations that are being added.
    space: ColorSpace,
}

impl Builder {
    pub fn apply(&mut self, operation: Operation, input: View) -> View {
        self.combine(operation, [input, View::TRANSPARENT])
    }

    /// The first over the second. Exporters often put an image over nothing, which is left out.
    pub fn over(&mut self, inputs: [View; 2]) -> View {
        match inputs {
            [only, nothing] | [nothing, only] if nothing.is_transparent() => only,
            _ => self.combine(Operation::OVER, inputs),
        }
    }

    fn combine(&mut self, operation: Operation, inputs: [View; 2]) -> View {
        let inputs = inputs.map(|view| self.in_working_space(view));
        self.add_operation(operation, inputs)
    }

    fn add_operation(&mut self, operation: Operation, inputs: [View; 2]) -> View {
        let (bounds, is_black) = (operation.bounds(inputs), operation.is_black(inputs));
        let format = match operation {
            Operation::Narrow => Format::Bytes,
            _ if is_black => Format::Alpha,
            _ => Format::Color,
        };
        self.add(Node { kind: NodeKind::Computed(operation, inputs), bounds, format }, is_black)
    }

    fn add(&mut self, node: Node, is_black: bool) -> View {
        if node.bounds.is_empty() {
            return View::TRANSPARENT;
        }
        let view = View { node: self.nodes.len(), shift: [0; 2], bounds: node.bounds, is_black };
        self.nodes.push(node);
        self.spaces.push(self.space);
        view
    }

    /// Black is the same in both spaces.
    fn in_working_space(&mut self, view: View) -> View {
        if view.is_black || view.is_transparent() || self.spaces[view.node] == self.space {
            return view;
        }
        if let Some(&node) = self.converted.get(&view.node) {
            return View { node, ..view };
        }
        let whole = View { shift: [0; 2], bounds: self.nodes[view.node].bounds, ..view };
        let node = self.add_operation(color::conversion(self.space), [whole, View::TRANSPARENT]).node;
        self.converted.insert(view.node, node);
        View { node, ..view }
    }

    /// Works in the space that an image is in, for operations that only move its pixels.
    fn keep_space_of(&mut self, view: View) {
        if !view.is_black {
            self.space = self.spaces[view.node];
        }
    }

    fn draw(&mut self, scene: &Scene, instance: &Instance, compiler: &mut Compiler) -> Result<View> {
        let rect = instance.wanted;
        let size = [rect.width() as u32, rect.height() as u32];
        let found = || format!("an effect that reads {}×{} pixels", size[0], size[1]);
        Limit::Side.check(size[0].max(size[1]).into(), LONGEST_SIDE.into(), found)?;
        compiler.count_effect_steps((STEPS_PER_LIST + scene.commands.len() / COMMANDS_PER_STEP) as u64)?;
        // A list's canvas starts at the origin.
        let transform = instance.grid.moved([-f64::from(rect.left), -f64::from(rect.top)]).affine();
        let mut list = Box::<DisplayList>::default();
        compiler.compile_inner(
            scene,
            &display_list::View { size, transform, backdrop: Color::TRANSPARENT },
            &mut list,
        )?;
        let (bounds, is_black) = (list.inked_bounds(), list.is_black());
        self.space = ColorSpace::Srgb;
        let bytes = self.add(Node { kind: NodeKind::Drawn(list), bounds, format: Format::Bytes }, is_black);
        Ok(self.apply(Operation::Widen, bytes.moved([rect.left, rect.top])))
    }

    fn primitive(
        &mut self,
        stage: &Stage,
        instance: &Instance,
        mut inputs: Vec<View>,
        compiler: &mut Compiler,
    ) -> Result<View> {
        self.space = stage.color_space;
        if let Some(tiling) = &instance.tiling {
            inputs.iter().for_each(|&copy| self.keep_space_of(copy));
            inputs = vec![tiling.join(self, &inputs)];
            self.space = stage.color_space;
        }
        let [first, second] = [0, 1].map(|index| inputs.get(index).copied().unwrap_or(View::TRANSPARENT));
        let grid = instance.working_grid();
        let region = grid.pixels_of(stage.region);
        let view = match &stage.primitive {
            Primitive::Blend { mode: BlendMode::Normal, .. }
            | Primitive::Composite { operator: Operator::Over, .. } => self.over([first, second]),
            Primitive::Blend { mode, .. } => self.combine(Operation::Blend(*mode), [first, second]),
            Primitive::Blur { sigma, .. } => blur::blur(self, first, grid.lengths(*sigma)),
            Primitive::ColorMatrix { rows, .. } => self.apply(color::matrix(rows), first),
            Primitive::ComponentTransfer { functions, .. } => self.apply(color::transfer(functions), first),
            Primitive::Composite { operator, .. } => {
                self.combine(color::composite(*operator), [first, second])
            }
            Primitive::Convolve { kernel, .. } => neighbours::convolve(self, first, kernel, region)?,
            Primitive::Dilate { radius, .. } | Primitive::Erode { radius, .. } => {
                let is_greater = matches!(stage.primitive, Primitive::Dilate { .. });
                neighbours::morphology(self, first, neighbours::radius_in_pixels(*radius, grid), is_greater)
            }
            Primitive::Displace { scale, channels, .. } => {
                let map = self.in_working_space(second);
                self.keep_space_of(first);
                self.add_operation(neighbours::displacement(*scale, *channels, grid), [first, map])
            }
            Primitive::Flood(flood) => self.apply(color::flood(*flood, self.space), first),
            Primitive::Image(scene) => self.draw(scene, instance, compiler)?,
            Primitive::Lighting { surface_scale, material, light, color, .. } => {
                let extend = Operation::Extend { rect: region, modes: [EdgeMode::Duplicate; 2] };
                let heights = self.apply(extend, View { is_black: true, ..first });
                let surface =
                    Surface { scale: *surface_scale, material: *material, grid, rect: instance.wanted };
                self.apply(lighting(&surface, *light, color::components(*color, self.space)), heights)
            }
            Primitive::Merge(_) => {
                inputs.iter().fold(View::TRANSPARENT, |below, &above| self.over([above, below]))
            }
            Primitive::Offset { offset, .. } => {
                first.moved(requests::short_move(*offset, grid).unwrap_or_default())
            }
            Primitive::Tile(_) => first,
            Primitive::Turbulence(settings) => {
                self.apply(noise::turbulence(settings, stage.region, grid), first)
            }
        };
        let doublings = instance.doublings().into_iter();
        Ok(doublings.fold(view, |view, (doubling, wanted)| self.apply(doubling, view).cropped(wanted)))
    }
}
