import type { Component, Controls, Scene } from '../state/scene.js';
import type { Activity } from '../state/store.js';

/** Opens and closes a dialog with the state, and draws it while it is open. */
export function asDialog(
  element: HTMLDialogElement,
  name: Activity['dialog'],
  controls: Controls,
  draw: (scene: Scene, opening: boolean) => void,
): Component {
  let wanted = false;
  element.onclose = () => wanted && !element.open && controls.act({ dialog: null });
  element.onpointerdown = ({ target, offsetX, offsetY }) => {
    const outside =
      offsetX < 0 || offsetY < 0 || offsetX > element.offsetWidth || offsetY > element.offsetHeight;
    if (target === element && outside) element.close();
  };

  return (scene) => {
    const opening = !wanted;
    wanted = scene.activity.dialog === name;
    if (!wanted) return element.close();
    draw(scene, opening);
    if (opening) element.showModal();
  };
}
