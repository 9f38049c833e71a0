import type { Queryable } from "../postgres/database.js";

export interface RemoteFile {
  address: string;
  version: string;
  hash: string;
  size: number;
}

export interface TakenFile extends RemoteFile {
  /** The attempt that has its content. Null for a document that has no rows to give. */
  fileId: number | null;
}

/** By address, the remote files whose content is in the table, waits, or is a known document. `target` is the table, quoted. */
export async function takenFiles(
  database: Queryable,
  pipelineId: number,
  target: string,
): Promise<Map<string, TakenFile>> {
  const rows = await database.query<TakenFile>(
    `select r.address, r.version, r.hash, r.size, f.id as "fileId"
       from sluice.remote_files r left join lateral (
         select id from sluice.files f
          where f.hash = r.hash and not f.superseded
            and (f.status = 'waiting' and f.pipeline_id = $1
                 or f.status = 'success' and f.pipeline_id = $1 and f.mapping_id is null
                 or exists (select from sluice.loads where file_id = f.id and present and target = to_regclass($2)))
          order by id desc limit 1) f on true
      where r.pipeline_id = $1 and (f.id is not null or exists (
              select from sluice.documents d join sluice.pipelines p on p.name = d.pipeline where p.id = $1 and d.hash = r.hash))`,
    [pipelineId, target],
  );
  return new Map(rows.map((row) => [row.address, row]));
}

export async function noteRemoteFile(database: Queryable, pipelineId: number, file: RemoteFile): Promise<void> {
  await database.query(
    `insert into sluice.remote_files values ($1, $2, $3, $4, $5)
     on conflict (pipeline_id, md5(address)) do update set version = $3, hash = $4, size = $5`,
    [pipelineId, file.address, file.version, file.hash, file.size],
  );
}
