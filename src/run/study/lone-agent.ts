import type { ModelSession } from "../../agents/models.js";
import type { Database } from "../../postgres/database.js";
import { type Cost, noCost, sumCosts } from "../../spec/report.js";
import { bookCall, resultCache } from "../../store/model-calls.js";
import type { Context } from "../context.js";
import { costOf, type ModelOptions, modelSettings, openSession } from "../open-models.js";

export interface LoneAgent {
  session: ModelSession | null;
  cost(): Cost;
}

/** Models for an agent that works outside any run. Its calls reach the ledger where a database is in use anyway. */
export async function openLoneAgent(
  context: Context,
  options: ModelOptions,
  books?: { database: Database; pipeline: string },
): Promise<LoneAgent> {
  let cost = noCost();
  const session = await openSession(
    context,
    modelSettings(context, options),
    async (call) => {
      cost = sumCosts([cost, costOf(call)]);
      if (books) await bookCall(books.database, null, books.pipeline, call);
    },
    books && resultCache(books.database),
  );
  return { session, cost: () => cost };
}
