// What the HTTP API answers about the service itself: its settings, imports, downloads and errors.
import type { Bbox } from './raster/grid.js';

/** `GET /api/health`. */
export interface HealthReply {
  status: 'ok';
  version: string;
  /** Changes whenever the stored data do. */
  revision: string;
  /** Empty unless the server is live. */
  sources: SourceStatus[];
}

/** How one of live mode's sources is doing. */
export interface SourceStatus {
  source: string;
  /** Its name for people. */
  label: string;
  /** Whether its last poll went well; null until the first has ended. */
  ok: boolean | null;
  /** The time of the newest data that it has given, and the seconds since then. */
  newest: string | null;
  age: number | null;
  /** When a poll last went well. */
  lastSuccess: string | null;
  /** Since the server started. It stays after the source has recovered. */
  lastFailure: { time: string; error: string } | null;
}

/** `GET /api/config`. */
export interface ConfigReply {
  version: string;
  bbox: Bbox;
  step: number;
  /** Whether the server polls for new data. */
  live: boolean;
  /** Whether writing needs `Authorization: Bearer <token>`. */
  tokenRequired: boolean;
  limits: { uploadBytes: number; cells: number; altitudes: number; values: number };
}

/** What became of one file, or of one member of an archive. */
export interface FileReport {
  name: string;
  format: string | null;
  /** `unchanged`: the store already held all of it. `ignored`: not data, in a folder or an archive. */
  outcome: 'stored' | 'unchanged' | 'ignored' | 'failed';
  /** For `topside imports --remove`; null where nothing was stored. */
  importId: number | null;
  /** Records that are new; that replaced another value; that were already there; that were left out. */
  stored: number;
  replaced: number;
  unchanged: number;
  skipped: number;
  /** Why records were left out, with the first few lines of each kind. */
  reasons: { reason: string; count: number; lines: number[] }[];
  /** What was assumed, such as UTC for a time without a zone. */
  notes: string[];
  /** What may make a result wrong, or less than it seems. None of it is repeated in `notes`. */
  warnings: string[];
  /** Why it failed or was ignored. */
  error: string | null;
  stations: string[];
  /** The span of its data. */
  from: string | null;
  to: string | null;
  /** Where its stations and maps lie. It is a point for one station, and may cross the date line. */
  bbox: Bbox | null;
}

export interface ImportReply {
  dryRun: boolean;
  stored: number;
  replaced: number;
  unchanged: number;
  skipped: number;
  files: FileReport[];
}

/** What one provider gave for one day, or in its last poll. */
export interface SourceReport {
  source: string;
  date: string | null;
  ok: boolean;
  error: string | null;
  /** The provider's terms of use. */
  terms: string;
  files: FileReport[];
}

/** `POST /api/fetch?date`. */
export interface FetchReply {
  sources: SourceReport[];
}

export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
}
