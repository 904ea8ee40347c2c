//! Modules as Yosys turns them into gates, and the logic of a design that is made of them.

use std::collections::HashMap;
use std::fs;

use panelbench_engines::Tool;

use crate::exports::folder_with;
use crate::modules::Modules;

/// Memories are taken out, which leaves the words read from them without a driver.
const TO_GATES: &str = "read_verilog modules.v; hierarchy -check; proc -norom -noopt
    delete t:$mem* m:*; techmap -map state.v; techmap; write_blif -cname modules.blif";

/// The nets on a cell's pins.
type Pins = HashMap<String, String>;

enum Driver {
    Input,
    /// Inputs, and the rows in which the output is high.
    Table(Vec<String>, String),
    /// A cell of `state.v`.
    State(Pins),
    /// An instance, and its output.
    Child(String, String),
}

#[derive(Default)]
struct Model {
    drivers: HashMap<String, Driver>,
    /// The model and the pins of each instance.
    instances: HashMap<String, (String, Pins)>,
}

/// Each module as gates.
pub struct Gates(HashMap<String, Model>);

impl Gates {
    /// Panics at a latch, and at a net with two drivers, which could prove anything.
    pub fn of(modules: &Modules) -> Self {
        let files = [
            ("modules.v", &modules.text()[..]),
            ("state.v", include_str!("state.v")),
        ];
        let folder = folder_with(&files);
        let script = TO_GATES.replace('\n', ";");
        let run = Tool::YOSYS.run(|yosys| yosys.current_dir(&folder).args(["-q", "-p", &script]));
        run.unwrap_or_else(|error| panic!("{error}"));
        Self::read(&fs::read_to_string(folder.path().join("modules.blif")).unwrap())
    }

    fn read(blif: &str) -> Self {
        let texts = blif.split("\n.model ").skip(1);
        let texts: HashMap<_, _> = texts.map(|text| text.split_once('\n').unwrap()).collect();
        let is_output = |model: &str, pin: &str| {
            let text = texts
                .get(model)
                .unwrap_or_else(|| panic!("{model} is no gate"));
            let outputs = text.lines().find(|line| line.starts_with(".outputs"));
            outputs.unwrap().split(' ').any(|output| output == pin)
        };
        let model = |text: &str| {
            let (mut model, mut instance) = (Model::default(), None);
            let mut drive = |net: &str, driver| {
                let other = model.drivers.insert(net.to_owned(), driver);
                assert!(other.is_none(), "{net} has two drivers");
            };
            for entry in format!("\n{text}").split("\n.").skip(1) {
                let (line, rows) = entry.split_once('\n').unwrap_or((entry, ""));
                let pins = |words: &[&str]| -> Pins {
                    let pins = words.iter().filter_map(|word| word.split_once('='));
                    pins.map(|(pin, net)| (pin.into(), net.into())).collect()
                };
                match &line.split_whitespace().collect::<Vec<_>>()[..] {
                    ["inputs", nets @ ..] => nets.iter().for_each(|net| drive(net, Driver::Input)),
                    ["names", inputs @ .., output] => {
                        let inputs = inputs.iter().map(|&net| net.to_owned()).collect();
                        drive(output, Driver::Table(inputs, rows.to_owned()));
                    }
                    ["subckt", "state", words @ ..] => {
                        drive(&pins(words)["q"], Driver::State(pins(words)))
                    }
                    ["subckt", module, words @ ..] => {
                        instance = Some((module.to_string(), pins(words)))
                    }
                    ["cname", name] => {
                        let Some((module, pins)) = instance.take() else {
                            continue;
                        };
                        for (pin, net) in pins.iter().filter(|pin| is_output(&module, pin.0)) {
                            drive(net, Driver::Child(name.to_string(), pin.clone()));
                        }
                        model.instances.insert(name.to_string(), (module, pins));
                    }
                    ["outputs" | "end", ..] => {}
                    _ => panic!("`{line}` is no gate"),
                }
            }
            model
        };
        Self(
            texts
                .iter()
                .map(|(&name, text)| (name.to_owned(), model(text)))
                .collect(),
        )
    }
}

