import { listedStations } from '../stations/station-list.js';
import { isUrsiCode } from './ionosonde-tec.js';

function wordsOf(text: string): string[] {
  return text.toUpperCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** The one ionosonde that a text names: by a listed code, else by a code of URSI's form, else by a listed name. */
function ionosondeIn(text: string): string | undefined {
  const words = wordsOf(text);
  const listed = listedStations().filter(({ kind }) => kind === 'ionosonde');
  const holds = (name: string): boolean =>
    name !== '' && ` ${words.join(' ')} `.includes(` ${wordsOf(name).join(' ')} `);
  const candidates = [
    listed.filter(({ code }) => holds(code)).map(({ code }) => code),
    [...new Set(words.filter((word) => isUrsiCode(word, undefined)))],
    listed.filter(({ name }) => holds(name)).map(({ code }) => code),
  ].find((codes) => codes.length > 0);
  return candidates?.length === 1 ? candidates[0] : undefined;
}

/** The ionosonde in a file's name, or else in that of its folder. */
export function ionosondeOfFile(path: string): string | undefined {
  const [name, folder = ''] = path.split(/[/\\]/).toReversed();
  return ionosondeIn(name) ?? ionosondeIn(folder);
}
