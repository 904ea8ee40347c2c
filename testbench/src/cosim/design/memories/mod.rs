//! The files that fill a design's memories: where they are, and what is in them.

mod request;
mod vendors;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use super::project::Project;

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
    let Some(words) = vendors::words(&text, depth) else {
        return plain(&text, is_hexadecimal, depth);
    };
    let words = words?;
    let (mut text, count) = (String::new(), words.len());
    let kept: Vec<_> = words.into_iter().filter(|word| word.0 < depth).collect();
    for (address, digits) in &kept {
        let _ = writeln!(text, "@{:x} {digits}", first + address);
    }
    Ok(contents(text, true, count - kept.len(), depth))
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
