/** For any real `top` and a whole k >= 0. It is exact for a whole `top` up to 50. */
export function binomial(top: number, k: number): number {
  let value = 1;
  for (let i = 0; i < k; i++) {
    value = (value * (top - i)) / (i + 1);
  }
  return value;
}
