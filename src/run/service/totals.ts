import type { Day } from "../../spec/api.js";
import type { CostGrouping } from "../../spec/costs.js";
import { countHeld } from "../../store/held-pages.js";
import { costsBy } from "../../store/model-calls.js";
import { listQuestions } from "../../store/questions.js";
import { queueTotals, rowsByDay, rowTotals, runsByStatus } from "../../store/totals.js";
import type { Service } from "./service.js";

/** What waits now, in all processes that share the database. */
export async function backlog({ database }: Service) {
  const [queue, questions, heldRows] = await Promise.all([
    queueTotals(database),
    listQuestions(database),
    countHeld(database, {}),
  ]);
  return { ...queue, openQuestions: questions.length, heldRows };
}

/** What has been done so far, by all of them. */
export async function tallies({ database }: Service) {
  return { runs: await runsByStatus(database), rows: await rowTotals(database) };
}

export const costs = ({ database }: Service, by: CostGrouping, since?: string) => costsBy(database, by, since ?? null);

export async function history({ database }: Service, pipeline: string | undefined, days: number): Promise<Day[]> {
  return (await rowsByDay(database, pipeline ?? null, days)).map((day) => {
    const { read, held } = day.rows;
    return { ...day, score: read === 0 ? null : Math.floor(((read - held) * 10_000) / read) / 100 };
  });
}
