import { count } from "../spec/words.js";
import { ModelFault, type Setback } from "./fault.js";
import type { Message, Model, ToolOffer } from "./model.js";
import type { AgentTask } from "./task.js";
import { type Answer, answerCall } from "./toolbox.js";

const MAX_TURNS = 8;
const MAX_WASTED_TURNS = 3;
const MAX_CALLS_PER_TURN = 16;
/** Thinking counts against the limit, which is doubled once after a reply was cut off. */
const OUTPUT_TOKENS = 8192;

const NUDGE = "Only tool calls are read. Call a tool, or call submit with your answer.";
const LAST_TURN = "This is your last turn. Call submit now with your best answer.";
const CUT_OFF = "Your last reply was cut off at the token limit and was dropped. Think less, and keep the call short.";
const TOO_MANY: Answer<never> = {
  kind: "invalid",
  content: { error: `Not run: make at most ${MAX_CALLS_PER_TURN} calls in a turn.` },
};
const STRONGER_MODEL = "answer in review, or name a stronger model in model.escalate";

/** An answer that failed its trial. */
export interface Rejection {
  answer: unknown;
  problems: string[] | undefined;
}

type Attempt<T> =
  /** `submitted` is the result as it was before Zod read it. */
  | { passed: true; result: T; submitted: unknown }
  | { passed: false; setback: Setback; rejection: Rejection | undefined };

/** One model's conversation about one task, until a result passes its trial or the model is given up. */
export async function runToolLoop<T>(
  model: Model<unknown>,
  task: AgentTask<T>,
  tools: ToolOffer[],
  earlier: Rejection | undefined,
): Promise<Attempt<T>> {
  const { maxTurns = MAX_TURNS, signal, image } = task;
  const messages: Message<unknown>[] = [{ role: "input", content: task.input, ...(image && { image }) }];
  const note = (content: unknown) => messages.push({ role: "note", content });
  if (earlier) note({ note: "Another model's answer failed its trial. Do better.", ...earlier });

  let rejection: Rejection | undefined;
  let maxOutputTokens = OUTPUT_TOKENS;
  let wastedTurns = 0;
  const giveUp = (problem: string, remedy = STRONGER_MODEL): Attempt<T> => ({
    passed: false,
    setback: { problem, remedy },
    rejection,
  });

  for (let turn = 1; turn <= maxTurns; turn++) {
    if (turn === maxTurns) note(LAST_TURN);
    const reply = await model({ system: task.prompt.text, tools, messages, maxOutputTokens, signal }).catch(
      (error: unknown) => {
        signal?.throwIfAborted();
        if (error instanceof ModelFault) return error;
        throw error;
      },
    );
    if (reply instanceof ModelFault) return { passed: false, setback: reply, rejection };
    if (reply.outcome === "refused") return giveUp("refused the task", "answer in review, or name another model");
    if (reply.outcome === "cut-off") {
      if (maxOutputTokens > OUTPUT_TOKENS || turn === maxTurns) return giveUp("was cut off at its token limit");
      maxOutputTokens *= 2;
      note(CUT_OFF);
      continue;
    }

    if (reply.turn !== undefined) messages.push({ role: "assistant", turn: reply.turn, usage: reply.usage });
    wastedTurns++;
    for (const [index, call] of reply.calls.entries()) {
      signal?.throwIfAborted();
      const answer = index < MAX_CALLS_PER_TURN ? await answerCall(task, call) : TOO_MANY;
      if (answer.kind === "passed") return { passed: true, result: answer.result, submitted: call.input };
      if (answer.kind === "rejected") rejection = { problems: answer.content.problems, answer: call.input };
      if (answer.kind !== "invalid") wastedTurns = 0;
      messages.push({ role: "tool", callId: call.id, content: answer.content, isError: answer.kind !== "output" });
    }
    if (wastedTurns === MAX_WASTED_TURNS) return giveUp(`made no valid tool call in ${wastedTurns} turns running`);
    if (reply.calls.length === 0) note(NUDGE);
  }
  return giveUp(`gave no answer that passed the trial in ${count(maxTurns, "turn")}`);
}
