import type { FileReport, StationsReply } from '../shared/api.js';
import { LAYERS } from '../shared/raster/layers.js';
import { createBasisLine } from './bars/basis-line.js';
import { createLiveStatus } from './bars/live-status.js';
import { createNotices } from './bars/notices.js';
import {
  createAltitudeSlider,
  createCompareSwitch,
  createLayerPicker,
  createOpeners,
} from './bars/toolbar.js';
import { address, fieldQuery } from './data/addresses.js';
import { arrivalView, newestArrival, NOTHING_TO_MAP } from './data/arrival.js';
import { Replies } from './data/replies.js';
import { getJson, request } from './data/request.js';
import { createSceneLoader, type Room } from './data/scene-loader.js';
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
import { createPresets } from './map/presets.js';
import { createPanel } from './panels/panel.js';
import type { Component, Scene } from './state/scene.js';
import { Store } from './state/store.js';
import { DEFAULT_VIEW, type View } from './state/view.js';
import { createCalendar } from './time/calendar.js';
import { openingTime } from './time/coverage.js';
import { createPlayback } from './time/playback.js';
import { createTimeline } from './time/timeline.js';

let scheduled = false;
let simulatedDay: string | null = null;
let scene: Scene | null = null;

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
  const day = service.served?.times.simulatedDay ?? null;
  if (simulatedDay && !day)
    store.act({ remark: `Real data have taken the place of the simulated ${simulatedDay}.` });
  simulatedDay = day;
  redraw();
});

// Before the components are made, so that the replies travel meanwhile.
void service.poll();

async function showStored(files: FileReport[]): Promise<string> {
  await service.poll();
  const arrival = service.served && newestArrival(files, service.served.times);
  if (!arrival || !scene) return NOTHING_TO_MAP;
  const url = address('stations', fieldQuery(DEFAULT_VIEW, arrival.time));
  const stations = await getJson<StationsReply>(url).catch(() => ({ features: [] }));
  const { change, message } = arrivalView(arrival, stations, scene);
  store.set(change);
  return message;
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
  createLiveStatus(find('#live'), store),
  createCompareSwitch(find('#compare'), store),
  createPresets(find('#presets'), store),
  createAltitudeSlider(find('#altitude'), store),
  createLegend(find('#legend'), store),
  createTimeline(find('#time'), store),
  createCalendar(find('#calendar'), store),
  createPanel(find('#panel'), store),
  (next) => map.draw(next),
  createSettingsDialog(find('#settings-dialog'), store),
  createDataDialog(find('#data-dialog'), find('#drop-veil'), store, { upload, fetchDay, show: showStored }),
  createExportDialog(find('#export-dialog'), store, {
    download: (url) => request(url, {}, (response) => response.blob()),
    saveMap: saveMapPng,
  }),
  asDialog(find('#help-dialog'), 'help', store, ({ config }) =>
    setText(find('.version'), `topside ${config.version}.`),
  ),
  createPlayback(replies, store),
];

/** The panel and the toolbar's controls take their room from the map, so they come first. */
function measureRoom({ panel, layer }: View): Room {
  find('#panel').hidden = panel === null;
  find('#altitude').hidden = !LAYERS[layer].byAltitude;
  const { clientWidth: width, clientHeight: height } = find('#map');
  return { width, height, fullWidth: find('main').clientWidth };
}

function draw(): void {
  const { served } = service;
  // Unless the server is live, the time goes into the URL, so that a link shows the same map next year.
  if (store.view.time === null && served?.times.latest && !served.config.live)
    store.set({ time: openingTime(served.times) }, 'replace');
  scene = served && loadScene(store.view, store.activity, served, measureRoom(store.view));
  const failure = service.failure ?? scene?.failure ?? null;
  if (scene) for (const component of components) component(scene);
  find('#time').inert = !scene;
  drawNotices(scene, failure);
  const waiting = !scene || scene.loading ? 'loading' : scene.refining && 'refining';
  document.body.dataset.state = failure ? 'failed' : waiting || 'ready';
}

new ResizeObserver(() => requestAnimationFrame(redraw)).observe(find('#map'));
