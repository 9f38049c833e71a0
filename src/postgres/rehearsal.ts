import type { Connections, Database, Session } from "./database.js";

/** Runs `work` on connections that are all one session, in one transaction that is then rolled back. */
export function rehearse<T>(database: Database, work: (connections: Connections) => Promise<T>): Promise<T> {
  return database.session((session) => session.rehearse(() => work(pinnedTo(session))));
}

function pinnedTo(session: Session): Connections {
  return {
    place: session.place,
    query: (sql, values) => session.query(sql, values),
    session: (work) => work(session),
    transaction: (work) => session.transaction(() => work(session)),
    async locked(kind, keys, work) {
      // Until the end, as the rows that it has touched stay locked too.
      for (const key of [keys].flat().sort())
        await session.query("select pg_advisory_xact_lock($1, hashtext($2))", [kind, key]);
      return work(session);
    },
  };
}
