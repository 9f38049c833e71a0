import { SluiceError } from "../../spec/errors.js";
import { modelNameSchema } from "../../spec/model-settings.js";
import type { Model } from "../model.js";

type Env = Record<string, string | undefined>;

const OPENAI_VARIABLES = { keyVariable: "OPENAI_API_KEY", urlVariable: "OPENAI_BASE_URL" };

const PROVIDERS = {
  anthropic: {
    keyVariable: "ANTHROPIC_API_KEY",
    urlVariable: "ANTHROPIC_BASE_URL",
    defaultUrl: "https://api.anthropic.com",
    load: async () => (await import("./anthropic.js")).anthropicModel,
  },
  openai: {
    ...OPENAI_VARIABLES,
    defaultUrl: "https://api.openai.com/v1",
    load: async () => (await import("./openai.js")).openaiModel,
  },
  "openai-compatible": {
    ...OPENAI_VARIABLES,
    defaultUrl: undefined,
    load: async () => (await import("./openai-compatible.js")).compatibleModel,
  },
};

type Provider = keyof typeof PROVIDERS;

export interface ModelName {
  /** PROVIDER:NAME */
  id: string;
  provider: Provider;
  name: string;
}

/** Where a model is and how to call it. */
export interface Endpoint extends ModelName {
  baseUrl: string;
  key: string | undefined;
  keyVariable: string;
  urlVariable: string;
  timeoutMs: number;
  env: Env;
}

const DEFAULT_TIMEOUT_SECONDS = 180;
/** Node's fetch waits no longer than this for a reply to begin. */
const MAX_TIMEOUT_SECONDS = 300;

export function parseModelName(id: string): ModelName {
  if (!modelNameSchema.safeParse(id).success) {
    throw new SluiceError("usage", "This is not a model's name", {
      place: id,
      remedy: "Use builtin, anthropic:NAME, openai:NAME or openai-compatible:NAME.",
    });
  }
  const provider = id.slice(0, id.indexOf(":")) as Provider;
  return { id, provider, name: id.slice(provider.length + 1) };
}

export function findEndpoint(id: string, env: Env, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS): Endpoint {
  const refuse = (problem: string, remedy: string) => new SluiceError("usage", problem, { place: id, remedy });
  const { provider, name } = parseModelName(id);
  const { keyVariable, urlVariable, defaultUrl } = PROVIDERS[provider];
  const key = env[keyVariable]?.trim() || undefined;
  const baseUrl = env[urlVariable]?.trim() || defaultUrl;

  if (!key && provider !== "openai-compatible") {
    throw refuse(`${keyVariable} is not set`, "Set it to your key, or use --model builtin.");
  }
  if (key && !/^[!-~]+$/.test(key)) {
    throw refuse(`${keyVariable} has a space or another character that no key has`, "Copy the key again.");
  }
  if (!baseUrl) {
    throw refuse(`${urlVariable} is not set`, "Set it to your server's address, such as http://localhost:11434/v1.");
  }
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw refuse(`${urlVariable} is not a usable address`, "Give an http:// or https:// URL with no password in it.");
  }
  const timeoutMs = Math.ceil(Math.min(timeoutSeconds, MAX_TIMEOUT_SECONDS) * 1000);
  return { id, provider, name, baseUrl, key, keyVariable, urlVariable, timeoutMs, env };
}

/** The SDK is loaded by the first call, so a run that needs no model never pays for it. */
export function connect(endpoint: Endpoint): () => Promise<Model> {
  let model: Promise<Model> | undefined;
  return () => {
    model ??= PROVIDERS[endpoint.provider].load().then((open) => open(endpoint));
    return model;
  };
}
