import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { docExamples, PROJECT } from "./pages";
import { typeFaults } from "./type-faults";

test("every example of a doc comment fits the public types", async () => {
  const entryOf = new Map<string, string>();
  for (const file of readdirSync(join(PROJECT, "entries"))) {
    const entry = `unity-asset-kit/${file.replace(".ts", "")}`;
    for (const name of Object.keys(await import(join(PROJECT, "entries", file)))) entryOf.set(name, entry);
  }
  // An example leaves out the imports of public names.
  const imports = (code: string) =>
    [...new Set(code.match(/\w+/g))]
      .filter((name) => entryOf.has(name) && !new RegExp(`(import \\{[^}]*|const )\\b${name}\\b`).test(code))
      .map((name) => `import { ${name} } from "${entryOf.get(name)}";`);
  const examples = docExamples();
  const faults = typeFaults(examples.map(({ code }) => [code, ...imports(code)].join("\n")));
  expect(examples.length).toBeGreaterThan(100);
  expect(
    examples.flatMap(({ path, line }, i) => faults[i].map((fault) => `${path}:${line + fault.line}: ${fault.message}`)),
  ).toEqual([]);
});
