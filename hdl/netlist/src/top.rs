//! Driving a block's inputs by name.

use rust_hdl::prelude::*;

/// A block whose inputs can be set from outside. Implement it with [`top!`](crate::top).
pub trait Top: Block + Send {
    /// The inputs as they are written in Rust (`spi.sck`), in the order of [`Top::set_input`].
    fn input_fields(&self) -> &'static [&'static str];

    /// Gives an input the value that it takes at the next update. Bits beyond its width are
    /// dropped. Returns false if there is no such input.
    fn set_input(&mut self, index: usize, value: u32) -> bool;
}

/// A type that an input of a [`Top`] may have.
pub trait Pin: Synth {
    /// Takes as many low bits of `value` as the type holds.
    fn from_level(value: u32) -> Self;
}

impl Pin for Bit {
    fn from_level(value: u32) -> Self {
        value & 1 == 1
    }
}

impl Pin for Clock {
    fn from_level(value: u32) -> Self {
        Bit::from_level(value).into()
    }
}

impl<const N: usize> Pin for Bits<N> {
    fn from_level(value: u32) -> Self {
        bit_cast::<N, 32>(bits(u64::from(value)))
    }
}

/// Implements [`Top`] for a block, given all its inputs.
///
/// ```
/// use rust_hdl::prelude::*;
///
/// #[derive(LogicBlock, Default)]
/// struct Inverter {
///     pub level: Signal<In, Bit>,
///     pub inverted: Signal<Out, Bit>,
/// }
///
/// impl Logic for Inverter {
///     #[hdl_gen]
///     fn update(&mut self) {
///         self.inverted.next = !self.level.val();
///     }
/// }
///
/// panelbench_netlist::top!(Inverter { level });
/// ```
#[macro_export]
macro_rules! top {
    ($block:ty { $($($field:ident).+),* $(,)? }) => {
        impl $crate::Top for $block {
            fn input_fields(&self) -> &'static [&'static str] {
                &[$(stringify!($($field).+)),*]
            }

            fn set_input(&mut self, index: usize, value: u32) -> bool {
                let setters: &[fn(&mut Self, u32)] = &[
                    $(|block, value| block.$($field).+.next = $crate::Pin::from_level(value)),*
                ];
                setters.get(index).map(|set| set(self, value)).is_some()
            }
        }
    };
}
