// The syntax tree of the layout notation, which docs/internals/layouts.md describes.

import type { VersionRange } from "./version-range";

/** A primitive, a definition or a type parameter, as in `vector<PPtr<Object>>`. */
export interface TypeExpression {
  readonly name: string;
  readonly args: readonly TypeExpression[];
}

export type Statement =
  | { readonly kind: "fields"; readonly type: TypeExpression; readonly names: readonly string[] }
  | { readonly kind: "align" }
  | { readonly kind: "version"; readonly version: number }
  | { readonly kind: "as"; readonly typeName: string }
  | { readonly kind: "include"; readonly type: TypeExpression }
  | {
      readonly kind: "when";
      readonly ranges: readonly VersionRange[];
      readonly body: readonly Statement[];
      readonly otherwise: readonly Statement[];
    };

export interface StructDefinition {
  readonly kind: "class" | "struct";
  readonly name: string;
  readonly parameters: readonly string[];
  /** Unity's name for the type, which several definitions may share. */
  readonly typeName: string;
  /** The versions that have the class. */
  readonly ranges: readonly VersionRange[];
  readonly body: readonly Statement[];
}

/** A type that stands for the first of its choices whose ranges include the version. */
export interface AliasDefinition {
  readonly kind: "type";
  readonly name: string;
  readonly parameters: readonly string[];
  readonly choices: readonly { readonly type: TypeExpression; readonly ranges: readonly VersionRange[] }[];
}

export type Definition = StructDefinition | AliasDefinition;
