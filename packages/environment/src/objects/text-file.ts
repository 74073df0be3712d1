// Everything that needs the YAML package. It is imported only when a YAML or `.meta` file is found.

import { type ByteSource, FILE_SET, type FileSet, type Piece, type UnityObject } from "@unity-asset-kit/core";
import { isUnityYaml, YamlFile, type YamlHost } from "@unity-asset-kit/yaml";
import type { LoadedNode } from "../files/file-node";
import type { LoadedFile } from "../files/loaded-file";
import { scriptTypeOf } from "../projects/project";
import { namesAsset } from "../projects/projects";
import type { FileHost } from "./file-host";

export { metaGuid } from "@unity-asset-kit/yaml";

const HEAD = 256;

/** A YAML file in an environment. */
class TextFile extends YamlFile implements LoadedFile {
  readonly #host: FileHost;
  readonly #node: LoadedNode;

  constructor(host: FileHost, node: LoadedNode, bytes: Uint8Array) {
    super(bytes, { name: node.name.split("/").pop(), limits: host.context.limits }, yamlHostOf(host, node));
    this.#host = host;
    this.#node = node;
  }

  get [FILE_SET](): FileSet {
    return this.#host;
  }

  get node(): LoadedNode {
    return this.#node;
  }

  get assetPath(): string | undefined {
    return this.#host.projects.assetPathOf(this.#node);
  }

  pieces(): Piece[] {
    return [this.toBytes()];
  }
}

/** `undefined` for the YAML of other programs. */
export function openTextFile(host: FileHost, node: LoadedNode, source: ByteSource): LoadedFile | undefined {
  if (!isUnityYaml(source.read(0, Math.min(HEAD, source.length)))) return undefined;
  return new TextFile(host, node, source.read(0, source.length));
}

function yamlHostOf(host: FileHost, node: LoadedNode): YamlHost {
  const { projects, context, files, edits } = host;
  const { warnings } = context;
  return {
    get path(): string {
      return node.path;
    },
    get unityVersion(): string | undefined {
      return projects.inProject(node)?.project.unityVersion ?? context.options.unityVersion;
    },
    containerPathOf: () => node.file?.assetPath,
    resolve(guid: string, fileID: bigint): UnityObject | undefined {
      const asset = projects.find(node, guid);
      if (!asset && namesAsset(guid) && !projects.inProject(node)) {
        const advice = "To resolve its GUIDs, load its project too, or name the project as root (--root)";
        warnings.addOnce("no project", { code: "NOT_FOUND", message: `${node.path} is in no project. ${advice}` });
      }
      return asset?.file?.object(fileID);
    },
    guidOf(file): string | undefined {
      const loaded = files.byPath(file.path);
      return loaded === file ? projects.assetOf(loaded.node)?.guid : undefined;
    },
    scriptOf: ({ guid }) => (guid ? scriptTypeOf(projects.find(node, guid.toLowerCase())) : undefined),
    edits,
    onFault: (error) => warnings.add(error),
    checkOpen: () => context.checkOpen(),
  };
}
