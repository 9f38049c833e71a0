import {
  BlendMode,
  clip,
  degrees,
  endPath,
  PDFName,
  PDFOperator,
  PDFString,
  popGraphicsState,
  pushGraphicsState,
  rectangle,
  rgb,
  setCharacterSpacing,
  setTextRenderingMode,
  setWordSpacing,
} from "pdf-lib";
import { describe, expect, it } from "vitest";
import { layerText, pageText } from "../../../src/formats/documents/pdf/page-text.js";
import { drawPdf, pdf, png, widthOf } from "../../support/documents.js";
import { linesOf, open } from "./read.js";

const [WHITE, NAVY] = [rgb(1, 1, 1), rgb(0, 0, 0.4)];

/** One page. `put` prints at a place, and gives the place where the text ends. */
const drawn = (draw) =>
  drawPdf(async (document, font) => {
    const page = document.addPage([595, 842]);
    const put = (text, x, y = 700, options = {}) => {
      page.drawText(text, { x, y, size: 10, font, ...options });
      return x + widthOf(font, text, options.size ?? 10);
    };
    await draw({ page, put, document });
  });

describe("layout", () => {
  it("keeps pages, cells and columns", async () => {
    const rows = [
      ["Item", "Qty", "Amount"],
      ["Tea 100", "2", "1 234,50"],
      ["Refund", "", "-7,00"],
    ];
    const { text } = await open(pdf([["Invoice 17", ...rows], ["Total 1 227,50"]]));
    expect(text).toMatchObject({ format: "pdf", readBy: null, doubtful: [], warnings: [] });
    const [, ...lines] = text.pages[0].trimEnd().split("\n");
    expect(lines.map((line) => line.split(/ {2,}/))).toEqual(rows.map((row) => row.filter(Boolean)));
    expect(new Set(lines.map((line) => line.length)).size).toBe(1);
    expect(text.pages[1]).toBe("Total 1 227,50\n");
  });

  it.each([
    ["a number printed in pieces", ({ put }) => put(".50", put("234", put("-1,", 50))), "-1,234.50"],
    ["pieces printed out of order", ({ put }) => [put("34", 61.12), put("12", 50)], "1234"],
    ["close columns", ({ put }) => put("100.00", put("2", 50) + 8), "2|100.00"],
    ["raised cents", ({ put }) => put("99", put("19", 50), 704, { size: 6 }), "19^99"],
    ["bold type made by printing twice", ({ put }) => [put("1100", 50), put("1100", 50.3)], "1100"],
    [
      "spaced-out type",
      ({ page, put }) => [page.pushOperators(setCharacterSpacing(3)), put("TOTAL 1250", 50)],
      "TOTAL 1250",
    ],
    [
      "a justified line",
      ({ page, put }) => [page.pushOperators(setWordSpacing(9)), put("we owe you 1 250 pounds by then", 50)],
      "we owe you 1 250 pounds by then",
    ],
    ["a page on its side", ({ page, put }) => [page.setRotation(degrees(90)), put("Total 5.00", 50)], "Total 5.00"],
  ])("reads %s", async (_, draw, line) => {
    expect(await linesOf(drawn(draw))).toEqual([line]);
  });

  it("parts cells that all but touch, where another row shows their columns", async () => {
    const file = drawn(({ put }) => {
      const column = put("Box of 12 pens", 50) + 2;
      put("250.00", column);
      put("A bag", 50, 688);
      put("7.00", column, 688);
      put("257.00", put("Sum of all 1", 50, 676) + 2, 676);
    });
    expect(await linesOf(file)).toEqual(["Box of 12 pens|250.00", "A bag|7.00", "Sum of all 1 257.00"]);
  });

  it("keeps a slanted watermark out of the lines that it crosses", async () => {
    const file = drawn(({ put }) => [put("Total 1250.00", 50), put("COPY 2", 70, 690, { rotate: degrees(45) })]);
    expect(await linesOf(file)).toEqual(["Total 1250.00", "COPY 2"]);
  });

  it.each([
    ["1,234.50 :םולשתל", "לתשלום: 1,234.50"],
    ["-15.00 החנה", "הנחה -15.00"],
    ["1234 555 03 ןופלט", "טלפון 03 555 1234"],
    ["1 234,50 םוכס", "סכום 1 234,50"],
    ["Acme Ltd תרבח", "חברת Acme Ltd"],
  ])("reads right-to-left text that is printed as %s", (printed, read) => {
    const glyphs = [...printed].map((text, at) => ({ text, x: 5 * at, y: 20, width: 5, size: 10, angle: 0 }));
    expect(pageText(glyphs)).toBe(`${read}\n`);
  });
});

