import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { foldName } from "@unity-asset-kit/core";
import { exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { parseManifest } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { filesIn, runCli } from "../cli/run-cli";
import { tempFolder } from "../samples/temp-folder";
import { corpusPath, describeCorpus } from "./corpus";

const setsOf = (group: string) => readdirSync(corpusPath(group)).map((set) => corpusPath(group, set));
const GROUPS = ["bundles", "serialized", "players"];

describeCorpus("export", () => {
  test.each(GROUPS)("every set of %s exports, but for data whose file is absent", (group) => {
    for (const set of setsOf(group)) {
      const out = tempFolder();
      // Full-size pixels are the business of the texture tests.
      const { status } = runCli("export", set, "-o", out, "--mip", "3");
      const entries = parseManifest(readFileSync(join(out, "unity-asset-manifest.jsonl"), "utf8"));
      const errors = entries.flatMap(({ error }) => error ?? []);
      expect(
        errors.filter(({ code }) => code !== "NOT_FOUND"),
        set,
      ).toEqual([]);
      expect(status, set).toBe(errors.length > 0 ? 1 : 0);
      // A file that replaced another would have taken over its entry.
      const paths = new Set(entries.flatMap(({ files }) => files.map(({ path }) => foldName(path))));
      expect(filesIn(out), set).toHaveLength(paths.size + 1);
    }
  });

  test("shaders of every version give their text, and every variant its program", async () => {
    const extensions = new Set<string>();
    for (const set of GROUPS.flatMap(setsOf)) {
      const env = await Environment.load(set);
      for (const shader of env.ofType<string>("Shader").filter(({ layoutSource }) => layoutSource)) {
        const files = await exportObject(shader);
        const text = Buffer.from(files[0].data).toString();
        const { m_ParsedForm, m_Script } = shader.read();
        if (m_Script !== "") expect(text, shader.key).toMatch(/Shader\s+"/);
        expect(text.includes("GpuProgramIndex"), shader.key).toBe(false);
        const variants = JSON.stringify(m_ParsedForm ?? {}, (_, value) => (typeof value === "bigint" ? 0 : value));
        for (const index of new Set(Array.from(variants.matchAll(/"m_BlobIndex":(\d+)/g), (match) => match[1]))) {
          expect(text.includes(`_${index}" {`), `${shader.key} program ${index}`).toBe(true);
        }
        for (const { extension, data } of files) {
          extensions.add(extension);
          // The container states its own length.
          if (extension === "dxbc") expect(Buffer.from(data).readUint32LE(24), shader.key).toBe(data.length);
        }
      }
      env.close();
    }
    expect([...extensions]).toEqual(expect.arrayContaining(["shader", "dxbc"]));
  });
});
