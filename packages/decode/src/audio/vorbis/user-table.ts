import { crc32, decodeText, fromBase64, messageOf, UnityError } from "@unity-asset-kit/core";

/**
 * Vorbis setup headers in base64, by their CRC-32 in decimal: the JSON that Fmod5Sharp keeps them in, as text, as bytes
 * or parsed.
 *
 * @example
 * await decodeAudio(clip, { vorbisHeaders: await readFile("vorbis-headers.json") });
 */
export type VorbisHeaderTable = string | Uint8Array | Readonly<Record<string, { headerBytes: string }>>;

function invalid(cause: string): UnityError {
  return new UnityError(
    "INVALID_ARGUMENT",
    `vorbisHeaders ${cause}; it must be JSON like {"<CRC-32 in decimal>": {"headerBytes": "<base64>"}}`,
  );
}

/** An export gives the same table with each of its clips. */
let last: { text: string; entries: unknown } | undefined;

function parse(table: VorbisHeaderTable): unknown {
  const text = table instanceof Uint8Array ? decodeText(table) : table;
  if (typeof text !== "string") return text;
  try {
    if (last?.text !== text) last = { text, entries: JSON.parse(text.replace(/^\uFEFF/, "")) };
    return last.entries;
  } catch (error) {
    throw invalid(`does not parse (${messageOf(error)})`);
  }
}

export function setupFromTable(table: VorbisHeaderTable, crc: number): Uint8Array | undefined {
  const entries = parse(table);
  if (typeof entries !== "object" || !entries || Array.isArray(entries)) throw invalid("is not an object");
  let base64: string | undefined;
  for (const [key, entry] of Object.entries(entries)) {
    if (!/^\d+$/.test(key) || typeof entry?.headerBytes !== "string") {
      throw invalid(`has a wrong entry, ${JSON.stringify(key.slice(0, 40))}`);
    }
    if (Number(key) === crc) base64 = entry.headerBytes;
  }
  if (base64 === undefined) return undefined;
  let header: Uint8Array;
  try {
    header = fromBase64(base64);
  } catch {
    throw invalid(`has no base64 under ${crc}`);
  }
  if (crc32(header) !== crc) throw invalid(`has under ${crc} a header whose CRC-32 is ${crc32(header)}`);
  return header;
}
