// The service words its messages for the command line too. This takes out the advice that the page cannot follow.

const OPTION = /(?:^|[ (])--[a-z]/;
const COMMAND = /(?:^| )sluice [a-z]/;
/** Values, names and headers are quoted as in JSON. They are the user's, and stay as they are. */
const QUOTED = /"(?:[^"\\]|\\.)*"/g;

const isForTerminal = (text: string) => OPTION.test(text) || COMMAND.test(text);

export interface Wording {
  text: string;
  /** An option was left out that only a pipeline file can set. */
  needsSetting: boolean;
}

export function forPage(message: string): Wording {
  const masked = message.replace(QUOTED, (quoted) => "_".repeat(quoted.length));
  // Sentences and clauses, each with what joins it to the one before.
  const starts = [0, ...[...masked.matchAll(/(?<=[.?]) |; |, or | \((?=--)/g)].map(({ index }) => index)];
  let [text, needsSetting, isCut] = ["", false, false];
  for (const [n, start] of starts.entries()) {
    const part = masked.slice(start, starts[n + 1]);
    // The first says what happened. A clause goes with the one that it follows.
    isCut = n > 0 && (isForTerminal(part) || (isCut && /^[;,]/.test(part)));
    if (!isCut) text += message.slice(start, starts[n + 1]);
    else if (part.endsWith(".") && !/[.?]$/.test(text)) text += ".";
    needsSetting ||= isCut && OPTION.test(part) && !part.includes("--sheet");
  }
  return { text, needsSetting };
}

/** A message may start with the name of a file, a table or a column, whose case counts. */
export const capitalised = (text: string) =>
  /^(?:\S*[_./]\w|(?:(?!\. )[^"])*: )/.test(text) && !/^(?:this|the|there|it|its|no) /.test(text)
    ? text
    : text.charAt(0).toUpperCase() + text.slice(1);
