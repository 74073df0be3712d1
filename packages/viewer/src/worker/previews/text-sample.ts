import { encodingOf } from "../../shared/encoding";

export interface TextSample {
  /** A hex dump if the bytes are no text. */
  text: string;
  isBinary: boolean;
  shownBytes: number;
  totalBytes: number;
}

/** A page lays out much more than this only slowly. */
const TEXT_BYTES = 256 * 1024;
const BINARY_BYTES = 4096;
const ROW_BYTES = 16;

export function textSample(bytes: Uint8Array): TextSample {
  const start = bytes.subarray(0, TEXT_BYTES);
  const totalBytes = bytes.length;
  // Streaming holds back a character that the cut has split.
  const text = new TextDecoder(encodingOf(bytes)).decode(start, { stream: start.length < totalBytes });
  if (!looksBinary(text.slice(0, BINARY_BYTES))) return { text, isBinary: false, shownBytes: start.length, totalBytes };
  const dumped = bytes.subarray(0, BINARY_BYTES);
  return { text: hexDump(dumped), isBinary: true, shownBytes: dumped.length, totalBytes };
}

function looksBinary(text: string): boolean {
  return [...text.replace(/\0$/, "")].some((character) => character < "\t");
}

function hexDump(bytes: Uint8Array): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
  const rows: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += ROW_BYTES) {
    const row = [...bytes.subarray(offset, offset + ROW_BYTES)];
    const numbers = row.map((byte) => hex(byte, 2)).join(" ");
    const letters = row.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".")).join("");
    rows.push(`${hex(offset, 4)}  ${numbers.padEnd(ROW_BYTES * 3)} ${letters}`);
  }
  return rows.join("\n");
}
