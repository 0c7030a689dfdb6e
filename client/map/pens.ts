type Context = CanvasRenderingContext2D;

export function stroke(context: Context, path: Path2D, colour: string, width: number): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: 'bevel' }).stroke(path);
}

/** A light broken line on a dark one, which shows on any colour. */
export function strokeDashed(context: Context, path: Path2D, colour: string, dashes: number[]): void {
  stroke(context, path, 'rgba(12, 16, 22, 0.55)', 3);
  context.setLineDash(dashes);
  stroke(context, path, colour, 1.6);
  context.setLineDash([]);
}

export function haloText(
  context: Context,
  text: string,
  x: number,
  y: number,
  ink: string,
  halo: string = 'rgba(12, 16, 22, 0.75)',
): void {
  Object.assign(context, { fillStyle: ink, strokeStyle: halo, lineWidth: 3, lineJoin: 'round' });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}
