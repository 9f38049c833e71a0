/** A stretch of a text. */
export interface Span {
  start: number;
  end: number;
}

/** Of spans that overlap the longest stays, and the earlier in the list on a tie. The result is in the text's order. */
export function longestSpans<S extends Span>(spans: S[]): S[] {
  if (spans.length < 2) return spans;
  const taken = new Uint8Array(spans.reduce((length, { end }) => Math.max(length, end), 0));
  return spans
    .toSorted((a, b) => b.end - b.start - (a.end - a.start))
    .filter(({ start, end }) => !taken.subarray(start, end).includes(1) && taken.fill(1, start, end))
    .sort((a, b) => a.start - b.start);
}

/** The spans must be in order and apart. */
export function replaceSpans<S extends Span>(text: string, spans: S[], by: (span: S, old: string) => string): string {
  let result = "";
  let position = 0;
  for (const span of spans) {
    result += text.slice(position, span.start) + by(span, text.slice(span.start, span.end));
    position = span.end;
  }
  return result + text.slice(position);
}

/** Hides spans from later searches, and keeps all positions. */
export function blankSpans(text: string, spans: Span[]): string {
  return replaceSpans(text, spans, (_, old) => "\0".repeat(old.length));
}
