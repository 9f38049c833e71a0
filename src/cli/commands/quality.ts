import type { Command } from "commander";
import { act, EXIT } from "../action.js";
import { toCount } from "../flags.js";
import { renderQuality } from "../render/quality.js";

export function addQualityCommand(program: Command): void {
  program
    .command("quality")
    .description("show a pipeline's score and volume by run, its open findings and its freshness")
    .argument("<pipeline>", "a pipeline file, or the name of a pipeline or table")
    .option("--limit <n>", "how many runs (default: 14)", toCount)
    .action((pipeline: string, flags, command) =>
      act(command, async ({ sluice }) => {
        const quality = await sluice.quality(pipeline, flags);
        return {
          json: quality,
          text: () => renderQuality(quality),
          exit: quality.freshness.fails ? EXIT.failed : EXIT.ok,
        };
      }),
    );
}
