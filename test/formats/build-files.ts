import { crc32, deflateRawSync } from "node:zlib";

/** A zip archive. `size` and `flags` overwrite what its directory says of each member. */
export function zip(members: Record<string, string | Uint8Array>, claims: { size?: number; flags?: number } = {}) {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, content] of Object.entries(members)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(20, 0);
    shared.writeUInt16LE(claims.flags ?? 0, 2);
    shared.writeUInt16LE(8, 4);
    shared.writeUInt32LE(crc32(data), 10);
    shared.writeUInt32LE(packed.length, 14);
    shared.writeUInt32LE(claims.size ?? data.length, 18);
    shared.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.from("PK\x03\x04"), shared, name, packed);
    directory.push(Buffer.from("PK\x01\x02\x14\x00"), shared, place, name);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt16LE(Object.keys(members).length, 8);
  end.writeUInt16LE(Object.keys(members).length, 10);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

export const escapeXml = (text: string) =>
  text.replace(/[&<>"\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A number, text, or a cell's own XML. */
type Cell = number | string | null;

export function sheetData(rows: Cell[][]) {
  const cell = (value: Cell) => {
    if (typeof value !== "string") return value === null ? "<c/>" : `<c><v>${value}</v></c>`;
    return value.startsWith("<c") ? value : `<c t="inlineStr"><is><t>${escapeXml(value)}</t></is></c>`;
  };
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>`;
}

interface Book {
  /** Style 1 has the first of these formats, given by code or by built-in number. */
  formats?: (string | number)[];
  strings?: string[];
  is1904?: boolean;
  hidden?: string[];
  prefix?: string;
}

/** An XLSX workbook from the inner XML of its sheets. */
export function xlsx(sheets: Record<string, string>, { formats = [], strings = [], ...book }: Book = {}) {
  const names = Object.keys(sheets);
  const state = (name: string) => (book.hidden?.includes(name) ? ' state="hidden"' : "");
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const codes = formats.map((code, i) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + i}" formatCode="${escapeXml(code)}"/>` : "",
  );
  const styles = formats.map((code, i) => `<xf numFmtId="${typeof code === "string" ? 164 + i : code}"/>`);
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}"${state(name)} r:id="s${i}"/>`);
  const parts = {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${book.is1904 ? 1 : 0}"/><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => relation(`s${i}`, "worksheet", `/xl/pages/${i}.xml`)).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((item) => `<si>${item}</si>`).join("")}</sst>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/pages/${i}.xml`, `<worksheet>${sheets[name]}</worksheet>`])),
  };
  const prefixed = (text: string) => (book.prefix ? text.replace(/<(\/?)/g, `<$1${book.prefix}:`) : text);
  return zip(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, prefixed(text)])));
}
