import { button, fill, h, options, setText } from '../dom.js';
import { saveFigure } from '../exports/figure-svg.js';
import type { Figure } from '../plots/frame.js';
import { changeDetector } from '../state/memo.js';
import type { Controls, Scene } from '../state/scene.js';
import { PLOT_TOPS } from '../state/view.js';

/**
 * Shows a figure at the element's width, under its title and a button that saves it. With `controls`
 * it also offers the choice of the altitude axis's top.
 */
export function createFigureBox(
  element: HTMLElement,
  controls: Controls | null,
  ...moreButtons: HTMLElement[]
): (figure: Figure | null, scene: Scene) => void {
  let shown: { figure: Figure | null; scene: Scene } | undefined;
  const changed = changeDetector();
  const [title, plot] = [h('h3'), h('div', { className: 'plot' })];
  const top = h(
    'select',
    {
      ariaLabel: 'Top of the plot',
      className: 'quiet',
      onchange: () => controls?.set({ top: Number(top.value) }),
    },
    ...options(PLOT_TOPS.map((altitude) => [altitude, `to ${altitude} km`])),
  );
  const saveButton = button('SVG', () => saveFigure(shown!.figure!, shown!.scene.config.version), {
    className: 'link',
    ariaLabel: 'Download as SVG',
    title: 'Download as SVG',
  });
  fill(element, h('figcaption', {}, title, h('div', {}, controls && top, ...moreButtons, saveButton)), plot);

  function draw(): void {
    const width = element.clientWidth;
    if (shown?.figure && width > 0 && changed(shown.figure, width)) fill(plot, shown.figure.draw(width));
  }

  // Drawing inside the observer's callback would change the observed size within one frame.
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(element);
  return (figure, scene) => {
    shown = { figure, scene };
    element.hidden = !figure;
    setText(title, figure?.title ?? '');
    top.value = String(scene.view.top);
    draw();
  };
}
