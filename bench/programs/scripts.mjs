import { Environment } from "unity-asset-kit";

// The package finds the game's .wasm beside the data file by itself.
const { objects } = await Environment.load(process.argv[2]);
const scripts = objects.filter(({ type }) => type === "MonoBehaviour");
const rows = scripts.map((script) => {
  const value = script.read();
  return `${script.pathId} ${"$unparsed" in value ? "failed" : Object.keys(value).length}`;
});
console.log(rows.join("\n"));
