/** Text from a contract, made safe to store and show: no control or direction marks, and of bounded length. */
export function plainText(text: string, maxLength: number): string {
  return text
    .slice(0, maxLength)
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, " ")
    .trim();
}
