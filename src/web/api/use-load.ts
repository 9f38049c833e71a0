import { useEffect, useEffectEvent, useState } from "react";

export interface Loaded<T> {
  data: T | undefined;
  error: Error | undefined;
  /** `data` is that of an earlier key. */
  stale: boolean;
  reload(): void;
}

const changes = new EventTarget();

/** Has everything on the screen fetched again. */
export function announceChange(): void {
  changes.dispatchEvent(new Event("change"));
}

interface Options {
  /** Milliseconds between refreshes, while the tab is in view. */
  every?: number;
  /** Fetch only when the key changes. */
  once?: boolean;
}

/** Fetches whenever `key` changes. A late reply never overwrites a newer one. */
export function useLoad<T>(
  key: unknown,
  fetcher: (signal: AbortSignal) => Promise<T>,
  { every, once }: Options = {},
): Loaded<T> {
  const wanted = JSON.stringify(key);
  const [state, setState] = useState<{ key?: string; data?: T; error?: Error }>({});
  const [own] = useState(() => new EventTarget());
  const fetchNow = useEffectEvent(fetcher);

  useEffect(() => {
    let controller: AbortController | undefined;
    let timer: number | undefined;
    const stop = () => {
      controller?.abort();
      clearTimeout(timer);
    };
    const later = () => {
      if (every) timer = setTimeout(() => (document.hidden ? later() : load()), every);
    };
    async function load() {
      stop();
      controller = new AbortController();
      const { signal } = controller;
      try {
        const data = await fetchNow(signal);
        if (!signal.aborted) setState({ key: wanted, data });
      } catch (error) {
        if (!signal.aborted) setState((last) => ({ ...last, error: error as Error }));
      }
      if (!signal.aborted) later();
    }

    const sources = once ? [own] : [own, changes];
    for (const source of sources) source.addEventListener("change", load);
    setState(({ error: _, ...last }) => last);
    void load();
    return () => {
      stop();
      for (const source of sources) source.removeEventListener("change", load);
    };
  }, [wanted, every, once, own]);

  const reload = () => own.dispatchEvent(new Event("change"));
  return { data: state.data, error: state.error, stale: state.key !== wanted, reload };
}