describe("what the page does not show", () => {
  const box = { x: 95, y: 695, width: 60, height: 16 };
  const through = (page, from, to, y = 703) =>
    page.drawLine({ start: { x: from, y }, end: { x: to, y }, thickness: 0.6 });

  it.each([
    ["white", ({ put }) => put("999", 100, 700, { color: WHITE })],
    [
      "in the colour of its ground",
      ({ page, put }) => [page.drawRectangle({ ...box, color: NAVY }), put("999", 100, 700, { color: NAVY })],
    ],
    ["clear", ({ put }) => put("999", 100, 700, { opacity: 0 })],
    ["not painted", ({ page, put }) => [page.pushOperators(setTextRenderingMode(3)), put("999", 100)]],
    ["tiny", ({ put }) => put("999", 100, 700, { size: 0.5 })],
    [
      "on a layer that is off",
      ({ page, put, document: { catalog, context } }) => {
        const layer = context.register(context.obj({ Type: "OCG", Name: PDFString.of("Draft") }));
        catalog.set(PDFName.of("OCProperties"), context.obj({ OCGs: [layer], D: { OFF: [layer] } }));
        page.node.Resources().set(PDFName.of("Properties"), context.obj({ Draft: layer }));
        page.pushOperators(PDFOperator.of("BDC", [PDFName.of("OC"), PDFName.of("Draft")]));
        put("999", 100);
        page.pushOperators(PDFOperator.of("EMC"));
      },
    ],
    ["off the page", ({ put }) => put("999", 700)],
    ["painted over", ({ page, put }) => [put("999", 100), page.drawRectangle({ ...box, color: WHITE })]],
    ["clipped", ({ page, put }) => [page.pushOperators(rectangle(0, 0, 90, 842), clip(), endPath()), put("999", 100)]],
    ["struck out", ({ page, put }) => through(page, 100, put("999", 100))],
  ])("leaves out text that is %s", async (_, draw) => {
    expect(await linesOf(drawn((tools) => [tools.put("Total 5", 50), draw(tools)]))).toEqual(["Total 5"]);
  });

  it.each([
    [
      "white on a dark box",
      ({ page, put }) => [page.drawRectangle({ ...box, color: NAVY }), put("999", 100, 700, { color: WHITE })],
    ],
    [
      "white on a thick line",
      ({ page, put }) => [
        page.drawLine({ start: { x: 90, y: 703 }, end: { x: 200, y: 703 }, thickness: 14 }),
        put("999", 100, 700, { color: WHITE }),
      ],
    ],
    [
      "under a highlight",
      ({ page, put }) => [
        put("999", 100),
        page.drawRectangle({ ...box, color: rgb(1, 1, 0), blendMode: BlendMode.Multiply }),
      ],
    ],
    [
      "under a faint box",
      ({ page, put }) => [put("999", 100), page.drawRectangle({ ...box, color: NAVY, opacity: 0.2 })],
    ],
    [
      "within a frame",
      ({ page, put }) => [put("999", 100), page.drawRectangle({ ...box, borderColor: NAVY, borderWidth: 1 })],
    ],
    [
      "beside a clipped box",
      ({ page, put }) => {
        put("999", 100);
        page.pushOperators(pushGraphicsState(), rectangle(140, 0, 90, 842), clip(), endPath());
        page.drawRectangle({ ...box, color: NAVY });
        page.pushOperators(popGraphicsState());
      },
    ],
    ["underlined", ({ page, put }) => through(page, 100, put("999", 100), 698.5)],
    ["crossed by a form's rule", ({ page, put }) => [put("999", 100), through(page, 20, 500)]],
  ])("keeps text that is %s", async (_, draw) => {
    expect(await linesOf(drawn((tools) => [tools.put("Total 5", 50), draw(tools)]))).toEqual(["Total 5|999"]);
  });

  it("reads a number with a tracked change as one number, and says so", async () => {
    const { text } = await open(
      drawn(({ page, put }) => {
        const start = put("1", 50);
        const end = put("9", start);
        through(page, start, end);
        put("250.00", end);
      }),
    );
    expect(text).toMatchObject({ pages: ["1250.00\n"], warnings: ["Struck-out text on page 1 was left out."] });
  });

  it("reads the amount that was put over another", async () => {
    const file = drawn(({ page, put }) => [
      put("100.00", 100),
      page.drawRectangle({ ...box, color: WHITE }),
      put("900.00", 100),
    ]);
    expect(await linesOf(file)).toEqual(["900.00"]);
  });
});

describe("forms", () => {
  const form = (change) =>
    drawn(({ page, put, document }) => {
      put("Total", 50);
      const field = document.getForm().createTextField("total");
      field.setText("12.50");
      field.addToPage(page, { x: 120, y: 695, width: 80, height: 16 });
      field.setFontSize(10);
      field.defaultUpdateAppearances(document.getForm().getDefaultFont());
      change(field, document.getForm().acroForm.dict);
    });

  it("reads a field beside its label", async () => {
    expect(await linesOf(form(() => {}))).toEqual(["Total|12.50"]);
  });

  it("reads the value of a field that the viewer is to draw anew", async () => {
    const file = form((field, all) => {
      field.acroField.setValue(PDFString.of("99.00"));
      all.set(PDFName.of("NeedAppearances"), all.context.obj(true));
    });
    expect(await linesOf(file)).toEqual(["Total|99.00"]);
  });

  it("leaves out a hidden field", async () => {
    expect(await linesOf(form((field) => field.acroField.getWidgets()[0].setFlags(2)))).toEqual(["Total"]);
  });
});

