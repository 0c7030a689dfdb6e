import type { FileReport, StationsReply } from '../shared/api.js';
import { createBasisLine } from './bars/basis-line.js';
import { createNotices } from './bars/notices.js';
import { createAltitudeSlider, createLayerPicker, createOpeners } from './bars/toolbar.js';
import { stationsAddress } from './data/addresses.js';
import { arrivalTime, arrivalView } from './data/arrival.js';
import { Replies } from './data/replies.js';
import { getJson, request } from './data/request.js';
import { createSceneLoader } from './data/scene-loader.js';
import { Service } from './data/service.js';
import { fetchDay, upload } from './data/writes.js';
import { createDataDialog } from './dialogs/data-dialog.js';
import { asDialog } from './dialogs/dialog.js';
import { createExportDialog } from './dialogs/export-dialog.js';
import { createSettingsDialog } from './dialogs/settings-dialog.js';
import { find, setText } from './dom.js';
import { saveMapPng } from './exports/map-png.js';
import { createLegend } from './map/legend.js';
import { MapView } from './map/map-view.js';
import { createPanel } from './panels/panel.js';
import type { Component } from './state/scene.js';
import { Store } from './state/store.js';
import { DEFAULT_VIEW } from './state/view.js';
import { createCalendar } from './time/calendar.js';
import { openingTime } from './time/coverage.js';
import { createPlayback } from './time/playback.js';
import { createTimeline } from './time/timeline.js';

let scheduled = false;
let simulated = false;

/** However many changes one event makes, the page is drawn once. */
function redraw(): void {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    draw();
  });
}

const store = new Store(redraw);
const replies = new Replies(getJson, redraw);
const loadScene = createSceneLoader(replies);
const service = new Service((outdated) => {
  if (outdated) replies.clear();
  // The simulated day ends with the first import, from wherever that came.
  if (simulated && !service.times?.simulated) store.set({ time: null }, 'replace');
  simulated = service.times?.simulated ?? false;
  redraw();
});

// Before the components are made, so that the replies travel meanwhile.
void service.poll();

async function showStored(files: FileReport[]): Promise<void> {
  await service.poll();
  const { times, config } = service;
  const time = times && arrivalTime(files, times);
  if (time === null || !config) return;
  const stations = await getJson<StationsReply>(stationsAddress(DEFAULT_VIEW, time)).catch(() => null);
  // A list of the only stations to use would keep the new ones off the map.
  store.set({
    time,
    stations: [],
    ...(stations && arrivalView(files, stations, store.view.bbox ?? config.bbox)),
  });
}

const map = new MapView(find('#stage'), store);
const drawNotices = createNotices(find('#notices'), store, () => {
  replies.retry();
  void service.poll();
});
const components: Component[] = [
  createLayerPicker(find('#layers'), store),
  createOpeners(document.body, store),
  createBasisLine(find('#basis'), store),
  createAltitudeSlider(find('#altitude'), store),
  createLegend(find('#legend'), store),
  createTimeline(find('#time'), store),
  createCalendar(find('#calendar'), store),
  createPanel(find('#panel'), store),
  // After whatever changes its size.
  (scene) => map.draw(scene),
  createSettingsDialog(find('#settings-dialog'), store),
  createDataDialog(find('#data-dialog'), find('#drop-veil'), store, { upload, fetchDay, show: showStored }),
  createExportDialog(find('#export-dialog'), store, {
    download: (url) => request(url, {}, (response) => response.blob()),
    saveMap: (scene) => saveMapPng(scene, scene.picture!, map.visibleArea()),
    visibleArea: () => map.visibleArea(),
  }),
  asDialog(find('#help-dialog'), 'help', store, ({ config }) =>
    setText(find('.version'), `topside ${config.version}.`),
  ),
  createPlayback(replies, store),
];

function draw(): void {
  const { config, times } = service;
  // Unless the server is live, the time goes into the URL, so that a link shows the same map next year.
  if (store.view.time === null && times?.latest && !config?.live)
    store.set({ time: openingTime(times) }, 'replace');
  const scene = config && times && loadScene(store.view, store.activity, config, times);
  const failure = service.failure ?? scene?.failure ?? null;
  if (scene) for (const component of components) component(scene);
  find('#time').inert = !scene;
  drawNotices(scene, failure);
  document.body.dataset.state = failure ? 'failed' : !scene || scene.loading ? 'loading' : 'ready';
}
