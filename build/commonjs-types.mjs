// Copies each built declaration file for CommonJS. The two differ only in their extensions, so one build serves both.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

for (const name of readdirSync("dist/types").filter((file) => file.endsWith(".d.ts"))) {
  const text = readFileSync(`dist/types/${name}`, "utf8").replace(/('\.\/[^']+)\.js'/g, "$1.cjs'");
  writeFileSync(`dist/types/${name.replace(/ts$/, "cts")}`, text);
}
