import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { samplePath } from "../cli/run-cli";
import { codeOf, linkPackage } from "../docs/pages";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";

describePython("the page for UnityPy's users", () => {
  test("both sides print the same", () => {
    const program = (language: string) => codeOf("docs/guide/from-unitypy.md", language).join("\n");
    const sample = { "hello.bundle": readFileSync(samplePath("hello.bundle")) };
    const folder = tempFolder({ ...sample, "main.mjs": program("js") });
    linkPackage(folder);
    const ours = execFileSync(process.execPath, ["main.mjs"], { cwd: folder, encoding: "utf8" });
    expect(ours).toBe(codeOf("docs/guide/from-unitypy.md", "text").join(""));
    expect(runPython(`import os, sys\nos.chdir(sys.argv[1])\n${program("python")}`, [tempFolder(sample)])).toBe(ours);
  });
});
