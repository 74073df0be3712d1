// The text does not say what type a scalar has. It is a number only if it is spelt as Unity spells numbers.

const INTEGER = /^-?(?:0|[1-9]\d{0,19})$/;
const FLOAT = /^-?(?:(?:0|[1-9]\d*)?\.\d*[1-9]|[1-9](?:\.\d+)?[eE][-+]\d{1,3}|Infinity)$|^NaN$/;
/** An array of two small 32-bit integers whose hex happens to have no letters. */
const TWO_HEX_WORDS = /^\d{4}0000\d{4}0000$/;
const DOUBLE_DIGITS = 17;

const ID_KEYS: ReadonlySet<string> = new Set(["fileID", "rid", "internalID", "mainObjectFileID"]);

/** Engine fields that hold text or hex data, which may consist of digits alone. */
const TEXT_KEYS: ReadonlySet<string> = new Set(
  `m_Name name guid GUID m_GUID m_SceneGUID m_AssetGUID productGUID clonedFromGUID spriteID Hash m_TagString m_Text
  m_text m_EditorClassIdentifier m_MethodName m_StringArgument propertyPath userData assetBundleName assetBundleVariant
  spritePackingTag companyName productName bundleVersion class ns asm _typelessdata m_IndexBuffer m_Data m_MeshData
  m_LayerCollisionMatrix m_StackTraceTypes m_BoneNameHashes m_SubsetIndices m_APIs m_BakedConvexCollisionMesh
  m_BakedTriangleCollisionMesh m_FontData`.split(/\s+/),
);

export const isUntypedKey = (key: string): boolean => !TEXT_KEYS.has(key) && !ID_KEYS.has(key);
export const isIdKey = (key: string): boolean => ID_KEYS.has(key);

/** The key to look up for a field's type. A prefab override's `value` and a curve's `path` are text, as `name` is. */
export function typingKey(key: string, parent: object): string {
  return (key === "value" && "propertyPath" in parent) || (key === "path" && "curve" in parent) ? "name" : key;
}

/** The value of an unquoted scalar under this key. */
export function plainValue(text: string, key: string): string | number | bigint {
  if (TEXT_KEYS.has(key)) return text;
  if (INTEGER.test(text)) {
    if (text.length === 16 && !ID_KEYS.has(key) && TWO_HEX_WORDS.test(text)) return text;
    const number = Number(text);
    if (Number.isSafeInteger(number) && !ID_KEYS.has(key)) return number;
    const big = BigInt(text);
    return big >= -(2n ** 63n) && big < 2n ** 64n ? big : text;
  }
  if (text.length > 40 || !FLOAT.test(text)) return text;
  const number = Number(text);
  if (!/\d/.test(text)) return number;
  const fits = text.length <= DOUBLE_DIGITS || text.replace(/^[-0.]+|\.|e.*/gi, "").length <= DOUBLE_DIGITS;
  return fits && number !== 0 && Number.isFinite(number) ? number : text;
}
