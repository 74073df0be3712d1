import { crc32, decodeText, fromBase64, messageOf, UnityError } from "@unity-asset-kit/core";

/**
 * A table of Vorbis setup headers for {@link AudioOptions.vorbisHeaders}, in the JSON format that Fmod5Sharp uses. Each
 * key is the CRC-32 of a header in decimal, and the entry's `headerBytes` is that header in base64. Other fields of an
 * entry are ignored. You can pass the JSON as text, as bytes or already parsed.
 *
 * The table is read only when a clip needs it. A malformed table is then an `INVALID_ARGUMENT` error.
 *
 * @example
 * // The file holds { "118203318": { "headerBytes": "BXZvcmJpcyJCQ1YB..." } }.
 * const [ogg] = await decodeAudio(clip, { vorbisHeaders: await readFile("vorbis-headers.json") });
 */
export type VorbisHeaderTable =
  | string
  | Uint8Array
  | Readonly<
      Record<
        string,
        {
          /** The whole setup header in base64. */
          headerBytes: string;
        }
      >
    >;

function invalid(cause: string): UnityError {
  return new UnityError(
    "INVALID_ARGUMENT",
    `vorbisHeaders ${cause}. It must be JSON like {"<CRC-32 in decimal>": {"headerBytes": "<base64>"}}`,
  );
}

/** The table that was parsed last. An export passes the same table for every clip. */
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
  if (crc32(header) !== crc) throw invalid(`lists a header under ${crc}, but that header's CRC-32 is ${crc32(header)}`);
  return header;
}
