// Puts the glyph tables and the atlas of one TextMesh Pro font into another, whose name and pointers stay.
// node examples/swap-font.mjs [game] [its font's name] [file with the new font] [that font's name] [output folder]

import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Environment } from "unity-asset-kit";
import { decodeTexture } from "unity-asset-kit/decode";
import { importImage } from "unity-asset-kit/patch";

const sample = (name) => new URL(`../tests/samples/files/${name}`, import.meta.url);
const [
  gamePath = sample("latin-font.bundle"),
  targetName = "latin SDF",
  donorPath = sample("greek-font.bundle"),
  donorName = "greek SDF",
  outDir = await mkdtemp(join(tmpdir(), "patched-")),
] = process.argv.slice(2);

/** What describes the glyphs, in old and new versions of TextMesh Pro. None of these holds a pointer. */
const GLYPH_FIELDS =
  /^m_(FaceInfo|fontInfo|GlyphTable|CharacterTable|glyphInfoList|FontFeatureTable|KerningTable|kerningInfo|(Used|Free)GlyphRects|Atlas(Width|Height|Padding|RenderMode|TextureIndex))$/;
/** The shader measures distances by these. */
const ATLAS_FLOATS = ["_TextureWidth", "_TextureHeight", "_GradientScale"];

function findFont(env, name) {
  const object = env.ofType("MonoBehaviour").find((candidate) => candidate.name === name);
  if (!object) throw new Error(`there is no font named ${name}`);
  const value = object.read();
  if (value.$unparsed) throw new Error(`the fields of ${name} are unknown: load the game's Managed folder too`);
  const atlases = (value.m_AtlasTextures ?? [value.atlas]).flatMap((pointer) => object.resolve(pointer) ?? []);
  if (atlases.length === 0) throw new Error(`the atlas of ${name} was not found`);
  return { object, value, atlases, material: object.resolve(value.m_Material ?? value.material) };
}

const game = await Environment.load(gamePath);
const donorFiles = await Environment.load(donorPath);
const target = findFont(game, targetName);
const donor = findFont(donorFiles, donorName);
if (donor.atlases.length > target.atlases.length) throw new Error(`${donorName} has more atlases than ${targetName}`);
if (!donor.value["m_GlyphTable" in target.value ? "m_GlyphTable" : "m_glyphInfoList"]?.length) {
  throw new Error(`${donorName} has no glyphs in the form that ${targetName} needs: build it as a static font`);
}

for (const field of Object.keys(target.value)) {
  if (GLYPH_FIELDS.test(field) && field in donor.value) target.value[field] = donor.value[field];
}
// A dynamic font would draw glyphs of its old font file into the new atlas.
if ("m_AtlasPopulationMode" in target.value) target.value.m_AtlasPopulationMode = 0;
target.object.write(target.value);

for (const [index, atlas] of donor.atlases.entries()) importImage(target.atlases[index], decodeTexture(atlas));

// Outline and shadow presets are materials of their own that use the same atlas.
const donorFloats = new Map(donor.material?.read().m_SavedProperties.m_Floats);
for (const material of game.ofType("Material")) {
  const value = material.read();
  const { m_TexEnvs, m_Floats } = value.m_SavedProperties;
  if (!m_TexEnvs.some(([, { m_Texture }]) => target.atlases.includes(material.resolve(m_Texture)))) continue;
  for (const pair of m_Floats) if (ATLAS_FLOATS.includes(pair[0])) pair[1] = donorFloats.get(pair[0]) ?? pair[1];
  material.write(value);
}

const { files, notices } = await game.save({ outDir });
for (const { path } of files) console.log(path);
for (const { message } of notices) console.warn(message);
game.close();
donorFiles.close();
