import { type OptionNames, UnityError, type UnityObject, unknownOptions } from "@unity-asset-kit/core";
import type { Context } from "../context";
import type { LoadedNode } from "../files/file-node";
import type { CatalogHost, Catalogs } from "./catalogs";
import type { AddressEntry, Addresses, AddressQuery } from "./types";

const ADDRESS_QUERY: OptionNames<AddressQuery> = { address: true, label: true };

/** `env.addresses`. It loads the code for catalogs when the first one is met. */
export class AddressIndex implements Addresses {
  readonly #context: Context;
  readonly #host: CatalogHost;
  #catalogs: Catalogs | undefined;

  constructor(host: CatalogHost) {
    this.#context = host.context;
    this.#host = host;
  }

  /** Returns a function that adds these possible catalogs. Loading calls it once nothing else can fail. */
  async prepare(nodes: readonly LoadedNode[]): Promise<() => void> {
    const { Catalogs } = await import("./catalogs");
    this.#catalogs ??= new Catalogs(this.#host);
    const catalogs = this.#catalogs;
    return () => catalogs.add(nodes);
  }

  get(address: string, type?: string): UnityObject | undefined | Promise<UnityObject | undefined> {
    if (typeof address !== "string") throw new UnityError("INVALID_ARGUMENT", "an address must be a string");
    return this.#loaded.get(address, type);
  }

  find(query: AddressQuery = {}): AddressEntry[] {
    this.#context.checkOpen();
    return this.#catalogs?.find(checked("addresses.find", query)).map(({ entry }) => entry) ?? [];
  }

  of(object: UnityObject): AddressEntry[] {
    this.#context.checkOpen();
    if (!object?.file) throw new UnityError("INVALID_ARGUMENT", "addresses.of takes an object of the environment");
    return this.#catalogs?.of(object) ?? [];
  }

  async open(query: AddressQuery = {}): Promise<void> {
    await this.#loaded.open(checked("addresses.open", query));
  }

  /** The assets that the matching addresses stand for, with their sub-assets. */
  objects(query: AddressQuery): Set<UnityObject> {
    return this.#loaded.objects(query);
  }

  [Symbol.iterator](): Iterator<AddressEntry> {
    return this.find().values();
  }

  get #loaded(): Catalogs {
    this.#context.checkOpen();
    if (this.#catalogs?.hasAny()) return this.#catalogs;
    const advice = "Load the game's catalog.json, catalog.bin or catalog.bundle, or a folder that has it";
    throw new UnityError("NOT_FOUND", `no Addressables catalog is loaded. ${advice}`);
  }
}

function checked(caller: string, query: AddressQuery): AddressQuery {
  const [unknown] = unknownOptions(caller, query, ADDRESS_QUERY);
  if (unknown) throw new UnityError(unknown.code, unknown.message);
  return query;
}
