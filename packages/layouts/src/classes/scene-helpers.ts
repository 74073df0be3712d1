export const SCENE_HELPERS = `
class WorldAnchor @5.5..2020.2 {
  version 2
  ...Component
}

class Pipeline @..5.0 { ...Component }
class RenderPassAttachment @2017.2..2019.1 {}
`;
