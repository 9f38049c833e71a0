import { causeOf } from "../../core/settle/inquiry.js";
import type { Queryable } from "../../postgres/database.js";
import type { Reply } from "../../spec/api.js";
import { SluiceError } from "../../spec/errors.js";
import { NotFound } from "../../spec/not-found.js";
import { count, quote } from "../../spec/words.js";
import { readFile } from "../../store/files.js";
import { editHeld, findHeld, type HeldKey, wasHeld } from "../../store/held-pages.js";
import { dismissHeldRows } from "../../store/held-rows.js";
import { recountWaits } from "../../store/questions.js";
import { blankResult } from "../load/entry.js";
import { failWith, withTableLock } from "../load/load-files.js";
import { releaseRows } from "../review/release.js";
import { jobOf } from "../review/resume.js";
import { RunScope } from "../run-scope.js";
import { describer, keyOf } from "./held.js";
import type { Service } from "./service.js";

const refuse = (problem: string, remedy: string) => new SluiceError("conflict", problem, { remedy });
const heldNoMore = () => refuse("this row is held no more", "Someone has dealt with it. List the held rows again.");

async function knownKey({ database }: Service, id: string): Promise<HeldKey> {
  const key = keyOf(id);
  if (key && (await wasHeld(database, key))) return key;
  throw new NotFound(`there is no held row ${quote(id)}`, "It may have expired. List the held rows again.");
}

/** Gives up on a row: it is listed no more, and no answer or fix loads it. */
export async function dismissRow(service: Service, id: string, by: string): Promise<void> {
  const { fileId, position } = await knownKey(service, id);
  await service.database.transaction(async (transaction) => {
    const { status, superseded } = await readFile(transaction, fileId);
    if (status === "waiting" && !superseded)
      throw refuse("its whole file waits for answers", "Answer or reject its questions first.");
    if ((await dismissHeldRows(transaction, fileId, { position }, by)) === 0) throw heldNoMore();
    await recountWaits(transaction, fileId);
  });
}

/** The edit and the load commit together. A row that still fails keeps the edit, with its new reasons. */
export async function editRow(service: Service, id: string, cells: string[], by: string): Promise<Reply<"editHeld">> {
  const { database, context } = service;
  const key = await knownKey(service, id);
  const editable = async (connection: Queryable) => {
    const file = await readFile(connection, key.fileId);
    if (file.superseded || !(await findHeld(connection, key))) throw heldNoMore();
    if (file.status !== "partial")
      throw refuse("the rest of its file did not load", "Answer its questions, or correct the file and send it again.");
    return file;
  };
  const file = await editable(database);
  if (cells.length !== file.columns.length)
    throw new SluiceError("usage", `the file has ${count(file.columns.length, "column")}`, {
      place: "cells",
      remedy: "Give one cell for each.",
    });

  const run = new RunScope(context, database);
  const job = await jobOf(run, file);
  const result = blankResult(job, file.name);
  let fault: unknown;
  const report = await run.record(async () => {
    await withTableLock(job, (session) =>
      session.transaction(async () => {
        const [current, cause] = [await editable(session), causeOf("edit", id)];
        await editHeld(session, key, cells, cause, by);
        await releaseRows(job, session, current, cause, result);
      }),
    ).then(
      () => run.warnings.push(`${file.name}: ${by} edited a held row.`),
      (error) => {
        failWith(error, [result]);
        fault = error;
      },
    );
    run.addFile(result);
  });
  if (fault) throw fault;
  const still = await findHeld(database, key);
  const [row = null] = await describer(database)(still ? [still] : []);
  return { loaded: row === null, row, report };
}
