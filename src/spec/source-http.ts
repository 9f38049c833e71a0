import { z } from "zod";
import { cursorShape } from "./source-cursor.js";

const text = z.string().min(1, "must not be empty");
const address = z
  .string()
  .refine(
    (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
    "must be a URL that starts with https:// or http://",
  );

/** YAML has rounded a longer number before it comes here. */
const exactNumber = z.number().refine((n) => Math.abs(n) <= Number.MAX_SAFE_INTEGER, "is too long: put it in quotes");
const plainValue = z.union([z.string(), exactNumber, z.boolean()], "must be text, a number or true or false");
const headerName = z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, "is not the name of a header");

const oauth2Schema = z.strictObject({
  tokenUrl: address,
  clientId: text,
  clientSecret: text,
  scope: text.optional(),
  params: z.record(text, plainValue).optional().describe("more fields for the token request, such as audience"),
  in: z.enum(["header", "body"]).optional().describe("where the client's id and secret go; default: either, as taken"),
});

const keySchema = z
  .strictObject({ value: text, header: headerName.optional(), query: text.optional() })
  .refine(({ header, query }) => !header !== !query, "needs either header or query: the name that the key goes under");

const authSchema = z
  .strictObject({
    bearer: text,
    key: keySchema,
    basic: z.strictObject({ user: z.string(), password: z.string().default("") }),
    oauth2: oauth2Schema.describe("the client credentials grant"),
  })
  .partial()
  .refine((auth) => Object.keys(auth).length === 1, "needs one of bearer, key, basic and oauth2");

const retrySchema = z
  .strictObject({
    times: z.number().int().min(0).max(100).describe("default: 5"),
    firstWaitSeconds: z.number().min(0).max(3600).describe("doubled each time; default: 0.5"),
    longestWaitSeconds: z.number().min(0).max(86_400).describe("a longer Retry-After fails the run; default: 300"),
  })
  .partial();

const accessSchema = z.strictObject({
  url: address,
  auth: authSchema.optional(),
  headers: z.record(headerName, plainValue).optional(),
  query: z.record(text, z.union([plainValue, z.array(plainValue)])).optional(),
  timeoutSeconds: z.number().positive().max(86_400).optional().describe("default: 60"),
  retry: retrySchema.optional(),
});

export const urlSourceSchema = z.union([address, accessSchema], "must be a URL, or settings with a url");

const PAGINGS = ["link", "cursor", "offset", "page", "none"] as const;
const ONLY_FOR = { next: ["cursor"], last: ["cursor"], start: ["offset", "page"], param: ["cursor", "offset", "page"] };

const pagingSchema = z
  .strictObject({
    by: z.enum(PAGINGS),
    param: text.optional().describe("the parameter that carries the token, the offset or the page's number"),
    next: text.optional().describe("the path to the next page's token or URL in a response"),
    last: text.optional().describe("in place of next: the field of a page's last record that is the token"),
    more: text.optional().describe("the path to the flag that says whether there are more pages"),
    total: z
      .union([text, z.literal(false)])
      .optional()
      .describe("the path to the count of all records; false when it is only an estimate"),
    start: z.number().int().min(0).optional().describe("the first offset or page"),
    size: z.number().int().min(1).optional().describe("how many records to ask for at a time"),
    sizeParam: text.optional().describe("default: per_page for link and page, else limit"),
    maxPages: z.number().int().min(1).optional().describe("more fail the run; default: 100,000"),
  })
  .superRefine((paging, context) => {
    for (const [key, kinds] of Object.entries(ONLY_FOR)) {
      if (key in paging && !kinds.includes(paging.by))
        context.addIssue({ code: "custom", path: [key], message: `does not go with paging by ${paging.by}` });
    }
    if (paging.last && (paging.next || !paging.param))
      context.addIssue({ code: "custom", path: ["last"], message: "needs param, and does not go with next" });
  });

const holdsExactNumbers = (value: unknown): boolean =>
  typeof value === "object" && value !== null
    ? Object.values(value).every(holdsExactNumbers)
    : typeof value !== "number" || exactNumber.safeParse(value).success;

const NEED_CURSOR = ["fromParam", "toParam", "timeFormat", "lookBack", "start"] as const;

export const restSourceSchema = accessSchema
  .extend({
    method: z.enum(["GET", "POST"]).optional().describe("default: POST with a body, else GET"),
    body: z
      .record(z.string(), z.unknown())
      .refine(holdsExactNumbers, "has a number that is too long: put it in quotes")
      .optional()
      .describe("sent as JSON"),
    paramsIn: z
      .enum(["query", "body"])
      .optional()
      .describe("where the parameters of paging and cursor go; default: the body if there is one"),
    records: text.optional().describe("the path to the records in a response, with dots"),
    omitsEmpty: z.boolean().optional().describe("the API leaves that path out when it has no records"),
    paging: z.union([z.enum(PAGINGS), pagingSchema], `must be ${PAGINGS.join(", ")}, or settings with by`).optional(),
    cursor: text.optional().describe("the path in a record to a number or time that grows, such as updated_at"),
    fromParam: text.optional().describe("the parameter that asks for records from a cursor value on"),
    toParam: text.optional().describe("the parameter that asks for records up to a cursor value, for --to"),
    timeFormat: z
      .enum(["date", "seconds", "unix", "unix-ms"])
      .optional()
      .describe("how those two want a time; default: as the records spell it"),
    ...cursorShape,
    requestsPerSecond: z.number().positive().optional(),
    maxResponseMegabytes: z.number().positive().max(500).optional().describe("default: 64"),
  })
  .superRefine((rest, context) => {
    if (rest.method === "GET" && (rest.body || rest.paramsIn === "body"))
      context.addIssue({ code: "custom", path: ["method"], message: "must be POST, since there is a body" });
    for (const key of rest.cursor ? [] : NEED_CURSOR)
      if (rest[key] !== undefined) context.addIssue({ code: "custom", path: [key], message: "needs a cursor" });
  });

export type HttpAccess = z.infer<typeof accessSchema>;
export type OAuth2Settings = z.infer<typeof oauth2Schema>;
export type RetrySettings = z.infer<typeof retrySchema>;
export type Paging = z.infer<typeof pagingSchema>;
export type RestSettings = z.infer<typeof restSourceSchema>;
export type UrlSettings = z.infer<typeof urlSourceSchema>;
