import { useState } from "react";
import type { Preview } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Bullets } from "../components/layout.js";
import { Badge } from "../components/marks.js";
import { AnswerPicker } from "../review/answer-picker.js";
import { answerName } from "../review/answer-words.js";

interface Props {
  question: Preview["questions"][number];
  given: string | undefined;
  onAnswer(answer: string): void;
}

export function PreviewQuestion({ question, given, onAnswer }: Props) {
  const [picked, setPicked] = useState(given ?? "");
  const [changing, setChanging] = useState(false);

  if (given !== undefined && !changing)
    return (
      <div className="card-foot spread">
        <p>
          {question.question} <Badge tone="good">Answered</Badge> <strong>{answerName(question, given)}</strong>
        </p>
        <Button look="small" onClick={() => setChanging(true)}>
          Change
        </Button>
      </div>
    );
  return (
    <form
      className="card-foot halves asked"
      aria-label={question.question}
      onSubmit={(event) => {
        event.preventDefault();
        setChanging(false);
        onAnswer(picked);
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
          <Button type="submit" look="primary" disabled={picked === ""}>
            Use this answer
          </Button>
        </div>
      </div>
    </form>
  );
}
