//! What the lab draws: one primitive, its handles and its settings.

use kurbo::Point;

use crate::classic::{
    Anchor, CircleAlgorithm, ConicAlgorithm, Connectivity, Edges, EllipseAlgorithm, FillAlgorithm,
    LineAlgorithm, LineFilter, Opening, Pen, Pixel, PushOrder, RegionAlgorithm, SmoothAlgorithm, SpanEnd,
    Ties,
};
use crate::{Color, FillRule};

/// The columns and rows of the lab's grid.
pub const GRID: [u32; 2] = [32, 28];
pub const PAPER: Color = Color::WHITE;
/// The colour of the wall that a seed fill starts in, and at which a boundary fill stops.
pub const WALL: Color = Color::rgb(38, 44, 66);
pub const INKS: [Color; 6] = [
    Color::rgb(74, 108, 247),
    Color::rgb(20, 178, 152),
    Color::rgb(250, 184, 50),
    Color::rgb(238, 72, 128),
    Color::rgb(146, 78, 210),
    WALL,
];
/// What the clear bits of an opaque pattern paint.
pub const PATTERN_GROUND: Color = Color::rgb(255, 236, 179);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Line,
    Polyline,
    Circle,
    Ellipse,
    Parabola,
    Hyperbola,
    Polygon,
    SmoothLine,
    FloodFill,
    BoundaryFill,
}

impl Kind {
    pub const ALL: [Self; 10] = [
        Self::Line,
        Self::Polyline,
        Self::Circle,
        Self::Ellipse,
        Self::Parabola,
        Self::Hyperbola,
        Self::Polygon,
        Self::SmoothLine,
        Self::FloodFill,
        Self::BoundaryFill,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Line => "Line",
            Self::Polyline => "Polyline",
            Self::Circle => "Circle",
            Self::Ellipse => "Ellipse",
            Self::Parabola => "Parabola",
            Self::Hyperbola => "Hyperbola",
            Self::Polygon => "Polygon fill",
            Self::SmoothLine => "Smooth line",
            Self::FloodFill => "Flood fill",
            Self::BoundaryFill => "Boundary fill",
        }
    }

    /// Whether the first handle is a centre or vertex that the others are measured from.
    pub fn is_curve(self) -> bool {
        matches!(self, Self::Circle | Self::Ellipse | Self::Parabola | Self::Hyperbola)
    }

    /// Whether the first handle is a seed and the others are the corners of its wall.
    pub fn is_seed_fill(self) -> bool {
        matches!(self, Self::FloodFill | Self::BoundaryFill)
    }

    pub fn has_vertices(self) -> bool {
        matches!(self, Self::Polyline | Self::Polygon) || self.is_seed_fill()
    }

    fn first_handles(self) -> Vec<Pixel> {
        match self {
            Self::Line | Self::SmoothLine => vec![[3, 8], [28, 19]],
            Self::Polyline => vec![[3, 21], [10, 5], [19, 22], [28, 9]],
            Self::Circle => vec![[15, 13], [26, 13]],
            Self::Ellipse => vec![[15, 13], [28, 21]],
            Self::Parabola => vec![[15, 23], [27, 4]],
            Self::Hyperbola => vec![[15, 13], [20, 17]],
            Self::Polygon => vec![[17, 17], [8, 25], [3, 15], [8, 2], [15, 11], [20, 2], [29, 19]],
            Self::FloodFill | Self::BoundaryFill => {
                vec![[11, 15], [4, 8], [12, 4], [16, 12], [22, 5], [27, 13], [21, 23], [7, 22]]
            }
        }
    }
}

