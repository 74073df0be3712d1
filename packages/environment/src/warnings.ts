// Problems that do not stop the work.

import { unknownOptions, type Warning } from "@unity-asset-kit/core";

/** Keeps each message once, however many objects run into its cause. */
export class Warnings {
  readonly list: Warning[] = [];
  private readonly topics = new Set<string>();

  add(warning: Warning): void {
    this.addOnce(warning.message, warning);
  }

  addUnknownOptions(caller: string, options: object, known: object): void {
    for (const warning of unknownOptions(caller, options, known)) this.add(warning);
  }

  /** Lets a caller skip building a message that `addOnce` would drop. */
  has(topic: string): boolean {
    return this.topics.has(topic);
  }

  /** Keeps one warning for each topic. Use it where the message names the first object that had the problem. */
  addOnce(topic: string, { code, message }: Warning): void {
    if (this.topics.has(topic)) return;
    this.topics.add(topic);
    this.list.push({ code, message });
  }
}
