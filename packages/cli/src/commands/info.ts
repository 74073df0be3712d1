import type { UnityObject } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import {
  describeGames,
  type FileNode,
  findDuplicates,
  type GameInfo,
  largestObjects,
  sizesByClass,
} from "@unity-asset-kit/environment";
import type { Command } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, selectObjects } from "../filter-flags";
import { parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { writeText } from "../output";
import { counted } from "../report";
import {
  classSizeLines,
  duplicateJson,
  duplicateLines,
  largestJson,
  largestLines,
  wastedSizeOf,
} from "../space-report";
import { type Column, tableLines } from "../table";

interface Flags extends FilterFlags, LoadFlags {
  crc?: boolean;
  sizes?: boolean;
  duplicates?: boolean;
  json?: boolean;
  output?: string;
}

interface TypeTotal {
  type: string;
  count: number;
  size: number;
}

/** How many of the largest objects, and of the most wasteful duplicates, are shown. `list` shows any number. */
const SHOWN = 10;

const FILE_COLUMNS: Column[] = [
  { title: "FILE" },
  { title: "KIND" },
  { title: "UNITY" },
  { title: "COMPRESSION" },
  { title: "SIZE", alignRight: true },
  { title: "OBJECTS", alignRight: true },
];

const CRC_COLUMN: Column = { title: "CRC", alignRight: true };

const TYPE_COLUMNS: Column[] = [
  { title: "TYPE" },
  { title: "COUNT", alignRight: true },
  { title: "SIZE", alignRight: true },
];

export function define(command: Command): void {
  command
    .option("--crc", "show each bundle's CRC checksum, which means reading the whole bundle")
    .option("--sizes", "also count the data in .resS and .resource files, and show the ten largest objects")
    .option("--duplicates", "show the bytes wasted by objects that are stored in several bundles")
    .option("--json", "print everything as one JSON object")
    .option("-o, --output <file>", "write to this file instead of stdout", parsePath);
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(info)
    .addHelpText(
      "after",
      examples(
        ["info game.apk", "The files inside, and how many objects of each class"],
        ['info Game_Data --path "assets/ui/*"', "Count only some objects"],
        ["info bundles --sizes --duplicates", "What takes the space"],
        ["info game.bundle --json", "For a script"],
      ),
    );
}

function info(paths: string[], flags: Flags): Promise<void> {
  return withEnvironment(paths, flags, (env) => {
    const chosen = selectObjects(env, flags);
    const sizes = flags.sizes && { classes: sizesByClass(chosen), largest: largestObjects(chosen, SHOWN) };
    const duplicates = flags.duplicates && findDuplicates(chosen);
    const types = (sizes ? [...sizes.classes] : totalsByType(chosen)).sort(commonestFirst);
    const games = describeGames(env);
    if (flags.json) {
      const files = env.inputs.map((node) => describeFile(node, flags));
      const space = {
        ...(sizes && { largest: sizes.largest.map(largestJson) }),
        ...(duplicates && { wastedSize: wastedSizeOf(duplicates), duplicates: duplicates.map(duplicateJson) }),
      };
      return writeText([`${toJson({ files, objects: chosen.length, types, games, ...space })}\n`], flags.output, paths);
    }
    const typeRows = types.map(({ type, count, size }) => [type, String(count), String(size)]);
    const pieces = [
      ...games.flatMap(gameLines),
      ...tableLines(flags.crc ? [...FILE_COLUMNS, CRC_COLUMN] : FILE_COLUMNS, [...fileRows(env.inputs, "", flags)]),
      "\n",
      ...(chosen.length === 0 ? [] : sizes ? classSizeLines(sizes.classes) : tableLines(TYPE_COLUMNS, typeRows)),
      `${counted(chosen.length, "object")}\n`,
      ...(sizes && chosen.length > 0 ? ["\n", ...largestLines(sizes.largest)] : []),
      ...(duplicates ? ["\n", ...duplicateLines(duplicates, SHOWN)] : []),
    ];
    writeText(pieces, flags.output, paths);
  });
}

const commonestFirst = (a: TypeTotal, b: TypeTotal): number => b.count - a.count || (a.type < b.type ? -1 : 1);

function totalsByType(objects: readonly UnityObject[]): TypeTotal[] {
  const totals = new Map<string, TypeTotal>();
  for (const { type, byteSize } of objects) {
    const total = totals.get(type) ?? { type, count: 0, size: 0 };
    total.count++;
    total.size += byteSize;
    totals.set(type, total);
  }
  return [...totals.values()];
}

function describeFile(node: FileNode, flags: Flags): object {
  const { name, path, kind, size, formatVersion, unityVersion, compression, file } = node;
  const content = { platform: file?.platform, externals: file?.externals, objects: file?.objects.length };
  const members = node.members.map((member) => describeFile(member, flags));
  const crc = flags.crc ? node.crc() : undefined;
  return { name, path, kind, size, formatVersion, unityVersion, compression, crc, ...content, members };
}

function gameLines(game: GameInfo): string[] {
  const facts: [string, string | undefined][] = [
    ["Product", game.product],
    ["Company", game.company],
    ["Version", game.version],
    ["Engine", `${game.engine} ${game.engineVersion ?? ""}`],
    ["Platform", game.platform],
    ["Scripting", game.scripting],
    ...(game.scenes ?? []).map((scene, index): [string, string] => [`Scene ${index}`, scene]),
  ];
  const rows = facts.map(([label, value]) => [label, value ?? "unknown"]);
  return [...tableLines([{ title: "GAME" }, { title: game.file }], rows), "\n"];
}

function* fileRows(nodes: readonly FileNode[], indent: string, flags: Flags): Generator<string[]> {
  for (const node of nodes) {
    const { name, path, kind, formatVersion, unityVersion, compression, size, file, members } = node;
    yield [
      indent ? indent + name : path,
      formatVersion === undefined ? kind : `${kind} ${formatVersion}`,
      unityVersion ?? "",
      compression.join(","),
      String(size),
      String(file?.objects.length ?? ""),
      ...(flags.crc ? [String(node.crc() ?? "")] : []),
    ];
    yield* fileRows(members, `${indent}  `, flags);
  }
}
