// The names of the engine's enums, which files hold only as numbers.

import { PLATFORMS, parseUnityVersion, UnityError, type UnityObject, versionAtLeast } from "@unity-asset-kit/core";
import { checkObject } from "./in-object";
import { TEXTURE_FORMATS } from "./texture/formats";
import { graphicsFormat } from "./texture/graphics-formats";

type Names = ReadonlyMap<number, string>;
/** Whether the file is from this release or a later one; `undefined` if its version is not known. */
type Since = (major: number, minor?: number) => boolean | undefined;
/**
 * A list of names that are numbered from 0, where `5=Name` continues from 5. A function chooses the list by Unity
 * version, and returns `undefined` if it cannot tell.
 */
type Entry = string | ((since: Since) => string | Names | undefined);

const from =
  (major: number, minor: number, names: string): Entry =>
  (since) =>
    since(major, minor) === false ? undefined : names;

const textureFormats = (): Names => new Map([...TEXTURE_FORMATS].map(([number, { name }]) => [number, name]));

/** GraphicsFormats that store their pixels alike, and differ only in how they are sampled, get the same name. */
function graphicsFormats(): Names {
  const names = new Map([[0, "None"]]);
  for (let number = 1; number <= 150; number++) {
    const format = graphicsFormat(number);
    if (format) names.set(number, format.name);
  }
  return names;
}

const VERTEX_INTEGERS = "SNorm8, UNorm16, SNorm16, UInt8, SInt8, UInt16, SInt16, UInt32, SInt32";
const RENDERERS =
  "MeshRenderer SkinnedMeshRenderer SpriteRenderer ParticleSystemRenderer LineRenderer TrailRenderer TilemapRenderer";
const TEXTURES = "Texture2D Cubemap Texture2DArray CubemapArray Texture3D RenderTexture CustomRenderTexture";
const DIMENSIONS = "-1=Unknown, None, Any, 2D, 3D, Cube, 2D Array, Cube Array";
const PLAY_MODES = "Default, Once, Loop, 4=Ping Pong, 8=Clamp Forever";
const INTERPOLATION = "None, Interpolate, Extrapolate";

