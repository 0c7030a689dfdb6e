import type {
  ConfigReply,
  DayReply,
  FieldsReply,
  KpReply,
  ProfileReply,
  SourceStatus,
  StationDayReply,
  StationsReply,
  TimesReply,
} from '../../shared/api.js';
import type { Bbox, GridGeometry } from '../../shared/raster/grid.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import type { RequestError } from '../data/request.js';
import type { BasemapTile } from '../map/basemap.js';
import type { Picture } from '../map/picture.js';
import type { Activity, Store } from './store.js';
import type { Line, View } from './view.js';
import type { Camera } from './viewport.js';

/** What the server says of itself. */
export interface Served {
  config: ConfigReply;
  times: TimesReply;
  /** The providers that a live server polls. */
  providers: SourceStatus[];
}

export type StationFeature = StationsReply['features'][number];

/**
 * All that components draw from. While a reply is awaited the one before it stands in, so whatever
 * shows a reply takes its time and place from the reply, never from the view.
 */
export interface Scene extends Served {
  view: View;
  activity: Activity;
  /** The view's time, or the newest where it follows the data. */
  time: number;
  /** The view's, or that which fits its area to the window. */
  camera: Camera;
  visible: Bbox;
  /** The grid that is asked for. The picture has its own until that arrives. */
  geometry: GridGeometry;
  basemap: BasemapTile[];
  fields: FieldsReply | null;
  picture: Picture | null;
  stations: StationsReply | null;
  kp: KpReply | null;
  profile: ProfileReply | null;
  overlays: ProfileReply[];
  /** In the order of the view's pins. */
  pins: (ProfileReply | null)[];
  day: { reply: DayReply; about: ProfileName } | null;
  section: { reply: FieldsReply; about: { ends: Line; profile: ProfileName } } | null;
  stationDay: StationDayReply | null;
  loading: boolean;
  /** Whether the day's colour range, Kp or finer coasts are still awaited. */
  refining: boolean;
  failure: RequestError | null;
}

/** How components change the state. */
export type Controls = Pick<Store, 'set' | 'act'>;

export type Component = (scene: Scene) => void;
