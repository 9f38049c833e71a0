import { readFileSync } from "node:fs";

export interface Prompt {
  name: string;
  version: string;
  text: string;
}

const PROMPTS = new URL("../../prompts/", import.meta.url);

/** Reads prompts/NAME.md: a front matter with `version: N`, then the text. */
export function loadPrompt(name: string): Prompt {
  return parsePrompt(name, readFileSync(new URL(`${name}.md`, PROMPTS), "utf8"));
}

export function parsePrompt(name: string, file: string): Prompt {
  // A Windows checkout must give the same text, or it would miss every cached result.
  const [, frontMatter, body] = /^\uFEFF?---\n(.*?)\n---\n(.*)$/s.exec(file.replaceAll("\r\n", "\n")) ?? [];
  const version = /^version:[ \t]*(\d+)[ \t]*$/m.exec(frontMatter ?? "")?.[1];
  const text = body?.trim();
  if (!version || !text) {
    throw new Error(`prompts/${name}.md must start with a front matter that has "version: N", followed by the text.`);
  }
  return { name, version, text };
}
