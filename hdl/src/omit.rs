//! Ports that come only with an option.

use panelbench_netlist::Top;
use rust_hdl::prelude::*;

/// `block` without the ports named, each a field such as `window` or a member such as
/// `pixel.first`. An input that is left out is held at 0.
pub fn without_ports(block: impl Top + 'static, omitted: Vec<&'static str>) -> Box<dyn Top> {
    let inputs = block.input_fields().iter().enumerate();
    let (places, inputs): (_, Vec<_>) = inputs
        .filter(|(_, input)| !is_among(&input.replace(' ', ""), &omitted))
        .unzip();
    Box::new(Trimmed {
        block,
        omitted,
        // A few names for each export that is built.
        inputs: inputs.leak(),
        places,
    })
}

/// Whether `names` has this port, or the field that holds it.
pub fn is_among(port: &str, names: &[&str]) -> bool {
    let field = port.split('.').next().unwrap_or(port);
    names.contains(&port) || names.contains(&field)
}

struct Trimmed<B> {
    block: B,
    omitted: Vec<&'static str>,
    /// The inputs that are left, and their places among the block's.
    inputs: &'static [&'static str],
    places: Vec<usize>,
}

impl<B: Top> Top for Trimmed<B> {
    fn input_fields(&self) -> &'static [&'static str] {
        self.inputs
    }

    fn set_input(&mut self, index: usize, value: u32) -> bool {
        let place = self.places.get(index);
        place.is_some_and(|&place| self.block.set_input(place, value))
    }
}

impl<B: Top> Logic for Trimmed<B> {
    fn update(&mut self) {}
}

impl<B: Top> Block for Trimmed<B> {
    fn connect_all(&mut self) {
        self.block.connect_all();
    }

    fn update_all(&mut self) {
        self.block.update_all();
    }

    fn has_changed(&self) -> bool {
        self.block.has_changed()
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        let mut filter = Filter {
            probe,
            omitted: &self.omitted,
            depth: 0,
            interfaces: Vec::new(),
        };
        self.block.accept(name, &mut filter);
    }
}

/// Shows the block to a probe, with the omitted ports as signals of its own.
struct Filter<'a> {
    probe: &'a mut dyn Probe,
    omitted: &'a [&'static str],
    depth: usize,
    interfaces: Vec<String>,
}

impl Probe for Filter<'_> {
    fn visit_start_scope(&mut self, name: &str, node: &dyn Block) {
        self.depth += 1;
        self.probe.visit_start_scope(name, node);
    }

    fn visit_end_scope(&mut self, name: &str, node: &dyn Block) {
        self.depth -= 1;
        self.probe.visit_end_scope(name, node);
    }

    fn visit_start_namespace(&mut self, name: &str, node: &dyn Block) {
        self.interfaces.push(format!("{name}."));
        self.probe.visit_start_namespace(name, node);
    }

    fn visit_end_namespace(&mut self, name: &str, node: &dyn Block) {
        self.interfaces.pop();
        self.probe.visit_end_namespace(name, node);
    }

    fn visit_atom(&mut self, name: &str, signal: &dyn Atom) {
        match self.depth == 1 && is_among(&(self.interfaces.concat() + name), self.omitted) {
            true => self.probe.visit_atom(name, &Inside(signal)),
            false => self.probe.visit_atom(name, signal),
        }
    }
}

/// An input as a constant, or an output as a local signal.
struct Inside<'a>(&'a dyn Atom);

impl Atom for Inside<'_> {
    fn kind(&self) -> AtomKind {
        match self.0.kind() {
            AtomKind::InputParameter => AtomKind::Constant,
            _ => AtomKind::LocalSignal,
        }
    }

    fn connected(&self) -> bool {
        true
    }

    fn bits(&self) -> usize {
        self.0.bits()
    }

    fn changed(&self) -> bool {
        self.0.changed()
    }

    fn descriptor(&self) -> TypeDescriptor {
        self.0.descriptor()
    }

    fn vcd(&self) -> VCDValue {
        self.0.vcd()
    }

    fn id(&self) -> usize {
        self.0.id()
    }

    fn verilog(&self) -> VerilogLiteral {
        self.0.verilog()
    }

    fn constraints(&self) -> Vec<PinConstraint> {
        self.0.constraints()
    }
}
