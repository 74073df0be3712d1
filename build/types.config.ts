import { defineConfig } from "tsup";
import { shared } from "./library.config";

// Symbol.dispose must have a type also in projects whose `lib` is older.
const banner = '/// <reference lib="esnext.disposable" />';

// The declarations are built separately, because they take far longer and tests do not need them. `tsc` checks them.
export default defineConfig({
  ...shared,
  outDir: "dist/types",
  format: "esm",
  dts: { only: true, banner, compilerOptions: { noCheck: true } },
});
