// Finds the metadata streams in a .NET assembly, and can replace one of them: ECMA-335, II.24 and II.25.

import { type ByteSource, checkRange, concatBytes, readerAt, sliceSource, UnityError } from "@unity-asset-kit/core";

const DOS_MAGIC = 0x5a4d;
const PE_MAGIC = 0x4550;
const PE32_PLUS = 0x20b;
const METADATA_MAGIC = 0x424a5342;
const [CERTIFICATE_DIRECTORY, CLI_DIRECTORY] = [4, 14];
const SECTION_SIZE = 40;
const LARGEST_ROOT = 4096;
const LARGEST_ALIGNMENT = 0x10000;
const [DISCARDABLE, READABLE] = [0x02000000, 0x40000000];

interface Section {
  /** Where its entry in the section table is. */
  entry: number;
  sizeInMemory: number;
  address: number;
  size: number;
  offset: number;
}

interface Stream {
  /** Where its offset and size are stated. Like `offset`, this counts from the start of the metadata. */
  entry: number;
  offset: number;
  size: number;
}

const notManaged = (): UnityError => new UnityError("CORRUPT", "the file is not a .NET assembly, or it is encrypted");
const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

/** Opening the file reads only its headers. Code and resources, which are most of an assembly, are not read. */
export class PeFile {
  private readonly source: ByteSource;
  private readonly sections: Section[];
  private readonly streams = new Map<string, Stream>();
  private readonly metadata: ByteSource;
  /** Offsets in the file. `metadata` is where the address and size of the metadata are stated. */
  private readonly places: { optionalHeader: number; directories: number; metadata: number };

  constructor(source: ByteSource) {
    this.source = source;
    if (source.length < 64 || readerAt(source, 0, 2).u16() !== DOS_MAGIC) throw notManaged();
    const start = readerAt(source, 60, 4).u32();
    const header = readerAt(source, start, 24);
    if (header.u32() !== PE_MAGIC) throw notManaged();
    const optionalHeader = start + 24;
    const optional = readerAt(source, optionalHeader, header.view.getUint16(20, true));
    const table = optionalHeader + optional.remaining;
    this.sections = Array.from({ length: header.view.getUint16(6, true) }, (_, index) => {
      const entry = table + index * SECTION_SIZE;
      const fields = readerAt(source, entry, SECTION_SIZE);
      fields.skip(8);
      return { entry, sizeInMemory: fields.u32(), address: fields.u32(), size: fields.u32(), offset: fields.u32() };
    });

    const directories = optional.u16() === PE32_PLUS ? 112 : 96;
    optional.position = directories + CLI_DIRECTORY * 8;
    const metadata = this.offsetOf(optional.u32()) + 8;
    this.places = { optionalHeader, directories: optionalHeader + directories, metadata };
    const directory = readerAt(source, metadata, 8);
    this.metadata = sliceSource(source, this.offsetOf(directory.u32()), directory.u32());
    this.readStreamTable();
  }

  /** Converts a relative virtual address to an offset in the file. */
  offsetOf(address: number): number {
    const section = this.sections.find((each) => address >= each.address && address < each.address + each.size);
    if (!section) throw notManaged();
    return section.offset + address - section.address;
  }

  stream(name: string): Uint8Array {
    const { offset, size } = this.streamNamed(name);
    return this.metadata.read(offset, size);
  }