/// One bit of a design: the instances that lead to it, and its name in the last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bit(Vec<String>, String);

impl Bit {
    /// Bit `place` of a net that has this hierarchical name and width.
    pub fn of(name: &str, width: u32, place: u32) -> Self {
        let mut path: Vec<_> = name.split('.').map(str::to_owned).collect();
        let net = path.pop().unwrap();
        Self(
            path,
            if width == 1 {
                net
            } else {
                format!("{net}[{place}]")
            },
        )
    }

    fn beside(&self, net: &str) -> Self {
        Self(self.0.clone(), net.to_owned())
    }
}

/// A design's logic as flat BLIF, as far as it has been asked for.
pub struct Logic<'a> {
    gates: &'a Gates,
    top: &'a str,
    /// What each bit is called in `tables`. None while its inputs are being written.
    names: HashMap<Bit, Option<String>>,
    pub tables: String,
    /// The inputs that nothing was said of: registers that are not cut, and unknown levels.
    pub free: Vec<String>,
}

impl<'a> Logic<'a> {
    pub fn new(gates: &'a Gates, top: &'a str) -> Self {
        Self {
            gates,
            top,
            names: HashMap::new(),
            tables: String::new(),
            free: Vec::new(),
        }
    }

    fn model(&self, path: &[String]) -> &'a Model {
        let inner = |model: &Model, name| &self.gates.0[&model.instances[name].0];
        path.iter().fold(&self.gates.0[self.top], inner)
    }

    /// Follows a bit back through ports and buffers.
    fn source(&self, bit: Bit) -> (Bit, Option<&'a Driver>) {
        let driver = self.model(&bit.0).drivers.get(&bit.1);
        match (driver, bit.0.split_last()) {
            (Some(Driver::Input), Some((instance, outer))) => {
                let net = &self.model(outer).instances[instance].1[&bit.1];
                self.source(Bit(outer.to_vec(), net.clone()))
            }
            (Some(Driver::Child(instance, pin)), _) => self.source(Bit(
                [&bit.0[..], std::slice::from_ref(instance)].concat(),
                pin.clone(),
            )),
            (Some(Driver::Table(inputs, rows)), _) if rows == "1 1" => {
                self.source(bit.beside(&inputs[0]))
            }
            _ => (bit, driver),
        }
    }

    /// Lets `name` stand for an input, a register or a word from memory.
    pub fn cut(&mut self, bit: Bit, name: &str) {
        let (source, driver) = self.source(bit);
        assert!(
            !matches!(driver, Some(Driver::Table(..))),
            "{source:?} is logic"
        );
        let other = self.names.insert(source, Some(name.to_owned()));
        assert!(other.is_none(), "{name} is also {other:?}");
    }

    /// A pin of the register that a bit shows, as in [`Logic::value`].
    pub fn pin(&mut self, bit: Bit, pin: &str) -> String {
        match self.source(bit) {
            (source, Some(Driver::State(pins))) => self.value(source.beside(&pins[pin])),
            (source, _) => panic!("{source:?} is no register"),
        }
    }

    /// Writes the logic of a bit, and gives its name there.
    pub fn value(&mut self, bit: Bit) -> String {
        let (bit, driver) = self.source(bit);
        if let Some(known) = self.names.get(&bit) {
            return known
                .clone()
                .unwrap_or_else(|| panic!("{bit:?} is in a loop"));
        }
        let name = format!("{}_{}", self.top, self.names.len());
        self.names.insert(bit.clone(), None);
        match driver {
            Some(Driver::Table(inputs, rows)) if bit.1 != "$undef" => {
                let inputs = inputs.iter().map(|net| self.value(bit.beside(net)) + " ");
                let inputs: String = inputs.collect();
                self.tables += &format!(".names {inputs}{name}\n{rows}\n");
            }
            Some(Driver::Table(..) | Driver::State(_)) => self.free.push(name.clone()),
            _ => panic!("{bit:?} has no driver"),
        }
        self.names.insert(bit, Some(name.clone()));
        name
    }
}
