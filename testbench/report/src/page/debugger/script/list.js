// The list of commands. Only the rows in view exist, so its length costs nothing.

import { clamp, element, find, grouped, milliseconds } from "./dom.js";
import { countUpTo } from "./tape.js";

/** As in the style sheet. */
const ROW_HEIGHT = 24;

/** @typedef {{severity: string, name: string}} Flag */

export class List {
  selected = -1;
  /** The command that wrote the pixel under the cursor. @type {number | undefined} */
  origin;

  /**
   * @param {HTMLElement} root
   * @param {import("./commands.js").Commands} commands
   * @param {Map<number, Flag>} flags
   * @param {(command: number) => void} choose
   */
  constructor(root, commands, flags, choose) {
    this.commands = commands;
    this.flags = flags;
    this.choose = choose;
    this.box = find(root, ".commands", HTMLElement);
    this.rows = find(this.box, "div", HTMLElement);
    this.search = find(root, "[type=search]", HTMLInputElement);
    this.tally = find(root, ".tally", HTMLElement);
    /** The commands that fit the search. */
    this.listed = this.filter();

    this.box.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.box);
    this.rows.addEventListener("click", ({ clientY }) => {
      this.chooseRow(Math.floor((clientY - this.rows.getBoundingClientRect().top) / ROW_HEIGHT));
    });
    this.box.addEventListener("keydown", (event) => {
      const page = Math.floor(this.box.clientHeight / ROW_HEIGHT) - 1;
      /** @type {Record<string, number | undefined>} */
      const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page };
      const move = { ...moves, Home: -Infinity, End: Infinity }[event.key];
      if (move === undefined) return;
      event.preventDefault();
      this.chooseRow(this.rowAfter(move));
    });
    this.search.addEventListener("input", () => {
      this.listed = this.filter();
      this.box.scrollTop = 0;
      if (!this.search.value) this.reveal(this.selected);
      this.draw();
    });
    this.search.addEventListener("keydown", ({ key, shiftKey }) => {
      if (key !== "Enter") return;
      const count = this.listed.length;
      this.chooseRow((this.rowAfter(shiftKey ? -1 : 1) + count) % count);
    });
  }

  filter() {
    const listed = this.commands.matching(this.search.value);
    const all = grouped(this.commands.count);
    this.tally.textContent = this.search.value ? `${grouped(listed.length)} of ${all}` : all;
    this.rows.style.height = `${listed.length * ROW_HEIGHT}px`;
    return listed;
  }

  /**
   * The row so many from the selected command, which the search may have hidden.
   * @param {number} move
   */
  rowAfter(move) {
    return move > 0
      ? countUpTo(this.listed, this.selected) - 1 + move
      : countUpTo(this.listed, this.selected - 1) + move;
  }

  /** @param {number} row */
  chooseRow(row) {
    if (this.listed.length > 0) this.choose(this.listed[clamp(row, 0, this.listed.length - 1)]);
  }

  /**
   * Scrolls to the command, with those before it: they set its window.
   * @param {number} command
   */
  reveal(command) {
    const top = (countUpTo(this.listed, command) - 1) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.box;
    this.box.scrollTop = clamp(scrollTop, top + 3 * ROW_HEIGHT - clientHeight, top - 3 * ROW_HEIGHT);
  }

  draw() {
    const first = Math.floor(this.box.scrollTop / ROW_HEIGHT);
    const shown = this.listed.slice(first, first + this.box.clientHeight / ROW_HEIGHT + 2);
    this.box.removeAttribute("aria-activedescendant");
    this.rows.replaceChildren(...shown.map((command, n) => this.row(command, first + n)));
  }

  /**
   * @param {number} command
   * @param {number} place
   */
  row(command, place) {
    const { code, name, meaning, data } = this.commands.fields(command);
    const flag = this.flags.get(command);
    const row = element(
      "div",
      flag ? `flagged ${flag.severity}` : "",
      element("span", "faint", grouped(command + 1)),
      element("span", "faint", milliseconds(this.commands.starts[command])),
      element("code", "", code),
      element("b", "", name),
      element("span", "", ...(flag ? [element("span", "chip", flag.name), " "] : []), meaning),
    );
    row.lastElementChild?.append(" ", element("code", "faint", data));
    row.classList.toggle("origin", command === this.origin);
    row.style.top = `${place * ROW_HEIGHT}px`;
    row.setAttribute("role", "option");
    row.title = `${meaning} ${data}`;
    row.ariaSelected = String(command === this.selected);
    if (command === this.selected) {
      row.id = `${this.box.id}-selected`;
      this.box.setAttribute("aria-activedescendant", row.id);
    }
    return row;
  }
}
