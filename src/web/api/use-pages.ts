import { useEffect, useState } from "react";
import type { Page } from "../../spec/api.js";
import { type Loaded, useLoad } from "./use-load.js";

export interface Pages<Item> extends Loaded<Page<Item>> {
  /** How many items lie before this page. */
  offset: number;
  previous: (() => void) | undefined;
  next: (() => void) | undefined;
}

/** One page of a list at a time, however long the list is. A new `key` starts at its first page. */
export function usePages<Item>(
  key: unknown,
  limit: number,
  fetcher: (paging: { limit: number; after?: string }, signal: AbortSignal) => Promise<Page<Item>>,
  every?: number,
): Pages<Item> {
  const list = JSON.stringify(key);
  const [trail, setTrail] = useState({ list, cursors: [] as string[] });
  const cursors = trail.list === list ? trail.cursors : [];
  const after = cursors.at(-1);
  const loaded = useLoad([list, after], (signal) => fetcher({ limit, after }, signal), { every });
  const following = loaded.data?.next;

  // The last page empties when its items are dealt with.
  const emptied = !loaded.stale && after !== undefined && loaded.data?.items.length === 0;
  useEffect(() => {
    if (emptied) setTrail((last) => ({ ...last, cursors: last.cursors.slice(0, -1) }));
  }, [emptied]);

  const turnTo = (wanted: string[]) => () => {
    if (!loaded.stale || loaded.error) setTrail({ list, cursors: wanted });
  };
  return {
    ...loaded,
    offset: cursors.length * limit,
    previous: after === undefined ? undefined : turnTo(cursors.slice(0, -1)),
    next: following && following !== after ? turnTo([...cursors, following]) : undefined,
  };
}
