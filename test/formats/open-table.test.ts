import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { read } from "./read-file.js";

const CSV = "id,name\n1,Ada\n";

it.each([
  ["sheet", CSV],
  ["records", CSV],
  ["member", CSV],
  ["member", gzipSync(CSV)],
  ["sheet", '[{"id":1}]'],
  ["delimiter", "<a><b><id>1</id></b></a>"],
])("says that --%s does not apply to the file", async (option, content) => {
  const table = await read(content, { [option]: "x" });
  expect(table.warnings.filter((warning) => warning.startsWith(`--${option} was not used`))).toHaveLength(1);
  expect(table.rows).toHaveLength(1);
});

const broken = (text) =>
  Buffer.concat(
    text
      .split("?")
      .flatMap((part) => [Buffer.of(0xff), Buffer.from(part)])
      .slice(1),
  );
const towns = ["Łódź", "K?ln", "Gdańsk", "Kraków"];

it.each([
  [
    "json",
    JSON.stringify(
      towns.map((town, id) => ({ id, town })),
      null,
      1,
    ),
  ],
  ["jsonl", towns.map((town, id) => JSON.stringify({ id, town })).join("\n")],
  ["xml", `<list>${towns.map((town) => `<row><town>${town}</town></row>\n`).join("")}</list>`],
  ["html", `<table><tr><th>id<th>town${towns.map((town, id) => `\n<tr><td>${id}<td>${town}`).join("")}</table>`],
])("holds only the %s record with a broken byte", async (format, text) => {
  const table = await read(broken(text));
  expect(table).toMatchObject({
    format,
    faults: [{ line: table.lines[1], message: expect.stringContaining("not utf-8") }],
  });
});

it("names a key with a broken byte", async () => {
  const table = await read(broken('[{"gr?e":"Łódź Gdańsk Kraków"}]'));
  expect(table.warnings.join()).toMatch(/column name .* not utf-8/);
});

it.each(["// exported today\n", "```json\n"])(
  "refuses JSON under %j, and does not take it for a header",
  async (line) => {
    await expect(read(`${line}[{"id":1,"town":"Oslo"}]\n`)).rejects.toThrow(/JSON is broken/);
  },
);
