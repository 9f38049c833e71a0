import { expect, it } from "vitest";
import { read } from "./read.js";

const header = "Id  Full name     Joined        Amount";
const body = [
  "1   Ann Lee       2024-01-31  1,234.50",
  "2   Ray, Bob      2024-02-15     20.00",
  "3   Cy de Vries                  -7.25",
  "14  Dee Fox       2024-04-25      3.10",
];
const columns = ["Id", "Full name", "Joined", "Amount"];
const sound = [
  ["1", "Ann Lee", "2024-01-31", "1,234.50"],
  ["2", "Ray, Bob", "2024-02-15", "20.00"],
  ["3", "Cy de Vries", "", "-7.25"],
  ["14", "Dee Fox", "2024-04-25", "3.10"],
];

it.each([
  ["alone", [header, ...body]],
  ["under a title", ["Members of the northern branch", "", header, ...body]],
  ["with a ruler and a count", [header, "--- ------------- ----------- --------", ...body, "", "(4 rows affected)"]],
  ["with one long ruler", [header, "=".repeat(38), ...body]],
  ["with a total", [header, ...body, "    Total                     1,250.35"]],
  ["on two pages", [header, ...body.slice(0, 2), "", header, ...body.slice(2)]],
])("finds aligned columns %s", async (_, lines) => {
  expect(await read(lines.join("\r\n"), {}, 7)).toMatchObject({ format: "fixed", columns, sound, held: [] });
});

it("reads them without a header", async () => {
  expect(await read(body.join("\n"))).toMatchObject({ hasHeader: false, sound });
});

it("keeps words together whose spaces line up by chance", async () => {
  const result = await read(
    "name       seen                qty\nAnn Lee    2024-01-01 10:00      4\nBob Ray    2024-01-02 11:30     15\n",
  );
  expect(result.sound[1]).toEqual(["Bob Ray", "2024-01-02 11:30", "15"]);
});

it("lets a late value grow into a gap, and holds one that shifts its line", async () => {
  const late = ["5   Evangeline Wu 2024-05-01 11,234.50", "6   Maximilian Oberhauser 2024-05-02      1.00"];
  const result = await read([header, ...Array(200).fill(body).flat(), ...late].join("\n"));
  expect(result.sound.at(-1)).toEqual(["5", "Evangeline Wu", "2024-05-01", "11,234.50"]);
  expect(result.faults).toMatchObject([{ line: 803, text: late[1] }]);
});

it("cuts at --widths, by characters", async () => {
  const result = await read("001😀nn 20240131\n002Bob 20240215\n003Cy  20240320X\n", { widths: [3, 4, 8] });
  expect(result).toMatchObject({ format: "fixed", hasHeader: false, held: [3] });
  expect(result.sound[0]).toEqual(["001", "😀nn", "20240131"]);
});

it("obeys --format", async () => {
  expect((await read("a    b\nx y  z\nw    v u\n", { format: "csv" })).columns).toEqual(["a    b"]);
  expect((await read("a,1 b\nc,2 d\n", { format: "fixed", headerRows: 0 })).rows[0]).toEqual(["a,1", "b"]);
  await expect(read("abc\ndef\n", { format: "fixed" })).rejects.toThrow("--widths");
});

it("leaves padded delimited text to its delimiter", async () => {
  expect((await read("id,  name,   qty\n1,   Ann,    4\n2,   Bob,    5\n")).delimiter).toBe(",");
  const result = await read(" id | name\n----+-----\n  1 | Ann\n  2 | Bob\n(2 rows)\n");
  expect(result).toMatchObject({ delimiter: "|", lines: [3, 4], held: [] });
});
