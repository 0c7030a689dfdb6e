export type SourceName =
  'giro' | 'ionex' | 'solar' | 'trignet' | 'kc2g' | 'glotec' | 'realtime' | 'kp' | 'cosmic';

const GIRO_LICENCE =
  "CC BY-NC-SA 4.0. Acknowledge each station's operator and follow the Lowell GIRO Data Center's rules: https://ulcar.uml.edu/DIDBase/RulesOfTheRoadForDIDBase.htm";

export const TERMS: Record<SourceName, string> = {
  giro: `GIRO data are under ${GIRO_LICENCE}`,
  kc2g: `prop.kc2g.com passes on other networks' data; credit it. Those from GIRO are under ${GIRO_LICENCE}`,
  ionex:
    'Credit the International GNSS Service and the centre that made the map, CODE (University of Bern) or UPC. Terms: https://igs.org',
  solar: 'Credit CelesTrak for the solar indices. Terms and sources: https://celestrak.org/SpaceData/',
  realtime: 'Credit UPC (Universitat Politècnica de Catalunya) for the real-time maps.',
  glotec: "Credit NOAA's Space Weather Prediction Center for GloTEC.",
  kp: "Credit NOAA's Space Weather Prediction Center for its estimate of Kp.",
  cosmic: "Credit UCAR's COSMIC Data Analysis and Archive Center for the occultations.",
  trignet:
    "Credit TrigNet, of South Africa's National Geo-spatial Information, for the observations (terms: http://www.trignet.co.za), the IGS and BKG for the orbits, and CODE for the biases",
};
