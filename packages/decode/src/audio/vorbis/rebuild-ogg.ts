import { ByteReader, ByteWriter, UnityError } from "@unity-asset-kit/core";
import { Chunk, type Sound } from "../fsb5/format";
import { generateSetup } from "./generate-setup";
import { LARGEST_PACKET, type OggPacket, writeOgg } from "./ogg-writer";
import { bitWidth, readSetupLayout } from "./setup-header";
import { setupFromTable, type VorbisHeaderTable } from "./user-table";

// FMOD always encodes in blocks of 2^8 and 2^11 samples.
const SHORT_EXPONENT = 8;
const LONG_EXPONENT = 11;
const VENDOR = "unity-asset-kit";

function identificationHeader({ channels, rate }: Sound): Uint8Array {
  const writer = new ByteWriter(true).string("\x01vorbis").u32(0).u8(channels).u32(rate);
  writer.bytes(new Uint8Array(12)); // No bit rates are stated.
  writer.u8(SHORT_EXPONENT | (LONG_EXPONENT << 4));
  return writer.u8(1).toBytes();
}

function commentHeader(): Uint8Array {
  return new ByteWriter(true).string("\x03vorbis").u32(VENDOR.length).string(VENDOR).u32(0).u8(1).toBytes();
}

function findSetup(sound: Sound, table: VorbisHeaderTable | undefined): Uint8Array {
  const chunk = sound.chunks.get(Chunk.vorbis);
  if (!chunk) throw new UnityError("CORRUPT", "the Vorbis sound does not name its setup header");
  const crc = new ByteReader(chunk, true).u32();
  const setup = generateSetup(crc, sound.channels) ?? (table === undefined ? undefined : setupFromTable(table, crc));
  if (setup) return setup;
  throw new UnityError(
    "UNSUPPORTED",
    `the Vorbis setup header (CRC-32 ${crc}) is not known. Give a table that contains it with vorbisHeaders (--vorbis-headers)`,
  );
}

/** Reads as many packets as the sound's length needs. The last granule is that length, so players drop any excess. */
function audioPackets({ data, length }: Sound, longModes: readonly boolean[]): OggPacket[] {
  const reader = new ByteReader(data, true);
  const modeMask = (1 << bitWidth(longModes.length - 1)) - 1;
  const packets: OggPacket[] = [];
  let granule = 0;
  let previous = 0;
  while (granule < length) {
    const size = reader.remaining >= 2 ? reader.u16() : 0;
    if (size === 0 || size > reader.remaining) break;
    const packet = reader.bytes(size);
    const long = longModes[(packet[0] >> 1) & modeMask];
    if (packet[0] & 1 || long === undefined || size > LARGEST_PACKET) {
      throw new UnityError("CORRUPT", `Vorbis packet ${packets.length} is not audio`);
    }
    const block = 1 << (long ? LONG_EXPONENT : SHORT_EXPONENT);
    if (previous) granule += (previous + block) / 4;
    previous = block;
    // On a page that is both first and last, some players would cut the start instead of the end.
    const startsPage = packets.length === 0 || (granule >= length && packets.length > 1);
    packets.push({ data: packet, granule: Math.min(granule, length), startsPage });
  }
  if (granule === 0) throw new UnityError("TRUNCATED", "the Vorbis sound has no packets to play");
  return packets;
}

/** FSB5 keeps only the audio packets. This adds the three Vorbis headers and the Ogg pages again. */
export function rebuildOgg(sound: Sound, table: VorbisHeaderTable | undefined): { data: Uint8Array; length: number } {
  const setup = findSetup(sound, table);
  const packets = audioPackets(sound, readSetupLayout(setup, sound.channels).longModes);
  const data = writeOgg([
    { data: identificationHeader(sound), granule: 0 },
    { data: commentHeader(), granule: 0, startsPage: true },
    { data: setup, granule: 0 },
    ...packets,
  ]);
  return { data, length: packets[packets.length - 1].granule };
}
