//! Prints the headers for C and SystemVerilog from the crate's source. `REWRITE=1` saves them.

use std::fs;

use crate::in_package;

/// Each Rust type in C, and in SystemVerilog if DPI can pass it.
const TYPES: [(&str, &str, Option<&str>); 11] = [
    ("c_int", "int ", Some("input int")),
    ("c_longlong", "long long ", Some("input longint")),
    ("usize", "size_t ", None),
    ("*const u8", "const uint8_t *", None),
    ("*mut u8", "uint8_t *", None),
    ("*const c_char", "const char *", Some("input string")),
    ("*mut Handle", "panelbench_panel *", Some("input chandle")),
    ("*mut c_int", "int *", Some("output int")),
    ("*mut c_longlong", "long long *", Some("output longint")),
    ("*mut *const c_char", "const char **", Some("output string")),
    (
        "*mut *mut Handle",
        "panelbench_panel **",
        Some("output chandle"),
    ),
];

const NOTICE: &str = "// Generated from src by `REWRITE=1 cargo test -p panelbench-c headers`.\n";

fn source(name: &str) -> String {
    fs::read_to_string(in_package(&format!("src/{name}.rs"))).unwrap()
}

/// The comment lines that begin with `mark`, as plain ones.
fn comment(text: &str, mark: &str) -> String {
    let lines = text.lines().filter_map(|line| line.strip_prefix(mark));
    lines.map(|line| format!("//{line}\n")).collect()
}

/// A constant or a function, in C and in SystemVerilog.
fn declare(item: &str) -> Option<(String, Option<String>)> {
    if let Some((_, constant)) = item.split_once("\npub const ") {
        let (name, value) = constant.split_once(';')?.0.split_once(": c_int = ")?;
        let parameter = format!("localparam int {name} = {};", value.replace("0x", "'h"));
        return Some((format!("#define {name} ({value})"), Some(parameter)));
    }
    let (name, rest) = item.split_once("extern \"C\" fn ")?.1.split_once('(')?;
    let (parameters, rest) = rest.split_once(") -> ")?;
    let typed = |rust: &str| *TYPES.iter().find(|it| it.0 == rust.trim()).expect(rust);
    let result = typed(rest.split_once(" {")?.0);
    let parameters = parameters.split(',').filter_map(|it| it.split_once(':'));
    let (in_c, in_dpi): (Vec<_>, Vec<_>) = parameters
        .map(|(name, rust)| (name.trim(), typed(rust)))
        .map(|(name, (_, c, dpi))| (format!("{c}{name}"), dpi.map(|it| format!("{it} {name}"))))
        .unzip();
    let in_c = Some(in_c.join(", ")).filter(|list| !list.is_empty());
    let import = Option::<Vec<_>>::from_iter(in_dpi).map(|list| {
        let result = result.2.unwrap().trim_start_matches("input ");
        format!(
            "import \"DPI-C\" function {result} {name}({});",
            list.join(", ")
        )
    });
    let in_c = in_c.as_deref().unwrap_or("void");
    Some((format!("{}{name}({in_c});", result.1), import))
}

fn headers() -> [(&'static str, String); 2] {
    let (mut c, mut dpi) = (String::new(), String::new());
    for text in ["boundary", "lifetime", "traffic", "results"].map(source) {
        let items = text.split("\n///").collect::<Vec<_>>();
        let mut about = String::new();
        for item in &items[1..] {
            about += &format!("//{}\n", item.lines().next().unwrap());
            if !item.contains('\n') {
                continue;
            }
            let about = std::mem::take(&mut about);
            if let Some((in_c, in_dpi)) = declare(item) {
                c += &format!("\n{about}{in_c}\n");
                dpi.extend(in_dpi.map(|line| format!("\n{about}{line}\n")));
            }
        }
    }
    let head = format!("{}//\n{NOTICE}", comment(&source("lib"), "//!"));
    let c = format!(
        "{head}\n#ifndef PANELBENCH_H\n#define PANELBENCH_H\n\n#include <stddef.h>\n\
         #include <stdint.h>\n\n#ifdef __cplusplus\nextern \"C\" {{\n#endif\n\n\
         typedef struct panelbench_panel panelbench_panel;\n{c}\n#ifdef __cplusplus\n}}\n#endif\n\n\
         #endif\n"
    );
    let dpi = format!(
        "{head}// Include it inside a module or a package.\n\n// verilator lint_save\n\
         // verilator lint_off UNUSEDPARAM\n{dpi}\n// verilator lint_restore\n"
    );
    [("panelbench.h", c), ("panelbench.svh", dpi)]
}

#[test]
fn the_headers_are_those_of_the_source() {
    for (name, text) in headers() {
        let path = in_package("include").join(name);
        if std::env::var_os("REWRITE").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == text, "{NOTICE}");
    }
}
