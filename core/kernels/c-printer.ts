/** A kernel as C, with the vector extensions of GCC and Clang. */
import { type Address, type Block, groupBlocks, type Kernel, SCRATCH, type Statement } from "./kernel.ts";

const OPERATORS = { add: "+", subtract: "-", multiply: "*", divide: "/" };

/** The compiler's time grows faster than a function's length, so long lines are cut into several. */
const STATEMENTS_PER_FUNCTION = 4000;

/** `entry()` gives the address of `run(heap, offsets)`, whose offsets are in bytes: the scratch line's, then the pointers'. */
export function printC({ loops: [outer, inner], pointers, blocks }: Kernel, lanes: number): string {
  const names = [SCRATCH, ...pointers.map(({ name }) => name)];
  const groups = groupBlocks(blocks, STATEMENTS_PER_FUNCTION);
  const kind = groups.length === 1 ? "inline __attribute__((always_inline))" : "__attribute__((noinline))";
  const parameters = names.map((name) => `double *${name}`).join(", ");
  const places = pointers.map(({ strides }, k) => `p[${k + 1}] + ${strides[0]} * i + ${strides[1]} * j`);
  return [
    `typedef double V __attribute__((vector_size(${8 * lanes}), aligned(8), may_alias));`,
    `typedef long long L __attribute__((vector_size(${8 * lanes})));`,
    `#define ALL(x) ((V){${Array(lanes).fill("x")}})`,
    "#define IF_LESS(a, b, yes, no) ((V)(((L)(a < b) & (L)yes) | (~(L)(a < b) & (L)no)))",
    "#ifdef __clang__\n#define SHUFFLE __builtin_shufflevector\n#else",
    "#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (L){__VA_ARGS__})\n#endif",
    ...groups.map(
      (group, g) => `static ${kind} void part${g}(${parameters}) {\n${group.map(printBlock).join("\n")}\n}`,
    ),
    "static void run(char *heap, const double *offsets) {",
    `double *p[] = {${names.map((_, k) => `(double *)(heap + (long long)offsets[${k}])`)}};`,
    `for (long long i = 0; i < ${outer}; i++) for (long long j = 0; j < ${inner}; j++) {`,
    ...groups.map((_, g) => `part${g}(p[0], ${places.join(", ")});`),
    "}}",
    "double entry(void) { return (double)(unsigned long long)run; }\n",
  ].join("\n");
}

/** The barrier keeps values in the scratch line, where the compiler would hold them in registers that it then spills. */
function printBlock(block: Block): string {
  return `{\n${block.map(printStatement).join("\n")}\n} __asm__ volatile("" ::: "memory");`;
}

function printStatement(statement: Statement, id: number): string {
  const scalar = ({ pointer, offset }: Address): string => `${pointer}[${offset}]`;
  switch (statement.op) {
    case "load":
      return `V v${id} = *(V *)&${scalar(statement.address)};`;
    case "splat":
      return `V v${id} = ALL(${scalar(statement.address)});`;
    case "constant":
      return `V v${id} = ALL(${statement.value.toExponential(17)});`;
    case "negate":
      return `V v${id} = -v${statement.source};`;
    case "abs":
      return `V v${id} = (V)((L)v${statement.source} & ~(L)ALL(-0.0));`;
    case "min":
      return `V v${id} = IF_LESS(v${statement.right}, v${statement.left}, v${statement.right}, v${statement.left});`;
    case "max":
      return `V v${id} = IF_LESS(v${statement.left}, v${statement.right}, v${statement.right}, v${statement.left});`;
    case "ifLess":
      return `V v${id} = IF_LESS(v${statement.left}, v${statement.right}, v${statement.yes}, v${statement.no});`;
    case "shuffle":
      return `V v${id} = SHUFFLE(v${statement.left}, v${statement.right}, ${statement.pattern});`;
    case "store":
      return `*(V *)&${scalar(statement.address)} = v${statement.source};`;
    case "storeLane":
      return `${scalar(statement.address)} = v${statement.source}[${statement.lane}];`;
    default:
      return `V v${id} = v${statement.left} ${OPERATORS[statement.op]} v${statement.right};`;
  }
}
