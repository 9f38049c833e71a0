import { SluiceError } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import { share } from "../statistics.js";
import { isBlank } from "../structure/cell-kind.js";
import { isWordedAsComment } from "../structure/wording.js";
import { DelimitedScanner } from "./delimited-scanner.js";
import type { Scanner, ScanSettings } from "./dialect.js";
import { type Cutter, cutAtGaps, cutAtWidths, FixedWidthScanner } from "./fixed-width.js";
import { splitLines } from "./lines.js";
import { sniffColumns } from "./sniff-columns.js";
import { sniffDialect } from "./sniff-dialect.js";
import type { Trial } from "./try-dialect.js";

/** How a text is cut into cells. */
interface ReadingPlan {
  format: "csv" | "fixed";
  delimiter: string | null;
  warnings: string[];
  makeScanner(settings: ScanSettings): Scanner;
}

/** Chooses between delimited and fixed-width text. The sample starts below any lines that are skipped. */
export function planReading(sample: string, name: string, options: ReadOptions): ReadingPlan {
  const fixed = (cut: Cutter, delimiter: string | null, warnings: string[]): ReadingPlan => ({
    format: "fixed",
    delimiter,
    warnings,
    makeScanner: (settings) => new FixedWidthScanner(cut, settings),
  });
  if (options.widths) return fixed(cutAtWidths(options.widths), null, []);

  const comment = options.comment ?? "";
  const trial = options.format === "fixed" ? undefined : sniffDialect(sample, options, { name, skip: 0, comment });
  if (!trial || (options.format === undefined && options.delimiter === undefined && mayBeAligned(trial))) {
    const lines = splitLines(sample).filter((line) =>
      comment ? !line.startsWith(comment) : !isWordedAsComment([line, ""]),
    );
    const spans = sniffColumns(lines, !trial);
    if (spans) {
      const starts = spans.map((span) => span.start + 1).join(", ");
      const warning = `Read as fixed-width text, with columns at characters ${starts}. --widths sets them, and --format csv turns this off.`;
      return fixed(cutAtGaps(spans), " ", [warning]);
    }
  }
  if (!trial) {
    const remedy = "Give each column's number of characters with --widths.";
    throw new SluiceError("input", "no gaps show where its columns start", { place: name, remedy });
  }

  const { dialect } = trial;
  const warnings: string[] = [];
  if (options.delimiter === undefined && !["", ",", ";", "\t", "|"].includes(dialect.delimiter)) {
    warnings.push(`Took ${JSON.stringify(dialect.delimiter)} for the delimiter. --delimiter sets another.`);
  }
  if (
    options.delimiter === undefined &&
    dialect.width === 2 &&
    trial.texts.every((text) => /^-?\d+,\d+\s*$/.test(text))
  ) {
    warnings.push(
      `Took the comma in ${trial.texts[0]?.trim()} for a delimiter. If it is a decimal mark, use --delimiter ";".`,
    );
  }
  if (options.quote === undefined && dialect.quote !== '"') {
    const finding = dialect.quote === "" ? "Took quotes for part of the text" : "Took apostrophes for quotes";
    warnings.push(`${finding}. --quote overrides this.`);
  }
  if (options.escape === undefined && dialect.escape === "\\")
    warnings.push("Took backslashes for escapes. --escape overrides this.");
  return {
    format: "csv",
    delimiter: dialect.delimiter || null,
    warnings,
    makeScanner: (settings) => new DelimitedScanner(dialect, settings),
  };
}

/** Whether no delimiter was found, or one that is better explained as part of names and numbers in aligned columns. */
function mayBeAligned({ dialect, rows, texts, regularity }: Trial): boolean {
  if (share(texts, (text) => /(?:^| )"[^"]*"(?: |$)/.test(text)) > 0.3 || texts.every((text) => text.startsWith('"')))
    return false;
  if (dialect.width < 2 || dialect.delimiter === " " || dialect.delimiter === ":") return true;
  if (dialect.delimiter !== ",") return false;
  const isIrregular = regularity < 0.9 || rows[0]?.length !== dialect.width;
  const hasOnlyInnerCommas = (text: string): boolean => !/,/.test(text.replace(/(?<=\d),(?=\d)|(?<=\S), (?=\S)/g, ""));
  const isAllGapped = rows.every((cells) => !isBlank(cells) && cells.some((cell) => /\S {2,}\S/.test(cell)));
  return (isIrregular || isAllGapped) && texts.every(hasOnlyInnerCommas);
}
