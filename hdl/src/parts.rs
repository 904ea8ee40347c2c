//! Small pieces that blocks of every kind are built from.

use rust_hdl::prelude::*;

/// Declares signals that travel together, twice: as a block's inputs, and as the outputs that
/// feed them. `Source::join` connects two blocks, and `link` passes either kind down to a child.
macro_rules! bundle {
    ($(#[$about:meta])* $sink:ident = $sink_name:tt from $source:ident {
        $($(#[$note:meta])* $signal:ident: $kind:ty,)*
    }) => {
        $(#[$about])*
        #[derive(LogicInterface, Default)]
        pub struct $sink {
            $($(#[$note])* pub $signal: Signal<In, $kind>,)*
        }

        $(#[$about])*
        #[derive(LogicInterface, Default)]
        #[join = $sink_name]
        pub struct $source {
            $($(#[$note])* pub $signal: Signal<Out, $kind>,)*
        }
    };
}
pub(crate) use bundle;

/// A [`Constant`] that has a default, so that a block which holds one can derive its own.
pub struct Fixed<T: Synth>(Constant<T>);

impl<T: Synth> Fixed<T> {
    pub fn new(value: T) -> Self {
        Self(Constant::new(value))
    }

    pub fn val(&self) -> T {
        self.0.val()
    }
}

impl<const N: usize> Fixed<Bits<N>> {
    pub fn number(value: impl Into<u64>) -> Self {
        Self::new(bits(value.into()))
    }
}

impl<T: Synth> Default for Fixed<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Synth> Logic for Fixed<T> {
    fn update(&mut self) {}
}

impl<T: Synth> Block for Fixed<T> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.0.accept(name, probe);
    }
}

/// A table, with no clock between key and value.
#[derive(LogicBlock, Default)]
pub struct Lookup<T: Synth, const KEY_BITS: usize> {
    pub key: Signal<In, Bits<KEY_BITS>>,
    pub value: Signal<Out, T>,
    keys: Vec<Fixed<Bits<KEY_BITS>>>,
    values: Vec<Fixed<T>>,
    otherwise: Fixed<T>,
}

impl<T: Synth, const KEY_BITS: usize> Lookup<T, KEY_BITS> {
    /// A table of `entries`, which gives `otherwise` for any other key.
    pub fn new(entries: impl IntoIterator<Item = (u8, T)>, otherwise: T) -> Self {
        let (keys, values) = entries
            .into_iter()
            .filter(|&(_, value)| value != otherwise)
            .map(|(key, value)| (Fixed::number(key), Fixed::new(value)))
            .unzip();
        Self {
            keys,
            values,
            otherwise: Fixed::new(otherwise),
            ..Self::default()
        }
    }
}

impl<T: Synth, const KEY_BITS: usize> Logic for Lookup<T, KEY_BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        self.value.next = self.otherwise.val();
        for i in 0..self.keys.len() {
            if self.key.val() == self.keys[i].val() {
                self.value.next = self.values[i].val();
            }
        }
    }
}

/// A part that only some chips have. Its parent wires it in a loop, which runs once or never.
pub fn optional<B>(present: bool, build: impl FnOnce() -> B) -> Vec<B> {
    present.then(build).into_iter().collect()
}
