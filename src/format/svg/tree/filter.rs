//! SVG's filters as one effect. Values out of range are taken as Chromium takes them.

use kurbo::{Affine, Vec2};

use super::{Nodes, NonZeroRect, number};
use crate::Color;
use crate::effect::{ColorSpace, EdgeMode, Effect, Input, Kernel, Noise, Primitive, Transfer};

/// A list of filters. It is one effect, so that nothing is rounded to bytes between them.
pub struct Filter {
    pub effect: Effect,
    /// For each `<feImage>`: its result, whose primitive is still blank, what it shows, and where.
    pub pictures: Vec<(Input, Nodes, Affine)>,
    /// Of each filter in turn.
    pub reaches: Vec<Reach>,
    /// Roughly its memory, in segments of a path.
    pub weight: usize,
    output: Input,
}

/// How far a filter's result may extend.
#[derive(Clone, Copy)]
pub enum Reach {
    Region(NonZeroRect),
    /// A function of CSS has no region. It draws its input, and a copy that is moved and blurred, if any.
    Content {
        offset: Vec2,
        sigma: f64,
    },
}

/// A negative size leaves it empty.
#[derive(Clone, Copy)]
pub struct Region {
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

/// What a primitive reads.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Graphic,
    Alpha,
    /// That of an earlier primitive of the same filter.
    Result(usize),
}

pub enum Operation {
    Primitive(Primitive),
    DropShadow { input: Input, offset: Vec2, sigma: Vec2, color: Color },
    Picture(Nodes),
}

/// One filter, which is being added to a list.
pub struct Chain<'f> {
    filter: &'f mut Filter,
    source: Input,
    pub region: Region,
    results: Vec<(Input, Region)>,
}

impl Filter {
    pub fn new() -> Self {
        Self {
            effect: Effect::new(),
            pictures: Vec::new(),
            reaches: Vec::new(),
            weight: 0,
            output: Input::SOURCE,
        }
    }

    /// Starts a filter that reads the result of those before it.
    pub fn chain(&mut self, reach: Reach) -> Chain<'_> {
        let region = match reach {
            Reach::Region(rect) => {
                Region { corner: [rect.x(), rect.y()], size: [rect.width(), rect.height()] }
            }
            Reach::Content { .. } => Region::BOUNDLESS,
        };
        self.reaches.push(reach);
        // The filter before keeps its own region.
        let source = match self.output {
            Input::SOURCE => Input::SOURCE,
            output => self.effect.add(Primitive::Merge(vec![output])),
        };
        self.effect.set_region(source, region.rect());
        self.output = source;
        Chain { filter: self, source, region, results: Vec::new() }
    }
}

impl Chain<'_> {
    pub fn input(&self, source: Source) -> Input {
        match source {
            Source::Graphic => self.source,
            Source::Alpha => self.source.alpha(),
            Source::Result(index) => self.results[index].0,
        }
    }

    /// `stated` is what the primitive gives of its `x`, `y`, `width` and `height`.
    pub fn add(
        &mut self,
        operation: Operation,
        sources: &[Source],
        stated: [Option<f32>; 4],
        space: ColorSpace,
    ) {
        // By default it covers the results that it reads, unless it reads anything else or is a tile.
        let covered = sources.iter().map(|source| match (source, &operation) {
            (_, Operation::Primitive(Primitive::Tile(_))) | (Source::Graphic | Source::Alpha, _) => None,
            (Source::Result(index), _) => Some(self.results[*index].1),
        });
        let Region { corner: [x, y], size: [width, height] } =
            covered.reduce(|all, more| Some(all?.union(more?))).flatten().unwrap_or(self.region);
        let [x, y, width, height] = std::array::from_fn(|at| stated[at].unwrap_or([x, y, width, height][at]));
        let subregion = Region { corner: [x, y], size: [width, height] };

        let Filter { effect, pictures, weight, output, .. } = self.filter;
        *weight += 16 + sources.len() + operation.numbers();
        effect.set_color_space(space);
        *output = match operation {
            Operation::Primitive(primitive) => effect.add(primitive),
            Operation::DropShadow { input, offset, sigma, color } => {
                effect.add_drop_shadow(input, offset, sigma, color)
            }
            Operation::Picture(content) => {
                let result = effect.add(Operation::BLANK);
                pictures.push((result, content, Affine::translate(subregion.rect().origin().to_vec2())));
                result
            }
        };
        effect.set_region(*output, subregion.rect().intersect(self.region.rect()));
        self.results.push((*output, subregion));
    }
}

