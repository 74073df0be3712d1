import type { SerializedType } from "@unity-asset-kit/binary";
import { appendTo, type ManagedType, orFault, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import type { BinaryFileView } from "../files/loaded-file";
import { isHash } from "./layout";

export interface Loan {
  tree: TypeTreeNode;
  lender: BinaryFileView;
}

/** The trees that some files embed, for the types of other files that had theirs stripped. */
export class BorrowedTrees {
  private readonly lenders: readonly BinaryFileView[];
  private offers: Map<string, { type: SerializedType; lender: BinaryFileView }[]> | undefined;
  private readonly loans = new Map<string, Loan[]>();

  constructor(files: readonly BinaryFileView[]) {
    this.lenders = files.filter(({ tables }) => tables.hasTypeTrees);
  }

  /** The trees that may describe a type, with the most certain match first. */
  ofType(type: SerializedType, borrower: BinaryFileView): Loan[] {
    if (this.lenders.length === 0) return [];
    return keysOf(type, borrower).flatMap((key) => this.loansFor(key));
  }

  ofReference(type: ManagedType): TypeTreeNode | undefined {
    return this.loansFor(managedKey(type))[0]?.tree;
  }

  private offersFor(wanted: string): { type: SerializedType; lender: BinaryFileView }[] {
    if (!this.offers) {
      this.offers = new Map();
      for (const lender of this.lenders) {
        const { types, referenceTypes } = lender.tables;
        for (const type of types) for (const key of keysOf(type, lender)) appendTo(this.offers, key, { type, lender });
        for (const type of referenceTypes) {
          if (type.managed) appendTo(this.offers, managedKey(type.managed), { type, lender });
        }
      }
    }
    return this.offers.get(wanted) ?? [];
  }

  private loansFor(key: string): Loan[] {
    let loans = this.loans.get(key);
    if (loans) return loans;
    loans = [];
    for (const { type, lender } of this.offersFor(key)) {
      const tree = orFault(() => type.tree());
      if (!tree || tree instanceof UnityError || loans.some((loan) => loan.tree === tree)) continue;
      loans.push({ tree, lender });
    }
    this.loans.set(key, loans);
    return loans;
  }
}

export function managedKey(type: ManagedType): string {
  return `${type.asm}\0${type.ns}\0${type.class}`;
}

/**
 * The hash identifies the fields. The script id identifies the class by name, and stays the same when fields change.
 */
function keysOf({ classId, typeHash, scriptId }: SerializedType, file: BinaryFileView): string[] {
  const kind = `${classId} ${file.isEditorFile}`;
  const keys: string[] = [];
  if (isHash(typeHash) && isHash(scriptId)) keys.push(`${kind} ${typeHash} ${scriptId}`);
  if (isHash(typeHash)) keys.push(`${kind} hash ${typeHash}`);
  if (isHash(scriptId)) keys.push(`${kind} script ${scriptId}`);
  return keys;
}
