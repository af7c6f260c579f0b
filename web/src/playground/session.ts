// `sessionStorage`, which belongs to one tab and outlasts a reload. If it is off or full, a reload only forgets more.

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function recall(key: string): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(`randscan.${key}`) ?? "null");
  } catch {
    return null;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    sessionStorage.setItem(`randscan.${key}`, JSON.stringify(value));
  } catch {
    // No program is kept here.
  }
}
