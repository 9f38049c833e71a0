import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { read } from "./read.js";

const SETTINGS = { seed: 20_240_131, numRuns: 100 };
const NAMES = ["id", "name", "city", "note", "code", "status", "label", "memo"];
const WORDS: Record<string, string[]> = {
  "utf-8": ["Łódź", "😀", "東京", "é"],
  "utf-16le": ["Łódź", "😀", "上"],
  "utf-16be": ["Zoë", "😀"],
  "utf-32le": ["Zoë", "😀"],
  "windows-1252": ["Müller", "café", "€"],
  "windows-1251": ["Москва", "Иванов"],
  shift_jis: ["ソフト表示", "山田さん"],
};

const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  quotesAll: fc.boolean(),
  endsLastLine: fc.boolean(),
  encoding: fc.constantFrom(...Object.keys(WORDS)),
  addBOM: fc.boolean(),
  chunkBytes: fc.oneof(fc.integer({ min: 3, max: 40 }), fc.constant(65_536)),
});
type Dialect = (typeof dialects extends fc.Arbitrary<infer T> ? T : never) & { quote?: string; escape?: string };

function tables(pieces: string[]) {
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(""));
  const number = fc.integer({ min: -999, max: 99_999 }).map(String);
  const date = fc.integer({ min: 10, max: 28 }).map((day) => `2024-03-${day}`);
  return fc
    .array(fc.constantFrom(text, text, number, date), { minLength: 1, maxLength: 6 })
    .chain((cells) => fc.array(fc.tuple(fc.nat(9999).map(String), ...cells), { minLength: 1, maxLength: 12 }));
}

function write(rows: string[][], { delimiter, quotesAll, quote = '"', escape: mark = quote }: Dialect) {
  const spell = (cell: string) => {
    if (!quotesAll && ![delimiter, quote, mark, "\n", "\r"].some((special) => cell.includes(special))) return cell;
    return (
      quote +
      [...cell].map((character) => (character === quote || character === mark ? mark : "") + character).join("") +
      quote
    );
  };
  return [NAMES.slice(0, rows[0]?.length), ...rows].map((row) => row.map(spell).join(delimiter));
}

function encode(records: string[], { lineEnd, endsLastLine, encoding, addBOM }: Dialect) {
  return iconv.encode(records.join(lineEnd) + (endsLastLine ? lineEnd : ""), encoding, { addBOM });
}

function startLines(records: string[]) {
  let line = 1;
  return records.map((record) => {
    const start = line;
    line += record.split(/\r\n|\n|\r/).length;
    return start;
  });
}

const awkward = ["oak", "Total", " ", ",", ";", "|", "\t", '"', "'", "\\", "#", "\n", "\r\n"];
const cases = dialects.chain((dialect) =>
  fc.tuple(fc.constant(dialect), tables([...awkward, ...(WORDS[dialect.encoding] ?? []).map((word) => ` ${word} `)])),
);

it("reads back any table, told nothing", async () => {
  const property = fc.asyncProperty(cases, async ([dialect, rows]) => {
    const records = write(rows, dialect);
    const result = await read(encode(records, dialect), {}, dialect.chunkBytes);
    expect(result).toMatchObject({ delimiter: dialect.delimiter, sound: rows, lines: startLines(records).slice(1) });
  });
  await fc.assert(property, SETTINGS);
});

it("reads back any table in any quoting that it is told", async () => {
  const quoting = fc.record({ quote: fc.constantFrom('"', "'"), isDoubled: fc.boolean() });
  const property = fc.asyncProperty(cases, quoting, async ([plain, rows], { quote, isDoubled }) => {
    const options = { delimiter: plain.delimiter, encoding: plain.encoding, quote, escape: isDoubled ? quote : "\\" };
    const dialect = { ...plain, ...options };
    expect((await read(encode(write(rows, dialect), dialect), options, dialect.chunkBytes)).sound).toEqual(rows);
  });
  await fc.assert(property, SETTINGS);
});

it("loses no other row to a stray quote or delimiter", async () => {
  const damage = fc.record({ row: fc.nat(), mark: fc.constantFrom("quote", "delimiter") });
  const property = fc.asyncProperty(
    dialects,
    tables(["oak", "elm", " x", ", y"]),
    damage,
    async (dialect, some, { row, mark }) => {
      const rows = [...some, ...some, ...some];
      const records = write(rows, dialect);
      const at = row % rows.length;
      records[at + 1] = `${mark === "quote" ? '"' : dialect.delimiter}${records[at + 1]}`;
      const result = await read(encode(records, dialect), {}, dialect.chunkBytes);
      expect(result).toMatchObject({ sound: rows.toSpliced(at, 1), held: [at + 2] });
    },
  );
  await fc.assert(property, SETTINGS);
});

it("gives the same result for any text whatever the chunk size", async () => {
  const pieces = fc.array(
    fc.constantFrom("a", "1", "é", ",", ",", ";", '"', " ", "\n", "\n", "\r", "\\", "#", "Total"),
    { size: "medium" },
  );
  const outcome = (text: string, chunkBytes?: number) =>
    read(text, {}, chunkBytes).catch((error) => {
      expect(error.name).toBe("SluiceError");
      return error.message;
    });
  const property = fc.asyncProperty(pieces, fc.integer({ min: 1, max: 9 }), async (parts, chunkBytes) => {
    expect(await outcome(parts.join(""), chunkBytes)).toEqual(await outcome(parts.join("")));
  });
  await fc.assert(property, SETTINGS);
});
