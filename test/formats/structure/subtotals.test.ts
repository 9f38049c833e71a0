import { describe, expect, it } from "vitest";
import { read } from "../text/read.js";

const text = (...lines) => `${lines.join("\n")}\n`;

describe("subtotals", () => {
  it.each([
    [
      "labelled in a later cell",
      ["area,item,units", "East,Desk,1", "East,Lamp,2", "East,Total,3", "West,Desk,4", "West,Lamp,5", "West,Total,9"],
      [2, 3, 5, 6],
    ],
    [
      "with no label",
      [
        "day,item,net",
        "2024-01-01,a,10.50",
        "2024-01-02,b,20.25",
        ",,30.75",
        "2024-02-01,c,1.50",
        "2024-02-03,d,7.00",
        ",,8.50",
        "2024-03-03,e,7.10",
      ],
      [2, 3, 5, 6, 8],
    ],
    [
      "marked with stars, on two levels",
      [
        "mark;konto;tag;wert",
        ";4000;01.02.2024;10,50",
        ";4000;13.02.2024;20,25",
        "*;4000;;30,75",
        ";5000;14.02.2024;1,00",
        ";5000;15.02.2024;2,00",
        "*;5000;;3,00",
        "**;;;33,75",
      ],
      [2, 3, 5, 6],
    ],
    [
      "of a single row",
      ["area,rep,net", "East,Al,10.50", "East,Bo,20.25", "East Total,,30.75", "West,Cy,1.50", "West Total,,1.50"],
      [2, 3, 5],
    ],
    [
      "that are a balance with no date",
      ["day,item,net", "2024-01-01,a,5.00", "2024-01-02,b,6.00", ",Closing balance,911.00"],
      [2, 3],
    ],
  ])("are passed over when %s", async (_, lines, kept) => {
    const table = await read(text(...lines));
    expect(table).toMatchObject({ lines: kept, held: [], warnings: expect.stringContaining("as totals") });
    expect((await read(text(...lines), { keepAll: true })).rows).toHaveLength(lines.length - 1);
  });

  it("are found to the end of a long file, and one that does not add up is held", async () => {
    const group = (n) => [`g${n},a,${n}.25`, `g${n},b,2.50`, `g${n},Total,${n === 3500 ? 1 : n + 2}.75`];
    const table = await read(text("area,item,net", ...Array.from({ length: 4000 }, (_, n) => group(n)).flat()));
    expect(table.sound).toHaveLength(8000);
    expect(table.held).toEqual([10_504]);
  });

  it.each([
    [
      "a payee",
      ["day,payee,memo,net", "2024-01-01,Aral,fuel,40.00", "2024-01-02,Total,,55.10", "2024-01-03,Total,fuel,12.00"],
    ],
    [
      "a category that does not add up",
      ["land,sex,age", "DE,F,45.1", "DE,M,43.2", "DE,Total,44.2", "FR,F,43.0", "FR,M,41.0", "FR,Total,42.1"],
    ],
    ["a dated opening balance", ["day,item,net", "2024-01-01,Opening balance,500.00", "2024-01-02,b,6.00"]],
    [
      "a repeated payment with a gap",
      ["day,payee,memo,net", "2024-01-01,Al,rent,500.00", "2024-02-01,Al,,500.00", "2024-03-01,Al,rent,500.00"],
    ],
  ])("are told from %s", async (_, lines) => {
    expect((await read(text(...lines))).sound).toHaveLength(lines.length - 1);
  });
});

describe("a bank's last row", () => {
  const entries = [
    "02.03.2025;Stadtwerke;-85,00;EUR",
    "14.03.2025;Gehalt;2.400,00;EUR",
    "19.03.2025;Miete;-900,00;EUR",
  ];
  const statement = (...last) => read(text("Tag;Text;Betrag;Währung", ...entries, ...last));

  it.each([
    "Kontostand;1.234,56",
    "Kontostand;1.234,56;;",
    "Kontostand vom 31.03.2025:;1.234,56 EUR",
    "Kontostand;31.03.2025;;1.234,56;EUR",
    "Saldo;1.234,56;H",
    "Available\u00a0balance;1.234,56",
    "Solde au 31/03/2025;1 234,56",
    "Anfangssaldo;1,00\nEndsaldo;1.234,56",
  ])("is passed over when it is %j", async (last) => {
    const warnings = expect.stringContaining("as totals");
    expect(await statement(last)).toMatchObject({ lines: [2, 3, 4], held: [], warnings });
  });

  it.each([
    ";New Balance;-89,99;EUR",
    ";Kontostand;1.234,56;EUR",
    "20.03.2025;Saldo;4,00",
    "Vermieter;1.234,56",
    "Saldo;Rest der Miete;4,00",
  ])("is held when it is %j, which may be an entry", async (last) => expect((await statement(last)).held).toEqual([5]));

  it("is an entry when it is whole, and is held when entries follow", async () => {
    expect((await statement("20.03.2025;Balance;-45,00;EUR")).sound).toHaveLength(4);
    expect((await statement("Saldo;4,00", ...entries)).held).toEqual([5]);
  });

  it("is held when it may have been cut off before its date", async () => {
    const rows = ["Rent,900.00,2025-03-01", "Fuel,41.20,2025-03-02", "Tea,3.10,2025-03-04", "Balance,45.00"];
    expect((await read(text("payee,amount,day", ...rows))).held).toEqual([5]);
  });
});
