// Some producers write 0 or 999 for "no value" in place of 9999. Both are also true values, and
// several centres clip their maps at 0, so the nodes around them decide.
import { median } from '../../../shared/median.js';

/** A true patch meets its neighbours within this many TECU, or this share of its value. */
const [MAX_JUMP, MAX_JUMP_SHARE] = [8, 0.3];

/** The nodes joined to `start` that have its value, and the other values that border on them. */
function patchAt(tec: Float32Array, columns: number, start: number, seen: Uint8Array): [number[], number[]] {
  const [patch, border] = [[start], [] as number[]];
  seen[start] = 1;
  for (const node of patch) {
    const column = node % columns;
    const beside = [column > 0 ? node - 1 : -1, column < columns - 1 ? node + 1 : -1];
    for (const next of [node - columns, node + columns, ...beside]) {
      if (next < 0 || next >= tec.length || Number.isNaN(tec[next])) continue;
      if (tec[next] !== tec[start]) border.push(tec[next]);
      else if (!seen[next]) {
        seen[next] = 1;
        patch.push(next);
      }
    }
  }
  return [patch, border];
}

/** Makes each patch of the value missing if it stands apart from all around it, or fills the map. Returns the count. */
export function removeFillers(tec: Float32Array, columns: number, filler: number): number {
  const value = Math.fround(filler);
  const seen = new Uint8Array(tec.length);
  let removed = 0;
  for (let node = tec.indexOf(value); node >= 0; node = tec.indexOf(value, node + 1)) {
    if (seen[node]) continue;
    const [patch, border] = patchAt(tec, columns, node, seen);
    if (median(border.map((other) => Math.abs(other - value))) <= Math.max(MAX_JUMP, MAX_JUMP_SHARE * value))
      continue;
    for (const member of patch) tec[member] = NaN;
    removed += patch.length;
  }
  return removed;
}
