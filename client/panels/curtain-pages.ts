import type { Position } from '../../shared/raster/grid.js';
import { find, setText } from '../dom.js';
import { dayFigure, daySources } from '../plots/day-figure.js';
import { sectionFigure } from '../plots/section-figure.js';
import { changeDetector, memo } from '../state/memo.js';
import type { Component, Controls } from '../state/scene.js';
import { createFigureBox } from './figure-box.js';
import { createPlaceFields } from './place-fields.js';

const BELOW_PEAK = 'Nothing is drawn below the F2 peak, where the model does not apply.';

export function createDayPage(page: HTMLElement, controls: Controls): Component {
  const showPlace = createPlaceFields(find('.place', page), 'Place', (place) => controls.set({ place }));
  const showFigure = createFigureBox(find('figure', page), controls);
  const figureOf = memo(dayFigure);

  return (scene) => {
    const { day, view, time } = scene;
    const figure = day && figureOf(day, time, view);
    showPlace(view.place);
    find('.empty', page).hidden = view.place !== null;
    showFigure(figure, scene);
    setText(
      find('.notes', page),
      figure ? [`${daySources(day)}.`, BELOW_PEAK, ...figure.gaps].join(' ') : '',
    );
  };
}

export function createSectionPage(page: HTMLElement, controls: Controls): Component {
  let ends: (Position | null)[] = [];
  const endFields = ['from', 'to'].map((name, end) =>
    createPlaceFields(find(`.${name}`, page), `End ${'AB'[end]}`, (place) => {
      const [a, b] = (ends = ends.with(end, place));
      if (a && b && (a.lat !== b.lat || a.lon !== b.lon)) controls.set({ section: [a, b] });
    }),
  );
  const showFigure = createFigureBox(find('figure', page), controls);
  const [figureOf, changed] = [memo(sectionFigure), changeDetector()];

  return (scene) => {
    const { fields, geometry, view } = scene;
    if (changed(view.section)) ends = [...(view.section ?? [null, null])];
    endFields.forEach((show, end) => show(ends[end]));
    const figure = fields && view.section && figureOf(fields, geometry, view.section, view);
    showFigure(figure, scene);
    setText(find('.notes', page), figure ? [BELOW_PEAK, ...figure.gaps].join(' ') : '');
  };
}
