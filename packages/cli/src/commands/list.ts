import { anyGlob, type ByteProducer, baseName, scriptNameOf, type UnityObject } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import type { Environment } from "@unity-asset-kit/environment";
import { describeNoMatch, findDuplicates, largestObjects, sizeOf } from "@unity-asset-kit/environment";
import { type Command, Option } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, hasFilters, selectObjects } from "../filter-flags";
import { parseCount, parsePath } from "../flag-values";
import { treeJsonLines, treeLines, treeRows } from "../graph/tree";
import { jsonListing } from "../json-listing";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { writeText } from "../output";
import { reportNote } from "../report";
import { prepareForShortRun } from "../short-run";
import { duplicateJson, duplicateLines, SIZE_COLUMNS, sizeCells } from "../space-report";
import { type Column, tableLines } from "../table";

interface Flags extends FilterFlags, LoadFlags {
  json?: boolean;
  tree?: boolean;
  assets?: boolean;
  sizes?: boolean;
  largest?: number;
  duplicates?: boolean;
  addresses?: boolean;
  output?: string;
}

export function define(command: Command): void {
  command
    .option("--json", "print JSON, one object per line")
    .option("--tree", "show the hierarchy of GameObjects, with their components")
    .addOption(
      new Option(
        "--assets",
        "list the assets of a project or .unitypackage with their GUIDs, instead of objects",
      ).conflicts(["tree", "type", "script", "id", "key", "where", "address", "label"]),
    )
    .addOption(
      new Option(
        "--addresses",
        "list the addresses in Addressables catalogs with their labels and bundles, instead of objects",
      ).conflicts(["tree", "assets", "sizes", "largest", "duplicates", "name", "path", "script", "id", "key", "where"]),
    )
    .addOption(
      new Option(
        "--sizes",
        "also show the size of each object's streamed data, which is in .resS and .resource files",
      ).conflicts(["tree", "assets"]),
    )
    .addOption(
      new Option("--largest <count>", "list only this many of the largest objects, counting their streamed data")
        .argParser(parseCount)
        .conflicts(["tree", "assets", "limit"]),
    )
    .addOption(
      new Option(
        "--duplicates",
        "list the objects that are stored in several bundles, and the bytes that this wastes",
      ).conflicts(["tree", "assets", "limit", "sizes", "largest"]),
    )
    .option("-o, --output <file>", "write to this file instead of stdout", parsePath);
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(list)
    .addHelpText(
      "after",
      examples(
        ["list game.bundle", "Every object"],
        ['list Game_Data --type Texture2D,Sprite --name "*logo*"', "Pictures by name, in any letter case"],
        ['list game.apk --path "assets/ui/*" --json', "By container path, for a script"],
        ['list Game_Data --script "TextMeshPro*"', "Scripts by their class"],
        ["list Game_Data --largest 20", "What takes the most space"],
        ["list catalog.json --addresses --label ui", "What an Addressables catalog offers"],
        ["list Main.unity --tree", "A scene as the editor shows it"],
      ),
    );
}

function list(paths: string[], flags: Flags): Promise<void> {
  // A list of addresses needs no bundle.
  const loadFlags = flags.addresses ? { ...flags, address: undefined, label: undefined } : flags;
  return withEnvironment(paths, loadFlags, (env) => {
    if (
      flags.addresses ||
      (!flags.assets && !flags.json && !flags.tree && !hasFilters(flags) && holdsCatalogsOnly(env))
    ) {
      return writeText(addressLines(env, flags), flags.output, paths);
    }
    if (flags.assets || (holdsAssetsOnly(env) && !flags.json && !flags.tree && !hasFilters(flags))) {
      return writeText(assetLines(env, flags), flags.output, paths);
    }
    const objects = selectObjects(env, flags);
    prepareForShortRun(objects.length);
    if (objects.length === 0 && flags.limit !== 0) reportNote(describeNoMatch(env));
    writeText(objectLines(env, objects, flags), flags.output, paths);
  });
}

