import { TopsideError } from '../../shared/errors.js';
import type { Bbox } from '../../shared/raster/grid.js';
import { LAYER_NAMES, LAYERS } from '../../shared/raster/layers.js';
import { address, fieldQuery } from '../data/addresses.js';
import { fill, find, options, setText } from '../dom.js';
import { GRID_FORMATS, planGrid, stepFor, type GridChoice } from '../exports/grid-plan.js';
import { gridStem, save } from '../exports/save.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { comparisonOf } from '../state/view.js';
import { snapped, wrappedBbox } from '../state/viewport.js';
import { choicesText } from '../text/provenance.js';
import { momentText } from '../text/times.js';
import { asDialog } from './dialog.js';

export interface Exporters {
  download(url: string): Promise<Blob>;
  saveMap(scene: Scene): Promise<void>;
}

export function createExportDialog(
  element: HTMLDialogElement,
  controls: Controls,
  exporters: Exporters,
): Component {
  let scene: Scene;
  let busy = false;
  const form = find<HTMLFormElement>('form.grid', element);
  const field = (name: keyof GridChoice): HTMLInputElement => find(`[name=${name}]`, form);
  const [size, problem] = [find('.size', form), find('.problem', element)];
  const submit = find<HTMLButtonElement>('.download', form);
  const link = find<HTMLInputElement>('.link-text', form);
  const choice = (): GridChoice => Object.fromEntries(new FormData(form)) as unknown as GridChoice;
  fill(field('layer'), ...options(LAYER_NAMES.map((name) => [name, LAYERS[name].label])));
  fill(field('format'), ...options(Object.entries(GRID_FORMATS).map(([name, { label }]) => [name, label])));

  function gridAddress(chosen: GridChoice): string {
    const { view, time, config } = scene;
    return address(GRID_FORMATS[chosen.format].path, {
      ...fieldQuery(view, time),
      profile: view.profile,
      compare: comparisonOf({ ...view, ...chosen }),
      ...planGrid(chosen, config.limits).query,
    });
  }

  async function copyLink(): Promise<void> {
    link.select();
    // A page that is served over plain HTTP has no clipboard.
    const copied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    setText(
      find('.copied', form),
      `${copied ? 'Copied.' : 'Copy the selected link.'} In QGIS, paste it as the source under Layer, Add Raster Layer.`,
    );
  }

  function review(): void {
    const chosen = choice();
    find('.altitudes', form).hidden = !LAYERS[chosen.layer].byAltitude;
    setText(
      submit,
      busy
        ? 'Preparing…'
        : `Download ${chosen.format === 'cog' ? 'GeoTIFF' : GRID_FORMATS[chosen.format].label}`,
    );
    try {
      setText(size, planGrid(chosen, scene.config.limits).size);
      link.value = `/vsicurl/${new URL(gridAddress(chosen), location.href)}`;
      submit.disabled = false;
    } catch (error) {
      if (!(error instanceof TopsideError)) throw error;
      setText(size, error.message);
      submit.disabled = true;
    }
    size.classList.toggle('problem', submit.disabled);
    find('.qgis', form).hidden = submit.disabled || GRID_FORMATS[chosen.format].path !== 'grid.tif';
    setText(find('.copied', form), '');
  }

  async function attempt(work: () => Promise<void>): Promise<void> {
    if (busy) return;
    busy = true;
    setText(problem, '');
    review();
    await work().catch((error: Error) => setText(problem, error.message));
    busy = false;
    review();
  }

  async function saveGrid(): Promise<void> {
    const [chosen, { view, time, fields }] = [choice(), scene];
    const { path } = GRID_FORMATS[chosen.format];
    const file = await exporters.download(gridAddress(chosen));
    save(
      file,
      gridStem(chosen.layer, comparisonOf({ ...view, ...chosen }) !== null, time),
      path.split('.')[1],
      fields?.sources.simulated ?? false,
    );
  }

  function setArea(bbox: Bbox): void {
    field('bbox').value = bbox.join(', ');
    field('step').value = String(stepFor(bbox, scene.config.step));
    review();
  }

  const preset = (): Bbox => scene.view.bbox ?? scene.config.bbox;
  const inView = (): Bbox => wrappedBbox(snapped(scene.visible, stepFor(scene.visible, scene.config.step)));
  form.oninput = review;
  form.onsubmit = (event) => {
    event.preventDefault();
    void attempt(saveGrid);
  };
  find('.whole', form).onclick = () => setArea(preset());
  find('.visible', form).onclick = () => setArea(inView());
  find('.copy', form).onclick = copyLink;
  find('.png', element).onclick = () => attempt(() => exporters.saveMap(scene));

  return asDialog(element, 'export', controls, (next, opening) => {
    const { view, time, fields, picture, loading, refining } = (scene = next);
    const basis = [
      momentText(time),
      fields?.sources.simulated && 'Simulated',
      fields?.basis.summary,
      choicesText(view),
      comparisonOf(view) && 'In per cent above the climatology',
    ];
    setText(find('.basis', element), `${basis.filter(Boolean).join('. ')}.`);
    find<HTMLButtonElement>('.png', element).disabled = !picture || loading || refining;
    if (!opening) return;
    setText(problem, '');
    field('layer').value = view.layer;
    field('altitudes').value = String(view.altitude);
    setArea(view.camera ? inView() : preset());
  });
}
