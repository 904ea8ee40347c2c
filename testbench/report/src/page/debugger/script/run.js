// A run, unpacked from the attributes of its debugger.

import { Commands } from "./commands.js";
import { Scanouts, layoutOf } from "./display.js";
import { Memory } from "./memory.js";
import { unpack } from "./tape.js";

/**
 * @typedef {object} Facts
 * @property {number} width of frame memory
 * @property {number} height
 * @property {import("./display.js").Glass | null} glass
 * @property {number} turns quarter turns anticlockwise that set the picture upright
 * @property {number} end when the last command ends
 * @property {number} omitted commands after those that the page has
 * @property {number | null} inexact the time from which the picture is known only now and then
 *
 * @typedef {Awaited<ReturnType<typeof loadRun>>} Run
 */

/** @param {DOMStringMap} data */
export async function loadRun(data) {
  /** @type {Facts} */
  const facts = JSON.parse(data.facts ?? "");
  const { width, height, glass } = facts;
  const [commands, wordings, strokes, scanouts, places] = await Promise.all(
    [data.commands, data.wordings, data.strokes, data.scanouts, data.places].map(unpack),
  );
  const whole = layoutOf(width, height);
  return {
    facts,
    commands: new Commands(commands, wordings),
    memory: new Memory(strokes, width * height),
    scanouts: new Scanouts(scanouts, height),
    whole,
    seen: glass ? layoutOf(glass.width, glass.height, places) : whole,
  };
}
