import { addText, createSvg, finish, type Figure } from '../plots/frame.js';
import { SIMULATED } from '../text/provenance.js';
import { save } from './save.js';
import { wrap } from './wrap.js';

const [WIDTH, PADDING] = [640, 20];

/** Saves a plot as a file that stands alone: dark on white, with its title and what it rests on. */
export function saveFigure(figure: Figure, version: string): void {
  const inner = WIDTH - 2 * PADDING;
  const svg = createSvg(WIDTH, figure.title).attr('color', '#1a222b');
  svg.append('rect').attr('width', '100%').attr('height', '100%').attr('fill', '#fff');
  addText(svg, figure.title, PADDING, 28).attr('font-size', 14).attr('font-weight', 600);
  const plot = svg
    .append(() => figure.draw(inner))
    .attr('x', PADDING)
    .attr('y', 40);
  let y = 48 + Number(plot.attr('height'));
  for (const note of [...figure.notes, `topside ${version}`]) {
    for (const line of wrap(note, inner - 20, 11)) {
      addText(svg, line, PADDING, (y += 15)).attr('font-weight', note === SIMULATED ? 700 : null);
    }
  }
  const markup = new XMLSerializer().serializeToString(finish(svg, y + PADDING));
  save(new Blob([markup], { type: 'image/svg+xml' }), figure.name, 'svg', figure.notes.includes(SIMULATED));
}
