import type {
  ConfigReply,
  DayReply,
  FieldsReply,
  ProfileReply,
  StationDayReply,
  StationsReply,
  TimesReply,
} from '../../shared/api.js';
import type { GridGeometry } from '../../shared/raster/grid.js';
import type { RequestError } from '../data/request.js';
import type { Basemap } from '../map/basemap.js';
import type { Picture } from '../map/picture.js';
import type { Activity, Store } from './store.js';
import type { View } from './view.js';

export type StationFeature = StationsReply['features'][number];

/**
 * All that components draw from. While a reply is awaited the one before it stands in, so whatever
 * shows a reply takes its time and place from the reply, never from the view.
 */
export interface Scene {
  view: View;
  activity: Activity;
  config: ConfigReply;
  times: TimesReply;
  /** The view's time, or the newest where it follows the data. */
  time: number;
  geometry: GridGeometry;
  basemap: Basemap;
  fields: FieldsReply | null;
  picture: Picture | null;
  stations: StationsReply | null;
  profile: ProfileReply | null;
  /** In the order of the view's pins. */
  pins: (ProfileReply | null)[];
  day: DayReply | null;
  stationDay: StationDayReply | null;
  loading: boolean;
  failure: RequestError | null;
}

/** How components change the state. */
export type Controls = Pick<Store, 'set' | 'act'>;

export type Component = (scene: Scene) => void;