/// A primitive and the settings of every kind, so that they survive a change of kind.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub kind: Kind,
    pub handles: Vec<Pixel>,
    pub color: Color,
    pub line_algorithm: LineAlgorithm,
    pub circle_algorithm: CircleAlgorithm,
    pub ellipse_algorithm: EllipseAlgorithm,
    pub fill_algorithm: FillAlgorithm,
    pub region_algorithm: RegionAlgorithm,
    pub conic_algorithm: ConicAlgorithm,
    pub smooth_algorithm: SmoothAlgorithm,
    pub filter: LineFilter,
    pub smooth_width: f64,
    pub order: PushOrder,
    pub span_end: SpanEnd,
    pub ties: Ties,
    pub closed: bool,
    pub filled: bool,
    pub opening: Opening,
    pub rule: FillRule,
    pub edges: Edges,
    pub connectivity: Connectivity,
    /// Whether a seed fill brings a wall of its own.
    pub walled: bool,
    pub pen: Pen,
    /// The rows of a bit pattern.
    pub pattern: Option<&'static str>,
    pub pattern_is_opaque: bool,
    pub anchor: Anchor,
}

impl Default for Figure {
    fn default() -> Self {
        Self {
            kind: Kind::Line,
            handles: Kind::Line.first_handles(),
            color: INKS[0],
            line_algorithm: LineAlgorithm::default(),
            circle_algorithm: CircleAlgorithm::default(),
            ellipse_algorithm: EllipseAlgorithm::default(),
            fill_algorithm: FillAlgorithm::default(),
            region_algorithm: RegionAlgorithm::default(),
            conic_algorithm: ConicAlgorithm::default(),
            smooth_algorithm: SmoothAlgorithm::default(),
            filter: LineFilter::default(),
            smooth_width: 1.5,
            order: PushOrder::default(),
            span_end: SpanEnd::default(),
            ties: Ties::default(),
            closed: false,
            filled: false,
            opening: Opening::Right,
            rule: FillRule::default(),
            edges: Edges::default(),
            connectivity: Connectivity::default(),
            walled: true,
            pen: Pen::default(),
            pattern: None,
            pattern_is_opaque: false,
            anchor: Anchor::default(),
        }
    }
}

impl Figure {
    pub fn set_kind(&mut self, kind: Kind) {
        if !(kind == self.kind || kind.is_seed_fill() && self.kind.is_seed_fill()) {
            self.handles = kind.first_handles();
            self.opening = if kind == Kind::Parabola { Opening::Up } else { Opening::Right };
        }
        self.kind = kind;
    }

    /// Whether a pattern applies to it, and not a pen.
    pub fn is_area(&self) -> bool {
        let is_disc = self.filled && matches!(self.kind, Kind::Circle | Kind::Ellipse);
        is_disc || self.kind == Kind::Polygon || self.kind.is_seed_fill()
    }

    /// The filter, if it is a smooth line that has one.
    pub fn active_filter(&self) -> Option<LineFilter> {
        (self.kind == Kind::SmoothLine && self.smooth_algorithm != SmoothAlgorithm::Wu).then_some(self.filter)
    }

    /// Whether a place is on a smooth line's rectangle. Whole numbers are pixel centres.
    pub fn is_under_filter(&self, place: Point) -> bool {
        let [from, to] =
            [0, 1].map(|end| Point::new(self.handles[end][0].into(), self.handles[end][1].into()));
        let (axis, offset) = (to - from, place - from);
        let between_ends = match self.smooth_algorithm {
            SmoothAlgorithm::Area => (0.0..axis.hypot2()).contains(&axis.dot(offset)),
            // The table knows nothing of ends.
            _ => true,
        };
        between_ends && axis.cross(offset).abs() < axis.hypot() * self.smooth_width / 2.0
    }

    /// The columns and rows between the first two handles.
    pub fn extent(&self) -> [u32; 2] {
        [0, 1].map(|axis| self.handles[0][axis].abs_diff(self.handles[1][axis]))
    }

    pub fn radius(&self) -> u32 {
        let [across, down] = self.extent().map(f64::from);
        across.hypot(down).round() as u32
    }

    /// The corners of a seed fill's own wall.
    pub fn wall(&self) -> Option<&[Pixel]> {
        (self.kind.is_seed_fill() && self.walled).then(|| &self.handles[1..])
    }

    pub fn visible_handles(&self) -> &[Pixel] {
        if self.kind.is_seed_fill() && !self.walled { &self.handles[..1] } else { &self.handles }
    }

