// Unpacks crunch streams to DXT or ETC blocks. The caller cuts the stream into sections, and each reader returns
// whether its section was valid.
import { WORKSPACE_SIZE } from "./crunch/workspace";

export { readLevel, readLevelCodes } from "./crunch/levels";
export { readAlphaEndpoints, readAlphaSelectors, readColorEndpoints, readColorSelectors } from "./crunch/palettes";

export function workspaceSize(): usize {
  return WORKSPACE_SIZE;
}
