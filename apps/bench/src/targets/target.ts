/** A promise that dotglass makes about speed, with what this run found. */
export interface Target {
  readonly what: string;
  readonly figure: number;
  /** The figure must not be above this. Without it, the figure is only reported. */
  readonly most?: number;
}
