import fc from "fast-check";
import { expect, test } from "vitest";
import { createClassifier } from "../../../src/agents/classify/agent.js";
import { EXAMPLES, matters, taskOf } from "./tickets.js";

const classify = (texts, changes = {}) => createClassifier(taskOf(changes), null).classify(texts);
/** The labels that would be loaded, and null for a question. */
const loaded = async (texts, changes = {}) =>
  (await classify(texts, changes)).map(({ label, confidence }) => (confidence >= 0.85 ? label : null));
const reviewed = (text, label) => ({ text, label, reviewed: true });

test.each([
  ["my parcel is late", "delivery"],
  ["I was charged twice", "billing"],
  ["REFUND please!", "billing"],
  ["Billing", "billing"],
  ["refund for a late parcel", null],
  ["the parcel is not late", null],
  ["the late show with a famous host", null],
  ["it is the one and only", null],
])("from descriptions alone, %j is %s", async (text, label) => {
  expect(await loaded([text])).toEqual([label]);
});

test.each([
  [{ a: "verspätete oder verlorene Pakete", b: "Rechnungen" }, "Mein Paket ist verspätet"],
  [{ a: "задержка посылки", b: "возврат денег" }, "Где моя посылка?"],
  [{ a: "荷物の配送", b: "請求と返金" }, "荷物の配送は？"],
])("descriptions work in other languages (%#)", async (labels, text) => {
  expect(await loaded([text], { labels })).toEqual(["a"]);
});

test("a text that is a label's own name has that label, unless an example says otherwise", async () => {
  const labels = { other: "anything else", A: "", refund: "money back", "refund request": "asks for money back" };
  expect(await loaded(["Other", "a", "refund"], { labels })).toEqual(["other", "A", "refund"]);
  const examples = [{ text: "refund", label: "refund request", reviewed: false }];
  expect(await loaded(["refund"], { labels, examples })).toEqual(["refund request"]);
});

test("a shared word, a chance word or a negated one decides nothing", async () => {
  const labels = { red: "the red team", blue: "the blue team" };
  const texts = ["matter number 7", "the green team", "red wine", "not red", "for the red team"];
  expect(await loaded(texts, { labels })).toEqual([null, null, null, null, "red"]);
  const urgency = { urgent: "needs action", calm: "not urgent" };
  expect(await loaded(["this is not urgent"], { labels: urgency })).not.toEqual(["urgent"]);
});

test("text with no evidence has no label", async () => {
  const none = { label: null, confidence: 0, runnersUp: [], by: "builtin" };
  expect(await classify(["", "  ", "ʘʘʘ"])).toEqual([none, none, none]);
});

test("examples teach new words, through typos, and leave the descriptions in force", async () => {
  const texts = ["the courrier never came", "invoice too high", "my parcel is late", "Hello, the soup is cold"];
  expect(await loaded(texts, { examples: EXAMPLES })).toEqual(["delivery", "billing", "delivery", null]);
});

test("a text of two minds names its runner-up", async () => {
  const [verdict] = await classify(["the courier never came and the invoice is too high"], { examples: EXAMPLES });
  expect(verdict.confidence).toBeLessThan(0.85);
  expect([verdict.label, verdict.runnersUp[0].label].sort()).toEqual(["billing", "delivery"]);
});

test("answers about some texts do not spread to others that only share their form", async () => {
  const texts = matters(40);
  for (const labelOf of [() => "billing", (n) => (n % 2 ? "billing" : "delivery")]) {
    const examples = texts.slice(0, 10).map((text, n) => reviewed(text, labelOf(n)));
    expect(new Set(await loaded(texts.slice(10), { examples }))).toEqual(new Set([null]));
  }
});

test("examples with labels given at random make it sure of nothing", async () => {
  const draws = fc.sample(fc.nat(), { numRuns: 400, seed: 1 });
  const words = EXAMPLES.flatMap(({ text }) => text.split(" "));
  const texts = fc.sample(fc.shuffledSubarray(words, { minLength: 5, maxLength: 5 }), { numRuns: 400, seed: 2 });
  const all = texts.map((text, n) => reviewed(text.join(" "), draws[n] % 2 ? "billing" : "delivery"));
  const fresh = all.slice(300).map(({ text }) => text);
  expect((await loaded(fresh, { examples: all.slice(0, 300) })).filter(Boolean)).toEqual([]);
});

test("the latest review of a text holds, over the file and the description", async () => {
  const text = "my parcel is late";
  const examples = [
    reviewed(text, "delivery"),
    reviewed(text, "billing"),
    { text, label: "delivery", reviewed: false },
  ];
  const certain = { label: "billing", confidence: 1 };
  expect(await classify([text, "My  parcel is LATE "], { examples })).toMatchObject([certain, certain]);
});

test("a text that the examples file labels two ways is a question", async () => {
  const examples = ["delivery", "billing"].map((label) => ({ text: "help", label, reviewed: false }));
  expect(await classify(["help"], { examples })).toMatchObject([{ confidence: 0.5, runnersUp: [{ confidence: 0.5 }] }]);
});

test("examples of an unknown label are left out, with a note", async () => {
  const classifier = createClassifier(taskOf({ examples: [reviewed("qqq", "constructor")] }), null);
  expect(await classifier.classify(["qqq"])).toMatchObject([{ label: null }]);
  expect(classifier.notes).toEqual(['Left out: 1 example of no known label ("constructor").']);
});

test("random text is never sure, its chances add up to 1 at most, and the order of texts is of no account", async () => {
  const texts = (["grapheme", "grapheme-ascii", "binary"] as const).flatMap((unit) =>
    fc.sample(fc.string({ unit, maxLength: 60, size: "max" }), { numRuns: 300, seed: 3 }),
  );
  const verdicts = await classify(texts, { examples: EXAMPLES });
  for (const { confidence, runnersUp } of verdicts) {
    expect(confidence).toBeLessThan(0.85);
    expect(runnersUp.reduce((sum, each) => sum + each.confidence, confidence)).toBeLessThanOrEqual(1);
  }
  expect(await classify(texts.toReversed(), { examples: EXAMPLES })).toEqual(verdicts.toReversed());
});
