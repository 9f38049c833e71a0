import type { TargetColumn } from "../../spec/target.js";
import { type CopyFormat, copyInto, type Fill } from "../copy.js";
import { areKeysNew, recordKeys } from "./keys.js";
import { STAGE, type Staging } from "./stage.js";
import type { StagedFile, StagedWrite } from "./staged-write.js";
import { chunkStatements, type Effect } from "./statement.js";

/** Chunks double from the one size to the other, as the server is idle until it has the first. */
const [FIRST_CHUNK_BYTES, CHUNK_BYTES] = [1 << 17, 3 << 20];

/**
 * An upsert that writes each chunk of rows while the next is being read, and whose joins fit in memory. It needs a unique
 * index on the key, and each key once. It throws at the first refusal, and the rows must then go through a whole stage.
 */
export class ChunkedUpsert implements Staging {
  readonly effect: Effect = { offered: 0, inserted: 0, updated: 0 };

  constructor(
    private readonly write: StagedWrite,
    private readonly file: StagedFile,
  ) {}

  fit(columns: TargetColumn[]): Promise<TargetColumn[]> {
    return this.write.stage.fit(columns);
  }

  async copy(columns: string[], fill: Fill, format: CopyFormat): Promise<number> {
    const { session } = this.write.stage;
    // A chunk is small beside its table, which a hash join would read whole each time.
    await session.query(
      "set local enable_hashjoin = off; set local enable_mergejoin = off; set constraints all immediate",
    );
    const statements = await chunkStatements(this.write, this.file);
    let parts: (string | Buffer)[] = [];
    let bytes = 0;
    let enough = FIRST_CHUNK_BYTES;
    let writing: Promise<unknown> = Promise.resolve();
    const flush = async () => {
      await writing;
      const chunk = parts;
      [parts, bytes, enough] = [[], 0, Math.min(enough * 2, CHUNK_BYTES)];
      await copyInto(
        session,
        STAGE,
        columns,
        async (write) => {
          for (const part of chunk) await write(part);
        },
        format,
      );
      // Awaited here: once reading goes on, the server would idle until its answer is noticed.
      writing = this.writeChunk((await areKeysNew(this.write)) ? statements.allNew : statements.any);
      // It is awaited with the next chunk.
      writing.catch(() => {});
    };
    try {
      await fill(async (rows) => {
        parts.push(rows);
        bytes += rows.length;
        if (bytes >= enough) await flush();
      });
      await flush();
      await writing;
    } finally {
      // The session must be idle before anyone rolls back.
      await writing.catch(() => {});
    }

    await session.query(
      `set local enable_hashjoin to default; set local enable_mergejoin to default; drop table ${STAGE}`,
    );
    return this.effect.inserted + this.effect.updated;
  }

  private async writeChunk(statement: string): Promise<void> {
    const { write, effect } = this;
    const { session } = write.stage;
    const [done] = await session.query<Effect>(statement);
    await recordKeys(write, true);
    await session.query(`truncate ${STAGE}`);
    for (const count of ["offered", "inserted", "updated"] as const) effect[count] += done?.[count] ?? 0;
  }
}
