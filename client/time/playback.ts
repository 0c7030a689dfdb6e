import type { Replies } from '../data/replies.js';
import { frameAddresses } from '../data/scene-loader.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { nextFrame } from './coverage.js';

/** Moves time on while playing, each frame as soon as it is due and has arrived. None is skipped. */
export function createPlayback(replies: Replies, controls: Controls): Component {
  let due = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function advance({ view, times, time, geometry }: Scene, firstDay: number): void {
    const next = nextFrame(times, time, view.every, firstDay);
    if (!frameAddresses(view, next, geometry).every((url) => replies.has(url))) return;
    const interval = 1000 / view.speed;
    // A frame that was a little late is made up for; a pause is not.
    const late = performance.now() - due;
    due += interval + (late > interval ? late : 0);
    controls.set({ time: next }, 'replace');
  }

  return (scene) => {
    clearTimeout(timer);
    const { playing } = scene.activity;
    if (playing === null) return;
    if (scene.failure) controls.act({ playing: null });
    else if (!scene.refining) timer = setTimeout(() => advance(scene, playing), due - performance.now());
  };
}
