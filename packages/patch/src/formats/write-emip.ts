import { ByteWriter, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import {
  EMIP_MAGIC,
  type Emip,
  type EmipMemberEdit,
  type EmipObjectEdit,
  FILE_KINDS,
  MEMBER_ACTIONS,
  OBJECT_ACTIONS,
  RangeFlag,
} from "./emip";

/** Several record types mean "add or replace". This is the one that every reader accepts. */
const WRITE = 2;

/** Writes the versions that UABE and UABEA both read: 0 for the package and bundle records, 1 for asset records. */
export function writeEmip({ name, creators, description, files }: Emip): Uint8Array {
  const out = new ByteWriter(true).bytes(encodeUtf8(EMIP_MAGIC)).u8(0);
  for (const text of [name, creators, description]) writeText(out, text);
  out.u32(files.length);
  for (const file of files) {
    out.u8(FILE_KINDS.indexOf(file.kind));
    writeText(out, file.path);
    out.u32(file.edits.length);
    if (file.kind === "serialized") for (const edit of file.edits) writeObjectEdit(out, edit);
    else for (const edit of file.edits) writeMemberEdit(out, edit);
  }
  return out.toBytes();
}

function writeText(out: ByteWriter, text: string): void {
  const bytes = encodeUtf8(text);
  if (bytes.length > 0xffff) throw new UnityError("INVALID_VALUE", "a text in an EMIP package is over 65,535 bytes");
  out.u16(bytes.length).bytes(bytes);
}

function writeObjectEdit(out: ByteWriter, edit: EmipObjectEdit): void {
  out.u16(edit.action === "write" ? WRITE : OBJECT_ACTIONS.indexOf(edit.action));
  if (edit.action === "externals") {
    out.u8(0).u32(0).u32(edit.externals.length);
    for (const { guid, type, path } of edit.externals) out.cstring("").bytes(guid).i32(type).cstring(path);
    return;
  }
  // The record's and its base's versions, file id 0, the object, and no preloads.
  out.u8(1).u8(1).u32(0).i64(edit.pathId).i32(edit.classId).u16(edit.scriptIndex).u32(0);
  // A zero, and three flags that say: no hashes and no class database.
  if (edit.action === "write") out.u32(0).size64(edit.data.length).bytes(edit.data);
}

function writeMemberEdit(out: ByteWriter, edit: EmipMemberEdit): void {
  out.u16(MEMBER_ACTIONS.indexOf(edit.action)).u8(0);
  writeText(out, edit.name);
  if (edit.action === "remove") return;
  writeText(out, edit.newName);
  out.u8(Number(edit.isSerialized ?? edit.action === "objects"));
  if (edit.action === "write") out.size64(edit.data.length).bytes(edit.data);
  else if (edit.action === "objects") {
    out.size64(edit.edits.length);
    for (const inner of edit.edits) writeObjectEdit(out, inner);
  } else if (edit.action === "members") {
    out.size64(edit.edits.length);
    for (const inner of edit.edits) writeMemberEdit(out, inner);
  } else if (edit.action === "ranges") {
    out.u32(edit.pieces.length);
    for (const piece of edit.pieces) {
      out.size64(piece.length);
      if (piece instanceof Uint8Array) out.u8(RangeFlag.inline).bytes(piece);
      else out.u8(RangeFlag.original).size64(piece.offset);
    }
  }
}
