import type { ScriptLayouts } from "@unity-asset-kit/assemblies";
import type { ObjectEntry, SerializedType, ValueContext } from "@unity-asset-kit/binary";
import {
  className,
  type ManagedType,
  orFault,
  parseUnityVersion,
  type TypeTreeNode,
  UnityError,
} from "@unity-asset-kit/core";
import type { TreeRegistry } from "@unity-asset-kit/layouts";
import { builtinLayout, isCheckedRelease, neighbouringReleases } from "@unity-asset-kit/layouts";
import type { Context } from "../context";
import type { BinaryFileView } from "../files/loaded-file";
import type { AssemblySets } from "./assembly-sets";
import type { BorrowedTrees } from "./borrowed-trees";
import { managedKey } from "./borrowed-trees";
import { isSettingsClass, leadingTrees } from "./fallback-layouts";
import { isHash, type Layout, MONO_BEHAVIOUR } from "./layout";
import { builtinHeads, type LeadingPlaces, type PlaceFinder } from "./leading-places";
import type { StrippedVersions } from "./stripped-version";
import { formatVersion } from "./version-trial";

const CHINA_SUFFIX = /\dc\d/;

/** Where layouts come from, besides a file's own trees and the built-in descriptions. */
export interface LayoutSources {
  readonly context: Context;
  readonly registries: readonly TreeRegistry[];
  readonly borrowed: BorrowedTrees;
  readonly assemblies: AssemblySets;
  readonly versions: StrippedVersions;
  readonly places: PlaceFinder;
}

/** The candidate layouts for the types of one file, each list best first. It is valid until more files are loaded. */
export class FileLayouts {
  readonly sources: LayoutSources;
  readonly context: ValueContext;
  private readonly file: BinaryFileView;
  // These caches are made on first use. A game has thousands of files, and those with trees need none of them.
  private byType: Map<SerializedType, Layout[]> | undefined;
  private byClass: Map<number, Layout[]> | undefined;
  private firstByClass: Map<number, Layout[]> | undefined;
  private fallbacksByClass: Map<number, Layout[]> | undefined;
  private byScript: Map<ManagedType, Layout | UnityError> | undefined;
  private placesByType: Map<SerializedType, LeadingPlaces> | undefined;
  private found: { version: string | undefined } | undefined;
  private served: { assemblies: ScriptLayouts | undefined } | undefined;
  private metadataIsKnown: boolean | undefined;
  private scriptContext: ValueContext | undefined;

  constructor(file: BinaryFileView, sources: LayoutSources) {
    this.file = file;
    this.sources = sources;
    this.context = this.contextWith(() => undefined);
  }

  /** The version that is stated, or for a file that has neither one nor trees, the one that is inferred. */
  get unityVersion(): string | undefined {
    const { file } = this;
    this.found ??= {
      version: file.statedVersion ?? (file.tables.hasTypeTrees ? undefined : this.sources.versions.of(file)),
    };
    return this.found.version;
  }

  get assemblies(): ScriptLayouts | undefined {
    this.served ??= { assemblies: this.sources.assemblies.serving(this.file) };
    return this.served.assemblies;
  }

  get hasMetadata(): boolean {
    this.metadataIsKnown ??= this.sources.assemblies.hasMetadata(this.file);
    return this.metadataIsKnown;
  }

  /** The layouts made for exactly this type: borrowed by its hash or script id, or found in a registry by script id. */
  ofType(type: SerializedType): Layout[] {
    this.byType ??= new Map();
    let layouts = this.byType.get(type);
    if (layouts) return layouts;
    const loans = this.sources.borrowed.ofType(type, this.file).map(({ tree, lender }): Layout => {
      return { tree, source: "borrowed", context: this.contextWith((wanted) => embeddedReference(lender, wanted)) };
    });
    const registered = this.registered(type).map(
      (tree): Layout => ({ tree, source: "registry", context: this.context }),
    );
    layouts = distinct([...loans, ...registered]);
    this.byType.set(type, layouts);
    return layouts;
  }

