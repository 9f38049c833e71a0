import { codeOf, type ErrorCode, messageOf, SluiceError } from "../../spec/errors.js";
import { quote } from "../../spec/words.js";

export type Action = "list" | "read" | "write" | "delete";

const PERMISSIONS: Record<Action, string> = {
  list: "s3:ListBucket",
  read: "s3:GetObject (and kms:Decrypt, if a KMS key encrypts it)",
  write: "s3:PutObject",
  delete: "s3:DeleteObject",
};

export const CHANGED = "it changed after it was listed";

type Fault = [problem: string, remedy: string, retryable?: boolean];

const AGAIN = "Run again.";
const REGION: Fault = ["the bucket is in another region", "Set the region that it is in."];
const TOKEN: Fault = ["the session token is wrong or has expired", "Get new credentials."];

const BY_NAME: Record<string, Fault> = {
  NoSuchBucket: ["there is no such bucket", "Check its name, and the endpoint."],
  InvalidBucketName: ["this is not a bucket's name", "Check its name."],
  NoSuchKey: ["it is no longer there", AGAIN, true],
  PreconditionFailed: [CHANGED, AGAIN, true],
  InvalidObjectState: ["it is archived", "Restore it, or leave it out of the pattern."],
  InvalidAccessKeyId: ["the server does not know this access key", "Check the key's id, and the endpoint."],
  SignatureDoesNotMatch: ["the secret key is wrong", "Check the secret access key."],
  ExpiredToken: TOKEN,
  InvalidToken: TOKEN,
  RequestTimeTooSkewed: ["this machine's clock is too far from the server's", "Set the clock."],
  PermanentRedirect: REGION,
  AuthorizationHeaderMalformed: REGION,
  IllegalLocationConstraintException: REGION,
  CredentialsProviderError: [
    "no credentials were found",
    "Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or sign in to an AWS profile.",
  ],
};

function faultOf(error: unknown, action: Action, redact: (text: string) => string): Fault {
  const { name = "", $metadata } = error as { name?: string; $metadata?: { httpStatusCode?: number } };
  const [status, code] = [$metadata?.httpStatusCode ?? 0, codeOf(error) ?? ""];
  const known = Object.hasOwn(BY_NAME, name) ? BY_NAME[name] : undefined;
  if (known) return known;
  if (status === 401 || status === 403)
    return [`these credentials may not ${action} it`, `Check them, and that they have ${PERMISSIONS[action]}.`];
  if (status === 429 || status >= 500) return [`the server is failing or busy (HTTP ${status})`, "Try later.", true];
  if (code === "ECONNRESET" || code === "EPIPE") return ["the connection was cut", AGAIN, true];
  if (name === "TimeoutError") return ["the server fell silent", "Run again, or raise timeoutSeconds.", true];
  if (/CERT|SSL|TLS|EPROTO|SIGNATURE/.test(code))
    return [
      `no secure connection could be made (${code})`,
      "Check the endpoint. For a private authority, set NODE_EXTRA_CA_CERTS.",
    ];
  if (/^E[A-Z_]+$/.test(code))
    return [`the server cannot be reached (${code})`, "Check the endpoint, the region and the network.", true];
  const words = quote(redact(messageOf(error)).split("\n")[0] ?? "");
  return [`the request failed (${status ? `HTTP ${status}, ` : ""}${words})`, "Check that the endpoint speaks S3."];
}

/** It has no cause, since the SDK's errors carry the request and parts of the credentials. */
export function s3Error(
  error: unknown,
  { code, place, action, secrets }: { code: ErrorCode; place: string; action: Action; secrets: string[] },
): SluiceError {
  if (error instanceof SluiceError) return error;
  const redact = (text: string) => secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  const [problem, remedy, retryable = false] = faultOf(error, action, redact);
  return new SluiceError(code, problem, { place, remedy, retryable });
}