function objectLines(env: Environment, objects: readonly UnityObject[], flags: Flags): Iterable<string> | ByteProducer {
  if (flags.tree) return tree(objects, flags);
  if (flags.duplicates) {
    const duplicates = findDuplicates(objects);
    return flags.json ? duplicates.map((each) => `${toJson(duplicateJson(each))}\n`) : duplicateLines(duplicates);
  }
  const { largest, sizes = largest !== undefined } = flags;
  const shown = largest === undefined ? objects : largestObjects(objects, largest).map(({ object }) => object);
  return flags.json ? jsonListing(shown, sizes) : table(shown, env.files.length > 1, sizes);
}

/** Many packages have nothing but scripts and media. */
function holdsAssetsOnly(env: Environment): boolean {
  return env.objects.length === 0 && !env.assets[Symbol.iterator]().next().done;
}

function holdsCatalogsOnly(env: Environment): boolean {
  return env.objects.length === 0 && env.addresses.find().length > 0;
}

function addressLines(env: Environment, { address, label, type, limit, json }: Flags): Iterable<string> {
  const isType = anyGlob(type);
  const entries = env.addresses
    .find({ address, label })
    .filter((entry) => isType(entry.type) || isType(entry.type.slice(entry.type.lastIndexOf(".") + 1)))
    .slice(0, limit);
  if (entries.length === 0 && limit !== 0) {
    reportNote(
      env.addresses.find().length > 0
        ? "no address matches the filters"
        : "the input has no Addressables catalog with addresses",
    );
  }
  if (json || entries.length === 0)
    return entries.map((entry) => `${toJson({ ...entry, guid: entry.guid ?? null })}\n`);
  return tableLines(
    [{ title: "ADDRESS" }, { title: "TYPE" }, { title: "LABELS" }, { title: "BUNDLES" }],
    entries.map(({ address, type, labels, bundles }) => {
      const others = bundles.length > 1 ? ` and ${bundles.length - 1} more` : "";
      return [address, type, labels.join(", "), (bundles[0] ?? "") + others];
    }),
  );
}

function assetLines(env: Environment, { name, path, limit, json }: Flags): Iterable<string> {
  const [isName, isPath] = [anyGlob(name), anyGlob(path)];
  const assets = [...env.assets].filter(({ path }) => isPath(path) && isName(baseName(path))).slice(0, limit);
  if (assets.length === 0 && limit !== 0) reportNote("no asset was found. Only projects and packages have assets");
  if (json || assets.length === 0) return assets.map(({ guid, path }) => `${toJson({ guid, path })}\n`);
  return tableLines(
    [{ title: "GUID" }, { title: "PATH" }],
    assets.map(({ guid, path }) => [guid, path]),
  );
}

function tree(objects: readonly UnityObject[], flags: Flags): Iterable<string> {
  const files = [...new Set(objects.map(({ file }) => file))];
  const rows = treeRows(files, hasFilters(flags) ? new Set(objects) : undefined);
  if (rows.length === 0 && objects.length > 0) reportNote("none of the objects is a GameObject or a component of one");
  return flags.json ? treeJsonLines(rows) : treeLines(rows);
}

function table(objects: readonly UnityObject[], withFile: boolean, withSizes: boolean): Iterable<string> {
  if (objects.length === 0) return [];
  const scripts = objects.map(scriptNameOf);
  const withScript = scripts.some((script) => script !== undefined);
  const columns: Column[] = [
    ...(withFile ? [{ title: "FILE" }] : []),
    { title: "PATH ID", alignRight: true },
    { title: "TYPE" },
    ...(withSizes ? SIZE_COLUMNS : SIZE_COLUMNS.slice(0, 1)),
    { title: "NAME" },
    ...(withScript ? [{ title: "SCRIPT" }] : []),
    { title: "CONTAINER PATH" },
  ];
  const rows = objects.map(({ file, pathId, type, byteSize, name, containerPath }, index) => {
    const cells = withSizes
      ? [String(pathId), type, ...sizeCells(sizeOf(objects[index])), name]
      : [String(pathId), type, String(byteSize), name];
    if (withScript) cells.push(scripts[index] ?? "");
    cells.push(containerPath ?? "");
    return withFile ? [file.path, ...cells] : cells;
  });
  return tableLines(columns, rows);
}
