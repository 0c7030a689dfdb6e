import { wrapLongitude, type Position } from '../../shared/raster/grid.js';
import { fill, h, showValue } from '../dom.js';

/** Latitude and longitude fields: the way to an exact place, and to any place without a mouse. */
export function createPlaceFields(
  element: HTMLElement,
  name: string,
  typed: (place: Position) => void,
): (place: Position | null) => void {
  const field = (label: string, min: number, max: number, placeholder: string): HTMLInputElement =>
    h('input', {
      type: 'number',
      step: 'any',
      min: String(min),
      max: String(max),
      placeholder,
      ariaLabel: `${name} ${label}`,
      onchange() {
        if (lat.value === '' || lon.value === '' || !lat.reportValidity() || !lon.reportValidity()) return;
        typed({ lat: lat.valueAsNumber, lon: Number(wrapLongitude(lon.valueAsNumber).toFixed(8)) });
      },
    });
  const lat = field('latitude', -90, 90, '-33.3');
  const lon = field('longitude', -180, 360, '26.5');
  element.classList.add('row', 'place-fields');
  fill(
    element,
    h('span', { className: 'name' }, name),
    h('label', {}, 'Lat ', lat),
    h('label', {}, 'Lon ', lon),
  );

  return (place) => {
    showValue(lat, place?.lat ?? '');
    showValue(lon, place?.lon ?? '');
  };
}
