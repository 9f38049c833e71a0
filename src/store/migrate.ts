import { readdirSync, readFileSync } from "node:fs";
import type { Database, Queryable } from "../postgres/database.js";
import { LOCKS } from "../postgres/locks.js";
import { SluiceError } from "../spec/errors.js";

const FOLDER = new URL("../../migrations/", import.meta.url);

/** Brings the `sluice` schema up to date. Forward only: a file in migrations/ never changes once it is released. */
export async function migrate(database: Database, folder = FOLDER): Promise<void> {
  const files = readdirSync(folder)
    .filter((name) => /^\d+-.*\.sql$/.test(name))
    .sort();
  const isCurrent = (version: number) => {
    if (version <= files.length) return version === files.length;
    throw new SluiceError(
      "database",
      `a newer Sluice has used this database (its schema is at ${version}, and this Sluice knows ${files.length})`,
      {
        place: database.place,
        remedy: "Upgrade with: npm install sluice-etl@latest",
      },
    );
  };
  if (isCurrent(await versionOf(database))) return;

  await database.locked(LOCKS.migration, "sluice", async (session) => {
    for (let version = await versionOf(session); !isCurrent(version); version++) {
      await session.transaction(async () => {
        if (version === 0) await createLedger(session);
        await session.query(readFileSync(new URL(files[version] ?? "", folder), "utf8"));
        await session.query("insert into sluice.migrations (version) values ($1)", [version + 1]);
      });
    }
  });
}

async function createLedger(transaction: Queryable): Promise<void> {
  // An administrator may have made the schema for a role that could not.
  const schemas = await transaction.query("select from pg_namespace where nspname = 'sluice'");
  if (schemas.length === 0) await transaction.query("create schema sluice");
  await transaction.query(
    "create table sluice.migrations (version integer primary key, applied_at timestamptz not null default now())",
  );
}

async function versionOf(database: Queryable): Promise<number> {
  const tables = await database.query("select from pg_tables where schemaname = 'sluice' and tablename = 'migrations'");
  if (tables.length === 0) return 0;
  const [row] = await database.query<{ version: number }>(
    "select coalesce(max(version), 0) as version from sluice.migrations",
  );
  return row?.version ?? 0;
}
