import { randomUUID } from "node:crypto";
import { open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeError } from "./destination.js";
import type { Row } from "./rows.js";

/** Shows every batch to `see`, and only then yields the first. They wait on disk in between. */
export async function* afterSeeingAll(
  batches: AsyncIterable<Row[]>,
  see: (batch: Row[]) => void,
): AsyncIterable<Row[]> {
  const failed = (error: unknown): never => {
    throw writeError(error, `the temporary folder ${tmpdir()}`, "set TMPDIR to another folder");
  };
  const path = join(tmpdir(), `sluice-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600).catch(failed);
  try {
    // Without a name, the rows are gone however the process ends.
    await rm(path);
    const lengths: number[] = [];
    for await (const batch of batches) {
      see(batch);
      const bytes = Buffer.from(JSON.stringify(batch));
      await file.writeFile(bytes).catch(failed);
      lengths.push(bytes.length);
    }
    let position = 0;
    for (const length of lengths) {
      const { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
      position += length;
      yield JSON.parse(buffer.toString());
    }
  } finally {
    await file.close();
  }
}
