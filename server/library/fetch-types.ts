/** As for `topside fetch`. Give `date`, or both `from` and `to`. */
export interface FetchOptions {
  /** A UT day such as `2019-04-05`, or `today` or `yesterday`. */
  date?: string | Date;
  from?: string | Date;
  to?: string | Date;
  /** Of `giro`, `ionex`, `solar`, `trignet`, `glotec` and `kp`. By default the first three, to which `trignet` alone is added. */
  source?: string | readonly string[];
  /** With `trignet`: nothing else. */
  only?: boolean;
  /** With `trignet`: only these receivers. */
  stations?: string | readonly string[];
  /** West, south, east and north of the stations to take. By default South Africa. */
  bbox?: string | readonly number[];
  /** The folder where downloads are kept. */
  cache?: string;
  /** Download again what the cache holds. */
  refresh?: boolean;
}