    /// The handle nearest a place on the grid, if one is within reach.
    pub fn handle_near(&self, place: [f64; 2]) -> Option<usize> {
        let distances = self.visible_handles().iter().map(|&handle| distance(handle, place));
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.filter(|&(_, distance)| distance <= 1.2).map(|(index, _)| index)
    }

    /// Moves a handle, within the grid. A curve's centre takes the curve along.
    pub fn move_handle(&mut self, index: usize, to: Pixel) {
        let Some(&from) = self.handles.get(index) else { return };
        let to = on_grid(to);
        if index == 0 && self.kind.is_curve() {
            self.handles[1] = [0, 1].map(|axis| self.handles[1][axis] + to[axis] - from[axis]);
            // Mirrored about the centre, the handle means the same and can still be reached.
            for axis in [0, 1] {
                if on_grid(self.handles[1])[axis] != self.handles[1][axis] {
                    self.handles[1][axis] = 2 * to[axis] - self.handles[1][axis];
                }
            }
            self.handles[1] = on_grid(self.handles[1]);
        }
        self.handles[index] = to;
    }

    /// Adds a vertex where it lengthens the outline least.
    pub fn add_vertex(&mut self, at: Pixel) {
        if !self.kind.has_vertices() || self.visible_handles().len() == 1 {
            return;
        }
        let (at, first) = (on_grid(at), usize::from(self.kind.is_seed_fill()));
        let (ring, is_open) = (&self.handles[first..], self.kind == Kind::Polyline && !self.closed);
        let apart = |a: Pixel, b: Pixel| f64::from(a[0] - b[0]).hypot(f64::from(a[1] - b[1]));
        let detour = |index: usize| {
            let (before, after) = (ring[(index + ring.len() - 1) % ring.len()], ring[index % ring.len()]);
            match index {
                0 if is_open => apart(at, after),
                _ if is_open && index == ring.len() => apart(before, at),
                _ => apart(before, at) + apart(at, after) - apart(before, after),
            }
        };
        let best = (0..=ring.len()).min_by(|&a, &b| detour(a).total_cmp(&detour(b))).unwrap_or(0);
        self.handles.insert(first + best, at);
    }

    /// Removes a vertex, unless the figure needs it.
    pub fn remove_vertex(&mut self, index: usize) {
        let (first, fewest) = match self.kind {
            Kind::Polyline => (0, 2),
            Kind::Polygon => (0, 3),
            Kind::FloodFill | Kind::BoundaryFill => (1, 4),
            _ => return,
        };
        if (first..self.handles.len()).contains(&index) && self.handles.len() > fewest {
            self.handles.remove(index);
        }
    }

    /// The name of the algorithm in use, and its recurrence.
    pub fn method(&self) -> (&'static str, &'static str) {
        match self.kind {
            Kind::Line | Kind::Polyline => (self.line_algorithm.name(), self.line_algorithm.recurrence()),
            Kind::Circle => (self.circle_algorithm.name(), self.circle_algorithm.recurrence()),
            Kind::Ellipse => (self.ellipse_algorithm.name(), self.ellipse_algorithm.recurrence()),
            Kind::Parabola => (self.conic_algorithm.name(), self.conic_algorithm.parabola_recurrence()),
            Kind::Hyperbola => (self.conic_algorithm.name(), self.conic_algorithm.hyperbola_recurrence()),
            Kind::SmoothLine => (self.smooth_algorithm.name(), self.smooth_algorithm.recurrence()),
            Kind::Polygon => (self.fill_algorithm.name(), self.fill_algorithm.recurrence()),
            Kind::FloodFill | Kind::BoundaryFill => {
                (self.region_algorithm.name(), self.region_algorithm.recurrence())
            }
        }
    }
}

fn on_grid(pixel: Pixel) -> Pixel {
    [0, 1].map(|axis| pixel[axis].clamp(0, GRID[axis] as i32 - 1))
}

/// From a pixel's centre to a place on the grid.
fn distance([x, y]: Pixel, place: [f64; 2]) -> f64 {
    (f64::from(x) + 0.5 - place[0]).hypot(f64::from(y) + 0.5 - place[1])
}
