// Finds the fonts of a game, and tells which characters each can show.

import { type Fields, UnityError, type UnityObject, type Warning } from "@unity-asset-kit/core";
import { checkFields, type FieldKind } from "@unity-asset-kit/decode/field-kinds";
import { FontFile } from "@unity-asset-kit/encode/font";
import type { Environment } from "@unity-asset-kit/environment";
import { bitmapOf, pointees } from "./atlas";
import { FONT_ASSET, LEGACY_FONT, SETTINGS } from "./font-fields";
import { isFontAsset, layoutOf } from "./font-layouts";

const FONT_SCRIPT = /^(TMP_FontAsset|TextMeshProFont|FontAsset)$/;
const DYNAMIC_FONT = -2;
const [UPPER_CASE, LOWER_CASE] = [1, 2];
const FROM_SYSTEM = 2;

export interface GameFont {
  readonly object: UnityObject;
  /** The font's value at the time when it was found. */
  readonly value: Fields;
  /** The characters in its tables. */
  readonly stored: ReadonlySet<number>;
  /** The font file that it draws more glyphs from while the game runs. */
  readonly source: FontFile | undefined;
  /** The legacy Font that holds the `source` of a dynamic font asset. */
  readonly sourceFont?: GameFont;
  /** Whether TextMesh Pro uses this font for texts that name no font. */
  isDefault?: boolean;
  /** Whether it draws from a font on the player's system, whose characters cannot be known here. */
  readonly usesSystem: boolean;
  readonly fallbacks: GameFont[];
  /** The fonts of the TextMesh Pro settings, which are tried after all fallbacks. */
  lastResorts?: GameFont[];
}

export const describeFont = ({ name, key }: UnityObject): string => `the font "${name}" (${key})`;

export const isDynamicLegacyFont = (value: Fields): boolean =>
  value.m_ConvertCase === DYNAMIC_FONT || (value.m_FontData?.length > 0 && !value.m_CharacterRects?.length);

/** The code under which a legacy font with fixed glyphs stores a character. Some fonts convert the letter case. */
export function legacyCode({ m_ConvertCase }: Fields, codePoint: number): number {
  if (codePoint > 127 || (m_ConvertCase !== UPPER_CASE && m_ConvertCase !== LOWER_CASE)) return codePoint;
  const character = String.fromCharCode(codePoint);
  return (m_ConvertCase === UPPER_CASE ? character.toUpperCase() : character.toLowerCase()).charCodeAt(0);
}

export function hasItself({ value, stored, source }: GameFont, codePoint: number): boolean {
  return stored.has(legacyCode(value, codePoint)) || !!source?.glyphOf(codePoint);
}

/** A font and its fallbacks, in the order that the game tries them. */
export function chainOf(font: GameFont): GameFont[] {
  const chain = new Set<GameFont>();
  const visit = (each: GameFont): void => {
    if (chain.has(each)) return;
    chain.add(each);
    each.fallbacks.forEach(visit);
  };
  visit(font);
  font.lastResorts?.forEach(visit);
  return [...chain];
}

/** The characters that neither a font nor any of its fallbacks has. */
export function lackedBy(font: GameFont, codePoints: readonly number[]): number[] {
  const chain = chainOf(font);
  return codePoints.filter((codePoint) => !chain.some((each) => hasItself(each, codePoint)));
}

export const texturesOf = ({ object, value }: GameFont): UnityObject[] =>
  object.type === "Font" ? [bitmapOf(object, value) ?? []].flat() : pointees(object, layoutOf(value).atlases(value));

export const isSettings = (object: UnityObject): boolean => object.script?.class === "TMP_Settings";

/** The fonts among the inputs. One that cannot be read is left out, with a warning. */
export async function findFonts(env: Environment, warnings: Warning[]): Promise<GameFont[]> {
  const finder = new FontFinder(warnings);
  const fonts: GameFont[] = [];
  const settings: UnityObject[] = [];
  for (const object of env.ofType("Font", "MonoBehaviour") as UnityObject[]) {
    if (isSettings(object)) settings.push(object);
    const font = mayBeFont(object) && (await finder.open(object));
    if (font) fonts.push(font);
  }
  // TextMesh Pro tries the fallbacks and the default font of its settings for every font.
  for (const object of settings) {
    const { m_fallbackFontAssets = [], m_defaultFontAsset } = finder.read(object, () => SETTINGS) ?? {};
    const shared = await finder.openAll(object, [...m_fallbackFontAssets, m_defaultFontAsset]);
    for (const font of fonts) if (font.object.script?.ns === "TMPro") font.lastResorts = shared;
    for (const font of await finder.openAll(object, [m_defaultFontAsset])) font.isDefault = true;
  }
  return fonts;
}

