import type { FileReport } from '../../shared/api.js';
import { formatDate } from '../../shared/time.js';
import type { Query } from '../data/addresses.js';
import { droppedFiles } from '../data/dropped-files.js';
import { groupFiles, type fetchDay, type upload } from '../data/writes.js';
import { button, fill, find, h, setText } from '../dom.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { wrappedBbox } from '../state/viewport.js';
import { countText, sizeText } from '../text/quantities.js';
import { asDialog } from './dialog.js';
import { fileReports, reportBlock, sourceReport } from './import-report.js';

export interface Writers {
  upload: typeof upload;
  fetchDay: typeof fetchDay;
  /** Moves the map to what these files held, and says where that is, or why there is nothing to see. */
  show(files: FileReport[]): Promise<string>;
}

function acceptDrops(veil: HTMLElement, dropped: (files: Promise<File[]>) => void): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  });
  addEventListener('dragleave', ({ relatedTarget }) => (veil.hidden ||= relatedTarget === null));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = true;
    dropped(droppedFiles(event.dataTransfer!));
  });
}

export function createDataDialog(
  element: HTMLDialogElement,
  veil: HTMLElement,
  controls: Controls,
  writers: Writers,
): Component {
  let scene: Scene | undefined;
  const reports = find('.reports', element);
  const arrival = find('.arrival', element);
  const token = find<HTMLInputElement>('.token input', element);
  const picker = find<HTMLInputElement>('[type=file]', element);
  const fetchForm = find<HTMLFormElement>('.fetch', element);
  const date = find<HTMLInputElement>('input', fetchForm);

  function tokenOrRefuse(): string {
    if (scene?.config.tokenRequired && !token.value.trim()) {
      token.focus();
      throw new Error('This server needs its token. Enter it above, then try again.');
    }
    return token.value.trim();
  }

  async function show(files: FileReport[]): Promise<void> {
    const kept = files.filter(({ outcome }) => outcome === 'stored' || outcome === 'unchanged');
    if (kept.length === 0) return;
    const message = await writers.show(kept);
    fill(
      arrival,
      h('span', {}, message),
      button('To the map', () => element.close()),
    );
    arrival.hidden = false;
  }

  /** Ways on from a failure: the date order where the error asks for it, else the same again. */
  function remedies(error: string, again: (more: Query) => void): HTMLElement {
    if (/time ?zone/i.test(error)) find<HTMLDetailsElement>('.options', element).open = true;
    const choices: [string, Query][] = /date order/i.test(error)
      ? [
          ['Read dates day first', { dateOrder: 'dmy' }],
          ['Read dates month first', { dateOrder: 'mdy' }],
        ]
      : [['Try again', {}]];
    return h(
      'div',
      { className: 'row' },
      ...choices.map(([label, more]) => button(label, () => again(more))),
    );
  }

  async function send(files: File[], block: HTMLElement, more: Query = {}): Promise<FileReport[]> {
    const title = files.length === 1 ? files[0].name : countText(files.length, 'GNSS file');
    const [bar, stage] = [h('progress', { max: 1, value: 0, ariaLabel: title }), h('p', {}, 'Sending…')];
    const again = async (chosen: Query): Promise<void> =>
      show(await send(files, block, { ...more, ...chosen }));
    fill(block, reportBlock(title, 'working', stage, bar));
    try {
      const [bytes, limit] = [
        files.reduce((sum, { size }) => sum + size, 0),
        scene?.config.limits.uploadBytes ?? Infinity,
      ];
      if (bytes > limit) {
        throw new Error(
          `${sizeText(bytes)} is past the upload limit of ${sizeText(limit)}. Send it in parts, or have it imported on the server.`,
        );
      }
      const options = Object.fromEntries(
        new FormData(find<HTMLFormElement>('.options form', element)),
      ) as Query;
      const reply = await writers.upload(files, { ...options, ...more }, tokenOrRefuse(), (share) => {
        bar.value = share;
        if (share < 1) return;
        bar.removeAttribute('value');
        setText(stage, 'Reading…');
      });
      const failure = reply.files.find(({ outcome }) => outcome === 'failed');
      fill(block, ...fileReports(reply.files, reply.dryRun), failure && remedies(failure.error ?? '', again));
      return reply.dryRun ? [] : reply.files;
    } catch (error) {
      const message = (error as Error).message.replace(`${title}: `, '');
      fill(block, reportBlock(title, 'failed', h('p', {}, message), remedies(message, again)));
      return [];
    }
  }

  function newBlocks(titles: string[]): HTMLElement[] {
    const blocks = titles.map((title) => h('div', {}, reportBlock(title, 'working', h('p', {}, 'Waiting…'))));
    arrival.hidden = true;
    reports.prepend(...blocks);
    controls.act({ dialog: 'data', playing: null });
    requestAnimationFrame(() => element.scrollTo(0, 0));
    return blocks;
  }

  async function importFiles(files: File[]): Promise<void> {
    const groups = groupFiles(files);
    const blocks = newBlocks(groups.map(([{ name }]) => name));
    const stored: FileReport[] = [];
    for (const [index, group] of groups.entries()) stored.push(...(await send(group, blocks[index])));
    await show(stored);
  }

  async function fetchChosenDay(): Promise<void> {
    const title = `Public data for ${date.value}`;
    const [block] = newBlocks([title]);
    const submit = find<HTMLButtonElement>('button', fetchForm);
    fill(
      block,
      reportBlock(title, 'working', h('p', {}, 'Downloading…'), h('progress', { ariaLabel: title })),
    );
    submit.disabled = true;
    try {
      const { sources } = await writers.fetchDay(
        date.value,
        scene?.view.camera ? wrappedBbox(scene.visible) : (scene?.view.bbox ?? null),
        tokenOrRefuse(),
      );
      fill(block, ...sources.map(sourceReport));
      await show(sources.flatMap(({ files }) => files));
    } catch (error) {
      fill(block, reportBlock(title, 'failed', h('p', {}, (error as Error).message)));
    }
    submit.disabled = false;
  }

  acceptDrops(veil, (files) =>
    files.then(importFiles, (error: Error) =>
      controls.act({ remark: `The drop could not be read: ${error.message}` }),
    ),
  );
  find('.choose', element).onclick = () => picker.click();
  for (const form of ['.options form', '.token'])
    find(form, element).onsubmit = (event) => event.preventDefault();
  picker.onchange = () => {
    void importFiles([...picker.files!]);
    picker.value = '';
  };
  fetchForm.onsubmit = (event) => {
    event.preventDefault();
    void fetchChosenDay();
  };

  const draw = asDialog(element, 'data', controls, ({ config, time }, opening) => {
    find('.token', element).hidden = !config.tokenRequired;
    if (opening) Object.assign(date, { value: formatDate(time), max: formatDate(Date.now()) });
  });
  return (next) => draw((scene = next));
}
