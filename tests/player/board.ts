// A black board that is added to a game's first scene, in front of all that the game draws. Tests put tiles on it.
import type { Fields, UnityFile, UnityObject } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import { type Player, SCREEN } from "./launch";
import { type Area, crop, findColour } from "./pixels";

const WHITE = { r: 1, g: 1, b: 1, a: 1 };
const BLACK = { r: 0, g: 0, b: 0, a: 1 };
const WHOLE = { x: 0, y: 0, width: 1, height: 1 };
/** No camera of the games draws this layer, and nothing of theirs is this far away. */
const [LAYER, FAR_AWAY] = [30, 5000];
/** A magenta tile in the corner tells that the board is on the screen. */
const MARK: Area = { x: SCREEN.width - 12, y: SCREEN.height - 12, width: 8, height: 8 };
const GAP = 4;

type Component = [type: string, value: Fields];

export class Board {
  readonly scene: UnityFile;
  readonly assets: UnityFile;
  private readonly canvas: UnityObject;
  private readonly next = { x: GAP, y: GAP, rowHeight: 0 };

  /** Meshes and sprite renderers need the board's own camera, which a game's full-screen canvas would hide. */
  constructor(
    private readonly env: Environment,
    { hasCamera }: { hasCamera: boolean },
  ) {
    [this.scene, this.assets] = ["level0", "sharedassets0.assets"].map((name) =>
      env.files.find((file) => file.name === name),
    );
    this.canvas = this.add("Board", "RectTransform", {}, [["Canvas", { m_Enabled: 1, m_SortingOrder: 32000 }]]);
    if (hasCamera) this.addCamera();
    else this.addGraphic("RawImage", { x: 0, y: 0, ...SCREEN }, { m_Color: BLACK });
    this.addGraphic("RawImage", MARK, { m_Color: { ...WHITE, g: 0 } });
  }

  /** The next free area. */
  reserve({ width, height }: { width: number; height: number }): Area {
    const { next } = this;
    if (next.x + width > SCREEN.width) Object.assign(next, { x: GAP, y: next.y + next.rowHeight + GAP, rowHeight: 0 });
    if (next.y + height > MARK.y) throw new Error("the board is full");
    const area = { x: next.x, y: next.y, width, height };
    next.x += width + GAP;
    next.rowHeight = Math.max(next.rowHeight, height);
    return area;
  }

  showTexture(texture: UnityObject, size: { width: number; height: number }): Area {
    return this.addGraphic("RawImage", this.reserve(size), { m_Texture: this.scene.pointerTo(texture) });
  }

  /** A UI image, which draws the sprite's rectangle or, with `m_UseSpriteMesh`, its mesh. */
  showImage(sprite: UnityObject, fields: Fields = {}): Area {
    const value = { m_Sprite: this.scene.pointerTo(sprite), m_PixelsPerUnitMultiplier: 1, ...fields };
    return this.addGraphic("Image", this.reserve(sprite.read().m_Rect), value);
  }

  /** A SpriteRenderer, scaled so that the sprite as it is now has one pixel on the screen for each of its own. */
  showSprite(sprite: UnityObject): Area {
    const { m_Rect, m_Pivot, m_PixelsToUnits } = sprite.read();
    const area = this.reserve(m_Rect);
    const fields = { ...this.renderer(), m_Sprite: this.scene.pointerTo(sprite), m_Color: WHITE };
    this.addToWorld(area, m_Pivot, m_PixelsToUnits, [["SpriteRenderer", fields]]);
    return area;
  }

  /** The square from 0, 0 to 1, 1 of a mesh, seen along z, with a texture for each submesh. */
  showMesh(mesh: UnityObject, textures: UnityObject[], size: number): Area {
    const area = this.reserve({ width: size, height: size });
    const plain = this.spriteMaterial();
    const m_Materials = textures.map((texture) => {
      const slot = { m_Texture: this.assets.pointerTo(texture), m_Scale: { x: 1, y: 1 } };
      const material = this.assets.addObject("Material", {
        m_Shader: this.assets.pointerTo(plain.resolve(plain.read().m_Shader)),
        m_CustomRenderQueue: -1,
        m_SavedProperties: { m_TexEnvs: [["_MainTex", slot]], m_Colors: [["_Color", WHITE]] },
      });
      return this.scene.pointerTo(material);
    });
    this.addToWorld(area, { x: 0, y: 0 }, size, [
      ["MeshFilter", { m_Mesh: this.scene.pointerTo(mesh) }],
      ["MeshRenderer", { ...this.renderer(), m_Materials }],
    ]);
    return area;
  }

  /** A white label: a UI Text for a `Font`, and for a font asset a copy of one of the game's TextMesh Pro labels. */
  showText(font: UnityObject, text: string, fontSize: number): Area {
    const { scene } = this;
    const area = this.reserve({ width: fontSize * 11, height: Math.round(fontSize * 1.6) });
    if (font.type === "Font") {
      const m_FontData = { m_Font: scene.pointerTo(font), m_FontSize: fontSize, m_LineSpacing: 1 };
      return this.addGraphic("Text", area, { m_Text: text, m_FontData });
    }
    const model = this.env.find({ script: "TextMeshProUGUI", where: { m_text: "Initializing..." } })[0];
    const value = model.read();
    const { material, m_Material = material } = font.read();
    return this.addGraphic("Text", area, {
      ...value,
      m_Script: scene.pointerTo(model.resolve(value.m_Script)),
      m_text: text,
      m_fontAsset: scene.pointerTo(font),
      m_sharedMaterial: scene.pointerTo(font.resolve(m_Material)),
      m_fontColor: WHITE,
      m_fontSize: fontSize,
      m_fontSizeBase: fontSize,
      m_enableAutoSizing: 0,
    });
  }

