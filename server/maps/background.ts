import type { Quantity } from '../../shared/api.js';
import type { Position } from '../../shared/raster/grid.js';
import { loadClimatology } from './climatology.js';
import { solarFluxAt } from './solar-flux.js';
import type { Archive, TecMapPair } from '../store/archive.js';
import { CLIMATOLOGY_SPREAD, IONEX_ERROR } from '../../shared/fields/errors-assumed.js';
import { lazyLattice } from '../../shared/fields/lazy-lattice.js';
import { chooseMaps, sampleMaps } from './tec-maps.js';

const CLIMATOLOGY_STEP = 1; // degrees

/** The climatology's values, but for `tec` where an IONEX map covers the place. */
export interface BackgroundValues extends Record<Quantity, number> {
  climatologyTec: number;
  /** TECU. */
  tecSigma: number;
  fromIonex: boolean;
  uthCapped: boolean;
}

/** What is known at one time before any station is heard. */
export class Background {
  readonly flux: ReturnType<typeof solarFluxAt>;
  readonly maps: TecMapPair | undefined;
  private readonly climatology: (position: Position) => number[];

  constructor(
    archive: Archive,
    readonly time: number,
    f107: number | undefined,
  ) {
    this.flux = solarFluxAt(time, { archive, given: f107 });
    this.maps = chooseMaps(archive, time);
    this.climatology = lazyLattice(CLIMATOLOGY_STEP, ({ lat, lon }) => {
      const model = loadClimatology().at({ time, lat, lon, f107: this.flux.value });
      const tec = model.bottomsideTec + model.topsideTec;
      return [tec, model.foF2, model.hmF2, model.bottomsideTec, model.uth, Number(model.uthCapped)];
    });
  }

  at(position: Position): BackgroundValues {
    const [climatologyTec, foF2, hmF2, bottomsideTec, uth, capped] = this.climatology(position);
    let [tec, tecSigma, fromIonex] = [climatologyTec, CLIMATOLOGY_SPREAD.tec * climatologyTec, false];
    const mapped = this.maps ? sampleMaps(this.maps, 'tec', this.time, position) : NaN;
    if (this.maps && !Number.isNaN(mapped)) {
      const share = this.maps.product === 'predicted' ? IONEX_ERROR.shareIfPredicted : IONEX_ERROR.share;
      const rms = sampleMaps(this.maps, 'rms', this.time, position) || 0;
      [tec, tecSigma, fromIonex] = [mapped, Math.max(rms, IONEX_ERROR.tecu, share * mapped), true];
    }
    return {
      tec,
      foF2,
      hmF2,
      bottomsideTec,
      uth,
      climatologyTec,
      tecSigma,
      fromIonex,
      uthCapped: capped > 0,
    };
  }
}
