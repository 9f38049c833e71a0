import { z } from "zod";
import { type PictureText, tidyPage, withPictureTexts } from "../../core/page-text.js";
import { pictureSize } from "../../core/picture-size.js";
import type { Image } from "../../models/model.js";
import { loadPrompt } from "../../models/prompt.js";
import type { ModelSession } from "../../models/task.js";
import type { DocumentText } from "../../spec/document.js";
import type { Picture } from "../../spec/picture.js";

const MEDIA_TYPES = ["image/png", "image/jpeg", "image/gif", "image/webp"] as const;
const MAX_TURNS = 3;
const MARKED = /⟦([^⟦⟧\n]+)⟧/g;

const resultSchema = z.object({ lines: z.array(z.string()).describe("the page's lines, from top to bottom") });

/** Has the vision model transcribe each picture. A page that it has read before costs nothing. */
export async function readByVision(
  text: DocumentText,
  pictures: Picture[],
  models: ModelSession,
): Promise<DocumentText | { gaveUp: string }> {
  if (!models.sendsValues) return { gaveUp: "A picture cannot be sent under `send: names`; leave out model.vision." };
  const prompt = loadPrompt("vision");
  const read: PictureText[] = [];
  let readBy: string | undefined;
  for (const picture of pictures) {
    const image = imageOf(picture);
    if (!image) return { gaveUp: `A vision model takes no ${picture.mediaType}; save it as PDF, PNG or JPEG.` };
    const outcome = await models.run({
      stage: "extract",
      agent: "vision",
      prompt,
      input: { page: picture.page },
      image,
      tools: [],
      result: resultSchema,
      check: async ({ lines }) => unpairedMarks(lines),
      maxTurns: MAX_TURNS,
    });
    if (outcome.status === "gave-up") return { gaveUp: outcome.reason };
    readBy = outcome.model;
    read.push({ picture, ...withoutMarks(tidyPage(outcome.result.lines.join("\n"))) });
  }
  return readBy ? withPictureTexts(text, read, readBy) : text;
}

export const isForVision = ({ mediaType }: Picture): boolean => MEDIA_TYPES.some((type) => type === mediaType);

function imageOf({ mediaType: given, bytes }: Picture): Image | undefined {
  const mediaType = MEDIA_TYPES.find((type) => type === given);
  const size = pictureSize(bytes);
  return (
    mediaType &&
    size && { mediaType, base64: Buffer.from(bytes).toString("base64"), width: size.width, height: size.height }
  );
}

function unpairedMarks(lines: string[]): string[] {
  return lines.flatMap((line, index) =>
    /[⟦⟧]/.test(line.replace(MARKED, "")) ? [`Line ${index + 1}: each ⟦ needs a word and then its ⟧.`] : [],
  );
}

function withoutMarks(marked: string): Omit<PictureText, "picture"> {
  const doubtful: PictureText["doubtful"] = [];
  const text = marked.replace(MARKED, (_, word: string, at: number) => {
    const start = at - 2 * doubtful.length;
    doubtful.push({ start, end: start + word.length });
    return word;
  });
  return { text, doubtful };
}
