import { remember } from "../lazy.ts";
import { range } from "../numerics/arrays.ts";
import { type Address, at, type Block, groupBlocks, type Kernel, SCRATCH, type Statement } from "./kernel.ts";
import { assemble, I32, instruction, V128, type WasmFunction } from "./wasm-binary.ts";

/** Doubles in a WebAssembly vector. */
export const LANES = 2;

const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** The optimising compiler's time grows faster than a function's length, so long lines are cut into several. */
const STATEMENTS_PER_FUNCTION = 2500;

export interface PrintedKernel {
  /** Exports `run(workspace, ...pointers)`, whose arguments are byte addresses. */
  readonly module: WebAssembly.Module;
  /** What the workspace must hold at first: the scratch line, then the constants. */
  readonly workspace: Float64Array;
}

/** Constants are loaded from the workspace, which is cheaper than building them in a register. */
interface Names {
  /** The parameter that holds a pointer. */
  parameter(pointer: string): number;
  constant(value: number): Address;
}

/** A block of wider vectors, as one block for each pair of its lanes. */
function narrowed(block: Block, lanes: number): Block[] {
  return range(lanes / LANES).map((pair) =>
    block.map((statement): Statement => {
      if (statement.op === "storeLane") {
        const isOwn = Math.floor(statement.lane / LANES) === pair;
        return isOwn ? { ...statement, lane: statement.lane % LANES } : { op: "constant", value: 0 };
      }
      const isWide = statement.op === "load" || statement.op === "store";
      return isWide
        ? { ...statement, address: at(statement.address.pointer, statement.address.offset + LANES * pair) }
        : statement;
    }),
  );
}

export function printWasm(kernel: Kernel, lanes: number): PrintedKernel {
  const parameters = [SCRATCH, ...kernel.pointers.map(({ name }) => name)];
  const constants = new Map<number, number>();
  const names: Names = {
    parameter: (pointer) => parameters.indexOf(pointer),
    constant: (value) => ({
      pointer: SCRATCH,
      offset: remember(constants, value, () => kernel.scratchSize + LANES * constants.size),
    }),
  };
  const parts = groupBlocks(
    lanes === LANES ? kernel.blocks : kernel.blocks.flatMap((block) => narrowed(block, lanes)),
    STATEMENTS_PER_FUNCTION,
  ).map((blocks) => printPart(blocks, parameters.length, names));
  const module = new WebAssembly.Module(assemble([...parts, printLoops(kernel, parts.length)]));
  const workspace = new Float64Array(kernel.scratchSize + LANES * constants.size);
  for (const [value, offset] of constants) {
    workspace.fill(value, offset, offset + LANES);
  }
  return { module, workspace };
}

/** Statement i of each block keeps its result in the i-th local after the parameters. */
function printPart(blocks: readonly Block[], parameters: number, names: Names): WasmFunction {
  const body: number[] = [];
  for (const block of blocks) {
    for (const [id, statement] of block.entries()) {
      for (const bytes of printStatement(statement, id, parameters, names)) {
        body.push(...bytes);
      }
    }
  }
  return { parameters, locals: { count: Math.max(...blocks.map((block) => block.length)), type: V128 }, body };
}

const ARITHMETIC = {
  add: instruction.f64x2Add,
  subtract: instruction.f64x2Sub,
  multiply: instruction.f64x2Mul,
  divide: instruction.f64x2Div,
  min: instruction.f64x2Pmin,
  max: instruction.f64x2Pmax,
};

function printStatement(statement: Statement, id: number, firstLocal: number, names: Names): number[][] {
  const get = (value: number): number[] => instruction.localGet(firstLocal + value);
  const set = instruction.localSet(firstLocal + id);
  const base = ({ pointer }: Address): number[] => instruction.localGet(names.parameter(pointer));
  const load = (address: Address): number[][] => [base(address), instruction.v128Load(BYTES * address.offset), set];
  switch (statement.op) {
    case "load":
      return load(statement.address);
    case "constant":
      return load(names.constant(statement.value));
    case "splat":
      return [base(statement.address), instruction.v128Load64Splat(BYTES * statement.address.offset), set];
    case "negate":
      return [get(statement.source), instruction.f64x2Neg, set];
    case "abs":
      return [get(statement.source), instruction.f64x2Abs, set];
    case "ifLess": {
      const { yes, no, left, right } = statement;
      return [...[yes, no, left, right].map(get), instruction.f64x2Lt, instruction.v128Bitselect, set];
    }
    case "store":
      return [base(statement.address), get(statement.source), instruction.v128Store(BYTES * statement.address.offset)];
    case "shuffle":
      throw new Error("WebAssembly kernels transpose by their stores.");
    case "storeLane":
      return [base(statement.address), get(statement.source), storeLane(statement.address, statement.lane)];
    default:
      return [get(statement.left), get(statement.right), ARITHMETIC[statement.op], set];
  }
}

/** The low lane is already a scalar, and a scalar store is cheaper than a lane store. */
function storeLane({ offset }: Address, lane: number): number[] {
  if (lane === 0) {
    return [...instruction.f64x2ExtractLane(0), ...instruction.f64Store(BYTES * offset)];
  }
  return instruction.v128Store64Lane(BYTES * offset, lane);
}

/** The exported function: two counted loops that call the parts for each line and advance the pointers. */
function printLoops({ loops: [outer, inner], pointers }: Kernel, parts: number): WasmFunction {
  const { localGet, localSet, i32Const, i32Add } = instruction;
  const parameters = pointers.length + 1;
  const increase = (local: number, step: number): number[] =>
    [localGet(local), i32Const(step), i32Add, localSet(local)].flat();
  const repeat = (counter: number, count: number, body: number[]): number[] => {
    const again = [increase(counter, -1), localGet(counter), instruction.brIf(0)].flat();
    return [i32Const(count), localSet(counter), instruction.loop, body, again, instruction.end].flat();
  };
  const line = range(parts).flatMap((part) => [...range(parameters).flatMap(localGet), ...instruction.call(part)]);
  const nextLine = pointers.flatMap(({ strides }, i) => increase(i + 1, BYTES * strides[1]));
  const nextRow = pointers.flatMap(({ strides }, i) => increase(i + 1, BYTES * (strides[0] - inner * strides[1])));
  const row = repeat(parameters + 1, inner, [...line, ...nextLine]);
  return { parameters, locals: { count: 2, type: I32 }, body: repeat(parameters, outer, [...row, ...nextRow]) };
}
