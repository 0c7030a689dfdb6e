import { fitCovariance } from './fit.js';
import { findOutliers } from './outliers.js';
import type { Point } from './sphere.js';
import { type Covariance, KrigingSystem, type Site } from './system.js';
import { fitVariogram } from './variogram.js';

/** Sites that are kriged together. Each part is worked out on first use. */
export class Neighbourhood<S extends Site> {
  private wild?: S[];
  private fitted?: Covariance;
  private solved?: KrigingSystem;
  private alternative?: ((point: Point) => number) | null;

  /** A small patch of a dense network says little of the covariance, and takes that of the one `around` it. */
  constructor(
    readonly sites: readonly S[],
    private readonly defaults: Covariance,
    private readonly around?: Neighbourhood<S>,
  ) {}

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
