// Every row belongs to one import and is never changed by another. Which value wins is settled on
// reading (`precedence.ts`), so removing an import is a plain delete and works in any order.
import type { Database } from './connection.js';
import { addGridKeys, shortenStationCodes } from './migrations.js';

/** SQL, or work that needs more. */
type Change = string | ((db: Database) => void);

/** Step n takes a store from version n to n + 1. A released step is never edited. */
export const MIGRATIONS: readonly Change[][] = [
  [
    `
  CREATE TABLE state (revision TEXT NOT NULL) STRICT;
  INSERT INTO state VALUES (lower(hex(randomblob(8))));

  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    format TEXT NOT NULL,
    options TEXT NOT NULL,
    imported INTEGER NOT NULL,
    digest TEXT UNIQUE,
    records INTEGER NOT NULL DEFAULT 0,
    first INTEGER,
    last INTEGER
  ) STRICT;
  CREATE INDEX imports_by_name ON imports (name, options, records);

  CREATE TABLE stations (
    code TEXT NOT NULL,
    import INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    origin TEXT NOT NULL CHECK (origin IN ('list', 'file', 'known')),
    name TEXT,
    kind TEXT,
    lat REAL NOT NULL,
    lon REAL NOT NULL,
    first INTEGER,
    last INTEGER,
    PRIMARY KEY (import, code)
  ) STRICT, WITHOUT ROWID;
  -- An ionosonde brings 35,000 files a year, so each question about a station must be one seek.
  CREATE INDEX stations_by_origin ON stations (code, origin, import);
  CREATE INDEX stations_by_first ON stations (code, first);
  CREATE INDEX stations_by_last ON stations (code, last, first);
  CREATE INDEX stations_with_name ON stations (code, import) WHERE name IS NOT NULL;
  CREATE INDEX stations_with_kind ON stations (code, import) WHERE kind IS NOT NULL;

  -- The day leads the key, so that files in order of time and of station both write runs of
  -- neighbouring rows, and a map reads the same few pages however much is stored.
  CREATE TABLE observations (
    day INTEGER NOT NULL,
    station TEXT NOT NULL,
    time INTEGER NOT NULL,
    import INTEGER NOT NULL,
    tec REAL, foF2 REAL, hmF2 REAL, bottomsideTec REAL, uth REAL,
    tecSigma REAL, b0 REAL, b1 REAL, scaleF2 REAL, confidence REAL,
    bottomside TEXT,
    PRIMARY KEY (day, station, time, import)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE periods (
    import INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    station TEXT NOT NULL,
    kind TEXT NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    PRIMARY KEY (import, station, kind, first)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE map_series (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    import INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    centre TEXT NOT NULL,
    product TEXT NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    covered INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX map_series_by_time ON map_series (last, first);

  CREATE TABLE maps (
    series INTEGER NOT NULL REFERENCES map_series ON DELETE CASCADE,
    time INTEGER NOT NULL,
    west REAL NOT NULL, north REAL NOT NULL, lonStep REAL NOT NULL, latStep REAL NOT NULL,
    columns INTEGER NOT NULL, rows INTEGER NOT NULL,
    tec BLOB NOT NULL,
    rms BLOB,
    UNIQUE (series, time)
  ) STRICT;

  CREATE TABLE solar_flux (
    day INTEGER NOT NULL,
    import INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    f107 REAL NOT NULL,
    PRIMARY KEY (day, import)
  ) STRICT, WITHOUT ROWID;
  `,
  ],
  [
    `
  ALTER TABLE imports ADD live INTEGER NOT NULL DEFAULT 0;
  -- Read by release 0.1, whose readers had faults. Importing the file again replaces it.
  ALTER TABLE imports ADD oldReading INTEGER NOT NULL DEFAULT 0;
  UPDATE imports SET oldReading = 1;
  CREATE INDEX live_imports ON imports (last) WHERE live;
  CREATE INDEX old_readings ON imports (format, last) WHERE oldReading;

  ALTER TABLE map_series DROP covered;
  ALTER TABLE map_series ADD grid TEXT NOT NULL DEFAULT '';
  ALTER TABLE map_series ADD binned INTEGER NOT NULL DEFAULT 0;
  CREATE INDEX map_series_by_length ON map_series (last - first);
  CREATE INDEX map_series_by_import ON map_series (import);
  ALTER TABLE maps ADD modelOnly BLOB;

  -- What the names alone show of products that were ranked too high.
  UPDATE map_series SET product = 'model' WHERE centre IN ('GPS', 'CKM');
  UPDATE map_series SET centre = 'UPC', product = 'realtime' WHERE centre IN ('USR', 'UAD');
  UPDATE map_series SET product = 'realtime' WHERE product = 'rapid' AND import IN
    (SELECT id FROM imports WHERE lower(name) GLOB '*irtg[0-9][0-9][0-9]*' OR upper(name) GLOB '*RTS_[0-9]*');
  UPDATE map_series SET product = 'rapid' WHERE product = 'final' AND import IN
    (SELECT id FROM imports WHERE lower(name) GLOB '*jplr[0-9][0-9][0-9]*');

  CREATE INDEX solar_flux_by_import ON solar_flux (import);
  CREATE TABLE kp (
    time INTEGER NOT NULL,
    import INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    kp REAL NOT NULL,
    estimated INTEGER NOT NULL,
    PRIMARY KEY (time, import)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX kp_by_import ON kp (import);
  `,
    addGridKeys,
    shortenStationCodes,
  ],
];
