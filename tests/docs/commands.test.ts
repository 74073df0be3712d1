import { Command } from "commander";
import { expect, test } from "vitest";
import { COMMANDS } from "../../packages/cli/src/commands";
import { PAGES, readPage } from "./pages";

const DEFINITIONS = new Map(await Promise.all(COMMANDS.map(async ([name, , load]) => [name, await load()] as const)));

/** The real command, with all its flags and their parsers, but no action. */
function inertCommand(name: string, writeOut = (_text: string) => {}) {
  const command = new Command(name).exitOverride().configureOutput({ writeOut, writeErr() {} });
  DEFINITIONS.get(name).define(command);
  return command.action(() => {});
}

/** What follows `unity-asset` on each line, up to a comment, a pipe or the arguments of GNU parallel. */
function commandLines(text: string): string[] {
  return [...text.matchAll(/(?:^|\s)unity-asset +(?!COMMAND)(\S.*?)(?: +(?:#|\||>|:::).*)?$/gm)].map(([, line]) =>
    line.replace(/\{\}|\$\{\{.*?\}\}/g, "1"),
  );
}

function faultOf(line: string): string[] {
  const [name, ...args] = line.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
  if (name === "--help") return [];
  if (!DEFINITIONS.has(name)) return [`${line}: no such command`];
  try {
    inertCommand(name).parse(args, { from: "user" });
    return [];
  } catch (error) {
    return error.exitCode === 0 ? [] : [`${line}: ${error.message}`];
  }
}

const flagsOf = (name: string) => inertCommand(name).options.flatMap(({ long, hidden }) => (hidden ? [] : [long]));
const flagsIn = (text: string): string[] => text.match(/(?<![\w#-])--[a-z][a-z0-9-]*/g) ?? [];

test.each(["lst a", "list", "list a --typ b", "list a --limit x", "export a", "deps a --by colour"])(
  "the check refuses: %s",
  (line) => expect(faultOf(line)).toHaveLength(1),
);

test("every command line of the manual parses", () => {
  const lines = PAGES.flatMap(({ blocks }) => blocks)
    .filter(({ language }) => language === "sh" || language === "yaml")
    .flatMap(({ code }) => commandLines(code));
  expect(lines.length).toBeGreaterThan(40);
  expect(lines.flatMap(faultOf)).toEqual([]);
});

test.each([...DEFINITIONS.keys()])("the examples of %s --help parse", (name) => {
  let help = "";
  inertCommand(name, (text) => {
    help += text;
  }).outputHelp();
  const lines = commandLines(help.slice(help.indexOf("Examples:")));
  expect(lines).not.toEqual([]);
  expect(lines.flatMap(faultOf)).toEqual([]);
});

test("every flag that the manual names exists", () => {
  const known = new Set(["--help", "--version", ...[...DEFINITIONS.keys()].flatMap(flagsOf)]);
  // These pages name the flags of the benchmark, of bundlers and of test runners.
  const pages = PAGES.filter(({ path }) => !/performance|browser|CONTRIBUTING|internals\//.test(path));
  const named = pages.flatMap(({ path, prose }) => flagsIn(prose).map((flag) => ({ path, flag })));
  expect(named.filter(({ flag }) => !known.has(flag))).toEqual([]);
});

test.each([...DEFINITIONS.keys()])("the manual has %s and each of its flags", (name) => {
  const { text } = readPage("docs/reference/commands.md");
  const sections = text.split(/^## /m);
  const own = sections.filter((section) => section.startsWith(`${name}\n`));
  const shared = sections.filter((section) => !DEFINITIONS.has(section.slice(0, section.indexOf("\n"))));
  expect(own).toHaveLength(1);
  const described = flagsIn([...own, ...shared].join("\n"));
  expect(flagsOf(name).filter((flag) => !described.includes(flag))).toEqual([]);
});