/** Each row has the classes, the last steps of the fields' paths (without indices), and the names of the values. */
const ENUMS: readonly (readonly [classes: string, fields: string, names: Entry])[] = [
  ["Texture2D Cubemap", "m_TextureFormat", textureFormats],
  [TEXTURES, "m_ForcedFallbackFormat", textureFormats],
  [
    "Texture2DArray CubemapArray Texture3D",
    "m_Format",
    (since) => (since(2019) === undefined ? undefined : since(2019) ? graphicsFormats() : textureFormats()),
  ],
  [TEXTURES, "m_FilterMode", "Point, Bilinear, Trilinear"],
  [TEXTURES, "m_WrapMode m_WrapU m_WrapV m_WrapW", "Repeat, Clamp, Mirror, Mirror Once"],
  [TEXTURES, "m_ColorSpace", "Linear, sRGB"],
  [TEXTURES, "m_TextureDimension m_Dimension", DIMENSIONS],
  ["AudioClip", "m_LoadType", "Decompress On Load, Compressed In Memory, Streaming"],
  ["AudioClip", "m_CompressionFormat", "PCM, Vorbis, ADPCM, MP3, VAG, HEVAG, XMA, AAC, GCADPCM, ATRAC9"],
  ["AudioSource", "rolloffMode", "Logarithmic, Linear, Custom"],
  ["AudioManager", "Default_Speaker_Mode", "1=Mono, Stereo, Quad, Surround, 5.1, 7.1, Prologic"],
  ["Mesh Sprite", "m_SubMeshes.topology", "Triangles, Triangle Strip, Quads, Lines, Line Strip, Points"],
  ["Mesh", "m_IndexFormat", "UInt16, UInt32"],
  ["Mesh", "m_MeshCompression", "Off, Low, Medium, High"],
  [
    "Mesh Sprite",
    "m_Channels.format",
    (since) => {
      if (since(2019) === undefined) return undefined;
      if (since(2019)) return `Float32, Float16, UNorm8, ${VERTEX_INTEGERS}`;
      return `Float32, Float16, Color, ${since(2017) ? `UNorm8, ${VERTEX_INTEGERS}` : "Byte, UInt32"}`;
    },
  ],
  ["Light", "m_Type", "Spot, Directional, Point, Rectangle, Disc"],
  ["Light", "m_Shadows.m_Type", "No Shadows, Hard Shadows, Soft Shadows"],
  ["Light", "m_Shadows.m_Resolution", "-1=From Quality Settings, Low, Medium, High, Very High"],
  ["Light", "m_RenderMode", "Auto, Important, Not Important"],
  ["Light", "m_Lightmapping", from(5, 0, "1=Mixed, Baked, 4=Realtime")],
  ["Camera", "m_ClearFlags", "1=Skybox, Solid Color, Depth Only, Don't Clear"],
  ["Camera", "m_RenderingPath", "-1=Use Graphics Settings, Vertex Lit, Forward, Legacy Deferred, Deferred"],
  ["Camera", "m_TargetEye", "None, Left, Right, Both"],
  ["Camera", "m_GateFitMode", "None, Vertical, Horizontal, Fill, Overscan"],
  ["Canvas", "m_RenderMode", from(4, 6, "Screen Space - Overlay, Screen Space - Camera, World Space")],
  [RENDERERS, "m_CastShadows", "Off, On, Two Sided, Shadows Only"],
  [RENDERERS, "m_LightProbeUsage", "Off, Blend Probes, Use Proxy Volume, 4=Custom Provided"],
  [RENDERERS, "m_ReflectionProbeUsage", "Off, Blend Probes, Blend Probes And Skybox, Simple"],
  [RENDERERS, "m_MaskInteraction", "None, Visible Inside Mask, Visible Outside Mask"],
  ["SkinnedMeshRenderer", "m_Quality", "Auto, 1 Bone, 2 Bones, 4=4 Bones"],
  ["SpriteRenderer", "m_DrawMode", "Simple, Sliced, Tiled"],
  ["SpriteRenderer", "m_SpriteTileMode", "Continuous, Adaptive"],
  ["SpriteRenderer", "m_SpriteSortPoint", "Center, Pivot"],
  [
    "ParticleSystemRenderer",
    "m_RenderMode",
    "Billboard, Stretched Billboard, Horizontal Billboard, Vertical Billboard, Mesh, None",
  ],
  ["AnimationClip Animation", "m_WrapMode", PLAY_MODES],
  ["Animator", "m_CullingMode", from(5, 0, "Always Animate, Cull Update Transforms, Cull Completely")],
  ["Animator", "m_UpdateMode", "Normal, Fixed, Unscaled Time"],
  ["Rigidbody Rigidbody2D", "m_Interpolate", INTERPOLATION],
  ["Rigidbody", "m_CollisionDetection", "Discrete, Continuous, Continuous Dynamic, Continuous Speculative"],
  ["Rigidbody2D", "m_CollisionDetection", "Discrete, Continuous"],
  ["Rigidbody2D", "m_BodyType", "Dynamic, Kinematic, Static"],
  ["Rigidbody2D", "m_SleepingMode", "Never Sleep, Start Awake, Start Asleep"],
  ["CapsuleCollider", "m_Direction", "X Axis, Y Axis, Z Axis"],
  ["Font", "m_FontRenderingMode", "Smooth, Hinted Smooth, Hinted Raster, OS Default"],
  ["TextMesh", "m_Alignment", "Left, Center, Right"],
  ["TextMesh", "m_FontStyle", "Normal, Bold, Italic, Bold And Italic"],
  ["RenderSettings", "m_FogMode", "1=Linear, Exponential, Exponential Squared"],
  ["RenderSettings", "m_AmbientMode", "Skybox, Gradient, 3=Color, Custom"],
  ["ReflectionProbe", "m_Mode", "Baked, Realtime, Custom"],
  ["VideoPlayer", "m_RenderMode", "Camera Far Plane, Camera Near Plane, Render Texture, Material Override, API Only"],
  ["PlayerSettings", "m_ActiveColorSpace", "Gamma, Linear"],
  ["PlayerSettings", "fullscreenMode", "Exclusive Fullscreen, Fullscreen Window, Maximized Window, Windowed"],
  [
    "EditorUserBuildSettings",
    "m_ActiveBuildTarget",
    () => new Map(Object.entries(PLATFORMS).map(([number, name]) => [Number(number), name])),
  ],
];

/**
 * Returns the names of the values of an enum field, such as `DXT5` for 12 in `m_TextureFormat`. Unity's files hold only
 * the numbers. The names are for people to read, and later releases may improve them. A file may also hold a number
 * that has no name here.
 *
 * @param object - The object that has the field.
 * @param path - The field names and array indices that lead to the field.
 * @returns The names by number. It is `undefined` if the field is not one of the engine's common enums, as with the
 * fields of scripts, or if the numbers depend on a Unity version that the file does not state.
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if `object` is not an object or `path` is not an array.
 *
 * @example
 * const number = texture.read().m_TextureFormat;
 * console.log(enumNames(texture, ["m_TextureFormat"])?.get(number) ?? number); // "DXT5"
 */
export function enumNames(
  object: UnityObject<unknown>,
  path: readonly (string | number)[],
): ReadonlyMap<number, string> | undefined {
  checkObject(object);
  if (!Array.isArray(path)) {
    throw new UnityError("INVALID_ARGUMENT", 'the path must be an array of field names, such as ["m_TextureFormat"]');
  }
  const steps = path.filter((step) => !/^\d+$/.test(String(step)));
  const ends = [steps.slice(-2).join("."), String(steps.at(-1))].map((end) => end.replaceAll(" ", "_"));
  const ofClass = ENUMS.filter(
    ([classes]) => classes.includes(object.type) && classes.split(" ").includes(object.type),
  );
  const entry = ends.flatMap((end) => ofClass.filter(([, fields]) => fields.split(" ").includes(end)))[0]?.[2];
  if (!entry) return undefined;
  const version = parseUnityVersion(object.file.unityVersion);
  const since: Since = (major, minor = 0) => version && versionAtLeast(version, major, minor);
  const names = typeof entry === "function" ? entry(since) : entry;
  return typeof names === "string" ? counted(names) : names;
}

function counted(list: string): Names {
  let number = -1;
  return new Map(
    list.split(", ").map((item) => {
      const [name, start] = item.split("=").reverse();
      number = start ? Number(start) : number + 1;
      return [number, name];
    }),
  );
}
