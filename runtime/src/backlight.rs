//! The backlight and its dimming.

use crate::Range;

const WHOLE_PPM: u64 = 1_000_000;

/// What lights the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BacklightKind {
    /// LEDs, bare or with their driver.
    Led,
    /// A cold-cathode lamp.
    Ccfl,
}

/// A backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backlight {
    /// What lights the picture.
    pub kind: BacklightKind,
    /// How many lamps or strings there are, where the spec states it.
    pub strings: Option<u32>,
    /// The current of one lamp or string.
    pub current_ua: Range<i32>,
    /// The voltage across one lamp or string.
    pub voltage_mv: Range<i32>,
    /// The power of the whole backlight.
    pub power_uw: Range<u32>,
    /// The driver's supply.
    pub supply_mv: Range<i32>,
    /// The PWM input's frequency.
    pub pwm_frequency_hz: Range<u32>,
    /// The PWM input's duty cycle.
    pub pwm_duty_ppm: Range<u32>,
}

impl Backlight {
    /// A backlight with no figures.
    pub const fn new(kind: BacklightKind) -> Backlight {
        Backlight {
            kind,
            strings: None,
            current_ua: Range::UNKNOWN,
            voltage_mv: Range::UNKNOWN,
            power_uw: Range::UNKNOWN,
            supply_mv: Range::UNKNOWN,
            pwm_frequency_hz: Range::UNKNOWN,
            pwm_duty_ppm: Range::UNKNOWN,
        }
    }

    /// Whether the PWM input is known to work at this frequency.
    pub const fn accepts_pwm(&self, frequency_hz: u32) -> bool {
        self.pwm_frequency_hz.contains(frequency_hz)
    }

    /// The shortest and the longest pulse for a timer with this many ticks in a period, both rounded inwards.
    /// `None` if the duty cycle is unknown, or if no whole number of ticks lies within it.
    pub const fn pulse_limits(&self, period_ticks: u32) -> Option<(u32, u32)> {
        let (Some(least), Some(most)) = (self.pwm_duty_ppm.lowest(), self.pwm_duty_ppm.highest()) else { return None };
        let period = period_ticks as u64;
        let most = if most as u64 > WHOLE_PPM { WHOLE_PPM } else { most as u64 };
        let (shortest, longest) = ((period * least as u64).div_ceil(WHOLE_PPM), period * most / WHOLE_PPM);
        if shortest <= longest { Some((shortest as u32, longest as u32)) } else { None }
    }
}
