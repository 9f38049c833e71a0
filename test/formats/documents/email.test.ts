import { expect, it } from "vitest";
import { email, pdf, png } from "../../support/documents.js";
import { linesOf, open, textOf } from "./read.js";

const HEAD = "From: ana@example.com\nMIME-Version: 1.0\n";
const namesOf = async (message) => (await open(email(message))).attachments.map(({ name }) => name);

it("reads the head as the sender wrote it, and the HTML body before its plain twin", async () => {
  const html = "<p style='display:none'>Save 20</p><table><tr><td>Total<td>12,50 €</table>";
  expect(await linesOf(email({ subject: "Rechnung für März", text: "View this in a browser", html }))).toEqual([
    "From: billing@example.com",
    "To: accounts@example.org",
    "Date: Mon, 4 Mar 2024 09:30:00 +0100",
    "Subject: Rechnung für März",
    "Total|12,50 €",
  ]);
});

it("joins a number that the transfer encoding has broken", async () => {
  const message = `${HEAD}Content-Type: text/plain; charset=iso-8859-1\nContent-Transfer-Encoding: quoted-printable\n\nTotal =A31,2=\n50.00\n`;
  expect(await textOf(message)).toBe("From: ana@example.com\n\nTotal £1,250.00\n");
});

it("gives attachments byte for byte, each to go its own way", async () => {
  const files = [
    { name: "a.pdf", bytes: await pdf([["Total 5"]]) },
    { name: "a.csv", bytes: "id,name\n1,Ana\n", type: "text/csv" },
    { name: "a.eml", bytes: email({ text: "Earlier" }) },
  ];
  const { attachments } = await open(email({ text: "Attached.", attachments: files }));
  expect(attachments).toEqual(files.map(({ name, bytes }) => ({ name, bytes: Buffer.from(bytes) })));
  const opened = await Promise.all(attachments.map(({ bytes }) => open(bytes)));
  expect(opened.map(({ kind, text }) => text?.format ?? kind)).toEqual(["pdf", "table", "email"]);
});

it("gives attachments plain names that differ", async () => {
  const attachments = ["../../a.pdf", "A.pdf", "März.pdf", ""].map((name) => ({ name, bytes: "x" }));
  expect(await namesOf({ attachments })).toEqual(["a.pdf", "A (2).pdf", "März.pdf", "attachment-4"]);
});

it("passes over logos and signatures, but no photo", async () => {
  const attachments = [
    { name: "logo.png", bytes: png("", { width: 200, height: 60 }), type: "image/png", cid: "a" },
    { name: "smime.p7s", bytes: "x", type: "application/pkcs7-signature" },
    { name: "photo.png", bytes: png("", { width: 300, height: 600 }), type: "image/png", cid: "b" },
    { name: "photo.heic", bytes: "\0\0\0\x18ftypheic", type: "image/heic", cid: "c" },
  ];
  expect(await namesOf({ text: "Here it is.", attachments })).toEqual(["photo.png", "photo.heic"]);
});

it.each([
  [
    "is cut off",
    email({ attachments: [{ name: "a.csv", bytes: "id\n1\n2\n3\n" }] }).subarray(0, -20),
    /email is damaged or cut off/,
  ],
  [
    "is encrypted",
    `${HEAD}Content-Type: application/pkcs7-mime; smime-type=enveloped-data\n\nAAAA\n`,
    /email is encrypted/,
  ],
  [
    "is a mailbox",
    `From a@example.com Mon Mar  4 09:30:00 2024\n${HEAD}\nHello\n\n`.repeat(2),
    /several messages.*EML/,
  ],
])("refuses a message that %s", async (_, content, message) => {
  await expect(open(content)).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
});

it.each(["\n", "\r"])("reads a message that was saved with the line end %j", async (end) => {
  const message = email({ text: "Total 5", attachments: [{ name: "a.csv", bytes: "id\n1\n" }] });
  expect(await open(message.toString().replaceAll("\r\n", end))).toEqual(await open(message));
});
