//! What is outside the subset is refused, with the block's name and a cure.

use panelbench_netlist::{Circuit, Top, top};
use rust_hdl::prelude::*;

/// A top block whose child `inner` has the ports `a` and `b`, more fields and some logic. Gives
/// the error from lowering it.
macro_rules! refusal {
    ({ $($field:ident: $kind:ty),* } $($logic:tt)*) => {{
        #[derive(Default, LogicBlock)]
        struct Inner {
            pub a: Signal<In, Bits<8>>,
            pub b: Signal<Out, Bits<8>>,
            $($field: $kind),*
        }
        impl Logic for Inner {
            $($logic)*
        }
        refused(&Outer::<Inner>::default())
    }};
}

/// Holds a block, and drives nothing. The faults of the block itself are found first.
#[derive(Default, LogicBlock)]
struct Outer<Inner: Block> {
    inner: Inner,
}

impl<Inner: Block> Logic for Outer<Inner> {
    fn update(&mut self) {}
}

impl<Inner: Block + Send> Top for Outer<Inner> {
    fn input_fields(&self) -> &'static [&'static str] {
        &[]
    }

    fn set_input(&mut self, _: usize, _: u32) -> bool {
        false
    }
}

fn refused(top: &dyn Top) -> String {
    Circuit::lower("design", top).unwrap_err().to_string()
}

#[test]
fn signals_outside_the_subset_are_refused() {
    assert_eq!(
        refusal!({ wide: Signal<Local, Bits<33>> } fn update(&mut self) {}),
        "block `design.inner`: `wide` has 33 bits; a signal may have 1 to 32"
    );
    assert_eq!(
        refusal!({ level: Signal<Local, Signed<8>> } fn update(&mut self) {}),
        "block `design.inner`: `level` is signed; use `Bits`"
    );
    assert_eq!(
        refusal!({ pad: Signal<InOut, Bit> } fn update(&mut self) {}),
        "block `design.inner`: `pad` is bidirectional; use an input, an output and an enable"
    );
}

#[test]
fn verilog_of_a_blocks_own_is_refused() {
    let error = refusal!({}
        fn update(&mut self) {}
        fn hdl(&self) -> Verilog {
            Verilog::Custom("always @(*) b = a;".to_owned())
        }
    );
    assert!(
        error.starts_with("block `design.inner`: hand-written Verilog"),
        "{error}"
    );
}

#[test]
fn expressions_outside_the_subset_are_refused() {
    const LIMIT: u64 = 7;
    let constant = refusal!({} #[hdl_gen] fn update(&mut self) {
        self.b.next = self.a.val() + LIMIT;
    });
    let pattern = refusal!({} #[hdl_gen] fn update(&mut self) {
        match self.a.val().index() {
            0x2A => self.b.next = 1.into(),
            _ => self.b.next = 0.into(),
        }
    });
    let large = refusal!({} #[hdl_gen] fn update(&mut self) {
        self.b.next = 256.into();
    });
    let wide = refusal!({} #[hdl_gen] fn update(&mut self) {
        self.b.next = bit_cast::<40, 8>(self.a.val()).get_bits::<8>(0);
    });
    let input = refusal!({} #[hdl_gen] fn update(&mut self) {
        self.a.next = self.b.val();
    });
    for (error, reason) in [
        (constant, "put other values in a `Constant`"),
        (
            pattern,
            "the pattern `0x2A` must be `Enum::Variant` or decimal",
        ),
        (large, "256 does not fit in 8 bits"),
        (wide, "a value has 40 bits; it may have 1 to 32"),
        (input, "`inner.a` is driven from elsewhere; only read it"),
    ] {
        assert!(error.starts_with("block `design.inner`: "), "{error}");
        assert!(error.ends_with(reason), "{error}");
    }
}

#[test]
fn a_signal_that_is_linked_and_also_assigned_is_refused() {
    #[derive(Default, LogicInterface)]
    #[join = "Sink"]
    struct Source {
        level: Signal<Out, Bit>,
    }
    #[derive(Default, LogicInterface)]
    struct Sink {
        level: Signal<In, Bit>,
    }
    #[derive(Default, LogicBlock)]
    struct Relay {
        pub from: Sink,
        pub to: Source,
    }
    impl Logic for Relay {
        fn update(&mut self) {}
    }
    let error = refusal!({ relay: Relay } #[hdl_gen] fn update(&mut self) {
        Source::join(&mut self.relay.to, &mut self.relay.from);
        self.relay.from.level.next = true;
    });
    let reason = "`inner.relay.from_level` is linked under a condition or also assigned";
    assert!(error.contains(reason), "{error}");
}

#[test]
fn an_input_that_nothing_drives_is_refused() {
    assert_eq!(
        refusal!({} #[hdl_gen] fn update(&mut self) { self.b.next = self.a.val(); }),
        "block `design`: nothing drives `inner.a`; give it a value"
    );
}

#[derive(Default, LogicBlock)]
struct Latch {
    pub open: Signal<In, Bit>,
    pub held: Signal<Out, Bit>,
}

impl Logic for Latch {
    #[hdl_gen]
    fn update(&mut self) {
        if self.open.val() {
            self.held.next = true;
        }
    }
}

top!(Latch { open });

#[test]
fn a_latch_is_refused() {
    assert_eq!(
        refused(&Latch::default()),
        "block `design`: `held` keeps its own value, which is a latch; give it a default"
    );
}

#[derive(Default, LogicBlock)]
struct Loop {
    first: Signal<Local, Bit>,
    second: Signal<Local, Bit>,
}

impl Logic for Loop {
    #[hdl_gen]
    fn update(&mut self) {
        self.first.next = !self.second.val();
        self.second.next = !self.first.val();
    }
}

top!(Loop {});

#[test]
fn a_combinational_loop_is_refused() {
    assert_eq!(
        refused(&Loop::default()),
        "block `design`: a combinational loop runs through `first`, `second`; \
         break it with a register"
    );
}
