/** A state with its species and its cells. The integrals of a whole are sums of those of its parts, each taken once. */

import type { Representation } from "../contract/representation.ts";
import { remember } from "../lazy.ts";
import { range, sum } from "../numerics/arrays.ts";

export interface Piece {
  readonly representation: Representation;
  readonly state: unknown;
  readonly dimension: number;
  /** Of a molecule, if this is a species. */
  readonly mass?: number;
  readonly species?: readonly (Piece & { readonly name: string })[];
  readonly cells?: readonly CellPiece[];
  /** By number. */
  density(): number;
  /** Against the mass density, of a sum of products of velocity components, each given by their indices. */
  integral(...terms: number[][]): number;
}

type CellPiece = Piece & { readonly position: readonly number[]; readonly share: number };

export function pieceOf(
  representation: Representation,
  state: unknown,
  dimension: number,
  mass?: number,
  knownCells?: readonly CellPiece[],
): Piece {
  const cells =
    knownCells ??
    representation.cells?.map((cell) => ({ ...cell, ...pieceOf(cell.representation, cell.stateOf(state), dimension) }));
  const species = representation.species?.map((gas, a) => {
    const ownCells = cells?.map((cell) => ({ ...cell, species: undefined, ...cell.species?.[a] }));
    return { name: gas.name, ...pieceOf(gas.representation, gas.stateOf(state), dimension, gas.mass, ownCells) };
  });
  const about = { representation, state, dimension, mass, species, cells };
  const parts = species?.map((gas) => ({ ...gas, share: 1 })) ?? cells;
  if (parts !== undefined) {
    return {
      ...about,
      density: () => sum(parts.map((part) => part.share * part.density())),
      integral: (...terms) => sum(parts.map((part) => part.share * part.integral(...terms))),
    };
  }
  const known = new Map<string, number>();
  const byNumber = (terms: readonly number[][]): number => {
    const powers = terms.map((indices) => range(dimension).map((axis) => indices.filter((i) => i === axis).length));
    const weight = powers.map((each) => ({ coefficient: 1, powers: each }));
    return remember(known, String(powers), () => representation.integrate(state, weight));
  };
  return { ...about, density: () => byNumber([[]]), integral: (...terms) => (mass ?? 1) * byNumber(terms) };
}
