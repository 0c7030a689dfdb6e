// A classic netCDF file laid out as CDAAC's are, written from the format's specification.
const int = (value: number) => Buffer.from(Int32Array.of(value).buffer).swap32();
const text = (value: string) =>
  Buffer.concat([int(value.length), Buffer.from(value.padEnd(4 * Math.ceil(value.length / 4), '\0'))]);
const list = (tag: number, items: Buffer[]) => Buffer.concat([int(tag), int(items.length), ...items]);
const attributes = (values: Record<string, number | string>) =>
  list(
    12,
    Object.entries(values).map(([name, value]) =>
      Buffer.concat(
        typeof value === 'string'
          ? [text(name), int(2), text(value)]
          : [text(name), int(6), int(1), Buffer.from(Float64Array.of(value).buffer).swap64()],
      ),
    ),
  );

/** `densities` are per cm^3. */
export function ionPrfFile(
  altitudes: number[],
  densities: number[],
  changes: Record<string, number | string> = {},
) {
  const { name = 'ELEC_dens', unit = 'el/cm3', ...rest } = changes;
  const globals = {
    year: 2019,
    month: 4,
    day: 5,
    hour: 10,
    minute: 7,
    second: 30,
    edmaxlat: -30,
    edmaxlon: 25,
    ...rest,
  };
  const size = 4 * altitudes.length;
  const variable = (own: string, units: string, offset: number) =>
    Buffer.concat([text(own), int(1), int(0), attributes({ units }), int(5), int(size), int(offset)]);
  const header = (start: number) =>
    Buffer.concat([
      Buffer.from('CDF\x01'),
      int(0),
      list(10, [Buffer.concat([text('MSL_alt'), int(altitudes.length)])]),
      attributes(globals),
      list(11, [variable('MSL_alt', 'km', start), variable(String(name), String(unit), start + size)]),
    ]);
  const data = Buffer.from(Float32Array.of(...altitudes, ...densities).buffer).swap32();
  return Buffer.concat([header(header(0).length), data]);
}