  /** The layouts of a class in the file's version. For a MonoBehaviour they have only the base fields. */
  ofClass(classId: number): Layout[] {
    this.byClass ??= new Map();
    let layouts = this.byClass.get(classId);
    if (layouts) return layouts;
    const { unityVersion } = this;
    // Some games state a false version, so the `unityVersion` option is tried even if the file has a version.
    const versions = new Set([unityVersion, this.sources.context.options.unityVersion ?? unityVersion]);
    layouts = distinct([...versions].flatMap((version) => [...this.inVersion(classId, version)]));
    this.byClass.set(classId, layouts);
    return layouts;
  }

  /** The first of `ofClass`, if any. It nearly always fits, and then the others need not be made. */
  firstOfClass(classId: number): Layout[] {
    this.firstByClass ??= new Map();
    let layouts = this.firstByClass.get(classId);
    if (layouts) return layouts;
    const [first] = this.inVersion(classId, this.unityVersion);
    layouts = first ? [first] : this.ofClass(classId).slice(0, 1);
    this.firstByClass.set(classId, layouts);
    return layouts;
  }

  /**
   * What to try if none of `ofClass` fits: the layouts of neighbouring releases, then the leading fields of settings.
   */
  fallbacksOfClass(classId: number): Layout[] {
    this.fallbacksByClass ??= new Map();
    const layouts = this.fallbacksByClass.get(classId) ?? [...this.fallbacks(classId)];
    this.fallbacksByClass.set(classId, layouts);
    return layouts;
  }

  /** The layout that the assemblies give a script, or why they give none. */
  ofScript(script: ManagedType): Layout | UnityError {
    this.byScript ??= new Map();
    const layout = this.byScript.get(script) ?? orFault(() => this.generate(script));
    this.byScript.set(script, layout);
    return layout;
  }

  /** Where an object has its name and script in every layout that may describe it. */
  leadingPlaces({ type, classId }: ObjectEntry): LeadingPlaces {
    const embedded = type.tree();
    if (embedded) return this.sources.places.inTree(embedded);
    // In old formats an object's row has its own class id, which may differ from its type's.
    if (classId !== type.classId) return this.sources.places.inAll([]);
    this.placesByType ??= new Map();
    let places = this.placesByType.get(type);
    if (!places) {
      places = this.sources.places.inAll([...this.ofType(type).map(({ tree }) => tree), ...this.headsOf(classId)]);
      this.placesByType.set(type, places);
    }
    return places;
  }

  /** Trees that have the name and the script in the same places as the layouts of `ofClass`. */
  private headsOf(classId: number): readonly TypeTreeNode[] {
    const { registries, context } = this.sources;
    const isBuiltinOnly = registries.length === 0 && !context.options.unityVersion && !this.file.isEditorFile;
    return isBuiltinOnly ? builtinHeads(classId, this.unityVersion) : this.ofClass(classId).map(({ tree }) => tree);
  }

  private generate(script: ManagedType): Layout {
    const version = parseUnityVersion(this.unityVersion);
    const bases = this.ofClass(MONO_BEHAVIOUR);
    const base = bases.find(({ source }) => source === "builtin") ?? bases[0];
    const tree = version && base && this.assemblies?.monoBehaviour(script, version, base.tree);
    if (!tree) throw new UnityError("NO_LAYOUT", `the assemblies do not have this class of ${script.asm}`);
    this.scriptContext ??= this.contextWith((wanted) => this.assemblies?.reference(wanted, version));
    return { tree, source: "assemblies", context: this.scriptContext };
  }

  private *inVersion(classId: number, version: string | undefined): Generator<Layout> {
    const { isEditorFile } = this.file;
    const common = { context: this.context, allowRest: classId === MONO_BEHAVIOUR };
    // A MonoBehaviour's few base fields are the same in every edition, and the rest is the script's.
    const scrutiny = classId === MONO_BEHAVIOUR ? undefined : isSettingsClass(classId) ? "strict" : "lenient";
    const doubtful: Layout[] = [];
    for (const registry of this.sources.registries) {
      for (const tree of registry.classTrees(classId, version, isEditorFile)) {
        if (registry.covers(version)) yield { tree, source: "registry", ...common };
        else doubtful.push({ tree, source: "registry", doubt: outdated(version), scrutiny, ...common });
      }
    }
    const parsed = parseUnityVersion(version);
    // The built-in layouts describe players. Editor files have extra fields, some of them before the usual ones.
    for (const edition of parsed && !isEditorFile ? [parsed, { china: true, ...parsed }] : []) {
      const tree = builtinLayout(classId, edition);
      if (!tree) continue;
      const isChecked = edition === parsed && this.isChecked(classId, version);
      yield { tree, source: "builtin", scrutiny: isChecked ? undefined : scrutiny, ...common };
    }
    yield* doubtful;
  }

