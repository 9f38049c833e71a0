import type { Choices, Preview } from "../../spec/api.js";
import type { Mode } from "../../spec/types.js";
import { Choice, SelectField } from "../components/field.js";
import { Card } from "../components/layout.js";
import { Notice } from "../components/states.js";
import { MODE_NAMES } from "../format.js";

interface Props {
  preview: Preview;
  choices: Choices;
  onChange(choices: Choices): void;
}

export function LoadMode({ preview, choices, onChange }: Props) {
  const { mode = preview.mode, key = [] } = choices;
  const modes = [...new Set<Mode>(["append", "upsert", ...(preview.exists ? ["replace" as const] : []), mode])];
  function toggle(column: string) {
    const next = key.includes(column) ? key.filter((each) => each !== column) : [...key, column];
    onChange({ ...choices, key: next.length > 0 ? next : undefined });
  }
  return (
    <Card title="How to load">
      <div className="card-body stack">
        <div className="inline-form">
          <SelectField
            label="What happens to the table"
            value={mode}
            onValue={(value) => onChange({ ...choices, mode: modes.find((each) => each === value), key: undefined })}
          >
            {modes.map((each) => (
              <option key={each} value={each}>
                {MODE_NAMES[each]}
              </option>
            ))}
          </SelectField>
        </div>
        {choices.mode === "upsert" && (
          <fieldset className="choices across">
            <legend>Which columns identify a row?</legend>
            {preview.columns.map(({ target }) => (
              <Choice key={target} type="checkbox" checked={key.includes(target)} onChange={() => toggle(target)}>
                {target}
              </Choice>
            ))}
          </fieldset>
        )}
        {mode === "replace" && (
          <Notice tone="warn">
            Every row that is now in {preview.table} will be removed, and this file's rows take their place.
          </Notice>
        )}
      </div>
    </Card>
  );
}
