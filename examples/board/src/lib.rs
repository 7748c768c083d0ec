//! Stands for your chip's HAL, on QEMU's LM3S6965: a clock, a delay, and pins that print what they do.

#![no_std]

use core::convert::Infallible;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, hprintln};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use panic_semihosting as _;

/// The core runs at 12.5 MHz after a reset.
const NS_PER_TICK: u64 = 80;
const COUNTER_MASK: u32 = 0x00FF_FFFF;

static TICKS: AtomicU32 = AtomicU32::new(0);

/// Starts the clock.
pub fn init() -> Delay {
    let mut timer = cortex_m::Peripherals::take().expect("init runs once").SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(COUNTER_MASK);
    timer.clear_current();
    timer.enable_counter();
    Delay
}

/// The counter runs down and has 24 bits, so this must be called once a second.
fn now_ns() -> u64 {
    let earlier = TICKS.load(Relaxed);
    let ticks = earlier.wrapping_add(SYST::get_current().wrapping_neg().wrapping_sub(earlier) & COUNTER_MASK);
    TICKS.store(ticks, Relaxed);
    u64::from(ticks) * NS_PER_TICK
}

/// Microseconds since `init`.
pub fn now_us() -> u32 {
    (now_ns() / 1000) as u32
}

/// Prints an event and its time.
pub fn trace(name: &str, is_on: bool) {
    hprintln!("{} {}.{}", now_us(), name, if is_on { "on" } else { "off" });
}

/// Leaves QEMU.
pub fn exit() -> ! {
    debug::exit(debug::EXIT_SUCCESS);
    unreachable!("QEMU has ended")
}

/// A busy wait.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, time: u32) {
        let end = now_ns() + u64::from(time) + NS_PER_TICK;
        while now_ns() < end {}
    }
}

/// An output, by its name in the trace.
pub struct Pin(pub &'static str);

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        trace(self.0, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        trace(self.0, true);
        Ok(())
    }
}
