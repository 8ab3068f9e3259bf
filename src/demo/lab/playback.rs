//! A position in a list of steps, which can run by itself.

#[derive(Clone, Debug, PartialEq)]
pub struct Playback {
    /// How many steps have been taken.
    done: usize,
    total: usize,
    playing: bool,
    pub steps_per_second: f64,
    /// The part of the next step that has passed.
    progress: f64,
}

impl Default for Playback {
    /// At the end of no steps.
    fn default() -> Self {
        Self { done: 0, total: 0, playing: false, steps_per_second: 6.0, progress: 0.0 }
    }
}

impl Playback {
    pub fn done(&self) -> usize {
        self.done
    }

    pub fn total(&self) -> usize {
        self.total
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    /// Follows a change of the steps. A finished drawing stays finished.
    pub fn set_total(&mut self, total: usize) {
        self.done = if self.done == self.total { total } else { self.done.min(total) };
        self.total = total;
    }

    /// Pauses after this many steps.
    pub fn seek(&mut self, done: usize) {
        (self.done, self.playing, self.progress) = (done.min(self.total), false, 0.0);
    }

    /// From the end, goes round to the first step.
    pub fn step_forward(&mut self) {
        self.seek(if self.done == self.total { 1 } else { self.done + 1 });
    }

    pub fn step_back(&mut self) {
        self.seek(self.done.saturating_sub(1));
    }

    /// Pauses or plays; from the end, plays again from the start.
    pub fn toggle(&mut self) {
        self.playing = !self.playing;
        if self.playing && self.done == self.total {
            self.done = 0;
        }
    }

    pub fn advance(&mut self, seconds: f64) {
        if self.playing {
            self.progress += seconds * self.steps_per_second;
            self.done = (self.done + self.progress as usize).min(self.total);
            self.progress = self.progress.fract();
            self.playing = self.done < self.total;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(total: usize) -> Playback {
        let mut playback = Playback::default();
        playback.set_total(total);
        playback
    }

    #[test]
    fn plays_from_the_start_at_its_speed_and_stops_at_the_end() {
        let mut playback = of(10);
        playback.toggle();
        (0..4).for_each(|_| playback.advance(0.125));
        assert_eq!((playback.done(), playback.is_playing()), (3, true));
        playback.advance(60.0);
        assert_eq!((playback.done(), playback.is_playing()), (10, false));
    }

    #[test]
    fn stepping_pauses_and_stays_in_range() {
        let mut playback = of(2);
        playback.toggle();
        playback.step_back();
        assert_eq!((playback.done(), playback.is_playing()), (0, false));
        let positions = [(); 3].map(|()| {
            playback.step_forward();
            playback.done()
        });
        assert_eq!(positions, [1, 2, 1]);
    }

    #[test]
    fn an_edit_keeps_the_position_or_the_finished_drawing() {
        let mut playback = of(10);
        playback.set_total(20);
        assert_eq!(playback.done(), 20);
        playback.seek(7);
        playback.set_total(30);
        assert_eq!(playback.done(), 7);
    }
}
