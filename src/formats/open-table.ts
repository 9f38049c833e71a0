import { stat } from "node:fs/promises";
import { COPY_MARK } from "../spec/copy-file.js";
import { SluiceError } from "../spec/errors.js";
import type { ReadOptions } from "../spec/read-options.js";
import type { Table } from "../spec/table.js";
import type { Format } from "../spec/types.js";
import { containerOf } from "./detect/signatures.js";
import { textFormatOf } from "./detect/text-format.js";
import { type Input, readHead } from "./input.js";
import { LIMITS, limitError, unpackAllowance, unpackError } from "./limits.js";
import { openText } from "./text/open-text.js";
import { unusedOptions } from "./unused-options.js";

/** How many archives lie around a file, and how far the outermost may unpack. */
interface Packing {
  depth: number;
  allowance: number;
}

const HEAD_BYTES = 4096;

/** Tells the format by content and opens the file as a table. Each reader loads only when it is needed. */
export function openTable(input: Input, options: ReadOptions = {}): Promise<Table> {
  return open(input, options, undefined);
}

async function open(input: Input, options: ReadOptions, outer: Packing | undefined): Promise<Table> {
  const head = await readHead(input, HEAD_BYTES);
  const container = containerOf(head, input.name);
  if (container === "gzip" || container === "zip") {
    const packing = outer ?? { depth: 0, allowance: unpackAllowance((await stat(input.path)).size) };
    return openArchive(input, container, options, packing);
  }
  return withUnusedNamed(await openPlain(input, options, head, container), options);
}

function withUnusedNamed(table: Table, options: ReadOptions): Table {
  const unused = unusedOptions(options, table.format, table.encoding);
  if (unused.length === 0) return table;
  return {
    ...table,
    get warnings(): string[] {
      return [...unused, ...table.warnings];
    },
  };
}

async function openPlain(
  input: Input,
  options: ReadOptions,
  head: Buffer,
  container: ReturnType<typeof containerOf>,
): Promise<Table> {
  if (head.toString("latin1", 0, COPY_MARK.length) === COPY_MARK) {
    expectFormat(input, options, "copy");
    return (await import("./copy/open-copy.js")).openCopy(input);
  }
  if (container === "parquet") {
    expectFormat(input, options, "parquet");
    return (await import("./parquet/open-parquet.js")).openParquet(input);
  }
  if (container) {
    expectFormat(input, options, "xls");
    return (await import("./workbook/open-xls.js")).openXls(input, container === "compound", options);
  }
  // What is called a workbook is often a page or plain text, so that name alone settles nothing.
  const { format: named, ...unnamed } = options;
  const isCalledWorkbook = named === "xls" || named === "xlsx";
  switch (named && !isCalledWorkbook ? named : await textFormatOf(input, head)) {
    case "json":
      return (await import("./json/open-json.js")).openJson(input, options, "json");
    case "jsonl":
      return (await import("./json/open-json.js")).openJson(input, options, "jsonl");
    case "xml":
      return (await import("./xml/open-xml.js")).openXml(input, options);
    case "html":
      return (await import("./html/open-html.js")).openHtml(input, options);
    case "spreadsheetml":
      return (await import("./workbook/open-spreadsheetml.js")).openSpreadsheetMl(input, options);
    case "parquet":
      throw new SluiceError("usage", "this is not a Parquet file", {
        place: input.name,
        remedy: "Leave out --format.",
      });
    default:
      return openText(input, isCalledWorkbook ? unnamed : options);
  }
}

async function openArchive(input: Input, kind: "gzip" | "zip", options: ReadOptions, packing: Packing): Promise<Table> {
  const { allowance, depth } = packing;
  const { gunzip, openUnpacked } = await import("./archive/unpack.js");
  const openInner = (inner: Input, innerOptions: ReadOptions): Promise<Table> => {
    if (depth === LIMITS.archiveDepth) throw limitError("archiveDepth", input.name, "Unpack it first.");
    return open(inner, innerOptions, { allowance, depth: depth + 1 });
  };
  if (kind === "gzip") {
    const packed = { name: input.name, part: "", warnings: [], bytes: gunzip(input) };
    return openUnpacked(packed, allowance, (inner) => openInner(inner, options));
  }
  const members = await (await import("./archive/zip-file.js")).listZip(input);
  const { chooseMember, isWorkbook } = await import("./archive/choose-member.js");
  if (isWorkbook(members)) {
    expectFormat(input, options, "xlsx");
    const { openXlsx } = await import("./workbook/open-xlsx.js");
    return withUnusedNamed(await openXlsx(input.name, members, allowance, options), options);
  }
  const { member: wanted, ...innerOptions } = options;
  const { member, warnings } = chooseMember(members, input.name, wanted);
  if (member.size > allowance) throw unpackError(input.name, allowance);
  const packed = { name: `${input.name}, ${member.name}`, part: member.name, warnings, bytes: member.read() };
  return openUnpacked(packed, allowance, (inner) => openInner(inner, innerOptions));
}

/** A binary format is never in doubt, so a `format` that says otherwise is a mistake. */
function expectFormat(input: Input, { format }: ReadOptions, found: Format): void {
  if (!format || format === found || (format.startsWith("xls") && found.startsWith("xls"))) return;
  throw new SluiceError("usage", `this is ${found}, not ${format}`, {
    place: input.name,
    remedy: "Leave out --format.",
  });
}
