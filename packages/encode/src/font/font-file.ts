import { UnityError } from "@unity-asset-kit/core";
import { wrongKind } from "../file-kind";
import { suitcaseFaces } from "./font-suitcase";
import { blobBytes, createFace, drawCallback, type HarfBuzz, startHarfBuzz } from "./harfbuzz";
import { wasm } from "./harfbuzz.generated";
import { Outline } from "./outline";

const SIGNATURES = ["\0\x01\0\0", "OTTO", "true", "ttcf"];
const LEFT_TO_RIGHT = 4;
/** The size of `hb_glyph_info_t` and of `hb_glyph_position_t`. */
const RECORD_BYTES = 20;
const SCRATCH_BYTES = 512;
const FAMILY_NAME = 1;

/** One face of a TrueType or OpenType file, or of a Macintosh suitcase. Lengths are in ems. */
export class FontFile {
  readonly bytes: Uint8Array;
  readonly faceIndex: number;
  readonly glyphCount: number;
  private readonly hb: HarfBuzz;
  private readonly face: number;
  private readonly font: number;
  private readonly unitsPerEm: number;
  private readonly scratch: number;
  private readonly buffer: number;
  private readonly pen: number;
  private listedKerning: Map<number, number> | undefined;
  private outline = new Outline(1);

  /** Each file gets its own instance of HarfBuzz, so that the memory is freed together with the file. */
  static async open(bytes: Uint8Array, faceIndex: number = 0): Promise<FontFile> {
    const faces = suitcaseFaces(bytes);
    if (faces) checkFace(faceIndex, faces.length);
    const [file, index] = faces ? [faces[faceIndex], 0] : [bytes, faceIndex];
    checkFile(file, index);
    return new FontFile(await startHarfBuzz(wasm), file, index);
  }

  private constructor(hb: HarfBuzz, bytes: Uint8Array, faceIndex: number) {
    this.hb = hb;
    this.bytes = bytes;
    this.faceIndex = faceIndex;
    this.face = createFace(hb, bytes, faceIndex);
    const [high = 0, low = 0] = this.table("maxp").subarray(4);
    this.glyphCount = high * 256 + low;
    if (this.glyphCount === 0) throw new UnityError("CORRUPT", "the font file has no glyphs. It may be damaged");
    this.font = hb.hb_font_create(this.face);
    this.unitsPerEm = hb.hb_face_get_upem(this.face);
    this.scratch = hb.malloc(SCRATCH_BYTES);
    this.buffer = hb.hb_buffer_create();
    this.pen = hb.hb_draw_funcs_create();
    const on = (name: string, floats: number, step: (...coordinates: number[]) => void): void => {
      hb[`hb_draw_funcs_set_${name}_to_func`](this.pen, drawCallback(hb, floats, step), 0, 0);
    };
    on("move", 2, (x, y) => this.outline.moveTo(x, y));
    on("line", 2, (x, y) => this.outline.lineTo(x, y));
    on("quadratic", 4, (cx, cy, x, y) => this.outline.quadraticTo(cx, cy, x, y));
    on("cubic", 6, (ax, ay, bx, by, x, y) => this.outline.cubicTo(ax, ay, bx, by, x, y));
  }

  get familyName(): string {
    const { hb, scratch } = this;
    this.view.setUint32(scratch, SCRATCH_BYTES / 2 - 2, true);
    hb.hb_ot_name_get_utf16(this.face, FAMILY_NAME, 0, scratch, scratch + 4);
    return String.fromCharCode(...new Uint16Array(hb.memory.buffer, scratch + 4, this.view.getUint32(scratch, true)));
  }

  /** 0 if the face has no glyph for the character. */
  glyphOf(codePoint: number): number {
    const isFound = this.hb.hb_font_get_nominal_glyph(this.font, codePoint, this.scratch);
    return isFound ? this.view.getUint32(this.scratch, true) : 0;
  }

  advanceOf(glyph: number): number {
    return this.hb.hb_font_get_glyph_h_advance(this.font, glyph) / this.unitsPerEm;
  }

  /** In pixels, at `size` pixels to the em. */
  outlineOf(glyph: number, size: number): Outline {
    this.outline = new Outline(size / this.unitsPerEm);
    this.hb.hb_font_draw_glyph(this.font, glyph, this.pen, 0);
    return this.outline;
  }

