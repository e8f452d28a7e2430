/**
 * Recodes text so that `<` orders it by code point, as an engine does. JavaScript compares UTF-16
 * units, which puts 😀 (D83D DE00) before ～ (FF5E). So the surrogates, D800 to DFFF, move to the
 * top, and the units above them move down into their place.
 */
export function inCodePointOrder(text: string): string {
  return text.replace(/[\uD800-\uFFFF]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code >= 0xe000 ? code - 0x800 : code + 0x2000);
  });
}
