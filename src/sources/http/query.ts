import { decoded } from "../percent.js";

/**
 * A copy of the URL with this parameter set, or with no values removed. The others keep their spelling, which
 * `URLSearchParams` would change and a signature may cover.
 */
export function withParam(url: URL, name: string, values: string[]): URL {
  const changed = new URL(url);
  const others = url.search.slice(1).split("&");
  const added = values.map((value) => `${encodeURIComponent(name)}=${encodeURIComponent(value.toWellFormed())}`);
  changed.search = [...others.filter((pair) => pair && decoded(pair.split("=")[0] ?? "") !== name), ...added].join("&");
  return changed;
}
