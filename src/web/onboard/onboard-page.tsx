import type { Choices, Draft } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Page } from "../components/layout.js";
import { size } from "../format.js";
import { ChooseTable } from "./choose-table.js";
import { DropFile } from "./drop-file.js";
import { MappingStep } from "./mapping-step.js";

export interface Onboarding {
  draft: Draft;
  /** Present once a person has chosen one. */
  sheet?: string;
  /** Present once a table is chosen. */
  choices?: Choices;
}

interface Props {
  state: Onboarding | undefined;
  onChange(state: Onboarding | undefined): void;
  maxBytes: number | undefined;
}

const STEPS = ["Choose a file", "Choose a table", "Check and load"];

export function OnboardPage({ state, onChange, maxBytes }: Props) {
  const step = state?.choices ? 2 : state ? 1 : 0;
  return (
    <Page
      key={step}
      title="Load a file"
      note={
        state ? `${state.draft.name} · ${size(state.draft.size)}` : "A table is not loaded until you have checked it."
      }
      actions={state && <Button onClick={() => onChange(undefined)}>Start again</Button>}
    >
      <ol className="steps">
        {STEPS.map((label, index) => (
          <li
            key={label}
            className={index < step ? "done" : undefined}
            aria-current={index === step ? "step" : undefined}
          >
            {label}
          </li>
        ))}
      </ol>
      {!state && <DropFile maxBytes={maxBytes} onDraft={(draft) => onChange({ draft })} />}
      {state && !state.choices && (
        <ChooseTable
          draft={state.draft}
          sheet={state.sheet}
          onSheet={(sheet) => onChange({ ...state, sheet })}
          onChosen={(table) => onChange({ ...state, choices: { table, sheet: state.sheet, matches: [], answers: [] } })}
        />
      )}
      {state?.choices && (
        <MappingStep
          draft={state.draft}
          choices={state.choices}
          onChange={(choices) => onChange({ ...state, sheet: choices?.sheet ?? state.sheet, choices })}
          onLoaded={() => onChange(undefined)}
        />
      )}
    </Page>
  );
}
