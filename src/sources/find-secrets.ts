// Which of a source's settings are secrets, going by their names.
import { decoded } from "./percent.js";

const SECRET_NAME = /(?:pass(?:word|wd|phrase)?|pwd|secret|token|bearer|credentials?|signature|cookie|authorization)$/i;
/** Under one of these, a short value is a setting, as in `sort_key=name`. */
const KEY_NAME = /(?:key|keyid|auth|sig|session)$/i;
/** For names that others chose: of headers, parameters and variables. */
export const MAY_BE_SECRET = /token|secret|key|pass|pwd|auth|sig|credential|session|cookie/i;
/** The settings that hold such names. */
const SENT = ["headers", "query", "body", "params"];

export const isLong = (value: string) => value.length >= 8;

/** A watermark is kept under a hash of the parameters that are no secret, so this must not change. */
export const isSecret = (name: string, value: string) =>
  SECRET_NAME.test(name) || (KEY_NAME.test(name) && isLong(value));

interface Found {
  value: string;
  /** False for a header or parameter that may be a secret although nothing says so. */
  isSure: boolean;
}

const sure = (...values: string[]): Found[] => values.map((value) => ({ value, isSure: true }));

export function findSecrets(value: unknown, name = "", isSent = false): Found[] {
  if (typeof value === "string" || (isSent && typeof value === "number")) return inText(String(value), name, isSent);
  if (typeof value !== "object" || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => findSecrets(item, name, isSent));
  if (name === "basic" && "user" in value && "password" in value)
    return sure(ofWebLogin(String(value.user), String(value.password)));
  return Object.entries(value).flatMap(([key, item]) =>
    findSecrets(item, name === "key" && key === "value" ? "secret" : key, isSent || SENT.includes(name)),
  );
}

function inText(text: string, name: string, isSent: boolean): Found[] {
  const isGuessed = isSent && isLong(text);
  // The token of "Bearer TOKEN" may show alone.
  if (isSecret(name, text) || (isGuessed && MAY_BE_SECRET.test(name)))
    return sure(text, text.trim().split(" ").at(-1) ?? "");
  return [...inUrl(text), ...(isGuessed ? [{ value: text, isSure: false }] : [])];
}

/** Some APIs take their key as the user, with no password or a dummy. */
const ofWebLogin = (user: string, password: string) => (password.length < 2 ? user : password);

/** By pattern, since the URL that most needs it is one that cannot be parsed. */
function inUrl(text: string): Found[] {
  if (!/^[a-z][\w+.-]*:\/\//i.test(text)) return [];
  const isWeb = /^http/i.test(text);
  const [, user = "", password = ""] = /^[^/]*\/\/([^:/@]*)(?::(.*))?@/s.exec(text) ?? [];
  const parameters = [...text.matchAll(/[?&]([^=&#]*)=([^&#]*)/g)];
  return [
    ...sure(isWeb ? ofWebLogin(user, password) : password),
    ...parameters.flatMap(([, name = "", value = ""]) => inText(value, decoded(name), isWeb)),
  ].flatMap((found) => [
    found,
    { ...found, value: decoded(found.value) },
    { ...found, value: decoded(found.value.replaceAll("+", " ")) },
  ]);
}
