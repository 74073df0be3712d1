import type { Difference, Growth } from "@unity-asset-kit/compare";
import { type OptionNames, type WarningOptions, warnOfUnknownOptions } from "@unity-asset-kit/core";

/**
 * The options of {@link diffReport}.
 *
 * @example
 * await diffReport(diff(before, after), { title: "1.2 to 1.3", growth: measureGrowth(before, after) });
 */
export interface DiffReportOptions extends WarningOptions {
  /** The title and heading of the page. The default is "Differences". */
  title?: string;
  /**
   * The result of {@link unity-asset-kit!measureGrowth | measureGrowth}. With it, the page starts with tables of the
   * growth by class and by file.
   */
  growth?: Growth;
}

const DIFF_REPORT_OPTIONS: OptionNames<DiffReportOptions> = { title: true, growth: true, onWarning: true };

/**
 * Turns the result of {@link unity-asset-kit!diff | diff} into one HTML page, which shows the changed fields, and the
 * old and new pictures side
 * by side. The page has no scripts and fetches nothing. Both environments must still be open.
 *
 * To stay small enough for a browser, the page shows at most 5,000 pictures and 5,000 other objects, 20 fields of each,
 * and about 48 MB of picture data. It says what it leaves out. A picture that cannot be decoded causes a warning.
 *
 * @example
 * await writeFile("report.html", await diffReport(diff(before, after)));
 */
export async function diffReport(differences: readonly Difference[], options: DiffReportOptions = {}): Promise<string> {
  warnOfUnknownOptions("diffReport", options, DIFF_REPORT_OPTIONS);
  const { title = "Differences", growth, onWarning } = options;
  // Imported lazily, because the report needs the texture decoders.
  return (await import("./report/page")).reportPage(differences, title, growth, { onWarning });
}
