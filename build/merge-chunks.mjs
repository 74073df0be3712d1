// Node takes about a millisecond to find, read and link each ES module, and the main entry is split over many chunks
// that it shares with the other entries. This moves their code into one file, and leaves each chunk as a list of
// re-exports. Every class still exists once.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const FOLDER = "dist/node";
const MERGED = "main-chunk.js";

/** Bundles the static imports of `contents`. Dynamic imports, and the chunks that `isKept` selects, stay imports. */
async function bundle(contents, isKept) {
  const keep = ({ path, kind }) =>
    kind === "dynamic-import" || !path.startsWith("./") || isKept(basename(path))
      ? { path, external: true }
      : undefined;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: FOLDER },
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
    minifyWhitespace: true,
    lineLimit: 160,
    banner: { js: "/*! The notices of bundled libraries are in licenses.txt. */" },
    ignoreAnnotations: true,
    plugins: [{ name: "keep", setup: ({ onResolve }) => onResolve({ filter: /./ }, keep) }],
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs).filter((path) => path !== "<stdin>") };
}

const exportsOf = (chunk) =>
  (/\bexport \{([^}]*)\};?\s*$/.exec(readFileSync(`${FOLDER}/${chunk}`, "utf8"))?.[1] ?? "")
    .split(",")
    .flatMap((item) => item.trim().split(" ").at(-1) || []);

const index = readFileSync(`${FOLDER}/index.js`, "utf8");
const all = (await bundle(index, () => false)).inputs.map((path) => basename(path));
// The chunk with the basics stays apart, so that an entry that needs only those, such as `yaml`, loads no more.
const chunks = all.filter((chunk) => !exportsOf(chunk).includes("UnityError"));
const reexports = (chunk, from, rename) => {
  const names = exportsOf(chunk);
  if (names.length === 0) throw new Error(`${chunk} does not end with its exports; update build/merge-chunks.mjs`);
  return `export { ${names.map((name) => rename(name, `${name}$${chunks.indexOf(chunk)}`))} } from "./${from}";\n`;
};
const exported = chunks.map((chunk) => reexports(chunk, chunk, (name, alias) => `${name} as ${alias}`));
const stubs = chunks.map((chunk) => reexports(chunk, MERGED, (name, alias) => `${alias} as ${name}`));
const isApart = (name) => !chunks.includes(name);

writeFileSync(`${FOLDER}/${MERGED}`, (await bundle(exported.join(""), isApart)).text);
for (const [position, chunk] of chunks.entries()) {
  // Every entry imports the bundler's own helpers. They hold no state, so they can stay where they are as well.
  if (!exportsOf(chunk).every((name) => name.startsWith("__"))) writeFileSync(`${FOLDER}/${chunk}`, stubs[position]);
}
writeFileSync(`${FOLDER}/index.js`, (await bundle(index, isApart)).text);
