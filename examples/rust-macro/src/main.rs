//! Powers an eDP panel on, off and on again, with constants from `panel!`.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use specc_rt::{Board, Line, Panel, PinState, Sequence, panel};

const LCD: Panel = panel!(<LCD>);
const SEQUENCE: Sequence = LCD.sequence.expect("the spec has a sequence");
const _: () = assert!(LCD.backlight.expect("the spec has a backlight").accepts_pwm(1000));

/// QEMU has no panel, so this stands for how long one takes to raise hot-plug detect.
const HPD_AFTER_US: u32 = 80_000;

struct Laptop {
    powered_at: u32,
}

impl Board for Laptop {
    type Error = Infallible;

    fn now_us(&mut self) -> u32 {
        board::now_us()
    }

    fn hpd(&mut self) -> Result<Option<bool>, Infallible> {
        let is_high = board::now_us() - self.powered_at >= HPD_AFTER_US;
        if is_high {
            board::trace("hpd", true);
        }
        Ok(Some(is_high))
    }

    fn set_video(&mut self, is_on: bool) -> Result<(), Infallible> {
        board::Pin("video").set_state(is_on.into())
    }

    fn set_line(&mut self, line: Line, level: PinState) -> Result<(), Infallible> {
        let name = match line {
            Line::Rail(name) => {
                self.powered_at = board::now_us();
                name
            }
            Line::BacklightSupply => "supply",
            Line::BacklightPwm => "pwm",
            Line::BacklightEnable => "enable",
            _ => panic!("this board has no such line"),
        };
        board::Pin(name).set_state(level)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut delay, mut laptop) = (board::init(), Laptop { powered_at: 0 });
    for way in [Sequence::power_on, Sequence::power_off, Sequence::power_on] {
        way(&SEQUENCE, &mut laptop, &mut delay).expect("each step succeeds");
    }
    board::exit()
}
