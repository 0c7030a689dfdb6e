import { range } from 'd3';
import type { ConfigReply, FieldsReply, TimesReply } from '../../shared/api.js';
import { gridGeometry, type Bbox, type GridGeometry } from '../../shared/raster/grid.js';
import { DAY, HOUR, startOfDay } from '../../shared/time.js';
import { BASEMAP_FILE, type Basemap } from '../map/basemap.js';
import { createPictureMaker } from '../map/picture.js';
import { memo } from '../state/memo.js';
import type { Scene } from '../state/scene.js';
import type { Activity } from '../state/store.js';
import type { View } from '../state/view.js';
import { openingTime, nextFrame } from '../time/coverage.js';
import {
  dayAddress,
  fieldsAddress,
  profileAddress,
  stationDayAddress,
  stationsAddress,
} from './addresses.js';
import type { Replies } from './replies.js';

const NO_BASEMAP: Basemap = { land: [], borders: [] };
const FRAMES_AHEAD = 3;
/** Past this many cells an altitude drag would lag, so the page draws with a multiple of the step. */
const MAX_DRAWN_CELLS = 80_000;

function drawnGeometry(bbox: Bbox, step: number): GridGeometry {
  const cells = ((bbox[2] - bbox[0]) * (bbox[3] - bbox[1])) / step ** 2;
  const coarser = Number((step * Math.ceil(Math.sqrt(cells / MAX_DRAWN_CELLS))).toFixed(10));
  try {
    return gridGeometry(bbox, coarser);
  } catch {
    // The last cells would overhang the covered area.
    return gridGeometry([bbox[0], bbox[1] + coarser / 2, bbox[2] - coarser / 2, bbox[3]], coarser);
  }
}

/** Whether a reply's lattice spans the grid. One that stands in for another area's may not. */
function spans({ lattice }: FieldsReply, { bbox, step }: GridGeometry): boolean {
  const east = lattice.west + (lattice.columns - 1) * lattice.step;
  const south = lattice.north - (lattice.rows - 1) * lattice.step;
  return Math.max(lattice.west - bbox[0], south - bbox[1], bbox[2] - east, bbox[3] - lattice.north) <= step;
}

function showsProfile({ panel, station }: View): boolean {
  return panel === 'profile' || (panel === 'stations' && station !== null);
}

/** The addresses that change from one frame of playback to the next. */
export function frameAddresses(view: View, time: number): string[] {
  const profile = view.place && showsProfile(view) ? [profileAddress(view, time, view.place)] : [];
  return [fieldsAddress(view, time), stationsAddress(view, time), ...profile];
}

/** Maps through the day, from which its colour range is taken. */
export function daySampleAddresses(view: View, day: number): string[] {
  return view.range === 'day' ? range(day, day + DAY, 2 * HOUR).map((time) => fieldsAddress(view, time)) : [];
}

/** Asks for what a view needs, and builds the scene from what has arrived. */
export function createSceneLoader(
  replies: Replies,
): (view: View, activity: Activity, config: ConfigReply, times: TimesReply) => Scene {
  const geometryOf = memo(drawnGeometry);
  const makePicture = createPictureMaker();
  const sameList = memo((...pins: Scene['pins']) => pins);

  return (view, activity, config, times) => {
    const { place, panel, station } = view;
    const time = view.time ?? openingTime(times);
    const geometry = geometryOf(view.bbox ?? config.bbox, config.step);
    replies.begin();
    const shown = replies.show<FieldsReply>('fields', fieldsAddress(view, time));
    const fields = shown && spans(shown, geometry) ? shown : null;
    const loaded = {
      basemap: replies.show<Basemap>('basemap', BASEMAP_FILE) ?? NO_BASEMAP,
      stations: replies.show<Scene['stations']>('stations', stationsAddress(view, time)),
      profile: replies.show<Scene['profile']>(
        'profile',
        place && showsProfile(view) ? profileAddress(view, time, place) : null,
      ),
      pins: sameList(
        ...view.pins.map((pin, index) =>
          replies.show<Scene['profile']>(
            `pin ${index}`,
            panel === 'profile' ? profileAddress(view, pin.time, pin) : null,
          ),
        ),
      ),
      day: replies.show<Scene['day']>('day', place && panel === 'day' ? dayAddress(view, time, place) : null),
      stationDay: replies.show<Scene['stationDay']>(
        'station',
        station && panel === 'stations' ? stationDayAddress(view, time, station) : null,
      ),
    };
    const samples = daySampleAddresses(view, activity.playing ?? startOfDay(time)).map((url) =>
      replies.get<FieldsReply>(url),
    );
    if (activity.playing !== null) {
      for (let ahead = 0, frame = time; ahead < FRAMES_AHEAD; ahead++) {
        frame = nextFrame(times, frame, view.every, activity.playing);
        for (const url of frameAddresses(view, frame)) replies.get(url);
      }
    }
    replies.end();
    const complete = samples.every((sample) => sample !== null);
    const { failure } = replies;
    return {
      view,
      activity,
      config,
      times,
      time,
      geometry,
      fields,
      picture: fields && makePicture(fields, geometry, view, complete ? samples : []),
      ...loaded,
      loading: replies.loading || (!complete && !failure),
      failure,
    };
  };
}
