import { defaultValue } from "@unity-asset-kit/binary";
import {
  type Fields,
  type TypeTreeNode,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { decodeTexture, inObject } from "@unity-asset-kit/decode";
import { inTransaction, runImport } from "../import/run-import";
import { importTexture } from "../import/texture/import-texture";
import { atlasesOf, floatOf, materialOf, materialsOf, setFloats } from "./atlas";
import { type FontLayout, isFontAsset, layoutOf, RENDER_MODE, setKnown } from "./font-layouts";

/** The fields that describe the glyphs, in either layout. None of them holds a pointer. */
const GLYPH_FIELDS =
  /^m_(FaceInfo|fontInfo|GlyphTable|CharacterTable|glyphInfoList|FontFeatureTable|KerningTable|kerningInfo|(Used|Free)GlyphRects|Atlas(Width|Height|Padding|RenderMode|TextureIndex))$/;

/** The name of each line metric in the old `m_fontInfo`, and its name in the newer `m_FaceInfo`. */
const FACE_FIELDS = Object.entries({
  Name: "m_FamilyName",
  PointSize: "m_PointSize",
  Scale: "m_Scale",
  LineHeight: "m_LineHeight",
  Baseline: "m_Baseline",
  Ascender: "m_AscentLine",
  CapHeight: "m_CapLine",
  Descender: "m_DescentLine",
  CenterLine: "m_MeanLine",
  SuperscriptOffset: "m_SuperscriptOffset",
  SubscriptOffset: "m_SubscriptOffset",
  SubSize: "m_SubscriptSize",
  Underline: "m_UnderlineOffset",
  UnderlineThickness: "m_UnderlineThickness",
  strikethrough: "m_StrikethroughOffset",
  strikethroughThickness: "m_StrikethroughThickness",
  TabWidth: "m_TabWidth",
});

/**
 * Replaces the glyphs, line metrics and atlas of a font asset with those of `donor`, such as a static font that you
 * built in the Unity Editor. Both are font assets of TextMesh Pro or TextCore, and may be from different versions. To
 * add glyphs from a font file instead, use {@link addGlyphs}.
 *
 * The font keeps its name, its fallbacks and its materials, which get the new atlas size and gradient scale. It becomes
 * static. If the call fails, nothing changes.
 *
 * @throws `INVALID_ARGUMENT` if either object is not a font asset, and `NO_LAYOUT` if its fields are unknown.
 * @throws `INVALID_VALUE` if the donor has no glyphs.
 * @throws `NOT_FOUND` if an atlas is not loaded.
 * @throws `UNSUPPORTED` if only one of the two is a bitmap font, or if the donor has more atlases than the game can
 * show.
 * @example
 * const donors = await Environment.load("my-font.bundle");
 * swapFont(env.find({ name: "LiberationSans SDF" })[0], donors.find({ name: "NotoSansJP SDF" })[0]);
 */
export function swapFont(font: UnityObject<unknown>, donor: UnityObject<unknown>, options: WarningOptions = {}): void {
  warnOfUnknownOptions("swapFont", options, WARNING_OPTIONS);
  const from = inObject(donor, () => openFont(donor as UnityObject));
  runImport(font, options, (notify) => {
    const { object, value, layout, atlases, material } = openFont(font as UnityObject);
    if (from.layout.characters(from.value).length === 0) {
      throw new UnityError("INVALID_VALUE", `${donor.name} has no glyphs. Build it as a static font`);
    }
    if (from.atlases.length > atlases.length && !("m_IsMultiAtlasTexturesEnabled" in value)) {
      throw new UnityError(
        "UNSUPPORTED",
        `${donor.name} has ${from.atlases.length} atlases, and this version of TextMesh Pro shows only one`,
      );
    }
    const isBitmap = (each: FontLayout, fields: Fields): boolean =>
      !!(each.facts(fields).renderMode & RENDER_MODE.bitmap);
    if (isBitmap(layout, value) !== isBitmap(from.layout, from.value)) {
      throw new UnityError(
        "UNSUPPORTED",
        `its shader cannot show ${donor.name}, because one is a bitmap font and the other a distance field`,
      );
    }
    const tree = object.typeTree();
    if (layout === from.layout) copyTables(value, tree, from.value);
    else convertTables(value, tree, from.value);
    const features = Object.entries<unknown[]>(from.value.m_FontFeatureTable ?? {});
    const lost = features.filter(
      ([name, list]) => list.length > 0 && !/GlyphPair/.test(name) && !value.m_FontFeatureTable?.[name]?.length,
    );
    if (lost.length > 0)
      notify(
        "UNSUPPORTED",
        `this version of the font has no field for ${lost.map(([name]) => name).join(", ")} of ${donor.name}`,
      );
    // A dynamic font would draw glyphs of its old font file into the new atlas.
    setKnown(value, { m_AtlasPopulationMode: 0 });

    inTransaction(object, () => {
      const floats = Object.fromEntries(
        ["_TextureWidth", "_TextureHeight", "_GradientScale"].map((name) => [name, floatOf(from.material, name)]),
      );
      const { width, height, padding } = from.layout.facts(from.value);
      if (!from.material)
        Object.assign(floats, { _TextureWidth: width, _TextureHeight: height, _GradientScale: padding + 1 });
      for (const each of new Set([...atlases.flatMap(materialsOf), ...(material ? [material] : [])]))
        setFloats(each, floats);
      for (const [index, atlas] of from.atlases.entries()) {
        if (index === atlases.length) {
          const [first] = atlases;
          atlases.push(first.file.addObject(first.type, { ...first.read(), m_Name: `${first.name} ${index}` }));
          value.m_AtlasTextures[index] = object.file.pointerTo(atlases[index]);
          value.m_IsMultiAtlasTexturesEnabled = from.value.m_IsMultiAtlasTexturesEnabled;
        }
        importTexture(atlases[index], decodeTexture(atlas), notify);
      }
      value.m_AtlasTextures?.splice(from.atlases.length);
      object.write(value);
    });
  });
}

interface OpenFont {
  object: UnityObject;
  value: Fields;
  layout: FontLayout;
  atlases: UnityObject[];
  material: UnityObject | undefined;
}

function openFont(object: UnityObject): OpenFont {
  const value = object.read();
  if (value.$unparsed) throw new UnityError("NO_LAYOUT", "its fields are unknown. Load the whole game, with its code");
  if (!isFontAsset(value))
    throw new UnityError("INVALID_ARGUMENT", "it is not a font asset of TextMesh Pro or TextCore");
  return {
    object,
    value,
    layout: layoutOf(value),
    atlases: atlasesOf(object, value),
    material: materialOf(object, value),
  };
}

function copyTables(value: Fields, tree: TypeTreeNode, donor: Fields): void {
  const kerning = donor.m_kerningInfo ?? donor.m_KerningTable;
  const fields: Fields = { m_kerningInfo: kerning, m_KerningTable: kerning, ...donor };
  for (const name of Object.keys(value)) {
    if (GLYPH_FIELDS.test(name)) value[name] = conform(tree, [name], fields[name]);
  }
  const layout = layoutOf(donor);
  // The old layout has two forms of kerning pair, which share no field.
  if (layout.showsWholeCell && kerning) {
    setKnown(value, { m_kerningInfo: { kerningPairs: [] }, m_KerningTable: { kerningPairs: [] } });
    layout.add(value, tree, [], layout.kerning(donor), 0);
  }
}

/** Converts a value from another version, so that it has exactly the fields that the tree has at `path`. */
function conform(
  tree: TypeTreeNode,
  path: (string | number)[],
  given: Fields[string],
  blank: Fields[string] = defaultValue(tree, path),
): Fields[string] {
  if (given === undefined) return blank;
  if (Array.isArray(given)) return given.map((item) => conform(tree, [...path, 0], item));
  if (typeof given !== "object" || ArrayBuffer.isView(given)) return given;
  for (const name of Object.keys(blank)) blank[name] = conform(tree, [...path, name], given[name], blank[name]);
  return blank;
}

function convertTables(value: Fields, tree: TypeTreeNode, donor: Fields): void {
  const [layout, from] = [layoutOf(value), layoutOf(donor)];
  const { pointSize, padding, width, height, renderMode } = from.facts(donor);
  for (const name of Object.keys(value)) if (GLYPH_FIELDS.test(name)) value[name] = defaultValue(tree, [name]);
  if (layout.showsWholeCell) {
    const face = Object.fromEntries(FACE_FIELDS.map(([old, now]) => [old, donor.m_FaceInfo[now]]));
    setKnown(value.m_fontInfo, { ...face, Padding: padding });
  } else {
    const face = Object.fromEntries(FACE_FIELDS.map(([old, now]) => [now, donor.m_fontInfo[old]]));
    setKnown(value.m_FaceInfo, {
      ...face,
      m_PointSize: Math.round(pointSize),
      m_SuperscriptSize: donor.m_fontInfo.SubSize,
    });
    setKnown(value, { m_AtlasPadding: padding, m_AtlasRenderMode: renderMode });
  }
  layout.resize(value, width, height);
  layout.add(value, tree, from.glyphs(donor), from.kerning(donor), 0);
}
