import { z } from "zod";

export const modelNameSchema = z
  .string()
  .regex(
    /^(builtin|(anthropic|openai|openai-compatible):\S+)$/,
    "must be builtin, anthropic:NAME, openai:NAME or openai-compatible:NAME",
  );

const perMillion = z.number().min(0).describe("dollars per million tokens");

const priceSchema = z.strictObject({
  input: perMillion,
  output: perMillion,
  cacheRead: perMillion.optional(),
  cacheWrite: perMillion.optional(),
});

export const modelSettingsSchema = z
  .strictObject({
    use: modelNameSchema,
    escalate: modelNameSchema.describe("the stronger model, tried when the first one fails"),
    vision: z
      .string()
      .regex(
        /^(anthropic|openai|openai-compatible):\S+$/,
        "must be anthropic:NAME, openai:NAME or openai-compatible:NAME",
      )
      .describe("the model that reads pictures and scans, which are sent to it unmasked"),
    budgetUsd: z.number().min(0).describe("the most that one run may spend"),
    send: z.enum(["values", "names"]).describe("names: no cell value leaves the machine"),
    prices: z.record(z.string(), priceSchema).describe("your own prices, by PROVIDER:NAME"),
    timeoutSeconds: z.number().positive().describe("for one call"),
  })
  .partial();

export type ModelSettings = z.infer<typeof modelSettingsSchema>;
export type Price = z.infer<typeof priceSchema>;
