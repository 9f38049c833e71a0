import type { RunEvent } from "../../spec/report.js";
import { printable } from "./terminal.js";

const QUIET_MS = 400;
const REDRAW_MS = 80;
const CELLS = 24;

/** One line on standard error, which appears only once the work has taken a while. */
export function progressBar(stream: NodeJS.WriteStream = process.stderr) {
  let next = performance.now() + QUIET_MS;
  let shown = false;
  const clear = () => {
    if (shown) stream.write("\r\x1b[K");
    shown = false;
  };
  const update = (event: RunEvent) => {
    if (event.type !== "progress" || !stream.isTTY || performance.now() < next) return;
    next = performance.now() + REDRAW_MS;
    const filled = Math.round(Math.min(event.fraction, 1) * CELLS);
    const line = `${"█".repeat(filled)}${"░".repeat(CELLS - filled)} ${String(Math.floor(event.fraction * 100)).padStart(3)}%  ${event.stage}  ${printable(event.file)}`;
    stream.write(`\r\x1b[K${line.slice(0, (stream.columns || 80) - 1)}`);
    shown = true;
  };
  return { update, clear };
}
