/** Lower-case words without accents, for matching: “AñoHecho” and “año_hecho” give ano, hecho. */
export function plainWords(text: string): string[] {
  const spaced = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(?=\p{Lu})/gu, '$1 ');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
