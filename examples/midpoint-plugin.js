// A stepper of one's own, put through the same checks as the built-in ones.
//   kinbench run convergence --plugin examples/midpoint-plugin.js --method midpoint

/** @type {import("kinbench").Stepper[]} */
export const steppers = [
  {
    id: "midpoint",
    title: "The explicit midpoint rule",
    order: 2,
    needs: [],
    stabilityLimit: 2,
    inFlow: "cell", // A step depends only on its state, so it can step each cell of a flow.
    prepare(operator) {
      const { representation } = operator;
      const rate = representation.create();
      const middle = representation.create();
      return (state, step) => {
        operator.rate(state, rate);
        representation.combine(middle, [1, step / 2], [state, rate]);
        operator.rate(middle, rate);
        representation.combine(state, [1, step], [state, rate]);
      };
    },
  },
];
