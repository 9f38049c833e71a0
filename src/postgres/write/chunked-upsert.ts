import type { Target, TargetColumn } from "../../spec/target.js";
import { type CopyFormat, copyInto, type Fill } from "../copy.js";
import type { Queryable } from "../database.js";
import { qualified } from "../table-name.js";
import { placeOfKeys, recordKeys } from "./keys.js";
import { STAGE, type Staging } from "./stage.js";
import type { StagedFile, StagedWrite } from "./staged-write.js";
import { chunkStatement, type Effect, newChunkStatement } from "./statement.js";

/** Chunks double from the one size to the other, as the server is idle until it has the first. */
const [FIRST_CHUNK_BYTES, CHUNK_BYTES] = [1 << 17, 3 << 20];

interface TableKind {
  /** Nothing of the user's runs as it is written, or keeps a row out unseen. */
  isPlain: boolean;
  /** It is plain, and the server's `merge` gives the old row. */
  canMerge: boolean;
}

async function kindOfTable(database: Queryable, { table }: Target): Promise<TableKind> {
  const [plain] = await database.query<{ canMerge: boolean }>(
    `select current_setting('server_version_num')::int >= 180000 as "canMerge" from pg_class c
      where oid = $1::regclass and relkind = 'r' and not (relhassubclass or relhasrules or relrowsecurity)
        and not exists (select from pg_trigger where tgrelid = c.oid and not tgisinternal)`,
    [qualified(table)],
  );
  return { isPlain: plain !== undefined, canMerge: plain?.canMerge ?? false };
}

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
    await session.query("set local enable_mergejoin = off; set constraints all immediate");
    const table = await kindOfTable(session, this.write.target);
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
      writing = this.writeChunk(await this.prepareChunk(table));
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
      `set local enable_hashjoin to default; set local enable_nestloop to default; set local enable_mergejoin to default;
       drop table ${STAGE}`,
    );
    return this.effect.inserted + this.effect.updated;
  }

  /** Gives the statement for the chunk in the stage, and sets how it is to be joined. */
  private async prepareChunk({ isPlain, canMerge }: TableKind): Promise<string> {
    const { write, file } = this;
    const place = await placeOfKeys(write);
    const range = isPlain ? place.range : undefined;
    // A chunk is small beside its table, which a hash join would read whole each time unless a range confines it.
    await write.stage.session.query(
      `set local enable_hashjoin = ${range !== undefined}; set local enable_nestloop = ${range === undefined}`,
    );
    return place.isClear ? newChunkStatement(write, file) : chunkStatement(write, file, canMerge, range);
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
