import { createServer } from "node:http";
import { inspect } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { openS3 } from "../../src/sources/s3/open-s3.js";
import { s3SourceSchema } from "../../src/spec/source-remote.js";
import { until } from "../service/support.js";
import { namesOf, offersOf, textOf } from "../support/offers.js";
import { s3Server } from "../support/s3-server.js";

function open(s3, settings = {}, surroundings = {}) {
  const parsed = s3SourceSchema.parse({ ...s3.settings, files: "drops/*.csv", ...settings });
  const source = openS3(parsed, { folder: ".", env: {}, ...surroundings });
  onTestFinished(() => source.close());
  return source;
}

const listing = (inside) => ({ status: 200, body: `<ListBucketResult><Name>b</Name>${inside}</ListBucketResult>` });

describe("listing", () => {
  test("goes through every page, downloads nothing, and leaves out folder markers", async () => {
    const s3 = await s3Server({ pageSize: 2 });
    for (const key of ["10.csv", "2.csv", "1.csv", "3.csv", "", "old_$folder$", "old/"]) s3.put(`drops/${key}`, "");
    expect(await namesOf(open(s3, { files: "drops/" }))).toEqual([1, 2, 3, 10].map((n) => `drops/${n}.csv`));
    expect(s3.requests.filter(({ query }) => query.has("continuation-token")).length).toBeGreaterThan(1);
    expect(s3.downloads()).toEqual([]);
  });

  test("asks only for the part of the bucket that can match", async () => {
    const s3 = await s3Server();
    for (const key of ["in/1.csv", "in/eu/2.csv", "out/3.csv"]) s3.put(key, "x");
    expect(await namesOf(open(s3, { files: ["in/*.csv", "o*/*.csv"] }))).toEqual(["in/1.csv", "out/3.csv"]);
    expect(s3.requests.map(({ query }) => [query.get("prefix"), query.get("delimiter")])).toEqual([
      ["in/", "/"],
      ["o", null],
    ]);
  });

  test("odd keys are listed and read as they are", async () => {
    const s3 = await s3Server();
    const keys = ["a b+c", "100%", "%41", "Zoë 日本", "q?x=1&y#z", "<'\">", "(1) [2]", "007", "back\\slash"];
    for (const key of keys) s3.put(`drops/${key}.csv`, key);
    const offers = await offersOf(open(s3));
    expect(offers).toHaveLength(keys.length);
    for (const offer of offers) expect(offer.address).toBe(`s3://${s3.bucket}/drops/${await textOf(offer)}.csv`);
  });

  test("keys that the server encodes are decoded, and none is lost to its slashes or line breaks", async () => {
    const s3 = await s3Server();
    const keys = ["drops/a+b%2Bc%0A.csv", "drops//b.csv", "drops/c%0Ad/e.csv"];
    const contents = keys.map((key) => `<Contents><Key>${key}</Key></Contents>`).join("");
    s3.fault = () => listing(`<EncodingType>url</EncodingType><IsTruncated>false</IsTruncated>${contents}`);
    expect(await namesOf(open(s3, { files: "drops/**/*.csv" }))).toEqual([
      "drops//b.csv",
      "drops/a b+c\n.csv",
      "drops/c\nd/e.csv",
    ]);
  });

  test.each([
    ["has no token", listing("<IsTruncated>true</IsTruncated>")],
    ["loops", listing("<IsTruncated>true</IsTruncated><NextContinuationToken>a</NextContinuationToken>")],
    ["is a web page", { status: 200, body: "<html><body>Welcome</body></html>" }],
  ])("one that %s is an error, and not a short list", async (_, answer) => {
    const s3 = await s3Server();
    s3.fault = () => answer;
    await expect(offersOf(open(s3))).rejects.toThrow("not a whole listing");
  });

  test("the version follows the content, and not the time", async () => {
    const s3 = await s3Server();
    const versionOf = async (content, time) => {
      s3.put("drops/a.csv", content, new Date(time));
      return (await offersOf(open(s3)))[0].version;
    };
    const first = await versionOf("one", "2020-01-01");
    expect(await versionOf("one", "2021-01-01")).toBe(first);
    expect(await versionOf("two", "2020-01-01")).not.toBe(first);
  });
});

