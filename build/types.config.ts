import { defineConfig } from "tsup";
import { shared } from "./library.config";

// Symbol.dispose must have a type also in projects whose `lib` is older.
const banner = '/// <reference lib="esnext.disposable" />';

// Apart from the JavaScript, because it takes far longer and tests do not need it. Checking is left to `tsc`.
export default defineConfig({
  ...shared,
  outDir: "dist/types",
  format: "esm",
  dts: { only: true, banner, compilerOptions: { noCheck: true } },
});
