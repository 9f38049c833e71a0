import { describe, expect, it } from "vitest";
import { read } from "../text/read.js";

describe("a line break that is not quoted", () => {
  const text = "id,net,memo\n1,2.50,paid\n2,3.50,call the\nbuyer first\n3,4.50,paid\n";

  it.each([7, 30, 65_536])("holds both halves of its row, in chunks of %i bytes", async (chunkBytes) => {
    const table = await read(text, {}, chunkBytes);
    expect(table.held).toEqual([3, 4]);
    expect(table.faults[0].message).toContain("may go on in line 4");
  });

  it("is not suspected of a row that is only short, or of headings", async () => {
    expect((await read(text.replace("buyer first", "9,1.00"))).held).toEqual([4]);
    expect((await read(text.replace("memo\n", "memo\nfirst group\n"))).sound).toHaveLength(3);
  });
});

describe("a first row of a word and numbers", () => {
  it.each([
    "probe,10,20,30\na,1.5,2.5,3.1\nb,1.2,2.2,3.3\n",
    "date,5,10,25\n2024-01-01,7,3,9\n2024-01-02,8,1,4\n",
    "product,36,38,42\nboot,7,3,9\nclog,8,1,4\n",
  ])("is the header of %j", async (text) => {
    expect(await read(text)).toMatchObject({ hasHeader: true, lines: [2, 3], held: [] });
  });

  it("is held when it could be either, until a flag says", async () => {
    const text = "probe,10,20,30\na,15,25,31\nb,12,22,33\n";
    expect(await read(text)).toMatchObject({ hasHeader: false, held: [1] });
    expect(await read(text, { headerRows: 0 })).toMatchObject({ lines: [1, 2, 3], held: [] });
    expect((await read(text, { headerRows: 1 })).columns).toEqual(["probe", "10", "20", "30"]);
  });

  it("is data when the others are like it", async () => {
    expect(await read("Al,10,20,30\nBo,15,25,35\nCy,7,3,9\n")).toMatchObject({ hasHeader: false, held: [] });
  });
});

describe("a header that is one cell short", () => {
  it.each([
    '"mass","legs"\n"ant",0.5,6\n"cat",4.25,4\n',
    '"mass" "legs"\n"1" 0.5 6\n"2" 4.25 4\n',
    "run1\trun2\nabc\t5\t6\nxyz\t4\t4\n",
  ])("has row names in %j", async (text) => {
    const table = await read(text);
    expect(table).toMatchObject({ held: [], columns: ["", expect.any(String), expect.any(String)] });
    expect(table.warnings).toContain("row names");
  });

  it.each(['"fruit","kilos"\n"fig",1,50\n"plum",2,75\n', "fruit\tkilos\nfig\t1\t50\nplum\t2\t75\n"])(
    "holds the rows of %j",
    async (text) => expect((await read(text)).held).toEqual([2, 3]),
  );
});

describe("lines of two numbers around a comma", () => {
  it.each(["net\n1,5\n2,75\n", "12,50\n7,05\n130,00\n", "1.250,50\n7,25\n"])("are one column in %j", async (text) => {
    expect((await read(text)).columns).toHaveLength(1);
  });

  it("are two columns otherwise, with a warning that names the other reading", async () => {
    expect(await read("4,5\n2,75\n")).toMatchObject({
      delimiter: ",",
      warnings: expect.stringContaining("decimal mark"),
    });
    expect((await read("2023,12\n2024,01\n")).columns).toHaveLength(2);
    expect((await read("4,5\n2,75\n", { delimiter: ";" })).rows).toEqual([["4,5"], ["2,75"]]);
  });
});

it("passes over a row of units that has only a dash", async () => {
  expect(await read("id,item,units\n,,-\n1,fig,3\n2,plum,4\n")).toMatchObject({ lines: [3, 4], held: [] });
});

it.each([9, 65_536])("holds a last line that ends inside its number, in chunks of %i bytes", async (chunkBytes) => {
  const text = `item,net\n${"fig,120.50\n".repeat(12)}plum,`;
  expect((await read(`${text}4`, {}, chunkBytes)).held).toEqual([14]);
  for (const end of ["4\n", "4\r", "450.25"]) expect((await read(text + end, {}, chunkBytes)).held).toEqual([]);
});
