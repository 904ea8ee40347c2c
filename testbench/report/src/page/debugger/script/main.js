// Ties a debugger's parts to one moment of its run.

import { drawActivity } from "./activity.js";
import { clamp, element, find, grouped, milliseconds } from "./dom.js";
import { List } from "./list.js";
import { Picture } from "./picture.js";
import { loadRun } from "./run.js";

class Debugger {
  time = 0;
  /** The command in force, or -1 before the first. */
  command = -1;

  /**
   * @param {HTMLElement} root
   * @param {HTMLElement} card the case, whose findings have times
   * @param {import("./run.js").Run} run
   */
  constructor(root, card, run) {
    const { commands, facts } = (this.run = run);
    const findings = [...card.querySelectorAll("button")].flatMap((button) => {
      const { time, severity = "", name = "" } = button.dataset;
      return time ? [{ button, time: Number(time), severity, name }] : [];
    });
    // The gravest come first, and have the last word. One that is made at the end flags no command.
    const flags = new Map(
      findings
        .filter(({ time }) => time <= commands.ends[commands.at(time)])
        .reverse()
        .map((finding) => [commands.at(finding.time), finding]),
    );
    this.list = new List(root, commands, flags, (command) => this.goToCommand(command));
    this.picture = new Picture(root, run, () => this.draw(true));
    this.timeSlider = find(root, "input.time", HTMLInputElement);
    this.commandSlider = find(root, "input.command", HTMLInputElement);
    this.timeField = find(root, "[type=number]", HTMLInputElement);
    this.moment = find(root, ".moment", HTMLElement);
    this.pixel = find(root, ".pixel", HTMLElement);
    this.hint = [...this.pixel.childNodes];
    this.timeSlider.max = String(facts.end);
    this.commandSlider.max = String(commands.count);
    drawActivity(root, run, findings);

    const { timeSlider, commandSlider, timeField } = this;
    timeSlider.addEventListener("input", () => this.goToTime(timeSlider.valueAsNumber));
    timeField.addEventListener("change", () => this.goToTime(timeField.valueAsNumber * 1e6 || 0));
    commandSlider.addEventListener("input", () => this.goToCommand(commandSlider.valueAsNumber - 1));
    find(root, ".back", HTMLElement).onclick = () => this.goToCommand(this.command - 1);
    find(root, ".forward", HTMLElement).onclick = () => this.goToCommand(this.command + 1);
    this.picture.canvas.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.pixel.querySelector("button")?.click();
    });
    for (const { button, time } of findings) {
      button.onclick = () => {
        const command = commands.at(time);
        if (time <= commands.ends[command]) this.goToCommand(command);
        else this.goToTime(time);
        root.scrollIntoView({ block: "nearest" });
        this.list.box.focus({ preventScroll: true });
      };
    }
    this.goToTime(facts.end);
  }

  /** @param {number} time */
  goToTime(time) {
    this.time = clamp(Math.round(time), 0, this.run.facts.end);
    this.command = this.run.commands.at(this.time);
    this.draw(false);
  }

  /**
   * Goes to the moment at which the command has had its effect.
   * @param {number} command
   */
  goToCommand(command) {
    this.command = clamp(command, -1, this.run.commands.count - 1);
    this.time = this.run.commands.ends[this.command] ?? 0;
    this.draw(false);
  }

  /** @param {boolean} byCursor whether the list follows the pixel, and not the time */
  draw(byCursor) {
    const { list, time, command } = this;
    this.picture.draw(time);
    this.timeSlider.valueAsNumber = time;
    this.timeSlider.ariaValueText = milliseconds(time);
    this.timeField.valueAsNumber = time / 1e6;
    this.commandSlider.valueAsNumber = command + 1;
    this.moment.replaceChildren(...this.describeMoment());
    list.selected = command;
    list.origin = this.describePixel();
    list.reveal((byCursor ? list.origin : undefined) ?? command);
    list.draw();
  }

  describeMoment() {
    const { time, command, run } = this;
    const { count, ends } = run.commands;
    const said = [];
    if (command < 0) {
      said.push("Before the first command.");
    } else if (run.facts.omitted > 0 && time > ends[count - 1]) {
      said.push(`After command ${grouped(count)}. The rest are in commands.log.`);
    } else {
      const { name, meaning, data } = run.commands.fields(command);
      const when = `${time < ends[command] ? "During" : "After"} command ${grouped(command + 1)}, `;
      said.push(when, element("b", "", name), `: ${meaning} `, element("code", "faint", data));
    }
    const { inexact, end } = run.facts;
    if (inexact !== null && inexact < time && time < end) {
      const kept = run.memory.times[run.memory.applied - 1] ?? 0;
      const lag = `This late in a long run only some moments are kept: memory is as at ${milliseconds(kept)}`;
      said.push(" ", element("span", "chip warning", lag));
    }
    return said;
  }

  /** Says what is under the cursor, and gives the command that wrote it. */
  describePixel() {
    const { commands, memory, facts } = this.run;
    const pointed = this.picture.pointed();
    if (!pointed) return void this.pixel.replaceChildren(...this.hint);
    const { x, y, cell, colour, onGlass } = pointed;
    const swatch = element("i", "swatch");
    swatch.style.background = colour;
    this.pixel.replaceChildren(swatch, `(${x}, ${y}) is ${colour}. `);
    if (!onGlass) return void this.pixel.append("It lies outside the glass.");
    if (cell < 0) return void this.pixel.append("Its line is blank, and shows no memory.");
    this.pixel.append(`Cell (${cell % facts.width}, ${Math.floor(cell / facts.width)}) `);
    const writer = memory.writer(cell);
    if (writer === undefined) return void this.pixel.append("has not been written.");
    const number = `command ${grouped(writer + 1)}`;
    if (writer >= commands.count) return void this.pixel.append(`was written by ${number}.`);
    const link = element("button", "link", `${number}, ${commands.fields(writer).name}`);
    link.onclick = () => {
      this.goToCommand(writer);
      this.picture.canvas.focus();
    };
    this.pixel.append("was written by ", link, `, at ${milliseconds(commands.starts[writer])}.`);
    return writer;
  }
}

/**
 * Unpacks a run when its case is first open. If that fails, the page stays as it is without script.
 * @param {HTMLDetailsElement} card
 */
async function start(card) {
  const root = card.querySelector(".debugger");
  if (!card.open || !(root instanceof HTMLElement) || root.ariaBusy) return;
  root.ariaBusy = "true";
  const run = await loadRun(root.dataset);
  card.classList.add("live");
  new Debugger(root, card, run);
  root.ariaBusy = "false";
}

for (const card of document.querySelectorAll("details")) {
  if (!card.classList.contains("case")) continue;
  card.addEventListener("toggle", () => start(card));
  start(card);
}
