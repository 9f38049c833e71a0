import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { csv, workspace } from "../support/workspace.js";
import { serve, served } from "./support.js";

const PEOPLE = "create table t (id int, email text, joined date, note text)";
const people = (first) =>
  csv("id,email,backup,joined,note", 6, (n) => `${first + n},a${n}@example.com,b${n}@example.com,0${n}/03/2024,n${n}`);

async function drafted(service, content, name = "People 2024.csv") {
  const draft = await service.post(`/drafts?name=${encodeURIComponent(name)}`, content);
  return {
    ...draft,
    preview: (choices) => service.post(`/drafts/${draft.draft}/preview`, choices),
    load: async (choices) =>
      service.ended(await service.post(`/drafts/${draft.draft}/load`, choices, { "sluice-user": "onboarder" })),
  };
}
const sourcesOf = ({ columns }) => Object.fromEntries(columns.map(({ target, from }) => [target, from[0] ?? null]));

test("matches and answers change the preview, the load follows it, and the next file does too", async () => {
  const space = await workspace(PEOPLE);
  const service = await serve(space);
  const draft = await drafted(service, people(0));
  expect(draft).toMatchObject({ table: "people_2024", columns: ["id", "email", "backup", "joined", "note"] });

  const proposed = await draft.preview({ table: "t" });
  expect(sourcesOf(proposed)).toEqual({ id: "id", email: "email", joined: "joined", note: "note" });
  expect(proposed).toMatchObject({ rows: { waiting: 6 }, questions: [{ options: ["dmy", "mdy"], answer: null }] });
  expect([await space.count("sluice.layouts"), await space.count("sluice.runs")]).toEqual([0, 0]);

  const choices = {
    table: "t",
    matches: [
      { target: "email", source: "backup" },
      { target: "note", source: null },
    ],
    answers: [{ key: proposed.questions[0].key, answer: "dmy" }],
  };
  const chosen = await draft.preview(choices);
  expect(chosen).toMatchObject({ rows: { wouldLoad: 6 }, unused: ["email", "note"], questions: [{ answer: "dmy" }] });
  expect(chosen.columns[2].examples[0]).toEqual({ before: ["01/03/2024"], after: "2024-03-01" });

  expect((await draft.load(choices)).status).toBe("success");
  expect((await service.load(people(10))).status).toBe("success");
  expect(await space.rows("select email, joined, note from t where id in (1, 11)")).toEqual(
    Array(2).fill(["b1@example.com", "2024-03-01", null]),
  );
  expect(await space.column("select distinct answered_by from sluice.questions")).toEqual(["onboarder"]);

  const back = await drafted(service, people(20));
  await back.load({ table: "t", matches: [{ target: "email", source: "email" }] });
  expect(await space.column("select email from t where id = 21")).toEqual(["a1@example.com"]);
});

test("a question left open goes to review, and its answer loads the chosen mapping", async () => {
  const space = await workspace(PEOPLE);
  const service = await serve(space);
  const draft = await drafted(service, people(0));
  const run = await draft.load({ table: "t", matches: [{ target: "email", source: "backup" }] });
  expect(run.status).toBe("waiting");
  await service.post(`/questions/${run.questions[0].id}/answer`, { value: "mdy" });
  expect(await space.rows("select email, joined from t where id = 2")).toEqual([["b2@example.com", "2024-02-03"]]);
});

test("a new table takes the chosen columns and key, and a replace is not inherited", async () => {
  const space = await workspace();
  const service = await serve(space);
  const file = (first) => csv("ID,Name,Secret", 3, (n) => `${first + n},name ${n},s${n}`);
  const choices = { table: "fresh", key: ["id"], matches: [{ target: "secret", source: null }] };
  const draft = await drafted(service, file(0));
  const preview = await draft.preview(choices);
  expect([preview.exists, preview.mode, sourcesOf(preview)]).toEqual([
    false,
    "upsert",
    { id: "ID", name: "Name", secret: null },
  ]);
  expect((await draft.load(choices)).status).toBe("success");

  await service.ended(await service.send(file(2), "b.csv", "fresh"));
  const columns =
    "select attname from pg_attribute where attrelid = 'fresh'::regclass and attname ~ '^[a-z]' and attnum > 0";
  expect(await space.column(`${columns} order by attnum`)).toEqual(["id", "name"]);
  expect(await space.count("fresh")).toBe(5);

  await (await drafted(service, file(10))).load({ table: "fresh", mode: "replace" });
  await (await drafted(service, file(20))).load({ table: "fresh" });
  expect(await space.count("fresh")).toBe(6);
});

