import { Bullets } from "./layout.js";
import { Notice } from "./states.js";

/** A last sentence that names a command-line option, which is of no use here. */
const OPTION_ADVICE = /(?<=\.) (?:[A-Z][\w ,]* )?--[a-z](?:(?!"\)|\. ).)*$/;

/** The warnings of a preview or a run. */
export function Notes({ warnings }: { warnings: string[] }) {
  if (warnings.length === 0) return null;
  const notes = warnings.map((warning) => warning.replace(OPTION_ADVICE, ""));
  const isBeyondThePage = warnings.some((warning) => OPTION_ADVICE.test(warning) && !warning.includes("--sheet"));
  return (
    <Notice tone="info">
      <strong>Worth knowing</strong>
      <Bullets items={notes} />
      {isBeyondThePage && (
        <p className="muted small">If the file was misread, change it, or ask whoever set up Sluice for you.</p>
      )}
    </Notice>
  );
}
