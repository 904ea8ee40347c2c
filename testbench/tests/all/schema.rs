//! Holds the JSON Schema of vectors to the parser and to the suite.

use std::collections::BTreeSet;
use std::fs;
use std::sync::LazyLock;

use panelbench::vectors::{TestVector, find_vectors};
use regex::Regex;
use serde_json::Value;

use crate::workdir::in_workspace;

static SCHEMA: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(&TestVector::schema()).unwrap());

/// A validator for the keywords that the schema uses. Any other one fails the test.
fn fits(schema: &Value, value: &Value) -> bool {
    let mut keywords = schema.as_object().unwrap().iter();
    keywords.all(|(keyword, rule)| obeys(schema, keyword, rule, value))
}

fn obeys(schema: &Value, keyword: &str, rule: &Value, value: &Value) -> bool {
    let rules = || {
        rule.as_array()
            .map_or(std::slice::from_ref(rule), Vec::as_slice)
            .iter()
    };
    let mut members = value.as_object().into_iter().flatten();
    let has_all = |keys: &Value| {
        keys.as_array()
            .unwrap()
            .iter()
            .all(|key| value.get(key.as_str().unwrap()).is_some())
    };
    let size = match keyword {
        "minimum" | "maximum" => value.as_f64(),
        "minItems" | "maxItems" => value.as_array().map(|items| items.len() as f64),
        _ => value.as_object().map(|members| members.len() as f64),
    };
    match keyword {
        "$schema" | "title" | "description" | "definitions" | "then" | "else" => true,
        "$ref" => fits(SCHEMA.pointer(&rule.as_str().unwrap()[1..]).unwrap(), value),
        "allOf" => rules().all(|rule| fits(rule, value)),
        "anyOf" => rules().any(|rule| fits(rule, value)),
        "if" => fits(
            &schema[if fits(rule, value) { "then" } else { "else" }],
            value,
        ),
        "enum" => rules().any(|allowed| allowed == value),
        "type" => {
            rules().any(|name| name == kind(value) || (name == "number" && value.is_number()))
        }
        "minimum" | "minItems" | "minProperties" => size.is_none() || size >= rule.as_f64(),
        "maximum" | "maxItems" | "maxProperties" => size <= rule.as_f64(),
        "pattern" => value
            .as_str()
            .is_none_or(|text| Regex::new(rule.as_str().unwrap()).unwrap().is_match(text)),
        "items" => value
            .as_array()
            .into_iter()
            .flatten()
            .all(|item| fits(rule, item)),
        "required" => has_all(rule),
        "properties" => {
            members.all(|(key, member)| rule.get(key).is_none_or(|rule| fits(rule, member)))
        }
        "additionalProperties" => members.all(|(key, member)| {
            schema["properties"].get(key).is_some() || (rule.is_object() && fits(rule, member))
        }),
        "dependencies" => members.filter_map(|(key, _)| rule.get(key)).all(|rule| {
            if rule.is_array() {
                has_all(rule)
            } else {
                fits(rule, value)
            }
        }),
        _ => panic!("the validator lacks `{keyword}`"),
    }
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(number) if number.is_f64() => "number",
        Value::Number(_) => "integer",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}

fn is_valid(yaml: &str) -> bool {
    fits(&SCHEMA, &serde_yaml::from_str(yaml).unwrap())
}

fn panel(step: &str) -> String {
    format!("{{device: st7789, bus: spi8, steps: [{step}]}}")
}

fn host(step: &str) -> String {
    format!("{{device: pl111, steps: [{step}]}}")
}

/// The words that the parser offers in place of the `zzz` in a vector.
fn offered(vector: &str) -> BTreeSet<String> {
    let error = vector.parse::<TestVector>().unwrap_err();
    let (_, list) = error
        .cure()
        .rsplit_once("use ")
        .unwrap_or_else(|| panic!("{error}"));
    list.replace(" or ", ", ")
        .split(", ")
        .map(str::to_owned)
        .collect()
}

fn listed(pointer: &str) -> BTreeSet<String> {
    match SCHEMA.pointer(pointer).unwrap() {
        Value::Object(keys) => keys.keys().cloned().collect(),
        names => serde_json::from_value(names.clone()).unwrap(),
    }
}

#[test]
fn the_schema_has_the_parsers_keys_and_names() {
    let header = |entry: &str| format!("{{device: st7735, bus: spi8, steps: [], {entry}}}");
    for (pointer, vector) in [
        ("/properties", header("zzz: 1")),
        ("/properties/select/enum", header("select: zzz")),
        ("/properties/memory/enum", header("memory: zzz")),
        ("/properties/device/enum", "{device: zzz}".to_owned()),
        (
            "/properties/bus/enum",
            "{device: st7789, bus: zzz}".to_owned(),
        ),
        ("/definitions/rgb/properties", panel("{rgb: {zzz: 1}}")),
        ("/definitions/glass/properties", header("glass: {zzz: 1}")),
        ("/definitions/panel_step/properties", panel("{zzz: 1}")),
        (
            "/definitions/expect/properties",
            panel("{expect: {zzz: 1}}"),
        ),
        (
            "/definitions/point/properties",
            panel("{expect: {points: [{zzz: 1}]}}"),
        ),
        (
            "/definitions/video/properties",
            host("{expect: {video: {zzz: 1}}}"),
        ),
        (
            "/definitions/host_step/properties/format/enum",
            host("{load: 0, png: a, format: zzz}"),
        ),
    ] {
        assert_eq!(listed(pointer), offered(&vector), "{pointer}");
    }
    let of_hosts = &offered(&host("{zzz: 1}")) | &BTreeSet::from(["cmd".to_owned()]);
    assert_eq!(listed("/definitions/host_step/properties"), of_hosts);
    let parallel = offered("{device: ili9335, bus: i8080, steps: [{pins: {zzz: 1}}]}");
    let pins = &parallel | &offered(&panel("{pins: {zzz: 1}}"));
    assert_eq!(listed("/definitions/pins/properties"), pins);
}

#[test]
fn every_vector_of_the_suite_fits_the_schema() {
    for path in find_vectors(in_workspace("vectors/suite")).unwrap() {
        assert!(is_valid(&fs::read_to_string(&path).unwrap()), "{path:?}");
    }
}

#[test]
fn the_schema_refuses_the_usual_slips_as_the_parser_does() {
    for vector in [
        panel("{cmd: 0x100}"),
        panel("{cmd: 2A}"),
        panel("{command: 0x11}"),
        panel("{wait: 5}"),
        panel("{cmd: 0x11, wait: 5ms}"),
        panel("{cmd: 0x2C, repeat: 5}"),
        panel("{expect: {}}"),
        host("{reg: CONTROL}"),
        host("{abort: 3}"),
        "{device: st7789, steps: []}".to_owned(),
    ] {
        assert!(
            !is_valid(&vector) && vector.parse::<TestVector>().is_err(),
            "{vector}"
        );
    }
}
