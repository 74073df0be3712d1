import type { Command } from "commander";

/** A command's file adds its arguments, flags, examples and action to the `Command` that it is given. */
type CommandFile = { define(command: Command): void };

/** In the order of `--help`. A command's file is loaded only when it is named, which keeps start-up short. */
export const COMMANDS: readonly [name: string, summary: string, load: () => Promise<CommandFile>][] = [
  ["info", "show nested files, versions, compression and counts by type", () => import("./info")],
  ["list", "list objects", () => import("./list")],
  ["dump", "print the fields of objects as JSON or text", () => import("./dump")],
  ["extract", "write the members of a bundle, WebFile, APK or .unitypackage as files", () => import("./extract")],
  ["export", "write textures, sprites, audio, models and more as ordinary files", () => import("./export")],
  ["deps", "show what objects and files refer to, and broken references", () => import("./deps")],
  ["diff", "compare two versions of a file, a folder or a game", () => import("./diff")],
  ["typetrees", "write the type trees of files as a JSON registry", () => import("./typetrees")],
  ["patch", "apply edited files, dumps, string tables and mod packages", () => import("./patch")],
  ["strings", "list a game's texts as a table for translation", () => import("./strings")],
  ["font", "give a game's fonts the characters that a translation needs", () => import("./font")],
  ["pack", "build a .unitypackage", () => import("./pack")],
  ["restore", "fetch the dependencies of a UniGet manifest into a project", () => import("./restore")],
  ["view", "look at files in a browser", () => import("./view")],
];
