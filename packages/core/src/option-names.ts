// A misspelt option would quietly take its default, so each public function checks the names that it is given.

import type { Warning, WarningOptions } from "./errors";

/** Every name of an options type. The type checker refuses a list that lacks a name or has one too many. */
export type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

export const WARNING_OPTIONS: OptionNames<WarningOptions> = { onWarning: true };

const printed = new Set<string>();

/** A warning for each option that `caller` does not know. An option that is `undefined` counts as not given. */
export function unknownOptions(caller: string, options: object | undefined, known: object): Warning[] {
  return Object.entries(options ?? {}).flatMap(([name, value]): Warning[] => {
    if (value === undefined || Object.hasOwn(known, name)) return [];
    const names = Object.keys(known);
    const nearest = nearestName(name, names);
    const advice = nearest ? `Did you mean "${nearest}"?` : `Its options are ${names.join(", ")}`;
    return [{ code: "INVALID_ARGUMENT", message: `${caller} has no option "${name}". ${advice}` }];
  });
}

/** Reports unknown options to `options.onWarning`, or else to the console, once for each message. */
export function warnOfUnknownOptions(caller: string, options: object | undefined, known: object): void {
  for (const warning of unknownOptions(caller, options, known)) warnOrPrint(options as WarningOptions, warning);
}

/** For a warning that must be seen even by a caller that gave no `onWarning`. */
export function warnOrPrint({ onWarning }: WarningOptions, warning: Warning): void {
  if (typeof onWarning === "function") onWarning(warning);
  else if (!printed.has(warning.message)) {
    printed.add(warning.message);
    console.warn(`unity-asset-kit: ${warning.message}`);
  }
}

/** Picks the options that another public function knows, so that passing them on causes no warning. */
export function pickOptions<Options>(options: NoInfer<Options>, known: OptionNames<Options>): Options {
  return Object.fromEntries(
    Object.entries(options as object).filter(([name]) => Object.hasOwn(known, name)),
  ) as Options;
}

function nearestName(name: string, names: readonly string[]): string | undefined {
  let [nearest, least]: [string | undefined, number] = [undefined, Math.max(2, name.length / 3) + 0.5];
  for (const candidate of names) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least && distance < name.length) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}
