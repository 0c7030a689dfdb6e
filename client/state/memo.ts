/** Runs `work` again only when one of its arguments is a different value or object. */
export function memo<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    const same = last?.args.length === args.length && args.every((arg, i) => Object.is(arg, last?.args[i]));
    if (!last || !same) last = { args, result: work(...args) };
    return last.result;
  };
}

/** A test of whether any of the values differs from those of the call before. */
export function changeDetector(): (...values: unknown[]) => boolean {
  let runs = 0;
  const count = memo((..._values: unknown[]) => ++runs);
  return (...values) => runs !== count(...values);
}
