import { appendTo, locateError, UnityError } from "@unity-asset-kit/core";
import type { NamedType } from "./clr/clr-type";
import { assemblyName, type CodeFile } from "./clr/code-file";
import type { Assembly, TypeDefinition } from "./clr/definitions";
import { DllAssembly } from "./dotnet/assembly";
import type { Il2CppGame } from "./il2cpp/il2cpp-game";

const MAX_FORWARDS = 16;

/** A game's assemblies. If several DLLs have one name, the first readable one is used. IL2CPP is tried last. */
export class AssemblySet {
  private readonly files = new Map<string, CodeFile[]>();
  private readonly opened = new Map<string, Assembly | undefined>();

  constructor(
    files: readonly CodeFile[],
    private readonly onWarning: (error: UnityError) => void,
    private readonly il2cpp?: Il2CppGame,
  ) {
    for (const file of files) {
      const key = assemblyName(file.name).toLowerCase();
      appendTo(this.files, key, file);
    }
  }

  /** Gives `undefined` if the assembly is missing or damaged. */
  open(name: string): Assembly | undefined {
    const key = name.toLowerCase();
    if (!this.opened.has(key))
      this.opened.set(key, this.read(this.files.get(key) ?? []) ?? this.il2cpp?.assembly(name));
    return this.opened.get(key);
  }

  /**
   * Finds a type's definition, following type forwarders. If an assembly cannot be opened, this gives its name instead.
   * If the assembly opens but lacks the type, this gives `undefined`.
   */
  find(type: NamedType): TypeDefinition | string | undefined {
    let name: string | undefined = type.asm;
    for (let hops = 0; name !== undefined; hops++) {
      if (hops > MAX_FORWARDS) throw new UnityError("CORRUPT", `${name}.dll forwards ${type.fullName} in a circle`);
      const assembly = this.open(name);
      if (!assembly) return name;
      const definition = assembly.define(type);
      if (definition) return definition;
      name = assembly.forwardOf(type);
    }
    return undefined;
  }

  /** The error for a type that is needed and that `find` does not give. */
  notFound(type: NamedType): UnityError {
    const needed = this.find(type);
    const isOfDll = this.files.has((typeof needed === "string" ? needed : type.asm).toLowerCase());
    if (this.il2cpp && !isOfDll) return this.il2cpp.notFound(type);
    const cause =
      typeof needed === "string"
        ? `${needed}.dll, which is ${this.files.has(needed.toLowerCase()) ? "damaged" : "missing"}`
        : `${type.asm}.dll, but the given copy of that DLL lacks it`;
    return new UnityError(
      "NO_LAYOUT",
      `${type.fullName} is in ${cause}. Give all of the game's DLLs as assemblies (--assemblies)`,
    );
  }

  private read(files: readonly CodeFile[]): Assembly | undefined {
    for (const file of files) {
      try {
        return new DllAssembly(assemblyName(file.name), file.open());
      } catch (error) {
        if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
        this.onWarning(locateError(error, file.name) as UnityError);
      }
    }
    return undefined;
  }
}
