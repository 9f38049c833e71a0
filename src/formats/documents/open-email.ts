import { isUtf8 } from "node:buffer";
import { type AddressObject, type ParsedMail, type Attachment as Part, simpleParser } from "mailparser";
import { plainCharacters } from "../../core/page-text.js";
import { pictureSize } from "../../core/picture-size.js";
import { damaged } from "../errors.js";
import { htmlText } from "./html/html-text.js";
import { type Attachment, documentOf, encrypted, type OpenedDocument, unreadable } from "./opened.js";

const LONGEST_NAME = 120;
/** Logos, banners and icons are low. A photo or a screenshot of a document is not. */
const TALLEST_LOGO = 400;
const SIGNATURE = /^(?:application\/(?:x-)?(?:pkcs7|pgp)-(?:signature|keys)|text\/(?:x-)?vcard)$/;
const NEXT_MESSAGE = /\n\r?\nFrom \S+ .*\d{4}\r?\n[!-9;-~]+:/;
const OPTIONS = {
  skipHtmlToText: true,
  skipTextLinks: true,
  skipImageLinks: true,
  keepCidLinks: true,
  // A message within a message stays whole, as an attachment.
  ignoreEmbedded: true,
};

/** The lines that a mail program shows above a message, its body, and its attachments. */
export async function openEmail(name: string, file: Buffer, encoding: string | undefined): Promise<OpenedDocument> {
  const bytes = await asSent(file, encoding);
  const raw = bytes.toString("latin1");
  if (raw.startsWith("From ") && NEXT_MESSAGE.test(raw)) {
    throw unreadable(name, "this is a mailbox of several messages", "Save each message as an EML file.");
  }
  const mail = await simpleParser(bytes, OPTIONS).catch((cause) => {
    throw damaged(name, "email", cause);
  });
  const { value: type = "", params = {} } = (mail.headers.get("content-type") ?? {}) as {
    value?: string;
    params?: Record<string, string>;
  };
  if (/^multipart\/encrypted|pkcs7-mime$/i.test(type)) throw encrypted(name, "email");
  if (params.boundary && !raw.includes(`--${params.boundary}--`))
    throw damaged(name, "email", "its last part has no end");

  // The plain twin of an HTML body has lost the tables, and is often a mere "view this in your browser".
  const body = (mail.html && htmlText(mail.html, name).text.trimEnd()) || mail.text || "";
  const attachments = named(mail.attachments.filter((part) => !isDecoration(part, body)));
  return documentOf(name, "email", [`${headLines(mail)}\n${body}`], { attachments });
}

/** An editor may have saved the message with a byte-order mark, or in an encoding that the message does not name. */
async function asSent(file: Buffer, encoding: string | undefined): Promise<Buffer> {
  const marked = { fffe: "utf-16le", feff: "utf-16be", efbb: "utf-8" }[file.toString("hex", 0, 2)];
  const isUnnamed = !isUtf8(file) && !/charset\s*=|boundary\s*=/i.test(file.toString("latin1"));
  const actual = marked ?? (isUnnamed ? (encoding ?? "windows-1252") : undefined);
  const bytes = actual ? Buffer.from((await import("iconv-lite")).default.decode(file, actual)) : file;
  const message = bytes.subarray(bytes.findIndex((byte) => byte > 0x20));
  const endsLinesWithCr = !message.includes("\n");
  return endsLinesWithCr ? Buffer.from(message.map((byte) => (byte === 0x0d ? 0x0a : byte))) : message;
}

function headLines(mail: ParsedMail): string {
  const people = (field: AddressObject | AddressObject[] = []): string =>
    [field]
      .flat()
      .flatMap(({ value }) => value.flatMap((entry) => entry.group ?? entry))
      .map(({ name, address }) => (name && address ? `${name} <${address}>` : name || address))
      .join(", ");
  // As the sender wrote it: the parsed date has lost its zone, and is the present when it cannot be read.
  const date = mail.headerLines.find(({ key }) => key === "date")?.line.replace(/^[^:]*:/, "");
  const lines = {
    From: people(mail.from),
    To: people(mail.to),
    Cc: people(mail.cc),
    Date: date,
    Subject: mail.subject,
  };
  return Object.entries(lines)
    .map(([label, value]) => value && `${label}: ${oneLine(value)}\n`)
    .join("");
}

const oneLine = (text: string): string => plainCharacters(text).replace(/\s+/g, " ").trim();

function isDecoration({ contentType, contentDisposition, related, content }: Part, body: string): boolean {
  if (content.length === 0 || SIGNATURE.test(contentType)) return true;
  const isInline = contentType.startsWith("image/") && (related || contentDisposition !== "attachment");
  // With no words around it, the picture is the message.
  if (!isInline || body.trim() === "") return false;
  // Phones send photos inline, also in formats that give no size here.
  const height = pictureSize(content)?.height;
  return height === undefined ? /svg|icon/.test(contentType) : height <= TALLEST_LOGO;
}

function named(parts: Part[]): Attachment[] {
  const taken = new Set<string>();
  return parts.map(({ filename = "", contentType, content }, index) => {
    const last = oneLine(filename).split(/[/\\]/).at(-1) ?? "";
    const given = [...last.replace(/^[. ]+/, "")].slice(-LONGEST_NAME).join("");
    const wanted = given || `attachment-${index + 1}${contentType === "message/rfc822" ? ".eml" : ""}`;
    let name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = wanted.replace(/(\.\w+)?$/, ` (${copy})$1`);
    taken.add(name.toLowerCase());
    return { name, bytes: content };
  });
}
