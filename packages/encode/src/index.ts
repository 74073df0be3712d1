export { type Pcm, readWav } from "./audio/read-wav";
export { wrongKind } from "./file-kind";
export { decodePng } from "./png/decode-png";
export { average, nextMip, spanEnd, spanStart } from "./texture/average";
export { BLOCK_ENCODERS } from "./texture/block-encoders";
export { type Encoder, USUAL_WEIGHT } from "./texture/encoder";
export { PIXEL_ENCODERS } from "./texture/pixel-encoders";
