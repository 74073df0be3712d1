// Writes the licence of each package that has code in a build, as those licences ask.

import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Options } from "tsup";
import CODECS from "../generators/audio-codecs.json";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Not a package, but data made by libvorbis. Its licence also covers the Vorbis decoder and encoder. */
const VORBIS_TEMPLATES = "packages/decode/src/audio/vorbis/templates";

/** Some packages have no licence file. */
function licenceInReadme(folder: string): string[] {
  const readme = readdirSync(folder).find((file) => /^readme/i.test(file));
  const text = readme ? readFileSync(join(folder, readme), "utf8") : "";
  return /(?:^> ?Copyright.*\n)(?:>.*\n)*/m.exec(text)?.slice(0, 1) ?? [];
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) texts.push(...licenceInReadme(folder));
  const holder = author ? `, by ${author.name ?? author}` : "";
  return [`${name} ${version} (${license})${holder}`, ...texts].join("\n\n");
}

export const licencesPlugin = (file: string): Plugin => ({
  name: "licences",
  setup(build): void {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile, outputFiles }) => {
      const paths = Object.values(metafile?.outputs ?? {}).flatMap(({ inputs }) => Object.keys(inputs));
      const codecs = CODECS.filter(({ output }) => paths.includes(output)).map(({ name }) => `node_modules/${name}`);
      const folders = [...paths, ...codecs].flatMap(
        (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
      );
      const notices = [".", ...new Set(folders.sort())].map(noticeOf);
      if (paths.includes(`${VORBIS_TEMPLATES}.ts`))
        notices.push(readFileSync(`${VORBIS_TEMPLATES}.license.txt`, "utf8"));
      for (const format of ["jpeg", "webp"]) {
        if (!paths.includes(`packages/encode/src/${format}-codec.generated.ts`)) continue;
        const folder = `node_modules/@jsquash/${format}`;
        notices.push(noticeOf(folder), readFileSync(`${folder}/codec/LICENSE.codec.md`, "utf8"));
      }
      const text = `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
      outputFiles?.push({ path: resolve(file), contents: Buffer.from(text), text, hash: "" });
    });
  },
});
