// Prints what each entry point adds to a page, minified and gzipped. Run `npm run build:js` first.
import { readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const kilobytes = (files, measure) => `${Math.round(files.reduce((sum, file) => sum + measure(file), 0) / 1000)} kB`;
const sizes = (files) =>
  `${kilobytes(files, (file) => file.length)} (${kilobytes(files, (file) => gzipSync(file).length)})`;

console.log("| entry point | at once | on demand |\n|---|---|---|");
for (const entry of readdirSync("entries").map((name) => basename(name, ".ts"))) {
  const { metafile, outputFiles } = await build({
    entryPoints: [`dist/browser/${entry}.js`],
    outdir: "unwritten",
    format: "esm",
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const atOnce = new Set([`unwritten/${entry}.js`]);
  for (const output of atOnce) {
    for (const { kind, path } of metafile.outputs[output].imports) if (kind === "import-statement") atOnce.add(path);
  }
  const paths = new Set([...atOnce].map((path) => resolve(path)));
  const column = (isAtOnce) =>
    sizes(outputFiles.filter(({ path }) => paths.has(path) === isAtOnce).map(({ contents }) => contents));
  console.log(`| \`unity-asset-kit${entry === "index" ? "" : `/${entry}`}\` | ${column(true)} | ${column(false)} |`);
}
