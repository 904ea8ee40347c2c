//! A call's results as JUnit XML, which CI servers read.

use minijinja::HtmlEscape;
use panelbench_vectors::printable;
use serde_json::Value;

use super::{Report, Verdict};

pub(super) fn document(summary: &Report) -> String {
    let mut entries = Vec::new();
    for case in &summary.cases {
        let failure = (case.verdict == Verdict::Fail).then_some(("failure", &case.complaints[..]));
        entries.push(entry(
            &case.device,
            &case.name,
            case.path.as_deref(),
            failure,
        ));
    }
    let features = summary.extra.get("features").and_then(Value::as_array);
    for feature in features
        .into_iter()
        .flatten()
        .filter(|it| it["verdict"] == "skipped")
    {
        let [class, name, why] = [
            &summary.extra["device"],
            &feature["name"],
            &feature["message"],
        ]
        .map(|text| text.as_str().unwrap_or_default());
        entries.push(entry(
            class,
            name,
            None,
            Some(("skipped", &[why.to_owned()])),
        ));
    }
    for (name, message) in &summary.errors {
        entries.push(entry(
            "input",
            name,
            None,
            Some(("error", std::slice::from_ref(message))),
        ));
    }
    for shortfall in &summary.shortfalls {
        entries.push(entry(
            "call",
            shortfall,
            None,
            Some(("failure", std::slice::from_ref(shortfall))),
        ));
    }
    let failures = summary.failed() + summary.shortfalls.len();
    let (tests, errors) = (entries.len(), summary.errors.len());
    let counts =
        format!(r#"name="panelbench" tests="{tests}" failures="{failures}" errors="{errors}""#);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites {counts}>\n  <testsuite {counts}>\n{}  </testsuite>\n</testsuites>\n",
        entries.concat()
    )
}

fn entry(
    class: &str,
    name: &str,
    path: Option<&str>,
    trouble: Option<(&str, &[String])>,
) -> String {
    let file = path.map_or(String::new(), |path| format!(r#" file="{}""#, text(path)));
    let start = format!(
        r#"    <testcase classname="{}" name="{}"{file}"#,
        text(class),
        text(name)
    );
    let Some((kind, lines)) = trouble else {
        return start + "/>\n";
    };
    let lines: Vec<_> = lines.iter().map(|line| text(line)).collect();
    let (first, all) = (lines.first().map_or("", String::as_str), lines.join("\n"));
    format!("{start}>\n      <{kind} message=\"{first}\">{all}</{kind}>\n    </testcase>\n")
}

/// XML has no way at all to write control characters or the last two code points of a plane.
fn text(text: &str) -> String {
    let allowed = printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    HtmlEscape(&allowed).to_string()
}
