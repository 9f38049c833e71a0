const UNITS: [name: RegExp, seconds: number][] = [
  [/^(?:s|secs?|seconds?)$/, 1],
  [/^(?:m|mins?|minutes?)$/, 60],
  [/^(?:h|hours?)$/, 3600],
  [/^(?:d|days?)$/, 86_400],
  [/^(?:w|weeks?)$/, 604_800],
];

/** A span of time, such as `90s`, `1.5h` or `2 hours`, in whole seconds. Null for any other text. */
export function spanSeconds(span: string): number | null {
  const [, amount, unit = ""] = /^(\d{1,6}(?:\.\d+)?) ?([a-z]+)$/.exec(span) ?? [];
  const seconds = UNITS.find(([name]) => name.test(unit))?.[1];
  return seconds === undefined ? null : Math.round(Number(amount) * seconds);
}
