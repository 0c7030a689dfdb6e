import { fitCovariance } from './fit.js';
import { findOutliers } from './outliers.js';
import type { Point } from './sphere.js';
import { coordinatesOf, type Covariance, KrigingSystem, type Site } from './system.js';
import { fitVariogram } from './variogram.js';

/** Sites that are kriged together. Each part is worked out on first use. */
export class Neighbourhood<S extends Site> {
  private readonly coordinates: Float64Array;
  private wild?: S[];
  private fitted?: Covariance;
  private solved?: KrigingSystem;
  private alternative?: ((point: Point) => number) | null;

  /** A small patch of a dense network says little of the covariance, and takes that of the one `around` it. */
  constructor(
    readonly sites: readonly S[],
    private readonly defaults: Covariance,
    private readonly around?: Neighbourhood<S>,
  ) {
    this.coordinates = coordinatesOf(sites);
  }

  /** km. */
  nearestTo([x, y, z]: Point): number {
    const { coordinates } = this;
    let least = Infinity;
    for (let i = 0; i < coordinates.length; i += 3) {
      const square =
        (x - coordinates[i]) ** 2 + (y - coordinates[i + 1]) ** 2 + (z - coordinates[i + 2]) ** 2;
      if (square < least) least = square;
    }
    return Math.sqrt(least);
  }

  get outliers(): S[] {
    return (this.wild ??= findOutliers(this.sites, this.defaults));
  }

  get covariance(): Covariance {
    return (this.fitted ??= this.around?.covariance ?? fitCovariance(this.sites, this.defaults));
  }

  get system(): KrigingSystem {
    return (this.solved ??= new KrigingSystem(this.sites, this.covariance));
  }

  /** Null where none can be fitted. */
  get variogram(): ((point: Point) => number) | null {
    if (this.alternative === undefined) this.alternative = fitVariogram(this.sites) ?? null;
    return this.alternative;
  }
}
