import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../packages/cli/src/commands";
import { buildFile } from "../samples/build-file";
import { tempFolder } from "../samples/temp-folder";
import { CLI, jsonLines, runCli, samplePath, scratchFile } from "./run-cli";

const hello = samplePath("hello.bundle");
const note = buildFile([{ type: "TextAsset", value: { m_Name: "note" } }]);

test.each(COMMANDS.map(([name]) => name))("%s has a help with examples, and is in the manual", (name) => {
  const { status, stdout } = runCli(name, "--help");
  expect(stdout).toMatch(new RegExp(`Examples:[^]*unity-asset ${name} `));
  expect(status).toBe(0);
  expect(readFileSync("docs/reference/commands.md", "utf8")).toContain(`\`${name}\``);
});

test("help COMMAND shows the command's flags", () => {
  expect(runCli("help", "list").stdout).toContain("--decrypt-key");
});

test.each([
  ["Usage:", []],
  ["Did you mean list?", ["lst"]],
  ["missing required argument", ["list"]],
  ["64-bit", ["list", hello, "--id", "9223372036854775808"]],
  ["whole number", ["list", hello, "--limit", "-1"]],
  ["archiveDepth", ["list", hello, "--limits", "constructor=1"]],
  ["32 hex digits", ["list", hello, "--decrypt-key", "short"]],
  ["cannot be used", ["dump", hello, "--json", "--format", "text"]],
  ["empty", ["extract", hello, "-o", ""]],
])("wrong usage exits with 2: %s", (message, args) => {
  expect(runCli(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a failure is one line that names the file, and exits with 1", () => {
  const result = runCli("list", join(tempFolder(), "absent.bundle"));
  expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(/^error: .*absent\.bundle.*\n$/) });
});

test("a broken file in a folder is a warning, and with --strict a failure", () => {
  const folder = tempFolder({ "good.assets": note, "cut.bundle": readFileSync(hello).subarray(0, 80) });
  const { status, stdout, stderr } = runCli("list", folder, "--json");
  expect(jsonLines(stdout).map((row) => row.name)).toEqual(["note"]);
  expect(stderr).toMatch(/^warning: .*cut\.bundle.*\n$/);
  expect(status).toBe(0);
  expect(runCli("list", folder, "--strict")).toMatchObject({ status: 1, stdout: "" });
});

test("load flags reach the library", () => {
  expect(runCli("list", hello, "--limits", "objects=1").stderr).toContain("over the limit of 1");
  const shifted = scratchFile("shifted", Buffer.concat([Buffer.alloc(16, 1), readFileSync(hello)]));
  expect(runCli("list", shifted, "--offset", "0x10").status).toBe(0);
  expect(runCli("list", shifted, "--offset", "17").status).toBe(1);
  const stripped = scratchFile("a.assets", buildFile([], { unityVersion: "0.0.0" }));
  expect(runCli("info", stripped, "--unity-version", "2021.3.9f1").stdout).toContain("2021.3.9f1");
});

test("ends quietly when its reader leaves", async () => {
  const big = scratchFile("big.assets", buildFile([{ type: "TextAsset", value: { m_Script: "x".repeat(4e6) } }]));
  const child = spawn(process.execPath, [CLI, "dump", big]);
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "close")).toEqual([0, null]);
  expect(stderr).toBe("");
});

test.each([["list"], ["list", "--json"], ["dump", "--format", "text"], ["info"], ["list", "absent\x1b[2J\x07"]])(
  "names cannot command a terminal: %s %j",
  (command, ...flags) => {
    const file = buildFile([{ type: "TextAsset", value: { m_Name: "\x1b[2J\x9b\r\u202e" } }]);
    const { stdout, stderr } = runCli(command, scratchFile("a\u202e.assets", file), ...flags);
    expect(stdout + stderr).toMatch(/\\u(001b|202e)/);
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  },
);