  /**
   * A copy of the file in which a stream has other content. The metadata lies among code and data whose addresses
   * must not change, so the new metadata goes to the end of the last section.
   */
  withStream(name: string, content: Uint8Array): Uint8Array {
    const { source, places } = this;
    const metadata = this.metadataWith(this.streamNamed(name), content);
    const last = this.sections.reduce((a, b) => (b.address > a.address ? b : a));
    const end = last.offset + last.size;
    checkRange(source.length, last.offset, last.size);
    const alignments = readerAt(source, places.optionalHeader + 32, 8);
    const [inMemory, inFile] = [alignments.u32(), alignments.u32()];
    if (
      [inMemory, inFile].some((step) => step === 0 || step > LARGEST_ALIGNMENT) ||
      last.sizeInMemory > last.size + LARGEST_ALIGNMENT ||
      Math.max(last.entry + SECTION_SIZE, places.directories + CLI_DIRECTORY * 8) > last.offset ||
      this.sections.some(({ offset, size }) => offset + size > end)
    ) {
      throw new UnityError("UNSUPPORTED", "the DLL cannot be made larger, because its sections have an unusual layout");
    }
    // Metadata that an earlier rewrite put there is replaced, so that the file does not grow by a copy each time.
    const oldStart = readerAt(source, places.metadata, 4).u32() - last.address;
    const isAtEnd = oldStart >= 0 && oldStart < last.size && oldStart + this.metadata.length === last.sizeInMemory;
    const start = isAtEnd ? oldStart : roundUp(Math.max(last.size, last.sizeInMemory), 16);
    const size = roundUp(start + metadata.length, inFile);
    const section = new Uint8Array(size);
    section.set(source.read(last.offset, Math.min(start, last.size)));
    section.set(metadata, start);
    const file = concatBytes([source.read(0, last.offset), section, source.read(end, source.length - end)]);

    const view = new DataView(file.buffer, file.byteOffset, file.length);
    const put = (at: number, ...values: number[]): void => {
      for (const [index, value] of values.entries()) view.setUint32(at + index * 4, value, true);
    };
    if (places.metadata + 8 > file.length) throw notManaged();
    put(places.metadata, last.address + start, metadata.length);
    put(last.entry + 8, start + metadata.length, last.address, size);
    put(last.entry + 36, (view.getUint32(last.entry + 36, true) & ~DISCARDABLE) | READABLE);
    put(places.optionalHeader + 56, roundUp(last.address + start + metadata.length, inMemory));
    // The checksum and the publisher's signature are no longer valid. Zero means that there is none.
    put(places.optionalHeader + 64, 0);
    put(places.directories + CERTIFICATE_DIRECTORY * 8, 0, 0);
    return file;
  }

  /** The stream is replaced where it is, and the streams after it move. */
  private metadataWith(stream: Stream, content: Uint8Array): Uint8Array {
    const { metadata } = this;
    const end = stream.offset + stream.size;
    checkRange(metadata.length, stream.offset, stream.size);
    const all = [...this.streams.values()];
    if (all.some(({ entry }) => entry + 8 > stream.offset)) {
      throw new UnityError("CORRUPT", "the DLL's metadata has a stream that overlaps the list of streams");
    }
    const growth = roundUp(content.length - stream.size, 4);
    const padding = new Uint8Array(stream.size + growth - content.length);
    const parts = [metadata.read(0, stream.offset), content, padding, metadata.read(end, metadata.length - end)];
    const bytes = concatBytes(parts);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (const other of all) {
      if (other === stream) view.setUint32(other.entry + 4, other.size + growth, true);
      else if (other.offset >= end) view.setUint32(other.entry, other.offset + growth, true);
    }
    return bytes;
  }

  private readStreamTable(): void {
    const root = readerAt(this.metadata, 0, Math.min(this.metadata.length, LARGEST_ROOT));
    if (root.u32() !== METADATA_MAGIC) throw new UnityError("CORRUPT", "the DLL's metadata is damaged or encrypted");
    root.skip(8);
    root.skip(root.u32() + 2);
    for (let left = root.u16(); left > 0; left--) {
      const [entry, offset, size, name] = [root.position, root.u32(), root.u32(), root.cstring()];
      root.align(4);
      this.streams.set(name === "#-" ? "#~" : name, { entry, offset, size });
    }
  }

  private streamNamed(name: string): Stream {
    const found = this.streams.get(name);
    if (!found) throw new UnityError("CORRUPT", `the DLL's metadata has no ${name} stream`);
    return found;
  }
}
