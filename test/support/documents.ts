// Small documents for tests. Each builder gives the file's bytes.
//
//   await pdf([["Invoice 17", ["Total", "12.50"]]])          pages of lines; a list is a row of cells
//   await docx(["Invoice 17", [["Total", "12.50"]]])         paragraphs and tables
//   email({ subject: "Bill", text: "Attached.", attachments: [{ name: "a.pdf", bytes }] })
//   png("TOTAL 12.50")                                       block capitals, for OCR or a scripted vision model
import { buffer } from "node:stream/consumers";
import { PDFDocument, StandardFonts } from "pdf-lib";
import { PNG } from "pngjs";
import { ZipFile } from "yazl";

type Line = string | string[];

/** A page is its lines, or a PNG to make it a scan. In a row, the first cell is flush left and the others flush right. */
export function pdf(pages: (Line[] | Uint8Array)[]): Promise<Buffer> {
  return drawPdf(async (document, font) => {
    for (const content of pages) {
      const page = document.addPage([595, 842]);
      if (content instanceof Uint8Array) {
        const image = await document.embedPng(content);
        const size = image.scaleToFit(595, 842);
        page.drawImage(image, { x: 0, y: 842 - size.height, ...size });
        continue;
      }
      for (const [row, line] of content.entries()) {
        for (const [column, text] of [line].flat().entries()) {
          const right = 545 - 90 * ([line].flat().length - 1 - column);
          const x = column === 0 ? 50 : right - widthOf(font, text, 10);
          page.drawText(text, { x, y: 790 - 14 * row, size: 10, font });
        }
      }
    }
  });
}

/** pdf-lib measures text with kerning, and draws it without. */
export const widthOf = (font, text, size) => [...text].reduce((sum, one) => sum + font.widthOfTextAtSize(one, size), 0);

/** For any other PDF: `draw` gets pdf-lib's document and Helvetica. The same drawing gives the same bytes. */
export async function drawPdf(draw): Promise<Buffer> {
  const document = await PDFDocument.create({ updateMetadata: false });
  await draw(document, await document.embedFont(StandardFonts.Helvetica));
  return Buffer.from(await document.save());
}

export function zip(files: Record<string, string | Uint8Array>): Promise<Buffer> {
  const archive = new ZipFile();
  for (const [name, content] of Object.entries(files)) {
    archive.addBuffer(Buffer.from(content), name, { mtime: new Date(2024, 0, 1) });
  }
  archive.end();
  return buffer(archive.outputStream);
}

/** A string is a paragraph, or Word's XML if it starts with `<w:`. A list of rows is a table. `parts` are further files. */
export function docx(blocks: (string | string[][])[], { header = "", footer = "", parts = {} } = {}): Promise<Buffer> {
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const paragraph = (text) =>
    text.startsWith("<w:") ? text : `<w:p><w:r><w:t xml:space="preserve">${escaped(text)}</w:t></w:r></w:p>`;
  const row = (cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`;
  const block = (content) =>
    Array.isArray(content) ? `<w:tbl>${content.map(row).join("")}</w:tbl>` : paragraph(content);
  const part = (root, xml) =>
    `<?xml version="1.0" encoding="UTF-8"?><w:${root} xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${xml}</w:${root}>`;
  return zip({
    "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    "word/document.xml": part("document", `<w:body>${blocks.map(block).join("")}</w:body>`),
    ...(header && { "word/header1.xml": part("hdr", paragraph(header)) }),
    ...(footer && { "word/footer1.xml": part("ftr", paragraph(footer)) }),
    ...parts,
  });
}

export interface Message {
  from?: string;
  to?: string;
  date?: string;
  subject?: string;
  text?: string;
  html?: string;
  /** With a `cid`, it is shown inline. */
  attachments?: { name: string; bytes: Uint8Array | string; type?: string; cid?: string }[];
}

export function email(message: Message): Buffer {
  const { from = "billing@example.com", to = "accounts@example.org", subject = "Invoice", text = "", html } = message;
  const part = (headers, content) =>
    [
      ...headers,
      "Content-Transfer-Encoding: base64",
      "",
      Buffer.from(content).toString("base64").replace(/.{76}/g, "$&\r\n"),
    ].join("\r\n");
  const multipart = (kind, parts) =>
    `Content-Type: multipart/${kind}; boundary="=_${kind}"\r\n\r\n${parts.map((one) => `--=_${kind}\r\n${one}\r\n`).join("")}--=_${kind}--\r\n`;
  const encoded = (words) => (/^[ -~]*$/.test(words) ? words : `=?utf-8?B?${Buffer.from(words).toString("base64")}?=`);
  const plain = part(["Content-Type: text/plain; charset=utf-8"], text);
  const body = html ? multipart("alternative", [plain, part(["Content-Type: text/html; charset=utf-8"], html)]) : plain;
  const files = (message.attachments ?? []).map(({ name, bytes, type = "application/octet-stream", cid }) => {
    const disposition = `Content-Disposition: ${cid ? "inline" : "attachment"}; filename="${encoded(name)}"`;
    return part([`Content-Type: ${type}`, disposition, ...(cid ? [`Content-ID: <${cid}>`] : [])], bytes);
  });
  const date = message.date ?? "Mon, 4 Mar 2024 09:30:00 +0100";
  const head = [`From: ${from}`, `To: ${to}`, `Date: ${date}`, `Subject: ${encoded(subject)}`, "MIME-Version: 1.0"];
  return Buffer.from([...head, files.length > 0 ? multipart("mixed", [body, ...files]) : body].join("\r\n"));
}

/** Each character as pen strokes on a grid 4 wide and 8 high: points as "xy", and a space where the pen lifts. */
const STROKES = {
  A: "082048 1535",
  C: "4130100107183847",
  D: "0008283746423120 0020",
  E: "40000848 0434",
  H: "0008 4048 0444",
  I: "2028 1030 1838",
  L: "000848",
  M: "0800254048",
  N: "08004840",
  O: "100107183847413010",
  P: "08003041433404",
  R: "08003041433404 2448",
  S: "413010010314344547381807",
  T: "0040 2028",
  U: "000718384740",
  V: "002840",
  "1": "122028",
  "2": "01103041430848",
  "3": "0110304143344547381807 2434",
  "4": "38300646",
  "5": "400004133344473818 1807",
  "7": "004018",
  ".": "2828",
};

/** A white picture with `text` on it. It knows the characters of STROKES, and leaves a space for any other. */
export function png(text = "", { width = 900, height = 500 } = {}): Buffer {
  const picture = new PNG({ width, height });
  picture.data.fill(255);
  const dot = (x, y) => {
    for (let at = 0; at < 16; at++) {
      const start = 4 * ((Math.round(y) + (at >> 2)) * width + Math.round(x) + (at & 3));
      picture.data.fill(0, start, start + 3);
    }
  };
  for (const [row, line] of text.split("\n").entries()) {
    for (const [column, character] of [...line].entries()) {
      for (const stroke of STROKES[character]?.split(" ") ?? []) {
        const points = stroke.match(/../g).map(([x, y]) => [40 + column * 24 + x * 4, 40 + row * 56 + y * 3.5]);
        for (const [index, [x, y]] of points.slice(1).entries()) {
          const [fromX, fromY] = points[index];
          for (let step = 0; step <= 1; step += 1 / 32) dot(fromX + (x - fromX) * step, fromY + (y - fromY) * step);
        }
      }
    }
  }
  return PNG.sync.write(picture);
}
