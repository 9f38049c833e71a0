import { forPage } from "../wording.js";
import { Bullets } from "./layout.js";
import { Notice } from "./states.js";

/** The warnings of a preview or a run. */
export function Notes({ warnings }: { warnings: string[] }) {
  if (warnings.length === 0) return null;
  const notes = warnings.map(forPage);
  return (
    <Notice tone="info">
      <strong>Worth knowing</strong>
      <Bullets items={notes.map(({ text }) => text)} />
      {notes.some(({ needsSetting }) => needsSetting) && (
        <p className="muted small">If the file was misread, change it, or ask whoever set up Sluice for you.</p>
      )}
    </Notice>
  );
}
