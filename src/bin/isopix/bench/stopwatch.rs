//! Timing frames.

use std::time::{Duration, Instant};

use isopix::diagnostics::difference::Difference;
use isopix::{Backend, FrameStats, Pixmap, RenderOptions, Renderer, Scene};

/// A tuned path's first frame also allocates and compiles shaders, so it gets this many however slow.
const LEAST_FRAMES: u32 = 3;

pub struct Stopwatch {
    renderers: Vec<(Backend, Renderer)>,
    judge: Renderer,
    budget: Duration,
}

/// One back end's frames of one scene.
pub struct Timing {
    pub backend: Backend,
    pub threads: usize,
    pub size: [u32; 2],
    pub shapes: usize,
    pub frames: u32,
    pub first: Duration,
    pub best: Duration,
    /// Those of the best frame.
    pub stats: FrameStats,
}

impl Stopwatch {
    /// Each renderer repeats a frame until it has used up `budget`.
    pub fn new(renderers: Vec<(Backend, Renderer)>, judge: Renderer, budget: Duration) -> Self {
        Self { renderers, judge, budget }
    }

    /// Fails if any frame is not the reference's.
    pub fn time(&mut self, scene: &Scene, options: &RenderOptions) -> Result<Vec<Timing>, String> {
        // If the reference is timed first, its first frame serves.
        let mut expected = match self.renderers.first() {
            Some((Backend::Reference, _)) => None,
            _ => Some(self.judge.render(scene, options).map_err(|error| error.to_string())?),
        };
        let time_one = |(backend, renderer): &mut (Backend, Renderer)| {
            let least_frames = if *backend == Backend::Reference { 1 } else { LEAST_FRAMES };
            let (mut image, began) = (Pixmap::default(), Instant::now());
            let mut timing = Timing::unstarted(*backend, renderer, scene);
            while timing.frames < least_frames || began.elapsed() < self.budget {
                let start = Instant::now();
                renderer.render_to(scene, options, &mut image).map_err(|error| error.to_string())?;
                timing.add(start.elapsed(), renderer.stats(), &image);
                if let Some(difference) =
                    Difference::between(expected.get_or_insert_with(|| image.clone()), &image)
                {
                    return Err(format!("{backend} differs from the reference, {difference}"));
                }
            }
            Ok(timing)
        };
        self.renderers.iter_mut().map(time_one).collect()
    }
}

impl Timing {
    fn unstarted(backend: Backend, renderer: &Renderer, scene: &Scene) -> Self {
        Self {
            backend,
            threads: renderer.thread_count(),
            size: [0, 0],
            shapes: scene.draw_count(),
            frames: 0,
            first: Duration::ZERO,
            best: Duration::MAX,
            stats: FrameStats::default(),
        }
    }

    fn add(&mut self, time: Duration, stats: &FrameStats, image: &Pixmap) {
        if self.frames == 0 {
            (self.first, self.size) = (time, [image.width(), image.height()]);
        }
        if time < self.best {
            (self.best, self.stats) = (time, stats.clone());
        }
        self.frames += 1;
    }
}
