import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { corpusPath, describeCorpus } from "../corpus/corpus";
import { describePython } from "./python";

function run(tool: string, args: string[], input: Uint8Array): Buffer {
  const { stdout, stderr, status, error } = spawnSync(tool, args, { input });
  expect([error, status, String(stderr)]).toEqual([undefined, 0, ""]);
  return stdout;
}

describePython("Vulkan programs against SPIRV-Tools", () => {
  describeCorpus("of real files", () => {
    test("every stage is valid, and its text assembles again", async () => {
      const sets = ["bundles", "serialized", "players", "games"].flatMap((group) =>
        readdirSync(corpusPath(group)).map((set) => corpusPath(group, set)),
      );
      const warnings: string[] = [];
      let stages = 0;
      for (const set of sets) {
        const env = await Environment.load(set);
        for (const shader of env.ofType<string>("Shader").filter(({ layoutSource }) => layoutSource)) {
          const files = await exportObject(shader, {
            spirvText: true,
            onWarning: ({ message }) => warnings.push(message),
          });
          const [modules, texts] = ["spv", "spvasm"].map((kind) => files.filter(({ extension }) => extension === kind));
          expect(warnings).toEqual([]);
          for (const [i, { data }] of modules.entries()) {
            run("spirv-val", ["-"], data);
            const assembled = run("spirv-as", ["--target-env", `spv1.${data[5]}`, "-o", "-", "-"], texts[i].data);
            run("spirv-val", ["-"], assembled);
            expect(assembled.length).toBe(data.length);
          }
          stages += modules.length;
        }
        env.close();
      }
      expect(stages).toBeGreaterThanOrEqual(42);
    });
  });
});
