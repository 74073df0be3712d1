import { UnityError } from "@unity-asset-kit/core";
import type { FontFile } from "./font-file";
import { blobBytes, createFace, startHarfBuzz } from "./harfbuzz";

/** Makes a font file of one face with only the glyphs of `codePoints`. Without them, it keeps every glyph. */
export async function subsetFont(file: FontFile, codePoints?: Iterable<number>): Promise<Uint8Array> {
  const hb = await startHarfBuzz((await import("./harfbuzz-subset.generated")).wasm);
  const input = hb.hb_subset_input_create_or_fail();
  if (!codePoints) hb.hb_subset_input_keep_everything(input);
  for (const codePoint of codePoints ?? []) hb.hb_set_add(hb.hb_subset_input_unicode_set(input), codePoint);
  const face = hb.hb_subset_or_fail(createFace(hb, file.bytes, file.faceIndex), input);
  if (!face) throw new UnityError("UNSUPPORTED", "the needed glyphs could not be copied out of the font file");
  return blobBytes(hb, hb.hb_face_reference_blob(face));
}
