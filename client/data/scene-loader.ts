import type { FieldsReply, KpReply, RangeReply } from '../../shared/api.js';
import type { Bbox, GridGeometry } from '../../shared/raster/grid.js';
import { tileFiles, WORLD_FILE, type BasemapTile } from '../map/basemap.js';
import { createPictureMaker } from '../map/picture.js';
import { sectionArea } from '../plots/section-path.js';
import { memo } from '../state/memo.js';
import type { Scene, Served } from '../state/scene.js';
import type { Activity } from '../state/store.js';
import type { Line, View } from '../state/view.js';
import { areaInView, fittedCamera, gridOver, scaleAt, type Size } from '../state/viewport.js';
import { nextFrame, openingTime } from '../time/coverage.js';
import {
  dayAddress,
  fieldsAddress,
  kpAddress,
  profileAddress,
  rangeAddress,
  stationDayAddress,
  stationsAddress,
} from './addresses.js';
import type { Replies } from './replies.js';

const FRAMES_AHEAD = 3;

/** The map's size, and the width that it has with the panel closed. */
export interface Room extends Size {
  fullWidth: number;
}

function showsProfile({ panel, station }: View): boolean {
  return panel === 'profile' || (panel === 'stations' && station !== null);
}

/** The profile and, since `best` moves its inputs and the others do not, each overlay with its own. */
function profileAddresses(view: View, time: number): string[] {
  const { place, profile, overlay } = view;
  if (!place || !showsProfile(view)) return [];
  return [...new Set([profile, ...overlay])].map((name) =>
    profileAddress({ ...view, profile: name }, time, place),
  );
}

/** The addresses that change from one frame of playback to the next. */
export function frameAddresses(view: View, time: number, geometry: GridGeometry): string[] {
  return [
    fieldsAddress(view, time, geometry),
    stationsAddress(view, time, geometry),
    ...profileAddresses(view, time),
  ];
}

/** Gives the same list again while its items are the same, so that nothing is drawn again for it. */
function createLister(): <T extends readonly unknown[]>(items: T) => T {
  const list = memo((...items: unknown[]) => items);
  return <T extends readonly unknown[]>(items: T) => list(...items) as unknown as T;
}

function createPlotLoader(
  replies: Replies,
): (
  view: View,
  time: number,
  step: number,
) => Pick<Scene, 'profile' | 'overlays' | 'pins' | 'day' | 'section' | 'stationDay'> {
  const [pinList, overlayList] = [createLister(), createLister()];
  const sectionGrid = memo((ends: Line, step: number) => gridOver(sectionArea(ends), step));

  return (view, time, step) => {
    const { place, panel, station, profile, section: ends } = view;
    const [main = null, ...overlays] = profileAddresses(view, time);
    const showProfile = (slot: string, url: string | null): Scene['profile'] => replies.show(slot, url);
    return {
      profile: showProfile('profile', main),
      overlays: overlayList(overlays.flatMap((url, i) => showProfile(`overlay ${i}`, url) ?? [])),
      pins: pinList(
        view.pins.map((pin, i) =>
          showProfile(`pin ${i}`, panel === 'profile' ? profileAddress(view, pin.time, pin) : null),
        ),
      ),
      day: replies.showWith('day', place && panel === 'day' ? dayAddress(view, time, place) : null, profile),
      section: replies.showWith(
        'section',
        ends && panel === 'section'
          ? fieldsAddress({ ...view, compare: null }, time, sectionGrid(ends, step))
          : null,
        { ends: ends!, profile },
      ),
      stationDay: replies.show(
        'station',
        station && panel === 'stations' ? stationDayAddress(view, time, station) : null,
      ),
    };
  };
}

/** Asks for what a view needs, and builds the scene from what has arrived. */
export function createSceneLoader(
  replies: Replies,
): (view: View, activity: Activity, served: Served, room: Room) => Scene {
  const [visibleList, tileList] = [createLister(), createLister()];
  const sameGrid = memo((step: number, columns: number, rows: number, ...bbox: Bbox) => ({
    bbox,
    step,
    columns,
    rows,
  }));
  const makePicture = createPictureMaker();
  const loadPlots = createPlotLoader(replies);

  return (view, activity, served, room) => {
    const { config, times } = served;
    const time = view.time ?? openingTime(times);
    const camera = view.camera ?? fittedCamera(view.bbox ?? config.bbox, room);
    const visible = visibleList(areaInView(camera, room));
    // What the panel hides is mapped too, so that opening it changes no colour.
    const grid = gridOver(areaInView(camera, { ...room, width: room.fullWidth }), config.step);
    const geometry = sameGrid(grid.step, grid.columns, grid.rows, ...grid.bbox);
    replies.begin();
    const asked = { geometry, profile: view.profile };
    const fields = replies.showWith<FieldsReply, typeof asked>(
      'fields',
      fieldsAddress(view, time, geometry),
      asked,
    );
    const world = replies.show<BasemapTile>('world', WORLD_FILE);
    const stations = replies.show<Scene['stations']>('stations', stationsAddress(view, time, geometry));
    const plots = loadPlots(view, time, config.step);
    const { loading } = replies;

    // The rest waits for the first map, which needs none of it.
    const kp = replies.show<KpReply>('kp', fields && kpAddress(time));
    const rangeUrl =
      fields && view.range === 'day' ? rangeAddress(view, activity.playing ?? time, geometry) : null;
    const day = replies.showWith<RangeReply, View['profile']>('range', rangeUrl, view.profile);
    const tiles = (fields ? tileFiles(geometry.bbox, scaleAt(camera.zoom)) : []).map((file) =>
      replies.get<BasemapTile>(file),
    );
    const detailed = tiles.length > 0 && tiles.every((tile) => tile !== null);
    if (activity.playing !== null) {
      for (let ahead = 0, frame = time; ahead < FRAMES_AHEAD; ahead++) {
        frame = nextFrame(times, frame, view.every, activity.playing);
        for (const url of frameAddresses(view, frame, geometry)) replies.get(url);
      }
    }
    replies.end();
    const samples = day && day.about === fields?.about.profile ? day.reply.samples : null;
    return {
      view,
      activity,
      ...served,
      time,
      camera,
      visible,
      geometry,
      basemap: tileList(detailed ? tiles : world ? [world] : []),
      fields: fields?.reply ?? null,
      picture: fields && makePicture({ fields: fields.reply, ...fields.about }, visible, view, samples),
      stations,
      kp,
      ...plots,
      loading,
      refining: replies.loading || !detailed,
      failure: replies.failure,
    };
  };
}
