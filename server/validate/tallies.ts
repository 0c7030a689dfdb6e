import type { Tally } from './results.js';

/** A number, a date or a time that stands as a word. */
const NUMBER = /((?<![\w.-])-?\d(?:[\d.:TZe+-]*[\dZ])?)/;

/** Counts remarks on profiles. Those that differ only in their numbers are one. */
export class Tallies {
  private readonly entries = new Map<string, { parts: string[]; profiles: number; first: string }>();

  add(texts: readonly string[], profileName: string): void {
    const seen = new Set<string>();
    for (const text of texts) {
      const parts = text.split(NUMBER);
      const key = parts.filter((_, i) => i % 2 === 0).join('#');
      const entry = this.entries.get(key) ?? { parts, profiles: 0, first: profileName };
      entry.parts = parts.map((part, i) => (part === entry.parts[i] ? part : '…'));
      if (!seen.has(key)) entry.profiles++;
      seen.add(key);
      this.entries.set(key, entry);
    }
  }

  commonestFirst(): Tally[] {
    return [...this.entries.values()]
      .map(({ parts, profiles, first }) => ({ text: parts.join(''), profiles, first }))
      .sort((a, b) => b.profiles - a.profiles);
  }
}
