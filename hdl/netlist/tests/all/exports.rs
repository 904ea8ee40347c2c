//! The Verilog that is printed for people.

use panelbench_netlist::primitives::Register;
use panelbench_netlist::{Comments, Verilog, top};
use rust_hdl::prelude::*;

/// What the lamp does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, LogicState)]
enum Light {
    /// Nothing shows.
    Off,
    Slow,
    Fast,
}

/// Blinks. See [`Timer`].
///
/// verilator lint_off is no order here.
#[derive(LogicBlock, Default)]
struct Lamp {
    /// Any clock.
    pub clock: Signal<In, Clock>,
    pub key: Signal<In, Bits<8>>,
    pub lit: Signal<Out, Bit>,
    light: Register<Light>,
    slow: Timer,
    fast: Timer,
    wrapper: Wrapper,
    unread: Register<Bits<8>>,
    never_set: Register<Bit>,
}

/// Ticks now and then.
#[derive(LogicBlock)]
struct Timer {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<Out, Bit>,
    count: Register<Bits<8>>,
    /// The highest count.
    last: Constant<Bits<8>>,
}

#[derive(LogicBlock, Default)]
struct Wrapper {
    pub given: Signal<In, Bit>,
    pub passed: Signal<Out, Bit>,
}

impl Default for Timer {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            count: Register::default(),
            last: Constant::new(bits(99)),
        }
    }
}

impl Logic for Timer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count);
        self.tick.next = self.count.q.val() == self.last.val();
        self.count.d.next = self.count.q.val() + 1;
        if self.tick.val() {
            self.count.d.next = 0.into();
        }
    }
}

impl Logic for Wrapper {
    #[hdl_gen]
    fn update(&mut self) {
        self.passed.next = self.given.val();
    }
}

impl Logic for Lamp {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, light, unread, never_set);
        clock!(self, clock, slow, fast);
        self.unread.d.next = self.key.val();
        if self.key.val() == 0x20 {
            self.light.d.next = Light::Off;
        } else if self.key.val() == 0x21 {
            self.light.d.next = Light::Slow;
        } else if self.key.val() == 0x22 {
            self.light.d.next = Light::Fast;
        }
        match self.light.q.val() {
            Light::Off => self.wrapper.given.next = self.never_set.q.val(),
            Light::Slow => self.wrapper.given.next = self.slow.tick.val(),
            Light::Fast => self.wrapper.given.next = self.fast.tick.val(),
        }
        self.lit.next = self.wrapper.passed.val();
    }
}

top!(Lamp { clock, key });

fn exported() -> String {
    let mut lamp = Lamp::default();
    lamp.fast.last = Constant::new(bits(24));
    let comments = Comments::read([include_str!("exports.rs")]);
    let text = Verilog::export("beacon", &lamp, &comments).unwrap().text;
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn it_has_the_comments_the_names_and_the_shape_of_the_source() {
    let text = exported();
    for part in [
        "// Blinks. See Timer. // // - verilator lint_off is no order here. module beacon (",
        "input wire clock, // Any clock.",
        "localparam [1:0] LIGHT_OFF = 2'd0; // Nothing shows.",
        "case (key) 8'h20: light_q <= LIGHT_OFF; 8'h21: light_q <= LIGHT_SLOW;",
        "case (light_q) LIGHT_OFF: lit = 1'b0; LIGHT_SLOW: lit = slow_tick;",
        "// Ticks now and then. module beacon_timer #( parameter [7:0] LAST = 8'd99 // The highest count.",
        "beacon_timer #( .LAST(8'd24) ) u_fast (",
        "assign tick = count_q == LAST;",
    ] {
        assert!(text.contains(part), "no `{part}` in\n{text}");
    }
}

#[test]
fn wrappers_and_what_no_output_depends_on_are_gone() {
    let text = exported();
    assert_eq!(text.matches("endmodule").count(), 2, "{text}");
    for word in ["wrapper", "unread", "never_set"] {
        assert!(!text.contains(word), "{text}");
    }
}
