import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url)).replaceAll("\\", "/");

const USAGE = `
import type { ClassValues, Environment, Fields, PPtr, UnityObject } from "./entries/index";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Wanted>(same: Same<Actual, Wanted>): void };
declare const env: Environment;
declare const anyName: string;

const texture = env.ofType("Texture2D")[0].read();
typeOf(texture.m_Width).is<number>(true);
typeOf(texture.m_MipCount).is<number | undefined>(true);
typeOf(texture["image data"]).is<Uint8Array>(true);
typeOf(env.container.get("a.txt", "TextAsset")?.read().m_Script).is<string | undefined>(true);
typeOf(env.ofType("AssetBundle")[0].read().m_Container[0][0]).is<string>(true);
typeOf(env.ofType("Texture2D", "TextAsset")[0].read().m_Name).is<string>(true);

const sprite = env.container.get("Assets/UI/logo.png", "Sprite")!;
typeOf(sprite.resolve(sprite.read().m_RD.texture)!.read().m_Height).is<number>(true);

typeOf(env.ofType("NoSuchClass")[0].read()).is<Fields>(true);
typeOf(env.ofType(anyName)[0].read()).is<Fields>(true);
typeOf(env.container.get("a.txt")!.read()).is<Fields>(true);

const behaviour = env.ofType("MonoBehaviour")[0];
const plain: UnityObject[] = [behaviour, ...env.ofType("Texture2D")];
const pointer: PPtr = behaviour.read().m_Script;
typeOf(behaviour.read().m_Name).is<string>(true);
typeOf(behaviour.resolve(behaviour.read().m_Script)!.read()).is<ClassValues["MonoScript"]>(true);
typeOf(behaviour.resolve(behaviour.read().scriptField)!.read()).is<Fields>(true);
typeOf(plain[0].resolve(pointer)!.read()).is<Fields>(true);
typeOf(plain[0].resolve({ m_FileID: 0, m_PathID: 1n })!.read()).is<Fields>(true);

interface Player { lives: number }
typeOf(env.find<Player>({ script: "Player" })[0].read().lives).is<number>(true);
typeOf(env.find({ script: "Player" })[0].read()).is<Fields>(true);
typeOf(behaviour.read<Player>().lives).is<number>(true);
typeOf(behaviour.read<Player>().m_Name).is<string>(true);
const unknownScript: number = behaviour.read().stats.levels[0].lives;
declare const found: ReturnType<Environment["find"]>;
typeOf(found[0].read()).is<Fields>(true);
const handMade: Pick<UnityObject, "read"> = { read: () => ({ m_Name: "a" }) };

const gameObject = env.ofType("GameObject")[0];
const [entry] = gameObject.read().m_Component;
gameObject.resolve(entry.component);
gameObject.resolve("component" in entry ? entry.component : entry[1]);
gameObject.resolve(Array.isArray(entry) ? entry[1] : entry.component);
gameObject.read().m_Component.push([4, { m_FileID: 0, m_PathID: 1 }]);

texture.m_Widht;
`;

test("values are typed by their class, and a misspelt field is the only error", () => {
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const path = `${root}usage.ts`;
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? USAGE : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const failing = program
    .getSemanticDiagnostics(program.getSourceFile(path))
    .map(({ file, start }) => USAGE.split("\n")[file.getLineAndCharacterOfPosition(start).line]);
  expect(failing).toEqual(["texture.m_Widht;"]);
});
