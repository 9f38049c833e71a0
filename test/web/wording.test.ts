import { expect, test } from "vitest";
import { capitalised, forPage } from "../../src/web/wording.js";

test.each([
  [
    "None was loaded. Correct the file, or raise the limit with --max-held.",
    "None was loaded. Correct the file.",
    true,
  ],
  ["Dates were read day first. If not, use --dates mdy", "Dates were read day first.", true],
  ["It needs a model (--model). It only guided the matching.", "It needs a model. It only guided the matching.", true],
  [
    "the row may be the header; --header-rows 1 says that it is, and 0 that it is data",
    "the row may be the header",
    true,
  ],
  ["It is not JSON. Add --key, or leave it out.", "It is not JSON.", true],
  ['Read the sheet "a". --sheet reads another.', 'Read the sheet "a".', false],
  ['there is no run "x". See the ids with: sluice runs', 'there is no run "x".', false],
  ["3 keys are missing. See the rows with sluice held. Add them.", "3 keys are missing. Add them.", false],
])("advice for the terminal is left out of: %s", (message, text, needsSetting) => {
  expect(forPage(message)).toEqual({ text, needsSetting });
});

test("the user's own words stay as they are", () => {
  const message = String.raw`"Done. Use --force; \"sluice gate\"" is not a number`;
  expect(forPage(message)).toEqual({ text: message, needsSetting: false });
  for (const named of ["h1.pdf: it is empty.", "price list.csv: it is empty.", "due_date is missing."])
    expect(capitalised(named)).toBe(named);
  expect(capitalised("there is no such draft. Upload it again.")).toBe("There is no such draft. Upload it again.");
});
