import { openDocument } from "../../../src/formats/documents/open-document.js";
import { save } from "../read-file.js";

export const open = async (content) => openDocument(save(await content));

export const textOf = async (content) => (await open(content)).text.pages.join("\f");

/** Each line that is not empty, with `|` where two or more spaces part its cells. */
export const cellsOf = (text) =>
  text
    .split(/[\n\f]/)
    .filter(Boolean)
    .map((line) => line.trim().replace(/ {2,}/g, "|"));

export const linesOf = async (content) => cellsOf(await textOf(content));
