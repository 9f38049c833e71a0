import { expect, it } from "vitest";
import { workspace } from "../support/workspace.js";

it("makes no column of a header's last delimiter, until a file has a value there", async () => {
  const space = await workspace();
  const named = "select column_name from information_schema.columns where table_name = 't' and column_name !~ '^_'";
  await space.load("id,note,\n1,a,\n2,b,\n");
  await space.load("id,note,\n3,c,\n4,d,\n");
  expect((await space.rows(named)).flat().sort()).toEqual(["id", "note"]);
  await space.load("id,note,\n5,e,late\n6,f,\n");
  expect(await space.rows("select id, column_3 from t where column_3 is not null")).toEqual([["5", "late"]]);
});