/** One font, with its own fallbacks. It fails where `findFonts` would leave the font out. */
export async function openFont(object: UnityObject, onWarning: (warning: Warning) => void): Promise<GameFont> {
  const warnings: Warning[] = [];
  const font = mayBeFont(object) && (await new FontFinder(warnings).open(object));
  if (!font) {
    const [cause] = warnings;
    throw new UnityError(cause?.code ?? "INVALID_ARGUMENT", cause?.message ?? `${object.key} is not a font`);
  }
  for (const warning of warnings) onWarning(warning);
  return font;
}

/** A game can have a great many MonoBehaviours, so only likely ones are read. */
function mayBeFont(object: UnityObject): boolean {
  if (object.file.isText) return false;
  if (object.type === "Font") return true;
  if (object.script) return /font/i.test(object.script.class);
  if (object.layoutSource === undefined) return false;
  return object.typeTree().children.some(({ name }) => name === "m_AtlasTextures" || name === "m_glyphInfoList");
}

class FontFinder {
  private readonly opened = new Map<UnityObject, GameFont | undefined>();
  private readonly warnings: Warning[];

  constructor(warnings: Warning[]) {
    this.warnings = warnings;
  }

  async open(object: UnityObject): Promise<GameFont | undefined> {
    if (this.opened.has(object)) return this.opened.get(object);
    const value = this.read(object, (found) =>
      object.type === "Font" ? LEGACY_FONT : isFontAsset(found) ? FONT_ASSET : undefined,
    );
    const font = value && (await (object.type === "Font" ? this.legacyFont(object, value) : this.asset(object, value)));
    this.opened.set(object, font);
    if (!font) return undefined;
    const pointers = object.type === "Font" ? font.value.m_FallbackFonts : layoutOf(font.value).fallbacks(font.value);
    font.fallbacks.push(...(await this.openAll(object, pointers ?? [])));
    return font;
  }

  async openAll(holder: UnityObject, pointers: unknown[]): Promise<GameFont[]> {
    const fonts: (GameFont | undefined)[] = [];
    for (const object of pointees(holder, pointers)) fonts.push(await this.open(object));
    return fonts.flatMap((font) => font ?? []);
  }

  read(object: UnityObject, kindOf: (value: Fields) => FieldKind | undefined): Fields | undefined {
    try {
      const value = object.read();
      const kind = kindOf(value);
      return kind ? checkFields(value, kind) : value;
    } catch (error) {
      return this.tolerate(object, error);
    }
  }

  private async legacyFont(object: UnityObject, value: Fields): Promise<GameFont> {
    const { m_CharacterRects = [], m_AsciiStartOffset = 0, m_FontData: data } = value;
    const stored = new Set<number>(m_CharacterRects.map(({ index }: Fields) => index + m_AsciiStartOffset));
    const isDynamic = isDynamicLegacyFont(value);
    const bytes = isDynamic && data?.length ? new Uint8Array(data.buffer, data.byteOffset, data.length) : undefined;
    const source = bytes && (await FontFile.open(bytes).catch((error) => this.tolerate(object, error)));
    return { object, value, stored, source, usesSystem: isDynamic && !bytes, fallbacks: [] };
  }

  private async asset(object: UnityObject, value: Fields): Promise<GameFont | undefined> {
    if (!isFontAsset(value)) {
      if (value.$unparsed && FONT_SCRIPT.test(object.script?.class ?? "")) {
        const advice = "Load the whole game, so that they can be read from its code";
        this.warnings.push({
          code: "NO_LAYOUT",
          message: `the fields of ${describeFont(object)} are unknown. ${advice}`,
        });
      } else if (value.mFont?.mSaved?.length > 0) {
        this.warnings.push({
          code: "UNSUPPORTED",
          message: `${describeFont(object)} is an NGUI font, and was left out`,
        });
      }
      return undefined;
    }
    const [file] = value.m_AtlasPopulationMode > 0 ? await this.openAll(object, [value.m_SourceFontFile]) : [];
    const stored = new Set(layoutOf(value).characters(value));
    const usesSystem = value.m_AtlasPopulationMode === FROM_SYSTEM;
    return { object, value, stored, source: file?.source, sourceFont: file, usesSystem, fallbacks: [] };
  }

  private tolerate(object: UnityObject, error: unknown): undefined {
    if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
    this.warnings.push({
      code: error.code,
      message: `the characters of ${describeFont(object)} are unknown: ${error.message}`,
    });
    return undefined;
  }
}
