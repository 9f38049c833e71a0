import { cellOf, type Layout, type Line, type Piece, piece } from "./layout.js";
import { CONCEPTS, type Concept } from "./vocabulary/concepts.js";
import { atStart, exactly, phrases } from "./vocabulary/phrases.js";
import { roleOf } from "./vocabulary/sums.js";

export interface PrintedLabel {
  label: Piece;
  /** What follows it on its line: the rest of its cell, or else the next cell. */
  rest?: Piece;
  /** Whether `rest` is in the label's own cell. */
  joined: boolean;
  /** Followed by a colon. */
  marked: boolean;
  /** The words before it in its cell, which may make it another label. */
  lead: string;
}

const ALL = Object.values(CONCEPTS).flatMap(({ labels, weak }: Concept) => (weak ? [labels, weak] : [labels]));
const KNOWN = exactly(...ALL);
const STARTS_KNOWN = atStart(...Object.values(CONCEPTS).map(({ labels }) => labels));
const NEXT_LABEL = new RegExp(`[\\s,;]+${phrases(...ALL, "time|fax|cashier")}\\.? ?:`);

/** Whether a cell is a label, or starts with one, and so is no value. */
export const isLabel = ({ key }: Piece) =>
  key.length < 200 && (/^[a-z][a-z .'/#-]{1,30}:(?: |$)/.test(key) || KNOWN.test(key));

export const isKnownLabel = ({ key }: Piece) =>
  key.length < 60 && (KNOWN.test(key) || (!/\d/.test(key) && !!roleOf(key)));

/** A value ends where the next label on its line starts. */
export function untilNextLabel(value: Piece): Piece {
  const next = NEXT_LABEL.exec(value.key.slice(0, 300));
  return next ? piece(value.line, value.start, value.start + next.index) : value;
}

export function findLabels(layout: Layout, list: string): PrintedLabel[] {
  if (!list) return [];
  const pattern = new RegExp(`(?<![a-zß\\d])${phrases(list)}(?:(?<![a-z])|(?![a-zß]))`, "g");
  const whole = exactly(list);
  return layout.lines.flatMap((line) =>
    [...line.key.matchAll(pattern)].slice(0, 20).flatMap((match) => {
      const cell = cellOf(piece(line, match.index, match.index + 1));
      // Of phrases that start alike, the pattern takes the first, which need not be the longest.
      const upToColon =
        /^[^:]{1,50}/.exec(line.key.slice(match.index, Math.min(cell.end, match.index + 50)))?.[0] ?? "";
      const length = Math.max(match[0].length, whole.test(upToColon) ? upToColon.replace(/[^a-z\d]+$/, "").length : 0);
      const label = piece(line, match.index, match.index + length);
      const longer = STARTS_KNOWN.exec(line.key.slice(label.start, Math.min(cell.end, label.start + 60)));
      if (!label.text || (longer && longer[0].replace(/[^a-z\d#]+$/, "").length > length && !whole.test(longer[0])))
        return [];
      const gap = /^[.*]*\s*[:#=]?[\s:#|*]*(?:[-–] )?/.exec(line.text.slice(label.end))?.[0] ?? "";
      const from = label.end + gap.length;
      const next = line.cells.find(({ end }) => end > from);
      const lead = line.key.slice(Math.max(cell.start, label.start - 40), label.start);
      return {
        label,
        rest: next && piece(line, from, next.end),
        joined: next === cell,
        marked: gap.includes(":"),
        lead,
      };
    }),
  );
}

/** Whether a line is among the headers of an email, or of a print of one. They end at the first empty line. */
export function isMailHeader({ source, lines }: Layout, line: Line): boolean {
  if (line.index >= 20 || lines.slice(0, line.index).some(({ cells }) => cells.length === 0)) return false;
  const has = (name: RegExp) => lines.slice(0, 7).some(({ key }) => name.test(key));
  return source.format === "email" || (/^from:.*@/.test(lines[0]?.key ?? "") && has(/^subject:/) && has(/^to:/));
}
