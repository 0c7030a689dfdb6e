export const LIGHT_SPEED = 299_792_458;
const [F1, F2] = [1575.42e6, 1227.6e6];

/** Wavelengths of GPS L1 and L2, m. */
export const WAVELENGTH_1 = LIGHT_SPEED / F1;
export const WAVELENGTH_2 = LIGHT_SPEED / F2;
/** The ionosphere delays L2 this many times as much as L1. */
export const GAMMA = (F1 / F2) ** 2;
/** Slant TEC for each metre that L2 lags L1: about 9.52 TECU. */
export const TECU_PER_METRE = F1 ** 2 / (40.3e16 * (GAMMA - 1));
/** About 2.85. */
export const TECU_PER_NS = TECU_PER_METRE * LIGHT_SPEED * 1e-9;
