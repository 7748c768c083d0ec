//! A power sequence, as steps.

use crate::PinState;

/// An output of the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// The switch of a supply, by the rail's name. High is on.
    Rail(&'static str),
    /// A control input of the panel such as its reset, by its name. The level is the pin's own.
    Control(&'static str),
    /// The switch of the backlight driver's supply. High is on.
    BacklightSupply,
    /// The backlight's PWM. High is running.
    BacklightPwm,
    /// The backlight's enable. High is lit.
    BacklightEnable,
}

/// A write to the panel's controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// A command of the Display Command Set, and its parameters.
    Dcs(&'static [u8]),
    /// The bytes of a generic write.
    Generic(&'static [u8]),
}

/// One thing that the host does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Drive a line.
    Set(Line, PinState),
    /// Train the link and leave it idle, or stop it.
    Link(bool),
    /// Start or stop the video.
    Video(bool),
    /// Wait at least this many microseconds.
    DelayUs(u32),
    /// Wait for hot-plug detect, for at most this many microseconds.
    WaitForHpdUs(u32),
    /// Send a command.
    Write(Command),
    /// Remember the time under this number, which is below 16.
    Mark(u8),
    /// Fail if too much time has passed since a mark.
    Deadline {
        /// The mark's number.
        mark: u8,
        /// The longest time.
        within_us: u32,
        /// The name of the interval that sets it.
        interval: &'static str,
    },
}

/// The steps that switch a panel on and off. [`Board`](crate::Board) shows how to run them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sequence {
    /// From off to a picture.
    pub on: &'static [Step],
    /// Back again. They end with the time for which the panel must stay off.
    pub off: &'static [Step],
}

impl Sequence {
    /// A sequence.
    pub const fn new(on: &'static [Step], off: &'static [Step]) -> Sequence {
        Sequence { on, off }
    }
}
