import type { Choices, Preview } from "../../spec/api.js";
import type { ColumnType } from "../../spec/types.js";
import { Table } from "../components/layout.js";
import { Badge } from "../components/marks.js";

type Column = Preview["columns"][number];

const TYPE_NAMES: Record<ColumnType, string> = {
  text: "Text",
  integer: "Whole number",
  decimal: "Decimal number",
  float: "Measurement",
  boolean: "Yes or no",
  date: "Date",
  time: "Time",
  timestamp: "Date and time",
  timestamptz: "Time with zone",
  uuid: "Unique ID",
  json: "JSON",
};

interface Props {
  preview: Preview;
  matches: Choices["matches"];
  stale: boolean;
  /** Null leaves the column empty, and undefined goes back to the proposal. */
  onMatch(target: string, source: string | null | undefined): void;
}

export function MappingTable({ preview, matches, stale, onMatch }: Props) {
  const answers = new Map(
    preview.questions.flatMap(({ kind, column, answer }) => (kind === "source" ? [[column, answer]] : [])),
  );
  return (
    <div className="mapping">
      <Table
        label="Mapping"
        head={
          <>
            <th>Table column</th>
            <th>From your file</th>
            <th>Confidence</th>
            <th>Preview</th>
          </>
        }
      >
        {preview.columns.map((column) => {
          const chosen = matches.find(({ target }) => target === column.target);
          return (
            <tr key={column.target}>
              <td>
                <strong>{column.target}</strong>
                <p className="muted small">
                  {TYPE_NAMES[column.type]}
                  {column.required && ", required"}
                </p>
              </td>
              <td>
                <SourceMenu column={column} sources={preview.sources} chosen={chosen?.source} onMatch={onMatch} />
                {column.steps.length > 0 && <p className="muted small">{column.steps.join("; ")}</p>}
              </td>
              <td>
                {chosen || answers.get(column.target) ? (
                  <Badge tone="info">Your choice</Badge>
                ) : (
                  <Confidence column={column} inQuestion={answers.has(column.target)} />
                )}
              </td>
              <td className={stale ? "stale" : undefined}>
                {[...column.examples.entries()].map(([place, { before, after }]) => (
                  <p key={place} className="example">
                    {before.length > 0 && before.join(" ") !== after && (
                      <span className="muted">{before.join(" ")} → </span>
                    )}
                    {after ?? <em>empty</em>}
                  </p>
                ))}
              </td>
            </tr>
          );
        })}
      </Table>
      {preview.unused.length > 0 && (
        <p className="card-foot muted">Not used from your file: {preview.unused.join(", ")}</p>
      )}
    </div>
  );
}

interface MenuProps extends Pick<Props, "onMatch"> {
  column: Column;
  sources: string[];
  chosen: string | null | undefined;
}

function SourceMenu({ column: { target, from, steps, required }, sources, chosen, onMatch }: MenuProps) {
  // Options are numbered, since a file's column may have any name.
  const isComposed = from.length > 1 || (from.length === 0 && steps.length > 0);
  const source = chosen === undefined ? (from[0] ?? null) : chosen;
  const value = chosen === undefined && isComposed ? "proposed" : source === null ? "empty" : sources.indexOf(source);
  return (
    <select
      className="input"
      aria-label={`Source of ${target}`}
      value={value}
      onChange={({ target: { value: picked } }) => onMatch(target, picked === "empty" ? null : sources[Number(picked)])}
    >
      {chosen !== undefined && <option value="proposed">Back to the proposal</option>}
      {chosen === undefined && isComposed && (
        <option value="proposed">{from.join(" + ") || "The same for every row"}</option>
      )}
      <option value="empty" disabled={required}>
        {required ? "Choose a column…" : "Leave empty"}
      </option>
      {sources.map((name, place) => (
        <option key={name} value={place}>
          {name}
        </option>
      ))}
    </select>
  );
}

function Confidence({ column: { confidence, reason }, inQuestion }: { column: Column; inQuestion: boolean }) {
  return (
    <>
      {inQuestion && <Badge tone="warn">Needs your answer</Badge>}
      {!inQuestion && confidence === null && <Badge>No match</Badge>}
      {!inQuestion && confidence !== null && (
        <Badge tone={confidence >= 0.85 ? "good" : "warn"}>{Math.round(confidence * 100)}%</Badge>
      )}
      <p className="muted small">{reason}</p>
    </>
  );
}
