import { posix } from "node:path";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { ZipMember } from "../archive/zip-file.js";
import { damaged } from "../errors.js";
import { LIMITS, limitError, unpackError } from "../limits.js";
import { type Attributes, isTrue, localName, readPart, scanPart, unescapeText } from "../office-part.js";
import { builtInFormat, type NumberFormat, parseFormat } from "./number-format.js";
import { skimSheet } from "./skim-sheet.js";
import { weigh } from "./weigh.js";
import type { Sheet } from "./workbook.js";
import { workbookTable } from "./workbook-table.js";
import { type SheetContext, SheetHandler } from "./xlsx-sheet.js";

interface Relation {
  id: string;
  type: string;
  part: ZipMember | undefined;
}

/**
 * Opens an XLSX workbook as a stream: only its shared strings are held in memory. The streaming libraries turn cells
 * into floats and dates before a caller sees them, and hide formulas that have no result.
 */
export async function openXlsx(
  file: string,
  members: ZipMember[],
  allowance: number,
  options: ReadOptions,
): Promise<Table> {
  if (members.reduce((sum, { size }) => sum + size, 0) > allowance) throw unpackError(file, allowance);
  const parts = new Map(members.map((member) => [posix.join("/", member.name.toLowerCase()), member]));
  const main =
    (await readRelations(file, parts, "")).find(({ type }) => type === "officeDocument")?.part ??
    parts.get("/xl/workbook.xml");
  if (!main) throw damaged(file, "workbook", "it has no list of sheets");
  const relations = await readRelations(file, parts, main.name);
  const partOf = (type: string): ZipMember | undefined =>
    relations.find((relation) => relation.type === type)?.part ?? parts.get(`/xl/${type.toLowerCase()}.xml`);

  const listed: Attributes[] = [];
  let [is1904, asksToCalculate] = [false, false];
  await readPart(file, main, {
    open(name, attributes) {
      if (name === "sheet") listed.push(attributes);
      else if (name === "workbookPr") is1904 ||= isTrue(attributes.date1904);
      else if (name === "calcPr") asksToCalculate = isTrue(attributes.fullCalcOnLoad);
    },
  });
  const strings = await readStrings(file, partOf("sharedStrings"));
  const formats = await readFormats(file, partOf("styles"));

  const sheets = listed.map((attributes): Sheet => {
    const name = unescapeText(attributes.name ?? "");
    const id = Object.entries(attributes).find(([key]) => localName(key) === "id")?.[1];
    const relation = relations.find((other) => other.id === id);
    const part = relation?.type === "worksheet" ? relation.part : undefined;
    const context: SheetContext = { strings, formats, is1904, hasPlaceholders: false };
    const read: Sheet["read"] = async function* (rows) {
      if (part) yield* scanPart(file, part, new SheetHandler(context, rows));
      else if (relation?.type === "worksheet") throw damaged(file, "workbook", `the sheet "${name}" is missing`);
    };
    return {
      name,
      isHidden: /hidden/i.test(attributes.state ?? ""),
      read,
      weight: () => weigh(read, `${file}, ${name}`),
      async merges() {
        if (!part) return [];
        const { merges, hasResults } = await skimSheet(part, asksToCalculate);
        // Libraries that cannot calculate store 0 for every formula, and ask Excel to calculate on opening.
        context.hasPlaceholders = asksToCalculate && !hasResults;
        return merges;
      },
    };
  });
  return workbookTable({ name: file, format: "xlsx", encoding: null, warnings: [], sheets }, options);
}

async function readRelations(file: string, parts: Map<string, ZipMember>, owner: string): Promise<Relation[]> {
  const folder = posix.join("/", posix.dirname(owner));
  const relations: Relation[] = [];
  await readPart(file, parts.get(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`).toLowerCase()), {
    open(name, { Id: id = "", Type: type = "", Target: target = "" }) {
      if (name !== "Relationship") return;
      const path = posix.resolve(folder, target.replaceAll("\\", "/")).toLowerCase();
      relations.push({ id, type: posix.basename(type), part: parts.get(path) });
    },
  });
  return relations;
}

async function readStrings(file: string, part: ZipMember | undefined): Promise<string[]> {
  if (part && part.size > LIMITS.inMemoryBytes) throw limitError("inMemoryBytes", file, "Export the sheet as CSV.");
  const strings: string[] = [];
  let [text, isInText, isPhonetic] = ["", false, false];
  await readPart(file, part, {
    open(name) {
      isInText = name === "t" && !isPhonetic;
      isPhonetic ||= name === "rPh";
    },
    text(piece) {
      if (isInText) text += piece;
    },
    close(name) {
      isInText = false;
      if (name === "rPh") isPhonetic = false;
      if (name !== "si") return;
      strings.push(unescapeText(text));
      text = "";
    },
  });
  return strings;
}

async function readFormats(file: string, part: ZipMember | undefined): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let section = "";
  await readPart(file, part, {
    open(name, { numFmtId = "0", formatCode = "" }) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "numFmt" && section === "numFmts") custom.set(Number(numFmtId), parseFormat(formatCode));
      else if (name === "xf" && section === "cellXfs") ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}
