import { ByteReader, crc32, fromBase64 } from "@unity-asset-kit/core";
import { unzlibSync } from "fflate";
import { type Residue, readSetupLayout } from "./setup-header";
import { TEMPLATES } from "./templates";

// libvorbis has a few dozen set-ups. Within one, the rate and the quality only move the low-pass filter, and with it the
// ends of the residues for short and long blocks. So each set-up is tried with each pair of ends until the CRC-32 fits.

const SHORT_SPECTRUM = 128;
const LONG_SPECTRUM = 1024;
const INTERLEAVED_RESIDUE = 2;

// The quality of each template, in the order of build/generators/vorbis-templates.py. A set-up for low sample rates
// serves many qualities, and is given one that makes about as many bytes.
const FULL_RATE_QUALITIES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0];
const LOW_RATE_QUALITIES = [0, 2, 5, 0, 2];
const QUALITIES = [
  FULL_RATE_QUALITIES,
  FULL_RATE_QUALITIES,
  FULL_RATE_QUALITIES,
  LOW_RATE_QUALITIES,
  LOW_RATE_QUALITIES,
].flat();

interface Piece {
  /** The length of the piece in bits. */
  width: number;
  bytes: Uint8Array;
}

interface Template {
  /** A template for 1 channel also serves any number of channels that are not coupled. */
  channels: number;
  header: Uint8Array;
  residues?: Residue[];
}

let templates: Template[] | undefined;
const found = new Map<string, { header: Uint8Array; index: number }>();

function joinBits(pieces: readonly Piece[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, { width }) => sum + width, 0) / 8);
  let position = 0;
  for (const { width, bytes } of pieces) {
    for (let i = 0, at = position >> 3; i < bytes.length; i++, at++) {
      joined[at] |= bytes[i] << (position & 7);
      joined[at + 1] |= bytes[i] >> (8 - (position & 7));
    }
    position += width;
  }
  return joined;
}

function readTemplates(): Template[] {
  const reader = new ByteReader(unzlibSync(fromBase64(TEMPLATES)), true);
  const pieces = Array.from({ length: reader.u16() }, (): Piece => {
    const width = reader.u16();
    return { width, bytes: reader.bytes(Math.ceil(width / 8)) };
  });
  const read: Template[] = [];
  while (reader.remaining > 0) {
    const channels = reader.u8();
    read.push({ channels, header: joinBits(Array.from({ length: reader.u8() }, () => pieces[reader.u16()])) });
  }
  return read;
}

function setEnd(header: Uint8Array, { endBit }: Residue, end: number): void {
  const mask = 0xffffff << (endBit & 7);
  for (let i = 0, at = endBit >> 3; i < 32; i += 8, at++) {
    header[at] = (header[at] & ~(mask >> i)) | ((end << (endBit & 7)) >> i);
  }
}

function fitEnds(template: Template, crc: number): Uint8Array | undefined {
  template.residues ??= readSetupLayout(template.header, template.channels).residues;
  const [short, long] = template.residues;
  const header = template.header.slice();
  const fixed = short.endBit >> 3;
  const fixedCrc = crc32(header.subarray(0, fixed));
  const rest = header.subarray(fixed);
  const highest = SHORT_SPECTRUM * (short.type === INTERLEAVED_RESIDUE ? template.channels : 1);
  const ratio = LONG_SPECTRUM / SHORT_SPECTRUM;
  for (let end = short.partitionSize; end <= highest; end += short.partitionSize) {
    setEnd(header, short, end);
    if (!long) {
      if (crc32(rest, fixedCrc) === crc) return header;
      continue;
    }
    // The ends for short and long blocks stand for the same frequency, each rounded to whole partitions.
    const first = Math.max(1, Math.floor(((end - short.partitionSize) * ratio) / long.partitionSize));
    const last = Math.ceil(((end + short.partitionSize) * ratio) / long.partitionSize);
    for (let partitions = first; partitions <= last; partitions++) {
      setEnd(header, long, partitions * long.partitionSize);
      if (crc32(rest, fixedCrc) === crc) return header;
    }
  }
  return undefined;
}

function findTemplate(crc: number, channels: number): { header: Uint8Array; index: number } | undefined {
  const key = `${crc} ${channels}`;
  if (found.has(key)) return found.get(key);
  templates ??= readTemplates();
  for (const [index, template] of templates.entries()) {
    const header = (template.channels === channels || template.channels === 1) && fitEnds(template, crc);
    if (!header) continue;
    found.set(key, { header, index });
    return { header, index };
  }
  return undefined;
}

/** The setup header with this CRC-32, if libvorbis makes one. */
export function generateSetup(crc: number, channels: number): Uint8Array | undefined {
  return findTemplate(crc, channels)?.header;
}

/** The quality, from 0 to 10, at which libvorbis makes the setup header with this CRC-32. */
export function qualityOfSetup(crc: number, channels: number): number | undefined {
  const template = findTemplate(crc, channels);
  return template && QUALITIES[template.index];
}
