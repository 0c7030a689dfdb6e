import { area, line, max, min, pointer, range, scaleLog } from 'd3';
import type { SolvedProfile } from '../../shared/api.js';
import { PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { STATUS_TEXT } from '../../shared/reconstruction/status.js';
import { PICKED } from '../map/theme.js';
import type { View } from '../state/view.js';
import { bandNote, cautions, provenanceLines } from '../text/provenance.js';
import { estimateText, powerOfTen } from '../text/quantities.js';
import { localTimeText, stamp } from '../text/times.js';
import {
  addAxes,
  addKey,
  addLine,
  addText,
  altitudeAxis,
  clippedLayer,
  createSvg,
  finish,
  MARGIN,
} from './frame.js';
import type { Figure, Scale, Svg } from './frame.js';
import { isEdited, whereAndWhen, type Comparison } from './profile-curves.js';

const BAND_OPACITY = 0.11;

/** Whole decades that hold every reconstructed profile up to the top of the plot. */
function decades({ solved, overlays, pins, curves, reply }: Comparison, top: number): [number, number] {
  const profiles = [solved, ...[...overlays, ...pins].map((other) => other.solved)];
  // The foot of the bottomside falls away by decades at night, and would squeeze the rest.
  const densities = profiles.flatMap(({ altitudes, ne, inputs }) =>
    ne.filter((_, i) => altitudes[i] >= inputs.hmF2 && altitudes[i] <= top),
  );
  const highest =
    max(
      curves.flatMap(({ ne }) => ne),
      (ne) => ne,
    ) ?? reply.inputs.nmF2;
  const most = Math.log10(highest * 1.5);
  const least = Math.log10((min(densities, (ne) => ne) ?? 0) * 0.7);
  return [Math.floor(Math.max(most - 6, Math.min(most - 2, least))), most];
}

/** Ne ± `neSigma`. Where the sigma is as large as Ne, the band runs off the left of the plot. */
function addBand(layer: Svg, x: Scale, y: Scale, { altitudes, ne, neSigma }: SolvedProfile): void {
  const band = area<number>()
    .defined((_, i) => (ne[i] ?? 0) > 1 && neSigma[i] !== null)
    .y(y)
    .x0((_, i) => x(Math.max(1, ne[i]! - neSigma[i]!)))
    .x1((_, i) => x(ne[i]! + neSigma[i]!));
  layer.append('path').attr('class', 'band').attr('d', band(altitudes)).attr('opacity', BAND_OPACITY);
}

function addLevels(layer: Svg, x: Scale, y: Scale, { inputs, altitudes, ne }: SolvedProfile): void {
  const [left, right] = x.range();
  for (const [name, altitude] of [
    ['hmF2', inputs.hmF2],
    ['UTH', inputs.uth],
  ] as const) {
    const density = ne[altitudes.indexOf(altitude)];
    if (!(altitude > 0)) continue;
    addLine(layer, `M${left} ${y(altitude)}H${right}`, {
      colour: 'currentColor',
      width: 1,
      dash: '2 3',
      opacity: 0.5,
    });
    const [at, anchor] = name === 'UTH' ? [right - 3, 'end'] : [left + 6, 'start'];
    const under = y(altitude) < MARGIN.top + 16;
    addText(layer, `${name} ${Math.round(altitude)} km`, at, y(altitude) + (under ? 13 : -5), anchor);
    if (density) layer.append('circle').attr('cx', x(density)).attr('cy', y(altitude)).attr('r', 3.5);
  }
}

function addProbe(svg: Svg, x: Scale, y: Scale, { inputs, profile, sigma }: SolvedProfile): void {
  svg.on('pointermove pointerleave', (event: PointerEvent) => {
    svg.selectAll('.probe').remove();
    const altitude = Math.round(y.invert(pointer(event)[1]) / 10) * 10;
    const {
      ne: [density],
      neSigma,
    } = reconstruct(inputs, { profile, sigma, altitudes: [altitude] });
    if (event.type === 'pointerleave' || !density || altitude > y.domain()[1]) return;
    const text = `${estimateText(density, neSigma[0] ?? NaN, 'm^-3')} at ${altitude} km`;
    addText(svg, text, x.range()[1] - 3, MARGIN.top + 28, 'end')
      .attr('class', 'probe')
      .attr('font-weight', 600);
    svg.append('circle').attr('class', 'probe').attr('cx', x(density)).attr('cy', y(altitude)).attr('r', 3);
  });
}

function editsText({ edits }: Comparison): string[] {
  const values = Object.entries(edits).map(([name, value]) => `${name} = ${value}`);
  return isEdited(edits) ? [`EDITED INPUTS, not from the sources named here: ${values.join(', ')}`] : [];
}

/** Why there is no profile, and what to doubt in one. */
export function profileRemarks({ solved, reply, overlays }: Comparison): string[] {
  // The reply's warnings about its own solution do not hold for edited inputs.
  const superseded = reconstruct(reply.inputs, { profile: reply.profile, altitudes: [] }).warnings;
  return [
    ...(solved.solution ? [] : [`No profile. ${STATUS_TEXT[solved.status]}.`]),
    ...cautions(reply).filter((warning) => !superseded.includes(warning)),
    ...solved.warnings,
    ...overlays.flatMap(({ solved: other }) =>
      other.warnings.map((warning) => `${PROFILE_LABELS[other.profile]}: ${warning}`),
    ),
  ];
}

/** Log Ne against altitude: the paper's Figs. 4 and 5. */
export function profileFigure(comparison: Comparison, view: View, mapAltitude: number | null): Figure {
  const { reply, solved, curves, pins } = comparison;
  const title = `${whereAndWhen(reply)} (${localTimeText(Date.parse(reply.time!), reply.lon!)})`;
  const hasBand = solved.neSigma.some((sigma) => sigma !== null);
  return {
    name: `profile-${stamp(reply.time!)}`,
    title,
    notes: [
      ...editsText(comparison),
      ...provenanceLines({ ...reply, warnings: profileRemarks(comparison) }, view),
      ...pins.map((pin) => `Pinned ${whereAndWhen(pin.reply)}: ${pin.reply.basis.summary}`),
      ...(hasBand ? [bandNote(solved.profile)] : []),
    ],
    draw(width): SVGSVGElement {
      const bottom = Math.min(420, Math.max(270, width * 0.68));
      const svg = createSvg(width, `Electron density against altitude at ${title}`);
      const [least, most] = decades(comparison, view.top);
      const x = scaleLog([10 ** least, 10 ** most], [MARGIN.left, width - MARGIN.right]);
      const altitude = altitudeAxis(view.top, bottom);
      const y = altitude.scale;
      const ticks = range(least, most).map((power) => 10 ** power);
      const text = (tick: number): string => powerOfTen(Math.round(Math.log10(tick)));
      addAxes(svg, { scale: x, label: 'Density (m⁻³)', ticks, text }, altitude);
      const layer = clippedLayer(svg, x, y);
      if (hasBand) addBand(layer, x, y, solved);
      for (const { label, pen, altitudes, ne } of curves.toReversed()) {
        const trace = line<number>()
          .defined((_, i) => (ne[i] ?? 0) > 1)
          .x((_, i) => x(ne[i]!))
          .y(y)
          .digits(2);
        addLine(layer, trace(altitudes), pen).attr('data-curve', label);
      }
      addLevels(layer, x, y, solved);
      addProbe(svg, x, y, solved);
      const slice = { label: `Map at ${mapAltitude} km`, pen: { colour: PICKED, width: 1.2 } };
      if (mapAltitude !== null) {
        const points = x.range().map((end) => [end, y(mapAltitude)]);
        addLine(layer, `M${points.join('L')}`, slice.pen).attr('data-curve', slice.label);
      }
      const band = { label: '±1σ', pen: { colour: 'currentColor', width: 9, opacity: BAND_OPACITY } };
      const key = [
        curves[0],
        ...(hasBand ? [band] : []),
        ...curves.slice(1),
        ...(mapAltitude === null ? [] : [slice]),
      ];
      return finish(svg, addKey(svg, key, bottom + MARGIN.bottom + 4));
    },
  };
}
