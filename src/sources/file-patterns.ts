import picomatch from "picomatch";
import { inNameOrder } from "../core/dated-names.js";
import { mayBePlainName, UNFINISHED } from "./find-files.js";

const FIRST_WILDCARD = /[*?[{(|\\]|[!+@]\(/;
const SLASH_IN_GROUP = /\{[^}]*\/|\([^)]*\//;

/** The flag lets `**` pass a line break in a name. */
const matcherOf = (patterns: string | string[]) => picomatch(patterns, { posix: true, flags: "s" });

/** A pattern that names a folder takes all that is in it. */
const withContents = (pattern: string) => (pattern.endsWith("*") ? pattern : `${pattern.replace(/\/$/, "")}/**`);

const isExclusion = (pattern: string) => /^!(?!\()/.test(pattern);

/** Patterns for paths on a server, with the meaning that `findFiles` gives them on the local disk. */
export class FilePatterns {
  /** Of each pattern, the text before its first wildcard, whether that is all, and whether folders follow it. */
  readonly starts: { text: string; isWhole: boolean; isDeep: boolean }[];
  private readonly wanted: string[];
  private readonly isExcluded: (path: string) => boolean;
  /** For each pattern, a test for each level of folders. Null stands for any number of levels. */
  private readonly levels: (((name: string) => boolean) | null)[][];

  /** `tidy` brings a pattern to the server's spelling of paths. */
  constructor(patterns: string | string[], tidy: (pattern: string) => string) {
    const all = [patterns].flat();
    this.wanted = all.filter((pattern) => !isExclusion(pattern)).map(tidy);
    this.isExcluded = matcherOf(all.filter(isExclusion).map((pattern) => withContents(tidy(pattern.slice(1)))));
    this.starts = this.wanted.map((pattern) => {
      const [text = ""] = pattern.split(FIRST_WILDCARD);
      return { text, isWhole: text === pattern, isDeep: /\/|\*\*/.test(pattern.slice(text.length)) };
    });
    this.levels = this.wanted.map((pattern) =>
      withContents(pattern)
        .split("/")
        .map((part) => {
          if (part === "**" || (SLASH_IN_GROUP.test(pattern) && FIRST_WILDCARD.test(part))) return null;
          return part === "" ? (name) => name === "" : matcherOf(part);
        }),
    );
  }

  /** Whether a file below this folder could match, so that it is worth listing. */
  mayHold(folder: string): boolean {
    const names = folder.split("/");
    const fits = (tests: (typeof this.levels)[number]) => {
      for (const [depth, name] of names.entries()) {
        if (tests[depth] === null) return !name.startsWith(".") || this.namesHidden();
        if (depth >= tests.length - 1 || !tests[depth]?.(name)) return false;
      }
      return true;
    };
    return !this.isExcluded(folder) && this.levels.some(fits);
  }

  /** Those that match and are finished, once each, in the order of their names. */
  select<File extends { path: string }>(files: File[]): File[] {
    const byPath = new Map(files.map((file) => [file.path, file]));
    const plain = this.wanted.filter((pattern) => mayBePlainName(pattern) && byPath.has(pattern));
    const patterns = this.wanted.filter((pattern) => !plain.includes(pattern));
    // The pattern as written too: `a/*.csv/**` does not match `a/1.csv`.
    const matches = matcherOf(patterns.flatMap((pattern) => [pattern, withContents(pattern)]));
    const isFinished = (path: string) => !UNFINISHED.test(path.slice(path.lastIndexOf("/") + 1));
    const selected = [...byPath.values()].filter(
      ({ path }) => plain.includes(path) || (matches(path) && !this.isExcluded(path) && isFinished(path)),
    );
    return inNameOrder(selected, ({ path }) => path);
  }

  private namesHidden(): boolean {
    return this.wanted.some((pattern) => /(?:^|[/{,(|])\./.test(pattern));
  }
}
