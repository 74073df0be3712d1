// Puts new glyphs into a font asset of TextMesh Pro or TextCore.

import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { Notify } from "@unity-asset-kit/encode";
import type { Cell, DrawnGlyph, GlyphStyle } from "@unity-asset-kit/encode/font";
import { atlasesOf, copySurface, floatOf, materialOf, materialsOf, setFloats } from "./atlas";
import { checkGlyphFields } from "./font-fields";
import { type AtlasFacts, type FontLayout, type Glyph, layoutOf, RENDER_MODE, rectOf, setKnown } from "./font-layouts";
import type { GameFont } from "./game-fonts";
import type { GlyphSource } from "./glyph-source";
import { type Packing, pack, paintAtlas, withMargin } from "./pack-atlas";

/** What is to be done to one font. */
export interface FontJob {
  font: GameFont;
  source: GlyphSource;
  /** The characters to draw. Any that the font has are replaced. */
  codePoints: number[];
  longestSide: number;
  /** Textures that several fonts share. They must not be painted or resized for one of those fonts. */
  sharedAtlases: ReadonlySet<UnityObject>;
  notify: Notify;
  /** The job adds to these lists the objects that it writes, besides the font itself, and those that it creates. */
  changed: UnityObject[];
  added: UnityObject[];
}

const SMALLEST_ATLAS = 256;

/** Adds the job's glyphs to the font's last atlas. Those that do not fit go into new fallback fonts. */
export function extendFontAsset(job: FontJob): void {
  const { object } = job.font;
  const value = object.read();
  checkGlyphFields(value);
  const layout = layoutOf(value);
  const facts = layout.facts(value);
  const atlases = atlasesOf(object, value);
  const material = materialOf(object, value);
  const waiting = job.source.draw(job.codePoints, styleOf(facts, material));
  const replaces = job.codePoints.some((codePoint) => job.font.stored.has(codePoint));
  if (replaces) layout.remove(value, new Set(job.codePoints));

  const last = atlases.length - 1;
  const { m_Width, m_Height } = atlases[last].read();
  const taken = layout.cells(value, last);
  // A dynamic font that was cleared for the build has a texture of at most one pixel.
  const isCleared = m_Width <= 1 && taken.every(({ width }) => width === 0);
  const isScaled = !isCleared && (m_Width !== facts.width || m_Height !== facts.height);
  if (!isScaled && !job.sharedAtlases.has(atlases[last])) {
    // All atlases of a font must have the same size, so an atlas can grow only if it is the only one.
    const packing = pack([...waiting.values()], taken, facts, last === 0 ? job.longestSide : 0);
    if (packing.cells.size > 0) {
      paintAtlas(atlases[last], packing, facts.padding, job.notify, isCleared || replaces ? taken : undefined);
      job.changed.push(atlases[last]);
      enter(job, layout, value, last, packing, waiting);
    }
    if (packing.width !== facts.width || packing.height !== facts.height) {
      for (const each of new Set([...materialsOf(atlases[last]), ...(material ? [material] : [])])) {
        job.changed.push(each);
        setFloats(each, { _TextureWidth: packing.width, _TextureHeight: packing.height });
      }
    }
  }

  while (waiting.size > 0) {
    const fallbacks = layout.fallbacks(value);
    if (!fallbacks || !material) {
      const cause = material ? "this version of TextMesh Pro has no fallback fonts" : "its material was not found";
      throw new UnityError(
        "LIMIT",
        `${waiting.size} glyphs do not fit its atlas, and ${cause}. Raise maxAtlasSize (--max-atlas-size)`,
      );
    }
    const name = `${object.name} - Added ${fallbacks.length + 1}`;
    const surface = copySurface(atlases[0], material, name);
    const fallback = addFallback(job, name, surface, waiting);
    job.added.push(...surface, fallback);
    fallbacks.unshift(object.file.pointerTo(fallback));
  }
  object.write(value);
}

