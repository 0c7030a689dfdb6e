// `npm run bench [name…]`: runs each benchmark in its own process and prints its figures.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { BASELINE, baselineMs } from './baseline.js';
import type { Figure } from './figure.js';

const SUFFIX = '.bench.ts';
const CHILD = '--child';

const show = (value: number) =>
  value.toLocaleString(
    'en',
    Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );

const isMet = ({ value, atLeast = -Infinity, atMost = Infinity }: Figure) =>
  value >= atLeast && value <= atMost;

function line(figure: Figure, width: number, baseline: number) {
  const { name, value, unit, ms, atLeast, atMost } = figure;
  const bounds = [atLeast !== undefined && `≥ ${show(atLeast)}`, atMost !== undefined && `≤ ${show(atMost)}`];
  const target = bounds.filter(Boolean).join(', ');
  const cells = [
    name.padEnd(width),
    `${show(value).padStart(10)} ${unit.padEnd(12)}`,
    (ms === undefined ? '' : `${show(ms / baseline)} × baseline`).padStart(19),
    target && `${isMet(figure) ? 'met' : 'MISSED'} (${target})`,
  ];
  return `  ${cells.join('  ')}`.trimEnd();
}

async function measure(name: string) {
  const child = fork(import.meta.filename, [CHILD, name], { serialization: 'advanced' });
  let figures: Figure[] | undefined;
  child.on('message', (message: Figure[]) => (figures = message));
  await once(child, 'close');
  return figures;
}

async function report(asked: string[]) {
  const known = readdirSync(import.meta.dirname).flatMap((file) =>
    file.endsWith(SUFFIX) ? [file.slice(0, -SUFFIX.length)] : [],
  );
  const unknown = asked.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    console.error(`No benchmark is called ${unknown.join(', ')}. There are: ${known.join(', ')}.`);
    return false;
  }
  const baseline = await baselineMs();
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
  console.log(`Baseline: ${show(baseline)} ms for ${BASELINE}`);
  const faults: string[] = [];
  for (const name of asked.length > 0 ? asked : known) {
    console.log(`\n${name}`);
    const figures = await measure(name);
    if (!figures) faults.push(`${name} failed to run`);
    else if (figures.length === 0) console.log('  nothing was measured');
    for (const figure of figures ?? []) {
      console.log(line(figure, Math.max(...figures!.map((each) => each.name.length)), baseline));
      if (!isMet(figure)) faults.push(`${name} missed: ${figure.name}`);
    }
  }
  console.log(`\n${faults.join('\n') || 'Every target was met.'}`);
  return faults.length === 0;
}

const [first, name] = process.argv.slice(2);
if (first === CHILD) {
  const benchmark: { default: () => Promise<Figure[]> } = await import(`./${name}${SUFFIX}`);
  const figures = await benchmark.default();
  process.send!(figures, () => process.exit(0));
} else if (!(await report(process.argv.slice(2)))) process.exitCode = 1;
