import { useState } from "react";
import type { Preview } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Bullets } from "../components/layout.js";

import { AnswerPicker } from "../review/answer-picker.js";
import { answerName } from "../review/answer-words.js";

interface Props {
  question: Preview["questions"][number];
  given: string | undefined;
  /** The first that is open. The others take one line each, so that the mapping stays in view. */
  isNext: boolean;
  onAnswer(answer: string): void;
}

export function PreviewQuestion({ question, given, isNext, onAnswer }: Props) {
  const [picked, setPicked] = useState(given ?? "");
  const [changing, setChanging] = useState(false);

  const { suggestion } = question;
  function give(answer: string) {
    setPicked(answer);
    setChanging(false);
    onAnswer(answer);
  }

  if (!changing && (given !== undefined || !isNext))
    return (
      <div className="card-foot spread">
        <p>
          {question.question} {given !== undefined && <strong>{answerName(question, given)}</strong>}
        </p>
        <Button look="small" onClick={() => setChanging(true)}>
          {given === undefined ? "Answer" : "Change"}
        </Button>
      </div>
    );
  return (
    <form
      className="card-foot halves asked"
      aria-label={question.question}
      onSubmit={(event) => {
        event.preventDefault();
        if (picked !== "") give(picked);
      }}
    >
      <div className="stack tight">
        <h3>{question.question}</h3>
        <div className="muted">
          <Bullets items={question.evidence} />
        </div>
      </div>
      <div className="stack tight">
        <AnswerPicker question={question} value={picked} onChange={setPicked} />
        <div>
          {picked === "" && suggestion !== null ? (
            <Button look="primary" onClick={() => give(suggestion)}>
              Accept suggestion
            </Button>
          ) : (
            <Button type="submit" look="primary" disabled={picked === ""}>
              Use this answer
            </Button>
          )}
        </div>
      </div>
    </form>
  );
}
