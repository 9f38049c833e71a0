import { NOT_ABOUT_ROWS } from "../database-error.js";
import { literal } from "../table-name.js";
import { FILE, POSITION, STAGE } from "./stage.js";
import type { StagedFile, StagedWrite } from "./staged-write.js";
import { type Effect, writeStatement } from "./statement.js";

const CHUNK_ROWS = 64;
const MOST_ROUNDS = 20;
const TRIED = "pg_temp.sluice_tried";
/** A missing parent or a taken value, which a later row may put right. */
const MAY_PASS_LATER = "('23503', '23505', '23P01')";

/**
 * Writes a file's rows in chunks, and those of a chunk that fails one by one, all within the server. This finds what no
 * set can: a trigger's refusal, an exclusion constraint, a missing partition.
 */
export async function writePiecewise(write: StagedWrite, file: StagedFile): Promise<Effect> {
  const { stage } = write;
  const { session } = stage;
  const statement = writeStatement(write, file, `s.${FILE} = ${file.id} and s.${POSITION} between $1 and $2`);
  const body = `#variable_conflict use_column
    declare effect record;
    begin
      ${statement} into effect;
      return query select effect.offered, effect.inserted, effect.updated, null, null;
    exception when others then
      if sqlstate ~ '${NOT_ABOUT_ROWS}' then raise; end if;
      return query select 0::bigint, 0::bigint, 0::bigint, sqlstate, sqlerrm;
    end`;
  await stage.index();
  await session.query(
    `create or replace function pg_temp.sluice_write(bigint, bigint)
     returns table (offered bigint, inserted bigint, updated bigint, state text, problem text)
     language plpgsql set enable_seqscan = off as ${literal(body)};
     create temp table ${TRIED} (low bigint, high bigint, offered bigint, inserted bigint, updated bigint, state text, problem text)
     on commit drop`,
  );
  const attempt = async (ranges: string, first = "") => {
    const [result] = await session.query<{ passed: number }>(
      `with ${first} tried as (
         insert into ${TRIED} select low, high, w.* from (${ranges} order by 1 offset 0) r, pg_temp.sluice_write(low, high) w returning state)
       select count(*) filter (where state is null) as passed from tried`,
    );
    return result?.passed ?? 0;
  };
  const rows = `${STAGE} s where s.${FILE} = ${file.id}`;
  const failed = (states: string) => `failed as (delete from ${TRIED} where state ${states} returning low, high),`;

  await attempt(
    `select min(${POSITION}) as low, max(${POSITION}) as high from ${rows} group by ${POSITION} / ${CHUNK_ROWS}`,
  );
  await attempt(
    `select ${POSITION} as low, ${POSITION} as high from ${rows} and ${POSITION} / ${CHUNK_ROWS} in (select low / ${CHUNK_ROWS} from failed)`,
    failed("is not null"),
  );
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if ((await attempt("select low, high from failed", failed(`in ${MAY_PASS_LATER}`))) === 0) break;
  }

  await stage.setAside(
    `s.${FILE} = ${file.id} and s.${POSITION} = f.low and f.state is not null`,
    "null, null, 'the database refused it: ' || f.problem",
    `${TRIED} f`,
  );
  const [effect] = await session.query<Effect>(
    `select coalesce(sum(offered), 0)::bigint as offered, coalesce(sum(inserted), 0)::bigint as inserted,
            coalesce(sum(updated), 0)::bigint as updated from ${TRIED}`,
  );
  await session.query(`drop table ${TRIED}`);
  return effect ?? { offered: 0, inserted: 0, updated: 0 };
}
