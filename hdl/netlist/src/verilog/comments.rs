//! Reads the doc comments of Rust source, and finds those of a circuit's blocks and signals.
//!
//! rust-hdl tells neither a block's type nor its comments. So a block is taken to be the struct
//! that has all its fields, and that its parent's field names if several do.

use std::collections::BTreeSet;

use crate::circuit::Circuit;

/// The doc comments of the structs and enums in some Rust source.
#[derive(Debug, Default)]
pub struct Comments(Vec<Item>);

/// A struct or an enum.
#[derive(Debug)]
pub(super) struct Item {
    /// A macro may declare it under several. The last is the usual one.
    pub names: Vec<String>,
    pub about: String,
    members: Vec<Member>,
}

/// A field or a variant.
#[derive(Debug)]
pub(super) struct Member {
    name: String,
    /// A field's type, as it is written.
    pub kind: String,
    pub about: String,
}

/// The identifiers and numbers in some source.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty())
}

/// The fields in one of rust-hdl's names, without the places in lists.
fn fields(name: &str) -> impl Iterator<Item = &str> {
    name.split('$').filter(|part| part.parse::<u32>().is_err())
}

impl Item {
    pub fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }

    /// The field that holds the block or signal of this name.
    pub fn field(&self, name: &str) -> Option<&Member> {
        self.member(fields(name).next()?)
    }
}

impl Comments {
    /// Reads files that rustfmt has laid out. A list of fields in a macro's call counts as a struct.
    pub fn read<'a>(sources: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut items, mut open) = (Vec::new(), None::<Item>);
        let (mut about, mut in_macro) = (String::new(), false);
        for line in sources.into_iter().flat_map(str::lines).map(str::trim) {
            if let Some(text) = line.strip_prefix("///") {
                about += text.strip_prefix(' ').unwrap_or(text);
                about.push('\n');
                continue;
            } else if line.starts_with("#[") || line.starts_with("//") {
                continue;
            }
            let about = std::mem::take(&mut about);
            if line.starts_with('}') {
                items.extend(open.take());
            } else if let Some(item) = &mut open {
                let (name, kind) = line.split_once(':').unwrap_or((line, ""));
                item.members.extend(words(name).last().map(|name| Member {
                    name: name.to_owned(),
                    kind: kind.to_owned(),
                    about,
                }));
            } else if line.ends_with('{') {
                let head = words(line.split('<').next().unwrap_or(line));
                let mut names = head.skip_while(|&w| !in_macro && w != "struct" && w != "enum");
                open = names.next().map(|first| Item {
                    names: [first].into_iter().chain(names).map(From::from).collect(),
                    about,
                    members: Vec::new(),
                });
            }
            in_macro = line.ends_with("! {");
        }
        Self(items)
    }

    /// The smallest item with all these members, among those that `kind` names if it names any.
    fn find(&self, kind: &str, members: &BTreeSet<&str>) -> Option<&Item> {
        let is_named = |item: &Item| words(kind).any(|word| item.names.iter().any(|n| n == word));
        let fits = |item: &&Item| members.iter().all(|name| item.member(name).is_some());
        let fitting = self.0.iter().filter(fits);
        fitting.min_by_key(|item| (!is_named(item), item.members.len()))
    }

    /// The struct of each block.
    pub(super) fn of_blocks(&self, circuit: &Circuit) -> Vec<Option<&Item>> {
        let mut items: Vec<Option<&Item>> = Vec::new();
        for block in &circuit.blocks {
            let signals = block.signals.iter().map(|&s| &circuit.signals[s].name);
            let names = signals.chain(block.children.iter().map(|&c| &circuit.blocks[c].name));
            let members = names.filter_map(|name| fields(name).next()).collect();
            let field = block.parent.and_then(|p| items[p]?.field(&block.name));
            let kind = field.map_or("", |field| &field.kind);
            items.push(
                (!block.primitive)
                    .then(|| self.find(kind, &members))
                    .flatten(),
            );
        }
        items
    }

    /// What is said of the interface that a signal of `owner` is in, and of the signal itself.
    pub(super) fn of_signal<'a>(&'a self, owner: &'a Item, name: &str) -> Option<[&'a str; 2]> {
        let (mut field, mut group) = (owner.field(name)?, "");
        for part in fields(name).skip(1) {
            let interface = self.find(&field.kind, &[part].into())?;
            let said = [group, &field.about, &interface.about];
            group = said.into_iter().find(|it| !it.is_empty()).unwrap_or("");
            field = interface.member(part)?;
        }
        Some([group, &field.about])
    }

    /// What is said of one of an enum's `variants`, which are written `Type::Variant`.
    pub(super) fn of_variant(&self, variants: &[String], value: usize) -> Option<&str> {
        let names = variants.iter().filter_map(|it| words(it).last()).collect();
        let item = self.find(words(&variants[value]).next()?, &names)?;
        Some(&item.member(words(&variants[value]).last()?)?.about)
    }
}
