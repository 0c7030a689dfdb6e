import type { Basis, ProfileReply } from '../../shared/api.js';
import { magneticDip } from '../../shared/fields/dip.js';
import { ParameterError } from '../../shared/errors.js';
import { type Position, wrapLongitude } from '../../shared/raster/grid.js';
import { foF2FromNmF2, nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';
import { reconstruct, type ReconstructOptions } from '../../shared/reconstruction/reconstruct.js';
import { formatTime } from '../../shared/time.js';
import { dipWarnings, groundWarnings } from './ground-warnings.js';
import { loadClimatology } from './climatology.js';
import { solarFluxAt } from './solar-flux.js';
import { CLIMATOLOGY_SPREAD } from '../../shared/fields/errors-assumed.js';
import { dipOrigin } from './basis.js';
import { CAPPED_UTH_WARNING } from './provenance.js';
import { climatologyProfile } from './references.js';

type GivenName = 'foF2' | 'nmF2' | 'hmF2' | 'tec' | 'topsideTec' | 'bottomsideTec' | 'uth' | 'dip' | 'f107';
export type GivenInputs = Partial<Record<GivenName | 'time' | 'lat' | 'lon', number>>;

/** What two values that should be equal may differ by, as a share, through rounding. */
const ROUNDING = 0.02;

function peakOf({ foF2, nmF2 }: GivenInputs, warnings: string[]): { foF2: number; nmF2: number } {
  if (foF2 === undefined) {
    if (nmF2 === undefined) throw new ParameterError('foF2: it or nmF2 is needed');
    return { foF2: foF2FromNmF2(nmF2), nmF2 };
  }
  if (nmF2 !== undefined && Math.abs(nmF2 / nmF2FromFoF2(foF2) - 1) > ROUNDING) {
    warnings.push('foF2 and nmF2 disagree; foF2 is used.');
  }
  return { foF2, nmF2: nmF2FromFoF2(foF2) };
}

function isPlaced(given: GivenInputs): given is Position & { time: number } {
  return given.time !== undefined && given.lat !== undefined && given.lon !== undefined;
}

function placeOf(given: GivenInputs, missing: string): Position & { time: number } {
  if (!isPlaced(given))
    throw new ParameterError(`${missing}: not given, and filling it needs time, lat and lon`);
  return { time: given.time, lat: given.lat, lon: wrapLongitude(given.lon) };
}

function modelFor(
  given: GivenInputs,
  missing: string,
): { conditions: Position & { time: number; f107: number }; flux: ReturnType<typeof solarFluxAt> } {
  const place = placeOf(given, missing);
  const flux = solarFluxAt(place.time, { given: given.f107 });
  return { conditions: { ...place, f107: flux.value }, flux };
}

/** A profile from the caller's own inputs, anywhere. Missing ones are filled from the time and place. */
export function reconstructGiven(
  given: GivenInputs,
  options: Omit<ReconstructOptions, 'sigma'> = {},
): ProfileReply {
  const warnings: string[] = [];
  const { foF2, nmF2 } = peakOf(given, warnings);
  const { hmF2 } = given;
  let { tec, topsideTec, bottomsideTec, uth, dip } = given;
  if (hmF2 === undefined) throw new ParameterError('hmF2: is needed and was not given');
  if (tec === undefined && topsideTec === undefined)
    throw new ParameterError('topsideTec: it or tec is needed');

  const origins: Basis['inputs'] = {
    tec: 'given',
    foF2: 'given',
    hmF2: 'given',
    bottomsideTec: 'given',
    uth: 'given',
    dip: 'given',
  };
  const sigma = { uth: 0, bottomsideTec: 0 };
  // `best` draws the bottomside too, so it takes one from the place even where Eq. 2 needs none.
  const drawsBottomside = options.profile === 'best' && tec === undefined && isPlaced(given);
  const needsBottomside = bottomsideTec === undefined && (topsideTec === undefined || drawsBottomside);
  const model =
    uth === undefined || needsBottomside
      ? modelFor(given, uth === undefined ? 'uth' : 'bottomsideTec')
      : undefined;
  if (model) {
    const climatology = loadClimatology();
    const values = climatology.at(model.conditions);
    const { label, uthLabel } = climatology.labelsAt(model.conditions);
    warnings.push(...model.flux.warnings);
    if (uth === undefined) {
      [uth, sigma.uth, origins.uth] = [values.uth, CLIMATOLOGY_SPREAD.uth * values.uth, uthLabel];
      if (values.uthCapped) warnings.push(CAPPED_UTH_WARNING);
    }
    if (needsBottomside) {
      bottomsideTec = values.bottomsideTec * (foF2 / values.foF2) ** 2;
      sigma.bottomsideTec = CLIMATOLOGY_SPREAD.bottomsideTec * bottomsideTec;
      origins.bottomsideTec = `${label} scaled by NmF2`;
    }
  }
  if (dip === undefined) {
    const { time, lat, lon } = placeOf(given, 'dip');
    [dip, origins.dip] = [magneticDip(time, lat, lon, hmF2), dipOrigin(time)];
  }

  topsideTec ??= tec! - bottomsideTec!; // Eq. 2
  if (bottomsideTec !== undefined) tec ??= topsideTec + bottomsideTec;
  if (tec !== undefined) bottomsideTec ??= tec - topsideTec;
  if (Math.abs(tec! - bottomsideTec! - topsideTec) > ROUNDING * Math.abs(tec!)) {
    warnings.push('tec less bottomsideTec is not topsideTec; topsideTec is used.');
  }

  const inputs = {
    tec: tec ?? null,
    bottomsideTec: bottomsideTec ?? null,
    topsideTec,
    foF2,
    nmF2,
    hmF2,
    uth: uth!,
    dip,
  };
  const solved = reconstruct(inputs, { ...options, sigma });
  const { profile } = solved;
  if (solved.status === 'ok') {
    warnings.push(
      ...(isPlaced(given)
        ? groundWarnings(given.time, [given.lon, given.lat, given.lon, given.lat], Math.abs(dip), profile)
        : dipWarnings(Math.abs(dip), true, profile)),
    );
  }
  const uthSource = given.uth === undefined ? 'climatology' : 'given';
  return {
    ...solved,
    time: given.time === undefined ? null : formatTime(given.time),
    lat: given.lat ?? null,
    lon: given.lon ?? null,
    sources: { tec: 'given', peak: 'given', uth: uthSource, simulated: false },
    basis: {
      summary: `TEC: given; peak: given; UTH: ${uthSource}`,
      inputs: origins,
      f107: model ? { value: model.flux.value, origin: model.flux.origin } : null,
    },
    warnings: [...warnings, ...solved.warnings],
    climatology: model ? climatologyProfile(model.conditions, solved.altitudes) : null,
    sounding: null,
    kp: null,
    forecast: null,
  };
}