  private isChecked(classId: number, text: string | undefined): boolean {
    const version = parseUnityVersion(text);
    return version !== undefined && !CHINA_SUFFIX.test(text ?? "") && isCheckedRelease(classId, version);
  }

  private *fallbacks(classId: number): Generator<Layout> {
    const { unityVersion, context } = this;
    const version = parseUnityVersion(unityVersion);
    if (!version || this.file.isEditorFile || classId === MONO_BEHAVIOUR) return;
    const common = { source: "builtin", context, scrutiny: "strict" } as const;
    const misfit = `the layout of ${className(classId)} for Unity ${unityVersion} does not fit`;
    // In a checked release, a misfit means that the object is damaged. Another layout would only hide that.
    for (const other of this.isChecked(classId, unityVersion) ? [] : neighbouringReleases(classId, version)) {
      const tree = builtinLayout(classId, other);
      const doubt = `${misfit}, so that of ${formatVersion(other)} was used. Some fields may have other names or meanings`;
      if (tree) yield { tree, doubt, ...common };
    }
    const doubt = `${misfit}, so only its leading fields were read. The other bytes are kept in $unparsed`;
    for (const tree of leadingTrees(classId, version)) yield { tree, doubt, allowRest: true, ...common };
  }

  private registered({ scriptId }: SerializedType): TypeTreeNode[] {
    if (!isHash(scriptId)) return [];
    const { statedVersion } = this.file;
    return this.sources.registries.flatMap((registry) => registry.scriptTrees(scriptId, statedVersion));
  }

  /** A `[SerializeReference]` value is best described by the source that describes the object around it. */
  private contextWith(preferred: ValueContext["referenceTree"]): ValueContext {
    let trees: Map<string, TypeTreeNode | undefined> | undefined;
    const referenceTree = (wanted: ManagedType): TypeTreeNode | undefined => {
      const key = managedKey(wanted);
      trees ??= new Map();
      if (!trees.has(key)) trees.set(key, preferred(wanted) ?? this.referenceTree(wanted));
      return trees.get(key);
    };
    return { littleEndian: this.file.littleEndian, limits: this.file.limits, referenceTree };
  }

  private referenceTree(wanted: ManagedType): TypeTreeNode | undefined {
    const { file } = this;
    const tree =
      embeddedReference(file, wanted) ?? this.sources.borrowed.ofReference(wanted) ?? this.registeredReference(wanted);
    if (tree) return tree;
    const version = parseUnityVersion(this.unityVersion);
    return version && this.assemblies?.reference(wanted, version);
  }

  /** A stripped file names its reference types only through their MonoScripts. */
  private registeredReference(wanted: ManagedType): TypeTreeNode | undefined {
    const { referenceTypes, scripts } = this.file.tables;
    for (const type of referenceTypes) {
      const [tree] = this.registered(type);
      const script = scripts[type.scriptIndex];
      const named =
        tree && script && this.file.resolve({ m_FileID: script.fileId, m_PathID: script.pathId })?.scriptClass();
      if (named && managedKey(named) === managedKey(wanted)) return tree;
    }
    return undefined;
  }
}

function embeddedReference(file: BinaryFileView, wanted: ManagedType): TypeTreeNode | undefined {
  const key = managedKey(wanted);
  return file.tables.referenceTypes.find(({ managed }) => managed && managedKey(managed) === key)?.tree();
}

function distinct(layouts: readonly Layout[]): Layout[] {
  return layouts.filter(({ tree }, index) => layouts.findIndex((other) => other.tree === tree) === index);
}

function outdated(version: string | undefined): string {
  return (
    `the .tpk does not have Unity ${version}, so some objects were read with its layouts of an earlier release. ` +
    "They fit, but fields may have changed their names or meaning. To be sure, give a newer .tpk"
  );
}
