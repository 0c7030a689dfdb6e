import type { ProfileReply, Sigma } from '../../shared/api.js';
import { fill, h, setText, showValue } from '../dom.js';
import type { Comparison } from '../plots/profile-curves.js';
import type { Controls } from '../state/scene.js';
import { EDITABLE, type Editable, type Edits } from '../state/view.js';
import { INPUT_LABELS } from '../text/quantities.js';

/** `nudge` is what an arrow key adds. */
const FIELDS: Record<Editable, { unit: string; decimals: number; nudge: number }> = {
  tec: { unit: 'TECU', decimals: 2, nudge: 0.5 },
  bottomsideTec: { unit: 'TECU', decimals: 2, nudge: 0.2 },
  foF2: { unit: 'MHz', decimals: 2, nudge: 0.1 },
  hmF2: { unit: 'km', decimals: 0, nudge: 5 },
  uth: { unit: 'km', decimals: 0, nudge: 25 },
  dip: { unit: '°', decimals: 1, nudge: 1 },
};

/** The reply's sigma of the bottomside content is that of its ratio to NmF2: foF2's part comes on top. */
function wholeSigma({ inputs, sigma }: ProfileReply, name: keyof Sigma): number {
  const fromPeak =
    name === 'bottomsideTec' ? (2 * (inputs.bottomsideTec ?? 0) * sigma.foF2) / inputs.foF2 : 0;
  return Math.hypot(sigma[name], fromPeak);
}

/** Each input with its uncertainty and source. Typing in one redraws the profile at once. */
export function createInputsTable(body: HTMLElement, controls: Controls): (comparison: Comparison) => void {
  let edits: Edits = {};
  const rows = EDITABLE.map((name) => {
    const { unit, decimals, nudge } = FIELDS[name];
    const input = h('input', {
      type: 'number',
      step: 'any',
      name,
      ariaLabel: `${INPUT_LABELS[name]} (${unit})`,
    });
    const edit = (): void => {
      const value = input.valueAsNumber;
      if (Number.isFinite(value)) controls.set({ edits: { ...edits, [name]: value } }, { gesture: name });
    };
    input.oninput = edit;
    input.onkeydown = (event) => {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      input.value = (input.valueAsNumber + direction * nudge).toFixed(decimals);
      edit();
    };
    const [sigma, source] = [h('td', { className: 'sigma' }), h('td', { className: 'source' })];
    const row = h('tr', {}, h('th', { scope: 'row' }, INPUT_LABELS[name]), h('td', {}, input), sigma, source);
    return { name, row, input, sigma, source };
  });
  fill(body, ...rows.map(({ row }) => row));

  return ({ reply, edits: current }) => {
    edits = current;
    for (const { name, row, input, sigma, source } of rows) {
      const { unit, decimals } = FIELDS[name];
      const original = reply.inputs[name]?.toFixed(decimals) ?? '';
      const edited = name in edits;
      showValue(input, edits[name] ?? original);
      row.classList.toggle('edited', edited);
      setText(
        sigma,
        edited || name === 'dip' ? unit : `± ${wholeSigma(reply, name).toFixed(decimals)} ${unit}`,
      );
      setText(source, edited ? `edited; was ${original}` : reply.basis.inputs[name]);
    }
  };
}
