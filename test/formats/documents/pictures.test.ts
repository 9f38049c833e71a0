import { setTextRenderingMode } from "pdf-lib";
import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { turnedPicture } from "../../../src/formats/documents/pdf/page-picture.js";
import { readDocument } from "../../../src/run/documents/read-document.js";
import { drawPdf, png } from "../../support/documents.js";
import { save } from "../read-file.js";
import { cellsOf, open } from "./read.js";

/** Grey, 32 by 16 pixels, with its left half black. */
const JPEG = Buffer.from(
  "/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABsSFBcUERsXFhceHBsgKEIrKCUlKFE6PTBCYFVlZF9VXVtqeJmBanGQc1tdhbWGkJ6jq62rZ4C8ybqmx5moq6T/wAALCAAQACABAREA/8QAFgABAQEAAAAAAAAAAAAAAAAAAAcG/8QAFBABAAAAAAAAAAAAAAAAAAAAAP/aAAgBAQAAPwDMimCZimD/2Q==",
  "base64",
);
const RECEIPT = png("CASH SALE\nTEA        12.75\nTOTAL      12.75", { width: 480, height: 240 });

const read = async (bytes) => (await readDocument(save(await bytes))).text;
const doubtsOf = ({ pages, doubtful }) => doubtful.map(({ page, start, end }) => pages[page - 1].slice(start, end));

describe("OCR", () => {
  it.each([0, 1])("reads a picture that is turned by %i quarters", async (quarters) => {
    const text = await read(turnedPicture(RECEIPT, quarters));
    expect(text).toMatchObject({ format: "image", readBy: "ocr" });
    expect(cellsOf(text.pages[0])).toEqual(["CASH SALE", "TEA|12.75", "TOTAL|12.75"]);
  });

  it("enlarges tiny type, and doubts its numbers", async () => {
    const large = PNG.sync.read(RECEIPT);
    const small = new PNG({ width: large.width / 4, height: large.height / 4 });
    for (let at = 0; at < small.data.length; at++) {
      const [x, y] = [4 * ((at >> 2) % small.width), 4 * Math.floor((at >> 2) / small.width)];
      const block = Array.from(
        { length: 16 },
        (_, n) => large.data[4 * ((y + (n >> 2)) * large.width + x + (n & 3)) + (at & 3)],
      );
      small.data[at] = block.reduce((sum, one) => sum + one) / 16;
    }
    const text = await read(PNG.sync.write(small));
    expect(doubtsOf(text).filter((word) => /\d/.test(word))).toEqual(["12.75", "12.75"]);
  });

  const withLayer = (lines) =>
    drawPdf(async (document, font) => {
      const page = document.addPage([240, 120]);
      page.drawImage(await document.embedPng(RECEIPT), { width: 240, height: 120 });
      page.pushOperators(setTextRenderingMode(3));
      page.drawText(lines.join("\n"), { x: 20, y: 90, size: 12, font });
    });

  it("doubts a number of the scanner's that the picture does not show", async () => {
    const text = await read(withLayer(["CASH SALE Müller", "TEA 12.75", "TOTAL 72.75"]));
    expect(text.pages[0]).toContain("Müller");
    expect(doubtsOf(text)).toEqual(["72.75"]);
  });

  it("leaves out a scanner's text that is of another page", async () => {
    const text = await read(withLayer(["Credit note for a customer", "Refund 900.00"]));
    expect(cellsOf(text.pages[0])).toEqual(["CASH SALE", "TEA|12.75", "TOTAL|12.75"]);
    expect(text.warnings).toEqual([expect.stringMatching(/does not fit/)]);
  });

  it("refuses a picture that cannot be decoded", async () => {
    await expect(read(Buffer.from(RECEIPT).fill(7, 60, 400))).rejects.toThrow(/image is damaged/);
  });
});

it("turns a photo as its camera says", async () => {
  const exif = Buffer.from("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000", "hex");
  const [picture] = (await open(Buffer.concat([JPEG.subarray(0, 2), exif, JPEG.subarray(2)]))).pictures;
  const { width, height, data } = PNG.sync.read(Buffer.from(picture.bytes));
  expect(height).toBeGreaterThan(width);
  const greyAt = (share) => data[4 * width * Math.floor(height * share)];
  expect([0.1, 0.3, 0.7, 0.9].map(greyAt)).toEqual([0, 0, 255, 255]);
});

it("gives each page of a fax as a picture", async () => {
  const directory = (next) => `0002010000030000000100080000010100030000000100080000000000${next}`;
  const { pictures } = await open(Buffer.from(`4d4d002a00000008${directory("26")}${directory("00")}`, "hex"));
  expect(pictures.map(({ page, bytes }) => [page, bytes[7]])).toEqual([
    [1, 8],
    [2, 0x26],
  ]);
});

it.each([
  ["a PNG that is cut off", RECEIPT.subarray(0, -30), /end is missing/],
  ["a JPEG that is cut off", JPEG.subarray(0, -4), /end is missing/],
  ["a TIFF that is cut off", Buffer.from("4d4d002a00000800", "hex"), /image is damaged/],
  ["too many pixels", Buffer.from(RECEIPT).fill(1, 16, 24), /100 million pixels/],
  ["HEIF", "\0\0\0\x18ftypheic", /HEIF.*JPEG/],
])("refuses %s", async (_, content, message) => {
  await expect(open(content)).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
});
