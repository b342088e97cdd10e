import { useCallback, useEffect, useRef } from "react";

/** A function that keeps its identity and calls the latest one, so that passing it down redraws no chart. */
export function useLatest<Args extends unknown[]>(action: (...args: Args) => void): (...args: Args) => void {
  const latest = useRef(action);
  useEffect(() => {
    latest.current = action;
  });
  return useCallback((...args) => latest.current(...args), []);
}
