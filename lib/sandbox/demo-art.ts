import { createHash } from "node:crypto";
import type { Metadata } from "../protocol/artwork/types.ts";

export type DemoArtwork = { metadata: Metadata; svg: string };

const HOURS = ["Dawn", "Noon", "Dusk", "Night"];

/** A seascape that depends on its name alone. */
export function demoArtwork(name: string): DemoArtwork {
  const [hue = 0, x = 0, y = 0, hour = 0, ...swells] = createHash("sha256").update(name).digest();
  const colour = (turn: number, light: number): string =>
    `hsl(${Math.round(hue * 1.41 + turn)} 52% ${light}%)`;
  const sky = 86 - 16 * (hour % HOURS.length);
  const waves = [0, 1, 2, 3].map((row) => {
    const [top, swell] = [56 + 10 * row, ((swells[row] ?? 0) % 25) - 12];
    return `<path d="M0 ${top}q25 ${swell} 50 0t50 0V100H0z" fill="${colour(40 + 12 * row, 52 - 10 * row)}"/>`;
  });
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" width="800" height="800">`,
    `<rect width="100" height="100" fill="${colour(0, sky)}"/>`,
    `<circle cx="${20 + (x % 60)}" cy="${24 + (y % 24)}" r="13" fill="${colour(-30, sky > 60 ? 96 : 84)}"/>`,
    ...waves,
    "</svg>",
  ];
  return {
    metadata: { name, attributes: [{ trait_type: "Hour", value: HOURS[hour % HOURS.length] }] },
    svg: svg.join(""),
  };
}
