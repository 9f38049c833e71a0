import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { decodeChunks } from "../../../src/formats/text/decode.js";
import { detectEncoding } from "../../../src/formats/text/detect-encoding.js";
import { inputOf, read } from "./read.js";

const tableOf = (names: string[]) => `id,name\n${names.map((name, index) => `${index + 1},${name}\n`).join("")}`;
const namesIn = (rows: string[][]) => rows.map((row) => row[1]);

describe("Unicode", () => {
  const encodings = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];
  it.each(encodings.flatMap((encoding) => [true, false].map((addBOM) => ({ encoding, addBOM }))))(
    "reads $encoding, mark: $addBOM",
    async ({ encoding, addBOM }) => {
      const names = ["Łódź", "上不下", "😀 Ann"];
      const result = await read(iconv.encode(tableOf(names), encoding, { addBOM }), {}, 3);
      expect(result).toMatchObject({ encoding, columns: ["id", "name"], held: [], warnings: "" });
      expect(namesIn(result.rows)).toEqual(names);
    },
  );

  it("knows UTF-16 that is nearly all Chinese", async () => {
    const text = "姓名地址,公司名称\n上海市浦东新区,不动产有限公司\n北京市海淀区,中国科技有限公司\n";
    expect((await read(iconv.encode(text, "utf-16le"))).encoding).toBe("utf-16le");
  });

  it("passes a NUL and a written U+FFFD on", async () => {
    const result = await read("id,name\n1,a\0\0\0\0\n2,b\ufffd\n");
    expect(result).toMatchObject({ encoding: "utf-8", held: [] });
    expect(namesIn(result.rows)).toEqual(["a\0\0\0\0", "b\ufffd"]);
  });

  it("holds only the rows with broken bytes", async () => {
    const result = await read(
      Buffer.concat([Buffer.from(tableOf(["Zoë", "Köln"])), Buffer.from("3,M\xfcller\n4,Ann\n", "latin1")]),
    );
    expect(result).toMatchObject({ encoding: "utf-8", held: [4] });
    expect(result.warnings).toContain("Müller");
    expect(namesIn(result.sound)).toEqual(["Zoë", "Köln", "Ann"]);
  });

  it.each(["utf-8", "utf-16le", "utf-32le"])("holds a row that is cut inside a character of %s", async (encoding) => {
    const bytes = iconv.encode("id,name\n1,Zoë\n2,Chloé", encoding, { addBOM: true });
    expect((await read(bytes.subarray(0, -1))).held).toEqual([3]);
  });

  it("marks the chunks that are damaged", async () => {
    const chunks = [];
    for await (const chunk of decodeChunks(inputOf(Buffer.from("abcd\xffefg", "latin1")), "utf-8", 4))
      chunks.push(chunk);
    expect(chunks).toEqual([
      { text: "abcd", progress: 0.5, damaged: false },
      { text: "\ufffdefg", progress: 1, damaged: true },
    ]);
  });
});

