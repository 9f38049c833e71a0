import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonTable } from "../../src/formats/json/open-json.js";
import { xmlTable } from "../../src/formats/xml/open-xml.js";
import { escapeXml, sheetData, xlsx } from "./build-files.js";
import { drain, read } from "./read-file.js";

const runs = { seed: 20_240_301, numRuns: 150 };

/** The text in chunks of the given sizes, over and over. */
function chunked(text: string, sizes: number[]) {
  async function* chunks() {
    const characters = [...text];
    for (let [at, turn] = [0, 0]; at < characters.length; turn++) {
      const size = sizes[turn % sizes.length] ?? 1;
      yield { text: characters.slice(at, at + size).join(""), progress: at / characters.length };
      at += size;
    }
  }
  return { name: "input", encoding: "utf-8", warnings: [], chunks, isDamaged: () => false };
}

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
const words = fc.string({ unit: fc.constantFrom(..."ab1 \t\n\r\"'\\<>&{}[],:é漢😀\u2028"), maxLength: 12 });
const digits = fc.stringMatching(/^-?(0|[1-9]\d{0,25})(\.\d{1,25})?([eE][+-]?\d{1,3})?$/);

/** Records as maps from dotted paths to cells. */
const records = <T>(cell: fc.Arbitrary<T>) =>
  fc.array(
    fc.dictionary(fc.constantFrom("id", "name", "to.city", "to.geo.lat", "to.geo.lon", "né"), cell, { minKeys: 1 }),
    {
      minLength: 2,
      maxLength: 8,
    },
  );

function nest<T>(
  record: Record<string, T>,
  leaf: (cell: T) => string,
  group: (members: [string, string][]) => string,
): string {
  const heads = [...new Set(Object.keys(record).map((path) => path.split(".")[0] ?? ""))];
  const below = (head: string) =>
    Object.entries(record).flatMap(([path, cell]) =>
      path.startsWith(`${head}.`) ? [[path.slice(head.length + 1), cell]] : [],
    );
  return group(
    heads.map((head) => [
      head,
      head in record ? leaf(record[head] as T) : nest(Object.fromEntries(below(head)), leaf, group),
    ]),
  );
}

function expectCells(table: Awaited<ReturnType<typeof drain>>, written: Record<string, string>[]) {
  const filled = (entries: (string | undefined)[][]) => Object.fromEntries(entries.filter(([, cell]) => cell));
  expect(table.faults).toEqual([]);
  expect(table.rows.map((row) => filled(row.map((cell, i) => [table.columns[i], cell])))).toEqual(
    written.map((record) => filled(Object.entries(record))),
  );
}

test("random records come back from JSON and JSON Lines at any chunk border", async () => {
  const cell = fc.oneof(
    words.map((text) => ({ json: JSON.stringify(text), text })),
    fc.oneof(digits, fc.constantFrom("true", "false")).map((text) => ({ json: text, text })),
    fc.constant({ json: "null", text: "" }),
    fc
      .array(
        fc.oneof(
          digits,
          words.map((text) => JSON.stringify(text)),
        ),
      )
      .map((items) => ({ json: `[ ${items.join(" , ")} ]`, text: `[${items}]` })),
  );
  const layout = fc.constantFrom("array", "envelope", "concatenated", "lines");
  const property = fc.asyncProperty(records(cell), layout, lineEnd, sizes, async (written, kind, end, chunks) => {
    const object = (members: [string, string][]) => `{${members.map(([key, json]) => `"${key}": ${json}`).join(", ")}}`;
    const texts = written.map((record) => nest(record, ({ json }) => json, object));
    const list = `[${texts.join(`,${end}`)}]`;
    const text = {
      array: list,
      envelope: `{"n": [1], "data": ${list}}`,
      concatenated: texts.join(end),
      lines: texts.join(end),
    }[kind];
    const table = await drain(await jsonTable(chunked(text, chunks), {}, kind === "lines" ? "jsonl" : "json"));
    expectCells(
      table,
      written.map((record) => Object.fromEntries(Object.entries(record).map(([path, { text }]) => [path, text]))),
    );
    expect(table.lines).toEqual(written.map((_, i) => i + 1));
    expect((await read(text)).rows).toEqual(table.rows);
  });
  await fc.assert(property, runs);
});

test("random records come back from XML at any chunk border", async () => {
  const property = fc.asyncProperty(
    records(words),
    lineEnd,
    fc.boolean(),
    sizes,
    async (written, end, usesCdata, chunks) => {
      const leaf = (text: string) => (usesCdata && !/[\r\n\]]/.test(text) ? `<![CDATA[${text}]]>` : escapeXml(text));
      const group = (members: [string, string][]) => members.map(([key, xml]) => ` <${key}>${xml}</${key}>`).join("");
      const text = `<all>${written.map((record) => `<one>${nest(record, leaf, group)}</one>`).join(end)}</all>`;
      const table = await drain(await xmlTable(chunked(text, chunks), {}));
      expectCells(table, written);
      expect(table.lines).toEqual(written.map((_, i) => i + 1));
    },
  );
  await fc.assert(property, runs);
});

test("any second of any day comes back from a workbook, in both epochs", async () => {
  const second = fc.integer({ min: Date.UTC(1904, 0, 2) / 1000, max: Date.UTC(2200, 0, 1) / 1000 });
  const property = fc.asyncProperty(fc.array(second, { minLength: 1 }), fc.boolean(), async (seconds, is1904) => {
    const cells = seconds.map((at) => [`<c s="1"><v>${at / 86_400 + (is1904 ? 24_107 : 25_569)}</v></c>`]);
    const { rows } = await read(xlsx({ Times: sheetData([["time"], ...cells]) }, { formats: [22], is1904 }));
    expect(rows).toEqual(seconds.map((at) => [new Date(at * 1000).toISOString().slice(0, 19)]));
  });
  await fc.assert(property, { ...runs, numRuns: 30 });
});
