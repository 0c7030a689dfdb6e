import { analysePlace } from '../../shared/fields/field-lattice.js';
import { type AnalysisRequest, isChosen, type Snapshot } from './snapshot.js';

export interface HeldOut {
  station: string;
  quantity: 'tec' | 'foF2' | 'hmF2';
  measured: number;
  /** The map made without the station, at its place. */
  predicted: number;
  /** One standard deviation of `predicted`, as the map states it. It leaves out the station's own noise. */
  sigma: number;
  /** The map made with no station at all, and its standard deviation. */
  background: number;
  backgroundSigma: number;
}

/** Each station against the whole analysis run again without it, rejection and covariance fit included. */
export function leaveOneOut(snapshot: Snapshot, request: AnalysisRequest): HeldOut[] {
  const { analysis: alone, readings } = snapshot.moment({ ...request, stations: [] });
  return [...readings.values()].flatMap(({ station, values }) => {
    const quantities = (['tec', 'foF2', 'hmF2'] as const).filter(
      (quantity) => values[quantity] !== undefined,
    );
    if (quantities.length === 0 || !isChosen(station.code, request)) return [];
    const others = snapshot.analyse(
      { ...request, exclude: [...(request.exclude ?? []), station.code] },
      alone.background,
      readings,
    );
    const [without, background] = [others, alone].map((analysis) => analysePlace(analysis, station));
    return quantities.map((quantity) => ({
      station: station.code,
      quantity,
      measured: values[quantity]!,
      predicted: without[quantity],
      sigma: without[`${quantity}Sigma`],
      background: background[quantity],
      backgroundSigma: background[`${quantity}Sigma`],
    }));
  });
}
