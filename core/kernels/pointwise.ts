/**
 * Vector code for a formula that is applied to each entry of some arrays. The formula is an ordinary function of numbers,
 * so it is its own plain twin. The kernel is read from its source, and rounds in the same order.
 *
 * A formula may have constants, one `return`, + - * /, `a < b ? x : y`, Math.abs, Math.min, Math.max, and calls of its helpers.
 */
import type * as Acorn from "acorn";
import { lazyModule } from "../lazy.ts";
import { Code, negate, type Real } from "./code.ts";
import { at, type Kernel } from "./kernel.ts";

export type Formula = (...values: number[]) => number;

export interface Pointwise {
  readonly formula: Formula;
  /** The functions that it calls. They have the same limits, and stand in the same file. */
  readonly helpers: readonly Formula[];
}

export function pointwise(formula: Formula, ...helpers: Formula[]): Pointwise {
  return { formula, helpers };
}

/** Doubles in one turn of a kernel's loop. A kernel's length is a multiple of it. */
export const TURN = 16;

const acorn = lazyModule<typeof Acorn>("acorn");

/** Its pointers are the result, the arguments that are numbers (each at its place in the list), and then each array. */
export function pointwiseKernel(source: Pointwise, isArray: readonly boolean[], length: number, lanes: number): Kernel {
  const code = new Code(lanes);
  const numbers = isArray.map((array, k) => (array ? null : code.splat(at("numbers", k))));
  for (let offset = 0; offset < TURN; offset += lanes) {
    const values = numbers.map((number, k) => number ?? code.load(at(`array${k}`, offset)));
    code.store(at("out", offset), new Translation(code, source.helpers).call(source.formula, values));
  }
  code.endBlock();
  const moving = (name: string) => ({ name, strides: [0, TURN] }) as const;
  const arrays = isArray.flatMap((array, k) => (array ? [moving(`array${k}`)] : []));
  return {
    loops: [1, length / TURN],
    pointers: [moving("out"), { name: "numbers", strides: [0, 0] }, ...arrays],
    blocks: code.blocks,
    scratchSize: 0,
    isUnfused: true,
  };
}

type Scope = Map<string, Real>;

class Translation {
  constructor(
    private readonly code: Code,
    private readonly helpers: readonly Formula[],
  ) {}

  call(formula: Formula, values: readonly Real[]): Real {
    const parsed = acorn().parseExpressionAt(String(formula), 0, { ecmaVersion: "latest" });
    const { params, body } = parsed as Acorn.Function;
    if (params.length !== values.length) {
      throw new Error(`The formula ${formula.name} takes ${params.length} values, not ${values.length}.`);
    }
    const scope: Scope = new Map(params.map((parameter, k) => [nameOf(parameter), values[k]]));
    if (body.type !== "BlockStatement") {
      return this.value(body, scope);
    }
    for (const statement of body.body) {
      if (statement.type === "ReturnStatement" && statement.argument) {
        return this.value(statement.argument, scope);
      }
      for (const { id, init } of statement.type === "VariableDeclaration"
        ? statement.declarations
        : refuse(statement)) {
        scope.set(nameOf(id), this.value(init ?? refuse(statement), scope));
      }
    }
    return refuse(body);
  }

  private value(node: Acorn.AnyNode, scope: Scope): Real {
    const of = (part: Acorn.AnyNode): Real => this.value(part, scope);
    if (node.type === "Literal" && typeof node.value === "number") {
      return this.code.constant(node.value);
    }
    if (node.type === "Identifier" && scope.has(node.name)) {
      return scope.get(node.name) as Real;
    }
    if (node.type === "UnaryExpression" && node.operator === "-") {
      return negate(of(node.argument));
    }
    if (node.type === "BinaryExpression" && node.operator in OPERATIONS) {
      return this.code.binary(OPERATIONS[node.operator as keyof typeof OPERATIONS], of(node.left), of(node.right));
    }
    if (node.type === "ConditionalExpression" && node.test.type === "BinaryExpression") {
      const { operator, left, right } = node.test;
      const [less, more] = operator === "<" ? [left, right] : operator === ">" ? [right, left] : refuse(node.test);
      return this.code.ifLess(of(less), of(more), of(node.consequent), of(node.alternate));
    }
    return node.type === "CallExpression" ? this.result(node.callee, node.arguments.map(of)) : refuse(node);
  }

  private result(callee: Acorn.AnyNode, values: readonly Real[]): Real {
    const name =
      callee.type === "MemberExpression" ? `${nameOf(callee.object)}.${nameOf(callee.property)}` : nameOf(callee);
    if (name === "Math.abs") {
      return this.code.abs(values[0]);
    }
    if (name === "Math.min" || name === "Math.max") {
      return values.reduce((x, y) => this.code.binary(name === "Math.min" ? "min" : "max", x, y));
    }
    return this.call(this.helpers.find((helper) => helper.name === name) ?? refuse(callee), values);
  }
}

const OPERATIONS = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide" } as const;

function nameOf(node: Acorn.AnyNode): string {
  return node.type === "Identifier" ? node.name : refuse(node);
}

function refuse(node: Acorn.AnyNode): never {
  throw new Error(`A pointwise formula cannot have the ${node.type} at character ${node.start} of its source.`);
}
