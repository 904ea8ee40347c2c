//! The files that fill a design's memories: where they are, and what is in them.

use std::fmt::Write;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::project::Project;

/// Words in hexadecimal or binary digits, each with its address.
type Words = Vec<(u64, String)>;

/// What `$readmemh` or `$readmemb` is to read in place of the file that the design names.
pub(super) struct Contents {
    pub text: Vec<u8>,
    pub is_hexadecimal: bool,
    /// What was left out, if anything.
    pub doubt: Option<String>,
}

/// Synthesis looks in more places than a simulator, and a path may be that of its author's machine.
pub(super) fn locate(name: &str, project: &Project) -> Option<PathBuf> {
    let name = PathBuf::from(name.trim().replace('\\', "/"));
    let beside = project.folders();
    let above = beside.iter().map(|folder| folder.join(".."));
    let folders = [PathBuf::new()]
        .into_iter()
        .chain(beside.iter().cloned())
        .chain(above);
    let found = folders
        .map(|folder| folder.join(&name))
        .find(|path| path.is_file());
    found.or_else(|| project.find_by_name(&name))
}

/// Reads a file for a memory of `depth` words, from address `first` on.
pub(super) fn read(
    path: &Path,
    is_hexadecimal: bool,
    first: u64,
    depth: u64,
) -> Result<Contents, String> {
    let bytes = fs::read(path).map_err(|error| error.to_string())?;
    convert(
        &String::from_utf8_lossy(&bytes),
        is_hexadecimal,
        first,
        depth,
    )
}

fn convert(text: &str, is_hexadecimal: bool, first: u64, depth: u64) -> Result<Contents, String> {
    let text = text.trim_start_matches('\u{FEFF}').to_ascii_lowercase();
    let (words, is_hexadecimal) = if text.contains("memory_initialization_vector") {
        (coe(&text)?, true)
    } else if text.contains("content") && text.contains("begin") && text.contains("depth") {
        (mif(&text, depth)?, true)
    } else if text.trim_start().starts_with(':') {
        (intel_hex(&text)?, true)
    } else if text.starts_with("#file_format=") {
        let radix = if text.starts_with("#file_format=bin") {
            2
        } else {
            16
        };
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        (listed(lines.flat_map(str::split_whitespace), radix)?, true)
    } else {
        return plain(&text, is_hexadecimal, depth);
    };
    let (mut text, count) = (String::new(), words.len());
    let kept: Vec<_> = words.into_iter().filter(|word| word.0 < depth).collect();
    for (address, digits) in &kept {
        let _ = writeln!(text, "@{:x} {digits}", first + address);
    }
    Ok(contents(text, is_hexadecimal, count - kept.len(), depth))
}

fn contents(text: String, is_hexadecimal: bool, surplus: usize, depth: u64) -> Contents {
    let doubt = format!("has {surplus} more than the memory's {depth} words, which are left out");
    Contents {
        text: text.into_bytes(),
        is_hexadecimal,
        doubt: (surplus > 0).then_some(doubt),
    }
}

/// The format of `$readmem`, with the commas and `0x` that some tools let pass.
fn plain(text: &str, is_hexadecimal: bool, depth: u64) -> Result<Contents, String> {
    let code = without(&without(text, "/*", "*/"), "//", "\n");
    let words = code.split(|c: char| c.is_whitespace() || c == ',');
    let words = words.filter(|word| !word.is_empty());
    let mut words: Vec<_> = words
        .map(|word| {
            word.strip_prefix("0x")
                .filter(|rest| !rest.is_empty())
                .unwrap_or(word)
        })
        .collect();
    let radix = if is_hexadecimal { 16 } else { 2 };
    let is_word = |word: &str| word.chars().all(|c| c.is_digit(radix) || "_xz".contains(c));
    if let Some(word) = words
        .iter()
        .find(|word| !word.starts_with('@') && !is_word(word))
    {
        return Err(no_number(word));
    }
    if words.is_empty() {
        return Err("it holds no words".to_owned());
    }
    let count = words.len();
    if !code.contains('@') {
        words.truncate(usize::try_from(depth).unwrap_or(count));
    }
    Ok(contents(
        words.join("\n") + "\n",
        is_hexadecimal,
        count - words.len(),
        depth,
    ))
}

fn without(text: &str, start: &str, end: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(start) {
        kept = kept + before + "\n";
        rest = after.split_once(end).map_or("", |halves| halves.1);
    }
    kept + rest
}

fn no_number(word: &str) -> String {
    let shown: String = word.chars().take(24).collect();
    format!("`{shown}` is no number")
}

/// A word of any length in hexadecimal. The reader drops the digits that the memory has no room for.
fn hexadecimal(word: &str, radix: u32) -> Result<String, String> {
    match radix {
        _ if word.is_empty()
            || !word
                .trim_start_matches('-')
                .chars()
                .all(|c| c.is_digit(radix)) =>
        {
            None
        }
        16 => Some(word.to_owned()),
        2 => Some(
            word.as_bytes()
                .rchunks(4)
                .rev()
                .map(|bits| format!("{:x}", bits.iter().fold(0, |sum, bit| 2 * sum + (bit & 1))))
                .collect(),
        ),
        _ => i128::from_str_radix(word, radix)
            .ok()
            .map(|value| format!("{value:x}")),
    }
    .ok_or_else(|| no_number(word))
}

