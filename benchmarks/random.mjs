/** The same numbers in (0, 1) on every run (Park–Miller). */
export function seededRandom(seed = 1) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}
