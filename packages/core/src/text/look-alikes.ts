import { findGlyph, type Font } from './font.js';

/** Each group is a plain character, and then those that it can stand in for. */
const GROUPS = `-−‐‒–—― '‘’‚‛′ʻʼ "“”„‟«» <‹ >› /⁄∕ .·⋅・ *•∗ x× ~≈≃∼ µμ lł LŁ oø OØ dđð DĐÐ hħ HĦ iı eə`;

/**
 * What to draw for a character that no font has: a plain hyphen or quote, its compatibility form, or its base
 * letter and marks. Gives nothing if the fonts lack those too.
 */
export function lookAlike(character: string, fonts: readonly Font[]): string {
  const has = (part: string): boolean => /[\p{M} ]/u.test(part) || !!findGlyph(fonts, part.codePointAt(0)!);
  const plain = (part: string): string =>
    has(part) ? part : (GROUPS.split(' ').find((group) => group.includes(part))?.[0] ?? part);
  const parts = Array.from(character.normalize('NFKD'), plain);
  // A space that is not the plain one keeps its words together.
  return parts.every(has) ? parts.join('').replace(' ', '\u00a0') : '';
}
