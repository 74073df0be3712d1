// Builds the API reference from the doc comments. A public name without a comment, or a broken link, fails the build.
import { readdirSync } from "node:fs";

const packages = readdirSync(new URL("../packages", import.meta.url)).map((name) => `@unity-asset-kit/${name}`);

export default {
  name: "unity-asset-kit",
  entryPoints: ["../entries/*.ts"],
  tsconfig: "./typedoc.tsconfig.json",
  out: "../.cache/api",
  readme: "none",
  disableSources: true,
  excludeInternal: true,
  excludeExternals: true,
  // The type checker is a step of its own.
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
  validation: { notExported: true, invalidLink: true, notDocumented: true },
  packagesRequiringDocumentation: ["unity-asset-kit", ...packages],
  requiredToBeDocumented: [
    "Module",
    "Class",
    "Interface",
    "TypeAlias",
    "Function",
    "Variable",
    "Method",
    "Accessor",
    "Property",
  ],
};
