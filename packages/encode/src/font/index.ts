export { type DrawnGlyph, drawGlyph, type GlyphStyle } from "./draw-glyph";
export { FontFile } from "./font-file";
export { type Cell, Skyline } from "./skyline";
export { subsetFont } from "./subset-font";
