import { anyGlob, fileSetOf, type UnityObject } from "@unity-asset-kit/core";
import {
  dependenciesOf,
  describeNoMatch,
  type Environment,
  filesWithoutObjects,
  isBroken,
  type Link,
  type LinkRun,
  linkRunsOf,
  referrersOf,
} from "@unity-asset-kit/environment";
import { type Command, Option } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, hasFilters, selectObjects } from "../filter-flags";
import { parsePath } from "../flag-values";
import { fileDot, linkDot } from "../graph/dot";
import { fileLinks } from "../graph/file-links";
import { fileJson, linkJson } from "../graph/json";
import { fileSummary, linkSummary } from "../graph/summary";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { writeText } from "../output";
import { counted, reportFailure, reportNote } from "../report";
import { prepareForShortRun } from "../short-run";

interface Flags extends FilterFlags, LoadFlags {
  format?: "summary" | "json" | "dot";
  json?: boolean;
  by?: "object" | "file";
  reverse?: boolean;
  transitive?: boolean;
  missing?: boolean;
  output?: string;
}

export function define(command: Command): void {
  command
    .addOption(
      new Option(
        "--format <format>",
        "print a text summary, JSON or a Graphviz graph (default: by the extension of -o, or else summary)",
      ).choices(["summary", "json", "dot"]),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .addOption(
      new Option("--by <unit>", "show references between objects or between files (default: object)").choices([
        "object",
        "file",
      ]),
    )
    .option("--reverse", "show what refers to the chosen objects, instead of what they refer to")
    .option("--transitive", "also follow the references of every object that is reached")
    .option("--missing", "show only broken references. With --strict, exit with 1 if there are any")
    .option("-o, --output <file>", "write to this file instead of stdout", parsePath);
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(deps)
    .addHelpText(
      "after",
      examples(
        ["deps bundles/ --by file", "Which bundle needs which"],
        ["deps game.bundle --name Player --transitive --format dot", "All that an object needs, for Graphviz"],
        ['deps MyProject --path "*/logo.png" --reverse', "What uses a picture"],
        ["deps MyProject --missing", "Missing scripts, files and objects"],
      ),
    );
}

function deps(paths: string[], flags: Flags): Promise<void> {
  return withEnvironment(paths, flags, (env) => {
    const objects = selectObjects(env, flags);
    prepareForShortRun(objects.length);
    const show = <Item extends Link | LinkRun>(all: Item[], render: (items: Item[]) => Iterable<string>): void => {
      const items = flags.missing ? all.filter(isBroken) : all;
      if (objects.length === 0 && all.length === 0) reportNote(describeNoMatch(env));
      else if (items.length === 0) reportNote(flags.missing ? "no broken references" : "no references");
      writeText(render(items), flags.output, paths);
      if (!flags.missing || !flags.strict || items.length === 0) return;
      const count = items.reduce((sum, item) => sum + ("count" in item ? item.count : 1), 0);
      reportFailure(counted(count, "broken reference"));
    };
    if (flags.by === "file") show(findRuns(env, objects, flags), (runs) => renderFiles(env, runs, flags));
    else show(findLinks(env, objects, flags), (links) => renderLinks(links, flags));
  });
}

function findLinks(env: Environment, objects: readonly UnityObject[], flags: Flags): Link[] {
  const { reverse, transitive, path, ...others } = flags;
  // Without filters, both directions give the same references, and --reverse changes only their grouping.
  if (!reverse || !hasFilters(flags)) return dependenciesOf(objects, { transitive });
  // A project's scripts and media, and missing files, have no objects. So --path is matched against the files too.
  const files = path && !hasFilters(others) ? filesWithoutObjects(env).filter(anyGlob(path)) : [];
  return referrersOf(env, [...objects, ...files], { transitive });
}

function findRuns(env: Environment, objects: readonly UnityObject[], flags: Flags): LinkRun[] {
  if (flags.transitive || (flags.reverse && hasFilters(flags))) {
    return findLinks(env, objects, flags).map(({ from, file, status }) => ({ from, file, status, count: 1 }));
  }
  return linkRunsOf(objects);
}

function formatOf({ format, json, output = "" }: Flags): string | undefined {
  return format ?? (json ? "json" : /\.(json|dot)$/i.exec(output)?.[1].toLowerCase());
}

function renderLinks(links: readonly Link[], flags: Flags): Iterable<string> {
  const format = formatOf(flags);
  return format === "json"
    ? linkJson(links)
    : format === "dot"
      ? linkDot(links)
      : linkSummary(links, flags.reverse === true);
}

function renderFiles(env: Environment, runs: readonly LinkRun[], flags: Flags): Iterable<string> {
  const format = formatOf(flags);
  const files = fileLinks(runs, env.files.length > 0 ? fileSetOf(env.files[0]).openFiles : []);
  if (files.length === 0 && runs.length > 0) reportNote("no references between files");
  return format === "json"
    ? fileJson(files)
    : format === "dot"
      ? fileDot(files)
      : fileSummary(files, flags.reverse === true);
}
