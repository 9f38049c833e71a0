import { z } from "zod";

const text = z.string().min(1);

const pattern = text.refine((value) => !/^\w+:\/\//.test(value), "must be a path such as drops/*.csv, not a URL");
const files = z.union([pattern, z.array(pattern).min(1)], "must be a pattern such as drops/*.csv, or a list of them");

const timeoutSeconds = z.number().positive().max(3600).optional().describe("of silence from the server; default: 60");

export const bucketSchema = z.strictObject({
  bucket: z.string().regex(/^[\w.-]+$/, "must be the bucket's name alone, without s3:// or a folder"),
  endpoint: z
    .string()
    .regex(/^https?:\/\/[^\s@?#/]+(?:\/[^\s@?#]*)?$/, "must be a URL such as https://host:9000, with no login in it")
    .optional()
    .describe("for a service other than Amazon's"),
  region: z
    .string()
    .regex(/^[a-z\d][a-z\d-]*$/i, "must be a name such as eu-west-1")
    .optional(),
  pathStyle: z.boolean().optional().describe("the bucket goes in the path, not the host; default: with an endpoint"),
  accessKeyId: text.optional(),
  secretAccessKey: text.optional(),
  sessionToken: text.optional(),
  timeoutSeconds,
});

export const s3SourceSchema = bucketSchema
  .extend({ files: files.describe("patterns of keys, such as drops/*.csv") })
  .refine(
    ({ accessKeyId, secretAccessKey, sessionToken }) =>
      accessKeyId ? !!secretAccessKey : !secretAccessKey && !sessionToken,
    "accessKeyId and secretAccessKey must be given together",
  );

const fingerprint = z
  .string()
  .regex(/^SHA256:[A-Za-z\d+/]{43}=?$/, "must be SHA256: and 43 characters, as ssh-keygen -l prints it");

export const sftpSourceSchema = z
  .strictObject({
    host: z.string().regex(/^(?:[\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, "must be a host's name or address alone"),
    // A reference to the environment gives text.
    port: z
      .union([z.number(), z.string().regex(/^\d+$/, "must be a number").transform(Number)], "must be a number")
      .pipe(z.number().int().min(1).max(65_535))
      .optional()
      .describe("default: 22"),
    user: text,
    password: text.optional(),
    privateKey: text.optional().describe("a file, relative to this one, or the key itself"),
    passphrase: text.optional().describe("of the private key"),
    fingerprint: z
      .union([fingerprint, z.array(fingerprint).min(1)])
      .optional()
      .describe("of the server's key"),
    knownHosts: text.optional().describe("a file, relative to this one; default: ~/.ssh/known_hosts"),
    files: files.describe("patterns, absolute or from the folder of the login"),
    settleSeconds: z
      .number()
      .min(0)
      .max(3600)
      .optional()
      .describe("how long a new file must stay as it is; default: 5"),
    timeoutSeconds,
  })
  .refine(({ password, privateKey }) => !!(password ?? privateKey), "it needs a password or a privateKey");

export type BucketSettings = z.infer<typeof bucketSchema>;
export type S3Settings = z.infer<typeof s3SourceSchema>;
export type SftpSettings = z.infer<typeof sftpSourceSchema>;
