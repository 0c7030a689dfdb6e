import type { Densities, ProfileInputs, ProfileReply, SolvedProfile } from '../../shared/api.js';
import { nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';
import { PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import { PROFILE_NAMES, type ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { formatDate, startOfDay } from '../../shared/time.js';
import { PIN_COLOURS, PLOT_COLOURS } from '../map/theme.js';
import type { Edits, Pin } from '../state/view.js';
import { placeText } from '../text/quantities.js';
import { localTimeText, momentText } from '../text/times.js';
import { solarOffset } from '../time/local-time.js';
import type { Pen } from './frame.js';

export interface Curve {
  label: string;
  pen: Pen;
  altitudes: number[];
  ne: Densities;
}

interface Solved {
  reply: ProfileReply;
  solved: SolvedProfile;
}

/** A profile with all that it is compared with. */
export interface Comparison {
  reply: ProfileReply;
  /** From the edited inputs where there are any. */
  solved: SolvedProfile;
  edits: Edits;
  /** The profile itself is first. */
  curves: Curve[];
  /** Each from its own reply's inputs, with the same edits. */
  overlays: Solved[];
  pins: Solved[];
}

const INK = 'currentColor';
const SHAPE_DASHES = ['9 3', '9 3 2 3', '5 2', '12 3 2 3 2 3', '14 3'];
const SHAPE_COLOURS = ['#8b7bd8', '#9a8b2e', '#cc79a7', '#9c6b53', '#7d8a97'];

function editedInputs(inputs: ProfileInputs, edits: Edits): ProfileInputs {
  const edited = { ...inputs, ...edits };
  const { tec, bottomsideTec, topsideTec, foF2 } = edited;
  return {
    ...edited,
    nmF2: nmF2FromFoF2(foF2),
    topsideTec: tec === null || bottomsideTec === null ? topsideTec : tec - bottomsideTec,
  };
}

export function isEdited(edits: Edits): boolean {
  return Object.keys(edits).length > 0;
}

export function whereAndWhen({ time, lat, lon }: ProfileReply): string {
  return `${placeText({ lat: lat!, lon: lon! })}, ${momentText(time!)}`;
}

function pinOf({ time, lat, lon }: ProfileReply): Pin {
  return { time: Date.parse(time!), lat: lat!, lon: lon! };
}

/** What tells a pin from the profile, in the pin's own local time as in the paper's Fig. 4. */
export function pinLabel(pin: Pin, main: Pin): string {
  const elsewhere = pin.lat !== main.lat || pin.lon !== main.lon;
  const otherDay = startOfDay(pin.time) !== startOfDay(main.time);
  return [
    elsewhere && `${placeText(pin, 1)},`,
    otherDay && formatDate(pin.time + solarOffset(pin.lon)),
    localTimeText(pin.time, pin.lon),
  ]
    .filter(Boolean)
    .join(' ');
}

function curve(label: string, pen: Pen, { altitudes, ne }: Pick<Curve, 'altitudes' | 'ne'>): Curve {
  return { label, pen, altitudes, ne };
}

function referenceCurves({ altitudes, climatology, sounding, sources }: ProfileReply): (Curve | null)[] {
  const colour = PLOT_COLOURS.measured;
  return [
    climatology &&
      curve(
        'Climatology (fitted to IRI-2020)',
        { colour: INK, opacity: 0.55, dash: '5 4' },
        { altitudes, ...climatology },
      ),
    sounding?.chapman
      ? curve(
          `${sounding.station} Chapman topside (model)`,
          { colour, dash: '5 3' },
          { altitudes, ne: sounding.chapman },
        )
      : null,
    sounding?.bottomside
      ? curve(
          `${sounding.station} bottomside (${sources.simulated ? 'simulated' : 'measured'})`,
          { colour, width: 2.2 },
          sounding.bottomside,
        )
      : null,
  ];
}

/** With pins the ions and the references give way, so that the pinned profiles can be told apart. */
export function compare(
  reply: ProfileReply,
  overlaid: ProfileReply[],
  pinned: (ProfileReply | null)[],
  edits: Edits,
): Comparison {
  const { profile } = reply;
  const edited = isEdited(edits);
  const inputs = editedInputs(reply.inputs, edits);
  // A typed value has no known uncertainty, so an edited profile has no band.
  const solved = reconstruct(inputs, { profile, sigma: edited ? undefined : reply.sigma });
  const overlays = overlaid.map((other) => ({
    reply: other,
    solved: reconstruct(editedInputs(other.inputs, edits), { profile: other.profile }),
  }));
  const pins = pinned.flatMap((pin, index) =>
    pin
      ? [{ reply: pin, index, solved: reconstruct(pin.inputs, { profile: pin.profile, sigma: pin.sigma }) }]
      : [],
  );
  const shapePen = (name: ProfileName): Pen => {
    const index = PROFILE_NAMES.indexOf(name);
    return { colour: SHAPE_COLOURS[index], dash: SHAPE_DASHES[index], width: 1.8 };
  };
  const unsolved = ({ solution }: SolvedProfile): string => (solution ? '' : ' (no solution)');
  const { altitudes } = solved;
  // The two ions are a picture of the topside: under the peak, molecular ions take over.
  const [oxygen, hydrogen] = [solved.oxygen, solved.hydrogen].map((ion) =>
    ion.map((density, i) => (altitudes[i] >= solved.inputs.hmF2 ? density : null)),
  );
  const name = `Ne, ${PROFILE_LABELS[profile]}${edited ? ', edited inputs' : ''}`;
  const curves = [
    curve(name + unsolved(solved), { colour: INK, width: 2.2 }, solved),
    edited
      ? curve('Before editing', { colour: INK, opacity: 0.35 }, reconstruct(reply.inputs, { profile }))
      : null,
    ...(pins.length > 0
      ? pins.map((pin) =>
          curve(
            pinLabel(pinOf(pin.reply), pinOf(reply)) + unsolved(pin.solved),
            { colour: PIN_COLOURS[pin.index], width: 1.8 },
            pin.solved,
          ),
        )
      : [
          solved.solution && curve('O⁺', { colour: PLOT_COLOURS.oxygen }, { altitudes, ne: oxygen }),
          solved.solution && curve('H⁺', { colour: PLOT_COLOURS.hydrogen }, { altitudes, ne: hydrogen }),
          ...referenceCurves(reply),
        ]),
    ...overlays.map(({ solved: other }) =>
      curve(PROFILE_LABELS[other.profile] + unsolved(other), shapePen(other.profile), other),
    ),
  ];
  return { reply, solved, edits, curves: curves.filter((each) => each !== null), overlays, pins };
}
