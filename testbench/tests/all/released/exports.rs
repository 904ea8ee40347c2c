//! Each export has exactly the ports of `ports.txt`, in that order: Verilator refuses a bench that
//! leaves one open.

use regex::Regex;

use crate::workdir::Workdir;

#[test]
fn every_export_keeps_its_module_and_its_ports() {
    let comment = Regex::new("//.*").unwrap();
    let port = Regex::new(r"(in|out)put (?:wire|reg) +(?:\[(\d+):0\] +)?(\w+)").unwrap();
    for entry in include_str!("ports.txt").split("\n\n") {
        let (words, released) = entry.split_once(": ").unwrap();
        let (workdir, design) = (Workdir::new(), words.split(' ').next().unwrap());
        workdir.call(0, &format!("export {words}"), None);
        let text = workdir.text(&format!("out/{design}.v"));
        let text = comment.replace_all(&text, "");
        let (_, top) = text.split_once(&format!("\nmodule {design} (")).unwrap();
        let ports = port
            .captures_iter(top.split_once(");").unwrap().0)
            .map(|port| {
                let width =
                    |top: regex::Match| format!("[{}]", top.as_str().parse::<u32>().unwrap() + 1);
                format!(
                    "{}:{}{}",
                    &port[1],
                    &port[3],
                    port.get(2).map_or(String::new(), width)
                )
            });
        let released: Vec<_> = released.split_whitespace().collect();
        assert_eq!(ports.collect::<Vec<_>>(), released, "{words}");
    }
}
