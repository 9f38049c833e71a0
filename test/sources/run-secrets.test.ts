import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { Secrets, scrubberOf } from "../../src/sources/secrets.js";
import { serve } from "../service/support.js";
import { s3Server } from "../support/s3-server.js";
import { sftpServer } from "../support/sftp-server.js";
import { webhook } from "../support/webhook.js";
import { onServer, workspace } from "../support/workspace.js";
import { httpServer, variable, writePipeline } from "./run-support.js";

const KINDS = ["sql", "rest", "url", "s3", "sftp"];

/** Every row of Sluice's own tables. */
async function dump(space) {
  const tables = await space.column(
    "select schemaname || '.' || tablename from pg_tables where schemaname ^@ 'sluice'",
  );
  return (await Promise.all(tables.map((table) => space.column(`select t::text from ${table} t`)))).flat();
}

it("lets no secret of any source reach an output, an alert, the API, a written file or the database", async () => {
  const [s3, sftp, hook] = [await s3Server(), await sftpServer(), await webhook()];
  let isBroken = true;
  // A careless server, which echoes the request.
  const web = await httpServer((url, { headers }, response) => {
    if (!isBroken) return url.pathname.endsWith(".csv") ? "id\n1\n" : [{ id: 1 }];
    response.statusCode = 403;
    return { error: `${url.pathname} ${url.search} ${headers.authorization} ${headers["x-tenant"]}` };
  });
  const role = `reader_${process.pid}`;
  const secrets = {
    SQL_PASSWORD: "sql/pass+5d1c8e",
    TOKEN: "token-91b7f3aa20",
    TENANT: "tenant-66e0",
    FOLDER: "share-c41d77b2",
    BUCKET: s3.bucket,
    S3_SECRET: s3.secret,
    SFTP_PASSWORD: sftp.secret,
  };
  await onServer(`create role ${role} login password '${secrets.SQL_PASSWORD}'`);
  onTestFinished(() => onServer(`drop role ${role}`));
  const space = await workspace("create table origin as select 1 as id");
  const origin = Object.assign(new URL(space.url), {
    username: role,
    password: encodeURIComponent(secrets.SQL_PASSWORD),
  });
  Object.assign(space.env, secrets, { ORIGIN: origin.href, AWS_EC2_METADATA_DISABLED: "true" });
  const written = "written-in-the-file-07";
  const sources = {
    sql: { url: variable("ORIGIN"), table: "origin", cursor: "id" },
    rest: { url: `${web.url}/items`, auth: { bearer: variable("TOKEN") }, headers: { "x-tenant": variable("TENANT") } },
    url: `${web.url}/${variable("FOLDER")}/a.csv?token=${written}`,
    s3: { ...s3.settings, bucket: variable("BUCKET"), secretAccessKey: variable("S3_SECRET"), files: "*.csv" },
    sftp: { ...sftp.settings, password: variable("SFTP_PASSWORD"), files: "*.csv" },
  };
  const paths = KINDS.map((kind) =>
    writePipeline(space, { source: { [kind]: sources[kind] }, alerts: { webhook: hook.url } }, `from_${kind}`),
  );
  for (const server of [s3, sftp]) server.put("a.csv", "id\n1\n");
  s3.fault = () => ({ status: 400, code: "Odd", message: `${s3.secret} is wrong for ${s3.bucket}` });
  sftp.fault = () => "deny";

  const said = [await space.json(["run", ...paths, "--verbose"]), await space.sluice.check(paths)];
  expect(said[0].output.pipelines.map(({ status }) => status)).toEqual(KINDS.map(() => "failed"));
  for (const path of paths) said.push(await space.sluice.onboard(path).catch((error) => error));
  expect(hook.taken).toHaveLength(KINDS.length);

  [isBroken, s3.fault, sftp.fault] = [false, undefined, undefined];
  await space.sluice.sql(`grant select on origin to ${role}`);
  const service = await serve(space, [...paths, "--verbose"]);
  const load = async (kind) => service.ended({ run: (await service.post(`/pipelines/from_${kind}/runs`)).runs[0] });
  const loaded = await Promise.all(KINDS.map(load));
  expect(loaded.map(({ rows }) => rows.loaded)).toEqual(KINDS.map(() => 1));
  for (const kind of KINDS) said.push(await space.sluice.exportPipeline(`from_${kind}`));
  said.push(loaded, await service.get("/pipelines"), await service.get("/runs"), await service.stop());
  for (const path of paths) await space.sluice.onboard(path);

  const options = { depth: null, maxArrayLength: null, maxStringLength: null };
  const all = inspect([said, hook.taken, await dump(space)], options);
  expect(all).toContain(`s3://${variable("BUCKET")}/a.csv`);
  expect(all).not.toContain(written);
  const files = paths.map((path) => readFileSync(path, "utf8")).join();
  for (const secret of [...Object.values(secrets), origin.password]) expect(all + files).not.toContain(secret);
}, 180_000);

it.each([
  "rest: { url: 'http://127.0.0.1:1', auth: { bearer:hunter2pass } }",
  "sftp: { host: 127.0.0.1, user: u, files: a, password: one,hunterpass }",
  "sftp: { host: 127.0.0.1, user: u, files: a, password: *hunter2pass }",
  'sftp: { host: 127.0.0.1, user: u, files: a, password: "a\\Uhunter2pass" }',
  "sftp:\n    password: |hunter2pass",
  "sftp:\n    password: !a!hunter2pass x",
  'sftp:\n    password: "a" hunter2pass',
  "url: 'ftp://u:hunter2pass@127.0.0.1'",
  "url: { url: 'http://127.0.0.1:1', headers: { 'Authorization: Bearer hunter2pass': x } }",
])("quotes no secret of a pipeline file that is wrong: %s", async (source) => {
  const space = await workspace();
  const path = space.write("t.yaml", `version: 1\nname: t\ntarget: { table: t }\nsource:\n  ${source}\n`);
  const error = await space.sluice.run(path).catch((fault) => fault);
  expect(error).toMatchObject({ code: "pipeline", place: expect.stringContaining("t.yaml") });
  expect(inspect(error)).not.toContain("hunter");
});

it("hides a short secret only as a word, and leaves ports and plain settings", () => {
  const settings = { url: "https://u:p%40w@host/x?sort_key=name", password: "in", auth: { key: { value: "k1" } } };
  const expansions = [{ name: "PORT", value: "22", path: ["port"] }];
  expect(scrubberOf(settings, expansions)("p@w p%40w in inside k1 name 22")).toBe("*** *** *** inside *** name 22");
});

it("knows a key in the place of a user, and hides more in a server's words than in its own", () => {
  const secrets = new Secrets({
    auth: { basic: { user: "key-as-user-1", password: "x" }, oauth2: { tokenUrl: "https://id.example/token" } },
    headers: { "x-token-id": "Key header-value-2", "x-tenant": "tenant-value-3" },
  });
  const text = "key-as-user-1 x header-value-2 tenant-value-3 https://id.example/token";
  expect(secrets.scrub(text)).toBe("*** x *** tenant-value-3 https://id.example/token");
  expect(secrets.excerpt(text)).toBe("*** x *** *** https://id.example/token");
});
