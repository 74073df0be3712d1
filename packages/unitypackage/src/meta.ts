import type { Fields } from "@unity-asset-kit/core";
import { createMeta } from "@unity-asset-kit/yaml";
import { pluginSettings } from "./plugin-settings";

interface Importer {
  name: string;
  extensions: string;
  /** The settings that come before `userData`. Unity uses its defaults for the settings that are left out. */
  fields?: Fields;
}

const IMPORTERS: readonly Importer[] = [
  {
    name: "MonoImporter",
    extensions: "cs",
    fields: { serializedVersion: 2, defaultReferences: [], executionOrder: 0, icon: { instanceID: 0 } },
  },
  { name: "TextScriptImporter", extensions: "txt json xml html htm bytes csv yaml fnt md" },
  { name: "TextureImporter", extensions: "png jpg jpeg tga psd tif tiff gif bmp exr hdr iff pict pic pct" },
  { name: "IHVImageFormatImporter", extensions: "dds ktx pvr astc" },
  { name: "AudioImporter", extensions: "wav mp3 ogg aif aiff flac mod it s3m xm" },
  { name: "VideoClipImporter", extensions: "mp4 mov webm avi m4v mpg mpeg ogv wmv asf dv vp8" },
  { name: "ModelImporter", extensions: "fbx obj dae 3ds dxf blend ma mb max" },
  { name: "TrueTypeFontImporter", extensions: "ttf otf ttc dfont" },
  { name: "ShaderImporter", extensions: "shader cginc hlsl glslinc", fields: { defaultTextures: [] } },
  { name: "ComputeShaderImporter", extensions: "compute" },
  { name: "PluginImporter", extensions: "dll so dylib a aar jar jslib jspre winmd" },
  { name: "AssemblyDefinitionImporter", extensions: "asmdef" },
  { name: "AssemblyDefinitionReferenceImporter", extensions: "asmref" },
  { name: "PrefabImporter", extensions: "prefab" },
  {
    name: "NativeFormatImporter",
    extensions:
      "asset mat anim controller overridecontroller mask physicmaterial physicsmaterial physicsmaterial2d " +
      "rendertexture cubemap flare fontsettings guiskin mixer playable signal preset spriteatlas terrainlayer " +
      "lighting giparams shadervariants brush mesh colors gradients curves",
  },
];

/** Extensions of scripted importers. Their `.meta` files name a script, which Unity picks itself if none is named. */
const SCRIPTED = /^(uss|uxml|tss|shadergraph|shadersubgraph|inputactions|vfx|psb)$/;

const FIRST_OBJECT = /^--- !u!\d+ &(-?\d+)/m;

/**
 * Makes the `.meta` file of a new asset, as {@link createAsset} does when it is given none. The file names the importer
 * for the asset's extension and leaves the settings to Unity. Without `data`, it is the `.meta` file of a folder.
 *
 * A plug-in also gets its platform. An `.aar` or `.jar` is for Android, a `.jslib` or `.jspre` for WebGL, a `.winmd`
 * for UWP, an `.a` for iOS and a `.dylib` for macOS. A `.so` is for Linux if it is x86-64 code, and otherwise for
 * Android. A native `.dll` is for Windows on its processor, and a .NET assembly is for any platform.
 *
 * For a `.dll`, `.a` or `.dylib`, a folder named `Android`, `iOS`, `tvOS`, `WebGL` or `WSA` chooses that platform
 * instead, and so does `Android` for a `.so`. A desktop library or an assembly under `Editor` is for the Editor alone.
 *
 * @example
 * const path = "Assets/Logo.png";
 * const meta = defaultMeta({ path, guid: guidFromPath(path), data: await readFile("Logo.png") });
 */
export function defaultMeta({ path, guid, data }: { path: string; guid: string; data?: Uint8Array }): Uint8Array {
  const head = { fileFormatVersion: 2, guid, ...(data ? {} : { folderAsset: "yes" }) };
  const extension = (data && /\.([^./]+)$/.exec(path)?.[1].toLowerCase()) ?? "";
  if (SCRIPTED.test(extension)) return createMeta(head).toBytes();
  const { name = "DefaultImporter", fields } =
    IMPORTERS.find(({ extensions }) => extensions.split(" ").includes(extension)) ?? {};
  const main = name === "NativeFormatImporter" && { mainObjectFileID: mainObjectId(data) };
  const settings = {
    externalObjects: {},
    ...fields,
    ...main,
    ...(name === "PluginImporter" && data && pluginSettings(path, extension, data)),
    userData: "",
    assetBundleName: "",
    assetBundleVariant: "",
  };
  return createMeta({ ...head, [name]: settings }).toBytes();
}

/** The id of a YAML asset's object, if it has exactly one. Otherwise 0, which leaves the choice to Unity. */
function mainObjectId(data: Uint8Array | undefined): bigint {
  const text = new TextDecoder().decode(data?.subarray(0, 1 << 20));
  const match = FIRST_OBJECT.exec(text);
  return match && !text.includes("\n--- !u!", match.index) ? BigInt(match[1]) : 0n;
}
