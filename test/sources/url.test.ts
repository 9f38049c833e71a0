import { expect, onTestFinished, test } from "vitest";
import { openUrl } from "../../src/sources/http/open-url.js";
import { urlSourceSchema } from "../../src/spec/source-http.js";
import { apiServer, NO_WAIT, textOf } from "../support/api-server.js";

const body = "id,name\n1,a\n2,b\n";
const OLD = "Mon, 01 Jan 2024 00:00:00 GMT";

function open(url, settings = {}) {
  const source = openUrl(urlSourceSchema.parse({ url, retry: NO_WAIT, ...settings }), { folder: ".", env: {} });
  onTestFinished(() => source.close());
  return source;
}
const offerOf = async (url, settings = {}) => (await open(url, settings).offers({ watermark: null }))[0];

test("lists a file without downloading it, under an address with no secret", async () => {
  const api = await apiServer(() => ({ body, headers: { etag: '"1"' } }));
  const offer = await offerOf(`${api.url.replace("//", "//me:word@")}/a/my%20file.csv?sig=abc`);
  expect(offer).toMatchObject({ name: "my file.csv", address: `${api.url}/a/my%20file.csv` });
  expect(api.requests.map(({ method }) => method)).toEqual(["HEAD"]);
  expect(await textOf(offer)).toBe(body);
  expect(await open(api.url).check()).toBe("a file of 16 bytes");
});

test.each([200, 403, 405, 501])(
  "its version follows ETag, Last-Modified and the query where HEAD gives %i",
  async (head) => {
    const api = await apiServer(null);
    const version = async (headers, query = "") => {
      api.answer = ({ method }) => ({ status: method === "HEAD" ? head : 200, body, headers });
      return (await offerOf(`${api.url}/a.csv${query}`)).version;
    };
    const versions = [
      await version({ etag: '"1"' }),
      await version({ etag: '"2"' }),
      await version({ etag: '"1"' }, "?day=2"),
      await version({ "last-modified": OLD }),
    ];
    expect(new Set([...versions, null]).size).toBe(5);
    expect(await version({ etag: '"1"' })).toBe(versions[0]);
    expect(await version({})).toBeNull();
    expect(await version({ "last-modified": OLD, date: OLD })).toBeNull();
    expect(api.requests.every(({ method, headers }) => method === "HEAD" || headers.range === "bytes=0-0")).toBe(true);
  },
);

test("a file that changes between listing and download has no version", async () => {
  const api = await apiServer(({ n }) => ({ body, headers: { etag: `"${n}"` } }));
  const offer = await offerOf(api.url);
  await textOf(offer);
  expect(offer.version).toBeNull();
});

test("a redirect to another origin is followed without credentials, and a 500 is tried again", async () => {
  const store = await apiServer(({ n }) => (n === 2 ? { status: 500 } : { body }));
  const api = await apiServer(() => ({ status: 302, headers: { location: `${store.url}/a?signature=theirs` } }));
  expect(await textOf(await offerOf(api.url, { auth: { bearer: "s3cret" }, headers: { "X-Team": "s3cret" } }))).toBe(
    body,
  );
  expect(store.requests.at(-1).query).toEqual({ signature: "theirs" });
  expect(JSON.stringify(store.requests)).not.toContain("s3cret");
});

const page = (content) => ({ body: `<!DOCTYPE html><html><title>Portal</title><body>${content}</body></html>` });

test.each([
  ["a.csv", { body: body.repeat(40_000), cut: true }, /the connection was cut/],
  ["a.csv", { body, status: 206 }, /not with the whole file/],
  ["a.csv", { status: 404 }, /a\.csv: the server answered 404/],
  ["a.csv", page("<table><tr><td>Down for work</table>"), /a web page in place of the file: Portal/],
  ["a.html", page('<table><tr><td><input name="p" type="password"></table>'), /a login page/],
  ["export", page('<div id="app"></div>'), /a web page/],
  ["a.json", { json: { error: "expired" } }, /an error in place of the file: .*expired/],
])("%s is refused (case %#)", async (name, reply, message) => {
  const api = await apiServer(() => reply);
  await expect(offerOf(`${api.url}/${name}`).then(textOf)).rejects.toThrow(message);
});

test("a download that stalls times out", async () => {
  const api = await apiServer(() => ({ body, stall: true }));
  await expect(offerOf(api.url, { timeoutSeconds: 0.3 }).then(textOf)).rejects.toThrow(/took too long/);
});

test.each([
  ["report.xls", page("<table><tr><td>1</table>")],
  ["export.php", { body, headers: { "content-type": "text/html" } }],
  ["big.csv", { body: body.repeat(40_000) }],
])("%s is a file", async (name, reply) => {
  const api = await apiServer(() => reply);
  expect(await textOf(await offerOf(`${api.url}/${name}`))).toBe(reply.body);
});

test("it warns where a cut would not show", async () => {
  const offer = await offerOf((await apiServer(() => ({ body, unframed: true }))).url);
  expect([await textOf(offer), offer.warnings()]).toEqual([body, [expect.stringMatching(/no length/)]]);
});