test("the rules of the table's pipeline apply, and wrong choices are refused", async () => {
  const { space, service } = await served(PEOPLE, {
    target: { table: "t", columns: { id: { max: 5 } } },
    source: { dates: "dmy" },
  });
  const draft = await drafted(service, people(0));
  expect(await draft.preview({ table: "t" })).toMatchObject({ rows: { wouldLoad: 5, held: 1 }, overGate: true });
  for (const wrong of [
    { matches: [{ target: "id", source: "nope" }] },
    { matches: [{ target: "nope", source: "id" }] },
    { path: "a.csv" },
  ])
    expect((await service.call("POST", `/api/drafts/${draft.draft}/preview`, { table: "t", ...wrong })).status).toBe(
      400,
    );

  await space.sluice.sql("update sluice.uploads set created_at = now() - interval '25 hours'");
  await space.sluice.prune();
  expect(await space.count("sluice.upload_parts")).toBe(0);
  expect((await service.call("POST", `/api/drafts/${draft.draft}/preview`, { table: "t" })).status).toBe(404);
});

test("a sheet can be chosen, and a wider gate holds for that file alone", async () => {
  const space = await workspace("create table t (id int, amount int)");
  const service = await serve(space);
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.json_to_sheet([1, 2, 3, 4].map((id) => ({ id, amount: 0 }))), "Plan");
  utils.book_append_sheet(book, utils.json_to_sheet([5, 6, "many"].map((amount, id) => ({ id, amount }))), "Actual");
  const draft = await drafted(service, write(book, { type: "buffer" }), "a.xlsx");
  expect((await draft.load({ table: "t", sheet: "Actual" })).status).toBe("failed");
  expect((await draft.load({ table: "t", sheet: "Actual", maxHeld: 0.5 })).rows).toMatchObject({ loaded: 2, held: 1 });
  expect((await service.load("id,amount\n7,7\n8,8\n9,many\n")).rows).toMatchObject({ loaded: 0, blocked: 2 });
});

test("a stored pipeline keeps its routes, and a route's rules hold for a file onboarded onto its table", async () => {
  const space = await workspace("create table t (id int, amount int); create table refunds (id int, amount int)");
  const routes = [{ when: "id > 100", to: { table: "refunds", rules: [{ column: "amount", max: 50 }] } }];
  const files = [space.write("first.csv", "id,amount\n1,1\n101,1\n")];
  await space.sluice.run({ version: 1, name: "t", target: { table: "t" }, routes }, { files });
  const service = await serve(space);
  await service.load("id,amount\n2,2\n102,2\n");
  expect(await space.column("select id from refunds order by id")).toEqual(["101", "102"]);

  const draft = await drafted(service, "id,amount\n3,3\n4,99\n");
  expect((await draft.load({ table: "refunds", maxHeld: 0.5 })).rows).toMatchObject({ loaded: 1, held: 1 });
  await service.load("id,amount\n5,5\n105,5\n");
  expect(await space.column("select id from t order by id")).toEqual(["1", "2", "5"]);
});

test("a model is asked once for a draft, and a run's calls show in its trace and the costs", async () => {
  const steps = [{ op: "number" }, { op: "scale", by: "0.01" }];
  const model = await scriptedModel(() =>
    submit({ columns: [{ target: "zeta", from: ["f2"], steps, confidence: 0.95, reason: "cents" }] }),
  );
  const env = { ...model.env, SLUICE_MODEL: MODELS.anthropic };
  const space = await workspace("create table t (id int, zeta numeric not null, note text)", { env });
  const service = await serve(space);
  const draft = await drafted(
    service,
    csv("id,f2,f3", 40, (n) => `${n},${n}50,w${n}`),
  );
  const choices = { table: "t", matches: [{ target: "note", source: "f3" }] };
  expect((await draft.preview({ table: "t" })).cost.calls).toBe(1);
  expect((await draft.preview(choices)).cost.calls).toBe(0);
  await draft.load(choices);
  expect([model.requests.length, await space.rows("select * from t where id = 2")]).toEqual([1, [["2", "2.5", "w2"]]]);

  const { run } = await service.load(csv("k,f2,x,y,z", 40, (n) => `${n},${n}50,a,b,c`));
  expect((await service.get(`/runs/${run}/trace`)).items).toMatchObject([{ stage: "map", inputTokens: 1000 }]);
  expect((await service.get("/costs?by=model")).items).toMatchObject([{ group: MODELS.anthropic, calls: 2 }]);
});

test("a preview says that a file which is in the table will be skipped", async () => {
  const space = await workspace("create table t (id int)");
  const draft = await drafted(await serve(space), "id\n1\n");
  expect((await draft.preview({ table: "t" })).warnings).toEqual([]);
  await space.load("id\n1\n");
  expect((await draft.preview({ table: "t" })).warnings).toEqual([expect.stringContaining("will be skipped")]);
});
