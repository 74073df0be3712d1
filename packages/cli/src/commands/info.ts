import { toJson } from "@unity-asset-kit/decode/dump";
import { describeGames, type Environment, type FileNode, type GameInfo } from "@unity-asset-kit/environment";
import type { Command } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, selectObjects } from "../filter-flags";
import { parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { writeText } from "../output";
import { counted } from "../report";
import { type Column, tableLines } from "../table";

interface Flags extends FilterFlags, LoadFlags {
  crc?: boolean;
  json?: boolean;
  output?: string;
}

interface TypeTotal {
  type: string;
  count: number;
  size: number;
}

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
    .option("--crc", "each bundle's CRC, which takes reading all of it")
    .option("--json", "one JSON object")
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
        ["info game.bundle --json", "For a script"],
      ),
    );
}

function info(paths: string[], flags: Flags): Promise<void> {
  return withEnvironment(paths, flags, (env) => {
    const types = totalsByType(env, flags);
    const objects = types.reduce((sum, { count }) => sum + count, 0);
    const games = describeGames(env);
    const pieces = flags.json
      ? [`${toJson({ files: env.inputs.map((node) => describeFile(node, flags)), objects, types, games })}\n`]
      : [...games.flatMap(gameLines), ...text(env.inputs, types, objects, flags)];
    writeText(pieces, flags.output, paths);
  });
}

/** The commonest class first. */
function totalsByType(env: Environment, flags: FilterFlags): TypeTotal[] {
  const totals = new Map<string, TypeTotal>();
  for (const { type, byteSize } of selectObjects(env, flags)) {
    const total = totals.get(type) ?? { type, count: 0, size: 0 };
    total.count++;
    total.size += byteSize;
    totals.set(type, total);
  }
  return [...totals.values()].sort((a, b) => b.count - a.count || (a.type < b.type ? -1 : 1));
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

function* text(inputs: readonly FileNode[], types: TypeTotal[], objects: number, flags: Flags): Generator<string> {
  yield* tableLines(flags.crc ? [...FILE_COLUMNS, CRC_COLUMN] : FILE_COLUMNS, [...fileRows(inputs, "", flags)]);
  yield "\n";
  const rows = types.map(({ type, count, size }) => [type, String(count), String(size)]);
  if (rows.length > 0) yield* tableLines(TYPE_COLUMNS, rows);
  yield `${counted(objects, "object")}\n`;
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
