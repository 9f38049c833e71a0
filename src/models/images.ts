import { ModelFault } from "./fault.js";
import type { Image, Model } from "./model.js";
import { StandIns } from "./privacy/stand-ins.js";

/** The finest that models cut a picture: a token for each square of this many pixels a side. */
const PATCH = 28;
/** What models charge that cut a picture into tiles, or multiply their patches, whatever its size. */
const LEAST_TOKENS = 4000;
/** Beyond this, all of them make the picture smaller. */
const MOST_TOKENS = 16_384;
/** This one counts a picture 33 times over, to charge for it what its larger sibling does. */
const SPECIAL_TOKENS: [model: RegExp, tokens: number][] = [[/gpt-4o-mini/, 48_200]];

export const dataUrl = ({ mediaType, base64 }: Image): string => `data:${mediaType};base64,${base64}`;

/** What the budget sets aside for a picture. Its tokens follow from its pixels, not from its bytes. */
export function mostImageTokens({ width, height }: Image, model: string): number {
  const patches = Math.ceil(width / PATCH) * Math.ceil(height / PATCH);
  const special = SPECIAL_TOKENS.find(([pattern]) => pattern.test(model))?.[1];
  return special ?? Math.min(Math.max(patches, LEAST_TOKENS), MOST_TOKENS);
}

/**
 * Keeps pictures out of the bodies that are booked. What a model read in one never passed the masking, so it is
 * masked here.
 */
export function withImagesLeftOut(model: Model): Model {
  return async (request) => {
    const [first] = request.messages;
    const image = first?.role === "input" && first.image;
    if (!image) return model(request);
    const note = `[a picture of ${image.width} by ${image.height} pixels, not kept]`;
    const kept = (body: unknown): unknown =>
      new StandIns().mask(
        JSON.parse(JSON.stringify(body), (_, value) =>
          typeof value === "string" && value.endsWith(image.base64) ? note : value,
        ),
      );
    try {
      const reply = await model(request);
      return { ...reply, request: kept(reply.request), response: kept(reply.response) };
    } catch (error) {
      if (error instanceof ModelFault && error.details.unanswered)
        error.details.unanswered = kept(error.details.unanswered);
      throw error;
    }
  };
}
