// A save replaces the files of an earlier save in its folder. This carries over the glyphs that were added to them.

import { sameBytes, UnityError, type UnityFile, type UnityObject, type Warning } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import type { EditChange } from "../edit-change";
import { materialsOf, setFloats } from "./atlas";
import { describeFont, findFonts, type GameFont, texturesOf } from "./game-fonts";

/** The suffixes that `addGlyphs` puts after a font's name to name the objects that it makes for that font. */
const MADE_FOR_FONT = /^( - (Added \d+|Original))+( Atlas| Material)?$/;

/** The saved copies of the input's files. */
class SavedFiles {
  readonly opened = new Map<string, Environment | undefined>();

  constructor(
    private readonly env: Environment,
    private readonly folder: string,
  ) {}

  async copyOf(file: UnityFile): Promise<UnityFile | undefined> {
    const input = this.env.inputs.find(({ path }) => `${file.path}/`.startsWith(`${path}/`));
    if (!input) return undefined;
    if (!this.opened.has(input.path)) {
      const { unityVersion, limits } = file;
      const loading = Environment.load(`${this.folder}/${input.path}`, { il2cpp: false, unityVersion, limits });
      const saved = await loading.catch((error) => {
        if (error instanceof UnityError && error.code === "NOT_FOUND") return undefined;
        throw error;
      });
      this.opened.set(input.path, saved);
    }
    const saved = this.opened.get(input.path);
    const inside = file.path.slice(input.path.length);
    return saved?.files.find(({ path }) => path === saved.inputs[0].path + inside);
  }
}

/** `edited` are the objects that the new edits changed. Their fonts are left as the edits made them. */
export async function keepFonts(
  env: Environment,
  folder: string,
  edited: ReadonlySet<UnityObject>,
  warnings: Warning[],
): Promise<EditChange[]> {
  const saved = new SavedFiles(env, folder);
  const changes: EditChange[] = [];
  try {
    for (const font of await findFonts(env, [])) {
      try {
        changes.push(...(await env.transaction(() => keepFont(font, saved, edited, folder))));
      } catch (error) {
        if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
        const message = `any glyphs that ${describeFont(font.object)} has in ${folder} are not kept: ${error.message}. Run the font command again afterwards`;
        warnings.push({ code: error.code, message });
      }
    }
  } finally {
    for (const each of saved.opened.values()) each?.close();
  }
  return changes;
}

async function keepFont(
  font: GameFont,
  saved: SavedFiles,
  edited: ReadonlySet<UnityObject>,
  folder: string,
): Promise<EditChange[]> {
  const { object } = font;
  const textures = texturesOf(font);
  const own = [object, ...textures];
  const materials = textures.flatMap(materialsOf);
  const copies = new Map<UnityObject, UnityObject>();
  const made: [UnityFile, UnityObject][] = [];
  let isOtherGame = false;
  for (const file of new Set([...own, ...materials].map((each) => each.file))) {
    const copy = await saved.copyOf(file);
    if (!copy) continue;
    const byId = new Map(copy.objects.map((each) => [each.pathId, each]));
    for (const each of file.objects) {
      const twin = byId.get(each.pathId);
      byId.delete(each.pathId);
      isOtherGame ||= twin
        ? twin.type !== each.type || (own.includes(each) && twin.name !== each.name)
        : !edited.has(each);
      if (twin && own.includes(each) && !sameBytes(twin.raw(), each.raw())) copies.set(each, twin);
    }
    for (const each of byId.values()) {
      if (each.name.startsWith(object.name) && MADE_FOR_FONT.test(each.name.slice(object.name.length)))
        made.push([file, each]);
    }
  }
  // Adding glyphs changes both the font and its atlas, or adds a fallback. Any smaller change was an ordinary edit.
  const gotGlyphs = copies.has(object) && (copies.size > 1 || made.length > 0);
  if (!gotGlyphs) return [];
  if (isOtherGame) throw new UnityError("INVALID_VALUE", "the files there were made from another version of the game");
  if (own.some((each) => edited.has(each))) {
    if ([...copies.keys()].every((each) => edited.has(each))) return [];
    throw new UnityError("AMBIGUOUS", "the edits change this font too");
  }

  const changes: EditChange[] = [];
  for (const [file, copy] of made) {
    const added: UnityObject = file.addObject(copy.type, copy.type === object.type ? font.value : {}, {
      pathId: copy.pathId,
    });
    added.writeRaw(copy.raw());
    changes.push({ action: "added", object: added, sources: [folder] });
  }
  const before = new Map(materials.map((material) => [material, material.raw()]));
  for (const [each, copy] of copies) each.writeRaw(copy.raw());
  if (textures.some((texture) => copies.has(texture))) {
    const { m_Width, m_Height } = textures[textures.length - 1].read();
    for (const material of materials) setFloats(material, { _TextureWidth: m_Width, _TextureHeight: m_Height });
  }
  const resized = [...before].flatMap(([each, bytes]) =>
    sameBytes(bytes, each.raw()) || edited.has(each) ? [] : each,
  );
  for (const each of [...copies.keys(), ...resized])
    changes.push({ action: "changed", object: each, sources: [folder] });
  return changes;
}
