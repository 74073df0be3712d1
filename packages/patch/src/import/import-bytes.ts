import { decodeUtf8, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { FONT_FIELDS, inObject, readFields, TEXT_ASSET_FIELDS } from "@unity-asset-kit/decode";
import { wrongKind } from "@unity-asset-kit/encode";
import { isFont } from "./signatures";

/**
 * Puts any file into a TextAsset, byte for byte, or a TrueType or OpenType file into a Font. A Font keeps its names and
 * line metrics. To add only some characters to a font, use {@link addGlyphs}. If the call fails, nothing changes.
 *
 * @throws `INVALID_ARGUMENT` if the object is neither a TextAsset nor a Font.
 * @throws `INVALID_VALUE` if the file for a Font is not a font file.
 * @throws `UNSUPPORTED` if the Font has its glyphs in a texture instead of a font file.
 * @example
 * importBytes(env.container.get("Assets/dialogue.json", "TextAsset"), await readFile("dialogue.json"));
 */
export function importBytes(object: UnityObject<unknown>, bytes: Uint8Array): void {
  inObject(object, () => {
    if (object.type !== "TextAsset" && object.type !== "Font") {
      throw new UnityError(
        "INVALID_ARGUMENT",
        "bytes go into a TextAsset or a Font. To replace the raw bytes of any object, use writeRaw",
      );
    }
    if (!(bytes instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the bytes must be a Uint8Array");
    const value = readFields(object, object.type === "Font" ? FONT_FIELDS : TEXT_ASSET_FIELDS);
    if (object.type === "TextAsset") {
      value.m_Script = typeof value.m_Script === "string" ? decodeUtf8(bytes) : likeArray(value.m_Script, bytes);
    } else if (!isFont(bytes)) {
      throw new UnityError("INVALID_VALUE", wrongKind(bytes, "a TrueType or OpenType font"));
    } else if (!value.m_FontData?.length && value.m_CharacterRects?.length) {
      throw new UnityError(
        "UNSUPPORTED",
        "it draws its glyphs from a texture, not a font file. Import into that texture",
      );
    } else value.m_FontData = likeArray(value.m_FontData, bytes);
    object.write(value);
  });
}

/** Layouts differ on whether these bytes are signed. */
function likeArray(old: unknown, bytes: Uint8Array): Int8Array | Uint8Array {
  return old instanceof Int8Array ? new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length) : bytes;
}
