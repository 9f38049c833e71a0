import type { Command } from "commander";
import type { SuggestOptions } from "../../run/quality/suggest-rules.js";
import { SluiceError } from "../../spec/errors.js";
import { isPipelinePath } from "../../spec/pipeline-path.js";
import { act } from "../action.js";
import { optionsOf, withAnswers, withModel, withReading } from "../flags.js";
import { renderRules, renderSuggestions } from "../render/rules.js";
import { printable } from "../render/terminal.js";

export function addRuleCommands(program: Command): void {
  const rules = program.command("rules").description("list, propose and drop data quality rules");
  rules
    .command("list", { isDefault: true })
    .description("the rules that apply, written and learnt")
    .argument("[file|name]", "a pipeline; default: all, as they last ran")
    .action((name: string | undefined, _, command) =>
      act(command, async ({ sluice }) => {
        const listed = await sluice.rules.list(name);
        return { json: listed, text: () => renderRules(listed) };
      }),
    );

  const suggest = rules
    .command("suggest")
    .description("propose rules, try them on a file, and queue them for review; loads nothing")
    .argument("<pipeline|file>", "a pipeline file, or with --table a data file")
    .argument("[file]", "default: the last of the pipeline's source files")
    .option("--table <name>", "the table that `load` fills with such files")
    .option("--say <text>", "what is true of good rows, in your own words; needs a model");
  withReading(withModel(withAnswers(suggest))).action((first: string, file: string | undefined, flags, command) =>
    act(command, async ({ sluice }) => {
      if (file === undefined ? flags.table === undefined && !isPipelinePath(first) : flags.table !== undefined)
        throw new SluiceError("usage", "give either a pipeline, or one data file and its table", {
          remedy: "Use: sluice rules suggest PIPELINE [FILE], or FILE --table NAME",
        });
      const subject = flags.table === undefined ? { pipeline: first, file } : { file: first };
      const result = await sluice.rules.suggest({ ...optionsOf<SuggestOptions>(flags), ...subject });
      return { json: result, text: () => renderSuggestions(result) };
    }),
  );

  rules
    .command("drop <id>")
    .description("forget a learnt rule")
    .action((id: string, _, command) =>
      act(command, async ({ sluice }) => {
        const dropped = await sluice.rules.drop(id);
        const said = `Dropped the rule that ${dropped.text}. To load rows that it held: sluice replay RUN`;
        return { json: dropped, text: () => [printable(said)] };
      }),
    );
}
