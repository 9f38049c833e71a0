import { SluiceError } from "../../spec/errors.js";
import { AS_DOCUMENT, notATable } from "../errors.js";
import { nameList } from "../name-list.js";
import type { ZipMember } from "./zip-file.js";

const CLUTTER = /(^|\/)(__MACOSX\/|\.[^./]|~\$|(thumbs\.db|desktop\.ini)$)/i;
const COMPANION =
  /(^|\/)(read_?me|licen[cs]e|notice|changelog|_SUCCESS)[^/]*$|\.(md|pdf|docx?|png|jpe?g|gif|css|xsd|md5|sha\d+|sig|crc)$/i;

/** Files that are zip archives inside, by a member that each always has. */
const DOCUMENTS: [member: string, what: string, remedy?: string][] = [
  ["word/document.xml", "a Word document", AS_DOCUMENT],
  ["ppt/presentation.xml", "a PowerPoint presentation"],
  ["xl/workbook.bin", "a binary Excel workbook (XLSB)", "Save it as XLSX."],
  ["META-INF/manifest.xml", "an OpenDocument file (ODS or ODT)", "Save it as XLSX or CSV."],
  ["Index/Document.iwa", "a Numbers or Pages document"],
];

export function isWorkbook(members: ZipMember[]): boolean {
  const has = (pattern: RegExp): boolean => members.some(({ name }) => pattern.test(name));
  return has(/^\/?xl\/workbook\d*\.xml$/i) || (has(/^\[Content_Types\]\.xml$/) && has(/(^|\/)workbook\.xml$/i));
}

/** The member that the user named, or the only one that may hold data. */
export function chooseMember(
  members: ZipMember[],
  file: string,
  wanted: string | undefined,
): { member: ZipMember; warnings: string[] } {
  const document = DOCUMENTS.find(([marker]) => members.some(({ name }) => name === marker));
  if (document && !wanted) throw notATable(file, document[1], document[2]);
  const files = members.filter(({ name }) => !CLUTTER.test(name));
  const data = files.filter(({ name, size }) => size > 0 && !COMPANION.test(name));
  const likely = data.length > 0 ? data : files;
  const [member, rival] = wanted ? named(members, wanted) : likely;
  if (member && !rival) {
    const others = files.filter((other) => other !== member).map(({ name }) => name);
    const warning = `Read ${member.name} from the archive and passed over ${nameList(others)}. --member reads another.`;
    return { member, warnings: others.length > 0 ? [warning] : [] };
  }
  if (files.length === 0)
    throw new SluiceError("input", "the archive is empty", { place: file, remedy: "Pack it again." });
  const problem = !wanted
    ? "the archive holds several files"
    : `${member ? "several files are" : "no file in the archive is"} named "${wanted}"`;
  throw new SluiceError(wanted ? "usage" : "input", problem, {
    place: file,
    remedy: `Choose with --member: ${nameList((wanted ? files : likely).map(({ name }) => name))}.`,
  });
}

function named(members: ZipMember[], wanted: string): ZipMember[] {
  const target = wanted.normalize();
  const exact = members.filter(({ name }) => name.normalize() === target);
  return exact.length > 0 ? exact : members.filter(({ name }) => name.normalize().endsWith(`/${target}`));
}
