/** Gives `undefined` if `action` throws. For storage and other people's listeners, on which nothing may depend. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