  /** The kerning between two code points. It is 0 for a pair that shaping replaces, as with a ligature. */
  kerningOf(first: number, second: number): number {
    const { hb, buffer } = this;
    this.listedKerning ??= this.table("GPOS").length > 0 ? new Map() : readKernTable(this.table("kern"));
    const listed = this.listedKerning.get(this.glyphOf(first) * 0x10000 + this.glyphOf(second));
    if (listed !== undefined) return listed / this.unitsPerEm;
    hb.hb_buffer_reset(buffer);
    new Uint32Array(hb.memory.buffer, this.scratch, 2).set([first, second]);
    hb.hb_buffer_add_codepoints(buffer, this.scratch, 2, 0, 2);
    hb.hb_buffer_set_direction(buffer, LEFT_TO_RIGHT);
    hb.hb_buffer_guess_segment_properties(buffer);
    hb.hb_shape(this.font, buffer, 0, 0);
    if (hb.hb_buffer_get_length(buffer) !== 2) return 0;
    const [glyphs, positions] = [hb.hb_buffer_get_glyph_infos(buffer, 0), hb.hb_buffer_get_glyph_positions(buffer, 0)];
    const glyph = this.glyphOf(first);
    const at = (address: number): number => this.view.getInt32(address, true);
    if (at(glyphs) !== glyph || at(glyphs + RECORD_BYTES) !== this.glyphOf(second)) return 0;
    const advance = hb.hb_font_get_glyph_h_advance(this.font, glyph);
    return (at(positions) - advance) / this.unitsPerEm;
  }

  private table(tag: string): Uint8Array {
    const number = [...tag].reduce((sum, letter) => sum * 256 + letter.charCodeAt(0), 0);
    return blobBytes(this.hb, this.hb.hb_face_reference_table(this.face, number));
  }

  private get view(): DataView {
    return new DataView(this.hb.memory.buffer);
  }
}

/** The pairs of an older font's `kern` table, by both glyph indices. This build of HarfBuzz applies only `GPOS`. */
function readKernTable(table: Uint8Array): Map<number, number> {
  const [HEADER_BYTES, HORIZONTAL_PAIRS] = [18, 1];
  const view = new DataView(table.buffer, table.byteOffset, table.length);
  const pairs = new Map<number, number>();
  if (table.length < HEADER_BYTES || view.getUint16(0) !== 0 || view.getUint16(8) !== HORIZONTAL_PAIRS) return pairs;
  const end = Math.min(HEADER_BYTES + 6 * view.getUint16(10), table.length);
  for (let at = HEADER_BYTES; at + 6 <= end; at += 6) pairs.set(view.getUint32(at), view.getInt16(at + 4));
  return pairs;
}

/** HarfBuzz reads a table that is cut off as an empty one, which would give blank glyphs without an error. */
function checkFile(bytes: Uint8Array, faceIndex: number): void {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (/^wOF[F2]$/.test(signature)) {
    throw new UnityError("UNSUPPORTED", "the font file is a WOFF web font. Use the font's TTF or OTF file");
  }
  if (!SIGNATURES.includes(signature)) {
    throw new UnityError("INVALID_VALUE", wrongKind(bytes, "a TrueType or OpenType font"));
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const need = (end: number): void => {
    if (end > bytes.length) throw new UnityError("TRUNCATED", "the font file is cut off. Get a whole copy of it");
  };
  const u32 = (at: number): number => {
    need(at + 4);
    return view.getUint32(at);
  };
  checkFace(faceIndex, signature === "ttcf" ? u32(8) : 1);
  const start = signature === "ttcf" ? u32(12 + 4 * faceIndex) : 0;
  const tables = u32(start + 4) >>> 16;
  for (let at = start + 12; at < start + 12 + 16 * tables; at += 16) need(u32(at + 8) + u32(at + 12));
}

function checkFace(faceIndex: number, faces: number): void {
  if (!Number.isInteger(faceIndex) || faceIndex < 0 || faceIndex >= faces) {
    throw new UnityError("INVALID_ARGUMENT", `the font file has no face ${faceIndex}. It has ${faces}, counted from 0`);
  }
}