describe("scans", () => {
  const scan = (before, after) =>
    drawn(async (tools) => {
      const image = await tools.document.embedPng(png("TOTAL", { width: 300, height: 420 }));
      before(tools);
      tools.page.drawImage(image, { x: 0, y: 0, width: 595, height: 842 });
      after(tools);
    });
  const nothing = () => {};
  const LAYER = "What the scanner read: total 12.50";

  it("keeps a scanned page in its place among the others", async () => {
    const { text, pictures } = await open(pdf([["One"], png("TWO", { width: 200, height: 200 }), ["Three"]]));
    expect(text.pages).toEqual(["One\n", "", "Three\n"]);
    expect(pictures).toMatchObject([{ page: 2, mediaType: "image/png" }]);
  });

  it("takes long lines along a scan's edges for stray text", async () => {
    const line = "Received by fax on 2024-03-04 at 09:30 from the front desk of Northwind Trading, page 1 of 1";
    const { pictures } = await open(scan(nothing, ({ put }) => [put(line, 20, 825), put(line, 20, 10)]));
    expect(pictures[0].stray).toContain(line);
  });

  it.each([
    ["unpainted", nothing, ({ page, put }) => [page.pushOperators(setTextRenderingMode(3)), put(LAYER, 50)]],
    ["under the picture", ({ put }) => put(LAYER, 50), nothing],
  ])("does not trust a scanner's text that is %s", async (_, before, after) => {
    const { text, pictures } = await open(scan(before, after));
    expect(text.pages).toEqual([""]);
    expect(pictures[0].layer).toBe(`${LAYER}\n`);
  });

  it("keeps a scanner's words in one cell when each has its space squeezed in", () => {
    const word = (text, left, right) => {
      const width = (right - left) / (text.length + 1);
      return [...`${text} `].map((one, at) => ({ text: one, x: left + at * width, y: 20, width, size: 10, angle: 0 }));
    };
    const glyphs = [word("Tea", 0, 18), word("12", 60, 72), word("500,00", 76, 110)].flat();
    expect(layerText(glyphs)).toMatch(/^Tea {2,}12 500,00\n$/);
  });

  it("reads the text on printed stationery as text", async () => {
    const lines = ({ put }) =>
      [600, 580, 560].map((y) => put("One of the lines of an ordinary letter to a customer", 50, y));
    const { text, pictures } = await open(scan(nothing, lines));
    expect(pictures).toEqual([]);
    expect(text.warnings).toEqual(["Page 1 has a large picture beside its text. Only the text was read."]);
  });
});

describe("files that cannot be read whole", () => {
  it("names a page that shows nothing", async () => {
    expect((await open(pdf([["One"], [], ["Three"]]))).text.warnings).toEqual(["Page 2 shows no text."]);
  });

  it("refuses a file whose page is corrupt", async () => {
    const bytes = await pdf([["Total 1250.00"], ["Thank you"]]);
    bytes[bytes.indexOf("stream\n") + 60] ^= 1;
    await expect(open(bytes)).rejects.toThrow(/damaged or cut off \(a packed part/);
  });

  const encrypt = ({ document: { context } }) => {
    const [O, U] = ["o", "u"].map((letter) => PDFString.of(letter.repeat(32)));
    context.trailerInfo.Encrypt = context.register(context.obj({ Filter: "Standard", V: 1, R: 2, P: -4, O, U }));
    context.trailerInfo.ID = context.obj([O, O]);
  };
  const outlines = ({ page }) =>
    Array.from({ length: 30 }, (_, at) => page.drawCircle({ x: 15 * at, y: 700, size: 4, color: NAVY }));
  const xfa = ({ put, document: { catalog, context } }) => {
    put("Please wait", 50);
    catalog.set(PDFName.of("AcroForm"), context.obj({ Fields: [], XFA: context.register(context.stream("<xdp/>")) }));
  };

  it.each([
    ["is cut off", async () => (await pdf([["One"]])).subarray(0, -40), /its end is missing.*Download/],
    ["is no PDF within", () => "%PDF-1.7\nnothing\n%%EOF\n", /PDF is damaged/],
    ["is encrypted", () => drawn(encrypt), /PDF is encrypted.*password/],
    ["is blank", () => pdf([[]]), /has no text/],
    ["has only outlines", () => drawn(outlines), /pages are drawings.*PNG/],
    ["is an XFA form", () => drawn(xfa), /XFA form.*Print/],
    [
      "is a portfolio",
      () =>
        drawn(({ document: { catalog, context } }) =>
          catalog.set(PDFName.of("Collection"), context.obj({ View: "T" })),
        ),
      /portfolio/,
    ],
    ["has too many pages", () => pdf(Array(2001).fill([])), /more than 2000 pages.*Split/],
  ])("refuses a file that %s", async (_, make, message) => {
    await expect(open(make())).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
  });
});
