import type { Position } from '../../shared/raster/grid.js';
import { find, setText } from '../dom.js';
import { dayFigure, daySources } from '../plots/day-figure.js';
import { sectionFigure } from '../plots/section-figure.js';
import { changeDetector, memo } from '../state/memo.js';
import type { Component, Controls } from '../state/scene.js';
import type { View } from '../state/view.js';
import { createFigureBox } from './figure-box.js';
import { createPlaceFields } from './place-fields.js';

/** The view with the shape that a reply was asked for, which is not the view's own while another is awaited. */
const withShape = memo((view: View, profile: View['profile']): View => ({ ...view, profile }));

export function createDayPage(page: HTMLElement, controls: Controls): Component {
  const showPlace = createPlaceFields(find('.place', page), 'Place', (place) => controls.set({ place }));
  const showFigure = createFigureBox(find('figure', page), controls);
  const figureOf = memo(dayFigure);

  return (scene) => {
    const { day, view, time } = scene;
    const figure = day && figureOf(day.reply, time, withShape(view, day.about));
    showPlace(view.place);
    find('.empty', page).hidden = view.place !== null;
    showFigure(figure, scene);
    setText(find('.notes', page), figure ? [`${daySources(day.reply)}.`, ...figure.gaps].join(' ') : '');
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
    const { section, view } = scene;
    if (changed(view.section)) ends = [...(view.section ?? [null, null])];
    endFields.forEach((show, end) => show(ends[end]));
    const figure =
      section && figureOf(section.reply, section.about.ends, withShape(view, section.about.profile));
    showFigure(figure, scene);
    setText(
      find('.notes', page),
      figure ? [`${section.reply.basis.summary}.`, ...figure.gaps].join(' ') : '',
    );
  };
}
