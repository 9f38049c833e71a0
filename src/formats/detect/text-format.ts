import { createReadStream } from "node:fs";
import { AS_DOCUMENT, notATable } from "../errors.js";
import { type Input, readHead } from "../input.js";
import { JsonScanner, JsonSyntaxError } from "../json/json-scanner.js";
import { LIMITS } from "../limits.js";
import { isEmail } from "./is-email.js";
import { roughText } from "./rough-text.js";

type TextFormat = "json" | "jsonl" | "xml" | "html" | "spreadsheetml" | "text";

const SAMPLE_BYTES = 1024 * 1024;
const SAMPLE_LINES = 50;
const MAY_BE_JSON = /^\W?\s*[[{]|^(?:.*[\r\n]+){1,3}\{\s*"/;
/** Read as text, this would be a title over a header, and no rows. */
const JSON_UNDER_REMARK = /^(?:(?:\/[/*]|#|```)[^\r\n]*[\r\n]+){1,20}(?:\[\s*\{\s*|\{\s*[\r\n]\s*)"/;
const WEB_ARCHIVE = /^MIME-Version: 1\.0\r?\n(?:.+\r?\n){0,5}Content-Type: multipart\/related/i;

/** Tells JSON and markup from delimited text, which may well start with a bracket too. */
export async function textFormatOf(input: Input, head: Buffer): Promise<TextFormat> {
  const start = roughText(head).trimStart();
  if (WEB_ARCHIVE.test(start)) {
    throw notATable(input.name, "a web archive (MHTML)", "Open it in a spreadsheet program and save it as XLSX.");
  }
  if (isEmail(start)) throw notATable(input.name, "an email", AS_DOCUMENT);
  if (JSON_UNDER_REMARK.test(start)) return "json";
  if (start && !start.startsWith("<") && !MAY_BE_JSON.test(start)) return "text";
  const sample = roughText(await readHead(input, SAMPLE_BYTES)).trimStart();
  if (sample.startsWith("<")) return markupFormat(sample, input.name);
  const format = jsonFormat(sample, input.name);
  return format === "json" && !sample.includes("\n") && (await breaksBetweenObjects(input)) ? "jsonl" : format;
}

/** For a first line that is longer than the sample. No single document has one object straight after another. */
async function breaksBetweenObjects(input: Input): Promise<boolean> {
  let text = "";
  for await (const chunk of createReadStream(input.path, { encoding: "latin1", end: LIMITS.recordCharacters })) {
    text = text.slice(-4) + chunk;
    const end = text.indexOf("\n");
    if (end >= 0 && end < text.length - 1) return /\}\r?\n\{/.test(text.slice(0, end + 2));
  }
  return false;
}

function jsonFormat(sample: string, name: string): TextFormat {
  const lines = sample.split(/\s*[\r\n]/, SAMPLE_LINES).filter(Boolean);
  const isWhole = lines.map((line) => !/^\s\s|,$/.test(line) && probe(line, name).isWhole);
  const whole = isWhole.filter(Boolean).length;
  const all = probe(sample, name);
  if (!all.isBroken) {
    if (all.opened === 0) return "text";
    // The last line may be cut off, by the sample's end or by a writer that died.
    return lines.length > 1 && isWhole.slice(0, -1).every(Boolean) ? "jsonl" : "json";
  }
  if (whole * 2 >= lines.length && (whole > 1 || all.keys > 0) && !/^[[{]\s*$/.test(lines[0] ?? "")) return "jsonl";
  if (all.keys > 0 && probe(lines[0] ?? "", name).isWhole) return "jsonl";
  // Delimited text fails on its first line, before any key or just after a cell that holds JSON.
  if (all.line === 1 && all.depth === 0) return all.keys > 0 && lines.length === 1 ? "json" : "text";
  const isObjectLiteral = /^(?:\[\s*)?\{\s*(?:'[^'\n]*'\s*:|\n\s*\w+\s*:)|^\[\s*\{\s*\w+\s*:/.test(sample);
  return all.keys > 0 || isObjectLiteral || (all.line > 1 && all.depth > 0 && all.closed !== 1) ? "json" : "text";
}

interface Probe {
  isBroken: boolean;
  isWhole: boolean;
  opened: number;
  closed: number;
  depth: number;
  keys: number;
  line: number;
}

/** How far the text goes as JSON. */
function probe(text: string, name: string): Probe {
  let [opened, closed, keys, isBroken] = [0, 0, 0, false];
  const scanner = new JsonScanner(name, {
    open: () => opened++,
    close: () => closed++,
    key: () => keys++,
    scalar: () => {},
  });
  try {
    scanner.write(text);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    isBroken = true;
  }
  const depth = opened - closed;
  return { isBroken, isWhole: !isBroken && opened > 0 && depth === 0, opened, closed, depth, keys, line: scanner.line };
}

const HTML_START =
  /^(head|body|meta|title|style|link|script|table|div|p|h[1-6]|br|hr|center|font|b|span|form|section|main|a|img)$/;

/** A piece of a page with no `<html>` around it. The table readers take one without a table for XML or text. */
export function isHtmlFragment(start: string): boolean {
  const tag = /^(?:<!--.*?-->\s*)?<(\w+)[\s/>]/s.exec(start)?.[1]?.toLowerCase() ?? "";
  const isRow = /^[^\n]*?(?:<\/\w+>|\/>) *[,;|]/.test(start) && !/<\/\w+>\s*$/.test(start);
  return (
    (HTML_START.test(tag) || tag === "pre") && !isRow && /<\/(?:p|div|h[1-6]|pre|td|body)>|<br\s*\/?>/i.test(start)
  );
}

function markupFormat(sample: string, name: string): TextFormat {
  const body = sample.replace(/^(?:\s*(?:<\?[\s\S]*?\?>|<!--[\s\S]*?-->))*\s*/, "");
  const isDeclared = /^<\?xml\s/.test(sample) || /^<!doctype\s/i.test(body);
  const [opening = "", tag = ""] = /^<(?:!doctype\s+)?([\p{L}_][^\s<>/[,;]*)[^<>]*>?/iu.exec(body) ?? [];
  const root = tag.toLowerCase().replace(/^.*:/, "");
  if (!isDeclared) {
    const closing = opening.endsWith("/>") ? opening : `</${tag}>`;
    const after = body.includes(closing) ? body.slice(body.indexOf(closing) + closing.length) : "";
    const endsCell = (rest: string): boolean => /^ *(?:[,;|]|\t+[^<\s])/.test(rest);
    const mayClose = /<\/|\/>|<t[dh]\b/i.test(body) || (sample.length > SAMPLE_BYTES / 2 && !body.includes("\n"));
    if (!tag || endsCell(body.slice(opening.length)) || endsCell(after) || !mayClose) return "text";
    if (HTML_START.test(root) && /<t[dh][\s>]/i.test(body) && /<table[\s>]/i.test(body)) return "html";
    // A header such as <id> <name> is tags that are never closed, and then a line of plain text.
    if (root !== "html" && !body.includes(closing) && /^(?:<[^<>/]+>[ \t]*)+[\r\n]+[^<\s]/.test(body)) return "text";
    const holdsElements = /^\s*(?:<|$)/.test(body.slice(opening.length));
    if (root !== "html" && !(holdsElements && /^\s*(?:<|$)/.test(after))) return "text";
  }
  if (root === "html" || (root === "table" && /<tr[\s>][\s\S]*<td[\s>]/i.test(body))) return "html";
  if (root === "svg") throw notATable(name, "an SVG image");
  return root === "workbook" && opening.includes("urn:schemas-microsoft-com:office:spreadsheet")
    ? "spreadsheetml"
    : "xml";
}
