import type { UnityObject } from "@unity-asset-kit/core";
import type { Environment, Query } from "@unity-asset-kit/environment";
import type { Command } from "commander";
import { collect, collectList, collectWhere, parseCount, parsePathId } from "./flag-values";

export interface FilterFlags {
  type?: string[];
  name?: string[];
  path?: string[];
  script?: string[];
  address?: string[];
  label?: string[];
  id?: bigint[];
  key?: string[];
  where?: Record<string, string[]>;
  limit?: number;
}

const FILTER_HELP = `
In a glob, * matches any text, ? matches one character, and letter case is
ignored. Put globs in quotes. Repeat a filter to match any of its values.
Different filters must all match.`;

export function addFilterFlags(command: Command): void {
  command
    .option("--type <globs>", "only these classes, such as Texture2D,Sprite", collectList(String))
    .option("--name <glob>", "only objects with this name", collect)
    .option(
      "--path <glob>",
      'only objects with this container path, which is the asset\'s path in its project, such as "assets/ui/*"',
      collect,
    )
    .option("--script <glob>", "only MonoBehaviours of this script class, with or without its namespace", collect)
    .option("--address <glob>", "only assets with this Addressables address", collect)
    .option("--label <glob>", "only assets with this Addressables label", collect)
    .option(
      "--id <ids>",
      "only objects with these path ids, as list prints them, separated by commas",
      collectList(parsePathId),
    )
    .option("--key <key>", "only the object with this key (its file and path id), as list --json prints it", collect)
    .option("--where <field=value>", "only objects with this value in a field, such as m_IsActive=0", collectWhere)
    .option("--limit <count>", "take at most this many objects", parseCount)
    .addHelpText("after", FILTER_HELP);
}

export function queryOf({ type, name, path, script, address, label, id, key, where, limit }: FilterFlags): Query {
  return { type, name, path, script, address, label, pathId: id, key, where, limit };
}

export function selectObjects(env: Environment, flags: FilterFlags): readonly UnityObject[] {
  return env.find(queryOf(flags));
}

export function hasFilters(flags: FilterFlags): boolean {
  return Object.values(queryOf(flags)).some((filter) => filter !== undefined);
}
