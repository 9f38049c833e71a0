import { SluiceError } from "../../spec/errors.js";
import { shortId } from "../../spec/report.js";
import { readFile } from "../../store/files.js";
import { dismissHeldRows, filesWithHeldRows } from "../../store/held-rows.js";
import { recountWaits } from "../../store/questions.js";
import { findRun } from "../../store/runs.js";
import type { Context } from "../context.js";
import { systemUser } from "./verdict.js";

export interface DismissOptions {
  /** Only rows of this run. With no `rows`, all that it holds. */
  run?: string;
  /** Each is `FILE:LINE`, or `FILE` for all of its rows, with the name that `held` gives. */
  rows?: string[];
  /** Default: the system's user. */
  by?: string;
}

export interface DismissResult {
  dismissed: number;
}

/** Gives up on held rows: they are listed no more, and no answer or fix loads them. All that are named, or none. */
export async function dismiss(
  context: Context,
  { run, rows = [], by = systemUser() }: DismissOptions,
): Promise<DismissResult> {
  if (run === undefined && rows.length === 0)
    throw new SluiceError("usage", "no rows were named", {
      remedy: "Give FILE:LINE, FILE or --run ID; see: sluice held",
    });
  const database = await context.database();
  const runId = run === undefined ? null : (await findRun(database, run)).summary.run;

  return database.session((session) =>
    session.transaction(async () => {
      const held = await filesWithHeldRows(session, runId);
      const dismissIn = async (files: typeof held, line?: number) => {
        let dismissed = 0;
        for (const { id, file } of files) {
          const { status, superseded } = await readFile(session, id);
          // Such a file is read again from its start once it is answered for.
          if (status === "waiting" && !superseded)
            throw new SluiceError("usage", "the whole file waits for answers", {
              place: file,
              remedy: "Answer or reject its questions first; see: sluice review list",
            });
          dismissed += await dismissHeldRows(session, id, { line }, by);
          await recountWaits(session, id);
        }
        return dismissed;
      };
      if (rows.length === 0) return { dismissed: await dismissIn(held) };

      let dismissed = 0;
      for (const place of new Set(rows)) {
        const isWhole = held.some(({ file }) => file === place);
        const [, name = place, line] = (!isWhole && /^(.*):(\d{1,15})$/s.exec(place)) || [];
        const files = held.filter(({ file }) => file === name);
        if (new Set(files.map((file) => file.run)).size > 1)
          throw new SluiceError("usage", "several runs hold rows of a file with this name", {
            place,
            remedy: `Add --run and one of: ${[...new Set(files.map((file) => shortId(file.run)))].join(", ")}`,
          });
        const found = await dismissIn(files, line === undefined ? undefined : Number(line));
        if (found === 0)
          throw new SluiceError("usage", "no row is held there", { place, remedy: "Copy the place from: sluice held" });
        dismissed += found;
      }
      return { dismissed };
    }),
  );
}
