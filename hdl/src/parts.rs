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
pub struct Fixed<T: Synth> {
    constant: Constant<T>,
    note: Option<String>,
}

impl<T: Synth> Fixed<T> {
    pub fn new(value: T) -> Self {
        Self {
            constant: Constant::new(value),
            note: None,
        }
    }

    /// As a table's key, it gives its row this comment in the exported Verilog. A note of one word
    /// also names the ports and registers at the same place in the block's other lists.
    pub fn noted(mut self, note: impl Into<String>) -> Self {
        self.note = Some(note.into());
        self
    }

    pub fn val(&self) -> T {
        self.constant.val()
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
        probe.visit_atom(name, self);
    }
}

/// As for a [`Constant`], but that the note goes along as a constraint.
impl<T: Synth> Atom for Fixed<T> {
    fn bits(&self) -> usize {
        T::BITS
    }

    fn connected(&self) -> bool {
        true
    }

    fn changed(&self) -> bool {
        false
    }

    fn kind(&self) -> AtomKind {
        AtomKind::Constant
    }

    fn descriptor(&self) -> TypeDescriptor {
        T::descriptor()
    }

    fn vcd(&self) -> VCDValue {
        self.constant.vcd()
    }

    fn id(&self) -> usize {
        self.constant.id()
    }

    fn verilog(&self) -> VerilogLiteral {
        self.constant.verilog()
    }

    fn constraints(&self) -> Vec<PinConstraint> {
        let custom = |note| PinConstraint {
            index: 0,
            constraint: Constraint::Custom(note),
        };
        self.note.clone().map(custom).into_iter().collect()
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
        let entries = entries.into_iter();
        Self::named(entries.map(|(key, value)| (key, value, "")), otherwise)
    }

    /// The same with a name for each entry, which is its row's comment in the exported Verilog.
    pub fn named(
        entries: impl IntoIterator<Item = (u8, T, impl Into<String>)>,
        otherwise: T,
    ) -> Self {
        let (keys, values) = entries
            .into_iter()
            .filter(|&(_, value, _)| value != otherwise)
            .map(|(key, value, name)| (Fixed::number(key).noted(name), Fixed::new(value)))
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
