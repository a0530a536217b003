import { sceneTargets } from './targets/scene.js';

for await (const { what, figure, most } of sceneTargets())
  console.log(`${what}: ${figure.toFixed(2)} (at most ${most})`);
