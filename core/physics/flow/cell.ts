export type Position = readonly number[];

export interface Cell {
  readonly position: Position;
  /** In any unit. */
  readonly volume: number;
}
