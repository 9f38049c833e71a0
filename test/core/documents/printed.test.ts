// Templates on invoices that a real browser has printed. TEMPLATE_PDFS=20 gives the figures of docs/extraction.md.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { applyTemplate } from "../../../src/core/documents/apply-template.js";
import { checkExtraction } from "../../../src/core/documents/check-extraction.js";
import { learnTemplate } from "../../../src/core/documents/learn-template.js";
import { matchingTemplates } from "../../../src/core/documents/match-template.js";
import { readDocument } from "../../../src/run/documents/read-document.js";
import {
  AROUND,
  answerOf,
  dice,
  INVOICE,
  invoiceOf,
  itemsOf,
  LAYOUTS,
  partsOf,
  truthOf,
  valuesOf,
} from "../../support/invoices.js";

const MEASURED = Number(process.env.TEMPLATE_PDFS ?? 0);
const STYLES = [
  "body { font: 10pt sans-serif } td { vertical-align: top; padding: 3px 6px }",
  "body { font: 11pt serif } .items td { padding: 5px; border-bottom: 1px solid #ccc }",
  "body { font: 9pt sans-serif } td { vertical-align: top; padding: 0 5px }",
];
const LONG = [
  "Replacement of the circulation pump in the cellar, with fittings and disposal of the old one",
  "Annual maintenance of the ventilation plant as agreed on site",
  "Translation of the operating manual into three languages, proofreading by a second translator, layout and two rounds of corrections, 120 pages",
];
const PAGE = {
  format: "A4",
  margin: { top: "2cm", bottom: "2cm", left: "2cm", right: "2cm" },
  displayHeaderFooter: true,
  headerTemplate: "<i></i>",
  footerTemplate:
    '<p style="font-size: 8pt; margin: auto">Page <b class="pageNumber"></b> of <b class="totalPages"></b>',
};

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

function htmlOf(invoice, style) {
  const { head, table, foot } = partsOf(invoice);
  const tableOf = ({ align, heading, rows }) => {
    const row = (tag, cells) =>
      `<tr>${[...align].map((side, n) => `<${tag} class="${side}">${(cells[n] ?? "").replaceAll("&", "&amp;")}`).join("")}`;
    const width = align.length > 1 ? "100%" : "auto";
    return `<table width="${width}" class="${heading ? "items" : ""}">${heading ? `<thead>${row("th", heading)}` : ""}
      <tbody>${rows.map((cells) => row("td", cells)).join("")}</table>`;
  };
  const wide = Object.keys(invoice.columns).indexOf("description") + 1;
  return `<!doctype html><style>table { border-collapse: collapse; margin-bottom: 18px } tr { break-inside: avoid }
    .l { text-align: left } .r { text-align: right; white-space: nowrap } th:nth-child(${wide}) { width: 50% } ${style}
    </style>${[...head, table, ...foot].map(tableOf).join("")}`;
}

/** Some run over several pages, wrap their descriptions, or have a charge or a note. */
function variedInvoice(layout, seed) {
  const [invoice, roll] = [invoiceOf(layout, seed), dice(-seed)];
  if (roll(7) === 0) invoice.items = itemsOf(roll, 25 + roll(50));
  for (const item of invoice.items) if (roll(8) === 0) item.description = LONG[roll(3)];
  if (roll(8) === 0) invoice.charges.push(["Shipping", 495]);
  if (roll(5) === 0) invoice.notes.push("We are closed over the holidays.");
  return invoice;
}

test.skipIf(!executablePath)(
  "a sender's PDFs are read right, most of them by a template",
  { timeout: 900_000 },
  async () => {
    const browser = await chromium.launch({
      executablePath,
      args: ["--disable-gpu", "--disable-background-networking"],
    });
    const folder = mkdtempSync(join(tmpdir(), "sluice-printed-"));
    onTestFinished(() => browser.close().then(() => rmSync(folder, { recursive: true })));
    const page = await browser.newPage();
    const senders = Object.keys(LAYOUTS).flatMap((layout) => STYLES.map((style) => ({ layout, style })));
    const counts = { byTemplate: 0, first: 0, later: 0 };
    let seed = 5000;
    for (const { layout, style } of senders.filter((_, n) => MEASURED || n % 4 === 0)) {
      const templates = [];
      for (let id = 0; id < (MEASURED || 5); id++) {
        const invoice = variedInvoice(layout, seed++);
        const path = join(folder, `${seed}.pdf`);
        await page.setContent(htmlOf(invoice, style));
        await page.pdf({ ...PAGE, path });
        const { text } = await readDocument({ path, name: "invoice.pdf" });
        const byTemplate = matchingTemplates(text, templates)
          .map(({ template }) => applyTemplate(text, INVOICE, template, AROUND))
          .find(({ problems }) => problems.length === 0);
        const reading = byTemplate ?? checkExtraction(text, INVOICE, answerOf(invoice, text), AROUND);
        expect(valuesOf(reading), text.pages.join("\n")).toEqual(truthOf(invoice));
        counts[byTemplate ? "byTemplate" : id === 0 ? "first" : "later"]++;
        const template = !byTemplate && learnTemplate(text, INVOICE, reading, AROUND);
        if (template) templates.push({ id, template });
      }
    }
    if (MEASURED) process.stdout.write(`${JSON.stringify(counts)}\n`);
    expect(counts.byTemplate).toBeGreaterThan(counts.later);
  },
);
