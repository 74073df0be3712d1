// Puts the glyph tables and the atlas of one TextMesh Pro font into another, whose name and pointers stay.
// node examples/swap-font.mjs [game] [its font's name] [file with the new font] [that font's name] [output folder]

import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Environment } from "unity-asset-kit";
import { swapFont } from "unity-asset-kit/patch";

const sample = (name) => new URL(`../tests/samples/files/${name}`, import.meta.url);
const [
  gamePath = sample("latin-font.bundle"),
  targetName = "latin SDF",
  donorPath = sample("greek-font.bundle"),
  donorName = "greek SDF",
  outDir = await mkdtemp(join(tmpdir(), "patched-")),
] = process.argv.slice(2);

function findFont(env, name) {
  const font = env.ofType("MonoBehaviour").find((candidate) => candidate.name === name);
  if (!font) throw new Error(`there is no font named ${name}`);
  return font;
}

const game = await Environment.load(gamePath);
const donorFiles = await Environment.load(donorPath);
swapFont(findFont(game, targetName), findFont(donorFiles, donorName), {
  onWarning: ({ message }) => console.warn(message),
});

const { files, notices } = await game.save({ outDir });
for (const { path } of files) console.log(path);
for (const { message } of notices) console.warn(message);
game.close();
donorFiles.close();
