const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

export const MOST_PLACES = 30;
const FIRST_OWN_FORMAT = 164;

/** Positions in the list of cell styles. A number with n decimal places has the style `places + n`. */
export const STYLE = { plain: 0, header: 1, quoted: 2, date: 3, time: 4, timestamp: 6, places: 8 };

/** In the order of `STYLE`, from `date` on. Each time is followed by its form with milliseconds. */
const NUMBER_FORMATS = [
  "yyyy\\-mm\\-dd",
  ...["hh:mm:ss", "yyyy\\-mm\\-dd\\ hh:mm:ss"].flatMap((format) => [format, `${format}.000`]),
  ...Array.from({ length: MOST_PLACES + 1 }, (_, places) => (places === 0 ? "0" : `0.${"0".repeat(places)}`)),
];

const counted = (tag: string, items: string[]) => `<${tag} count="${items.length}">${items.join("")}</${tag}>`;

function styles(): string {
  const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string) => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (format: number, font: number, more = "") =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0"${more}/>`;
  const lists = {
    numFmts: NUMBER_FORMATS.map((code, n) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + n}" formatCode="${code}"/>`),
    fonts: [font(""), font("<b/>")],
    fills: [fill("none"), fill("gray125")],
    borders: ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
    cellStyleXfs: [style(0, 0)],
    // With a quote prefix, a cell stays text even after someone has edited it.
    cellXfs: [
      style(0, 0, ' xfId="0"'),
      style(0, 1, ' xfId="0" quotePrefix="1" applyFont="1"'),
      style(0, 0, ' xfId="0" quotePrefix="1"'),
      ...NUMBER_FORMATS.map((_, n) => style(FIRST_OWN_FORMAT + n, 0, ' xfId="0" applyNumberFormat="1"')),
    ],
    cellStyles: ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
  };
  const body = Object.entries(lists).map(([tag, items]) => counted(tag, items));
  return `<styleSheet ${MAIN}>${body.join("")}</styleSheet>`;
}

function relationships(links: [type: string, target: string][]): string {
  const items = links.map(
    ([type, target], n) => `<Relationship Id="rId${n + 1}" Type="${RELATIONS}/${type}" Target="/${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

export const sheetPath = (number: number) => `xl/worksheets/sheet${number}.xml`;

/** The header stays in view. Without widths, a spreadsheet shows a date as ####. */
export function sheetStart(widths: number[]): string {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const columns = widths.map((width, n) => `<col min="${n + 1}" max="${n + 1}" width="${width}" customWidth="1"/>`);
  return `${DECLARATION}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${columns.join("")}</cols><sheetData>`;
}

export const SHEET_END = "</sheetData></worksheet>";

/** All that a workbook needs beside its sheets. */
export function otherParts(sheetCount: number): [path: string, xml: string][] {
  const numbers = Array.from({ length: sheetCount }, (_, n) => n + 1);
  const sheets = numbers.map((n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="rId${n}"/>`);
  const links = numbers.map((n): [string, string] => ["worksheet", sheetPath(n)]);
  links.push(["styles", "xl/styles.xml"]);
  const overrides = [["sheet.main", "xl/workbook.xml"], ...links].map(
    ([type, path]) =>
      `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>';
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${overrides.join("")}</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(links),
    "xl/styles.xml": styles(),
  };
  return Object.entries(parts).map(([path, xml]) => [path, DECLARATION + xml]);
}
