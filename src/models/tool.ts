import type { z } from "zod";

/** A read-only function that a model may call. Its input and output hold real values: the loop masks them. */
export interface Tool<Input = unknown> {
  /** Letters, digits, `_` and `-`; not `submit`. */
  name: string;
  description: string;
  /** An object schema. */
  input: z.ZodType<Input>;
  /** Returns JSON data. A thrown SluiceError goes back to the model as a tool error. */
  run(input: Input): unknown;
}

export function defineTool<Input>(tool: Tool<Input>): Tool {
  return tool;
}