fn listed<'a>(words: impl Iterator<Item = &'a str>, radix: u32) -> Result<Words, String> {
    let word = |(address, word)| Ok((address, hexadecimal(word, radix)?));
    (0..)
        .zip(words.filter(|word| !word.is_empty()))
        .map(word)
        .collect()
}

/// The value of `key = value;`.
fn setting<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let value = text.split_once(key)?.1.trim_start().strip_prefix('=')?;
    Some(value.split(';').next()?.trim())
}

/// Xilinx's coefficient file.
fn coe(text: &str) -> Result<Words, String> {
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.trim_start().starts_with(';'))
        .collect();
    let text = lines.join("\n");
    let radix = setting(&text, "memory_initialization_radix").unwrap_or("10");
    let radix = radix
        .parse()
        .ok()
        .filter(|radix| [2, 10, 16].contains(radix));
    let words = setting(&text, "memory_initialization_vector").ok_or("it has no vector")?;
    let words = words.split(|c: char| c.is_whitespace() || c == ',');
    listed(words, radix.ok_or("its radix is not 2, 10 or 16")?)
}

/// Intel's memory initialization file. A range repeats its words.
fn mif(text: &str, depth: u64) -> Result<Words, String> {
    let text = without(&without(text, "--", "\n"), "%", "%");
    let radix = |key| match setting(&text, key) {
        Some("bin") => 2,
        Some("oct") => 8,
        Some("dec" | "uns") => 10,
        _ => 16,
    };
    let (address_radix, data_radix) = (radix("address_radix"), radix("data_radix"));
    let address = |word: &str| {
        u64::from_str_radix(word.trim(), address_radix).map_err(|_| no_number(word.trim()))
    };
    let content = text.split_once("begin").map_or("", |halves| halves.1);
    let mut words = Words::new();
    for (place, values) in content.split(';').filter_map(|entry| entry.split_once(':')) {
        let values = listed(values.split_whitespace(), data_radix)?;
        let (first, end) = match place.trim().trim_matches(['[', ']']).split_once("..") {
            Some((first, last)) => (address(first)?, address(last)?.min(depth) + 1),
            None => (
                address(place)?,
                address(place)?.saturating_add(values.len() as u64),
            ),
        };
        words.extend((first..end).zip(values.into_iter().map(|value| value.1).cycle()));
    }
    Ok(words)
}

/// As Quartus writes it: a record holds one word, and its address counts words.
fn intel_hex(text: &str) -> Result<Words, String> {
    let (mut words, mut base) = (Words::new(), 0);
    for record in text.split_whitespace() {
        let field = |range: Range<usize>| {
            let digits = record.get(range).ok_or_else(|| no_number(record))?;
            hexadecimal(digits, 16)
        };
        let number = |range| u64::from_str_radix(&field(range)?, 16).map_err(|_| no_number(record));
        let data = 9..record.len().saturating_sub(2);
        match number(7..9)? {
            0 => words.push((base + number(3..7)?, field(data)?)),
            2 => base = number(data)? << 4,
            4 => base = number(data)? << 16,
            _ => {}
        }
    }
    match words.windows(2).any(|pair| pair[1].0 == pair[0].0 + 1) || words.len() < 2 {
        true => Ok(words),
        false => Err("its records hold several words each".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converted(text: &str) -> (String, Option<String>) {
        let contents = convert(text, true, 0, 4).unwrap();
        (
            String::from_utf8(contents.text).unwrap().replace('\n', " "),
            contents.doubt,
        )
    }

    #[test]
    fn each_vendor_s_format_gives_the_same_words() {
        for text in [
            "-- a\nDEPTH=4; WIDTH=8; DATA_RADIX=DEC;\nCONTENT BEGIN % b %\n[0..1]:26; 2 : 17 255;\nEND;",
            "; a\nmemory_initialization_radix = 2;\nmemory_initialization_vector=\n11010,11010 10001,\n11111111;",
            ":010000001AE5\n:010001001AE4\n:0100020011EC\n:01000300FFFD\n:00000001FF",
            "#File_format=Hex\n#Address_depth=4\n1A\n1A\n11\nFF\n",
        ] {
            assert_eq!(
                converted(text),
                ("@0 1a @1 1a @2 11 @3 ff ".to_owned(), None)
            );
        }
    }

    #[test]
    fn what_does_not_fit_or_cannot_be_read_is_said() {
        let (text, doubt) = converted("0x01, 02 // a\n03 /* b */ 04 05");
        assert_eq!(text, "01 02 03 04 ");
        assert!(
            doubt
                .unwrap()
                .starts_with("has 1 more than the memory's 4 words")
        );
        assert_eq!(
            convert("01 2A", false, 0, 4).err().unwrap(),
            "`2a` is no number"
        );
    }
}