  /** Moves one of the game's own UI objects onto the board. */
  adopt(gameObject: UnityObject, size: { width: number; height: number }): Area {
    const area = this.reserve(size);
    const transform = gameObject.resolve(gameObject.read().m_Component[0].component);
    detach(transform);
    transform.write({ ...transform.read(), ...this.rectangle(area), m_LocalScale: { x: 1, y: 1, z: 1 } });
    this.attach(transform);
    return area;
  }

  /** An empty Texture2D, which is drawn without smoothing. */
  addTexture(name: string, fields: Fields): UnityObject {
    return this.assets.addObject("Texture2D", {
      m_Name: name,
      m_ForcedFallbackFormat: 4,
      m_TextureFormat: 4,
      m_MipCount: 1,
      m_TextureDimension: 2,
      m_TextureSettings: { m_WrapU: 1, m_WrapV: 1 },
      ...fields,
    });
  }

  private addGraphic(script: "Image" | "RawImage" | "Text", area: Area, fields: Fields): Area {
    const m_Script = this.scene.pointerTo(
      this.env
        .ofType("MonoScript")
        .find((each) => each.name === script && each.read().m_Namespace === "UnityEngine.UI"),
    );
    const value = { m_Script, m_Enabled: 1, m_Color: WHITE, ...(script === "RawImage" && { m_UVRect: WHOLE }) };
    const components: Component[] = [
      ["CanvasRenderer", {}],
      ["MonoBehaviour", { ...value, ...fields }],
    ];
    this.attach(this.add("Tile", "RectTransform", this.rectangle(area), components));
    return area;
  }

  /** One unit of the world is one pixel of the screen. */
  private addCamera(): void {
    const m_LocalPosition = { x: SCREEN.width / 2, y: FAR_AWAY - SCREEN.height / 2, z: -10 };
    const camera = {
      m_Enabled: 1,
      m_ClearFlags: 2,
      m_BackGroundColor: BLACK,
      m_projectionMatrixMode: 1,
      m_NormalizedViewPortRect: WHOLE,
      "near clip plane": 1,
      "far clip plane": 100,
      "field of view": 60,
      orthographic: true,
      "orthographic size": SCREEN.height / 2,
      m_Depth: 100,
      m_CullingMask: { m_Bits: 2 ** LAYER },
      m_RenderingPath: -1,
    };
    this.add("Board camera", "Transform", { m_LocalPosition }, [["Camera", camera]]);
  }

  private addToWorld(area: Area, pivot: { x: number; y: number }, scale: number, components: Component[]): void {
    const m_LocalPosition = { x: area.x + pivot.x * area.width, y: FAR_AWAY - area.y - (1 - pivot.y) * area.height };
    this.add("Tile", "Transform", { m_LocalPosition, m_LocalScale: { x: scale, y: scale, z: 1 } }, components);
  }

  /** Adds a GameObject, and gives its transform. */
  private add(m_Name: string, transformType: string, transform: Fields, components: Component[]): UnityObject {
    const { scene } = this;
    const gameObject = scene.addObject("GameObject", { m_Name, m_Layer: LAYER, m_IsActive: true });
    const unmoved = { m_LocalRotation: { w: 1 }, m_LocalScale: { x: 1, y: 1, z: 1 } };
    const added = [[transformType, { ...unmoved, ...transform }] as Component, ...components].map(([type, value]) =>
      scene.addObject(type, { ...value, m_GameObject: scene.pointerTo(gameObject) }),
    );
    const m_Component = added.map((component) => ({ component: scene.pointerTo(component) }));
    gameObject.write({ ...gameObject.read(), m_Component });
    return added[0];
  }

  private attach(transform: UnityObject): void {
    const value = this.canvas.read();
    this.canvas.write({ ...value, m_Children: [...value.m_Children, this.scene.pointerTo(transform)] });
    transform.write({ ...transform.read(), m_Father: this.scene.pointerTo(this.canvas) });
  }

  private rectangle({ x, y, width, height }: Area): Fields {
    const topLeft = { x: 0, y: 1 };
    return {
      m_AnchorMin: topLeft,
      m_AnchorMax: topLeft,
      m_Pivot: { x: 0.5, y: 0.5 },
      m_AnchoredPosition: { x: x + width / 2, y: -y - height / 2 },
      m_SizeDelta: { x: width, y: height },
    };
  }

  private spriteMaterial(): UnityObject {
    return this.env.ofType("Material").find(({ name }) => name === "Sprites-Default");
  }

  private renderer(): Fields {
    const m_Materials = [this.scene.pointerTo(this.spriteMaterial())];
    return {
      m_Enabled: true,
      m_RenderingLayerMask: 1,
      m_LightmapIndex: 65535,
      m_LightmapIndexDynamic: 65535,
      m_Materials,
    };
  }
}

/** Takes a transform out of its parent's children. */
export function detach(transform: UnityObject): void {
  const parent = transform.resolve(transform.read().m_Father);
  const value = parent.read();
  parent.write({ ...value, m_Children: value.m_Children.filter((child) => parent.resolve(child) !== transform) });
}

/** Waits until the board is drawn and the splash screen has faded, which is when two screenshots in a row are equal. */
export async function screenshotOfBoard(player: Player): Promise<Image> {
  await player.logged(/^\[host\] started/);
  let last: Image | undefined;
  return player.screenshotWhen("a picture of the board", (screen) => {
    const isStill = last && Buffer.compare(last.data, screen.data) === 0;
    last = screen;
    return isStill && findColour(crop(screen, MARK), [255, 0, 255], 0).count === MARK.width * MARK.height;
  });
}
