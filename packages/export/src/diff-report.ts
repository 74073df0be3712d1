import type { Difference, Growth } from "@unity-asset-kit/compare";
import { type OptionNames, type WarningOptions, warnOfUnknownOptions } from "@unity-asset-kit/core";

/**
 * What a report shows besides the differences.
 *
 * @example
 * await diffReport(diff(before, after), { title: "1.2 to 1.3", growth: measureGrowth(before, after) });
 */
export interface DiffReportOptions extends WarningOptions {
  title?: string;
  /** The result of `measureGrowth`, for the tables of growth by class and by file. */
  growth?: Growth;
}

const DIFF_REPORT_OPTIONS: OptionNames<DiffReportOptions> = { title: true, growth: true, onWarning: true };

/**
 * The result of `diff` as one HTML page, with the old and the new pictures side by side. The page has no scripts and
 * fetches nothing. Both environments must still be open.
 *
 * @example
 * await writeFile("report.html", await diffReport(diff(before, after)));
 */
export async function diffReport(differences: readonly Difference[], options: DiffReportOptions = {}): Promise<string> {
  warnOfUnknownOptions("diffReport", options, DIFF_REPORT_OPTIONS);
  const { title = "Differences", growth, onWarning } = options;
  // Loaded only now, because it brings the texture decoders.
  return (await import("./report/page")).reportPage(differences, title, growth, { onWarning });
}