describe("code pages", () => {
  it.each([
    ["windows-1252", ["£1.20", "£3.50", "£4.00", "£25", "£118", "£7"]],
    ["windows-1252", ["Café", "¥100", "¥250", "¥3000", "¥45"]],
    ["windows-1250", ["Łódź", "Łukasz", "5zł", "Ł1"]],
  ])("tells currency signs from letters in %s", async (encoding, names) => {
    expect(namesIn((await read(iconv.encode(tableOf(names), encoding))).rows)).toEqual(names);
  });

  const western = `Müller é café Søren Crème Ñandú São Åsa ÉCOLE Straße Größe £5 5€ 20°C l’été Þórður naïve Ærø più
    François Ångström Château Øst MÜNCHEN “quoted” ½ µg Ísland coração ¿Qué? Hämäläinen Nº1 m² Élève ÄÖÜ äöüß æøå à`.split(
    /\s+/,
  );
  it.each(western)("takes %s alone for Windows-1252", async (name) => {
    const result = await read(iconv.encode(tableOf([name]), "windows-1252"));
    expect([result.encoding, namesIn(result.sound)]).toEqual(["windows-1252", [name]]);
  });

  it.each([
    ["windows-1252", ["Søren", "Michèle", "José", "Jürgen", "Niccolò", "João"]],
    ["windows-1250", ["Dvořák", "Černý", "Růžička", "Němec"]],
    ["windows-1250", ["Łódź", "Wrocław", "Gdańsk"]],
    ["windows-1250", ["SPÓŁKA", "Michał"]],
    ["windows-1250", ["Győr", "Hódmezővásárhely", "Gödöllő", "Fűzfő"]],
    ["iso-8859-2", ["Śląsk", "Świętokrzyskie", "Dąbrowa"]],
    ["windows-1254", ["Yılmaz", "Şahin", "Doğan", "İzmir"]],
    ["windows-1257", ["Rīga", "Jūrmala", "Liepāja", "Cēsis", "Bērziņš", "Kalniņš"]],
    ["windows-1251", ["Иванов"]],
    ["windows-1251", ["МОСКВА", "КАЗАНЬ"]],
    ["koi8-r", ["Иванов", "Москва"]],
    ["cp866", ["Иванов", "Москва"]],
    ["windows-1253", ["Αθήνα", "Θεσσαλονίκη"]],
    ["windows-1255", ["ירושלים", "תל אביב", "שלום כהן"]],
    ["windows-1256", ["القاهرة", "محمد علي"]],
    ["windows-874", ["กรุงเทพมหานคร", "เชียงใหม่"]],
    ["macintosh", ["Müller", "Zürich", "café", "Genève"]],
    ["cp850", ["Müller", "Köln", "Gebäude"]],
    ["shift_jis", ["山田太郎"]],
    ["shift_jis", ["ソフト表示", "ポイント"]],
    ["shift_jis", ["ﾔﾏﾀﾞ ﾀﾛｳ", "ｽｽﾞｷ ﾊﾅｺ", "振込"]],
    ["euc-jp", ["東京都", "さくら商店"]],
    ["gb18030", ["张伟", "北京市"]],
    ["gb18030", ["笔记本电脑", "显示器"]],
    ["big5", ["陳大文", "台北市"]],
    ["euc-kr", ["김민수", "서울"]],
  ])("reads %s: %j", async (encoding, names) => {
    const result = await read(iconv.encode(tableOf(names), encoding), {}, 5);
    expect([result.encoding, namesIn(result.sound)]).toEqual([encoding, names]);
  });

  it("judges a last word that has no line end after it", async () => {
    expect((await read(iconv.encode("name\n多米尼克", "gb18030"))).sound).toEqual([["多米尼克"]]);
  });

  it("reads ISO-2022-JP", async () => {
    expect(namesIn((await read("id,name\n1,\x1b$B;3ED\x1b(B\n")).sound)).toEqual(["山田"]);
  });

  it("finds a first odd byte on the last line, and names its guess", async () => {
    const input = inputOf(Buffer.from(`name\n${"Smith\n".repeat(400_000)}M\xfcller\n`, "latin1"));
    const { encoding, warnings } = await detectEncoding(input);
    expect(encoding).toBe("windows-1252");
    expect(warnings[0]).toMatch(/windows-1252.*"Müller".*--encoding/);
  });

  it("obeys --encoding, and holds what it cannot decode", async () => {
    const bytes = Buffer.from("id,name\n1,\xe8aj\n2,\x81\n", "latin1");
    expect(await read(bytes, { encoding: "Windows-1250" })).toMatchObject({
      sound: [["1", "čaj"]],
      held: [3],
      warnings: "",
    });
    await expect(read(bytes, { encoding: "klingon" })).rejects.toMatchObject({ code: "usage" });
  });
});