describe("a download throws", () => {
  test.each([
    ["when the object has changed", (s3) => s3.put("drops/a.csv", "b".repeat(1000)), "changed after it was listed"],
    ["when it is gone", (s3) => s3.remove("drops/a.csv"), "no longer there"],
    ["when it is cut", (s3) => (s3.fault = () => "cut"), "the connection was cut"],
    ["when it stalls", (s3) => (s3.fault = () => "stall"), "fell silent"],
    ["when If-Match fails", (s3) => (s3.fault = () => ({ status: 412, code: "PreconditionFailed" })), "changed"],
    ["when a body of no stated length is short", (s3) => (s3.fault = () => ({ status: 200, body: "a" })), "1,000"],
  ])("%s", async (name, spoil, problem) => {
    const s3 = await s3Server();
    s3.put("drops/a.csv", "a".repeat(1000));
    // On a busy machine the short limit may end the listing too, which is not what is tested.
    const [offer] = await until(() => offersOf(open(s3, { timeoutSeconds: name.includes("stalls") ? 0.5 : 60 })));
    spoil(s3);
    await expect(textOf(offer)).rejects.toMatchObject({
      place: offer.address,
      problem: expect.stringContaining(problem),
      retryable: true,
    });
  });

  test("when it is interrupted", async () => {
    const s3 = await s3Server();
    s3.put("drops/a.csv", "a".repeat(1000));
    const stop = new AbortController();
    const [offer] = await offersOf(open(s3, {}, { signal: stop.signal }));
    s3.fault = () => "stall";
    const chunks = offer.bytes()[Symbol.asyncIterator]();
    await chunks.next();
    stop.abort();
    await expect(chunks.next()).rejects.toMatchObject({ code: "interrupted" });
  });
});

describe("access", () => {
  test("check proves reading as well as listing", async () => {
    const s3 = await s3Server();
    expect(await open(s3).check()).toContain("no file matches");
    s3.put("drops/a.csv", "id\n");
    expect(await open(s3).check()).toBe('1 file; "drops/a.csv" can be read');
    s3.fault = ({ key }) => key && { status: 403, code: "AccessDenied" };
    await expect(open(s3).check()).rejects.toThrow(/may not read it.*s3:GetObject/);
  });

  test("the settings' credentials win over the environment's, and take no token from it", async () => {
    const s3 = await s3Server();
    const env = { ...s3.env, AWS_SESSION_TOKEN: "token", AWS_REGION: "eu-north-1" };
    await offersOf(open(s3, { accessKeyId: undefined, secretAccessKey: undefined, endpoint: undefined }, { env }));
    await offersOf(open(s3, { region: "auto" }, { env: { ...env, AWS_ACCESS_KEY_ID: "OTHER" } }));
    expect(s3.requests.map(({ headers }) => [headers.authorization, headers["x-amz-security-token"]])).toEqual([
      [expect.stringMatching(/S3RVER\/\d+\/eu-north-1\//), "token"],
      [expect.stringMatching(/S3RVER\/\d+\/auto\//), undefined],
    ]);
  });

  test("a redirect to the bucket's region is followed", async () => {
    const s3 = await s3Server();
    s3.put("drops/a.csv", "id\n");
    const redirect = { status: 301, code: "PermanentRedirect", headers: { "x-amz-bucket-region": "eu-west-1" } };
    s3.fault = ({ headers }) => !headers.authorization.includes("/eu-west-1/") && redirect;
    expect(await open(s3).check()).toContain("can be read");
  });

  test("a busy server is asked again", async () => {
    const s3 = await s3Server();
    s3.put("drops/a.csv", "id\n");
    s3.fault = () => s3.requests.length === 1 && { status: 500, code: "InternalError" };
    expect(await namesOf(open(s3))).toEqual(["drops/a.csv"]);
  });

  test.each([
    [{ bucket: "missing" }, null, "there is no such bucket"],
    [{ accessKeyId: "WRONG" }, null, "does not know this access key"],
    [{}, { status: 403, code: "SignatureDoesNotMatch" }, "the secret key is wrong"],
    [{}, { status: 403, code: "AccessDenied" }, "s3:ListBucket"],
    [{}, { status: 400, code: "AuthorizationHeaderMalformed" }, "another region"],
    [{}, { status: 400, code: "Odd" }, "HTTP 400"],
  ])("%j %j says: %s", async (settings, answer, words) => {
    const s3 = await s3Server();
    s3.fault = () => answer && { ...answer, message: `${s3.secret} was sent` };
    const error = await offersOf(open(s3, settings)).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "SluiceError", retryable: false, message: expect.stringContaining(words) });
    expect(inspect(error, { depth: null })).not.toContain(s3.secret);
  });

  test("a server that has stopped is said to be out of reach", async () => {
    const stopped = createServer();
    await new Promise((listening) => stopped.listen(0, "127.0.0.1", listening));
    const endpoint = `http://127.0.0.1:${stopped.address().port}`;
    const source = open(await s3Server(), { endpoint });
    stopped.close();
    await expect(offersOf(source)).rejects.toThrow("cannot be reached (ECONNREFUSED)");
  });

  test.each([
    [{ bucket: "s3://b" }, "name alone"],
    [{ files: "s3://b/*.csv" }, "not a URL"],
    [{ endpoint: "https://me:pass@host" }, "no login"],
    [{ accessKeyId: "A" }, "together"],
  ])("the settings %j are refused", (settings, words) => {
    expect(s3SourceSchema.safeParse({ bucket: "b", files: "*", ...settings }).error.message).toContain(words);
  });
});
