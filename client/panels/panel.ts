import { find, findAll } from '../dom.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls } from '../state/scene.js';
import { PANELS, type Panel, type View } from '../state/view.js';
import { createDayPage, createSectionPage } from './curtain-pages.js';
import { createProfilePage } from './profile-page.js';
import { createStationsPage } from './stations-page.js';

const PAGES: Record<Panel, (page: HTMLElement, controls: Controls) => Component> = {
  profile: createProfilePage,
  day: createDayPage,
  section: createSectionPage,
  stations: createStationsPage,
};

/** No plot depends on these, so dragging the altitude or the map redraws none. */
const MAP_ONLY = ['layer', 'altitude', 'camera', 'range', 'hide', 'speed', 'bbox', 'compare'];

/** The panel beside the map. Only its open page is drawn. */
export function createPanel(element: HTMLElement, controls: Controls): Component {
  const tabs = findAll<HTMLButtonElement>('.tabs [value]', element);
  const pages = PANELS.map((name) => {
    const page = find(`#${name}-page`, element);
    return { name, page, draw: PAGES[name](page, controls) };
  });
  const [asked, viewChanged] = [changeDetector(), changeDetector()];
  let plotted: View;
  let opened = false;
  let unseen = false;
  for (const tab of tabs) tab.onclick = () => controls.set({ panel: tab.value as Panel });
  find('.close', element).onclick = () => controls.set({ panel: null });

  return (scene) => {
    const { panel, place, section, station } = scene.view;
    const relevant = Object.entries(scene.view).filter(([key]) => !MAP_ONLY.includes(key));
    if (viewChanged(...relevant.flat())) plotted = scene.view;
    for (const tab of tabs) tab.ariaPressed = String(tab.value === panel);
    for (const { name, page } of pages) page.hidden = name !== panel;
    pages.find(({ name }) => name === panel)?.draw({ ...scene, view: plotted });
    if (asked(panel, place, section, station) && opened) {
      // On a narrow screen the panel lies below the map, where the answer to a tap would go unseen.
      element.scrollIntoView();
      unseen = true;
    }
    if (unseen && !scene.loading) {
      element.querySelector('section:not([hidden]) figure')?.scrollIntoView({ block: 'nearest' });
      unseen = false;
    }
    opened = true;
  };
}
