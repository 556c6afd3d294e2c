/** The class that colours a vendor. */
export type Palette = (vendor: string) => string;

/** More than this are hard to tell apart, so they are used only if a chain needs them. */
const USUAL_COLOURS = 8;

/** A vendor has one colour on the whole page, which no other vendor on any of its chains has. */
export function paletteFor(chains: string[][]): { palette: Palette; style: string } {
  const colours = new Map<string, number>();
  const uses: number[] = Array.from({ length: USUAL_COLOURS }, () => 0);
  for (const vendor of new Set(chains.toSorted((a, b) => b.length - a.length).flat())) {
    const taken = new Set(
      chains.flatMap((chain) => (chain.includes(vendor) ? chain.map((each) => colours.get(each)) : [])),
    );
    const free = [...uses.keys()].filter((each) => !taken.has(each));
    const colour = free.sort((a, b) => uses[a]! - uses[b]!)[0] ?? uses.length;
    uses[colour] = (uses[colour] ?? 0) + 1;
    colours.set(vendor, colour);
  }
  // Colours that follow each other are on opposite sides of the circle. In OKLCH, all hues have the same contrast.
  const rules = uses.map((_, index) => {
    const step = (index >> 1) + (index % 2) * Math.ceil(uses.length / 2);
    const hue = Math.round(255 + (360 * step) / uses.length) % 360;
    return `.v${index} { --vendor: light-dark(oklch(.48 .15 ${hue}), oklch(.8 .13 ${hue})) }\n`;
  });
  return { palette: (vendor) => `v${colours.get(vendor)}`, style: rules.join('') };
}
