import type { Command } from "commander";

/** A command's file adds its arguments, flags, examples and action to the `Command` that it is given. */
type CommandFile = { define(command: Command): void };

/** In the order of `--help`. A command's file is loaded only when it is named, which keeps start-up short. */
export const COMMANDS: readonly [name: string, summary: string, load: () => Promise<CommandFile>][] = [
  ["info", "show what a game or file holds: its inner files, versions and classes", () => import("./info")],
  ["list", "list objects with their ids, classes, sizes and names", () => import("./list")],
  ["dump", "print the fields of objects as JSON or text", () => import("./dump")],
  ["extract", "unpack the files inside a bundle, WebGL build, APK or .unitypackage", () => import("./extract")],
  ["export", "write textures, sprites, audio, models and more as ordinary files", () => import("./export")],
  ["deps", "show what objects and files refer to, and broken references", () => import("./deps")],
  ["diff", "compare two versions of a file, a folder or a game", () => import("./diff")],
  ["typetrees", "save the type trees (field layouts) of files as JSON, for --type-trees", () => import("./typetrees")],
  ["patch", "put edited files, dumps, translations and mods into a game", () => import("./patch")],
  ["strings", "list a game's texts as a table for translation", () => import("./strings")],
  ["font", "give a game's fonts the characters that a translation needs", () => import("./font")],
  ["pack", "build a .unitypackage", () => import("./pack")],
  ["restore", "fetch the dependencies of a UniGet manifest into a project", () => import("./restore")],
  ["view", "browse and edit files in a web browser", () => import("./view")],
];
