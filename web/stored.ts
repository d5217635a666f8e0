/** What the browser keeps between visits. Where it keeps nothing, the address still holds the work at hand. */

export function stored<T>(key: string): T | undefined {
  try {
    return (JSON.parse(localStorage.getItem(`boolbasis ${key}`) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(`boolbasis ${key}`, JSON.stringify(value));
  } catch {
    // It is full, or turned off.
  }
}
