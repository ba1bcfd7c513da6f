/** The part of the WebAssembly binary format that kernels need. */

export const I32 = 0x7f;
export const V128 = 0x7b;

/** A function of i32 parameters with no result. */
export interface WasmFunction {
  readonly parameters: number;
  readonly locals: { readonly count: number; readonly type: number };
  readonly body: readonly number[];
}

/** Unsigned LEB128. */
function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...unsigned(value >>> 7)];
}

/** Signed LEB128. */
function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [0x80 | (value & 0x7f), ...signed(value >> 7)];
}

const simd = (opcode: number): number[] => [0xfd, ...unsigned(opcode)];
const memoryAccess = (opcode: number, offset: number): number[] => [...simd(opcode), 3, ...unsigned(offset)];

/** Instructions by their names in the text format. Offsets are in bytes. */
export const instruction = {
  loop: [0x03, 0x40],
  end: [0x0b],
  brIf: (depth: number): number[] => [0x0d, depth],
  call: (index: number): number[] => [0x10, ...unsigned(index)],
  localGet: (index: number): number[] => [0x20, ...unsigned(index)],
  localSet: (index: number): number[] => [0x21, ...unsigned(index)],
  i32Const: (value: number): number[] => [0x41, ...signed(value)],
  i32Add: [0x6a],
  v128Load: (offset: number): number[] => memoryAccess(0x00, offset),
  v128Load64Splat: (offset: number): number[] => memoryAccess(0x0a, offset),
  v128Store: (offset: number): number[] => memoryAccess(0x0b, offset),
  v128Store64Lane: (offset: number, lane: number): number[] => [...memoryAccess(0x5b, offset), lane],
  f64Store: (offset: number): number[] => [0x39, 3, ...unsigned(offset)],
  f64x2ExtractLane: (lane: number): number[] => [...simd(0x21), lane],
  f64x2Lt: simd(0x49),
  v128Bitselect: simd(0x52),
  f64x2Abs: simd(0xec),
  f64x2Neg: simd(0xed),
  f64x2Add: simd(0xf0),
  f64x2Sub: simd(0xf1),
  f64x2Mul: simd(0xf2),
  f64x2Div: simd(0xf3),
  f64x2Pmin: simd(0xf6),
  f64x2Pmax: simd(0xf7),
};

const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const list = (items: readonly number[][]): number[] => unsigned(items.length).concat(...items);
const name = (text: string): number[] => sized([...Buffer.from(text)]);
const section = (id: number, items: readonly number[][]): number[] => [id].concat(sized(list(items)));

/** A module that imports `env.memory` and exports its last function as `run`. */
export function assemble(functions: readonly WasmFunction[]): Uint8Array<ArrayBuffer> {
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = functions.map(({ parameters }) => [0x60, ...sized(Array(parameters).fill(I32)), 0]);
  const imports = [[...name("env"), ...name("memory"), 0x02, 0x00, 0]];
  const typeIndices = functions.map((_, index) => unsigned(index));
  const exported = [[...name("run"), 0x00, ...unsigned(functions.length - 1)]];
  const bodies = functions.map(({ locals, body }) =>
    sized([1, ...unsigned(locals.count), locals.type].concat(body, instruction.end)),
  );
  const sections = [
    section(1, types),
    section(2, imports),
    section(3, typeIndices),
    section(7, exported),
    section(10, bodies),
  ];
  return Uint8Array.from(header.concat(...sections));
}
