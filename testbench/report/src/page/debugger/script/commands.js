// Every command of a run. Times are in nanoseconds.

import { Tape, countUpTo } from "./tape.js";

export class Commands {
  /** @type {number[]} */
  starts = [];
  /** @type {number[]} */
  ends = [];
  /** For each command, its line in `wordings`. @type {number[]} */
  kinds = [];
  /** The wordings as a search reads them, once there has been one. @type {string[] | undefined} */
  folded;

  /**
   * @param {Uint8Array} commands
   * @param {Uint8Array} wordings lines of a code, a name, a meaning and data, between tabs
   */
  constructor(commands, wordings) {
    this.wordings = new TextDecoder().decode(wordings).split("\n");
    const tape = new Tape(commands);
    for (let time = 0, kind = 0; !tape.ended; ) {
      this.starts.push((time += tape.next()));
      this.ends.push(time + tape.next());
      this.kinds.push((kind += tape.signed()));
    }
  }

  get count() {
    return this.starts.length;
  }

  /**
   * The command in force, or -1 before the first.
   * @param {number} time
   */
  at(time) {
    return countUpTo(this.starts, time) - 1;
  }

  /** @param {number} command */
  fields(command) {
    const [code, name, meaning, data] = this.wordings[this.kinds[command]].split("\t");
    return { code, name, meaning, data };
  }

  /**
   * The commands that hold every word of the query. `2Ah` and `0x2A` find only that code.
   * @param {string} query
   */
  matching(query) {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return this.kinds.map((_, command) => command);
    const tests = words.map((word) => {
      const code = /^0x([\da-f]{2})$|^([\da-f]{2})h$/.exec(word);
      const start = code && `${code[1] ?? code[2]}\t`;
      return (/** @type {string} */ line) => (start ? line.startsWith(start) : line.includes(word));
    });
    this.folded ??= this.wordings.map((line) => line.toLowerCase());
    const fits = this.folded.map((line) => tests.every((test) => test(line)));
    /** @type {number[]} */
    const found = [];
    this.kinds.forEach((kind, command) => fits[kind] && found.push(command));
    return found;
  }
}
