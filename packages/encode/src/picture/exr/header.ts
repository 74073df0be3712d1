import { ByteReader, UnityError } from "@unity-asset-kit/core";
import { damagedPicture } from "../picture";

export const SampleType = { integer: 0, half: 1, float: 2 } as const;
const [TILED, DEEP, MULTI_PART] = [0x200, 0x800, 0x1000];

export interface Channel {
  name: string;
  type: number;
  bytes: number;
}

export interface Window {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface ExrHeader {
  channels: Channel[];
  compression: number;
  /** The pixels that the file stores. */
  data: Window;
  /** The whole picture. Editors that crop to what was painted store less than this. */
  display: Window;
  /** Where the table of blocks starts. */
  end: number;
}

export const damagedExr = (cause: string): UnityError => damagedPicture("EXR", cause);

export function unsupportedExr(what: string): UnityError {
  const advice = "Save it as one layer of RGB or RGBA scanlines, with ZIP compression";
  return new UnityError("UNSUPPORTED", `the EXR file ${what}, which is not read. ${advice}`);
}

function need(reader: ByteReader, size: number): ByteReader {
  if (size > reader.remaining) throw damagedExr("its header is cut short");
  return reader;
}

function readName(reader: ByteReader): string {
  let name = "";
  for (let byte = need(reader, 1).u8(); byte !== 0; byte = need(reader, 1).u8()) {
    if (name.length === 255) throw damagedExr("a name in its header has no end");
    name += String.fromCharCode(byte);
  }
  return name;
}

export function readHeader(bytes: Uint8Array): ExrHeader {
  const reader = new ByteReader(bytes.subarray(4), true);
  const version = need(reader, 4).u32();
  if ((version & 255) !== 2) throw unsupportedExr(`has version ${version & 255}`);
  if (version & MULTI_PART) throw unsupportedExr("has several parts");
  if (version & DEEP) throw unsupportedExr("has deep pixels");
  if (version & TILED) throw unsupportedExr("is stored in tiles");
  const attributes = new Map<string, Uint8Array>();
  for (let name = readName(reader); name; name = readName(reader)) {
    readName(reader);
    const size = need(reader, 4).u32();
    attributes.set(name, need(reader, size).bytes(size));
  }
  const attribute = (name: string, size: number): ByteReader => {
    const value = attributes.get(name);
    if (!value) throw damagedExr(`its header has no ${name}`);
    return need(new ByteReader(value, true), size);
  };
  const window = (name: string): Window => {
    const box = attribute(name, 16);
    const [x, y, right, bottom] = [box.i32(), box.i32(), box.i32(), box.i32()];
    if (right < x || bottom < y) throw damagedExr(`its ${name} is empty`);
    return { x, y, width: right - x + 1, height: bottom - y + 1 };
  };
  return {
    channels: readChannels(attribute("channels", 1)),
    compression: attribute("compression", 1).u8(),
    data: window("dataWindow"),
    display: window("displayWindow"),
    end: bytes.length - reader.remaining,
  };
}

function readChannels(reader: ByteReader): Channel[] {
  const channels: Channel[] = [];
  for (let name = readName(reader); name; name = readName(reader)) {
    const [type, , stepX, stepY] = [need(reader, 16).u32(), reader.u32(), reader.u32(), reader.u32()];
    if (type > SampleType.float) throw damagedExr(`a channel has the type ${type}`);
    if (stepX !== 1 || stepY !== 1) throw unsupportedExr("has a channel of lower resolution");
    channels.push({ name, type, bytes: type === SampleType.half ? 2 : 4 });
  }
  return channels;
}
