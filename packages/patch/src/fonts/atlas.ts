// The textures of a font, and the materials that show them.

import { type Fields, fileSetOf, isPointer, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { type TargetFormat, targetFormat } from "@unity-asset-kit/encode";
import { mentions } from "../import/dependents/scale-scripts";
import { pointsTo } from "../import/dependents/sprite-uses";
import { textureValue } from "../import/texture/texture-value";
import { readMaterial } from "./font-fields";
import { layoutOf } from "./font-layouts";

export const ALPHA8 = 1;
export const alpha8 = (): TargetFormat => targetFormat(ALPHA8, () => undefined);
/** Before Unity 5.6, the name of a material's property is wrapped in a struct. */
const propertyName = (key: string | Fields): string => (typeof key === "string" ? key : key.name);

export function floatOf(material: UnityObject | undefined, name: string): number | undefined {
  return (
    material &&
    readMaterial(material).m_SavedProperties.m_Floats.find(([key]: [string]) => propertyName(key) === name)?.[1]
  );
}

export function setFloats(material: UnityObject, floats: Record<string, number | undefined>): void {
  const value = readMaterial(material);
  for (const pair of value.m_SavedProperties.m_Floats) pair[1] = floats[propertyName(pair[0])] ?? pair[1];
  material.write(value);
}

/** All materials that show an atlas. A font can have several, such as presets for outlines and shadows. */
export function materialsOf(atlas: UnityObject): UnityObject[] {
  return fileSetOf(atlas.file)
    .openFiles.flatMap((file) => (file.isText ? [] : file.objects))
    .filter((material) => {
      if (material.type !== "Material" || !mentions(material, [atlas])) return false;
      const slots: [unknown, Fields][] = readMaterial(material).m_SavedProperties.m_TexEnvs;
      return slots.some(([, slot]) => pointsTo(material, slot.m_Texture, atlas));
    });
}

/** Copies of a font's texture and material, for a new font beside it. */
export function copySurface(texture: UnityObject, material: UnityObject, name: string): [UnityObject, UnityObject] {
  const empty = textureValue(texture.read(), texture.file.platform, alpha8(), { width: 0, height: 0 }, [
    new Uint8Array(0),
  ]);
  const newTexture: UnityObject = texture.file.addObject(texture.type, { ...empty, m_Name: `${name} Atlas` });
  const value: Fields = { ...readMaterial(material), m_Name: `${name} Material` };
  const slot = value.m_SavedProperties.m_TexEnvs.find(([key]: [string]) => propertyName(key) === "_MainTex");
  if (!slot) throw new UnityError("UNSUPPORTED", `its material ${material.key} has no _MainTex`);
  slot[1].m_Texture = material.file.pointerTo(newTexture);
  return [newTexture, material.file.addObject(material.type, value)];
}

export const pointees = (object: UnityObject, pointers: unknown[]): UnityObject[] =>
  pointers.flatMap((pointer) => (isPointer(pointer) && object.resolve(pointer)) || []);

export const materialOf = (font: UnityObject, value: Fields): UnityObject | undefined =>
  pointees(font, [value.m_Material, value.material])[0];

export function atlasesOf(font: UnityObject, value: Fields): UnityObject[] {
  const pointers = layoutOf(value).atlases(value);
  const atlases = pointees(font, pointers);
  if (atlases.length > 0 && atlases.length === pointers.length) return atlases;
  throw new UnityError("NOT_FOUND", "its atlas texture was not found. Load the whole game");
}

/** A font that was put together by hand names its texture only in its material. */
export function bitmapOf(font: UnityObject, value: Fields): UnityObject | undefined {
  const [material] = pointees(font, [value.m_DefaultMaterial]);
  const slots: [unknown, Fields][] = material ? readMaterial(material).m_SavedProperties.m_TexEnvs : [];
  return (
    pointees(font, [value.m_Texture])[0] ??
    pointees(
      material,
      slots.map(([, slot]) => slot.m_Texture),
    )[0]
  );
}
