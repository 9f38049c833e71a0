import { useId } from "react";
import { Choice, SelectField, TextField } from "../components/field.js";
import { Badge } from "../components/marks.js";
import { type Asked, answerName, mainOptions } from "./answer-words.js";

interface Props {
  question: Asked;
  /** Empty until someone picks. Nothing is picked for them, so that Enter alone never answers. */
  value: string;
  onChange(value: string): void;
  showKeys?: boolean;
}

export function AnswerPicker({ question, value, onChange, showKeys }: Props) {
  const name = useId();
  const { kind, options, sources = [], suggestion } = question;
  const main = mainOptions(question);
  const all = kind === "zone" ? ["UTC", ...Intl.supportedValuesOf("timeZone")] : [...options, ...sources];
  const others = [...new Set(all)].filter((option) => !main.includes(option));
  const constant = value.startsWith("=") && !all.includes(value) ? value.slice(1) : "";
  return (
    <fieldset className="choices" aria-label="Your answer">
      {main.map((option, place) => (
        <Choice key={option} name={name} checked={value === option} onChange={() => onChange(option)}>
          <span>{answerName(question, option)}</span>
          {option === suggestion && <Badge tone="good">Suggested</Badge>}
          {showKeys && <kbd>{place + 1}</kbd>}
        </Choice>
      ))}
      <div className="other-answers">
        {others.length > 0 && (
          <SelectField
            label={kind === "zone" ? "Time zone" : kind === "source" ? "Another column" : "Another answer"}
            value={others.includes(value) ? value : ""}
            onValue={onChange}
          >
            <option value="">Choose…</option>
            {others.map((option) => (
              <option key={option} value={option}>
                {answerName(question, option)}
              </option>
            ))}
          </SelectField>
        )}
        {kind === "source" && (
          <TextField
            label="Or one value for every row"
            value={constant}
            onValue={(text) => onChange(text && `=${text}`)}
          />
        )}
      </div>
    </fieldset>
  );
}
