// The picture, and a cursor on it that the mouse or the keys move.

import { cellShown, colourShown, level, turned } from "./display.js";
import { clamp, find } from "./dom.js";

/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** Small glass is enlarged by a whole factor, to at most this. */
const LONGEST_SIDE = 480;

export class Picture {
  /** @type {{x: number, y: number} | undefined} */
  cursor;

  /**
   * @param {HTMLElement} root
   * @param {import("./run.js").Run} run
   * @param {() => void} changed called when the cursor or the view has changed
   */
  constructor(root, run, changed) {
    this.run = run;
    this.canvas = find(root, "canvas.picture", HTMLCanvasElement);
    this.mark = find(root, ".cursor", HTMLElement);
    this.view = find(root, "select", HTMLSelectElement);
    this.turns = run.facts.turns;
    this.scanout = run.scanouts.at(0);
    this.layout = this.arrange();

    const rearrange = () => {
      this.layout = this.arrange();
      this.cursor = undefined;
      changed();
    };
    this.view.addEventListener("change", rearrange);
    find(root, ".turn", HTMLElement).addEventListener("click", () => {
      this.turns = (this.turns + 3) % 4;
      rearrange();
    });
    this.canvas.addEventListener("click", ({ clientX, clientY }) => {
      const box = this.canvas.getBoundingClientRect();
      const scale = this.layout.width / box.width;
      this.point((clientX + 0.5 - box.left) * scale, (clientY + 0.5 - box.top) * scale);
      changed();
    });
    this.canvas.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      const { x, y } = this.cursor ?? { x: 0, y: 0 };
      const stride = this.cursor ? (event.shiftKey ? 10 : 1) : 0;
      this.point(x + arrow[0] * stride, y + arrow[1] * stride);
      changed();
    });
  }

  get showsMemory() {
    return this.view.value === "memory";
  }

  arrange() {
    const layout = turned(this.showsMemory ? this.run.whole : this.run.seen, this.turns);
    const { width, height } = layout;
    Object.assign(this.canvas, { width, height });
    const zoom = Math.max(1, Math.floor(LONGEST_SIDE / Math.max(width, height)));
    this.canvas.style.width = `${width * zoom}px`;
    return layout;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  point(x, y) {
    const { width, height } = this.layout;
    this.cursor = { x: clamp(Math.floor(x), 0, width - 1), y: clamp(Math.floor(y), 0, height - 1) };
  }

  /** @param {number} place */
  colour(place) {
    const { facts, memory } = this.run;
    if (place < 0) return 0;
    if (this.showsMemory) return memory.cells[place];
    return colourShown(this.scanout, facts.glass, memory.cells, facts.width, place);
  }

  /** @param {number} time */
  draw(time) {
    this.run.memory.seek(time);
    this.scanout = this.run.scanouts.at(time);
    const { width, height, places } = this.layout;
    const image = new ImageData(width, height);
    const bytes = image.data.fill(255);
    for (let n = 0; n < places.length; n++) {
      const colour = this.colour(places[n]);
      for (let field = 0; field < 3; field++) bytes[4 * n + field] = level(colour, field);
    }
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
    this.mark.hidden = !this.cursor;
    if (!this.cursor) return;
    this.mark.style.left = `${((this.cursor.x + 0.5) / width) * 100}%`;
    this.mark.style.top = `${((this.cursor.y + 0.5) / height) * 100}%`;
  }

  /** What is under the cursor. The cell is -1 where no memory is on show. */
  pointed() {
    if (!this.cursor) return undefined;
    const place = this.layout.places[this.cursor.y * this.layout.width + this.cursor.x];
    const direct = this.showsMemory || place < 0;
    const cell = direct ? place : cellShown(this.scanout, this.run.facts.width, place);
    const digits = [0, 1, 2].map((field) => level(this.colour(place), field).toString(16));
    const colour = `#${digits.map((pair) => pair.padStart(2, "0")).join("")}`.toUpperCase();
    return { ...this.cursor, cell, colour, onGlass: place >= 0 };
  }
}
