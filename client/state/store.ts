import type { Position } from '../../shared/raster/grid.js';
import { readView, writeView } from './url.js';
import { changeView, type View } from './view.js';

/** What the user is in the middle of. It is not worth a link. */
export interface Activity {
  /** The day on which playback began, whose colour range it keeps; null while paused. */
  playing: number | null;
  drawing: { tool: 'area' | 'section'; points: Position[] } | null;
  dialog: 'data' | 'export' | 'settings' | 'help' | null;
  /** A passing remark, such as why a click did nothing. */
  remark: string | null;
}

/**
 * How a change enters the browser's history: as a new entry, in place of the current one, or as
 * part of a named gesture, such as a drag, that makes one entry in all.
 */
export type HistoryMode = 'push' | 'replace' | { gesture: string };

/** Browsers refuse more than about three history writes a second. */
const WRITE_INTERVAL = 350;
const GESTURE_PAUSE = 1500;

/** The page's one state, mirrored in the URL. */
export class Store {
  view!: View;
  activity: Activity = { playing: null, drawing: null, dialog: null, remark: null };
  private gesture = { name: '', at: 0 };
  private cooling: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly changed: () => void) {
    this.readLocation();
    addEventListener('popstate', () => {
      this.gesture.name = '';
      this.readLocation();
      changed();
    });
  }

  set(change: Partial<View>, mode: HistoryMode = 'push'): void {
    let push = mode === 'push';
    if (mode !== 'replace') {
      const gesture = { name: mode === 'push' ? '' : mode.gesture, at: performance.now() };
      push ||= gesture.name !== this.gesture.name || gesture.at - this.gesture.at > GESTURE_PAUSE;
      this.gesture = gesture;
      this.activity = { ...this.activity, remark: null };
    }
    if (push) this.write('replaceState');
    this.view = changeView(this.view, change);
    if (push) this.write('pushState');
    else this.writeSoon();
    this.changed();
  }

  act(change: Partial<Activity>): void {
    this.activity = { ...this.activity, ...change };
    this.changed();
  }

  private readLocation(): void {
    const { view, ignored } = readView(location.search);
    this.view = view;
    const remark =
      ignored.length > 0 ? `This part of the link was not understood: ${ignored.join(', ')}` : null;
    this.activity = { ...this.activity, playing: null, drawing: null, remark };
  }

  private write(method: 'pushState' | 'replaceState'): boolean {
    const query = writeView(this.view);
    const differs = query !== location.search.slice(1);
    if (differs) history[method](null, '', query ? `?${query}` : location.pathname);
    return differs;
  }

  private writeSoon(): void {
    if (this.cooling !== undefined || !this.write('replaceState')) return;
    this.cooling = setTimeout(() => {
      this.cooling = undefined;
      this.writeSoon();
    }, WRITE_INTERVAL);
  }
}
