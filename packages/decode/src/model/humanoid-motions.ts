// Plays a humanoid clip on the nodes below an Animator.

import { quote, UnityError } from "@unity-asset-kit/core";
import type { Dependencies } from "./dependencies";
import { HumanRig } from "./human-rig";
import { readPart } from "./model-fields";
import type { MuscleClip } from "./muscles";
import type { Pose, SceneNode } from "./scene";

export interface Motion {
  node: SceneNode;
  property: "translation" | "rotation";
  at(time: number): number[];
}

export class Humanoid {
  private readonly rig: HumanRig;
  /** The node of each joint of the rig. */
  private readonly nodes: (SceneNode | undefined)[];
  private readonly dependencies: Dependencies;

  constructor(root: SceneNode, targets: ReadonlyMap<number, SceneNode>, dependencies: Dependencies) {
    const animator = root.components.find(({ type }) => type === "Animator");
    const avatar = animator && dependencies.follow(animator, readPart(animator).m_Avatar, "an avatar", ["Avatar"]);
    if (!avatar) {
      throw new UnityError(
        "UNSUPPORTED",
        `it is a humanoid clip, but ${quote(root.name)} has no Animator with an avatar`,
      );
    }
    this.rig = new HumanRig(avatar);
    this.dependencies = dependencies;
    // A skeleton that was moved below another object has new paths, but the same names.
    const byName = new Map([...targets.values()].reverse().map((node) => [node.name, node]));
    const { joints, hips } = this.rig;
    this.nodes = joints.map(({ path, name, parent }) =>
      parent < 0 ? undefined : (targets.get(path) ?? byName.get(name)),
    );
    if (!this.nodes[hips]) {
      throw new UnityError(
        "NOT_FOUND",
        `the hips of its avatar, ${quote(joints[hips].name)}, are not below ${quote(root.name)}`,
      );
    }
    const lost = joints.filter(({ axes }, index) => axes && !this.nodes[index]).length;
    if (lost > 0) {
      dependencies.warn(
        "NOT_FOUND",
        `${lost} bones of the avatar ${quote(avatar.name)} are not below ${quote(root.name)}, and are not animated`,
      );
    }
  }

  /** `what` names the clip in warnings. */
  motionsOf(clip: MuscleClip, what: string): Motion[] {
    const { rig, dependencies } = this;
    if (clip.shiftsBones && rig.allowsShifts) {
      dependencies.warn(
        "UNSUPPORTED",
        `${what} loses its "Translation DoF" curves: its bones turn, but only the hips change place`,
      );
    }
    const known = new Map<number, Pose[]>();
    const posesAt = (time: number): Pose[] => {
      if (!known.has(time)) {
        dependencies.spend(rig.joints.length);
        known.set(time, rig.pose(clip.at(time)));
      }
      return known.get(time) as Pose[];
    };
    return this.nodes.flatMap((node, index) => {
      const properties: Motion["property"][] = index === rig.hips ? ["translation", "rotation"] : ["rotation"];
      return node
        ? properties.map((property) => ({ node, property, at: (time: number) => posesAt(time)[index][property] }))
        : [];
    });
  }
}
