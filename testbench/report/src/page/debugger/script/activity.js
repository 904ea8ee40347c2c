// A strip above the time slider: when the bus is busy, and where the findings are.

import { element, find } from "./dom.js";

/**
 * @param {HTMLElement} root
 * @param {import("./run.js").Run} run
 * @param {{time: number, severity: string, name: string}[]} findings
 */
export function drawActivity(root, { commands, facts }, findings) {
  const canvas = find(root, ".activity canvas", HTMLCanvasElement);
  const { width, height } = canvas;
  const scale = width / Math.max(1, facts.end);
  const busy = new Float64Array(width);
  commands.starts.forEach((start, command) => {
    const from = start * scale;
    // A reset pulse is a moment, however long it lasts.
    const isReset = commands.wordings[commands.kinds[command]].startsWith("\t");
    const to = isReset ? from : commands.ends[command] * scale;
    for (let x = Math.min(Math.floor(from), width - 1); x <= to && x < width; x++) {
      busy[x] += Math.max(1e-9, Math.min(to, x + 1) - Math.max(from, x));
    }
  });
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.fillStyle = getComputedStyle(canvas).color;
  busy.forEach((share, x) => {
    if (share > 0) pen.fillRect(x, height, 1, -Math.max(0.2, share) * height);
  });
  for (const { time, severity, name } of findings) {
    const tick = element("i", severity);
    tick.title = name;
    tick.style.left = `${(Math.min(time, facts.end) / Math.max(1, facts.end)) * 100}%`;
    canvas.after(tick);
  }
}
