// From frame memory to the eye. The model has worked out every table; this only looks things up.

import { Tape, countUpTo } from "./tape.js";

/**
 * A picture's size, and for each of its pixels a place on the screen or in memory; -1 for none.
 * @typedef {{width: number, height: number, places: Int32Array}} Layout
 *
 * What lies between memory and the screen. A line is twice its row, or twice its colour plus one.
 * @typedef {{flags: number, shades: number[], lines: number[]}} Scanout
 *
 * @typedef {{width: number, height: number, inverted: boolean, bgr: boolean, undriven: number}} Glass
 */

const MIRRORED = 1;
const EXCHANGED = 2;
const NEW_SHADES = 4;
const UNDRIVEN = 8;
const WHITE = 0x3ffff;

export class Scanouts {
  /** @type {number[]} */
  times = [];
  /** @type {{flags: number, shades: number[], runs: number[][]}[]} */
  changes = [];

  /**
   * @param {Uint8Array} bytes
   * @param {number} height
   */
  constructor(bytes, height) {
    const tape = new Tape(bytes);
    /** @type {number[]} */
    let shades = [];
    for (let time = 0; !tape.ended; ) {
      this.times.push((time += tape.next()));
      const flags = tape.next();
      if (flags & NEW_SHADES) shades = Array.from({ length: 64 }, () => tape.next());
      const runs = [];
      for (let lines = 0; lines < height; lines += runs[runs.length - 1][2]) {
        runs.push([tape.next(), tape.signed(), tape.next()]);
      }
      this.changes.push({ flags, shades, runs });
    }
  }

  /**
   * @param {number} time
   * @returns {Scanout}
   */
  at(time) {
    const { flags, shades, runs } = this.changes[countUpTo(this.times, time) - 1];
    const lines = runs.flatMap(([first, step, length]) =>
      Array.from({ length }, (_, n) => first + n * step),
    );
    return { flags, shades, lines };
  }
}

/**
 * The cell behind a place on the screen, or -1 if its line is blank.
 * @param {Scanout} scanout
 * @param {number} width
 * @param {number} place
 */
export function cellShown({ flags, lines }, width, place) {
  const line = lines[Math.floor(place / width)];
  const column = flags & MIRRORED ? width - 1 - (place % width) : place % width;
  return line & 1 ? -1 : (line >> 1) * width + column;
}

/**
 * The colour at a place on the screen, seen through the glass if there is one.
 * @param {Scanout} scanout
 * @param {Glass | null} glass
 * @param {Int32Array} cells
 * @param {number} width
 * @param {number} place
 */
export function colourShown(scanout, glass, cells, width, place) {
  const { flags, shades, lines } = scanout;
  if (glass && flags & UNDRIVEN) return glass.undriven;
  const cell = cellShown(scanout, width, place);
  let colour = lines[Math.floor(place / width)] >> 1;
  if (cell >= 0) {
    const stored = flags & EXCHANGED ? reversed(cells[cell]) : cells[cell];
    const red = shades[stored >> 12] & 0x3f000;
    colour = red | (shades[(stored >> 6) & 63] & 0xfc0) | (shades[stored & 63] & 63);
  }
  return (glass?.bgr ? reversed(colour) : colour) ^ (glass?.inverted ? WHITE : 0);
}

/** @param {number} colour */
function reversed(colour) {
  return ((colour & 63) << 12) | (colour & 0xfc0) | (colour >> 12);
}

/**
 * One field of a colour, widened to eight bits.
 * @param {number} colour
 * @param {number} field 0 for red, 1 for green, 2 for blue
 */
export function level(colour, field) {
  const six = (colour >> (12 - 6 * field)) & 63;
  return (six << 2) | (six >> 4);
}

/**
 * @param {number} width
 * @param {number} height
 * @param {Uint8Array} [bytes] the steps from place to place; without them, the places in order
 * @returns {Layout}
 */
export function layoutOf(width, height, bytes) {
  const tape = bytes && new Tape(bytes);
  let place = -1;
  const places = new Int32Array(width * height).map(() => (place += tape?.signed() ?? 1));
  return { width, height, places };
}

/**
 * @param {Layout} layout
 * @param {number} turns quarter turns anticlockwise
 * @returns {Layout}
 */
export function turned(layout, turns) {
  if (turns === 0) return layout;
  const { width, height } = layout;
  const source = (/** @type {number} */ n) => (n % height) * width + width - 1 - Math.floor(n / height);
  const places = layout.places.map((_, n) => layout.places[source(n)]);
  return turned({ width: height, height: width, places }, turns - 1);
}
