// The linter's rule that imports run one way, along the data's way (docs/architecture.md).
import { dirname, relative, resolve, sep } from 'node:path';

/** A part imports only from itself and the stages before its own. Files beside the folders are the first stage. */
const LINES = {
  shared: [['reconstruction', 'transition'], ['raster'], ['fields'], ['index']],
  server: [
    ['fetch'],
    ['read'],
    ['gnss'],
    ['store'],
    ['maps'],
    ['export'],
    ['validate', 'train'],
    ['library'],
    ['index'],
    ['http'],
    ['cli'],
  ],
};

/** What each top folder may import from besides itself. */
const BELOW = { shared: [], server: ['shared'], client: ['shared'] };

/** Packages that need neither Node nor a DOM. */
const PORTABLE = ['d3-array', 'd3-contour', 'd3-random', 'kriging', 'lru-cache'];

/** @type {(path: string) => { top: string, part: string, stage: number }} */
function placeOf(path) {
  const [top, name = '', ...deeper] = relative(process.cwd(), path).split(sep);
  const part = name.replace(/\.[jt]s$/, '');
  const isBase = deeper.length === 0 && part !== 'index';
  const stage = LINES[top]?.findIndex((parts) => parts.includes(part)) ?? 0;
  return { top, part, stage: isBase ? -1 : stage < 0 ? NaN : stage };
}

/** @type {(file: string, specifier: string) => string | undefined} */
function faultOf(file, specifier) {
  const from = placeOf(file);
  if (!(from.top in BELOW)) return undefined;
  if (Number.isNaN(from.stage)) return `${from.top}/${from.part} has no place in .ci/lint-layers.js`;
  if (!specifier.startsWith('.')) {
    const isFine = from.top !== 'shared' || PORTABLE.includes(specifier);
    return isFine ? undefined : `shared/ runs in Node and in the page, so it cannot import ${specifier}`;
  }
  const to = placeOf(resolve(dirname(file), specifier));
  if (to.top !== from.top)
    return BELOW[from.top].includes(to.top) ? undefined : `${from.top}/ cannot import from ${to.top}/`;
  // The files beside shared's folders name what crosses the wire, which draws on all of them.
  const isFree = from.top === 'client' || (from.stage < 0 && (from.top === 'shared' || to.stage < 0));
  if (isFree || to.part === from.part || to.stage < from.stage) return undefined;
  return `${from.top}/${from.part} cannot import from ${to.top}/${to.part}, which does not come before it`;
}

const oneWay = {
  create(context) {
    /** @type {(node: { source?: { value?: unknown } }) => void} */
    function check({ source }) {
      const message = typeof source?.value === 'string' && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};

export default { meta: { name: 'layers' }, rules: { 'one-way': oneWay } };
