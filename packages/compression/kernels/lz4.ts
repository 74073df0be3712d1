export { decode } from "./lz4/decode";
export { encode } from "./lz4/encode";
