import { styleText } from "node:util";

/** A cell may hold escape codes, and must not be able to move the cursor or retitle the window. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (char) =>
    char === "\n"
      ? "\\n"
      : char === "\t"
        ? "\\t"
        : char === "\r"
          ? "\\r"
          : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const colours = () => process.stdout.isTTY && process.stdout.hasColors?.() === true;

type Style = "bold" | "dim" | "green" | "yellow" | "red" | "cyan";

export const paint = (style: Style, text: string) => (colours() && text ? styleText(style, text) : text);

export const number = (n: number) => n.toLocaleString("en-US");

export function dollars(usd: number | null): string {
  if (usd === null) return "unknown";
  return usd === 0 ? "$0" : `$${usd.toFixed(usd < 1 ? 4 : 2)}`;
}

export const duration = (ms: number) => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

/** A word that a shell passes on as it is, for commands that the user is told to type. */
export function shellWord(text: string): string {
  if (/^[\w./:,=@%+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Emoji_Presentation}]/gu;
const widthOf = (text: string) => [...text.replace(/\p{M}/gu, "").replace(WIDE, "__")].length;

export interface TableOptions {
  indent?: string;
  /** The columns to align right. */
  right?: number[];
  /** Longer cells are cut. */
  longest?: number;
}

/** Aligned columns. The header is left out when it is null. */
export function table(
  header: string[] | null,
  rows: string[][],
  { indent = "", right = [], longest = Infinity }: TableOptions = {},
): string[] {
  const cut = (cell: string) => (cell.length > longest ? `${cell.slice(0, longest - 1).toWellFormed()}…` : cell);
  const all = [...(header ? [header] : []), ...rows].map((row) => row.map((cell) => cut(printable(cell))));
  const widths: number[] = [];
  for (const row of all) for (const [n, cell] of row.entries()) widths[n] = Math.max(widths[n] ?? 0, widthOf(cell));
  return all.map((row, at) => {
    const cells = row.map((cell, n) => {
      const padding = " ".repeat((widths[n] ?? 0) - widthOf(cell));
      return right.includes(n) ? padding + cell : cell + padding;
    });
    const line = cells.join("  ").trimEnd();
    return indent + (header && at === 0 ? paint("dim", line) : line);
  });
}

export function warningLines(warnings: string[], most = 20): string[] {
  if (warnings.length === 0) return [];
  const more = warnings.length > most ? [`  and ${warnings.length - most} more; --json has them all`] : [];
  // Each workbook of a batch has the same few notes, which must not crowd out one that only a later file has.
  const kinds = warnings.map((warning) => warning.replace(/^[^:]*: |"[^"]*"|[\d,-]+/g, ""));
  const isNew = (_: string, n: number) => kinds.indexOf(kinds[n] ?? "") === n;
  const ordered =
    more.length > 0 ? [...warnings.filter(isNew), ...warnings.filter((it, n) => !isNew(it, n))] : warnings;
  return ["", paint("bold", "Notes"), ...ordered.slice(0, most).map((warning) => `  ${printable(warning)}`), ...more];
}

export function nextLines(commands: [command: string, purpose: string][]): string[] {
  return commands.length === 0
    ? []
    : [
        "",
        paint("bold", "Next"),
        ...table(
          null,
          commands.map(([command, purpose]) => [command, `# ${purpose}`]),
          { indent: "  " },
        ),
      ];
}
