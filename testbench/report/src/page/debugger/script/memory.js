// Frame memory at any time, from the strokes of the run's journal.

import { Tape, countUpTo } from "./tape.js";

/**
 * A straight line of cells that one command wrote. Its changes begin at `at` on the tape.
 * @typedef {{command: number, first: number, step: number, count: number, at: number}} Stroke
 */

export class Memory {
  /** @type {Stroke[]} */
  strokes = [];
  /** @type {number[]} */
  times = [];
  /** How many strokes are in `cells`. */
  applied = 0;

  /**
   * @param {Uint8Array} bytes
   * @param {number} size
   */
  constructor(bytes, size) {
    /** Colours of 18 bits. */
    this.cells = new Int32Array(size);
    const tape = (this.tape = new Tape(bytes));
    for (let time = 0, command = 0, first = 0; !tape.ended; ) {
      this.times.push((time += tape.next()));
      command += tape.signed();
      first += tape.signed();
      const [step, count] = [tape.signed(), tape.next()];
      this.strokes.push({ command, first, step, count, at: tape.at });
      for (let left = count; left > 0; ) left -= tape.next() & 1 ? tape.next() : 1;
    }
  }

  /** @param {number} time */
  seek(time) {
    const wanted = countUpTo(this.times, time);
    if (wanted < this.applied - wanted) {
      this.cells.fill(0);
      this.applied = 0;
    }
    while (this.applied < wanted) this.toggle(this.strokes[this.applied++]);
    while (this.applied > wanted) this.toggle(this.strokes[--this.applied]);
  }

  /**
   * Changes are XORs, so this both makes a stroke and takes it back.
   * @param {Stroke} stroke
   */
  toggle({ first, step, count, at }) {
    const { tape, cells } = this;
    tape.at = at;
    for (let n = 0; n < count; ) {
      const word = tape.next();
      const end = n + (word & 1 ? tape.next() : 1);
      if (word > 1) for (; n < end; n++) cells[first + n * step] ^= word >> 1;
      n = end;
    }
  }

  /**
   * The last command so far to write the cell, if any has.
   * @param {number} cell
   */
  writer(cell) {
    for (let place = this.applied - 1; place >= 0; place--) {
      const { command, first, step, count } = this.strokes[place];
      const n = cell === first ? 0 : (cell - first) / step;
      if (Number.isInteger(n) && n >= 0 && n < count) return command;
    }
    return undefined;
  }
}
