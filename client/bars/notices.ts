import type { RequestError } from '../data/request.js';
import { button, fill, h } from '../dom.js';
import { finishArea } from '../map/picking.js';
import { changeDetector } from '../state/memo.js';
import type { Controls, Scene } from '../state/scene.js';
import { DEFAULT_VIEW } from '../state/view.js';
import { newestTime } from '../time/coverage.js';

interface Notice {
  text: string;
  tone?: 'problem' | 'hint';
  actions: Record<string, (scene: Scene) => void>;
}

function drawingNotice(
  { tool, points }: NonNullable<Scene['activity']['drawing']>,
  controls: Controls,
): Notice {
  const cancel = { Cancel: () => controls.act({ drawing: null }) };
  if (tool === 'section') {
    return { text: `Pick the ${points.length === 0 ? 'start' : 'end'} of the section.`, actions: cancel };
  }
  const finish = { Finish: (scene: Scene) => finishArea(scene, controls) };
  return {
    text: 'Pick the corners of the area.',
    actions: points.length < 3 ? cancel : { ...finish, ...cancel },
  };
}

function guidance({ view, activity, fields, times }: Scene, controls: Controls): Notice | null {
  if (activity.drawing) return drawingNotice(activity.drawing, controls);
  if (activity.remark)
    return { text: activity.remark, actions: { OK: () => controls.act({ remark: null }) } };
  if (!fields || activity.playing !== null) return null;
  const { tec, peak, uth } = fields.sources;
  const filtered = view.stations.length + view.exclude.length > 0;
  if (!filtered && [tec, peak, uth].every((source) => source === 'climatology')) {
    const add = { 'Add data': () => controls.act({ dialog: 'data' }) };
    if (times.latest === null)
      return { text: 'Nothing is stored yet, so this is the climatology alone.', actions: add };
    return {
      text: 'No measurements here at this time, so this is the climatology alone.',
      actions: { ...add, 'Newest data': () => controls.set({ time: newestTime(times) }) },
    };
  }
  return view.place || view.panel ? null : { text: 'Click the map for a profile', tone: 'hint', actions: {} };
}

/** One message at a time over the map. A failure shows even before there is a scene. */
export function createNotices(
  element: HTMLElement,
  controls: Controls,
  retry: () => void,
): (scene: Scene | null, failure: RequestError | null) => void {
  const changed = changeDetector();
  let current: { scene: Scene | null; notice: Notice | null };

  function failureNotice({ message, status }: RequestError): Notice {
    const reset = (scene: Scene): void => controls.set({ ...DEFAULT_VIEW, time: newestTime(scene.times) });
    // The view itself was refused, as when a link names a station that this server does not know.
    const refused = current?.scene && [400, 404, 422].includes(status);
    return {
      text: message,
      tone: 'problem',
      actions: refused ? { 'Reset the view': reset } : { Retry: retry },
    };
  }

  return (scene, failure) => {
    current = { scene, notice: null };
    const notice = (current.notice = failure ? failureNotice(failure) : scene && guidance(scene, controls));
    const labels = Object.keys(notice?.actions ?? {});
    if (!changed(notice?.text, labels.join())) return;
    const actions = labels.map((label) =>
      button(label, () => current.notice?.actions[label](current.scene!), { className: 'link' }),
    );
    const properties = { className: `card notice ${notice?.tone ?? ''}`, role: failure ? 'alert' : null };
    fill(element, notice && h('p', properties, h('span', {}, notice.text), ...actions));
  };
}
