//! Chromium, driven over its DevTools pipe with real mouse and key events.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use panelbench_vectors::Picture;
use serde_json::{Value, json};
use tempfile::TempDir;

/// The pipe is descriptors 3 and 4. The time limit ends a browser that hangs.
const LAUNCH: &str = "exec timeout 600 chromium --headless --no-sandbox --disable-gpu \
    --disable-dev-shm-usage --disable-background-networking --remote-debugging-pipe \
    --user-data-dir=\"$0\" 3<&0 4>&1 </dev/null >/dev/null 2>&1";

/// Waits for every open debugger, and then for the next frame.
const READY: &str = "new Promise(function poll(done) {
    document.querySelector('details[open] .debugger:not([aria-busy=false])')
        ? setTimeout(poll, 20, done) : requestAnimationFrame(() => done());
})";

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Value,
    calls: u64,
    folder: TempDir,
}

impl Browser {
    pub fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let mut command = Command::new("sh");
        command
            .args(["-c", LAUNCH])
            .arg(folder.path().join("profile"));
        let mut process = (command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()).unwrap();
        let mut browser = Self {
            replies: BufReader::new(process.stdout.take().unwrap()),
            process,
            session: Value::Null,
            calls: 0,
            folder,
        };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        browser.session = browser.call("Target.attachToTarget", attach)["sessionId"].take();
        browser.call("Page.enable", json!({}));
        browser.call("Runtime.enable", json!({}));
        browser.resize(1280);
        browser
    }

    fn message(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        bytes.pop().expect("chromium is installed, and still runs");
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        assert_ne!(message["method"], "Runtime.exceptionThrown", "{message}");
        message
    }

    fn send(&mut self, method: &str, parameters: Value) {
        self.calls += 1;
        let mut call = json!({"id": self.calls, "method": method, "params": parameters});
        if !self.session.is_null() {
            call["sessionId"] = self.session.clone();
        }
        let pipe = self.process.stdin.as_mut().unwrap();
        pipe.write_all(format!("{call}\0").as_bytes()).unwrap();
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.send(method, parameters);
        loop {
            let mut message = self.message();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
        }
    }

    pub fn resize(&mut self, width: u32) {
        let size = json!({"width": width, "height": 1400, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    /// Loads a page from a file, and does not wait for its script.
    pub fn load(&mut self, page: &str) {
        let path = self.folder.path().join(format!("{}.html", self.calls));
        std::fs::write(&path, page).unwrap();
        self.send(
            "Page.navigate",
            json!({"url": format!("file://{}", path.display())}),
        );
        while self.message()["method"] != "Page.loadEventFired" {}
    }

    pub fn open(&mut self, page: &str) {
        self.load(page);
        self.settle();
    }

    pub fn settle(&mut self) {
        self.eval(READY);
    }

    pub fn eval(&mut self, expression: &str) -> Value {
        let ask = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut reply = self.call("Runtime.evaluate", ask);
        assert!(reply["exceptionDetails"].is_null(), "{expression}: {reply}");
        reply["result"]["value"].take()
    }

    /// A property of the first element that fits the selector.
    pub fn get(&mut self, selector: &str, property: &str) -> Value {
        self.eval(&format!(
            "document.querySelector({}).{property}",
            json!(selector)
        ))
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.get(selector, "textContent")
            .as_str()
            .unwrap()
            .to_owned()
    }

    pub fn click(&mut self, selector: &str) {
        self.click_at(selector, 0.5, 0.5);
    }

    /// Clicks at these fractions of an element's width and height.
    pub fn click_at(&mut self, selector: &str, across: f64, down: f64) {
        self.get(selector, "scrollIntoView({block: 'nearest'})");
        let area = self.get(selector, "getBoundingClientRect().toJSON()");
        let [x, y, width, height] =
            ["x", "y", "width", "height"].map(|it| area[it].as_f64().unwrap());
        assert!(width > 0.0, "{selector} is hidden");
        let (x, y) = (x + across * width, y + down * height);
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Presses keys, named as the DOM names them, with spaces between.
    pub fn press(&mut self, keys: &str) {
        const FROM_33: [&str; 8] = [
            "PageUp",
            "PageDown",
            "End",
            "Home",
            "ArrowLeft",
            "ArrowUp",
            "ArrowRight",
            "ArrowDown",
        ];
        for key in keys.split(' ') {
            let (shift, key) = key.strip_prefix("Shift+").map_or((0, key), |key| (8, key));
            let (code, text) = match key {
                "Tab" => (9, ""),
                "Enter" => (13, "\r"),
                _ => (33 + FROM_33.iter().position(|&it| it == key).unwrap(), ""),
            };
            for kind in ["keyDown", "keyUp"] {
                let event = json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text, "modifiers": shift});
                self.call("Input.dispatchKeyEvent", event);
            }
        }
    }

    /// Types over what a field holds.
    pub fn fill(&mut self, selector: &str, text: &str) {
        self.click_at(selector, 0.1, 0.5);
        self.get(selector, "select()");
        self.call("Input.insertText", json!({"text": text}));
    }

    /// What the debugger's picture shows.
    pub fn picture(&mut self) -> Picture {
        let uri = self.get("canvas.picture", "toDataURL()");
        let (_, data) = uri.as_str().unwrap().split_once(',').unwrap();
        Picture::from_png(&STANDARD.decode(data).unwrap()).unwrap()
    }

    /// Saves a screenshot, if `PANELBENCH_SCREENSHOTS` names a folder for them.
    pub fn screenshot(&mut self, name: &str) {
        if let Some(folder) = std::env::var_os("PANELBENCH_SCREENSHOTS") {
            let shot = self.call("Page.captureScreenshot", json!({}));
            let png = STANDARD.decode(shot["data"].as_str().unwrap()).unwrap();
            std::fs::write(
                std::path::Path::new(&folder).join(format!("{name}.png")),
                png,
            )
            .unwrap();
        }
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe does.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
