import { type CSSProperties, useEffect, useRef } from "react";
import type { Span } from "../../../spec/document.js";

export interface Mark {
  /** Of its input. */
  id: string;
  name: string;
  passage: Span;
  value: Span | null;
  isDoubted: boolean;
}

interface Props {
  pages: string[];
  marks: Mark[];
  current: string | null;
}

/** The text as it is laid out, with each passage marked and the value in it underlined. */
export function DocumentText({ pages, marks, current }: Props) {
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    const mark = current === null ? null : box.current?.querySelector<HTMLElement>("mark.current");
    // Only the box scrolls, so that the field under the cursor stays where it is.
    if (mark && box.current) box.current.scrollTo({ top: mark.offsetTop - box.current.clientHeight / 2 });
  }, [current]);
  const numbered = pages.map((text, n) => ({ text, page: n + 1 }));
  return (
    <section
      ref={box}
      className="document-text"
      style={{ "--columns": longestLine(pages.join("\n")) } as CSSProperties}
      aria-label="The document's text"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      tabIndex={0}
    >
      {numbered.map(({ text, page }) => (
        <div key={page}>
          {pages.length > 1 && <p className="muted small">Page {page}</p>}
          <pre>
            {piecesOf(
              text,
              marks.filter(({ passage }) => passage.page === page),
              current,
            )}
          </pre>
        </div>
      ))}
    </section>
  );
}

const longestLine = (text: string) => text.split("\n").reduce((most, line) => Math.max(most, line.length), 1);

/** Passages overlap, so the text is cut wherever one starts or ends. */
function piecesOf(text: string, marks: Mark[], current: string | null) {
  const edges = marks.flatMap(({ passage, value }) => [passage, value ?? passage].flatMap((at) => [at.start, at.end]));
  const cuts = [...new Set([0, text.length, ...edges])].sort((a, b) => a - b);
  return cuts.slice(0, -1).map((start, n) => {
    const piece = text.slice(start, cuts[n + 1]);
    const covers = (span: Span | null) => span !== null && span.start <= start && start < span.end;
    const within = marks.filter(({ passage }) => covers(passage));
    if (within.length === 0) return piece;
    const values = within.filter(({ value }) => covers(value));
    const looks = [
      values.length > 0 && "value",
      values.some(({ isDoubted }) => isDoubted) && "doubted",
      (values.length > 0 ? values : within).some(({ id }) => id === current) && "current",
    ];
    const names = (values.length > 0 ? values : within).map(({ name }) => name);
    return (
      <mark key={start} className={looks.filter(Boolean).join(" ")} title={names.join(", ")}>
        {piece}
      </mark>
    );
  });
}
