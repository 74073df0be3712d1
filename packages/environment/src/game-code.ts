import type { UnityFile } from "@unity-asset-kit/core";
import type { FileNode } from "./files/file-node";
import { metadataMember } from "./layouts/il2cpp-files";
import { BinaryFile } from "./objects/binary-file";

export type GameCode =
  | { backend: "mono" }
  | {
      backend: "il2cpp";
      /**
       * The metadata as an open file of the environment. The file that it is, or is in, is opened if it has to be.
       * `undefined` for WebGL before Unity 5.6, whose data file does not list it.
       */
      metadata(): FileNode | undefined;
    };

/** How the game that a file is part of was built; `undefined` if none of its code was found. The `assemblies` option does not count. */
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
