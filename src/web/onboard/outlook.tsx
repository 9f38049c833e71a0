import type { Preview } from "../../spec/api.js";
import { counted, number } from "../format.js";

/** What a load would do now, in one line. */
export function Outlook({ preview: { rows, overGate, labelled, routes, columns, unused } }: { preview: Preview }) {
  if (rows.waiting > 0)
    return (
      <span>
        <strong>Waiting for your answers.</strong> Give them above, or later in Review.
      </span>
    );
  if (overGate)
    return (
      <span>
        <strong>
          {number(rows.held)} of {counted(rows.read, "row")} would be held.
        </strong>{" "}
        That is too many, so none would load yet.
      </span>
    );
  if (labelled.length + routes.length > 0)
    return (
      <span>
        <strong>{counted(rows.read, "row")} read.</strong> How many load depends on their{" "}
        {routes.length > 0 ? "routes" : "labels"}.
      </span>
    );
  // While the file has columns to spare, one of them may be what an empty column lacks.
  const empty = unused.length > 0 ? columns.filter(({ from, steps }) => from.length + steps.length === 0) : [];
  return (
    <span>
      <strong>
        {number(rows.wouldLoad)} of {counted(rows.read, "row")} ready
      </strong>
      {rows.held > 0 && ` · ${number(rows.held)} held`}
      {rows.filtered > 0 && ` · ${number(rows.filtered)} left out by a filter`}
      {empty.length > 0 &&
        ` · nothing fills ${empty.length > 3 ? counted(empty.length, "column") : empty.map(({ target }) => target).join(", ")}`}
    </span>
  );
}
