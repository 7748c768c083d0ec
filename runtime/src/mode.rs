//! Video timings, and what drivers compute from them.

/// A signal's active level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    /// Active high.
    Positive,
    /// Active low.
    Negative,
}

/// One direction of a mode, in pixels or lines. Interlaced, `active` is of the frame and the rest of one field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axis {
    /// The picture.
    pub active: u32,
    /// The front porch.
    pub front: u32,
    /// The sync pulse.
    pub sync: u32,
    /// The back porch, without the sync pulse.
    pub back: u32,
    /// How far the sync pulse runs past the blanking. It is zero, but in some faulty EDIDs.
    pub overrun: u32,
    /// The sync pulse's polarity, where the spec states it.
    pub polarity: Option<Polarity>,
}

impl Axis {
    /// An axis with no stated polarity.
    pub const fn new(active: u32, front: u32, sync: u32, back: u32) -> Axis {
        Axis { active, front, sync, back, overrun: 0, polarity: None }
    }

    /// Both porches and the sync pulse.
    pub const fn blanking(&self) -> u32 {
        self.front + self.sync + self.back - self.overrun
    }

    /// The picture and the blanking.
    pub const fn total(&self) -> u32 {
        self.active + self.blanking()
    }

    /// Where the sync pulse starts, counted from the start of the picture.
    pub const fn sync_start(&self) -> u32 {
        self.active + self.front
    }

    /// Where the sync pulse ends, counted from the start of the picture.
    pub const fn sync_end(&self) -> u32 {
        self.sync_start() + self.sync
    }
}

/// A video timing, in whole pixels and with the total clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mode {
    /// Its name in the spec.
    pub name: &'static str,
    /// A line.
    pub horizontal: Axis,
    /// A frame.
    pub vertical: Axis,
    /// Whether a frame is two fields.
    pub is_interlaced: bool,
    pub(crate) clock_hz: u64,
}

impl Mode {
    /// A progressive mode.
    pub const fn new(name: &'static str, pixel_clock_hz: u64, horizontal: Axis, vertical: Axis) -> Mode {
        Mode { name, horizontal, vertical, is_interlaced: false, clock_hz: pixel_clock_hz }
    }

    /// The pixel clock.
    ///
    /// # Panics
    /// Above 4.29 GHz, which only [`Mode::pixel_clock_khz`] can give.
    pub const fn pixel_clock_hz(&self) -> u32 {
        narrow(self.clock_hz)
    }

    /// The pixel clock, to the nearest kHz.
    pub const fn pixel_clock_khz(&self) -> u32 {
        nearest(self.clock_hz, 1000)
    }

    /// Lines a second, to the nearest Hz.
    pub const fn line_rate_hz(&self) -> u32 {
        nearest(self.clock_hz, self.horizontal.total() as u64)
    }

    /// Frames a second, or fields where interlaced, to the nearest mHz.
    pub const fn refresh_millihz(&self) -> u32 {
        let (total, blanking) = (self.vertical.total() as u64, self.vertical.blanking() as u64);
        let (fields, lines) = if self.is_interlaced { (2, total + blanking + 1) } else { (1, total) };
        nearest(self.clock_hz * 1000 * fields, self.horizontal.total() as u64 * lines)
    }

    /// The same timing at the clock that a board really makes.
    pub const fn at_clock(&self, pixel_clock_hz: u32) -> Mode {
        Mode { clock_hz: pixel_clock_hz as u64, ..*self }
    }

    /// One link's share of the clock, to the nearest Hz, and of each line. `None` if a line does not divide evenly.
    pub const fn per_link(&self, links: u32) -> Option<Mode> {
        let Axis { active, front, sync, back, overrun, polarity } = self.horizontal;
        if links == 0 || (active % links) | (front % links) | (sync % links) | (back % links) | (overrun % links) != 0 {
            return None;
        }
        let share = Axis::new(active / links, front / links, sync / links, back / links);
        let horizontal = Axis { overrun: overrun / links, polarity, ..share };
        Some(Mode { horizontal, clock_hz: (self.clock_hz + links as u64 / 2) / links as u64, ..*self })
    }
}

/// A quotient, or zero for a timing with no pixels.
const fn nearest(dividend: u64, divisor: u64) -> u32 {
    match (dividend + divisor / 2).checked_div(divisor) {
        Some(quotient) => narrow(quotient),
        None => 0,
    }
}

const fn narrow(figure: u64) -> u32 {
    assert!(figure <= u32::MAX as u64, "this figure needs more than 32 bits");
    figure as u32
}
