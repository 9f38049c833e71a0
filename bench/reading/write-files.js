import { createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { crc32, createDeflateRaw } from "node:zlib";

const COLUMNS = ["id", "ordered_on", "customer", "city", "quantity", "amount", "paid", "note"];
const CITIES = ["Oslo", "Łódź", "São Paulo", "Lyon", "Kyoto", "Accra", "Graz"];
const FIRST_DAY = 45_292;

function order(n) {
  return {
    id: n + 1,
    ordered_on: new Date(Date.UTC(2024, 0, 1 + (n % 366))).toISOString().slice(0, 10),
    customer: `Customer ${n}`,
    city: CITIES[n % CITIES.length],
    quantity: 1 + (n % 12),
    amount: ((n * 7919) % 1_000_000) / 100,
    paid: n % 3 !== 0,
    note: `Parcel ${n}, left at the front desk`,
  };
}

function* pieces(head, count, spell, tail) {
  let text = head;
  for (let n = 0; n < count; n++) {
    text += spell(order(n), n);
    if (text.length < 65_536) continue;
    yield text;
    text = "";
  }
  yield text + tail;
}

const textFile = (head, spell, tail) => (path, count) =>
  pipeline(Readable.from(pieces(head, count, spell, tail)), createWriteStream(path));

/** As Excel saves it: every text is a shared string, and two of each row's are unique. */
function workbook(path, count) {
  const fixed = [...COLUMNS, ...CITIES];
  const cell = (column, n, value, more = "") => `<c r="${"ABCDEFGH"[column]}${n}"${more}><v>${value}</v></c>`;
  const row = ({ id, city, quantity, amount, paid }, n) => {
    const own = fixed.length + 2 * n;
    const cells = [
      [id],
      [FIRST_DAY + (n % 366), ' s="1"'],
      [own, ' t="s"'],
      [fixed.indexOf(city), ' t="s"'],
      [quantity],
      [amount],
      [Number(paid), ' t="b"'],
      [own + 1, ' t="s"'],
    ];
    return `<row r="${n + 2}">${cells.map(([value, more], column) => cell(column, n + 2, value, more)).join("")}</row>`;
  };
  const header = `<row r="1">${COLUMNS.map((_, column) => cell(column, 1, column, ' t="s"')).join("")}</row>`;
  const shared = (...texts) => texts.map((text) => `<si><t>${text}</t></si>`).join("");
  return writeZip(path, {
    "xl/workbook.xml": ['<workbook xmlns:r="r"><sheets><sheet name="Orders" r:id="a"/></sheets></workbook>'],
    "xl/_rels/workbook.xml.rels": [
      '<Relationships><Relationship Id="a" Type="/worksheet" Target="sheet1.xml"/></Relationships>',
    ],
    "xl/styles.xml": ['<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>'],
    "xl/sharedStrings.xml": pieces(
      `<sst>${shared(...fixed)}`,
      count,
      ({ customer, note }) => shared(customer, note),
      "</sst>",
    ),
    "xl/sheet1.xml": pieces(`<worksheet><sheetData>${header}`, count, row, "</sheetData></worksheet>"),
  });
}

async function writeZip(path, members) {
  const file = await open(path, "w");
  const directory = [];
  let offset = 0;
  for (const [name, texts] of Object.entries(members)) {
    let [checksum, size] = [0, 0];
    const bytes = Readable.from(texts).map((text) => {
      checksum = crc32(text, checksum);
      size += Buffer.byteLength(text);
      return text;
    });
    const packed = Buffer.concat(await bytes.pipe(createDeflateRaw()).toArray());
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(20, 0);
    shared.writeUInt16LE(8, 4);
    shared.writeUInt32LE(checksum, 10);
    shared.writeUInt32LE(packed.length, 14);
    shared.writeUInt32LE(size, 18);
    shared.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    directory.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\x00"), shared, place, Buffer.from(name)]));
    await file.writeFile(Buffer.concat([Buffer.from("PK\x03\x04"), shared, Buffer.from(name), packed]));
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt16LE(directory.length, 8);
  end.writeUInt16LE(directory.length, 10);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  await file.writeFile(Buffer.concat([...directory, end]));
  await file.close();
}

const csvRow = (record) => `${Object.values({ ...record, note: `"${record.note}"` }).join(",")}\n`;
const xmlRow = (record) => `<order>${COLUMNS.map((name) => `<${name}>${record[name]}</${name}>`).join("")}</order>\n`;

/** Each writes the same orders to a path. */
export const WRITERS = {
  CSV: textFile(`${COLUMNS.join(",")}\n`, csvRow, ""),
  "JSON Lines": textFile("", (record) => `${JSON.stringify(record)}\n`, ""),
  "JSON array": textFile("[", (record, n) => `${n > 0 ? "," : ""}${JSON.stringify(record)}`, "]"),
  XML: textFile('<?xml version="1.0"?>\n<orders>\n', xmlRow, "</orders>\n"),
  XLSX: workbook,
};
