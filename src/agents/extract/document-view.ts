import { z } from "zod";
import { fold, withoutAccents } from "../../core/values/words.js";
import { defineTool, type Tool } from "../../models/tool.js";
import type { DocumentText } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import { count } from "../../spec/words.js";

/** Up to this many characters, a document is given whole. */
const SHORT_DOCUMENT = 24_000;
/** These keep a tool's answer under the loop's limit, where it would be cut. */
const PART_LENGTH = 5000;
const LONGEST_LINE = 500;
const RESULTS_LENGTH = 5500;

interface Part {
  page: number;
  part: number;
  lines: string[];
}

/** Breaks a long line between two words, since half a phone or account number would not be masked. */
export function breakLine(line: string, longest: number): string[] {
  const pieces: string[] = [];
  let rest = line;
  while (rest.length > longest) {
    const start = rest.slice(0, longest);
    const gaps = [/(?<=\p{Ll}[.,;]?) (?=\p{L})/gu, /(?<=\D) (?=\D)/g, / /g];
    const end =
      gaps.map((gap) => [...start.matchAll(gap)].at(-1)?.index ?? 0).find((at) => at > longest / 4) ?? longest;
    pieces.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return [...pieces, rest];
}

function partsOf({ pages }: DocumentText): Part[] {
  return pages.flatMap((content, n) => {
    const parts: Part[] = [];
    let length = Number.POSITIVE_INFINITY;
    for (const line of content.split("\n").flatMap((each) => breakLine(each, LONGEST_LINE))) {
      const size = JSON.stringify(line).length;
      if (length + size > PART_LENGTH) {
        parts.push({ page: n + 1, part: parts.length + 1, lines: [] });
        length = 0;
      }
      parts.at(-1)?.lines.push(line);
      length += size;
    }
    return parts;
  });
}

/** What a model is shown of a document, and the tools by which it reaches the rest of a long one. */
export function viewOf(text: DocumentText): { document: unknown; tools: Tool[] } {
  if (text.pages.reduce((length, page) => length + page.length, 0) <= SHORT_DOCUMENT)
    return { document: { whole: true, pages: text.pages.map((page, n) => ({ page: n + 1, text: page })) }, tools: [] };

  const parts = partsOf(text);
  const show = ({ page, part, lines }: Part) => ({
    page,
    part,
    partsOfPage: parts.filter((each) => each.page === page).length,
    text: lines.join("\n"),
  });
  const read = defineTool({
    name: "read",
    description: "Gives a page of the document. A long page comes in parts.",
    input: z.object({ page: z.int().min(1), part: z.int().min(1).optional().describe("default: 1") }),
    run({ page, part = 1 }) {
      const found = parts.find((each) => each.page === page && each.part === part);
      if (found) return show(found);
      const own = parts.filter((each) => each.page === page).length;
      const remedy =
        own > 0 ? `Page ${page} has ${count(own, "part")}.` : `It has ${count(text.pages.length, "page")}.`;
      throw new SluiceError("usage", "The document has no such page or part", { remedy });
    },
  });
  const ends = [parts[0], parts.at(-1)].map((part) => part && show(part));
  return {
    document: { whole: false, pageCount: text.pages.length, start: ends[0], end: ends[1] },
    tools: [searchTool(parts), read],
  };
}

function searchTool(parts: Part[]): Tool {
  const key = (text: string) => withoutAccents(fold(text));
  return defineTool({
    name: "search",
    description:
      "Finds the lines that hold all of these words, in any case and also within longer words, each with the lines around it.",
    input: z.object({
      words: z.string().trim().min(1),
      skip: z.int().min(0).optional().describe("how many results to pass over"),
    }),
    run({ words, skip = 0 }) {
      const wanted = key(words).split(" ");
      const lines = parts.flatMap(({ page, part, lines }) =>
        lines.filter((line) => line.trim()).map((line) => ({ page, part, line })),
      );
      const keys = lines.map(({ line }) => key(line));
      // The words may run on into the next line.
      const holds = (n: number, span: number) =>
        wanted.every((word) => keys.slice(n, n + span).some((line) => line.includes(word)));
      const hits = [...lines.keys()].filter((n) => holds(n, 1) || (holds(n, 2) && !holds(n + 1, 1)));
      const results = [];
      let length = 0;
      for (const n of hits.slice(skip)) {
        const { page, part } = lines[n] as (typeof lines)[number];
        const near = lines.slice(Math.max(0, n - 1), n + 3).filter((each) => each.page === page);
        const result = { page, part, text: near.map(({ line }) => line).join("\n") };
        length += JSON.stringify(result).length;
        if (length > RESULTS_LENGTH) break;
        results.push(result);
      }
      return { found: hits.length, results, more: Math.max(0, hits.length - skip - results.length) };
    },
  });
}
