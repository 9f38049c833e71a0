import { type Check, type Finding, type MonitorSettings, settingOf } from "../../spec/monitor.js";
import { checkCategories, checkDistribution } from "./distribution.js";
import { FEWEST_LOADS, type Observed, type PastLoad, type Reading, readingOf, readingsOf, timesOf } from "./history.js";
import { checkMean, checkNulls, checkVolume } from "./levels.js";
import { findUnitChange } from "./units.js";

export interface Anomaly extends Finding {
  /** For a change of unit: by what the values have been multiplied. */
  factor?: number;
}

/** The most telling first. */
const VALUE_CHECKS = [
  ["categories", checkCategories],
  ["mean", checkMean],
  ["distribution", checkDistribution],
] as const;

/** How a file is unlike its source's earlier loads, which are given with the oldest first. */
export function compareWithHistory(file: Observed, history: PastLoad[], settings: MonitorSettings = {}): Anomaly[] {
  const { rows, sampled } = file.profile;
  const columns = sampled === 0 ? [] : file.profile.columns.filter(({ name }) => !settings.ignore?.includes(name));
  const times = timesOf([...history, file]);
  const tests = columns.length + 2 * columns.filter(({ numbers, categories }) => numbers ?? categories).length;

  const run = (check: Check, column: string | null, test: (threshold: number) => string | null): Anomaly[] => {
    const { action, threshold } = settingOf(settings, check);
    if (action === "off" || history.length < FEWEST_LOADS) return [];
    const message = test(threshold);
    return message === null ? [] : [{ check, column, action, message }];
  };
  const ofColumns = columns.flatMap((column) => {
    const present = readingOf(column, sampled, times.at(-1) ?? 0, []);
    const past = readingsOf(history, times, column.name);
    const ofValues = [
      ...checkUnits(present, past, settings),
      ...VALUE_CHECKS.flatMap(([check, test]) =>
        run(check, column.name, (threshold) => test({ present, past, threshold, tests })),
      ),
    ];
    // One change sets off several tests, and is said once.
    const [first] = ofValues;
    const { action } = ofValues.find((finding) => finding.action === "stop") ?? first ?? {};
    return [
      ...(first && action ? [{ ...first, action }] : []),
      ...run("nulls", column.name, (threshold) => checkNulls({ present, past, threshold, tests })),
    ];
  });
  return [...ofColumns, ...run("volume", null, (threshold) => checkVolume(rows, history, times, threshold))];
}

function checkUnits(present: Reading, past: Reading[], settings: MonitorSettings): Anomaly[] {
  const { action } = settingOf(settings, "units");
  const change = action !== "off" && findUnitChange(present, past);
  if (!change) return [];
  const { message, factor, isSure } = change;
  return [{ check: "units", column: present.name, action: isSure ? action : "warn", message, factor }];
}
