import type { UnityFile } from "@unity-asset-kit/core";
import type { FileNode } from "./files/file-node";
import { metadataMember } from "./layouts/il2cpp-files";
import { BinaryFile } from "./objects/binary-file";

export type GameCode =
  | { backend: "mono" }
  | {
      backend: "il2cpp";
      /**
       * The metadata as an open file of the environment. Its file or archive is opened if necessary. The result is
       * `undefined` for WebGL before Unity 5.6, whose data file has no entry for the metadata.
       */
      metadata(): FileNode | undefined;
    };

/**
 * The scripting backend of the game that a file belongs to, or `undefined` if none of the game's code was found. Files
 * from the `assemblies` option are ignored.
 */
export function gameCodeOf(file: UnityFile): GameCode | undefined {
  if (!(file instanceof BinaryFile)) return undefined;
  const { layouts, finder } = file.host;
  const { home, game } = layouts.assemblies.gameOf(file);
  if (!game) return home === undefined ? undefined : { backend: "mono" };
  const metadata = (): FileNode | undefined => {
    for (const { node, input } of game.metadata) {
      const member = metadataMember(node ?? finder.open(input));
      if (member) return member;
    }
    return undefined;
  };
  return { backend: "il2cpp", metadata };
}
