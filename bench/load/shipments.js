// A made-up carrier's export as it would be written, and the same rows as Postgres wants them.
import { closeSync, openSync, writeSync } from "node:fs";

export const COLUMNS = "id, recipient, city, shipped_on, charge, parcels, state, insured, postcode, remark";

export const tableOf = (name) => `create table ${name} (
  id bigint primary key, recipient text not null, city text, shipped_on date not null,
  charge numeric(10, 2) not null check (charge >= 0), parcels integer,
  state text check (state in ('booked', 'sent', 'returned')), insured boolean, postcode text, remark text)`;

const HEADER = "ID,Recipient,City,Shipped On,Charge,Parcels,State,Insured,Postcode,Remark\n";
const CITIES = ["Lyon", "Málaga", "Den Haag", "Cork", "Malmö", "Porto", "Graz"];
const STATES = ["booked", "sent", "returned"];
const REMARKS = ["", "", "", "keep upright", "ring twice, then wait"];
const DAYS = Array.from({ length: 730 }, (_, n) => new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10));

/** Every `badEvery`-th row has a negative charge, and is left out of the clean file. So is a `spare` first column. */
export function writeShipments(
  dirtyPath,
  cleanPath,
  { rows, firstId = 1, idStep = 1, badEvery = 0, spare = false, seed = 1 },
) {
  const pick = (count) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * count);
  };
  const files = [dirtyPath, cleanPath].map((path) => path && openSync(path, "w"));
  let texts = [(spare ? "Depot," : "") + HEADER, ""];
  for (let n = 1; n <= rows; n++) {
    const start = `${firstId + (n - 1) * idStep},customer${pick(300_000)}@example.org,${CITIES[pick(CITIES.length)]}`;
    const [day, whole, cents] = [DAYS[pick(DAYS.length)], pick(4000) + 1, String(pick(100)).padStart(2, "0")];
    const [parcels, state, insured] = [pick(6) + 1, STATES[pick(3)], pick(4) === 0];
    const end = `${String(pick(100_000)).padStart(5, "0")},${REMARKS[pick(REMARKS.length)].replace(/.*,.*/, '"$&"')}\n`;
    const isBad = badEvery > 0 && n % badEvery === 0;
    const charge = `"${isBad ? "-" : ""}€${String(whole).replace(/\B(?=\d{3}$)/, ",")}.${cents}"`;
    texts[0] += `${spare ? "north," : ""}${start},${day.split("-").reverse().join("/")},${charge}, ${parcels},${state.toUpperCase()},${insured ? "Yes" : "No"},${end}`;
    if (!isBad) texts[1] += `${start},${day},${whole}.${cents},${parcels},${state},${insured ? "t" : "f"},${end}`;
    if (n % 5000 > 0 && n < rows) continue;
    for (const [at, file] of files.entries()) if (file) writeSync(file, texts[at]);
    texts = ["", ""];
  }
  for (const file of files) if (file) closeSync(file);
}
