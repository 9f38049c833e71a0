import type { ZipMember } from "../../archive/zip-file.js";
import { damaged } from "../../errors.js";
import { type PartHandler, readPart } from "../../office-part.js";
import { DOCUMENT_LIMITS, documentOf, type OpenedDocument, tooLarge, unreadable } from "../opened.js";
import { type Traits, WordReader } from "./word-reader.js";
import { attribute, isOn, WordStyles } from "./word-styles.js";

/** The body with its tables and text boxes, under the headers and above the notes and footers. */
export async function openDocx(
  name: string,
  main: ZipMember,
  members: ZipMember[],
  readsWhite = false,
): Promise<OpenedDocument> {
  let bytes = 0;
  const named = (pattern: RegExp): ZipMember[] => members.filter((member) => pattern.test(member.name));
  const scan = async (part: ZipMember | undefined, handler: PartHandler): Promise<void> => {
    bytes += part?.size ?? 0;
    if (bytes > DOCUMENT_LIMITS.bytes) throw tooLarge(name, "bytes");
    await readPart(name, part, handler).catch((error) => {
      // The readers of archives and of parts call every file a workbook.
      throw error.cause ? damaged(name, "Word document", error.cause) : error;
    });
  };
  const traits: Traits = { margins: new Map() };
  const setting = { styles: new WordStyles(), traits, readsWhite, hasEvenPages: false };
  await scan(named(/^\/?word\/styles\d*\.xml$/)[0], setting.styles);
  await scan(named(/^\/?word\/settings\d*\.xml$/)[0], {
    open(element, attributes) {
      if (element === "evenAndOddHeaders") setting.hasEvenPages = isOn(attribute(attributes, "val"));
    },
  });
  const read = async (part: ZipMember): Promise<string[]> => {
    const reader = new WordReader(name, setting);
    await scan(part, reader);
    return reader.end();
  };
  const pages = await read(main);

  const unused = new Set<string | undefined>();
  await scan(named(/^\/?word\/_rels\/document\d*\.xml\.rels$/)[0], {
    open(_, { Id = "", Target = "" }) {
      if (traits.margins.get(Id) === false) unused.add(Target.split("/").at(-1));
    },
  });
  const readAll = async (pattern: RegExp): Promise<string> => {
    // The first page, the odd and the even ones each have their own, mostly with the same words.
    const texts = new Set<string>();
    for (const part of named(pattern)) {
      if (!unused.has(part.name.split("/").at(-1))) texts.add((await read(part)).join(""));
    }
    return [...texts].join("\n");
  };
  pages[0] = `${await readAll(/^\/?word\/header\d*\.xml$/)}\n${pages[0]}`;
  for (const last of [/^\/?word\/(?:foot|end)notes\.xml$/, /^\/?word\/footer\d*\.xml$/]) {
    pages[pages.length - 1] += `\n${await readAll(last)}`;
  }
  // White text is seen if it lies on a shape, and where shapes lie is not worked out.
  if (traits.hasWhiteText && traits.hasGrounds) return openDocx(name, main, members, true);

  if (pages.join("").trim() === "" && named(/^\/?word\/media\//).length > 0) {
    throw unreadable(name, "this Word document holds only pictures", "Save it as PDF, and they are read as a scan.");
  }
  const warnings = [
    traits.hasChanges && "It has tracked changes, and was read with all of them accepted.",
    named(/afchunk/i).length > 0 && "A part that another program put in was not read. Saving it in Word takes it in.",
    named(/^\/?word\/embeddings\//).length > 0 && "An embedded object, such as a spreadsheet, was not read.",
  ].filter((warning) => typeof warning === "string");
  return documentOf(name, "docx", pages, { warnings });
}
