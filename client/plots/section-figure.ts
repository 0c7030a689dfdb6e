import { scaleLinear } from 'd3';
import type { FieldsReply } from '../../shared/api.js';
import { sampleLattice } from '../../shared/raster/lattice.js';
import { inputsFromFields } from '../../shared/raster/profile-inputs.js';
import type { Line, View } from '../state/view.js';
import { provenanceLines } from '../text/provenance.js';
import { placeText } from '../text/quantities.js';
import { momentText, stamp } from '../text/times.js';
import { drawCurtain, gapNotes } from './curtain.js';
import { addText, createSvg, finish, MARGIN, type Figure } from './frame.js';
import { sectionPath } from './section-path.js';

const COLUMNS = 81;

/** Ne in the vertical plane over a great circle. */
export function sectionFigure(fields: FieldsReply, ends: Line, view: View): Figure & { gaps: string[] } {
  const { places, length } = sectionPath(ends, COLUMNS);
  const columns = places.map((place) => inputsFromFields(sampleLattice(fields.lattice, place)).inputs);
  const title = `${placeText(ends[0], 1)} to ${placeText(ends[1], 1)}, ${momentText(fields.time)}`;
  const gaps = gapNotes(columns, view);
  return {
    name: `section-${stamp(fields.time)}`,
    title,
    gaps,
    notes: [...provenanceLines(fields, view), ...gaps],
    draw(width): SVGSVGElement {
      const svg = createSvg(width, `Vertical section of electron density from ${title}`);
      const scale = scaleLinear([0, length], [MARGIN.left, width - MARGIN.right]);
      const axis = { scale, label: 'Distance from A (km)', ticks: scale.ticks(width / 75), text: String };
      const height = drawCurtain(svg, columns, axis, view);
      scale.range().forEach((x, end) => {
        addText(svg, 'AB'[end], x, height - 44, 'middle').attr('font-weight', 700);
      });
      return finish(svg, height);
    },
  };
}