impl Region {
    const BOUNDLESS: Self = Self { corner: [-1e18; 2], size: [2e18; 2] };

    fn union(self, other: Self) -> Self {
        let corner = [0, 1].map(|axis| self.corner[axis].min(other.corner[axis]));
        let end = |region: Self, axis: usize| region.corner[axis] + region.size[axis];
        Self { corner, size: [0, 1].map(|axis| end(self, axis).max(end(other, axis)) - corner[axis]) }
    }

    fn rect(self) -> kurbo::Rect {
        let ([x, y], [width, height]) =
            (self.corner.map(number), self.size.map(|side| number(side).max(0.0)));
        kurbo::Rect::from_origin_size((x, y), (width, height))
    }
}

impl Operation {
    pub const BLANK: Primitive = Primitive::Flood(Color::TRANSPARENT);

    /// A negative length counts as none.
    pub fn lengths([x, y]: [f32; 2]) -> Vec2 {
        Vec2::new(number(x).max(0.0), number(y).max(0.0))
    }

    /// A negative frequency makes both zero.
    pub fn noise(frequency: [f32; 2], octaves: i32, seed: f32, fractal: bool, stitch: bool) -> Primitive {
        let [x, y] = frequency.map(number);
        let frequency = if x >= 0.0 && y >= 0.0 { Vec2::new(x, y) } else { Vec2::ZERO };
        Primitive::Turbulence(Noise {
            frequency,
            octaves: octaves.max(0) as u32,
            seed: seed as i32,
            fractal,
            stitch,
        })
    }

    /// Those in its lists.
    fn numbers(&self) -> usize {
        let length = |function: &Transfer| match function {
            Transfer::Table(values) | Transfer::Discrete(values) => values.len(),
            _ => 0,
        };
        match self {
            Self::Primitive(Primitive::Convolve { kernel, .. }) => kernel.weights.len(),
            Self::Primitive(Primitive::ComponentTransfer { functions, .. }) => {
                functions.iter().map(length).sum()
            }
            _ => 0,
        }
    }
}

/// `None` if the weights or the target do not fit the order, which is the columns and the rows.
pub fn kernel(
    weights: &[f32],
    order: [u32; 2],
    target: [Option<i32>; 2],
    divisor: Option<f32>,
) -> Option<Kernel> {
    let order = order.map(|side| side as usize);
    let [column, row] = [0, 1].map(|axis| {
        let place = target[axis].map_or(Some(order[axis] / 2), |given| usize::try_from(given).ok());
        place.filter(|&place| place < order[axis])
    });
    if order[0].checked_mul(order[1]) != Some(weights.len()) {
        return None;
    }
    let weights = weights.iter().copied().map(number);
    // Weights that cancel as they are written may not quite do so as `f32`.
    let total = Some(weights.clone().sum::<f64>()).filter(|total| total.abs() > 1e-6);
    let divisor = divisor.map(number).filter(|&divisor| divisor != 0.0).or(total).unwrap_or(1.0);
    Some(Kernel {
        target: [column?, row?],
        weights: weights.map(|weight| weight / divisor).collect(),
        columns: order[0],
        bias: 0.0,
        edge_mode: EdgeMode::Duplicate,
        preserve_alpha: false,
    })
}
