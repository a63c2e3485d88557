/** A name's first letter on a colour, as a data URL, so that the connect dialog fetches no image. */
export function walletIcon(name: string, colour: string): { iconUrl: string; iconBackground: string } {
  const letter = /[\p{L}\d]/u.exec(name)?.[0].toUpperCase() ?? "";
  const text = `<text x="14" y="19" text-anchor="middle" font-family="sans-serif" font-size="14" font-weight="600" fill="#fff">${letter}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28"><rect width="28" height="28" fill="${colour}"/>${text}</svg>`;
  return { iconUrl: `data:image/svg+xml,${encodeURIComponent(svg)}`, iconBackground: colour };
}