function styleOf(
  { pointSize, padding, width, height, renderMode }: AtlasFacts,
  material: UnityObject | undefined,
): GlyphStyle {
  if (!(pointSize > 0 && padding >= 0 && width > 1 && height > 1)) {
    throw new UnityError("UNSUPPORTED", "it does not state its point size, padding and atlas size");
  }
  if (renderMode & (RENDER_MODE.colour | RENDER_MODE.multiChannel)) {
    throw new UnityError("UNSUPPORTED", "its atlas holds colours, which cannot be drawn from outlines");
  }
  const bitmapSpread = renderMode & RENDER_MODE.mono ? 0.001 : 0.5;
  const spread = renderMode & RENDER_MODE.bitmap ? bitmapSpread : floatOf(material, "_GradientScale") || padding + 1;
  return { size: pointSize, padding, spread };
}

/** Enters the packed glyphs in a font's tables, and takes them off `waiting`. */
function enter(
  job: FontJob,
  layout: FontLayout,
  value: Fields,
  atlas: number,
  packing: Packing,
  waiting: Map<number, DrawnGlyph>,
): void {
  const { pointSize, padding, renderMode } = layout.facts(value);
  const showsWholeCell = layout.showsWholeCell || renderMode & RENDER_MODE.bitmap;
  const glyphs: Glyph[] = [];
  for (const [codePoint, drawn] of waiting) {
    const cell = packing.cells.get(drawn);
    if (!cell) continue;
    glyphs.push({
      codePoint,
      advance: drawn.advance,
      bounds: showsWholeCell ? drawn.box : drawn.bounds,
      cell,
      atlas,
      scale: 1,
    });
    waiting.delete(codePoint);
  }
  const kerning = job.source.kerning(
    glyphs.map(({ codePoint }) => codePoint),
    pointSize,
  );
  layout.resize(value, packing.width, packing.height);
  layout.add(value, job.font.object.typeTree(), glyphs, kerning, job.font.source?.glyphCount ?? 0);
  // A dynamic font goes on packing from these two lists while the game runs.
  const used: Cell[] = layout.cells(value, atlas).filter(({ width }) => width > 0);
  setKnown(value, {
    m_UsedGlyphRects: used.map((cell) => rectOf(withMargin(cell, padding))),
    m_FreeGlyphRects: packing.free.map(rectOf),
  });
}

/** Adds a static copy of the job's font, which holds as many of the waiting glyphs as fit into one atlas. */
function addFallback(
  job: FontJob,
  name: string,
  [atlas, material]: UnityObject[],
  waiting: Map<number, DrawnGlyph>,
): UnityObject {
  const { object } = job.font;
  const value = object.read();
  const layout = layoutOf(value);
  const { padding } = layout.facts(value);
  const side = Math.min(SMALLEST_ATLAS, job.longestSide);
  const packing = pack([...waiting.values()], [], { width: side, height: side, padding }, job.longestSide);
  if (packing.cells.size === 0) {
    throw new UnityError(
      "LIMIT",
      `a glyph is larger than an atlas of ${job.longestSide} pixels. Raise maxAtlasSize (--max-atlas-size)`,
    );
  }
  paintAtlas(atlas, packing, padding, job.notify, []);
  setFloats(material, { _TextureWidth: packing.width, _TextureHeight: packing.height });

  layout.remove(value, job.font.stored);
  const [toMaterial, none] = [object.file.pointerTo(material), { m_FileID: 0, m_PathID: 0n }];
  setKnown(value, { m_Name: name, m_GlyphTable: [], m_AtlasPopulationMode: 0, m_SourceFontFile: none });
  setKnown(value, {
    material: toMaterial,
    m_Material: toMaterial,
    fallbackFontAssets: [],
    m_FallbackFontAssetTable: [],
  });
  layout.setAtlas(value, object.file.pointerTo(atlas));
  enter(job, layout, value, 0, packing, waiting);
  return object.file.addObject(object.type, value);
}
