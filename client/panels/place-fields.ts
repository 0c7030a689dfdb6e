import { COVERED_AREA, type Position } from '../../shared/raster/grid.js';
import { fill, h, showValue } from '../dom.js';

/** Latitude and longitude fields: the way to an exact place, and to any place without a mouse. */
export function createPlaceFields(
  element: HTMLElement,
  name: string,
  typed: (place: Position) => void,
): (place: Position | null) => void {
  const [west, south, east, north] = COVERED_AREA;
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
        typed({ lat: lat.valueAsNumber, lon: lon.valueAsNumber });
      },
    });
  const lat = field('latitude', south, north, '-33.3');
  const lon = field('longitude', west, east, '26.5');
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
