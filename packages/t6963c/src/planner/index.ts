import type { Bitmap, Box } from '@dotglass/core';
import type { Batch, DriverContext } from '@dotglass/core/driver';
import type { MemoryMap, T6963cProfile } from '../profile.js';
import type { Registers } from '../registers.js';
import { GraphicsLayer } from './graphics.js';
import type { Memory } from './memory.js';
import { takeDamage } from './picture.js';

export class Planner {
  private readonly picture: Uint8Array;
  private readonly graphics: GraphicsLayer;

  constructor(
    private readonly profile: T6963cProfile,
    private readonly map: MemoryMap,
    memory: Memory,
    private readonly registers: Registers,
    { scroll }: DriverContext,
  ) {
    this.picture = new Uint8Array(map.screenBytes);
    this.graphics = new GraphicsLayer(
      this.picture,
      map,
      memory,
      registers,
      profile.doubleBuffer ? 'flip' : scroll ? 'scroll' : 'never',
    );
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    if (!takeDamage(this.picture, this.map.stride, this.profile.dotsPerByte, frame, damage)) return;
    this.graphics.show(batch, () => {
      this.registers.graphicHome = this.graphics.home;
      this.registers.send(batch);
    });
  }
}
