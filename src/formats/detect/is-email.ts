const TRANSPORT = /^(?:message-id|mime-version|received|return-path|content-type|delivered-to|x-mailer)$/;

/** Whether a text starts with the headers of a message. */
export function isEmail(start: string): boolean {
  const [block = ""] = start
    .replace(/\r\n?/g, "\n")
    .replace(/^From .*\n/, "")
    .split("\n\n", 1);
  // The last line may be cut off.
  const lines = block.split("\n");
  const names = lines.filter((line) => !/^[ \t]/.test(line)).map((line) => /^([!-9;-~]+):/.exec(line)?.[1]);
  if (names.slice(0, -1).includes(undefined)) return false;
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name?.toLowerCase() ?? ""));
  // A memo or a ticket may start with From and Subject too. As text it loses nothing, unless its words are encoded.
  return has(/^from$/) && (has(TRANSPORT) || /=\?[\w-]+\?[bq]\?/i.test(block) || isPlainMessage(block, names));
}

function isPlainMessage(block: string, names: (string | undefined)[]): boolean {
  const isShown = (name: string | undefined): boolean => /^(?:from|to|cc|date|subject)$/i.test(name ?? "");
  return /^from:.*@/im.test(block) && names.length > 2 && names.every(isShown);
}
