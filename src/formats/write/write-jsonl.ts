import { type Chunks, type Column, isFiniteText, isNumber, type Rows } from "./rows.js";

function memberOf({ name, kind }: Column): (text: string | null) => string {
  const key = `${JSON.stringify(name)}:`;
  const numeric = isNumber(kind);
  return (text) => {
    if (text === null) return `${key}null`;
    if (kind === "boolean") return key + String(text === "t");
    return key + (numeric && isFiniteText(text) ? text : JSON.stringify(text));
  };
}

export async function* writeJsonLines({ columns, batches }: Rows): Chunks {
  const members = columns.map(memberOf);
  for await (const batch of batches) {
    let lines = "";
    for (const row of batch) lines += `{${members.map((member, n) => member(row[n] ?? null)).join(",")}}\n`;
    yield lines;
  }
}
